"""Enumerations and bit masks: from any spelling to a value, and from a value to a short name."""

import re
from functools import cache, cached_property, reduce
from operator import or_

from vkcheck.vulkan import registry

_TABLE = registry.load_table("enums")
_NUMBER = re.compile(r"[-+]?(?:0[xX]([0-9a-fA-F]{1,32})|\d{1,32})", re.ASCII)

# What a recording's name for a value stands for when our registry is too old to know it.
UNNAMED = -(1 << 40)
UNNAMED_BIT = 1 << 64


def parse_number(text: str) -> int | None:
    match = _NUMBER.fullmatch(text)
    return int(text, 16 if match[1] else 10) if match else None


def _split_vendor(name: str) -> tuple[str, str]:
    stem, _, vendor = name.rpartition("_")
    return (stem, vendor) if vendor in registry.VENDORS else (name, "")


class EnumType:
    def __init__(self, name: str, values: dict[str, int], *, is_bits: bool, is_mask: bool, width: int = 32) -> None:
        self.name = name
        self.values = values
        self.is_bits = is_bits
        self.is_mask = is_mask
        self.lowest = 0 if is_bits else -(1 << 31)
        self.highest = (1 << width) - 1
        self._looked_up: dict[str, int] = {}  # rules name their constants each time that they run

    @cached_property
    def prefixes(self) -> tuple[str, ...]:
        """What a name may start with, longest first."""
        stem = _split_vendor(re.sub(r"(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=[A-Z]{2})", "_", self.name).upper())[0]
        stem = stem.replace("_FLAG_BITS", "").removesuffix("_RESULT")
        return tuple(dict.fromkeys([f"{stem}_", f"{stem.removesuffix('_2')}_", "VK_"]))

    @cached_property
    def names(self) -> dict[int, str]:
        return {value: name for name, value in reversed(self.values.items())}

    @cached_property
    def all_bits(self) -> int:
        return reduce(or_, self.names, 0)

    @cached_property
    def _by_stem(self) -> dict[str, dict[str, int]]:
        index: dict[str, dict[str, int]] = {}
        for name, value in self.values.items():
            stem, vendor = self._stem(name.upper())
            index.setdefault(stem, {}).setdefault(vendor, value)
        return index

    def _without_prefix(self, name: str) -> str:
        return next((name[len(prefix) :] for prefix in self.prefixes if name.startswith(prefix)), name)

    def _stem(self, name: str) -> tuple[str, str]:
        stem, vendor = _split_vendor(self._without_prefix(name))
        return stem.removesuffix("_BIT"), vendor

    def find(self, text: str) -> int | None:
        """The value of one name or number; the prefix, `_BIT` and the vendor are optional, in any letter case."""
        if text in self.values:
            return self.values[text]
        if (number := parse_number(text)) is not None:
            return number
        return self._find_name(text)

    def _find_name(self, text: str) -> int | None:
        if text in self.values:
            return self.values[text]
        for spelling in (text.upper(), f"VK_{text.upper()}"):
            stem, vendor = self._stem(spelling)
            by_vendor = self._by_stem.get(stem, {})
            if vendor in by_vendor:
                return by_vendor[vendor]
            if not vendor and len(set(by_vendor.values())) == 1:
                return next(iter(by_vendor.values()))
        return None

    def __getitem__(self, text: str) -> int:
        """The value of `NAME` or of `A|B`, which must exist. Digits are read as a name, and never as a number."""
        if text not in self._looked_up:
            value = 0
            for part in text.split("|"):
                if (found := self._find_name(part.strip())) is None:
                    raise KeyError(f"{part} is no {self.name}")
                value |= found
            self._looked_up[text] = value
        return self._looked_up[text]

    def short_names(self) -> list[str]:
        return [self._short(name) for name in self.values]

    def _short(self, name: str) -> str:
        return self._without_prefix(name).replace("_BIT", "")

    def defines(self, value: int) -> bool:
        return not value & ~self.all_bits if self.is_mask else value in self.names

    def show(self, value: int) -> str:
        if value in self.names:
            return self._short(self.names[value])
        if value == UNNAMED or (self.is_bits and value == UNNAMED_BIT):
            return "(newer than vkcheck)"
        if not self.is_bits or value <= 0:
            return str(value)
        if value.bit_count() == 1:
            return hex(value)
        return "|".join(self.show(1 << bit) for bit in range(value.bit_length()) if value >> bit & 1)


def _bits(name: str) -> dict[str, int]:
    """A second version of a mask keeps the bits of the first, so it takes those names as well."""
    first_version = re.sub(r"2[A-Z]*$", "", name)
    own: dict[str, int] = _TABLE["bits"].get(name, {})
    return own if first_version == name else _TABLE["bits"].get(first_version, {}) | own


@cache
def find_enum(type_name: str) -> EnumType | None:
    name = registry.canonical(type_name)
    if name in _TABLE["enums"]:
        return EnumType(name, _TABLE["enums"][name], is_bits=False, is_mask=False)
    if name in _TABLE["bits"]:
        return EnumType(name, _bits(name), is_bits=True, is_mask=False)
    if name in _TABLE["flags"]:
        bits, width = _TABLE["flags"][name]
        return EnumType(bits or name, _bits(bits or ""), is_bits=True, is_mask=True, width=width)
    return None


def enum(type_name: str) -> EnumType:
    found = find_enum(type_name)
    assert found, type_name
    return found


@cache
def structure_type(structure: str) -> int:
    return enum("VkStructureType").values[registry.STRUCTURE_TYPES[structure]]


@cache
def structures_by_type() -> dict[int, str]:
    values = enum("VkStructureType").values
    return {values[s_type]: name for name, s_type in registry.STRUCTURE_TYPES.items() if s_type in values}
