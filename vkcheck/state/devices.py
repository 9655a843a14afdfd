"""What is known of a device. Every answer may be None, which means that the capture does not say."""

from dataclasses import field
from functools import cache
from typing import Any

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import COMPUTE, GRAPHICS, LINEAR_TILING, OPTIMAL_TILING, TRANSFER
from vkcheck.vulkan.formats import Triple
from vkcheck.vulkan.guarantees import (
    ALWAYS,
    BUFFER_FEATURES,
    REQUIRED_LIMITS,
    api_version,
    more_permissive,
    required_features,
)
from vkcheck.vulkan.models.device import DeviceDescription, Properties, VkFormatProperties, VkQueueFamilyProperties
from vkcheck.vulkan.providers import is_instance_extension

IN_BUFFERS = -1  # stands in for a tiling, for the features that a format has in buffers
LOW_FEATURES = (1 << 31) - 1  # those that VkFormatProperties has room for
_LAYOUT_COUNTS = {"pCopySrcLayouts": "copySrcLayoutCount", "pCopyDstLayouts": "copyDstLayoutCount"}

_NEVER_ZERO = ("max", "min", "nonCoherent", "storageTexelBufferOffsetAlignment", "uniformTexelBufferOffsetAlignment")


def any_of(*answers: bool | None) -> bool | None:
    return True if True in answers else None if None in answers else False


def _given(properties: Properties) -> dict[str, Any]:
    """A driver that does not know a structure leaves it as the application cleared it, so a limit of 0 is none."""
    return {
        name: value
        for name, value in vars(properties).items()
        if value is not None and (value or not name.startswith(("memory", *_NEVER_ZERO)))
    }


@compact
class QueueFamily:
    index: int | None
    flags: int | None
    granularity: Triple | None


@cache
def queue_family(index: int | None, flags: int | None = None, granularity: Triple | None = None) -> QueueFamily:
    """One object for equal families, so that rules are chosen once for all of them."""
    if flags is not None and flags & (GRAPHICS | COMPUTE):
        flags |= TRANSFER  # implied, whether or not the driver reports it
    return QueueFamily(index, flags, granularity)


UNKNOWN_FAMILY = queue_family(None)


@compact
class PhysicalDevice:
    """What is learnt later replaces what was known, so a profile goes in first and the capture's own queries win."""

    instance_version: int | None = None
    properties: dict[str, Any] = field(default_factory=dict)
    families: dict[int, QueueFamily] = field(default_factory=dict)
    formats: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)  # features, and which are known
    family_count: int | None = None
    guarantees: dict[str, Any] = field(default_factory=dict)  # from a profile of minimum requirements

    def learn(self, description: DeviceDescription) -> None:
        if description.is_minimum:
            self._learn_minimum(description)
            return
        self.learn_properties(description.properties)
        self.learn_families(description.queueFamilies)
        self.family_count = len(description.queueFamilies) or self.family_count
        for format, features in description.formats.items():
            self.learn_format(format, features, is_64_bit=False)
        for format, features in description.formats3.items():
            self.learn_format(format, features, is_64_bit=True)

    def _learn_minimum(self, description: DeviceDescription) -> None:
        """Requirements prove what the device has, and never what it lacks. Their queue families have no indices."""
        self.guarantees = _given(description.properties)
        self.properties |= {name: True for name, value in self.guarantees.items() if value is True}
        for format, features in (*description.formats.items(), *description.formats3.items()):
            for tiling, bits in _by_tiling(features).items():
                required = bits | self.formats.get((format, tiling), (0, 0))[0]
                self.formats[format, tiling] = required, required

    def learn_properties(self, properties: Properties) -> None:
        given = _given(properties)
        for layouts, count in _LAYOUT_COUNTS.items():
            # An application may ask for only the first few, so a list counts only if it is as long as any count seen.
            total = max(given.pop(count, 0), self.properties.get(count, 0) if layouts in given else 0)
            if layouts in given and len(given[layouts]) < total:
                del given[layouts]
            elif layouts not in given and total:
                given[count] = total
        self.properties |= given

    def learn_families(self, families: list[VkQueueFamilyProperties]) -> None:
        if len(families) > (self.family_count or 0):
            self.family_count = None
        for index, family in enumerate(families):
            known, size = self.families.get(index, UNKNOWN_FAMILY), family.minImageTransferGranularity
            self.families[index] = queue_family(
                index,
                known.flags if family.queueFlags is None else family.queueFlags,
                (size.width, size.height, size.depth) if size else known.granularity,
            )

    def learn_format(self, format: int, features: VkFormatProperties, *, is_64_bit: bool) -> None:
        told = -1 if is_64_bit else LOW_FEATURES
        for tiling, bits in _by_tiling(features).items():
            old_bits, known = self.formats.get((format, tiling), (0, 0))
            self.formats[format, tiling] = old_bits & ~told | bits & told, known | told


