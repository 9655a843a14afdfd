"""Follow the bytes of memory, for the rules about indirect records and depth values."""

from typing import NamedTuple, Self

from vkcheck.calls import Call, CaptureStart, MissingFact
from vkcheck.execution.effects import Bind, BufferWrite, Destroy, HostWrite, ShaderWork, UnknownWork
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NEVER_SUBMITTED, Handlers, Tracker
from vkcheck.state.objects import Buffer, Image, Memory
from vkcheck.state.range_map import END, Frozen, RangeMap
from vkcheck.state.world import World
from vkcheck.subjects.contents import ByteRun, Bytes, KnownBytes
from vkcheck.subjects.ranges import ByteRange

WRITTEN_BY_DEVICE = MissingFact("memory contents that a shader or an image readback may have written")
NEEDS_BINARIES = MissingFact("the memory contents: convert with `gfxrecon-convert --include-binaries`")
_SHARED_WITH_IMAGE = MissingFact("the contents of memory that an image may share")

_MOST_RUNS = 250_000  # copies that double a pattern could otherwise split memory without end


def _why_unknown(start: CaptureStart) -> MissingFact:
    if not start.is_recording:
        return MissingFact("the buffer's `contents`")
    if start.shows_host_writes:
        return MissingFact("the memory contents: no write of these bytes was recorded")
    return MissingFact("the memory contents, which api_dump does not record")


class _State(NamedTuple):
    bindings_version: int
    contents: dict[Memory, Frozen[Bytes]]


class ContentsTracker(Tracker):
    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self.unknown = NEVER_SUBMITTED if is_never_submitted else _why_unknown(world.start)
        self._contents: dict[Memory, RangeMap[Bytes]] = {}  # only of memory in which some byte is or was known
        self._shared: set[Memory] = set()  # in a trial: those whose contents are still the real ones
        self._written_since_shader: dict[Memory, None] = {}

    def handlers(self) -> Handlers:
        return {
            BufferWrite: self._write_buffers,
            HostWrite: self._write_from_host,
            ShaderWork: self._run_shaders,
            Bind: self._bind,
            Destroy: self._destroy,
            UnknownWork: self._lose,
        }

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial.unknown, trial._contents, trial._shared = self.unknown, self._contents.copy(), set(self._contents)
        trial._written_since_shader = self._written_since_shader.copy()
        return trial

    def runs(self, buffer: Buffer, start: int, end: int) -> list[ByteRun]:
        found = []
        for first, last, memory, offset in buffer.memory_ranges(start, end):
            if memory is None or memory not in self._contents:
                found.append(ByteRun(first, last, self.unknown))
            elif memory.may_hold_image(offset, offset + last - first):  # rendering may change those at any time
                found.append(ByteRun(first, last, _SHARED_WITH_IMAGE))
            else:
                shift = first - offset
                for low, high, value in self._contents[memory].runs(offset, offset + last - first):
                    moved = value.moved(shift) if isinstance(value, KnownBytes) else value or self.unknown
                    found.append(ByteRun(low + shift, high + shift, moved))
        return found

    def _own(self, memory: Memory) -> RangeMap[Bytes]:
        if memory not in self._contents:
            self._contents[memory] = RangeMap(None)
        elif memory in self._shared:
            self._contents[memory] = self._contents[memory].copy()
        self._shared.discard(memory)
        return self._contents[memory]

    def _store(self, memory: Memory, start: int, end: int, value: Bytes) -> None:
        if isinstance(value, KnownBytes):
            self._written_since_shader[memory] = None
        elif memory not in self._contents:
            return
        contents = self._own(memory)
        if len(contents.starts) > _MOST_RUNS:
            contents.assign(0, END, None)
        contents.assign(start, end, value)

    def _write(self, buffer: Buffer, start: int, end: int, value: Bytes) -> None:
        for first, last, memory, offset in buffer.memory_ranges(start, end):
            if memory:
                moved = value.moved(offset - first) if isinstance(value, KnownBytes) else value
                self._store(memory, offset, offset + last - first, moved)

    def _copy(self, source: ByteRange, target: Buffer, to: int, call: Call) -> None:
        buffer, start = source.holder() or (None, 0)
        size, runs = source.size, []
        if buffer and (buffer.pages or buffer.memory in self._contents) and start + size <= buffer.size:
            runs = self.runs(buffer, start, start + size)
        if not 0 < len(runs) <= _MOST_RUNS // 2:
            self._write(target, to, to + size, None)
            return
        for first, last, value in runs:
            moved: Bytes = value.moved(to - start, call) if isinstance(value, KnownBytes) else value
            self._write(target, first + to - start, last + to - start, None if moved is self.unknown else moved)

    def _write_buffers(self, write: BufferWrite) -> None:
        data = write.data
        for index, target in enumerate(write.ranges):
            if not (holder := target.holder()):
                continue
            buffer, start = holder
            if write.copied_from:
                self._copy(write.copied_from[index], buffer, start, write.command.call)
            else:
                end = start + target.size if target.footprint else buffer.size
                self._write(buffer, start, end, data.moved(start) if isinstance(data, KnownBytes) else data)

    def _write_from_host(self, write: HostWrite) -> None:
        if write.data is NEEDS_BINARIES:
            self.unknown = NEEDS_BINARIES
        self._store(write.memory, write.start, write.end, write.data)

    def _run_shaders(self, _: object = None) -> None:
        written, self._written_since_shader = self._written_since_shader, {}
        for memory in written:
            for buffer in memory.buffers:
                if buffer.is_shader_writable:
                    self._write(buffer, 0, buffer.size, WRITTEN_BY_DEVICE)

    def _bind(self, bind: Bind) -> None:
        if bind.memory in self._contents:
            self._written_since_shader[bind.memory] = None

    def _destroy(self, destroy: Destroy) -> None:
        target = destroy.target
        if isinstance(target, Memory):
            self._contents.pop(target, None)
            self._written_since_shader.pop(target, None)
        elif isinstance(target, Image):
            for memory, start, end in target.memory_extents():
                self._store(memory, start, end, None)

    def _lose(self, work: UnknownWork) -> None:
        if work.may_write:
            self._contents, self._written_since_shader = {}, {}

    def _memories_of(self, recording: Recording) -> list[Memory]:
        summary = recording.summary()
        if summary.has_deferred or any(each.pages for each in summary.first_uses):
            return list(self._contents)
        memories = (each.memory for each in summary.first_uses if isinstance(each, Buffer))
        return [memory for memory in memories if memory and memory in self._contents]

    def state_before(self, recording: Recording) -> _State:
        contents = {memory: self._contents[memory].frozen() for memory in self._memories_of(recording)}
        return _State(self.world.bindings_version if recording.summary().has_deferred else 0, contents)

    def repeat(self, recording: Recording, state_after: _State) -> None:
        if recording.summary().has_shader_work:
            self._run_shaders()
        for memory, frozen in state_after.contents.items():
            self._own(memory).restore(frozen)
            self._written_since_shader[memory] = None
