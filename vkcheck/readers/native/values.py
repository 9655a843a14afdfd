"""Turn hand-written values into what a recording would hold, guided by the registry's types."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from typing import Any

from vkcheck.limits import ELEMENTS, TOO_MANY_ELEMENTS
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.names import DEFAULT, DEFAULTED_TYPES
from vkcheck.readers.native.scalars import (
    NULL_WORDS,
    boolean,
    device_address,
    enumerant,
    handle,
    host_pointer,
    integer,
    new_handle,
    real,
)
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import COLOR, QUEUE_FAMILY_IGNORED, REMAINING, TYPE_2D, TYPE_3D
from vkcheck.vulkan.enums import enum, find_enum, structure_type, structures_by_type
from vkcheck.vulkan.models.scalars import INTEGER_RANGES
from vkcheck.vulkan.registry import Member
from vkcheck.yaml_tree import Node

__all__ = ["LISTABLE", "boolean", "converter", "enumerant", "integer", "real", "structure"]

Convert = Callable[[Node, Context], Any]

LISTABLE = ("VkOffset2D", "VkOffset3D", "VkExtent2D", "VkExtent3D")
_DEFAULTS = {
    "aspectMask": COLOR,
    "srcQueueFamilyIndex": QUEUE_FAMILY_IGNORED,
    "dstQueueFamilyIndex": QUEUE_FAMILY_IGNORED,
    "VkImageSubresourceLayers.layerCount": 1,
    "VkImageSubresourceRange.levelCount": REMAINING,
    "VkImageSubresourceRange.layerCount": REMAINING,
    "VkImageCreateInfo.mipLevels": 1,
    "VkImageCreateInfo.arrayLayers": 1,
    "VkImageCreateInfo.samples": 1,
    "VkSwapchainCreateInfoKHR.imageArrayLayers": 1,
}


def _chain(node: Node, context: Context) -> dict[str, Any] | None:
    """One structure that nests the next as in C, or a list of them."""
    links: list[dict[str, Any]] = []
    for item in node.value if isinstance(node.value, list) else [node]:
        entries = context.mapping(item, None, "pNext")
        if "sType" not in entries:
            context.error(item, "a structure in pNext needs its sType")
            continue
        s_type = enumerant(enum("VkStructureType"), entries["sType"], context)
        name = structures_by_type().get(s_type)
        links.append(structure(name).convert(item, context) if name else {"sType": s_type, "pNext": None})
    for link, following in pairwise(links):
        while link["pNext"]:
            link = link["pNext"]
        link["pNext"] = following
    return links[0] if links else None


def _single(kind: str, is_output: bool = False) -> Convert:
    if kind == "VkDeviceAddress":
        return device_address
    if kind in INTEGER_RANGES:
        return lambda node, context: integer(node, context, kind)
    if kind in registry.HANDLES:
        return lambda node, context: (new_handle if is_output else handle)(kind, node, context)
    if enumeration := find_enum(kind):
        return lambda node, context: enumerant(enumeration, node, context)
    if registry.is_defined(kind):
        return lambda node, context: structure(kind).convert(node, context)
    simple: dict[str, Convert] = {"float": real, "double": real, "VkBool32": boolean}
    return simple.get(kind, lambda node, context: context.text(node, "text") if kind == "string" else node.plain())


def _or_null(convert: Convert, words: tuple[str, ...] = NULL_WORDS) -> Convert:
    return lambda node, context: None if node.value is None or node.value in words else convert(node, context)


def _array(name: str, single: Convert, node: Node, context: Context) -> list[Any]:
    items = context.items(node, name)
    if len(items) > ELEMENTS:
        context.error(node, f"{name} {TOO_MANY_ELEMENTS}")
        return []
    return [single(item, context) for item in items]


def converter(member: Member) -> Convert:
    if member.name == "pNext":
        return _or_null(_chain)
    if member.type == "void" and not member.length:
        return host_pointer
    single = _single("uint8_t" if member.type == "void" else member.type, member.is_output)
    if member.length:
        return _or_null(partial(_array, member.name, single))
    if member.type == "string":
        return _or_null(single, ())
    return _or_null(single) if member.is_pointer and member.type not in registry.HANDLES else single


def _default(owner: str, member: Member) -> Any:
    if member.name == "sType" and owner in registry.STRUCTURE_TYPES:
        return structure_type(owner)
    for key in (f"{owner}.{member.name}", member.name):
        if key in _DEFAULTS:
            return _DEFAULTS[key]
    if member.type in registry.HANDLES and not member.length:
        return 0
    is_fixed_array = bool(member.length and member.length.isdigit())
    if member.is_pointer or member.type == "string" or (member.length and not is_fixed_array):
        return None
    zero = structure(member.type).defaults if registry.is_defined(member.type) else 0
    return [zero] * int(member.length or 0) if is_fixed_array else zero


class Structure:
    """How one structure, or the arguments of one command, is read."""

    def __init__(self, name: str) -> None:
        members = registry.members(name)
        self.name = name
        self.converters = {member.name: converter(member) for member in members.values()}
        self.defaults = {member.name: _default(name, member) for member in members.values()}
        self._counted = [(m.name, m.length) for m in members.values() if m.length in members]
        self._fixed = [(m.name, int(m.length)) for m in members.values() if m.length and m.length.isdigit()]
        self._defaulted = [m for m in members.values() if m.type in DEFAULTED_TYPES and not (m.length or m.is_pointer)]

    def convert(self, node: Node, context: Context) -> dict[str, Any]:
        if self.name in LISTABLE:
            return self._convert_axes(node, context)
        return self.convert_entries(self.entries_of(node, context), context)

    def entries_of(self, node: Node, context: Context, own_keys: tuple[str, ...] = ()) -> dict[str, Node]:
        if isinstance(node.value, dict) and node.value.keys() <= self.converters.keys():
            return node.value
        keys = (*self.converters, *own_keys)

        def belongs(parent: str, key: str) -> bool:
            inner = registry.members(self.name).get(parent)
            is_structure = inner is not None and registry.is_defined(inner.type)
            return key not in keys and inner is not None and is_structure and key in registry.members(inner.type)

        entries = context.without_outdented(context.mapping(node, None, self.name), belongs)
        return context.mapping(replace(node, value=entries), keys, self.name)

    def _convert_axes(self, node: Node, context: Context) -> dict[str, Any]:
        if isinstance(node.value, list):
            if not 0 < len(node.value) <= len(self.defaults):
                context.error(node, f"a {self.name} takes 1 to {len(self.defaults)} values, found {len(node.value)}")
            entries = dict(zip(self.defaults, node.value, strict=False))
        else:
            entries = context.mapping(node, self.converters, self.name)
        values = dict.fromkeys(self.defaults, int("Extent" in self.name))
        for axis, item in entries.items():
            values[axis] = self.converters[axis](item, context)
        return values

    def _compare_count(self, array: str, count: str, values: dict[str, Any], node: Node, context: Context) -> None:
        stated, given = values[count], len(values[array])
        is_data = registry.members(self.name)[array].type == "void"  # whose first bytes are enough
        if isinstance(stated, int) and (stated < given or (stated > given and not is_data)):
            effect = f", so the last {given - stated} will not be checked" if stated < given else ""
            context.warn(node, f"{count} is {stated}, but {array} has {given}{effect}")

    def convert_entries(self, entries: dict[str, Node], context: Context) -> dict[str, Any]:
        values, converters, failures = self.defaults.copy(), self.converters, context.failures
        for key, item in entries.items():
            values[key] = converters[key](item, context)
        for array, count in self._counted:
            if count not in entries:
                values[count] = max(values[count] or 0, len(values[array] or ()))
            elif values[array]:
                if failures == context.failures:
                    self._compare_count(array, count, values, entries[count], context)
                values[array] = values[array][: values[count]]
        for array, size in self._fixed:
            given = values[array] or []
            if len(given) > size:
                context.error(entries[array], f"{array} takes {size} values, found {len(given)}")
            values[array] = (given + self.defaults[array][len(given) :])[:size]
        for member in self._defaulted:
            if member.name not in entries:
                values[member.name] = handle(member.type, Node(DEFAULT, 0, 0), context)
        if self.name == "VkImageCreateInfo" and "imageType" not in entries:
            values["imageType"] = TYPE_3D if values["extent"]["depth"] > 1 else TYPE_2D
        return values


@cache
def structure(name: str) -> Structure:
    return Structure(name)
