"""The format table, and which formats may be copied to which."""

from functools import cache

from vkcheck.compact import compact
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import COLOR, DEPTH, DEPTH_STENCIL, PLANES, STENCIL
from vkcheck.vulkan.enums import enum

Triple = tuple[int, int, int]

FORMATS = enum("VkFormat")
_TABLE = registry.load_table("formats")["formats"]

_DEPTH_IN_MEMORY = {16: "D16_UNORM", 24: "X8_D24_UNORM_PACK32", 32: "D32_SFLOAT"}
_COLOR_TWINS = {
    "D32_SFLOAT": ("R32_SFLOAT", "R32_SINT", "R32_UINT"),
    "X8_D24_UNORM_PACK32": ("R32_SFLOAT", "R32_SINT", "R32_UINT"),
    "D16_UNORM": ("R16_SFLOAT", "R16_UNORM", "R16_SNORM", "R16_UINT", "R16_SINT"),
    "S8_UINT": ("R8_UINT", "R8_SINT", "R8_UNORM", "R8_SNORM"),
}


@compact
class Format:
    value: int
    name: str
    compatibility_class: str
    block_size: int
    block: Triple
    is_compressed: bool
    needs_ycbcr_conversion: bool
    bits: dict[str, int]  # by component letter; 0 in a compressed format
    numeric: str  # of the first component: UNORM, SINT, SRGB, …
    planes: tuple[tuple[str, int, int], ...]  # the compatible format, and the divisors of width and height
    aspects: int  # those that a copy may name

    @property
    def is_depth_stencil(self) -> bool:
        return bool(self.aspects & DEPTH_STENCIL)

    def element(self, aspect: int) -> "Format":
        """The format in which one aspect is addressed: a plane's compatible format, or depth or stencil alone."""
        if aspect & self.aspects != aspect:
            return self
        if aspect in PLANES:
            return format_named(self.planes[PLANES.index(aspect)][0])
        if aspect == DEPTH:
            return format_named(f"VK_FORMAT_{_DEPTH_IN_MEMORY[self.bits['D']]}")
        return format_named("VK_FORMAT_S8_UINT") if aspect == STENCIL else self

    def divisors(self, aspect: int) -> tuple[int, int]:
        """How much narrower and lower than the image an aspect is."""
        if aspect in PLANES and aspect & self.aspects:
            return self.planes[PLANES.index(aspect)][1:]
        return 1, 1


@cache
def format_named(name: str) -> Format:
    row = _TABLE[name]
    bits = {letter: width for letter, width, _ in row["components"]}
    aspects = sum(PLANES[: len(row["planes"])]) or DEPTH * ("D" in bits) | STENCIL * ("S" in bits) or COLOR
    return Format(
        value=FORMATS.values[name],
        name=name.removeprefix("VK_FORMAT_"),
        compatibility_class=row["class"],
        block_size=row["size"],
        block=tuple(row["block"]),
        is_compressed=row["compressed"],
        needs_ycbcr_conversion=row["ycbcr"],
        bits=bits,
        numeric=row["components"][0][2],
        planes=tuple(tuple(plane) for plane in row["planes"]),
        aspects=aspects,
    )


def find_format(value: int) -> Format | None:
    name = FORMATS.names.get(value, "")
    return format_named(name) if name in _TABLE else None


def are_compatible(a: Format, b: Format) -> bool:
    return a.compatibility_class == b.compatibility_class


def are_size_compatible(a: Format, b: Format) -> bool:
    if a.is_depth_stencil or b.is_depth_stencil:
        return a is b
    return a.block_size == b.block_size and (set(a.bits) == {"A"}) == (set(b.bits) == {"A"})


def color_twins(depth_or_stencil: Format) -> tuple[str, ...]:
    """The colour formats that one depth or stencil aspect may be copied to and from."""
    return _COLOR_TWINS.get(depth_or_stencil.name, ())
