"""The view of an image descriptor, and the layout that it names."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Aspect, ImageUsage, Verdict, Violation, check
from vkcheck.checks.descriptor.facts import beside, if_stated
from vkcheck.checks.parameter import invalid_value
from vkcheck.checks.resource.facts import VIEW_TYPES, needs_feature
from vkcheck.checks.transfers.usage import NO_USAGE
from vkcheck.checks.words import made
from vkcheck.subjects.commands import Setting
from vkcheck.subjects.descriptor import ImageDescriptor
from vkcheck.vulkan.constants import ASPECTS, COLOR, DEPTH_STENCIL, IMAGE_USAGES, LAYOUTS, TYPE_3D, ImageFlag
from vkcheck.vulkan.descriptor_types import DESCRIPTOR_TYPES
from vkcheck.vulkan.enums import enum

_SWIZZLES = enum("VkComponentSwizzle")
_IDENTITIES = {name: (_SWIZZLES["IDENTITY"], _SWIZZLES[name]) for name in "rgba"}
_2D, _2D_ARRAY = VIEW_TYPES["2D"], VIEW_TYPES["2D_ARRAY"]


def _layouts(*names: str) -> frozenset[int]:
    return frozenset(LAYOUTS[name] for name in " ".join(names).split())


_FOR_ANY = "GENERAL SHARED_PRESENT"
_READ_ONLY_DEPTH_STENCIL = (
    "DEPTH_STENCIL_READ_ONLY_OPTIMAL DEPTH_READ_ONLY_OPTIMAL STENCIL_READ_ONLY_OPTIMAL "
    "DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL DEPTH_ATTACHMENT_STENCIL_READ_ONLY_OPTIMAL"
)
_FOR_READING = "SHADER_READ_ONLY_OPTIMAL READ_ONLY_OPTIMAL ATTACHMENT_FEEDBACK_LOOP_OPTIMAL"
_LAYOUTS_BY_SIDE = {
    "sampled": _layouts(_FOR_ANY, _FOR_READING, _READ_ONLY_DEPTH_STENCIL, "TENSOR_ALIASING"),
    "input": _layouts(_FOR_ANY, _FOR_READING, _READ_ONLY_DEPTH_STENCIL, "RENDERING_LOCAL_READ"),
    # The list for storage images lacks the last, but the definition of that layout allows them.
    "storage": _layouts(_FOR_ANY, "TENSOR_ALIASING RENDERING_LOCAL_READ"),
}
_LAYOUTS_THAT_EXCLUDE = {
    DEPTH_STENCIL: _layouts("COLOR_ATTACHMENT_OPTIMAL"),
    COLOR: _layouts(
        _READ_ONLY_DEPTH_STENCIL, "DEPTH_STENCIL_ATTACHMENT_OPTIMAL DEPTH_ATTACHMENT_OPTIMAL STENCIL_ATTACHMENT_OPTIMAL"
    ),
}
_TYPES = {name: DESCRIPTOR_TYPES[name] for name in ("SAMPLED_IMAGE", "COMBINED_IMAGE_SAMPLER")}


def _name(written: ImageDescriptor) -> str:
    return f"{written.resource} of {written.resource.image}"


def _is_3d(setting: Setting) -> bool:
    return setting.type == TYPE_3D


@check()
def image_view_has_usage(written: ImageDescriptor, usage: ImageUsage) -> Verdict:
    view = written.resource
    if view.usage is None:
        return NO_USAGE
    if view.usage & usage:
        return None
    message = f"{_name(written)} lacks {IMAGE_USAGES.show(usage)} usage; it has {IMAGE_USAGES.show(view.usage)}"
    related = made(view.image, "usage") + (() if view.usage == view.image.usage else made(view))
    return Violation(written.path, message, related=related)


@check()
def layout_suits_the_descriptor(written: ImageDescriptor, only_type: str = "") -> Verdict:
    layout = written.layout
    if layout in _LAYOUTS_BY_SIDE[written.side] or (only_type and _TYPES[only_type] != written.type):
        return None
    at = beside(written.path, "imageLayout")
    if not LAYOUTS.defines(layout) and isinstance(
        newer := invalid_value(written.command, LAYOUTS, layout, at), MissingFact
    ):
        return newer
    message = f"imageLayout is {LAYOUTS.show(layout)}, in which no {DESCRIPTOR_TYPES.show(written.type)} can be used"
    return if_stated(written.command, Violation(at, message))


@check()
def layout_suits_the_aspect(written: ImageDescriptor, aspect: Aspect) -> Verdict:
    view = written.resource
    if written.layout not in _LAYOUTS_THAT_EXCLUDE[aspect] or not view.range.aspectMask & aspect:
        return None
    shown = ASPECTS.show(view.range.aspectMask)
    message = f"imageLayout is {LAYOUTS.show(written.layout)}, but {_name(written)} shows {shown}"
    return Violation(beside(written.path, "imageLayout"), message, related=made(view, "subresourceRange"))


@check(when=lambda setting: setting.format.is_depth_stencil)
def view_shows_depth_or_stencil(written: ImageDescriptor) -> Verdict:
    view = written.resource
    if view.range.aspectMask & DEPTH_STENCIL != DEPTH_STENCIL:
        return None
    message = f"{_name(written)} shows both DEPTH and STENCIL"
    return Violation(written.path, message, related=made(view, "subresourceRange"))


@check()
def unsampled_view_has_no_swizzle(written: ImageDescriptor) -> Verdict:
    view = written.resource
    for name, swizzle in vars(view.components).items() if written.side != "sampled" and view.components else ():
        if swizzle not in _IDENTITIES[name]:
            message = f"components.{name} of {_name(written)} is {_SWIZZLES.show(swizzle)}"
            message += f", but no {DESCRIPTOR_TYPES.show(written.type)} can have a swizzle"
            return Violation(written.path, message, related=made(view, "components"))
    return None


@check(when=_is_3d)
def view_is_no_array_of_slices(written: ImageDescriptor) -> Verdict:
    view = written.resource
    if view.view_type != _2D_ARRAY:
        return None
    message = f"{view} is a 2D_ARRAY view of the 3D image {view.image}"
    return Violation(written.path, message, related=made(view, "viewType"))


def _as_slice(written: ImageDescriptor) -> str:
    return f"{written.resource} is a 2D view of the 3D image {written.resource.image}"


@check(when=_is_3d)
def input_attachment_is_no_slice(written: ImageDescriptor) -> Verdict:
    view = written.resource
    return (
        Violation(written.path, _as_slice(written), related=made(view, "viewType")) if view.view_type == _2D else None
    )


@check(when=_is_3d)
def image_allows_slice_descriptors(written: ImageDescriptor) -> Verdict:
    view = written.resource
    if view.view_type != _2D or view.image.flags & ImageFlag.VIEW_2D_COMPATIBLE:
        return None
    message = f"{_as_slice(written)}, which lacks the 2D_VIEW_COMPATIBLE flag"
    return Violation(written.path, message, related=made(view.image, "flags"))


@check(when=_is_3d)
def slice_descriptors_are_enabled(written: ImageDescriptor, feature: str) -> Verdict:
    if written.resource.view_type != _2D:
        return None
    return needs_feature(written.command, feature, written.path, _as_slice(written))
