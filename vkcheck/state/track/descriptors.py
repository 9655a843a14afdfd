"""Follow samplers, layouts, descriptor pools and sets, and their updates."""

import re

from vkcheck.calls import Call, Gap, MissingFact
from vkcheck.groups import FOLLOW_DRAWS
from vkcheck.state import gaps
from vkcheck.state.descriptor.layouts import PipelineLayout, Sampler, SetLayout
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.descriptor.sets import (
    BEFORE_SNAPSHOT,
    UNKNOWN_LAYOUT,
    UNREADABLE_UPDATE,
    DescriptorPool,
    DescriptorSet,
    UpdateTemplate,
)
from vkcheck.state.descriptor.updates import apply_copy, apply_write, apply_writes
from vkcheck.state.descriptor.writes import INDEPENDENT_SETS, descriptor_writes
from vkcheck.state.new_objects import create, tables_for_draws
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import descriptors as vk
from vkcheck.vulkan.models.base import find_link

_CHANGES_SETS = re.compile("^vk(Update|Free|Reset|Allocate)Descriptor|DestroyDescriptorPool")


@tracks(vk.CreateSampler, only_for=FOLLOW_DRAWS)
def _create_sampler(world: World, call: Call, args: vk.CreateSampler) -> None:
    create(world, call, world.part(DescriptorObjects).samplers, Sampler, args.pSampler).info = args.pCreateInfo


@tracks(vk.DestroySampler, only_for=FOLLOW_DRAWS)
def _destroy_sampler(world: World, call: Call, args: vk.DestroySampler) -> None:
    world.part(DescriptorObjects).samplers.destroy(args.sampler, call)


@tracks(vk.CreateDescriptorSetLayout, only_for=FOLLOW_DRAWS)
def _create_set_layout(world: World, call: Call, args: vk.CreateDescriptorSetLayout) -> None:
    objects = world.part(DescriptorObjects)
    layout = create(world, call, objects.set_layouts, SetLayout, args.pSetLayout)
    if args.pCreateInfo:
        layout.define(args.pCreateInfo, objects.samplers, objects.keys)


@tracks(vk.DestroyDescriptorSetLayout, only_for=FOLLOW_DRAWS)
def _destroy_set_layout(world: World, call: Call, args: vk.DestroyDescriptorSetLayout) -> None:
    world.part(DescriptorObjects).set_layouts.destroy(args.descriptorSetLayout, call)


@tracks(vk.CreatePipelineLayout, only_for=FOLLOW_DRAWS)
def _create_pipeline_layout(world: World, call: Call, args: vk.CreatePipelineLayout) -> None:
    objects = world.part(DescriptorObjects)
    layout = create(world, call, objects.pipeline_layouts, PipelineLayout, args.pPipelineLayout)
    if info := args.pCreateInfo:
        objects.define_layout(layout, info, is_independent=bool(info.flags & INDEPENDENT_SETS))


@tracks(vk.CreateDescriptorUpdateTemplate, only_for=FOLLOW_DRAWS)
def _create_template(world: World, call: Call, args: vk.CreateDescriptorUpdateTemplate) -> None:
    templates = world.part(DescriptorObjects).templates
    template = create(world, call, templates, UpdateTemplate, args.pDescriptorUpdateTemplate)
    if (info := args.pCreateInfo) and len(info.pDescriptorUpdateEntries or ()) == info.descriptorUpdateEntryCount:
        template.entries, template.bind_point = info.pDescriptorUpdateEntries or [], info.pipelineBindPoint
        template.set = info.set


@tracks(vk.DestroyDescriptorUpdateTemplate, only_for=FOLLOW_DRAWS)
def _destroy_template(world: World, call: Call, args: vk.DestroyDescriptorUpdateTemplate) -> None:
    world.part(DescriptorObjects).templates.destroy(args.descriptorUpdateTemplate, call)


@tracks(vk.CreateDescriptorPool, only_for=FOLLOW_DRAWS)
def _create_pool(world: World, call: Call, args: vk.CreateDescriptorPool) -> None:
    pool = create(world, call, world.part(DescriptorObjects).pools, DescriptorPool, args.pDescriptorPool)
    pool.flags = args.pCreateInfo.flags if args.pCreateInfo else None


