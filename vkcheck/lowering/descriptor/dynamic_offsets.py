"""The subjects of binding descriptor sets: the bind as a whole, and each dynamic offset with its descriptor."""

from vkcheck.groups import DESCRIPTOR
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.descriptor.binds import layout_of
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.descriptor.sets import UNKNOWN_LAYOUT, DescriptorSet
from vkcheck.subjects.commands import PLAIN, Unknown
from vkcheck.subjects.descriptor import SIDES, DynamicOffset, SetsBind
from vkcheck.vulkan.models import draws


def _add_offsets(lowering: Lowering, sets: list[DescriptorSet], offsets: list[int]) -> None:
    """With too few or too many, nothing says which offset was meant for which descriptor."""
    command, found = lowering.command, list[DynamicOffset]()
    for given in sets:
        layout = given.layout
        if layout.key is None and given.handle:  # it may take any number of them
            lowering.subjects += found
            if len(found) < len(offsets):
                lowering.subjects.append(Unknown(command, "", PLAIN, (DynamicOffset,), UNKNOWN_LAYOUT))
            return
        if len(found) + layout.dynamic_offsets > len(offsets):
            return
        for binding in layout.dynamic_bindings:
            side, held = SIDES[binding.type], given.descriptors.get(binding.number, {})
            for element in range(binding.size):
                at = len(found)
                found.append(
                    DynamicOffset(command, side, PLAIN, at, offsets[at], given, binding, element, held.get(element))
                )
    if len(found) == len(offsets):
        lowering.subjects += found


@lowers(draws.CmdBindDescriptorSets, draws.CmdBindDescriptorSets2, only_for=[DESCRIPTOR])
def _bind(lowering: Lowering, args: draws.CmdBindDescriptorSets | draws.CmdBindDescriptorSets2) -> None:
    command, world = lowering.command, lowering.world
    if type(args) is draws.CmdBindDescriptorSets2:
        command.info, command.base = args.pBindDescriptorSetsInfo, ("pBindDescriptorSetsInfo",)
    info: draws.SetBinds | None = command.info
    if info is None or world.in_snapshot:
        return
    table = world.part(DescriptorObjects).sets
    sets = [table[handle] for handle in info.pDescriptorSets or ()]
    lowering.subjects.append(SetsBind(command, "", PLAIN, layout_of(world, info), sets))
    if info.pDynamicOffsets:
        _add_offsets(lowering, sets, info.pDynamicOffsets)
