"""Build a reader for each command and structure from the registry's tables.

A reader is compiled when it is first needed. It takes each run of fixed-size members, nested structures included, with
one `struct` call. Its source is made of the registry's names alone, never of anything in a capture.

`is_older` selects the encodings that GFXReconstruct has since changed without a new format version.
"""

import struct
from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cache, partial
from typing import Any

from vkcheck.readers.gfxr import encodings, pointers
from vkcheck.readers.gfxr.faults import UnknownStructure
from vkcheck.readers.gfxr.pointers import Budget, ManyReader, Reader
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import structures_by_type
from vkcheck.vulkan.models.base import VkExtent3D, VkImageSubresourceLayers, VkOffset3D
from vkcheck.vulkan.models.descriptors import VkDescriptorBufferInfo, VkDescriptorImageInfo
from vkcheck.vulkan.models.transfer import VkBufferCopy, VkBufferImageCopy
from vkcheck.vulkan.registry import Member

# These have nothing but numbers, which cannot be out of range here. Building them at once saves a third of the reading.
_LEAVES: dict[str, Any] = {
    leaf.__name__: leaf
    for leaf in (
        VkBufferCopy,
        VkBufferImageCopy,
        VkDescriptorBufferInfo,
        VkDescriptorImageInfo,
        VkExtent3D,
        VkImageSubresourceLayers,
        VkOffset3D,
    )
}
_S_TYPE = struct.Struct("<i").unpack_from


class _Compiler:
    def __init__(self, owner: str, members: Sequence[Member], is_older: bool, *, is_leaf: bool = False) -> None:
        self._is_older = is_older
        self._is_leaf = is_leaf
        self._statements: list[str] = []
        self._globals: dict[str, Any] = {"spend": pointers.spend, "end_of": pointers.end_of}
        self._run: dict[str, str] = {}  # the variables that the next `struct` call sets, with their codes
        self._values = 0
        self._expression = self._structure(owner, members)

    def _variable(self) -> str:
        self._values += 1
        return f"v{self._values}"

    def _global(self, value: object) -> str:
        name = f"g{len(self._globals)}"
        self._globals[name] = value
        return name

    def _number(self, code: str) -> str:
        variable = self._variable()
        self._run[variable] = code
        return variable

    def _take_run(self) -> tuple[str, struct.Struct]:
        run, self._run = self._run, {}
        return "".join(f"{variable}," for variable in run), struct.Struct("<" + "".join(run.values()))

    def _end_run(self) -> None:
        if self._run:
            targets, layout = self._take_run()
            self._statements.append(f"{targets} = {self._global(layout.unpack_from)}(data, at); at += {layout.size}")

    def _read_by(self, reader: Reader) -> str:
        self._end_run()
        variable = self._variable()
        self._statements.append(f"{variable}, at = {self._global(reader)}(data, at, budget)")
        return variable

    def _read_unless_null(self, reader: Reader) -> str:
        """Most chains and many arrays are null, which takes no call to find out."""
        self._end_run()
        variable = self._variable()
        null = f"data[at:at + 4] in {self._global(pointers.NULL_PREFIXES)}"
        self._statements.append(
            f"{variable}, at = (None, at + 4) if {null} else {self._global(reader)}(data, at, budget)"
        )
        return variable

    def _structure(self, owner: str, members: Sequence[Member]) -> str:
        values = {member.name: self._member(owner, member) for member in members}
        if self._is_leaf and (leaf := _LEAVES.get(owner)):
            return f"{self._global(leaf)}({', '.join(values[each.name] for each in fields(leaf))})"
        return "{" + ", ".join(f"{name!r}: {value}" for name, value in values.items()) + "}"

    def _member(self, owner: str, member: Member) -> str:
        kind, is_older = member.type, self._is_older
        if member.name == "pNext":
            return self._read_unless_null(partial(_read_chain, is_older))
        if reader := encodings.special_reader(owner, member, is_older):
            return self._read_by(reader)
        if encodings.is_bare_address(member):
            return self._number("Q")
        if kind == "void":
            return self._read_by(pointers.read_data)
        if member.length:
            return self._read_unless_null(pointers.array_of(_elements(kind, is_older)))
        if member.is_pointer:
            unwritten = 0 if kind in registry.HANDLES else None
            return self._read_unless_null(pointers.pointer_to(_elements(kind, is_older), unwritten))
        if code := encodings.code_of(kind):
            return self._number(code) + (" != 0" if kind == "VkBool32" else "")
        if encodings.is_structure(kind):
            return self._structure(kind, encodings.stored_members(kind, is_older))
        return self._read_by(encodings.TYPE_READERS.get(kind, encodings.read_unknown))

    def _compile(self, parameters: str, *statements: str) -> Any:
        exec("\n ".join((f"def read({parameters}):", *statements)), self._globals)
        return self._globals["read"]

    def one(self) -> Reader:
        self._end_run()
        reader: Reader = self._compile("data, at, budget", *self._statements, f"return {self._expression}, at")
        return reader

    def many(self) -> ManyReader:
        if self._statements:
            return pointers.each(self.one(), self._values)
        targets, layout = self._take_run()
        reader: ManyReader = self._compile(
            "data, at, budget, count",
            f"spend(budget, count * {self._values})",
            f"end = end_of(data, at, count * {layout.size})",
            f"return [{self._expression} for {targets} in {self._global(layout.iter_unpack)}(data[at:end])], end",
        )
        return reader


def _when_needed(build: Callable[[], ManyReader]) -> ManyReader:
    """Most pointers are always null, and a structure may point to its own type."""
    built: ManyReader | None = None

    def read(data: bytes, at: int, budget: Budget, count: int) -> tuple[Any, int]:
        nonlocal built
        built = built or build()
        return built(data, at, budget, count)

    return read


@cache
def _elements(kind: str, is_older: bool) -> ManyReader:
    if code := encodings.code_of(kind):
        return pointers.numbers(code)
    if reader := encodings.TYPE_READERS.get(kind):
        return pointers.each(reader, 16)
    if encodings.is_structure(kind):
        members, is_leaf = partial(encodings.stored_members, kind, is_older), kind in _LEAVES
        return _when_needed(lambda: _Compiler(kind, members(), is_older, is_leaf=is_leaf).many())
    return encodings.read_unknown


@cache
def _rest_of_link(name: str, is_older: bool) -> Reader:
    return _Compiler(name, encodings.stored_members(name, is_older)[2:], is_older).one()


def _read_chain(is_older: bool, data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
    """Each link is stored inside the one before, so all their types come first, and then their members, last first."""
    _, count, at = pointers.read_prefix(data, at)
    if not count:
        return None, at
    links = []
    while count:
        (s_type,) = _S_TYPE(data, at)
        name = structures_by_type().get(s_type)
        if name is None or not encodings.is_structure(name):
            raise UnknownStructure
        pointers.spend(budget, 8 + len(registry.members(name)))
        links.append((s_type, name))
        _, count, at = pointers.read_prefix(data, at + 4)
    chain = None
    for s_type, name in reversed(links):
        members, at = _rest_of_link(name, is_older)(data, at, budget)
        chain = {"sType": s_type, "pNext": chain, **members}
    return chain, at


@cache
def parameters_reader(command: str, count: int, is_older: bool) -> Reader:
    """Reads the first `count` parameters of a command."""
    return _Compiler(command, list(registry.members(command).values())[:count], is_older).one()