@tracks(vk.ResetDescriptorPool, vk.DestroyDescriptorPool, only_for=FOLLOW_DRAWS)
def _empty_pool(world: World, call: Call, args: vk.ResetDescriptorPool | vk.DestroyDescriptorPool) -> None:
    objects = world.part(DescriptorObjects)
    pool = objects.pools[args.descriptorPool]
    for each in pool.sets:
        if objects.sets.get(each.handle) is each:
            objects.sets.destroy(each.handle, call)
    pool.sets = {}
    if type(args) is vk.DestroyDescriptorPool:
        objects.pools.destroy(args.descriptorPool, call)


@tracks(vk.AllocateDescriptorSets, only_for=FOLLOW_DRAWS)
def _allocate_sets(world: World, call: Call, args: vk.AllocateDescriptorSets) -> None:
    objects, info = world.part(DescriptorObjects), args.pAllocateInfo
    layouts = (info and info.pSetLayouts) or []
    link = find_link(info.pNext, vk.VkDescriptorSetVariableDescriptorCountAllocateInfo) if info else None
    counts = (link and link.pDescriptorCounts) or []
    pool = objects.pools[info.descriptorPool] if info else None
    if pool and isinstance(pool.why_unusable, MissingFact):
        objects.pools[pool.handle] = pool  # though the capture never creates it, a reset frees its sets
    device, names = world.device(args.device), world.start.names
    for index, handle in enumerate(args.pDescriptorSets or ()):
        if not handle:
            continue
        layout = objects.set_layouts[layouts[index] if index < len(layouts) else 0]
        doubt = UNKNOWN_LAYOUT if layout.key is None else BEFORE_SNAPSHOT if world.in_snapshot else None
        new = objects.sets[handle] = DescriptorSet(
            handle, device, call, names.get(handle), layout=layout, doubt=doubt, pool=pool
        )
        if index < len(counts):
            new.variable_count = counts[index]
        if pool:
            pool.sets[new] = None


@tracks(vk.FreeDescriptorSets, only_for=FOLLOW_DRAWS)
def _free_sets(world: World, call: Call, args: vk.FreeDescriptorSets) -> None:
    sets = world.part(DescriptorObjects).sets
    for handle in args.pDescriptorSets or ():
        if (freed := sets.destroy(handle, call)) and freed.pool:
            freed.pool.sets.pop(freed, None)


def _forget_all(world: World) -> None:
    for each in world.part(DescriptorObjects).sets.values():
        each.forget(UNREADABLE_UPDATE)


@tracks(vk.UpdateDescriptorSets, only_for=FOLLOW_DRAWS)
def _update(world: World, call: Call, args: vk.UpdateDescriptorSets) -> None:
    sets, writes = world.part(DescriptorObjects).sets, descriptor_writes(world, call)
    copies = args.pDescriptorCopies or ()
    if isinstance(writes, MissingFact) or len(copies) < args.descriptorCopyCount:
        _forget_all(world)
        return
    for write in writes:
        apply_write(world, sets[write.set], write)
    for copy in copies:
        apply_copy(sets[copy.srcSet], sets[copy.dstSet], copy, call)


@tracks(vk.UpdateDescriptorSetWithTemplate, only_for=FOLLOW_DRAWS)
def _update_with_template(world: World, call: Call, args: vk.UpdateDescriptorSetWithTemplate) -> None:
    apply_writes(world, world.part(DescriptorObjects).sets[args.descriptorSet], descriptor_writes(world, call))


@tracks(Gap, only_for=FOLLOW_DRAWS)
def _gap(world: World, call: Call, gap: Gap) -> None:
    if gaps.may(gap, _CHANGES_SETS):
        _forget_all(world)
    if gaps.may(gap, gaps.CREATES) and not world.start.shows_host_writes:
        # api_dump has the driver's own handles, so the new object may have that of a dead one.
        for table in tables_for_draws(world).values():
            table.forget_dead()
