"""Follow the bytes of memory, for the rules about indirect records and depth values."""

from typing import NamedTuple, Self

from vkcheck.calls import Call, CaptureStart, MissingFact
from vkcheck.execution.effects import Barrier, Bind, BufferWrite, Destroy, HostWrite, ShaderWork, UnknownWork
from vkcheck.execution.memory.memory_bytes import EXTERNAL, MOST_COPIED_RUNS, WRITTEN_BY_DEVICE, MemoryBytes
from vkcheck.execution.memory.write_order import DeviceWrites, WriteOrder
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import NEVER_SUBMITTED, Handlers, Tracker
from vkcheck.results import Step
from vkcheck.state.objects import LOST_BINDING, Buffer, Image, Memory
from vkcheck.state.range_map import Frozen
from vkcheck.state.world import World
from vkcheck.subjects.contents import ByteRun, Bytes, KnownBytes
from vkcheck.subjects.transfers.ranges import BufferRange, ByteRange
from vkcheck.vulkan.constants import Stage

__all__ = ["NEEDS_BINARIES", "WRITTEN_BY_DEVICE", "ContentsTracker"]

NEEDS_BINARIES = MissingFact(
    "the memory contents: check the .gfxr, or use `gfxrecon-convert --include-binaries`", Step.BINARY
)
_SHARED_WITH_IMAGE = MissingFact("the contents of memory that an image may share")
_IN_GROUP = MissingFact("the contents that memory has on each device of a group")
_UNORDERED = MissingFact("a known order between the writes to this memory and the command that reads it")


def _why_unknown(start: CaptureStart) -> MissingFact:
    if not start.is_recording:
        return MissingFact("the buffer's `contents`", Step.DECLARE)
    if start.shows_host_writes:
        return MissingFact("the memory contents: no write of these bytes was recorded", Step.BINARY)
    return MissingFact("the memory contents, which api_dump does not record", Step.BINARY)


def _may_lie_anywhere(buffer: Buffer) -> bool:
    return buffer.is_binding_lost and buffer.memory is None


def _surroundings(memory: Memory) -> object:
    """Changes when the memory is mapped or unmapped, and when a resource is bound to it or destroyed."""
    bound = [(len(resources), next(reversed(resources), None)) for resources in (memory.buffers, memory.images)]
    return memory.mapped_offset is None, bound


class _Before(NamedTuple):
    contents: dict[Memory, Frozen[Bytes]]
    bindings: object
    order: object


class _After(NamedTuple):
    contents: dict[Memory, Frozen[Bytes]]
    writes: DeviceWrites


