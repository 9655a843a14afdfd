"""Creating buffers, images and their views, and asking for the layout of a subresource."""

from typing import Any

from vkcheck.calls import MissingFact
from vkcheck.groups import RESOURCE
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.resource.image_formats import answers_for
from vkcheck.results import Step
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.resource.images import YcbcrConversions
from vkcheck.subjects.commands import PLAIN, Unknown, setting_for, setting_of
from vkcheck.subjects.memory import Handles
from vkcheck.subjects.resource import (
    Creation,
    LayoutQuery,
    NewBuffer,
    NewBufferView,
    NewImage,
    NewImageView,
    NewResource,
    at,
    has_foreign_format,
)
from vkcheck.vulkan.enums import UNNAMED, structures_by_type
from vkcheck.vulkan.formats import find_format
from vkcheck.vulkan.models import resources as vk
from vkcheck.vulkan.models.base import Chain, find_link

_NEWER_LINK = MissingFact("a newer vkcheck: the capture uses values from a later Vulkan", Step.UPGRADE)
_NULL_MEMBER = MissingFact("a create info's `size` and `usage`", Step.DECLARE)


def _begin(lowering: Lowering) -> Any:
    """The create info, unless it is not judged, is null, or has a structure whose meaning we do not know."""
    command = lowering.command
    if command.call.is_made_up:
        return None
    info = lowering.begin("pCreateInfo")
    for link in (info and info.pNext) or ():
        if link.sType == UNNAMED or (command.capture.is_newer and link.sType not in structures_by_type()):
            lowering.subjects.append(Unknown(command, "", PLAIN, (Creation, NewImageView), _NEWER_LINK))
            return None
    return info


def _name(lowering: Lowering, member: str, resource: Buffer | Image) -> None:
    command = lowering.command
    lowering.subjects.append(Handles(command, "", PLAIN, command.base, {member: resource}))


@lowers(vk.CreateBuffer, only_for=[RESOURCE])
def _buffer(lowering: Lowering, args: vk.CreateBuffer) -> None:
    if not (info := _begin(lowering)):
        return
    command, link = lowering.command, find_link(info.pNext, vk.VkBufferUsageFlags2CreateInfo)
    usage = (link or info).usage
    lowering.subjects.append(
        Unknown(command, "", PLAIN, (NewResource,), _NULL_MEMBER)
        if usage is None or info.size is None
        else NewBuffer(command, "", PLAIN, info, args.pBuffer, info.flags, usage, None, link, info.size)
    )


def _modifiers(chain: Chain) -> list[int]:
    if explicit := find_link(chain, vk.VkImageDrmFormatModifierExplicitCreateInfoEXT):
        return [explicit.drmFormatModifier]
    listed = find_link(chain, vk.VkImageDrmFormatModifierListCreateInfoEXT)
    return listed.pDrmFormatModifiers or [] if listed else []


@lowers(vk.CreateImage, only_for=[RESOURCE])
def _image(lowering: Lowering, args: vk.CreateImage) -> None:
    if not (info := _begin(lowering)):
        return
    command, chain = lowering.command, info.pNext
    flags_link = find_link(chain, vk.VkImageCreateFlags2CreateInfoKHR)
    usage_link = find_link(chain, vk.VkImageUsageFlags2CreateInfoKHR)
    if (usage := (usage_link or info).usage) is None:
        lowering.subjects.append(Unknown(command, "", PLAIN, (NewResource,), _NULL_MEMBER))
        return
    external = find_link(chain, vk.VkExternalMemoryImageCreateInfo)
    new = NewImage(
        command,
        "",
        PLAIN,
        info,
        args.pImage,
        (flags_link or info).flags,
        usage,
        flags_link,
        usage_link,
        format=find_format(info.format),
        extent=(info.extent.width, info.extent.height, info.extent.depth),
        stencil_link=find_link(chain, vk.StencilUsage),
        format_list=find_link(chain, vk.VkImageFormatListCreateInfo),
        handle_types=external.handleTypes if external else 0,
        modifiers=_modifiers(chain),
        has_foreign_format=has_foreign_format(chain),
    )
    new.answers = answers_for(lowering, new)
    lowering.subjects.append(new)


@lowers(vk.CreateBufferView, only_for=[RESOURCE])
def _buffer_view(lowering: Lowering, args: vk.CreateBufferView) -> None:
    if not (info := _begin(lowering)):
        return
    buffer = lowering.use_buffer("", "buffer", info.buffer)
    link, setting = find_link(info.pNext, vk.VkBufferUsageFlags2CreateInfo), setting_for(buffer.why_unusable)
    lowering.subjects.append(NewBufferView(lowering.command, "", setting, info, buffer, find_format(info.format), link))


@lowers(vk.CreateImageView, only_for=[RESOURCE])
def _image_view(lowering: Lowering, args: vk.CreateImageView) -> None:
    if not (info := _begin(lowering)):
        return
    command, use, part = lowering.command, lowering.use_image("", at("image"), info.image), info.subresourceRange
    image, use.aspects = use.resource, part.aspectMask
    _name(lowering, "image", image)
    conversion = find_link(info.pNext, vk.VkSamplerYcbcrConversionInfo)
    creation = Creation(command, "", PLAIN, info)
    view = NewImageView(
        command,
        "",
        setting_of(image.kind, part.aspectMask),
        image,
        part.aspectMask,
        at("subresourceRange"),
        part,
        creation,
        info,
        find_format(info.format),
        usage_link=find_link(info.pNext, vk.ViewUsage),
        conversion_link=conversion if conversion and conversion.conversion else None,
        conversion_made_by=lowering.world.part(YcbcrConversions).get(conversion.conversion) if conversion else None,
    )
    lowering.subjects += creation, view


@lowers(vk.GetImageSubresourceLayout, vk.GetImageSubresourceLayout2, only_for=[RESOURCE])
def _layout_query(lowering: Lowering, args: vk.GetImageSubresourceLayout | vk.GetImageSubresourceLayout2) -> None:
    lowering.begin()
    image, part = lowering.world.images[args.image], args.pSubresource
    _name(lowering, "image", image)
    path: tuple[str, ...] = ("pSubresource",)
    if isinstance(part, vk.VkImageSubresource2):
        part, path = part.imageSubresource, (*path, "imageSubresource")
    if part:
        setting = setting_for(image.why_unusable)
        lowering.subjects.append(LayoutQuery(lowering.command, "", setting, image, part.aspectMask, path, part))
