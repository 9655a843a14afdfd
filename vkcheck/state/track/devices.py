"""Follow instances, devices and the queries that describe them."""

from collections import Counter

from vkcheck.calls import Call, DeclaredDevice, Snapshot
from vkcheck.state.devices import Device
from vkcheck.state.world import World, tracks
from vkcheck.vulkan import registry
from vkcheck.vulkan.guarantees import api_version
from vkcheck.vulkan.models import device as vk
from vkcheck.vulkan.models.base import OtherLink, find_link
from vkcheck.vulkan.models.meta import SetDeviceMemoryPropertiesCommand, SetDevicePropertiesCommand


class _Instances:
    extensions: frozenset[str] | None = None  # of all instances together


@tracks(Snapshot)
def _snapshot(world: World, call: Call, args: Snapshot) -> None:
    world.in_snapshot = args.begins


@tracks(vk.CreateInstance)
def _create_instance(world: World, call: Call, args: vk.CreateInstance) -> None:
    application = args.pCreateInfo.pApplicationInfo
    world.are_addresses_complete |= not world.instance_versions
    world.instance_versions[args.pInstance] = (application and application.apiVersion) or api_version(1, 0)
    instances = world.part(_Instances)
    instances.extensions = frozenset(args.pCreateInfo.ppEnabledExtensionNames or ()).union(instances.extensions or ())


@tracks(vk.EnumeratePhysicalDevices)
def _enumerate(world: World, call: Call, args: vk.EnumeratePhysicalDevices) -> None:
    for handle in args.pPhysicalDevices or ():
        world.physical_device(handle).instance_version = world.instance_versions.get(args.instance)


@tracks(vk.CreateDevice)
def _create_device(world: World, call: Call, args: vk.CreateDevice) -> None:
    info = args.pCreateInfo
    structures = [link.members for link in info.pNext or () if isinstance(link, OtherLink)]
    structures += [members["features"] for members in structures if isinstance(members.get("features"), dict)]
    features = frozenset(
        name
        for members in (*structures, info.pEnabledFeatures or {})
        for name, value in members.items()
        if value in (True, "1", "true", "VK_TRUE")
    )
    extensions = frozenset(info.ppEnabledExtensionNames or ())
    world.start.is_newer |= not extensions <= registry.EXTENSIONS
    queue_counts: Counter[int] = Counter()
    for queues in info.pQueueCreateInfos or ():
        queue_counts[queues.queueFamilyIndex] += queues.queueCount
    group = find_link(info.pNext, vk.VkDeviceGroupDeviceCreateInfo)
    world.devices[args.pDevice] = Device(
        args.pDevice,
        world.physical_device(args.physicalDevice),
        extensions,
        features,
        created_by=call,
        instance_extensions=world.part(_Instances).extensions,
        queue_counts=dict(queue_counts) or None,
        group_size=(group and group.physicalDeviceCount) or 1,
    )


@tracks(DeclaredDevice)
def _declare_device(world: World, call: Call, args: DeclaredDevice) -> None:
    physical = world.physical_device(args.handle)
    physical.learn(args.description)
    world.devices[args.handle] = Device(
        args.handle, physical, args.extensions, args.features, created_by=call, group_size=1
    )


@tracks(vk.DestroyDevice)
def _destroy_device(world: World, call: Call, args: vk.DestroyDevice) -> None:
    world.device(args.device).is_destroyed = True


@tracks(SetDevicePropertiesCommand)
def _set_properties(world: World, call: Call, args: SetDevicePropertiesCommand) -> None:
    world.physical_device(args.physical_device_id).learn_properties(
        vk.Properties(
            apiVersion=args.api_version, vendorID=args.vendor_id, deviceID=args.device_id, deviceName=args.device_name
        )
    )


