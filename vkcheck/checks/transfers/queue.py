"""What the queue family of a command buffer can do."""

from vkcheck.checks.base import (
    NO_FEATURES,
    NO_PROPERTY,
    NO_QUEUE_FAMILY,
    NO_VERSION,
    Aspect,
    Features,
    Queue,
    Verdict,
    Violation,
    check,
    unless,
)
from vkcheck.checks.transfers.format import lacks_features
from vkcheck.checks.words import dimensions, family_of, made, mip_of, pool_of
from vkcheck.subjects.commands import Invocation, Setting
from vkcheck.subjects.transfers.regions import COORDINATES, DIMENSIONS, Layers, Region, RegionPair
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import (
    ASPECTS,
    COLOR,
    COMPUTE,
    DEPTH_STENCIL,
    GRAPHICS,
    QUEUE_FLAGS,
    TRANSFER,
)
from vkcheck.vulkan.formats import Triple

_FINEST = (1, 1, 1)


def _needs_queue(call: Invocation, wanted: int, what: str) -> Violation:
    command = call.command
    message = (
        f"{what} needs a queue with {QUEUE_FLAGS.show(wanted).replace('|', ' or ')}, but this is {family_of(command)}"
    )
    return Violation(("commandBuffer",), message, related=pool_of(command))


@check()
def queue_supports_command(call: Invocation) -> Verdict:
    flags, wanted = call.command.family.flags, registry.QUEUES[call.command.name]
    if flags is None:
        return NO_QUEUE_FAMILY
    return None if flags & wanted else _needs_queue(call, wanted, call.command.call.name)


@check()
def queue_supports_indirect_copies(call: Invocation) -> Verdict:
    flags, wanted = call.command.family.flags, call.command.device.property("supportedQueues")
    if flags is None:
        return NO_QUEUE_FAMILY
    if wanted is None:
        return None if flags & (call.command.device.guaranteed("supportedQueues") or 0) else NO_PROPERTY
    return None if flags & wanted else _needs_queue(call, wanted, "on this device an indirect copy")


@check()
def queue_supports_fill(call: Invocation) -> Verdict:
    flags, is_lifted = call.command.family.flags, call.command.device.has_vulkan_1_1_or("VK_KHR_maintenance1")
    if is_lifted or (flags is not None and flags & (GRAPHICS | COMPUTE)):
        return None
    if flags is None:
        return NO_QUEUE_FAMILY
    return unless(is_lifted, NO_VERSION, _needs_queue(call, GRAPHICS | COMPUTE, "without VK_KHR_maintenance1 a fill"))


def _may_be_coarse(setting: Setting, also_blocks: bool) -> bool:
    is_sized = setting.has_aspect or not setting.format.planes
    return is_sized and (setting.family.granularity != _FINEST or (also_blocks and setting.format.is_compressed))


@check(mip=True, when=_may_be_coarse)
def region_meets_granularity(region: Region, also_blocks: bool = False) -> Verdict:
    """The finest granularity asks only for whole blocks. `also_blocks` is for a page with no other rule about those."""
    if granularity := region.command.family.granularity:
        return _off_granularity(region, granularity)
    if region.box() == ((0, 0, 0), region.size):
        return None
    return (_off_granularity(region, _FINEST) if also_blocks else None) or NO_QUEUE_FAMILY


def _off_granularity(region: Region, granularity: Triple) -> Violation | None:
    (corner, extent), size, format = region.box(), region.size, region.setting.format
    for axis in (0, 1, 2):
        step = granularity[axis] * format.block[axis] if format.is_compressed else granularity[axis]
        start, length = corner[axis], extent[axis]
        if start % step if step else start:
            at, problem = region.at_offset(axis), f"starts at {COORDINATES[axis]} = {start}"
        elif start + length != size[axis] and (length % step if step else True):
            at, problem = region.at_extent(axis), f"has {DIMENSIONS[axis]} {length} and stops short of the edge"
            problem = problem if start + length < size[axis] else f"has {DIMENSIONS[axis]} {length} and passes the edge"
        else:
            continue
        rule = (
            f"moves {dimensions(granularity)} {'blocks' if format.is_compressed else 'texels'} at a time"
            if step
            else "moves only whole mips"
        )
        message = f"the region {problem}, but {family_of(region.command)} {rule}"
        if granularity == _FINEST:
            message = f"the region {problem}, but every queue moves whole {dimensions(format.block)} blocks"
        return Violation(at, message, f"{mip_of(region)} is {dimensions(size)}", pool_of(region.command))
    return None


