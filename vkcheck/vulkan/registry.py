"""The commands and structures of the Vulkan registry, from the generated tables."""

import re
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from pydantic_core import from_json


def load_table(name: str) -> Any:
    return from_json((Path(__file__).parent / "tables" / f"{name}.json").read_bytes(), cache_strings=False)


_TYPES = load_table("types")
_MEMBERS: dict[str, str] = _TYPES["members"]
_MEMBER = re.compile(r"(\w+):(\w+)(\*)?(?:\[(.*)\])?(!)?")

VERSION: str = _TYPES["about"]["version"]
ALIASES: dict[str, str] = _TYPES["aliases"]
STRUCTURE_TYPES: dict[str, str] = _TYPES["sTypes"]
EXTENDED_BY: dict[str, list[str]] = _TYPES["extendedBy"]
QUEUES: dict[str, int] = _TYPES["queues"]
RETURNS: dict[str, str] = _TYPES["returns"]
CONSTANTS: dict[str, int] = _TYPES["constants"]
HANDLES = frozenset[str](_TYPES["names"]["handles"])
UNIONS = frozenset[str](_TYPES["names"]["unions"])
WIDE_FLAGS = frozenset[str](_TYPES["names"]["wideFlags"])
EXTENSIONS = frozenset[str](_TYPES["names"]["extensions"])
VENDORS = frozenset[str](_TYPES["names"]["vendors"])


class Member(NamedTuple):
    """A member of a structure, or a parameter of a command."""

    name: str
    type: str
    is_pointer: bool
    length: str | None  # of an array: the member that counts it, or its fixed size in digits
    is_output: bool


def canonical(name: str) -> str:
    """The name that a command or type has today: `vkCmdCopyImage2` for `vkCmdCopyImage2KHR`."""
    return ALIASES.get(name, name)


def is_defined(name: str) -> bool:
    return canonical(name) in _MEMBERS


def command_names() -> list[str]:
    return [name for name in (*_MEMBERS, *ALIASES) if name.startswith("vk")]


def _parse_member(text: str) -> Member:
    match = _MEMBER.fullmatch(text)
    assert match, text
    name, kind, pointer, length, output = match.groups()
    return Member(name, canonical(kind), bool(pointer), length, bool(output))


@cache
def members(owner: str) -> dict[str, Member]:
    return {member.name: member for member in map(_parse_member, _MEMBERS[canonical(owner)].split())}


@cache
def nested_types(owner: str) -> frozenset[str]:
    """A command or structure, and every type that it holds or that may extend it."""
    found, pending = {owner}, [owner]
    while pending:
        name = pending.pop()
        inner = {member.type for member in members(name).values()}.union(EXTENDED_BY.get(name, ())) - found
        found |= inner
        pending += inner & _MEMBERS.keys()
    return frozenset(found)


def members_of_structures_named(word: str, only: tuple[str, ...] | None = None) -> dict[str, Member]:
    """The members of all `VkPhysicalDevice…{word}…` structures as one flat set, or just those called `only`."""
    text = _member_text(word)
    if only is None:
        return {m.name: m for m in map(_parse_member, text.split()) if m.name not in ("sType", "pNext")}
    starts = {name: text.find(f" {name}:") + 1 for name in only}
    return {name: _parse_member(text[at : text.index(" ", at)]) for name, at in starts.items() if at}


@cache
def _member_text(word: str) -> str:
    owners = (name for name in _MEMBERS if name.startswith("VkPhysicalDevice") and word in name)
    return f" {' '.join(_MEMBERS[owner] for owner in owners)} "


def parse_version(text: str) -> tuple[int, ...]:
    return tuple(int(part) for part in re.findall(r"\d{1,9}", text))


def is_newer(version: str) -> bool:
    return parse_version(version) > parse_version(VERSION)