@tracks(SetDeviceMemoryPropertiesCommand)
def _set_memory_properties(world: World, call: Call, args: SetDeviceMemoryPropertiesCommand) -> None:
    types = [
        vk.VkMemoryType.model_construct(propertyFlags=kind.property_flags, heapIndex=kind.heap_index)
        for kind in args.memory_types or ()
    ]
    heaps = [vk.VkMemoryHeap.model_construct(size=heap.size, flags=heap.flags) for heap in args.memory_heaps or ()]
    world.physical_device(args.physical_device_id).learn_properties(vk.Properties(memoryTypes=types, memoryHeaps=heaps))


@tracks(vk.GetPhysicalDeviceMemoryProperties)
def _memory_properties(world: World, call: Call, args: vk.GetPhysicalDeviceMemoryProperties) -> None:
    world.physical_device(args.physicalDevice).learn_properties(args.pMemoryProperties)


@tracks(vk.GetPhysicalDeviceMemoryProperties2)
def _memory_properties2(world: World, call: Call, args: vk.GetPhysicalDeviceMemoryProperties2) -> None:
    world.physical_device(args.physicalDevice).learn_properties(args.pMemoryProperties.memoryProperties)


@tracks(vk.GetPhysicalDeviceProperties)
def _properties(world: World, call: Call, args: vk.GetPhysicalDeviceProperties) -> None:
    world.physical_device(args.physicalDevice).learn_properties(args.pProperties)


@tracks(vk.GetPhysicalDeviceProperties2)
def _properties2(world: World, call: Call, args: vk.GetPhysicalDeviceProperties2) -> None:
    physical = world.physical_device(args.physicalDevice)
    physical.learn_properties(args.pProperties.properties)
    for link in args.pProperties.pNext or ():
        if isinstance(link, OtherLink) and not link.members.keys().isdisjoint(vk.Properties.model_fields):
            physical.learn_properties(vk.Properties.model_validate(link.members))


@tracks(vk.GetPhysicalDeviceQueueFamilyProperties)
def _families(world: World, call: Call, args: vk.GetPhysicalDeviceQueueFamilyProperties) -> None:
    world.physical_device(args.physicalDevice).learn_families(args.pQueueFamilyProperties or [])


@tracks(vk.GetPhysicalDeviceQueueFamilyProperties2)
def _families2(world: World, call: Call, args: vk.GetPhysicalDeviceQueueFamilyProperties2) -> None:
    families = [family.queueFamilyProperties for family in args.pQueueFamilyProperties or ()]
    world.physical_device(args.physicalDevice).learn_families(families)


@tracks(vk.GetPhysicalDeviceQueueFamilyProperties, vk.GetPhysicalDeviceQueueFamilyProperties2)
def _family_count(
    world: World,
    call: Call,
    args: vk.GetPhysicalDeviceQueueFamilyProperties | vk.GetPhysicalDeviceQueueFamilyProperties2,
) -> None:
    # With an array the count is only what had room, and a snapshot repeats whichever count the recorder saw last.
    if args.pQueueFamilyProperties is None and args.pQueueFamilyPropertyCount and not world.in_snapshot:
        world.physical_device(args.physicalDevice).family_count = args.pQueueFamilyPropertyCount


@tracks(vk.GetPhysicalDeviceFormatProperties)
def _format(world: World, call: Call, args: vk.GetPhysicalDeviceFormatProperties) -> None:
    world.physical_device(args.physicalDevice).learn_format(args.format, args.pFormatProperties, is_64_bit=False)


def _has_features(format: vk.VkFormatProperties) -> bool:
    return bool(format.linearTilingFeatures or format.optimalTilingFeatures or format.bufferFeatures)


@tracks(vk.GetPhysicalDeviceFormatProperties2)
def _format2(world: World, call: Call, args: vk.GetPhysicalDeviceFormatProperties2) -> None:
    physical, answer = world.physical_device(args.physicalDevice), args.pFormatProperties
    physical.learn_format(args.format, answer.formatProperties, is_64_bit=False)
    # A driver that does not know the structure leaves it as the application cleared it. That is the right
    # answer only for a format without any features.
    wide = find_link(answer.pNext, vk.VkFormatProperties3)
    if wide and (_has_features(wide) or not _has_features(answer.formatProperties)):
        physical.learn_format(args.format, wide, is_64_bit=True)