def _is_depth_stencil_off_graphics(setting: Setting) -> bool:
    return setting.aspect & DEPTH_STENCIL != 0 and not (setting.family.flags or 0) & GRAPHICS


def _needs_graphics(layers: Layers, is_lifted_by_maintenance10: bool) -> Verdict:
    command = layers.command
    is_lifted = is_lifted_by_maintenance10 and command.device.has_feature("maintenance10")
    if is_lifted or (command.family.flags or 0) & GRAPHICS:
        return None
    if command.family.flags is None:
        return NO_QUEUE_FAMILY
    message = (
        f"copying the {ASPECTS.show(layers.aspect)} aspect needs a graphics queue, but this is {family_of(command)}"
    )
    return unless(
        is_lifted, NO_FEATURES, Violation(layers.at_subresource("aspectMask"), message, related=pool_of(command))
    )


@check(alone=True, when=_is_depth_stencil_off_graphics)
def depth_stencil_copy_is_on_graphics_queue(layers: Layers, maintenance10: bool = False) -> Verdict:
    return _needs_graphics(layers, maintenance10)


def _needs_queue_feature(layers: Layers, aspect: int, queue: int, features: int) -> Verdict:
    command, flags = layers.command, layers.command.family.flags
    if not layers.aspect & aspect:
        return None
    if flags is None:
        return NO_QUEUE_FAMILY
    strongest = next((bit for bit in (GRAPHICS, COMPUTE, TRANSFER) if flags & bit), 0)
    return (
        lacks_features(command, layers.image, features, layers.at_subresource("aspectMask"))
        if strongest == queue
        else None
    )


@check(when=_is_depth_stencil_off_graphics)
def format_supports_copy_on_queue(layers: Layers, aspect: Aspect, queue: Queue, features: Features) -> Verdict:
    return _needs_queue_feature(layers, aspect, queue, features)


def _opposite_color(pair: RegionPair, side: str) -> Region | None:
    """One side of a copy, if it is depth or stencil and the other is colour."""
    own, other = pair.sides(side)
    return own if other.aspect == COLOR and own.aspect & DEPTH_STENCIL else None


@check(alone=True)
def color_to_depth_copy_is_on_graphics_queue(pair: RegionPair, of: str) -> Verdict:
    region = _opposite_color(pair, of)
    return _needs_graphics(region, is_lifted_by_maintenance10=True) if region else None


@check()
def format_supports_color_copy_on_queue(
    pair: RegionPair, of: str, aspect: Aspect, queue: Queue, features: Features
) -> Verdict:
    region = _opposite_color(pair, of)
    return _needs_queue_feature(region, aspect, queue, features) if region else None


@check()
def multisampled_depth_copy_is_on_graphics_queue(pair: RegionPair) -> Verdict:
    command, flags = pair.command, pair.command.family.flags
    image = max(pair.src.image, pair.dst.image, key=lambda image: image.samples)
    if image.samples == 1 or not (pair.src.aspect | pair.dst.aspect) & DEPTH_STENCIL or (flags or 0) & GRAPHICS:
        return None
    if flags is None:
        return NO_QUEUE_FAMILY
    message = (
        f"copying depth or stencil with {image.samples} samples needs a graphics queue, "
        f"but this is {family_of(command)}"
    )
    return Violation(pair.src.path, message, related=made(image, "samples") + pool_of(command))
