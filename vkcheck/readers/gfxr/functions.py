"""Turn the blocks of Vulkan calls into calls, and tell the block loop which of them it may step over."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from vkcheck.calls import Call, Gap, KnownCommand, Source
from vkcheck.readers.decoded_calls import DecodedCalls
from vkcheck.readers.gfxr.commands import VULKAN_FAMILY, CommandDecoder, command_names, leading_handles
from vkcheck.readers.gfxr.faults import Corrupt, UnknownStructure
from vkcheck.readers.gfxr.known_commands import KnownCommandFinder
from vkcheck.readers.gfxr.layout import CALL_ID_SHIFT, COMPRESSED, U64
from vkcheck.readers.gfxr.strides import SkippedCalls
from vkcheck.readers.recorded import CallBuilder
from vkcheck.readers.recorder import is_spoilt_by_dropped_structure
from vkcheck.vulkan import registry
from vkcheck.vulkan.models import model_of
from vkcheck.vulkan.models.meta import ShaderWork

# A block has its size, its key, the thread and the parameters. If those are compressed, their full size comes first.
_THREAD_START, THREAD_END, _SIZE_END = 16, 24, 32
_REMEMBERED_BYTES = 3 << 20  # their models take some twenty times as much
SHORTEST_RUN = 4  # of known commands, after which it pays to look for more
_SAMPLED = 8  # so many of a run tell which commands repeat
_SOME_BUFFER = -1  # stands for open command buffers that we have lost count of
_MOST_OPEN_BUFFERS = 4096
_OPENS = {"vkBeginCommandBuffer": True, "vkEndCommandBuffer": False}

Expand = Callable[[bytes, int], bytes]
# With the arguments, the result, the thread, and whether it can be part of a run of known commands.
_Decoded = tuple[CommandDecoder, Any, object, bytes, bool]


def _parameters(key: int, block: bytes, expand: Expand) -> bytes:
    if not key & COMPRESSED:
        if len(block) >= THREAD_END:
            return block[THREAD_END:]
    elif len(block) >= _SIZE_END:
        return expand(block[_SIZE_END:], U64.unpack_from(block, THREAD_END)[0])
    raise Corrupt("its block is too short for a call")


def _is_unknown(key: int) -> bool:
    """Whether it is a call of Vulkan, and not of another API, that our tables lack."""
    call_id = key >> CALL_ID_SHIFT
    return call_id >> 16 == VULKAN_FAMILY and not registry.is_defined(command_names().get(call_id, ""))


class FunctionBlocks:
    """Blocks with a key in `skipped` need no look.

    Unless draws are followed, more of them change nothing in a command buffer that has had one since the last call that
    was passed on. Once every open command buffer has, the keys of draws and dispatches are in `skipped` too.
    """

    def __init__(self, source: Source, build: CallBuilder, *, follows_draws: bool) -> None:
        self._source = source
        self._build = build
        self._follows_draws = follows_draws
        self._nothing, self._unneeded, self._unneeded_or_work = SkippedCalls(), SkippedCalls(), SkippedCalls()
        self.skipped = self._unneeded
        self._decoders: dict[int, CommandDecoder] = {}
        self._decoded = DecodedCalls[_Decoded](_REMEMBERED_BYTES)
        self._finder = KnownCommandFinder(self._decoded.commands)
        self.known_in_a_row = 0  # commands that `read` has just found to be decoded before
        self.decoded_bytes = 0  # of parameters, since its user last set this to 0
        self._open: set[int] = set()
        self._worked: set[int] = set()
        self._dropping: set[int] = set()  # the threads whose next call lacks a structure

    def note_other_call(self) -> None:
        self.known_in_a_row = 0
        self._worked.clear()
        self.skipped = self._nothing if self._dropping else self._unneeded

    def note_dropped_structure(self, thread: int) -> None:
        self._dropping.add(thread)
        self.note_other_call()

    def is_needed(self, key: int) -> bool:
        return bool(self._decoders.get(key) or self._learn(key)) or _is_unknown(key)

    def read(self, key: int, block: bytes, index: int, expand: Expand) -> Call | None:
        if not self._dropping and (known := self._decoded.find(block)):
            decoder, args, result, thread, is_command = known
            self.known_in_a_row = self.known_in_a_row + 1 if is_command else 0
        elif type(new := self._decode(key, block, index, expand)) is tuple:
            decoder, args, result, thread, _ = new
        else:
            return new  # type: ignore[return-value]
        name = decoder.name
        if decoder.is_work:
            if not self._is_new_work(args.commandBuffer):
                return None
        elif self._worked:
            self.note_other_call()
        if name in _OPENS:
            self._note_opening(args.commandBuffer, is_open=_OPENS[name])
        return Call(name, index, args, result, self._source, 1, None, None, False, (), thread)  # keywords are slow

    def _decode(self, key: int, block: bytes, index: int, expand: Expand) -> _Decoded | Call | None:
        """A call, or None, is all that there is to say about a block that is not decoded."""
        self.known_in_a_row = 0
        decoder = self._decoders.get(key) or self._learn(key)
        is_incomplete = self._dropping and self._lacks_a_structure(block)
        if decoder is None:
            return self._unknown(key, block, expand) if _is_unknown(key) else None
        name, parameters = decoder.name, b""
        try:
            parameters = _parameters(key, block, expand)
            self.decoded_bytes += len(parameters)
            if is_incomplete and is_spoilt_by_dropped_structure(name):
                raise UnknownStructure
            if decoder.is_work and int.from_bytes(parameters[: U64.size], "little") in self._worked:
                return None
            values, result = decoder.decode(parameters)
            args = decoder.validate(values)
        except UnknownStructure:
            return self._gap(name, parameters)
        except Corrupt as cause:
            return self.refuse(key, index, cause)
        except ValidationError:
            self.note_other_call()
            return next(self._build.validated(decoder.model, name, index, values, result, 1), None)
        thread, is_command = (
            block[_THREAD_START:THREAD_END],
            decoder.is_command and result is None and self._follows_draws,
        )
        decoded = decoder, args, result, thread, is_command
        if self._decoded.keep(name, block, decoded, len(block) + len(parameters)) and is_command:
            self._decoded.commands[block] = KnownCommand(name, args, thread)
        return decoded

    def known_commands(self, data: bytes, at: int, index: int, stop: int) -> tuple[Call | None, int, int]:
        """The commands from `at` on that were decoded before, with the position and the index that follow them."""
        found, at, index = self._finder.find(data, at, index, stop, self.skipped.keys)
        self._decoded.note_repeats(found.commands[:_SAMPLED])
        return Call("", index, found, None, self._source, 1) if found.commands else None, at, index

    def refuse(self, key: int, index: int, cause: Corrupt) -> Call:
        if key not in self._decoders:
            return self._unknown(key, b"", lambda data, size: data)
        name = self._decoders[key].name
        self._build.error(f"{name} (call {index}) is malformed: {cause}", 1)
        return self._gap(name, b"")

    def _learn(self, key: int) -> CommandDecoder | None:
        name = command_names().get(key >> CALL_ID_SHIFT)
        model = model_of(name, follows_draws=self._follows_draws) if name else None
        if model is ShaderWork or (name and model is None and registry.is_defined(name)):
            self._unneeded_or_work.keys.add(key)
            if model is None:
                self._unneeded.keys.add(key)
        if name and model:
            self._decoders[key] = CommandDecoder(name, model)
        return self._decoders.get(key)

    def _lacks_a_structure(self, block: bytes) -> bool:
        thread = int.from_bytes(block[_THREAD_START:THREAD_END], "little")
        if thread not in self._dropping:
            return False
        self._dropping.remove(thread)
        self.note_other_call()
        return True

    def _is_new_work(self, buffer: int) -> bool:
        if self._follows_draws:
            return True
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

    def _unknown(self, key: int, block: bytes, expand: Expand) -> Call:
        """Every call starts with a handle. If that is an open command buffer, the call is a command."""
        self.note_other_call()
        first = 0
        with suppress(Corrupt):
            first = int.from_bytes(_parameters(key, block, expand)[: U64.size], "little")
        prefix = "vkCmd" if first in self._open or (not first and self._open) else "vk"
        name = command_names().get(key >> CALL_ID_SHIFT, f"{prefix}Unknown{key >> CALL_ID_SHIFT:#x}")
        return self._build.unknown(name, {"commandBuffer": [first]} if first else {}, 1)

    def _gap(self, name: str, parameters: bytes) -> Call:
        self.note_other_call()
        if name == "vkBeginCommandBuffer":
            self._open.add(_SOME_BUFFER)
        return self._build.fact(Gap(name, leading_handles(name, parameters)), 1)