def _by_tiling(features: VkFormatProperties) -> dict[int, int]:
    masks = {
        LINEAR_TILING: features.linearTilingFeatures,
        OPTIMAL_TILING: features.optimalTilingFeatures,
        IN_BUFFERS: features.bufferFeatures,
    }
    return {tiling: bits for tiling, bits in masks.items() if bits is not None}


@compact
class Device:
    handle: int
    physical: PhysicalDevice
    extensions: frozenset[str] | None = None
    features: frozenset[str] | None = None
    is_created: bool = True
    is_destroyed: bool = False
    created_by: Call | None = None
    instance_extensions: frozenset[str] | None = None
    queue_counts: dict[int, int] | None = None  # the queues that it was created with, by family
    group_size: int | None = None  # the number of physical devices behind it
    valid_values: set[tuple[object, int]] = field(default_factory=set)  # enumerants and masks found valid so far

    def has_feature(self, name: str) -> bool | None:
        return None if self.features is None else name in self.features

    def has_extension(self, name: str) -> bool | None:
        return None if self.extensions is None else name in self.extensions

    def has_version(self, major: int, minor: int) -> bool | None:
        """An application gets the lower of the version that it asked for and the device's."""
        wanted, physical = api_version(major, minor), self.physical
        if physical.instance_version is not None and physical.instance_version < wanted:
            return False
        if (own := physical.properties.get("apiVersion")) is not None:
            return bool(own >= wanted)
        return physical.guarantees.get("apiVersion", api_version(1, 0)) >= wanted or None

    def has_vulkan_1_1_or(self, extension: str) -> bool | None:
        return any_of(self.has_version(1, 1), self.has_extension(extension))

    def has_provider(self, provider: str) -> bool | None:
        if provider[0].isdigit():
            return self.has_version(*registry.parse_version(provider))
        if self.has_extension(provider) is False and is_instance_extension(provider):
            return None if self.instance_extensions is None else provider in self.instance_extensions
        return self.has_extension(provider)

    def property(self, name: str) -> Any:
        return self.physical.properties.get(name)

    def guaranteed(self, name: str) -> Any:
        """What can be relied on where `property` is unknown: the device's own value is at least as permissive."""
        promised, required = self.physical.guarantees.get(name), REQUIRED_LIMITS.get(name)
        if promised is None or required is None:
            return required if promised is None else promised
        return promised | required if name.endswith("SampleCounts") else more_permissive(name, promised, required)

    def required_features(self, format: int, tiling: int) -> int:
        """What the specification makes every device with these features support."""
        features = 0
        for condition, mask in required_features(format).items():
            if condition == ALWAYS or self.has_feature(condition):
                features |= mask
        return features & {OPTIMAL_TILING: ~BUFFER_FEATURES, IN_BUFFERS: BUFFER_FEATURES}.get(tiling, 0)

    def has_format_feature(self, format: int, tiling: int, wanted: int) -> bool | None:
        """Whether it has any of the features. What the device itself says outranks what is required of it."""
        features, known = self.physical.formats.get((format, tiling), (0, 0))
        if features & wanted or self.required_features(format, tiling) & wanted & ~known:
            return True
        return None if format and wanted & ~known else False

    def family(self, index: int) -> QueueFamily:
        return self.physical.families.get(index) or queue_family(index)
