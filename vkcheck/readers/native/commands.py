"""The `commands` section, with the begins and submits that a hand-written capture may leave out."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from pydantic import ValidationError

from vkcheck.calls import Call, Gap
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.names import DEFAULT
from vkcheck.readers.native.values import enumerant, integer, structure
from vkcheck.readers.recorded import describe_invalid
from vkcheck.results import Directive, Place
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import model_of
from vkcheck.vulkan.models.scalars import shorten
from vkcheck.yaml_tree import Node

CALL_KEYS = ("expect", "ignore", "result")


def _own_command_buffers(items: list[Node]) -> tuple[set[str], set[str]]:
    """The names of those that the file begins itself, and of those that it submits itself."""
    begun, submitted = set(), set()
    for item in items:
        for name, node in item.value.items() if isinstance(item.value, dict) else ():
            if name == "vkBeginCommandBuffer":
                begun |= _command_buffers_in(node.plain()) or {DEFAULT}
            elif name.startswith("vkQueueSubmit"):
                submitted |= _command_buffers_in(node.plain())
    return begun, submitted


def _command_buffers_in(value: Any, is_one: bool = False) -> set[str]:
    if isinstance(value, list):
        return {name for item in value for name in _command_buffers_in(item, is_one)}
    if not isinstance(value, dict):
        return {str(value).strip()} if is_one else set()
    names = {
        DEFAULT
        for info in value.get("pCommandBufferInfos") or ()
        if isinstance(info, dict) and "commandBuffer" not in info
    }
    return names.union(
        *(_command_buffers_in(item, key in ("commandBuffer", "pCommandBuffers")) for key, item in value.items())
    )


def read_commands(section: Node, context: Context) -> Iterator[Call]:
    items, names = _with_stray_arguments(context.items(section, "commands")), context.names
    begun, submitted = _own_command_buffers(items)
    for buffer in names.command_buffers:
        if names.by_handle[buffer] not in begun:
            yield context.made_up("vkBeginCommandBuffer", section, commandBuffer=buffer, pBeginInfo=None)
    used: dict[int, None] = {}
    for index, item in enumerate(items):
        context.result.calls += 1
        call = _read_call(index, item, context)
        yield from context.implied
        context.implied.clear()
        if call:
            used[getattr(call.args, "commandBuffer", 0)] = None
            yield call
    for buffer in used:
        if names.command_buffers.get(buffer) and names.by_handle[buffer] not in begun | submitted:
            batch = {"pCommandBuffers": [buffer], "pWaitSemaphores": None, "pSignalSemaphores": None}
            queue = names.of_type("VkQueue").get(DEFAULT, 0)
            yield context.made_up("vkQueueSubmit", section, queue=queue, fence=0, pSubmits=[batch])


def _is_argument(command: str, key: str) -> bool:
    return command.startswith("vk") and registry.is_defined(command) and key in registry.members(command)


def _with_stray_arguments(items: list[Node]) -> list[Node]:
    """Arguments that stand in the list as if they were commands go back beside theirs, for `_read_call` to refuse."""
    joined: list[Node] = []
    for item in items:
        last = joined[-1].value if joined else None
        key = next(iter(item.value), "") if isinstance(item.value, dict) else ""
        is_stray = isinstance(last, dict) and not key.startswith("vk") and any(_is_argument(each, key) for each in last)
        if is_stray and isinstance(last, dict) and isinstance(item.value, dict):
            joined[-1] = replace(joined[-1], value=last | item.value)
        else:
            joined.append(item)
    return joined


@cache
def _command_names() -> list[str]:
    return registry.command_names()


def _read_call(index: int, item: Node, context: Context) -> Call | None:
    entries = context.mapping(item, None, "a command")
    commands = [key for key in entries if key.startswith("vk") and registry.is_defined(key)]
    strangers = [key for key in entries if key not in commands and key not in CALL_KEYS]
    if len(commands) == 1 and (stray := next((key for key in strangers if _is_argument(commands[0], key)), None)):
        context.outdented(entries[stray], stray, commands[0])
        return context.call(commands[0], Gap(commands[0]), item)
    for key in strangers:
        what, candidates = ("key", CALL_KEYS) if commands else ("command", _command_names())
        context.unknown(entries[key], f"unknown {what} {shorten(key)}", key, candidates, at_key=True)
    if len(commands) != 1:
        if commands or (not strangers and not isinstance(item.value, str | list)):
            context.error(item, f"a command takes exactly one vk… key, found {len(commands)}")
        return context.call("gap", Gap(), item)

    name, failures = commands[0], context.failures
    node = entries[name]
    for key in CALL_KEYS:
        if isinstance(node.value, dict) and key in node.value and not _is_argument(name, key):
            context.error(node.value[key], f"wrong indentation: {key!r} belongs beside {name}", at_key=True)
            return context.call(name, Gap(name), node)
    values = structure(registry.canonical(name)).convert(node, context)
    returned = _read_result(name, values, entries.get("result"), context)
    model = model_of(name)
    if failures == context.failures:
        try:
            call = context.call(name, model.model_validate(values), node, index, returned) if model else None
        except ValidationError as error:
            context.error(node, f"{name}: {describe_invalid(error)}", at_key=True)
        else:
            _read_directives(index, entries, context)
            return call
    return context.call(name, Gap(name), node)


def _read_result(name: str, values: dict[str, Any], node: Node | None, context: Context) -> int | None:
    names, command = context.names, registry.canonical(name)
    if command == "vkCreateBuffer" and values["pCreateInfo"]:
        names.sizes[values["pBuffer"]] = values["pCreateInfo"]["size"]
    if node is None:
        return None
    if command != "vkGetBufferDeviceAddress":
        return enumerant(enum("VkResult"), node, context)
    address = integer(node, context, "VkDeviceAddress")
    if values["pInfo"]:
        names.addresses[values["pInfo"]["buffer"]] = address
    return address


def _read_directives(index: int, entries: dict[str, Node], context: Context) -> None:
    def add(vuid: str, line: int, column: int, is_expected: bool) -> None:
        place = Place(context.source.file, line + 1, column + 1, call=index)
        context.result.directives.append(Directive(vuid, is_expected, place, context.document, context.groups))

    if expect := entries.get("expect"):
        for item in [expect] if isinstance(expect.value, str) else context.items(expect, "expect"):
            if vuid := context.text(item, "a VUID"):
                add(vuid, item.line, item.column, is_expected=True)
    if ignore := entries.get("ignore"):
        for vuid, reason in context.mapping(ignore, None, "ignore (VUID to reason)").items():
            if isinstance(reason.value, str) and reason.value.strip():
                add(vuid, reason.key_line, reason.key_column, is_expected=False)
            else:
                context.error(reason, f"ignoring {shorten(vuid)} needs a reason", at_key=True)
