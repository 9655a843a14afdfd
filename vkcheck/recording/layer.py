"""GFXReconstruct's capture layer: whether it is installed, its settings, and the names of its files."""

import ctypes
import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path

NAME = "VK_LAYER_LUNARG_gfxreconstruct"
HOW_TO_INSTALL = (
    "install the Vulkan SDK, or on Debian and Ubuntu the package gfxreconstruct; "
    "for a build of your own, add its folder to VK_ADD_LAYER_PATH"
)

_LAYERS = "VK_INSTANCE_LAYERS"
_LOADER = {"win32": "vulkan-1.dll", "darwin": "libvulkan.1.dylib"}.get(sys.platform, "libvulkan.so.1")
_STEM = "capture"
_RANGE = re.compile(r"\s*([0-9]{1,10})\s*(?:-\s*([0-9]{1,10})\s*)?")
_UNIT_OF_RANGES = {"GFXRECON_CAPTURE_FRAMES": "frame", "GFXRECON_CAPTURE_QUEUE_SUBMITS": "queue_submit"}
_TRIGGER = "GFXRECON_CAPTURE_TRIGGER"
_FILTERS = (*_UNIT_OF_RANGES, _TRIGGER, "GFXRECON_CAPTURE_PROCESS_NAME")

# The user's own values win over these. The memory tracking mode stays the layer's default: see docs/run.md.
_DEFAULTS = {
    "GFXRECON_CAPTURE_FILE_FLUSH": "true",  # or a crash loses the last calls
    "GFXRECON_PAGE_GUARD_ALIGN_BUFFER_SIZES": "false",  # or inflated requirements hide a misaligned bind
}


class _VkLayerProperties(ctypes.Structure):
    _fields_ = (
        ("layerName", ctypes.c_char * 256),
        ("specVersion", ctypes.c_uint32),
        ("implementationVersion", ctypes.c_uint32),
        ("description", ctypes.c_char * 256),
    )


def is_missing() -> bool:
    """False if there is no loader to ask: the program may bring its own."""
    try:
        enumerate_layers = ctypes.CDLL(_LOADER).vkEnumerateInstanceLayerProperties
    except (OSError, AttributeError):
        return False
    count = ctypes.c_uint32()
    if enumerate_layers(ctypes.byref(count), None):
        return False
    layers = (_VkLayerProperties * count.value)()
    return not enumerate_layers(ctypes.byref(count), layers) and all(each.layerName != NAME.encode() for each in layers)


def _other_layers(environment: Mapping[str, str]) -> list[str]:
    return [name for name in environment.get(_LAYERS, "").split(os.pathsep) if name not in ("", NAME)]


def without_layer(environment: Mapping[str, str]) -> dict[str, str]:
    return {**environment, _LAYERS: os.pathsep.join(_other_layers(environment))}


def with_layer(environment: Mapping[str, str], folder: Path, *, has_timestamps: bool) -> dict[str, str]:
    return {
        **environment,
        **{name: environment.get(name) or value for name, value in _DEFAULTS.items()},
        # The first layer is nearest to the program, so it records none of the calls that the others add.
        _LAYERS: os.pathsep.join([NAME, *_other_layers(environment)]),
        "GFXRECON_CAPTURE_FILE": str(folder / f"{_STEM}.gfxr"),
        "GFXRECON_CAPTURE_FILE_TIMESTAMP": str(has_timestamps).lower(),
        "GFXRECON_CAPTURE_USE_ASSET_FILE": "false",  # all instances would append to the same one
    }


def file_names(environment: Mapping[str, str]) -> list[str]:
    """Those that the layer may open when it adds no timestamp."""
    endings = ["", "_trim_trigger"] if environment.get(_TRIGGER) else [""]
    for setting, unit in _UNIT_OF_RANGES.items():
        for match in filter(None, map(_RANGE.fullmatch, environment.get(setting, "").split(","))):
            first, last = int(match[1]), int(match[2] or match[1])
            endings.append(f"_{unit}_{first}" if first == last else f"_{unit}s_{first}_through_{last}")
    return [f"{_STEM}{ending}.gfxr" for ending in dict.fromkeys(endings)]


def filters(environment: Mapping[str, str]) -> list[str]:
    """The user's settings that make the layer record only a part."""
    return [f"{name}={environment[name]}" for name in _FILTERS if environment.get(name)]
