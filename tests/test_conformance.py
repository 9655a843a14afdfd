"""A dispute covers whole captures. This holds each call under one against its reason, from the capture's own text."""

import json
import re
import subprocess
import sys
import tomllib
from fnmatch import fnmatch
from functools import cache
from pathlib import Path
from typing import NamedTuple

from support import ROOT, SHARED, VKCHECK, needs_shared

DISPUTES = ROOT / "tests" / "conformance-disputes.toml"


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


REASONS = {
    "no such mip": lambda side, _: side.subresource["mipLevel"] >= side.image["mipLevels"],
    "not 3D": lambda side, _: not side.image["imageType"].endswith("3D"),
    "types differ": lambda side, sides: any(other.image["imageType"] != side.image["imageType"] for other in sides),
    "whole mip": is_whole_mip,
    "compressed": lambda side, _: side.block != (1, 1, 1),
    "no such aspect": lambda side, _: lacks_aspect(side),
    "negative multiple": lambda side, _: side.offset[0] < 0 and side.offset[0] % side.block[0] == 0,
}


def score(*arguments):
    command = [sys.executable, SHARED / "conformance" / "score", "--vkcheck", VKCHECK, *arguments]
    return subprocess.run(command, capture_output=True, text=True).stdout


@cache
def read(path):
    calls = {
        block["index"]: block["function"]
        for block in map(json.loads, path.read_text().splitlines())
        if "function" in block
    }
    return calls, {
        each["args"]["pImage"]: each["args"]["pCreateInfo"]
        for each in calls.values()
        if each["name"] == "vkCreateImage"
    }


def sides_of(path, index):
    calls, images = read(path)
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


@needs_shared
def test_every_disputed_call_fits_its_reason_and_every_dispute_is_needed():
    disputes, folder = tomllib.loads(DISPUTES.read_text())["dispute"], Path(score("--where").strip())
    listing = score("--set", "random", "--set", "layer-suite", "--disputes", DISPUTES, "--list")
    unexplained, used = [], set()
    for name, vuid, index in re.findall(r"^disputed +(\S+) (\S+)(?: call (\d+))?", listing, re.MULTILINE):
        covering = [
            at for at, each in enumerate(disputes) if fnmatch(name, each["capture"]) and fnmatch(vuid, each["vuid"])
        ]
        used.update(covering)
        if all("because" in disputes[at] for at in covering):
            sides = list(sides_of(folder / name, int(index)))
            reasons = [REASONS[reason] for at in covering for reason in disputes[at]["because"]]
            named = [side for side in sides if f"-{side.name}" in vuid] or sides
            if not any(reason(side, sides) for reason in reasons for side in named):
                unexplained.append((name, vuid, index))
    assert unexplained == []
    assert [each["vuid"] for at, each in enumerate(disputes) if at not in used] == []
