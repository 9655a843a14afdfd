"""Turn the blocks of Vulkan calls into calls, and tell the block loop which of them it may step over."""

import struct
from collections.abc import Callable, Set
from typing import Any

from pydantic import ValidationError

from vkcheck.calls import Call, Gap, Source
from vkcheck.readers.gfxr.commands import CommandDecoder, command_names, leading_handles
from vkcheck.readers.gfxr.faults import Corrupt, UnknownStructure
from vkcheck.readers.recorded import LONGEST_REMEMBERED, REMEMBERED_CALLS, CallBuilder
from vkcheck.readers.recorder import is_spoilt_by_dropped_structure
from vkcheck.vulkan import registry
from vkcheck.vulkan.models import model_of
from vkcheck.vulkan.models.meta import ShaderWork

COMPRESSED = 1 << 31
_THREAD_END, _SIZE_END = 8, 16  # in a block's body after the call id
_U64 = struct.Struct("<Q").unpack_from
_SOME_BUFFER = -1  # stands for open command buffers that we have lost count of
_MOST_OPEN_BUFFERS = 4096

Expand = Callable[[bytes, int], bytes]


class FunctionBlocks:
    """A block's `key` is its kind, with the call id in the upper half. Blocks with a key in `skipped` need no look.

    More shader work changes nothing in a command buffer that has had some since the last call that was passed on.
    Once every open command buffer has, the keys of draws and dispatches are in `skipped` too.
    """

    def __init__(self, source: Source, build: CallBuilder) -> None:
        self._source = source
        self._build = build
        self._unneeded: set[int] = set()
        self._unneeded_or_work: set[int] = set()
        self.skipped: Set[int] = self._unneeded
        self._decoders: dict[int, CommandDecoder] = {}
        self._remembered: dict[tuple[int, bytes], tuple[Any, object]] = {}
        self._open: set[int] = set()
        self._worked: set[int] = set()
        self._dropping: set[int] = set()  # the threads whose next call lacks a structure

    def note_other_call(self) -> None:
        self._worked.clear()
        self.skipped = frozenset() if self._dropping else self._unneeded

    def note_dropped_structure(self, thread: int) -> None:
        self._dropping.add(thread)
        self.note_other_call()

    def is_needed(self, key: int) -> bool:
        return bool(self._decoders.get(key) or self._learn(key))

    def read(self, key: int, body: bytes, index: int, expand: Expand) -> Call | None:
        decoder = self._decoders.get(key) or self._learn(key)
        is_incomplete = bool(self._dropping) and self._lacks_a_structure(body)
        if decoder is None:
            name = command_names().get(key >> 32)
            return self._gap(name, b"") if name and not registry.is_defined(name) else None
        name, parameters = decoder.name, b""
        is_remembered = decoder.is_repeated and len(body) <= LONGEST_REMEMBERED
        if is_remembered and not is_incomplete and (known := self._remembered.get((key, body))):
            args, result = known
        else:
            try:
                if len(body) < (_SIZE_END if key & COMPRESSED else _THREAD_END):
                    raise Corrupt("its block is too short for a call")
                if key & COMPRESSED:
                    parameters = expand(body[_SIZE_END:], _U64(body, _THREAD_END)[0])
                else:
                    parameters = body[_THREAD_END:]
                if is_incomplete and is_spoilt_by_dropped_structure(name):
                    raise UnknownStructure
                values, result = decoder.decode(parameters)
                args = decoder.validate(values)
            except UnknownStructure:
                return self._gap(name, parameters)
            except Corrupt as cause:
                self._build.error(f"{name} (call {index}) is malformed: {cause}", 1)
                return self._gap(name, b"")
            except ValidationError:
                self.note_other_call()
                return next(self._build.validated(decoder.model, name, index, values, result, 1), None)
            if is_remembered and len(parameters) <= LONGEST_REMEMBERED:
                if len(self._remembered) >= REMEMBERED_CALLS:
                    self._remembered.clear()
                self._remembered[key, body] = args, result
        if decoder.model is ShaderWork:
            if not self._is_new_work(args.commandBuffer):
                return None
        elif self._worked:
            self.note_other_call()
        if name in ("vkBeginCommandBuffer", "vkEndCommandBuffer"):
            self._note_opening(args.commandBuffer, is_open=name == "vkBeginCommandBuffer")
        return Call(name, index, args, result, self._source, 1)

    def _learn(self, key: int) -> CommandDecoder | None:
        name = command_names().get(key >> 32)
        model = model_of(name) if name else None
        if model is ShaderWork or (name and model is None and registry.is_defined(name)):
            self._unneeded_or_work.add(key)
            if model is None:
                self._unneeded.add(key)
        if name and model:
            self._decoders[key] = CommandDecoder(name, model)
        return self._decoders.get(key)

    def _lacks_a_structure(self, body: bytes) -> bool:
        thread = int.from_bytes(body[:_THREAD_END], "little")
        if thread not in self._dropping:
            return False
        self._dropping.remove(thread)
        self.note_other_call()
        return True

    def _is_new_work(self, buffer: int) -> bool:
        if buffer in self._worked:
            return False
        self._note_opening(buffer, is_open=True)
        if len(self._worked) < _MOST_OPEN_BUFFERS:
            self._worked.add(buffer)
        if self._open <= self._worked and not self._dropping:
            self.skipped = self._unneeded_or_work
        return True

    def _note_opening(self, buffer: int, *, is_open: bool) -> None:
        if is_open:
            self._open.add(buffer if len(self._open) < _MOST_OPEN_BUFFERS else _SOME_BUFFER)
        else:
            self._open.discard(buffer)

    def _gap(self, name: str, parameters: bytes) -> Call:
        self.note_other_call()
        if name == "vkBeginCommandBuffer":
            self._open.add(_SOME_BUFFER)
        return self._build.fact(Gap(name, leading_handles(name, parameters)), 1)