class ContentsTracker(Tracker):
    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self.unknown = NEVER_SUBMITTED if is_never_submitted else _why_unknown(world.start)
        self._bytes = MemoryBytes()
        self._order = WriteOrder()
        self._dumped_beside_shaders: set[Memory] = set()
        self._marks: dict[Recording, int] = {}  # where each that runs now began, if that run is to be remembered

    def handlers(self) -> Handlers:
        return {
            BufferWrite: self._write_buffers,
            HostWrite: self._write_from_host,
            ShaderWork: self._run_shaders,
            Barrier: self._barrier,
            Bind: self._bind,
            Destroy: self._destroy,
            UnknownWork: self._unknown_work,
        }

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial.unknown, trial._bytes, trial._order = self.unknown, self._bytes.copy(), self._order.copy()
        trial._dumped_beside_shaders = self._dumped_beside_shaders.copy()
        return trial

    def begin_batch(self, batch: Batch) -> None:
        self._order.begin_batch(batch)
        if self._dumped_beside_shaders:
            self._bytes.lose_to_shaders(self._dumped_beside_shaders)
            self._dumped_beside_shaders.clear()
        if batch.waits:
            self._bytes.lose_external()

    def end_batch(self, batch: Batch) -> None:
        self._order.end_batch(batch)
        self._bytes.lose_external()

    def runs(self, buffer: Buffer, start: int, end: int) -> list[ByteRun]:
        found = []
        for first, last, memory, offset in buffer.memory_ranges(start, end):
            if memory is None or memory not in self._bytes.by_memory:
                found.append(ByteRun(first, last, self.unknown))
            elif doubt := self._why_in_doubt(buffer, memory, offset, offset + last - first):
                found.append(ByteRun(first, last, doubt))
            else:
                shift = first - offset
                for low, high, value in self._bytes.by_memory[memory].runs(offset, offset + last - first):
                    moved = value.moved(shift) if isinstance(value, KnownBytes) else value or self.unknown
                    found.append(ByteRun(low + shift, high + shift, moved))
        return found

    def _why_in_doubt(self, buffer: Buffer, memory: Memory, start: int, end: int) -> MissingFact | None:
        """Why a command that runs now may find other bytes than those last written."""
        if _may_lie_anywhere(buffer):
            return LOST_BINDING
        if memory.may_hold_image(start, end):  # rendering may change those at any time
            return _SHARED_WITH_IMAGE
        if memory.device and (memory.device.group_size or 1) > 1:  # device masks are not followed
            return _IN_GROUP
        order = self._order
        if self.world.start.is_recording and order.may_miss_host_write(memory):
            return _UNORDERED
        return _UNORDERED if order.racing and order.is_racing(buffer, memory, start, end) else None

    def _write(self, buffer: Buffer, start: int, end: int, value: Bytes) -> None:
        order = self._order
        for first, last, memory, offset in buffer.memory_ranges(start, end):
            if memory:
                stop, stored = offset + last - first, value
                if isinstance(value, KnownBytes):
                    is_racing = order.racing and order.is_racing(buffer, memory, offset, stop)
                    stored = _UNORDERED if is_racing else value.moved(offset - first)
                order.current.ranges.setdefault(memory, []).append((offset, stop))
                self._bytes.store(memory, offset, stop, stored)

    def _copy(self, source: ByteRange, target: Buffer, to: int, call: Call) -> None:
        buffer, start = source.holder() or (None, 0)
        size, runs = source.size, []
        if buffer and (buffer.pages or buffer.memory in self._bytes.by_memory) and start + size <= buffer.size:
            runs = self.runs(buffer, start, start + size)
        if not 0 < len(runs) <= MOST_COPIED_RUNS:
            self._write(target, to, to + size, None)
            return
        for first, last, value in runs:
            moved: Bytes = value.moved(to - start, call) if isinstance(value, KnownBytes) else value
            self._write(target, first + to - start, last + to - start, None if moved is self.unknown else moved)

    def _write_buffers(self, write: BufferWrite) -> None:
        data = write.data
        for index, target in enumerate(write.ranges):
            if not (holder := target.holder()):
                self._write_outside_known_buffers(target)
                continue
            buffer, start = holder
            if buffer.is_binding_lost and _may_lie_anywhere(buffer):
                self._write_anywhere()
            elif write.copied_from:
                self._copy(write.copied_from[index], buffer, start, write.command.call)
            else:
                end = start + target.size if target.footprint else buffer.size
                self._write(buffer, start, end, data.moved(start) if isinstance(data, KnownBytes) else data)

    def _write_outside_known_buffers(self, target: ByteRange) -> None:
        """An invalid handle or address has its own rule. One that the capture does not explain may be an alias."""
        if isinstance(target, BufferRange):
            if isinstance(target.buffer.why_unusable, MissingFact):
                self._write_anywhere()
        elif target.objects() or isinstance(target.setting.why_unusable, MissingFact):
            self._run_shaders()  # which reach every buffer that has an address

    def _write_anywhere(self) -> None:
        self._order.current.has_unknown_target = True
        self._bytes.lose_all()

    def _write_from_host(self, write: HostWrite) -> None:
        memory, start, end = write.memory, write.start, write.end
        if write.data is NEEDS_BINARIES:
            self.unknown = NEEDS_BINARIES
        is_external = memory.is_external and self.world.start.is_recording
        self._bytes.store(memory, start, end, EXTERNAL if is_external else write.data)
        # A page may hold stale bytes, where the device was still writing when the host touched it.
        for writes in self._order.since_last_dump() if write.is_page_dump and type(write.data) is KnownBytes else ():
            if writes.has_shader_work:
                self._dumped_beside_shaders.add(memory)
            for low, high in writes.within(memory, start, end):
                self._bytes.store(memory, low, high, _UNORDERED)

    def _run_shaders(self, _: object = None) -> None:
        self._order.current.has_shader_work = True
        self._bytes.lose_to_shaders()

    def _barrier(self, barrier: Barrier) -> None:
        if barrier.events:
            self._order.current.waits_for_event = True
            self._bytes.lose_external()
            if any(dependency.src_stages & Stage.HOST for dependency in barrier.dependencies):
                self._order.wait_for_host()
        for buffer in barrier.external_buffers:
            self._write(buffer, 0, buffer.size, EXTERNAL)

    def _bind(self, bind: Bind) -> None:
        if bind.memory in self._bytes.by_memory:
            self._bytes.expose(bind.memory)

    def _destroy(self, destroy: Destroy) -> None:
        target = destroy.target
        if isinstance(target, Memory):
            self._bytes.free(target)
        elif isinstance(target, Image):
            for memory, start, end in target.memory_extents():
                self._bytes.store(memory, start, end, None)

    def _unknown_work(self, work: UnknownWork) -> None:
        if work.may_write:
            self._write_anywhere()

    def _reach(self, recording: Recording) -> tuple[list[Buffer], set[Memory], bool]:
        """Its buffers, their memory, and whether it may reach other memory through addresses or sparse pages."""
        summary = recording.summary()
        buffers = [each for each in summary.first_uses if isinstance(each, Buffer)]
        memories = {buffer.memory for buffer in buffers if buffer.memory}
        if summary.has_deferred or any(buffer.pages for buffer in buffers):
            return buffers, memories.union(self._bytes.by_memory), True
        return buffers, memories, False

    def _frozen(self, memories: set[Memory]) -> dict[Memory, Frozen[Bytes]]:
        known = self._bytes.by_memory
        return {memory: known[memory].frozen() for memory in memories if memory in known}

    def state_before(self, recording: Recording) -> _Before:
        self._marks[recording] = self._order.mark()
        buffers, memories, reaches_any = self._reach(recording)
        bindings = (
            self.world.bindings_version if reaches_any else None,
            [buffer for buffer in buffers if buffer.is_binding_lost],
            {memory: _surroundings(memory) for memory in memories},
        )
        racing = self._order.racing
        order = (
            self._order.was_held_back,
            self._order.is_ahead_of_host,
            any(writes.has_shader_work for writes in racing),
            {each for each in racing if reaches_any or each.has_unknown_target or not memories.isdisjoint(each.ranges)},
        )
        return _Before(self._frozen(memories), bindings, order)

    def state_after(self, recording: Recording) -> _After:
        _, memories, _ = self._reach(recording)
        return _After(self._frozen(memories), self._order.writes_since(self._marks.pop(recording)))

    def repeat(self, recording: Recording, state_after: _After) -> None:
        del self._marks[recording]
        contents, writes = state_after
        self._order.add(writes)
        if writes.has_unknown_target:
            self._bytes.lose_all()
        elif writes.has_shader_work:
            self._bytes.lose_to_shaders()
        if writes.waits_for_event:
            self._bytes.lose_external()
        for memory, frozen in contents.items():
            self._bytes.restore(memory, frozen)
