"""A disjoint image is bound plane by plane, and any other as a whole."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.transfers.binding import DRM_TILING
from vkcheck.checks.words import made
from vkcheck.state.objects import Image
from vkcheck.subjects.memory import BindPart, BindTarget, ImageBinds
from vkcheck.vulkan.constants import ASPECTS, PLANES, ImageFlag

_NO_MEMORY_PLANES = MissingFact("the number of memory planes that an image's DRM format modifier has")


def _has_disjoint_flag(bind: BindPart) -> bool:
    return isinstance(bind.resource, Image) and bool(bind.resource.flags & ImageFlag.DISJOINT)


def _planes(image: Image) -> tuple[int, ...]:
    return PLANES[: len(image.format.planes)]


def _names_a_stray_plane(bind: BindPart) -> bool:
    image = bind.resource
    if bind.plane is None or not isinstance(image, Image) or image.tiling == DRM_TILING:
        return False
    return bind.plane not in (_planes(image) or PLANES[:1])  # an alias of one plane may be disjoint too


def is_bound_as_created(bind: BindPart) -> bool:
    """Whether the rules here hold, without which a bind has no requirements to meet."""
    return _has_disjoint_flag(bind) == (bind.plane is not None) and not _names_a_stray_plane(bind)


@check()
def disjoint_image_is_bound_by_plane(target: BindTarget) -> Verdict:
    if target.plane is not None or not _has_disjoint_flag(target):
        return None
    message = f"{target.resource} was created with DISJOINT, but is bound without a VkBindImagePlaneMemoryInfo"
    return Violation(target.at_resource, message, related=made(target.resource, "flags"))


@check()
def plane_is_of_a_disjoint_image(target: BindTarget) -> Verdict:
    if target.plane is None or _has_disjoint_flag(target):
        return None
    message = f"the bind names {ASPECTS.show(target.plane)}, but {target.resource} was created without DISJOINT"
    return Violation((*target.path, "pNext"), message, related=made(target.resource, "flags"))


@check()
def bound_plane_exists(target: BindTarget) -> Verdict:
    image, plane = target.resource, target.plane or 0
    if not (isinstance(image, Image) and _has_disjoint_flag(target) and _names_a_stray_plane(target)):
        return None
    if plane.bit_count() != 1 or not ASPECTS.defines(plane):
        return None  # it is no VkImageAspectFlagBits, which has its own rule
    message = f"planeAspect is {ASPECTS.show(plane)}, which is no plane of {image.format.name}"
    return Violation((*target.path, "pNext"), message, related=made(image, "format"))


@check()
def all_planes_are_bound_together(binds: ImageBinds) -> Verdict:
    image, named = binds.image, {target.plane for target in binds.targets}
    if not image.flags & ImageFlag.DISJOINT or not all(map(is_bound_as_created, binds.targets)):
        return None
    if image.tiling == DRM_TILING:
        return _NO_MEMORY_PLANES
    missing = sum(plane for plane in _planes(image) if plane not in named)
    if not missing:
        return None
    message = f"{image} is disjoint, but the call leaves out {ASPECTS.show(missing).replace('|', ' and ')}"
    return Violation(binds.targets[0].at_resource, message, related=made(image, "flags"))


@check()
def each_part_is_bound_once(binds: ImageBinds) -> Verdict:
    first: dict[int | None, BindTarget] = {}
    for target in binds.targets:
        earlier = first.setdefault(target.plane, target)
        if earlier is not target:
            part = f"{ASPECTS.show(target.plane)} of " if target.plane else ""
            related = (Related(binds.command.call, "first bound here", earlier.at_resource),)
            return Violation(target.at_resource, f"the call binds {part}{binds.image} twice", related=related)
    return None
