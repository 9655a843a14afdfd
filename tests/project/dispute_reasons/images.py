"""Reasons for disputes about the regions of a transfer."""

import re
from typing import NamedTuple


class Side(NamedTuple):
    """One image of one region."""

    name: str
    image: dict
    subresource: dict
    offset: list
    extent: list

    @property
    def block(self):
        name = self.image["format"]
        if name.endswith("422_UNORM") and "PLANE" not in name:
            return 2, 1, 1
        sides = re.search(r"(\d+)x(\d+)", name)
        return (int(sides[1]), int(sides[2]), 1) if sides else (4, 4, 1) if "BLOCK" in name else (1, 1, 1)

    @property
    def mip(self):
        width, height, depth = self.image["extent"].values()
        if int(self.subresource["aspectMask"], 0) & 0x60 and (
            chroma := re.search(r"PLANE_42(\d)", self.image["format"])
        ):
            width, height = width // 2, height // (2 if chroma[1] == "0" else 1)
        return [max(1, length >> self.subresource["mipLevel"]) for length in (width, height, depth)]


def is_whole_mip(side, sides):
    """In blocks, where the extent counts those of the source."""

    def blocks(lengths, block):
        return [-(-length // step) for length, step in zip(lengths[:2], block, strict=False)]

    return not any(side.offset) and blocks(side.extent, sides[0].block) == blocks(side.mip, side.block)


def lacks_aspect(side):
    letter = {2: r"_(X8_)?D\d", 4: "_S8_"}.get(int(side.subresource["aspectMask"], 0))
    return not (letter and re.search(letter, side.image["format"]))


SIDE_REASONS = {
    "no such mip": lambda side, _: side.subresource["mipLevel"] >= side.image["mipLevels"],
    "not 3D": lambda side, _: not side.image["imageType"].endswith("3D"),
    "types differ": lambda side, sides: any(other.image["imageType"] != side.image["imageType"] for other in sides),
    "whole mip": is_whole_mip,
    "compressed": lambda side, _: side.block != (1, 1, 1),
    "no such aspect": lambda side, _: lacks_aspect(side),
    "negative multiple": lambda side, _: side.offset[0] < 0 and side.offset[0] % side.block[0] == 0,
}


def sides_of(calls, index):
    creations = (each["args"] for each in calls.values() if each["name"] == "vkCreateImage")
    images = {args["pImage"]: args["pCreateInfo"] for args in creations}
    args = calls[index]["args"]
    info = next((value for key, value in args.items() if key.endswith("Info")), args)
    for region in info["pRegions"]:
        for side in ("src", "dst"):
            if handle := info.get(f"{side}Image") or info.get("image"):
                prefix = side if f"{side}Subresource" in region else "image"
                offset, extent = (
                    region.get(f"{prefix}Offset", {}),
                    region.get("extent") or region.get("imageExtent", {}),
                )
                yield Side(
                    side, images[handle], region[f"{prefix}Subresource"], list(offset.values()), list(extent.values())
                )


def on_the_named_side(reason):
    def holds(calls, index, vuid):
        sides = list(sides_of(calls, index))
        named = [side for side in sides if f"-{side.name}" in vuid] or sides
        return any(reason(side, sides) for side in named)

    return holds


REASONS = {name: on_the_named_side(reason) for name, reason in SIDE_REASONS.items()}
