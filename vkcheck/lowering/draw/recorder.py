"""Turn a draw or a dispatch into effects, with what is bound when it is recorded.

A frame has thousands of draws and a few hundred distinct accesses, so most draws only find that they add nothing.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from vkcheck.calls import Call, MissingFact
from vkcheck.execution.draw.descriptors import SortedSets
from vkcheck.execution.draw.plans import Plan, plan_of
from vkcheck.execution.draw.programs import NO_PIPELINE, Programs, SetUse
from vkcheck.execution.draw.reads import ListedRead, ListedReads
from vkcheck.execution.effects import Effect, ImageAccess, MemoryContents, Rasterization, ShaderWork, UnlessEmpty
from vkcheck.execution.recording import DrawRun, Recording
from vkcheck.groups import DRAW
from vkcheck.lowering.context import Lowering
from vkcheck.lowering.draw.bound_state import (
    descriptor_uses,
    enabled_writes,
    index_faults,
    short_stride,
    unused_descriptors,
)
from vkcheck.lowering.draw.conditions import predicate_read
from vkcheck.lowering.draw.descriptors import SetAccesses, may_be_attachment, plain_reads, read_again, set_accesses
from vkcheck.lowering.draw.ranges import Elements, index_read, vertex_read
from vkcheck.shortcuts import Shortcuts
from vkcheck.state.draw.bound import BindPoint, BoundRange, BoundSet, DrawCounts
from vkcheck.subjects.commands import Command

_UNBOUND_SET = MissingFact("a descriptor set that they use is not known to be bound")
_UNBOUND_BUFFER = MissingFact("a vertex or index buffer that they use is not known to be bound")
_TRANSFORM_FEEDBACK = MissingFact("they write to transform feedback buffers")
_ONLY_LISTED_READS = SetAccesses([], [])


class Indirect(NamedTuple):
    reads_always: Callable[[Command, bool], Sequence[Effect]]  # these two take whether the draw may be skipped
    reads_unless_empty: Callable[[Command, bool], Sequence[Effect]]
    is_empty: Callable[[MemoryContents], bool]


def _may_feed_back(recording: Recording, effects: Sequence[Effect]) -> bool:
    """Whether a shader may read an attachment that the subpass renders to."""
    if not recording.render_pass:
        return False
    targets = recording.instance.targets if recording.instance else None
    return any(
        may_be_attachment(image) and (targets is None or targets.may_write(image))
        for image in (effect.image for effect in effects if type(effect) is ImageAccess)
    )


class DrawRecorder:
    """For the calls with one set of arguments. None for `vertices`, `indices` or `instances` stands for any."""

    __slots__ = (
        "_bind_point",
        "_command",
        "_counts",
        "_first",
        "_is_indexed",
        "_judge",
        "_programs",
        "_sets",
        "_world",
        "indices",
        "indirect",
        "instances",
        "is_empty",
        "vertices",
    )

    def __init__(self, lowering: Lowering, bind_point: int) -> None:
        self._first, self._world, self._bind_point = lowering.command, lowering.world, bind_point
        self._programs, self._counts = lowering.world.part(Programs), lowering.world.part(DrawCounts)
        self._command, self._sets = lowering.command, lowering.world.part(SortedSets)
        self._is_indexed = "Indexed" in lowering.command.name
        is_judged = DRAW in lowering.world.groups and not lowering.command.call.is_made_up
        self._judge = lowering.executor.judge if is_judged else None
        self.vertices: Sequence[Elements | None] = (None,)  # a multi-draw has several of these two
        self.indices: Sequence[Elements | None] = ()
        self.instances: Elements | None = None
        self.indirect: Indirect | None = None
        self.is_empty = False

    def _command_of(self, call: Call) -> Command:
        if self._command.call is not call:
            self._command = self._first.again(call)
        return self._command

    def record(self, recording: Recording, call: Call) -> bool:
        effects, run = recording.effects, recording.draws
        point = recording.bound.points[self._bind_point]
        if (plan := point.plan) is None:
            plan = point.plan = plan_of(self._programs, recording.bound, self._bind_point)
        if run.end != len(effects):
            run = recording.draws = DrawRun(is_independent=Shortcuts.repeated_draws)
            recording.subpass_has_draws = True
        missing = None
        if type(plan) is MissingFact:
            missing = (recording.bound.doubt if plan is NO_PIPELINE else None) or plan
            if self._first.capture.is_recording:  # a written draw without a pipeline only stands for shader work
                self._judge_indices(recording, call)
        elif self.indirect is not None:
            missing = self._add_indirect(recording, call, point, self.indirect)
        elif not self.is_empty:
            missing = self._add_accesses(recording, call, point, effects, run.made if run.is_independent else {})
        else:
            self._judge_empty(recording, call, point)
        counts = self._counts.of(call, recording.buffer) if call.is_in_snapshot else self._counts
        if is_followed := missing is None:
            counts.followed += 1
        else:
            counts.unfollowed[missing.needs] += 1
        if is_followed not in run.made or not run.is_independent:
            run.made[is_followed] = True
            effects.append(ShaderWork(self._command_of(call), is_followed))
        run.end = len(effects)
        return True

    def record_without_instances(self, recording: Recording, call: Call) -> bool:
        """It names its vertices and lacks only an instance, so what it would access counts as possible."""
        point = recording.bound.points[self._bind_point]
        point.plan = plan_of(self._programs, recording.bound, self._bind_point, may_be_skipped=True)
        self.record(recording, call)
        point.plan = None
        return True

    def _list(self, recording: Recording, effects: list[Effect], read: ListedRead) -> None:
        run = recording.draws
        if run.reads is not None:
            run.reads.append(read)
        elif run.is_independent and effects is recording.effects and Shortcuts.listed_reads:
            run.reads = [read]
            effects.append(ListedReads(self._command_of(read[1]), run.reads))
        else:
            _, call, _, make, arguments = read
            effects += make(self._command_of(call), *arguments)

    def _judge_indices(self, recording: Recording, call: Call) -> None:
        if self._judge and self._is_indexed:
            self._judge(index_faults(self._command_of(call), recording, self.indices))

    def _add_enabled_writes(self, recording: Recording, call: Call, plan: Plan) -> None:
        if self._judge and plan.enabled_writes:
            recording.effects += enabled_writes(self._command_of(call), recording, plan)

    def _judge_empty(self, recording: Recording, call: Call, point: BindPoint) -> None:
        """The rules about state hold for a draw that accesses nothing."""
        plan = point.plan
        if self._is_indexed:
            self._judge_indices(recording, call)
        if plan.enabled_writes:
            self._add_enabled_writes(recording, call, plan)
        if plan.sets and self._judge:
            recording.effects += unused_descriptors(self._command_of(call), recording, self._sets, plan, point)

    def _add_indirect(
        self, recording: Recording, call: Call, point: BindPoint, indirect: Indirect
    ) -> MissingFact | None:
        """It may turn out to be empty, so it spares no later draw an access."""
        command, recording.draws.reads = self._command_of(call), None
        recording.effects += indirect.reads_always(command, point.plan.may_be_skipped)
        if self.is_empty:
            self._judge_empty(recording, call, point)
            return None
        effects = [*indirect.reads_unless_empty(command, point.plan.may_be_skipped)]
        missing = self._add_accesses(recording, call, point, effects, {})
        recording.effects.append(UnlessEmpty(command, indirect.is_empty, effects))
        return missing

    def _add_accesses(
        self, recording: Recording, call: Call, point: BindPoint, effects: list[Effect], made: dict[Hashable, Any]
    ) -> MissingFact | None:
        """Adds to `effects` those that are not in `made`. Returns why there may be more."""
        bound, plan = recording.bound, point.plan
        missing: MissingFact | None = plan.missing
        if plan.has_writes:
            recording.draws.is_independent, recording.draws.reads, made = False, None, {}
        layout, may_be_skipped = plan.program.layout, plan.may_be_skipped
        for use in plan.sets:
            given = point.sets.get(use.number)
            if given is None or (given.layout is not layout and not point.set_for(layout, use.number)):
                missing = bound.doubt or _UNBOUND_SET
            elif (known := made.get((use, given.set))) is None:
                missing = self._add_set(recording, call, use, given, effects, made).missing or missing
            elif known is not _ONLY_LISTED_READS:
                for shared in known.dynamic_reads if given.dynamic_offsets else ():
                    shared.others.setdefault(given.dynamic_offsets[shared.offset_index], call)
                if known.missing is not None:
                    missing = known.missing
        for indices in self.indices:
            if type(index_buffer := bound.index_buffer) is not BoundRange:
                missing = index_buffer or bound.doubt or _UNBOUND_BUFFER  # type: ignore[assignment]
                self._judge_indices(recording, call)
            elif (key := (index_buffer, indices, may_be_skipped)) not in made:
                made[key] = True
                if (buffer := index_buffer.buffer) is not None and buffer.destroyed_by is None:
                    self._list(recording, effects, (buffer, call, not may_be_skipped, index_read, key))
                if indices and sum(indices) * index_buffer.index_size > index_buffer.end - index_buffer.start:
                    self._judge_indices(recording, call)
        for stream in plan.streams:
            source = bound.vertex_buffers.get(stream.binding)
            stride = bound.vertex_strides.get(stream.binding) if stream.stride is None else stream.stride
            if type(source) is not BoundRange or stride is None:
                missing = source if type(source) is MissingFact else bound.doubt or _UNBOUND_BUFFER
                continue
            for elements in self.vertices if stream.divisor is None else (self.instances,):
                if (fetch := (stream, source, stride, elements, may_be_skipped)) not in made:
                    made[fetch] = True
                    if (buffer := source.buffer) is not None and buffer.destroyed_by is None:
                        is_sure = stream.is_used and not may_be_skipped
                        self._list(recording, effects, (buffer, call, is_sure, vertex_read, fetch))
                    if stream.stride is None and 0 < stride < stream.end and stream.is_used and self._judge:
                        self._judge(short_stride(self._command_of(call), recording, stream, stride))
        if plan not in made:
            self._add_plan(recording, call, plan, effects, made)
        return _TRANSFORM_FEEDBACK if bound.has_transform_feedback else missing

    def _add_plan(
        self, recording: Recording, call: Call, plan: Plan, effects: list[Effect], made: dict[Hashable, Any]
    ) -> None:
        made[plan] = True
        self._add_enabled_writes(recording, call, plan)
        if plan.targets and plan.targets not in made:
            made[plan.targets] = True
            effects.append(Rasterization(self._command_of(call), plan.targets))
            recording.draws.reads = None
        if predicate := recording.bound.predicate:
            effects += predicate_read(self._command_of(call), predicate)
            recording.draws.reads = None

    def _add_set(
        self,
        recording: Recording,
        call: Call,
        use: SetUse,
        given: BoundSet,
        effects: list[Effect],
        made: dict[Hashable, Any],
    ) -> SetAccesses:
        recording.used_sets.setdefault((use, given.set), call)
        command, is_restated = self._command_of(call), self._world.in_snapshot
        used = self._sets.used_by(use, given.set, is_at_submit=False)
        if self._judge and (self.indirect or recording.draws.firsts.is_first((use, given.set), command)):
            effects += descriptor_uses(command, recording, self._sets, use, given.set, used)
        if used.plain_reads is None or is_restated:
            found = set_accesses(command, use, given, is_restated=is_restated)
            used.plain_reads = plain_reads(found, given)
        if used.plain_reads is not None:
            for read in used.plain_reads:
                self._list(recording, effects, (read.resource, call, read.is_sure, read_again, read.accesses))
            made[use, given.set] = _ONLY_LISTED_READS
            return _ONLY_LISTED_READS
        effects += found.effects
        recording.draws.reads = None
        if _may_feed_back(recording, found.effects):
            recording.draws.is_independent = False
        elif not found.depends_on_offsets and len(given.dynamic_offsets) == given.set.layout.dynamic_offsets:
            made[use, given.set] = found
        return found
