"""Note all that happens to one object while its capture is checked."""

import re
from collections.abc import Iterable, Iterator

from vkcheck.calls import Call
from vkcheck.engine.life import words
from vkcheck.engine.life.entries import Entries, Entry, Kind
from vkcheck.engine.life.lookup import viewed_by
from vkcheck.execution import effects
from vkcheck.execution.effects import Barrier, BufferAccess, Dependency, ImageAccess, LayoutTransition
from vkcheck.execution.hazard.spaces import extents_of
from vkcheck.execution.queue.agents import Agent
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.tracker import Handlers
from vkcheck.results import Finding
from vkcheck.state.layouts import KnownLayout
from vkcheck.state.objects import Buffer, Image, Memory, Object, Spans
from vkcheck.state.range_map import END, RangeMap
from vkcheck.state.world import World
from vkcheck.subjects.commands import Subject
from vkcheck.subjects.hazard import Certainty, ShaderBinding
from vkcheck.vulkan.constants import LAYOUTS
from vkcheck.vulkan.models import memory as vk
from vkcheck.vulkan.models.base import member_at
from vkcheck.vulkan.stages import WRITE_ACCESSES, expand_stages

_ALL_STAGES = -1


def _mapping_text(call: Call, handle: int) -> str | None:
    args = call.args
    if isinstance(args, vk.FlushMappedMemoryRanges):
        is_named = any(each.memory == handle for each in args.pMemoryRanges or ())
        return ("flushes it" if call.name == "vkFlushMappedMemoryRanges" else "invalidates it") if is_named else None
    info = (
        args.pMemoryMapInfo
        if isinstance(args, vk.MapMemory2)
        else args.pMemoryUnmapInfo
        if isinstance(args, vk.UnmapMemory2)
        else args
    )
    if isinstance(info, vk.MapMemory | vk.VkMemoryMapInfo) and info.memory == handle:
        return f"maps it from byte {info.offset}"
    return "unmaps it" if isinstance(info, vk.UnmapMemory | vk.VkMemoryUnmapInfo) and info.memory == handle else None


