"""Freeing and updating descriptor sets, and resetting and destroying their pools."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.groups import LIFETIME
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.lifetime.pending import add_if_in_use, pending_batch
from vkcheck.state.descriptor.layouts import is_fixed_once_bound
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.descriptor.sets import UNKNOWN_LAYOUT, DescriptorSet
from vkcheck.state.descriptor.writes import descriptor_writes
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, Unknown
from vkcheck.subjects.lifetime.objects import SetUpdate
from vkcheck.vulkan.models import descriptors as vk

_Update = vk.UpdateDescriptorSets | vk.UpdateDescriptorSetWithTemplate


class _Destination(NamedTuple):
    """Of a write or a copy."""

    set: int
    binding: int
    element: int
    size: int
    path: MemberPath


@lowers(vk.ResetDescriptorPool, vk.DestroyDescriptorPool, only_for=[LIFETIME])
def _empty_pool(lowering: Lowering, args: vk.ResetDescriptorPool | vk.DestroyDescriptorPool) -> None:
    pool = lowering.world.part(DescriptorObjects).pools[args.descriptorPool]
    if pool.sets:
        add_if_in_use(lowering, pool, ("descriptorPool",))


@lowers(vk.FreeDescriptorSets, only_for=[LIFETIME])
def _free(lowering: Lowering, args: vk.FreeDescriptorSets) -> None:
    sets = lowering.world.part(DescriptorObjects).sets
    for index, handle in enumerate(args.pDescriptorSets or ()):
        add_if_in_use(lowering, sets[handle], ("pDescriptorSets", index))


def _updated_handles(args: _Update) -> dict[int, None]:
    if isinstance(args, vk.UpdateDescriptorSetWithTemplate):
        return {args.descriptorSet: None}
    handles = {each.dstSet: None for each in args.pDescriptorWrites or ()}
    return handles | {each.dstSet: None for each in args.pDescriptorCopies or ()}


def _destinations(world: World, call: Call) -> list[_Destination] | MissingFact:
    if isinstance(writes := descriptor_writes(world, call), MissingFact):
        return writes
    if isinstance(call.args, vk.UpdateDescriptorSetWithTemplate):
        return [_Destination(each.set, each.binding, each.element, each.count, ("descriptorSet",)) for each in writes]
    found = [_Destination(each.set, each.binding, each.element, each.count, (*each.path, "dstSet")) for each in writes]
    for index, copy in enumerate(call.args.pDescriptorCopies or ()):
        path = ("pDescriptorCopies", index, "dstSet")
        found.append(_Destination(copy.dstSet, copy.dstBinding, copy.dstArrayElement, copy.descriptorCount, path))
    return found


def _fixed_bindings(target: DescriptorSet, destinations: list[_Destination]) -> Iterator[tuple[int, MemberPath]]:
    for each in destinations:
        if each.set == target.handle and each.size:
            runs = target.runs(each.binding, each.element, each.size)
            yield from ((run.binding.number, each.path) for run in runs if is_fixed_once_bound(run.binding))


@lowers(vk.UpdateDescriptorSets, vk.UpdateDescriptorSetWithTemplate, only_for=[LIFETIME])
def _update(lowering: Lowering, args: _Update) -> None:
    """One finding stands for all the writes to a set."""
    world, in_flight = lowering.world, lowering.executor.in_flight
    sets, destinations = world.part(DescriptorObjects).sets, None
    for handle in _updated_handles(args):
        target = sets[handle]
        bindings = target.layout.bindings.values()
        if target.layout.key and not any(map(is_fixed_once_bound, bindings)):
            continue
        if not (use := in_flight.use_of(target)):
            continue
        command = replace(lowering.command, name="vkUpdateDescriptorSets")  # whose rule holds for a template too
        destinations = destinations or _destinations(world, command.call)
        if isinstance(destinations, MissingFact) or target.layout.key is None:
            missing = destinations if isinstance(destinations, MissingFact) else UNKNOWN_LAYOUT
            lowering.subjects.append(Unknown(command, "", PLAIN, (SetUpdate,), missing))
        elif first := next(_fixed_bindings(target, destinations), None):
            binding, path = first
            pending = pending_batch(lowering, use.batch)
            lowering.subjects.append(
                SetUpdate(command, "", PLAIN, target, path, pending, hold=use.hold, binding=binding)
            )
