"""A Vulkan Profiles file, as `vulkaninfo --json` writes it."""

import json
from typing import Any

from pydantic import ValidationError

from vkcheck.readers.recorded import describe_invalid
from vkcheck.readers.streams import decode, open_input
from vkcheck.results import InputError, Unusable
from vkcheck.vulkan import registry
from vkcheck.vulkan.models.device import DeviceDescription

_MOST_BYTES = 64 << 20


def _with_masks(members: dict[str, Any]) -> dict[str, Any]:
    """A profile lists the bits of a mask, where the models take `A|B`."""
    return {
        name: "|".join(map(str, value)) or 0 if isinstance(value, list) and not name.startswith("pCopy") else value
        for name, value in members.items()
    }


def _describe(capabilities: list[dict[str, Any]]) -> dict[str, Any]:
    properties: dict[str, Any] = {}
    families: list[dict[str, Any]] = []
    formats: dict[str, dict[str, Any]] = {"VkFormatProperties": {}, "VkFormatProperties3": {}}
    for capability in capabilities:
        for members in capability.get("properties", {}).values():
            properties |= _with_masks(members)
        for family in capability.get("queueFamiliesProperties", []):
            members = family.get("VkQueueFamilyProperties") or {}
            families.append({"queueFlags": None, "minImageTransferGranularity": None} | _with_masks(members))
        for name, structures in capability.get("formats", {}).items():
            for structure, members in structures.items():
                formats.get(registry.canonical(structure), {})[name] = _with_masks(members)
    return {
        "properties": properties,
        "queueFamilies": families,
        "formats": formats["VkFormatProperties"],
        "formats3": formats["VkFormatProperties3"],
    }


def read_profile(file: str) -> DeviceDescription:
    line = None
    try:
        with open_input(file) as source:
            profile = json.loads(decode(source.stream.read(_MOST_BYTES)))
        description = _describe(list(profile["capabilities"].values()))
    except OSError as error:
        cause = f"cannot be read: {error.strerror or error}"
    except json.JSONDecodeError as error:
        cause, line = f"is invalid JSON: {error.msg}", error.lineno
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        cause = 'has no "capabilities" as `vulkaninfo --json` writes them'
    else:
        try:
            return DeviceDescription.model_validate(description)
        except ValidationError as error:
            cause = f"is malformed: {describe_invalid(error)}"
    raise Unusable(InputError(file, f"the device profile {cause}", line))
