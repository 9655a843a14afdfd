"""Image format queries, and finding those that speak of a new image. A query that fails is an answer too."""

from vkcheck.groups import RESOURCE
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.failures import result_of
from vkcheck.state.devices import PhysicalDevice
from vkcheck.state.resource.image_formats import Answer, Answers, ImageFormats, Question
from vkcheck.subjects.resource import NewImage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import image_formats as vk
from vkcheck.vulkan.models import resources as vk_resources
from vkcheck.vulkan.models.base import find_link, has_link

_NOT_SUPPORTED = enum("VkResult")["ERROR_FORMAT_NOT_SUPPORTED"]
_UNDERSTOOD = (
    vk.VkPhysicalDeviceExternalImageFormatInfo,
    vk.VkPhysicalDeviceImageDrmFormatModifierInfoEXT,
    vk_resources.StencilUsage,
    vk_resources.VkImageCreateFlags2CreateInfoKHR,
    vk_resources.VkImageFormatListCreateInfo,
    vk_resources.VkImageUsageFlags2CreateInfoKHR,
)
# An image with one of these has limits that depend on it, and no query that holds one is kept.
_WITH_OWN_LIMITS = (
    "VkDataGraphOpticalFlowImageFormatInfoARM",
    "VkExternalMemoryImageCreateInfoNV",
    "VkImageCompressionControlEXT",
    "VkOpticalFlowImageFormatInfoNV",
    "VkVideoProfileListInfoKHR",
)
_MOST_QUESTIONS = 1024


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
    lowering: Lowering,
    physical_device: int,
    info: vk.VkPhysicalDeviceImageFormatInfo2,
    limits: vk.VkImageFormatProperties | None,
) -> None:
    call, world = lowering.command.call, lowering.world
    is_answered = result_of(call) == _NOT_SUPPORTED if call.failed else limits is not None
    if is_answered and (question := _question(world.physical_device(physical_device), info)):
        usage = (find_link(info.pNext, vk_resources.VkImageUsageFlags2CreateInfoKHR) or info).usage
        world.part(ImageFormats).learn(question, usage, Answer(call, None if call.failed else limits))


@lowers(vk.GetPhysicalDeviceImageFormatProperties, only_for=[RESOURCE])
def _query(lowering: Lowering, args: vk.GetPhysicalDeviceImageFormatProperties) -> None:
    _learn(lowering, args.physicalDevice, args, args.pImageFormatProperties)


@lowers(vk.GetPhysicalDeviceImageFormatProperties2, only_for=[RESOURCE])
def _query2(lowering: Lowering, args: vk.GetPhysicalDeviceImageFormatProperties2) -> None:
    if args.pImageFormatInfo:
        answer = args.pImageFormatProperties
        _learn(lowering, args.physicalDevice, args.pImageFormatInfo, answer.imageFormatProperties if answer else None)


def answers_for(lowering: Lowering, new: NewImage) -> list[Answers]:
    """One for each query that the image's limits rest on: each handle type with each DRM format modifier."""
    info = new.info
    bits = range(new.handle_types.bit_length())
    handle_types = [1 << bit for bit in bits if new.handle_types >> bit & 1] or [0]
    modifiers: list[int | None] = [*new.modifiers] or [None]
    if (
        new.has_foreign_format
        or has_link(info.pNext, *_WITH_OWN_LIMITS)
        or (new.modifiers and info.sharingMode)
        or len(handle_types) * len(modifiers) > _MOST_QUESTIONS
    ):
        return []
    known = lowering.world.part(ImageFormats)
    shared = lowering.command.device.physical, info.format, info.imageType, info.tiling, new.flags
    view_formats = frozenset(new.view_formats)
    return [
        known.find(Question(*shared, handle_type, modifier, view_formats, new.stencil_usage), new.usage)
        for handle_type in handle_types
        for modifier in modifiers
    ]
