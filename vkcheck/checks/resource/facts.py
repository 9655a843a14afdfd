"""What several of these checks need to know of a device or a format."""

from collections.abc import Callable
from functools import cache
from typing import Annotated

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import NO_FEATURES, NO_PROPERTY, Related, Verdict, Violation, unless
from vkcheck.checks.transfers.format import unknown_features
from vkcheck.state.devices import IN_BUFFERS, Device
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.constants import FORMAT_FEATURES, LINEAR_TILING, OPTIMAL_TILING
from vkcheck.vulkan.enums import EnumType, enum
from vkcheck.vulkan.formats import FORMATS

SAMPLE_COUNTS = enum("VkSampleCountFlagBits")
TILINGS = enum("VkImageTiling")
VIEW_TYPES = enum("VkImageViewType")
MEMBERS_OF_EXTENT = ("width", "height", "depth")

Samples = Annotated[int, SAMPLE_COUNTS]

NO_FOREIGN_FEATURES = MissingFact("the features of a format that another API defines")

_PLACES = {LINEAR_TILING: "with linear tiling", OPTIMAL_TILING: "with optimal tiling", IN_BUFFERS: "in buffers"}


@cache
def bits(kind: EnumType, names: str) -> int:
    return kind[names]


def either(kind: EnumType, mask: int) -> str:
    return kind.show(mask).replace("|", " or ")


def needs_feature(command: Command, feature: str, at: MemberPath, what: str) -> Verdict:
    violation = Violation(
        at,
        f"{what}, but the {feature} feature is not enabled",
        related=(Related(command.device.created_by, "the device was created without it"),),
    )
    return unless(command.device.has_feature(feature), NO_FEATURES, violation)


def least(device: Device, limit: str) -> int:
    """A maximum or a set of sample counts, as far as it can be relied on."""
    return device.property(limit) or device.guaranteed(limit) or 0


def within_limit(device: Device, limit: str, value: int, at: MemberPath, what: Callable[[], str]) -> Verdict:
    if value <= least(device, limit):
        return None
    own = device.property(limit)
    return Violation(at, f"{what()}, but {limit} is {own}") if own else NO_PROPERTY


def format_in(format: int, tiling: int) -> str:
    return f"{FORMATS.show(format)} {_PLACES.get(tiling, 'with this tiling')}"


def needs_format_feature(
    device: Device, format: int, tiling: int, feature: int, at: MemberPath, what: str, related: tuple[Related, ...] = ()
) -> Verdict:
    if not FORMATS.defines(format) or (is_there := device.has_format_feature(format, tiling, feature)):
        return None
    if is_there is None:
        return unknown_features(device, format, tiling)
    message = (
        f"{what}, but this device lacks the {FORMAT_FEATURES.show(feature)} feature for {format_in(format, tiling)}"
    )
    return Violation(at, message, related=related)
