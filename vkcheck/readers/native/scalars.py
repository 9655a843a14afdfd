"""Read one hand-written number, enumerant, handle, address or pointer."""

import re
from collections.abc import Callable
from functools import lru_cache

from vkcheck.calls import HOST_BLOCK_REACH, DeclaredHostMemory
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.names import DECLARED_TYPES
from vkcheck.vulkan.enums import EnumType, parse_number
from vkcheck.vulkan.models.memory import GetBufferDeviceAddress
from vkcheck.vulkan.models.scalars import parse_integer, shorten
from vkcheck.yaml_tree import Node

NULL_WORDS = ("NULL", "nullptr")  # JSON can write them only in quotes, which make them text
_BOOLEANS = {"true": True, "vk_true": True, "1": True, "false": False, "vk_false": False, "0": False}
_NAME_PLUS_OFFSET = re.compile(r"(.+?)\s*\+\s*(\w+)", re.DOTALL)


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
    if node.value in (None, "0", "VK_NULL_HANDLE") or (
        node.value in NULL_WORDS and node.value not in context.names.of_type(handle_type)
    ):
        return 0
    name = context.text(node, f"the name of a {handle_type}")
    known = context.names.of_type(handle_type)
    if name in known or not name:
        return known.get(name, 0)
    if handle_type == "VkPhysicalDevice" and name in context.names.of_type("VkDevice"):
        return context.names.of_type("VkDevice")[name]  # a declared device is its own physical device
    if handle_type not in DECLARED_TYPES:
        return context.names.declare(handle_type, name)
    if context.is_whole:
        context.unknown(node, f"no {DECLARED_TYPES[handle_type]} is declared as {shorten(name)}", name, known)
    else:
        context.failures += 1  # its declaration may be in the part that could not be read
    return 0


def new_handle(handle_type: str, node: Node, context: Context) -> int:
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
    if node.value in NULL_WORDS and node.value not in context.names.host_blocks:
        return 0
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
