"""Turn hand-written values into what a recording would hold, guided by the registry's types."""

import re
from collections.abc import Callable
from functools import cache, lru_cache, partial
from itertools import pairwise
from typing import Any

from vkcheck.calls import HOST_BLOCK_REACH, DeclaredHostMemory
from vkcheck.limits import ELEMENTS, TOO_MANY_ELEMENTS
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.names import DECLARED_TYPES, DEFAULT, DEFAULTED_TYPES
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import COLOR, QUEUE_FAMILY_IGNORED, REMAINING, TYPE_2D, TYPE_3D
from vkcheck.vulkan.enums import EnumType, enum, find_enum, parse_number, structure_type, structures_by_type
from vkcheck.vulkan.models.memory import GetBufferDeviceAddress
from vkcheck.vulkan.models.scalars import INTEGER_RANGES, parse_integer, shorten
from vkcheck.vulkan.registry import Member
from vkcheck.yaml_tree import Node

Convert = Callable[[Node, Context], Any]

LISTABLE = ("VkOffset2D", "VkOffset3D", "VkExtent2D", "VkExtent3D")
_BOOLEANS = {"true": True, "vk_true": True, "1": True, "false": False, "vk_false": False, "0": False}
_NAME_PLUS_OFFSET = re.compile(r"(.+?)\s*\+\s*(\w+)", re.DOTALL)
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


def integer(node: Node, context: Context, c_type: str = "uint64_t") -> int:
    text = node.value
    if (
        isinstance(text, str)
        and len(text) < 10
        and text.isdigit()
        and text.isascii()
        and c_type[-4:] in ("32_t", "Size")
    ):
        return int(text)
    try:
        return parse_integer(text.strip() if isinstance(text, str) else text, c_type)
    except ValueError as error:
        context.error(node, str(error))
        return 0


def real(node: Node, context: Context) -> float:
    try:
        return float(re.sub(r"\.(?=inf|nan)", "", str(node.value).lower()))
    except ValueError:
        context.error(node, f"expected a number, found {shorten(node.value)}")
        return 0.0


def boolean(node: Node, context: Context) -> bool:
    found = _BOOLEANS.get(str(node.value).strip().lower())
    if found is None:
        context.error(node, f"expected true or false, found {shorten(node.value)}")
    return bool(found)


def enumerant(kind: EnumType, node: Node, context: Context) -> int:
    value = 0
    for item in node.value if kind.is_bits and isinstance(node.value, list) else [node]:
        if not isinstance(item.value, str):
            context.error(item, f"expected a {kind.name}, found {shorten(item.value)}")
            continue
        for word in item.value.split("|") if kind.is_bits else [item.value]:
            found = _find_enumerant(kind, word)
            if found is None:
                names = kind.values if word.strip().upper().startswith("VK_") else kind.short_names()
                context.unknown(item, f"{shorten(word.strip())} is no {kind.name}", word.strip(), names)
            elif kind.lowest <= found <= kind.highest:
                value |= found
            else:
                context.error(item, f"{word.strip()} does not fit in a {kind.name}")
    return value


@lru_cache(maxsize=4096)
def _find_enumerant(kind: EnumType, word: str) -> int | None:
    return kind.find(word.strip())


def handle(handle_type: str, node: Node, context: Context) -> int:
    if node.value in (None, "0", "VK_NULL_HANDLE"):
        return 0
    name = context.text(node, f"the name of a {handle_type}")
    known = context.names.of_type(handle_type)
    if name in known or not name:
        return known.get(name, 0)
    if handle_type not in DECLARED_TYPES:
        return context.names.declare(handle_type, name)
    if context.is_whole:
        context.unknown(node, f"no {DECLARED_TYPES[handle_type]} is declared as {shorten(name)}", name, known)
    else:
        context.failures += 1  # its declaration may be in the part that could not be read
    return 0


def _new_handle(handle_type: str, node: Node, context: Context) -> int:
    if handle_type not in DECLARED_TYPES:
        return handle(handle_type, node, context)
    return context.names.declare(handle_type, context.text(node, f"a name for the new {handle_type}"))


def _name_and_offset(node: Node, context: Context, known: Callable[[str], bool]) -> tuple[str, int]:
    text = context.text(node, "a number or a name")
    if not known(text) and (match := _NAME_PLUS_OFFSET.fullmatch(text)):
        return match[1], integer(Node(match[2], node.line, node.column), context)
    return text, 0


def _is_number(node: Node) -> bool:
    return not isinstance(node.value, str) or parse_number(node.value.strip()) is not None


def give_address(buffer: int, address: int, node: Node, context: Context) -> None:
    context.names.addresses[buffer] = address
    query = GetBufferDeviceAddress.model_validate({"pInfo": {"buffer": buffer}})
    context.implied.append(context.call("vkGetBufferDeviceAddress", query, node, result=address))


def device_address(node: Node, context: Context) -> int:
    if _is_number(node):
        return 0 if node.value is None else integer(node, context, "VkDeviceAddress")
    names = context.names
    name, offset = _name_and_offset(node, context, names.of_type("VkBuffer").__contains__)
    if not (buffer := handle("VkBuffer", Node(name, node.line, node.column), context)):
        return 0
    if buffer not in names.addresses:
        give_address(buffer, names.assign_address(buffer), node, context)
    if (address := names.addresses[buffer] + offset) >> 64:
        context.error(node, f"{shorten(node.value)} does not fit in a VkDeviceAddress")
        return 0
    return address


def host_pointer(node: Node, context: Context) -> int:
    if _is_number(node):
        return 0 if node.value is None else integer(node, context, "size_t")
    blocks, allocations = context.names.host_blocks, context.names.of_type("VkDeviceMemory")
    name, offset = _name_and_offset(node, context, lambda text: text in blocks or text in allocations)
    if name not in blocks and name in allocations:
        mapping = DeclaredHostMemory(name, context.names.assign_host_block(name), None, allocations[name])
        context.implied.append(context.call("vkMapMemory", mapping, node))
    if name not in blocks:
        context.unknown(node, f"no hostMemory or memory is declared as {shorten(name)}", name, [*blocks, *allocations])
    elif offset >= HOST_BLOCK_REACH:
        context.error(node, f"the offset of a host pointer must be under 2^{HOST_BLOCK_REACH.bit_length() - 1}")
    return blocks.get(name, 0) + offset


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
        return lambda node, context: (_new_handle if is_output else handle)(kind, node, context)
    if enumeration := find_enum(kind):
        return lambda node, context: enumerant(enumeration, node, context)
    if registry.is_defined(kind):
        return lambda node, context: structure(kind).convert(node, context)
    simple: dict[str, Convert] = {"float": real, "double": real, "VkBool32": boolean}
    return simple.get(kind, lambda node, context: context.text(node, "text") if kind == "string" else node.plain())


def _or_null(convert: Convert) -> Convert:
    return lambda node, context: None if node.value is None else convert(node, context)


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
    return (
        _or_null(single)
        if (member.is_pointer and member.type not in registry.HANDLES) or member.type == "string"
        else single
    )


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
        return self.convert_entries(context.mapping(node, self.converters, self.name), context)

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

    def convert_entries(self, entries: dict[str, Node], context: Context) -> dict[str, Any]:
        values, converters = self.defaults.copy(), self.converters
        for key, item in entries.items():
            values[key] = converters[key](item, context)
        for array, count in self._counted:
            if count not in entries:
                values[count] = max(values[count] or 0, len(values[array] or ()))
            elif values[array]:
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
