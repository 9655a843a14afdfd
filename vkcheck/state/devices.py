"""What is known of a device. Every answer may be None, which means that the capture does not say."""

from dataclasses import field
from functools import cache
from typing import Any

from vkcheck.compact import compact
from vkcheck.vulkan.constants import COMPUTE, GRAPHICS, LINEAR_TILING, OPTIMAL_TILING, TRANSFER
from vkcheck.vulkan.formats import Triple
from vkcheck.vulkan.models.device import DeviceDescription, Properties, VkFormatProperties, VkQueueFamilyProperties

VERSION_1_1 = 1 << 22 | 1 << 12
_LOW_FEATURES = (1 << 31) - 1  # those that VkFormatProperties has room for
_LAYOUT_COUNTS = {"pCopySrcLayouts": "copySrcLayoutCount", "pCopyDstLayouts": "copyDstLayoutCount"}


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

    def learn(self, description: DeviceDescription) -> None:
        self.learn_properties(description.properties)
        self.learn_families(description.queueFamilies)
        for format, features in description.formats.items():
            self.learn_format(format, features, is_64_bit=False)
        for format, features in description.formats3.items():
            self.learn_format(format, features, is_64_bit=True)

    def learn_properties(self, properties: Properties) -> None:
        given = {name: value for name, value in properties.__dict__.items() if value is not None}
        for layouts, count in _LAYOUT_COUNTS.items():
            # An application may ask for only the first few, so a list counts only if it is as long as any count seen.
            total = max(given.pop(count, 0), self.properties.get(count, 0) if layouts in given else 0)
            if layouts in given and len(given[layouts]) < total:
                del given[layouts]
            elif layouts not in given and total:
                given[count] = total
        self.properties |= given

    def learn_families(self, families: list[VkQueueFamilyProperties]) -> None:
        for index, family in enumerate(families):
            known, size = self.families.get(index, UNKNOWN_FAMILY), family.minImageTransferGranularity
            self.families[index] = queue_family(
                index,
                known.flags if family.queueFlags is None else family.queueFlags,
                (size.width, size.height, size.depth) if size else known.granularity,
            )

    def learn_format(self, format: int, features: VkFormatProperties, *, is_64_bit: bool) -> None:
        told = -1 if is_64_bit else _LOW_FEATURES
        for tiling, bits in (
            (LINEAR_TILING, features.linearTilingFeatures),
            (OPTIMAL_TILING, features.optimalTilingFeatures),
        ):
            if bits is not None:
                old_bits, known = self.formats.get((format, tiling), (0, 0))
                self.formats[format, tiling] = old_bits & ~told | bits & told, known | told


@compact
class Device:
    handle: int
    physical: PhysicalDevice
    extensions: frozenset[str] | None = None
    features: frozenset[str] | None = None
    is_created: bool = True
    is_destroyed: bool = False

    def has_feature(self, name: str) -> bool | None:
        return None if self.features is None else name in self.features

    def has_extension(self, name: str) -> bool | None:
        return None if self.extensions is None else name in self.extensions

    def has_vulkan_1_1_or(self, extension: str) -> bool | None:
        """An application gets the lower of the version that it asked for and the device's."""
        own, asked = self.physical.properties.get("apiVersion"), self.physical.instance_version
        if asked is not None and asked < VERSION_1_1:
            return self.has_extension(extension)
        if own is None:
            return self.has_extension(extension) or None
        return own >= VERSION_1_1 or self.has_extension(extension)

    def property(self, name: str) -> Any:
        return self.physical.properties.get(name)

    def family(self, index: int) -> QueueFamily:
        return self.physical.families.get(index) or queue_family(index)