class Life:
    def __init__(self, world: World, thing: Buffer | Image | Memory, creation: Call, frames: range | None) -> None:
        self.thing = thing
        self.entries = Entries()
        self.document = world.start.document
        self._world = world
        self._frames = frames
        self._batch: Batch | None = None
        self._listed_batch: Batch | None = None
        self._frame = creation.frame  # of the latest call
        self._pending: dict[Agent, Batch] = {}  # the last that uses it, until the host has waited for that
        self._layouts = {thing: RangeMap[int | None](None)} if isinstance(thing, Image) else {}
        self._bound: set[object] = set()
        # Of the dependencies for all memory since the last access, only one that follows that access is of interest.
        self._last_stages, self._was_written = 0, False
        self._global: dict[tuple[int, ...], tuple[Call, Dependency]] = {}
        self._note_creation(creation)

    def _add(self, kind: Kind, call: Call, text: str, detail: str = "", part: range | None = None) -> None:
        batch = self._batch if self._batch and self._batch.recordings else None
        if batch and batch is not self._listed_batch:
            self._listed_batch = batch
            text_of_submit = f"submits to {words.queue_text(self._world, batch)}"
            self._append(
                Entry(
                    Kind.SUBMIT,
                    batch.command.call,
                    self._frame,
                    text_of_submit,
                    words.semaphores_text(self._world, batch),
                )
            )
        if self._batch and self._batch.queue:
            self._pending[self._batch.agent] = self._batch
        self._append(Entry(kind, call, self._frame, text, detail, part, batch is not None))

    def _append(self, entry: Entry) -> None:
        if self._frames is None or entry.frame in self._frames:
            self.entries.add(entry)

    def _note_creation(self, call: Call) -> None:
        thing = self.thing
        text = "allocates it" if isinstance(thing, Memory) else "creates it"
        if isinstance(thing, Image):
            text = "returns it" if thing.is_presentable else text
            if isinstance(thing.initial_layout, KnownLayout):
                text += f" in {LAYOUTS.show(thing.initial_layout.layout)}"
                self._layouts[thing].assign(0, END, thing.initial_layout.layout)
        self._add(Kind.HOST, call, text)

    def _concerns(self, other: Object) -> bool:
        if isinstance(self.thing, Memory) and isinstance(other, Buffer | Image):
            return other in self.thing.buffers or other in self.thing.images or other in self._bound
        return other is self.thing or (isinstance(other, Image) and other.swapchain_image is self.thing)

    def _what(self, resource: Buffer | Image, part: str) -> str:
        return (part or "it") if resource is self.thing else f"{part} of {resource}" if part else str(resource)

    # Calls

    def before_call(self, call: Call) -> None:
        self._frame = self._frame if call.frame is None else call.frame

    def after_call(self, call: Call) -> None:
        thing = self.thing
        if complete := [each for each in self._pending.values() if each.is_complete]:
            self._pending = {agent: each for agent, each in self._pending.items() if not each.is_complete}
            last = max(each.command.call.index or 0 for each in complete)
            self._add(Kind.HOST, call, "finds its work complete", f"submitted up to call {last}")
            self._last_stages = self._last_stages if self._pending else 0
        if thing.destroyed_by is call:
            self._add(Kind.HOST, call, "frees it" if isinstance(thing, Memory) else "destroys it")
        elif thing.destroyed_by or call.name.startswith("vkCmd") or call.failed:
            return
        elif viewed_by(call) == (thing.TYPE, thing.handle):
            self._add(Kind.HOST, call, "creates a view of it", f"handle {call.args.pView}")
        elif isinstance(thing, Memory):
            self._follow_memory(call, thing)
        else:
            for extent in thing.memory_extents():
                if extent[:2] not in self._bound:
                    self._bound.add(extent[:2])
                    self._add(Kind.HOST, call, f"binds it to {extent.memory} at offset {extent.start}")
                elif extent.memory.destroyed_by is call:
                    self._add(Kind.HOST, call, f"frees its memory, {extent.memory}")

    def _follow_memory(self, call: Call, memory: Memory) -> None:
        if text := _mapping_text(call, memory.handle):
            self._add(Kind.HOST, call, text)
        elif call.name.startswith(("vkBind", "vkQueueBind", "vkDestroy")):
            held: list[Buffer | Image] = [*memory.buffers, *memory.images]
            for each in (each for each in held if each not in self._bound):
                offsets = "".join(f" at offset {at.start}" for at in each.memory_extents() if at.memory is memory)
                self._add(Kind.HOST, call, f"binds a {each.TYPE}", f"{each}{offsets}")
            for gone in self._bound.difference(held):
                if isinstance(gone, Object) and gone.destroyed_by is call:
                    self._add(Kind.HOST, call, f"destroys a {gone.TYPE} in it", str(gone))
            self._bound.update(held)

    def note_findings(self, subject: Subject, findings: Iterable[Finding]) -> None:
        """One whose message names only the command's other resource is left to the life of that."""
        for finding in findings:
            named = [each for each in subject.objects() if re.search(rf"{re.escape(str(each))}(?!\w)", finding.message)]
            if any(map(self._concerns, named or subject.objects())):
                title = f"{'error' if finding.certain else 'possible'}[{finding.vuid}]"
                self._add(Kind.FINDING, subject.command.call, title, finding.message)

    # Effects

    def begin_batch(self, batch: Batch | None) -> None:
        self._batch = batch

    def handlers(self) -> Handlers:
        return {
            **dict.fromkeys((effects.BufferRead, effects.BufferWrite, effects.RepeatedRead), self._buffer_access),
            ImageAccess: self._image_access,
            effects.ArrayAccess: self._array_access,
            effects.Acquire: lambda effect: self._swap(effect, "acquires it"),
            effects.Present: lambda effect: self._swap(effect, "presents it"),
            Barrier: self._barrier,
            effects.HostWrite: self._host_write,
            effects.UnknownWork: self._unknown_work,
            effects.Destroy: self._destroy,
        }

    def _note_access(self, stages: int, is_write: bool) -> None:
        """Lists the first dependency for all memory that leads here from the last access, or else a near miss."""
        following = list(self._global.values()) if is_write or self._was_written else []
        fitting = [each for each in following if each[1].scopes.second & stages]
        for call, dependency in fitting[:1] or following[-1:]:
            self._add(Kind.BARRIER, call, f"for all memory: {words.masks_text([dependency], [dependency])}")
        is_another_read = not (is_write or self._was_written or self._global)
        self._last_stages = stages | (self._last_stages if is_another_read else 0)
        self._was_written = is_write
        self._global.clear()

    def _access(self, access: BufferAccess | ImageAccess, text: str, part: range | None = None) -> None:
        self._note_access(expand_stages(access.stage), bool(access.access & WRITE_ACCESSES))
        self._add(Kind.ACCESS, access.command.call, text, part=part)

    def _buffer_access(self, access: BufferAccess) -> None:
        for each in access.ranges:
            if (holder := each.holder()) and self._concerns(buffer := holder[0]) and (shape := each.footprint):
                start, end = holder[1], min(holder[1] + shape.span, buffer.size)
                what = "{}" if access.manner.certainty is Certainty.EXACT else "within {}"
                if isinstance(self.thing, Memory):
                    own = [
                        (low, high) for space, low, high in extents_of(buffer, [(start, end)]) if space is self.thing
                    ]
                    start, end, what = own[0][0] if own else 0, own[-1][1] if own else 0, f"{what} through {buffer}"
                if start < end:
                    self._access(access, words.access_text(access, what), range(start, end))

    def _layouts_in(self, image: Image, subresources: Spans) -> list[int]:
        known = self._layouts.get(image)
        found = known.values_in(subresources) if known and subresources else ()
        return list(dict.fromkeys(each for each in found if each is not None))

    def _set_layout(self, image: Image, subresources: Spans, layout: int | None) -> None:
        self._layouts.setdefault(image, RangeMap(None)).assign_all(subresources, layout)

    def _image_access(self, access: ImageAccess) -> None:
        image, through = access.image, access.manner.through
        if not self._concerns(image) or access.manner.certainty is Certainty.ASSUMED:
            return
        layouts, named = self._layouts_in(image, access.subresources), access.layout and access.layout.layout
        if isinstance(through, ShaderBinding) and through.written_by:
            named = member_at(through.written_by.args, (*through.written_at, "imageLayout"))
        if named and not layouts:  # an unknown layout is taken from the first command that names it
            layouts = [named]
            self._set_layout(image, access.subresources, named)
        if access.access:
            what = self._what(image, words.part_text(image, access.subresources))
            self._access(access, words.access_text(access, what, layouts))

    def _array_access(self, array: effects.ArrayAccess) -> None:
        for access in self._through_elements(array):
            access.manner = access.manner._replace(certainty=Certainty.MAYBE)
            if isinstance(access, ImageAccess):
                self._image_access(access)
            else:
                self._buffer_access(access)

    def _through_elements(self, array: effects.ArrayAccess) -> Iterator[BufferAccess | ImageAccess]:
        for element, descriptor in array.set.descriptors.get(array.binding, {}).items():
            held = descriptor.view.image if descriptor.view else descriptor.buffer
            if held and self._concerns(held) and (access := array.access_through(element, descriptor)):
                yield access

    def _swap(self, access: ImageAccess, text: str) -> None:
        if self._concerns(access.image) and self._batch:
            self._last_stages = 0
            self._global.clear()
            self._add(Kind.HOST, access.command.call, text, words.semaphores_text(self._world, self._batch))

    def _transition(self, barrier: Barrier, transition: LayoutTransition) -> None:
        call, image, step = barrier.command.call, transition.image, transition.step
        if step:
            old, new = step.old_layout, step.new_layout
        elif transition.at_old[-1:] == ("oldLayout",):
            given = member_at(call.args, transition.at_old[:-1])
            old, new = given.oldLayout, given.newLayout
        else:  # a render pass that keeps a layout
            if isinstance(kept := transition.old or transition.new, int):
                self._set_layout(image, transition.subresources, kept)
            return
        what = self._what(image, words.part_text(image, transition.subresources))
        if old != new:
            self._set_layout(image, transition.subresources, new)
            text = f"moves {what} from {LAYOUTS.show(old)} to {LAYOUTS.show(new)}"
            self._last_stages, self._was_written = _ALL_STAGES, False
            self._global.clear()
        else:
            text = f"for {what}, which stays in its layout"
        if moved := transition.ownership:
            text += f", from queue family {moved.src_family} to {moved.dst_family}"
        after, before = (transition.after, transition.before) if step else (transition.after[:1],) * 2
        self._add(Kind.BARRIER, call, f"{text}: {words.masks_text(after, before)}" if after else text)

    def _barrier(self, barrier: Barrier) -> None:
        call, is_named = barrier.command.call, False
        for transition in barrier.transitions:
            if self._concerns(transition.image):
                self._transition(barrier, transition)
                is_named |= transition.is_write or transition.at_old[-1:] == ("oldLayout",)
        for each in barrier.dependencies:
            if isinstance(buffer := each.resource, Buffer) and self._concerns(buffer):
                start, end = each.ranges[0]
                part = words.bytes_text(range(start, min(end, buffer.size))) if start or end < buffer.size else ""
                self._add(Kind.BARRIER, call, f"for {self._what(buffer, part)}: {words.masks_text([each], [each])}")
                is_named = True
        if is_named:
            self._last_stages = 0
            self._global.clear()
        for each in barrier.dependencies if self._last_stages else ():
            if each.resource is None and each.scopes.first & self._last_stages:
                self._global.setdefault(
                    (each.src_stages, each.src_access, each.dst_stages, each.dst_access), (call, each)
                )

    def _host_write(self, write: effects.HostWrite) -> None:
        thing, call = self.thing, write.command.call
        if write.end == END:  # it only says that the contents are unknown
            return
        if thing is write.memory:
            self._add(Kind.ACCESS, call, "the host writes {}", part=range(write.start, write.end))
        for memory, start, end in () if isinstance(thing, Memory) or thing.destroyed_by else thing.memory_extents():
            if memory is write.memory and write.start < end < END and start < write.end:
                part = range(max(write.start, start) - start, min(write.end, end) - start)
                self._add(Kind.ACCESS, call, "the host writes {}", part=part)

    def _unknown_work(self, work: effects.UnknownWork) -> None:
        if self.thing in work.changed_images or (work.may_write and not self.thing.destroyed_by):
            self._layouts.clear()
            self._add(Kind.ACCESS, work.command.call, "cannot be followed, and may do anything to it")

    def _destroy(self, destroy: effects.Destroy) -> None:
        if destroy.target is self.thing and isinstance(self.thing, Image) and self.thing.is_presentable:
            self._add(Kind.HOST, destroy.command.call, "destroys it")
