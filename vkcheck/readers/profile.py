"""A Vulkan Profiles file, as `vulkaninfo --json` writes it."""

import json
from typing import Any

from pydantic import ValidationError

from vkcheck.readers.recorded import describe_invalid
from vkcheck.readers.streams import decode, open_input
from vkcheck.results import InputError, Unusable
from vkcheck.vulkan import registry
from vkcheck.vulkan.guarantees import api_version, more_permissive
from vkcheck.vulkan.models.device import DeviceDescription

_MOST_BYTES = 64 << 20


def _members(structure: dict[str, Any]) -> dict[str, Any]:
    """Flat, and with `"NULL"` as the empty list that vulkaninfo means by it."""
    flat = structure | structure.get("limits", {})
    return {name: [] if value == "NULL" else value for name, value in flat.items() if name != "limits"}


def _add(total: dict[str, Any], structure: dict[str, Any]) -> None:
    """Blocks add up: lists are joined, and of two limits the more permissive stands."""
    for name, value in _members(structure).items():
        old = total.get(name)
        if isinstance(old, list) and isinstance(value, list):
            value = old + [item for item in value if item not in old]
        elif isinstance(old, int) and isinstance(value, int):
            value = more_permissive(name, old, value)
        total[name] = value


def _with_masks(members: dict[str, Any]) -> dict[str, Any]:
    """A profile lists the bits of a mask, where the models take `A|B`."""
    masked = dict(members)
    for name, value in members.items():
        if name in ("memoryTypes", "memoryHeaps"):
            masked[name] = [_with_masks(_members(item)) for item in value]
        elif isinstance(value, list) and not name.startswith("pCopy"):
            masked[name] = "|".join(map(str, value)) or 0
    return masked


def _required(name: str, profiles: dict[str, Any]) -> list[str]:
    """A profile, and those of this file that it builds on."""
    names = [name]
    for each in names:
        names += [other for other in profiles[each].get("profiles", ()) if other in profiles and other not in names]
    return names


def _block_names(name: str, profiles: dict[str, Any]) -> set[str]:
    """A nested list offers alternatives, and so promises none of them."""
    listed = (block for each in _required(name, profiles) for block in profiles[each].get("capabilities", ()))
    return {block for block in listed if isinstance(block, str)}


def _least_version(profiles: list[dict[str, Any]]) -> int | None:
    versions = [registry.parse_version(profile.get("api-version", "")) for profile in profiles]
    return api_version(*min(versions)[:2]) if versions and all(versions) else None


def _describe(document: dict[str, Any]) -> dict[str, Any]:
    blocks, profiles = dict(document["capabilities"].items()), document.get("profiles") or {}
    bases = {base for name in profiles for base in _required(name, profiles)[1:]}
    chosen = [name for name in profiles if name not in bases] or list(profiles)
    for name in chosen:  # of several unrelated profiles, only what they share is certain
        listed = _block_names(name, profiles)
        blocks = {block: content for block, content in blocks.items() if block in listed}
    properties: dict[str, Any] = {}
    families: list[dict[str, Any]] = []
    formats: dict[str, dict[str, Any]] = {"VkFormatProperties": {}, "VkFormatProperties3": {}}
    for content in blocks.values():
        block = {name: section for name, section in content.items() if section != "NULL"}
        for members in block.get("properties", {}).values():
            _add(properties, members)
        for family in block.get("queueFamiliesProperties", []):
            members = _with_masks(_members(family.get("VkQueueFamilyProperties") or {}))
            families.append({"queueFlags": None, "minImageTransferGranularity": None} | members)
        for name, structures in block.get("formats", {}).items():
            for structure, members in structures.items():
                _add(formats.get(registry.canonical(structure), {}).setdefault(name, {}), members)
    # vulkaninfo calls its block "device", and only the description of one device says which it is.
    is_minimum = bool(profiles) and "device" not in blocks and properties.keys().isdisjoint(("deviceName", "deviceID"))
    if is_minimum:
        properties.setdefault("apiVersion", _least_version([profiles[name] for name in chosen]))
    narrow, wide = ({name: _with_masks(masks) for name, masks in table.items()} for table in formats.values())
    return {
        "properties": _with_masks(properties),
        "queueFamilies": families,
        "formats": narrow,
        "formats3": wide,
        "is_minimum": is_minimum,
    }


def read_profile(file: str) -> DeviceDescription:
    line = None
    try:
        with open_input(file) as source:
            profile = json.loads(decode(source.stream.read(_MOST_BYTES)))
        description = _describe(profile)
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
