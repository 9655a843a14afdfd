"""The `device` section of a hand-written capture."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from vkcheck.calls import DeclaredDevice
from vkcheck.readers.native.context import Context, suggestion
from vkcheck.readers.native.values import converter, enumerant, integer, structure
from vkcheck.vulkan import registry
from vkcheck.vulkan.formats import FORMATS
from vkcheck.vulkan.models.device import DeviceDescription, Properties
from vkcheck.vulkan.models.scalars import shorten
from vkcheck.yaml_tree import Node

DEVICE_KEYS = ("apiVersion", "extensions", "features", "queueFamilies", "properties", "formats")


def _api_version(node: Node, context: Context) -> int:
    text = context.text(node, "a version")
    if match := re.fullmatch(r"(?:VK_API_VERSION_)?(\d)[._](\d{1,3})(?:\.(\d{1,3}))?", text, re.ASCII):
        return int(match[1]) << 22 | int(match[2]) << 12 | int(match[3] or 0)
    if re.fullmatch(r"\d{7,}|0x\w{6,}", text):
        return integer(node, context, "uint32_t")
    if text:
        context.error(node, f"expected a version such as 1.3, found {shorten(text)}")
    return 0


def _enabled(
    node: Node | None, context: Context, what: str, is_known: Callable[[str], bool], known: Callable[[], Iterable[str]]
) -> frozenset[str] | None:
    """A complete list, in which a slip of the pen would switch something off. A name from a newer Vulkan is fine."""
    if node is None or node.value is None:
        return None
    names, failures = set(), context.failures
    for item in context.items(node, f"{what}s"):
        name = context.text(item, f"the name of one {what}")
        if name and not is_known(name):
            by_lower = {other.lower(): other for other in known()}
            name = by_lower.get(name.lower(), name)
            is_next_in_series = re.sub(r"\d+", "", name) in {re.sub(r"\d+", "", other) for other in known()}
            if not is_next_in_series and (hint := suggestion(name, known(), 0.88)):
                context.error(item, f"unknown {what} {shorten(name)}{hint}")
        names.add(name)
    return frozenset(names) if failures == context.failures else None


def _given(name: str, node: Node, context: Context) -> dict[str, Any]:
    """The members that are written out and readable; the others are unknown."""
    converters = structure(name).converters
    return _readable(context.mapping(node, converters, name), converters.__getitem__, context)


def _readable(entries: dict[str, Node], converter_of: Callable[[str], Any], context: Context) -> dict[str, Any]:
    values = {}
    for key, item in entries.items():
        failures = context.failures
        value = converter_of(key)(item, context)
        if failures == context.failures:
            values[key] = value
    return values


def _properties(node: Node, context: Context) -> dict[str, Any]:
    limits, keys = registry.members("VkPhysicalDeviceLimits"), tuple(context.mapping(node, None, "properties"))
    members = registry.members_of_structures_named("Properties", only=keys) | limits
    if not members.keys() >= set(keys):
        members = registry.members_of_structures_named("Properties") | limits
    entries = context.mapping(node, members, "properties")
    wanted = {key: item for key, item in entries.items() if key in Properties.model_fields}
    return _readable(wanted, lambda key: _api_version if key == "apiVersion" else converter(members[key]), context)


def read_device(handle: int, node: Node, context: Context) -> DeclaredDevice:
    entries = context.mapping(node, DEVICE_KEYS, "device")
    absent = Node(None, node.line, node.column)
    properties = _properties(entries.get("properties", absent), context)
    if "apiVersion" in entries:
        properties["apiVersion"] = _api_version(entries["apiVersion"], context) or None
    families = [
        {"queueFlags": None, "minImageTransferGranularity": None} | _given("VkQueueFamilyProperties", item, context)
        for item in context.items(entries.get("queueFamilies", absent), "queueFamilies")
    ]
    formats = {
        enumerant(FORMATS, Node(name, item.key_line, item.key_column), context): _given(
            "VkFormatProperties3", item, context
        )
        for name, item in context.mapping(entries.get("formats", absent), None, "formats").items()
    }
    return DeclaredDevice(
        handle,
        DeviceDescription.model_validate(
            {"properties": properties, "queueFamilies": families, "formats": {}, "formats3": formats}
        ),
        _enabled(
            entries.get("extensions"),
            context,
            "extension",
            registry.EXTENSIONS.__contains__,
            lambda: registry.EXTENSIONS,
        ),
        _enabled(
            entries.get("features"),
            context,
            "feature",
            lambda name: bool(registry.members_of_structures_named("Features", only=(name,))),
            lambda: registry.members_of_structures_named("Features"),
        ),
    )
