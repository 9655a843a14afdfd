"""Follow the answers to image format queries. A query that fails is an answer too."""

from vkcheck.calls import Call
from vkcheck.groups import RESOURCE
from vkcheck.state.devices import PhysicalDevice
from vkcheck.state.resource.image_formats import Answer, ImageFormats, Question
from vkcheck.state.results import result_of
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import image_formats as vk
from vkcheck.vulkan.models import resources as vk_resources
from vkcheck.vulkan.models.base import find_link

_NOT_SUPPORTED = enum("VkResult")["ERROR_FORMAT_NOT_SUPPORTED"]
_UNDERSTOOD = (
    vk.VkPhysicalDeviceExternalImageFormatInfo,
    vk.VkPhysicalDeviceImageDrmFormatModifierInfoEXT,
    vk_resources.StencilUsage,
    vk_resources.VkImageCreateFlags2CreateInfoKHR,
    vk_resources.VkImageFormatListCreateInfo,
    vk_resources.VkImageUsageFlags2CreateInfoKHR,
)


def _question(physical: PhysicalDevice, info: vk.VkPhysicalDeviceImageFormatInfo2) -> Question | None:
    chain = info.pNext
    drm = find_link(chain, vk.VkPhysicalDeviceImageDrmFormatModifierInfoEXT)
    if not all(isinstance(link, _UNDERSTOOD) for link in chain or ()) or (drm and drm.sharingMode):
        return None
    external = find_link(chain, vk.VkPhysicalDeviceExternalImageFormatInfo)
    listed = find_link(chain, vk_resources.VkImageFormatListCreateInfo)
    stencil = find_link(chain, vk_resources.StencilUsage)
    return Question(
        physical,
        info.format,
        info.type,
        info.tiling,
        (find_link(chain, vk_resources.VkImageCreateFlags2CreateInfoKHR) or info).flags,
        external.handleType if external else 0,
        drm.drmFormatModifier if drm else None,
        frozenset(listed.pViewFormats or () if listed else ()),
        stencil.stencilUsage if stencil else None,
    )


def _learn(
    world: World,
    call: Call,
    physical_device: int,
    info: vk.VkPhysicalDeviceImageFormatInfo2,
    limits: vk.VkImageFormatProperties | None,
) -> None:
    is_answered = result_of(call) == _NOT_SUPPORTED if call.failed else limits is not None
    if is_answered and (question := _question(world.physical_device(physical_device), info)):
        usage = (find_link(info.pNext, vk_resources.VkImageUsageFlags2CreateInfoKHR) or info).usage
        world.part(ImageFormats).learn(question, usage, Answer(call, None if call.failed else limits))


@tracks(vk.GetPhysicalDeviceImageFormatProperties, only_for=[RESOURCE], even_if_failed=True)
def _query(world: World, call: Call, args: vk.GetPhysicalDeviceImageFormatProperties) -> None:
    _learn(world, call, args.physicalDevice, args, args.pImageFormatProperties)


@tracks(vk.GetPhysicalDeviceImageFormatProperties2, only_for=[RESOURCE], even_if_failed=True)
def _query2(world: World, call: Call, args: vk.GetPhysicalDeviceImageFormatProperties2) -> None:
    if args.pImageFormatInfo:
        answer = args.pImageFormatProperties
        _learn(
            world, call, args.physicalDevice, args.pImageFormatInfo, answer.imageFormatProperties if answer else None
        )
