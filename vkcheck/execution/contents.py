"""Follow the bytes of memory, for the rules about indirect records and depth values."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from vkcheck.calls import Call, CaptureStart, MissingFact
from vkcheck.execution.batches import Batch
from vkcheck.execution.effects import Barrier, Bind, BufferWrite, Destroy, HostWrite, ShaderWork, UnknownWork
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NEVER_SUBMITTED, Handlers, Tracker
from vkcheck.execution.write_order import DeviceWrites, WriteOrder
from vkcheck.state.objects import Buffer, Image, Memory
from vkcheck.state.range_map import END, Frozen, RangeMap
from vkcheck.state.world import World
from vkcheck.subjects.contents import ByteRun, Bytes, KnownBytes
from vkcheck.subjects.ranges import ByteRange

WRITTEN_BY_DEVICE = MissingFact("memory contents that a shader or an image readback may have written")
NEEDS_BINARIES = MissingFact("the memory contents: convert with `gfxrecon-convert --include-binaries`")
_SHARED_WITH_IMAGE = MissingFact("the contents of memory that an image may share")
_UNORDERED = MissingFact("a known order between the writes to this memory and the command that reads it")
_EXTERNAL = MissingFact("the contents of memory that another API or process may write")

_MOST_RUNS = 250_000  # copies that double a pattern could otherwise split memory without end


def _why_unknown(start: CaptureStart) -> MissingFact:
    if not start.is_recording:
        return MissingFact("the buffer's `contents`")
    if start.shows_host_writes:
        return MissingFact("the memory contents: no write of these bytes was recorded")
    return MissingFact("the memory contents, which api_dump does not record")


class _State(NamedTuple):
    bindings_version: int
    order: object  # equal only if nothing is in doubt
    contents: dict[Memory, Frozen[Bytes]]


class ContentsTracker(Tracker):
    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self.unknown = NEVER_SUBMITTED if is_never_submitted else _why_unknown(world.start)
        self._contents: dict[Memory, RangeMap[Bytes]] = {}  # only of memory in which some byte is or was known
        self._shared: set[Memory] = set()  # in a trial: those whose contents are still the real ones
        self._written_since_shader: dict[Memory, None] = {}
        self._order = WriteOrder()
        self._external: set[Memory] = set()
        self._dumped_beside_shaders: set[Memory] = set()
        self._may_miss_host_writes = False

    def handlers(self) -> Handlers:
        return {
            BufferWrite: self._write_buffers,
            HostWrite: self._write_from_host,
            ShaderWork: self._run_shaders,
            Barrier: self._barrier,
            Bind: self._bind,
            Destroy: self._destroy,
            UnknownWork: self._lose,
        }

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial.unknown, trial._contents, trial._shared = self.unknown, self._contents.copy(), set(self._contents)
        trial._written_since_shader = self._written_since_shader.copy()
        trial._order.recent, trial._order.racing = self._order.recent.copy(), self._order.racing
        trial._dumped_beside_shaders = self._dumped_beside_shaders.copy()
        return trial

    def begin_batch(self, batch: Batch) -> None:
        self._order.begin_batch(batch)
        # What the host writes before it lets a batch go on is logged only at the next submit.
        self._may_miss_host_writes = batch.was_held_back and self.world.start.is_recording
        self._lose_to_shaders(self._dumped_beside_shaders)
        self._dumped_beside_shaders.clear()

    def end_batch(self, batch: Batch) -> None:
        self._order.end_batch(batch)
        self._lose_external()

    def runs(self, buffer: Buffer, start: int, end: int) -> list[ByteRun]:
        found = []
        for first, last, memory, offset in buffer.memory_ranges(start, end):
            if memory is None or memory not in self._contents:
                found.append(ByteRun(first, last, self.unknown))
            elif memory.may_hold_image(offset, offset + last - first):  # rendering may change those at any time
                found.append(ByteRun(first, last, _SHARED_WITH_IMAGE))
            elif self._is_unordered(buffer, memory, offset, offset + last - first):
                found.append(ByteRun(first, last, _UNORDERED))
            else:
                shift = first - offset
                for low, high, value in self._contents[memory].runs(offset, offset + last - first):
                    moved = value.moved(shift) if isinstance(value, KnownBytes) else value or self.unknown
                    found.append(ByteRun(low + shift, high + shift, moved))
        return found

    def _is_unordered(self, buffer: Buffer, memory: Memory, start: int, end: int) -> bool:
        if self._may_miss_host_writes and memory.mapped_offset is not None:
            return True
        return any(writes.may_reach(buffer, memory, start, end) for writes in self._order.racing)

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
            if memory.is_external:
                self._external.add(memory)
        elif memory not in self._contents:
            return
        contents = self._own(memory)
        if len(contents.starts) > _MOST_RUNS:
            contents.assign(0, END, None)
        contents.assign(start, end, value)

    def _write(self, buffer: Buffer, start: int, end: int, value: Bytes) -> None:
        for first, last, memory, offset in buffer.memory_ranges(start, end):
            if memory:
                self._order.current.ranges.setdefault(memory, []).append((offset, offset + last - first))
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
        memory = write.memory
        self._store(
            memory, write.start, write.end, _EXTERNAL if write.is_page_dump and memory.is_external else write.data
        )
        # A page may hold stale bytes, where the device was still writing when the host touched it.
        for writes in self._order.recent.values() if write.is_page_dump else ():
            if writes.has_shader_work:
                self._dumped_beside_shaders.add(memory)
            for start, end in writes.ranges.get(memory, ()):
                if start < write.end and write.start < end:
                    self._store(memory, max(start, write.start), min(end, write.end), _UNORDERED)

    def _run_shaders(self, _: object = None) -> None:
        self._order.current.has_shader_work = True
        if self._written_since_shader:
            written, self._written_since_shader = self._written_since_shader, {}
            self._lose_to_shaders(written)

    def _lose_to_shaders(self, memories: Iterable[Memory]) -> None:
        for memory in memories:
            for buffer in memory.buffers:
                for first, last, behind, offset in (
                    buffer.memory_ranges(0, buffer.size) if buffer.is_shader_writable else ()
                ):
                    if behind is memory:
                        self._store(memory, offset, offset + last - first, WRITTEN_BY_DEVICE)

    def _lose_external(self) -> None:
        while self._external:
            self._store(self._external.pop(), 0, END, _EXTERNAL)

    def _barrier(self, barrier: Barrier) -> None:
        if barrier.events:
            self._may_miss_host_writes = self.world.start.is_recording
        for buffer in barrier.external_buffers:
            self._write(buffer, 0, buffer.size, _EXTERNAL)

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
        order = object() if self._order.racing and contents else self._may_miss_host_writes
        return _State(self.world.bindings_version if recording.summary().has_deferred else 0, order, contents)

    def state_after(self, recording: Recording) -> tuple[_State, DeviceWrites]:
        return self.state_before(recording), self._order.current.as_hull()

    def repeat(self, recording: Recording, state_after: tuple[_State, DeviceWrites]) -> None:
        state, writes = state_after
        if recording.summary().has_shader_work:
            self._run_shaders()
        self._order.current.add(writes)
        for memory, frozen in state.contents.items():
            self._own(memory).restore(frozen)
            self._written_since_shader[memory] = None
            if memory.is_external:
                self._external.add(memory)
