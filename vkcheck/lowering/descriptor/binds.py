"""Binding descriptor sets, and pushing descriptors."""

from functools import lru_cache

from vkcheck.calls import Call
from vkcheck.compact import compact
from vkcheck.execution.recording import Recording
from vkcheck.groups import FOLLOW_DRAWS
from vkcheck.lowering.context import Lowering, performs
from vkcheck.state.descriptor.layouts import PipelineLayout
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.descriptor.sets import UNREADABLE_UPDATE, DescriptorSet
from vkcheck.state.descriptor.updates import apply_writes
from vkcheck.state.descriptor.writes import INDEPENDENT_SETS, descriptor_writes, push_target
from vkcheck.state.draw.bound import COMPUTE, GRAPHICS, BoundSet
from vkcheck.state.world import World
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import descriptors, draws
from vkcheck.vulkan.models.base import find_link

_STAGES_OF = {
    GRAPHICS: enum("VkShaderStageFlags")["ALL_GRAPHICS|TASK|MESH"],
    COMPUTE: enum("VkShaderStageFlags")["COMPUTE"],
}


@lru_cache(maxsize=64)
def _bind_points(bind_point: int | None, stages: int | None) -> tuple[int, ...]:
    return tuple(point for point, own in _STAGES_OF.items() if point == bind_point or own & (stages or 0))


def layout_of(world: World, info: draws.SetBinds) -> PipelineLayout:
    objects = world.part(DescriptorObjects)
    chain = info.pNext if not info.layout and isinstance(info, draws.VkBindDescriptorSetsInfo) else None
    if chain and (inline := find_link(chain, descriptors.VkPipelineLayoutCreateInfo)):
        return objects.define_layout(PipelineLayout(0), inline, is_independent=bool(inline.flags & INDEPENDENT_SETS))
    return objects.pipeline_layouts[info.layout]


def bound_sets(world: World, info: draws.SetBinds, layout: PipelineLayout) -> dict[int, BoundSet]:
    """By set number, each with its share of the dynamic offsets."""
    sets, offsets, found = world.part(DescriptorObjects).sets, tuple(info.pDynamicOffsets or ()), {}
    for number, handle in enumerate(info.pDescriptorSets or (), info.firstSet):
        given = sets[handle]
        count = given.layout.dynamic_offsets
        found[number], offsets = (
            BoundSet(given, layout, offsets[:count] if len(offsets) >= count else ()),
            offsets[count:],
        )
        if handle and given.layout.key is None:  # it may have taken any number of them
            offsets = ()
    return found


@compact
class _SetBind:
    bind_point: int | None  # None for ray tracing
    number: int
    count: int  # of all the sets of the command for its first, and else 0
    bound: BoundSet
    set: DescriptorSet  # these two are those of `bound`, one step nearer
    layout: PipelineLayout
    # The rules about dynamic offsets read the descriptors, so such a bind has passed for one version of its set.
    version: int | None

    def record(self, recording: Recording, call: Call | None) -> bool:
        given = self.set
        if self.version is not None and given.version != self.version:
            return False
        if given not in recording.named and not recording.name(given, call):
            return False
        if self.bind_point is not None:
            point = recording.bound.points[self.bind_point]
            if point.only_layout is not self.layout and self.count:
                point.disturb(self.layout, self.number, self.count)
            point.sets[self.number] = self.bound
        return True


@performs(draws.CmdBindDescriptorSets, draws.CmdBindDescriptorSets2, only_for=FOLLOW_DRAWS)
def _bind(lowering: Lowering, args: draws.CmdBindDescriptorSets | draws.CmdBindDescriptorSets2) -> None:
    info: draws.SetBinds
    if isinstance(args, draws.CmdBindDescriptorSets):
        info, bind_points = args, _bind_points(args.pipelineBindPoint, None)
    elif args.pBindDescriptorSetsInfo:
        info, bind_points = args.pBindDescriptorSetsInfo, _bind_points(None, args.pBindDescriptorSetsInfo.stageFlags)
    else:
        return
    layout = layout_of(lowering.world, info)
    sets = bound_sets(lowering.world, info, layout)
    steps = []
    for point in bind_points or [None]:
        for number, each in sets.items():
            count, version = len(sets) * (number == info.firstSet), each.set.version if each.dynamic_offsets else None
            steps.append(_SetBind(point, number, count, each, each.set, layout, version).record)
    lowering.bind(*steps)


@performs(
    descriptors.CmdPushDescriptorSet,
    descriptors.CmdPushDescriptorSet2,
    descriptors.CmdPushDescriptorSetWithTemplate,
    descriptors.CmdPushDescriptorSetWithTemplate2,
    only_for=FOLLOW_DRAWS,
)
def _push(lowering: Lowering, args: descriptors.PushCommand) -> None:
    world, recording = lowering.world, lowering.recording
    if not (recording and (target := push_target(world, args))):
        return
    layout, number, writes = target.layout, target.set, descriptor_writes(world, lowering.command.call)
    is_anywhere = target.bind_point is None and target.stages is None
    for bind_point in _STAGES_OF if is_anywhere else _bind_points(target.bind_point, target.stages):
        point = recording.bound.points[bind_point]
        earlier = point.sets.get(number)
        if earlier and not earlier.set.handle and layout.is_compatible(earlier.layout, number):
            pushed = earlier.set.copy()  # earlier draws keep what they had
        else:
            pushed = target.empty_set()
            pushed.doubt = pushed.doubt or recording.why_more_may_be_bound
        apply_writes(world, pushed, UNREADABLE_UPDATE if is_anywhere else writes)
        if point.only_layout is not layout:
            point.disturb(layout, number, 1)
        point.sets[number] = BoundSet(pushed, layout)
