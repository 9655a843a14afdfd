"""Bring updates, templates and pushes of both generations to one form."""

from typing import Any, NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.state.descriptor.layouts import PipelineLayout
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.descriptor.sets import UNREADABLE_UPDATE, DescriptorSet, DescriptorWrite, empty_set
from vkcheck.state.world import World
from vkcheck.vulkan.descriptor_types import WITH_BUFFER_INFO, WITH_BUFFER_VIEW, WITH_IMAGE_INFO
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import descriptors as vk
from vkcheck.vulkan.models.base import find_link

INDEPENDENT_SETS = enum("VkPipelineLayoutCreateFlags")["INDEPENDENT_SETS"]

_KINDS = (WITH_IMAGE_INFO, WITH_BUFFER_INFO, WITH_BUFFER_VIEW)


def _by_type(*members: str) -> dict[int, str]:
    return {kind: member for kinds, member in zip(_KINDS, members, strict=True) for kind in kinds}


_IN_WRITE = _by_type("pImageInfo", "pBufferInfo", "pTexelBufferView")
_IN_TEMPLATE_DATA = _by_type("imageInfos", "bufferInfos", "bufferViews")


class PushTarget(NamedTuple):
    layout: PipelineLayout
    set: int
    bind_point: int | None  # None in vkCmdPushDescriptorSet2, and for an unknown template
    stages: int | None  # only in vkCmdPushDescriptorSet2

    def empty_set(self) -> DescriptorSet:
        layouts = self.layout.set_layouts
        return empty_set(layouts[self.set] if self.set < len(layouts) else None)


class _Latest:
    """The rules and the state both ask for the writes of a call."""

    call: Call | None = None
    writes: list[DescriptorWrite] | MissingFact


def _holder(args: vk.WritingCommand) -> tuple[Any, MemberPath]:
    """The structure that has the members of the first generation's command."""
    if type(args) is vk.CmdPushDescriptorSet2:
        return args.pPushDescriptorSetInfo, ("pPushDescriptorSetInfo",)
    if type(args) is vk.CmdPushDescriptorSetWithTemplate2:
        return args.pPushDescriptorSetWithTemplateInfo, ("pPushDescriptorSetWithTemplateInfo",)
    return args, ()


def descriptor_writes(world: World, call: Call) -> list[DescriptorWrite] | MissingFact:
    """The writes of any `WritingCommand`, in order."""
    latest = world.part(_Latest)
    if latest.call is not call:
        latest.writes, latest.call = _writes_of(world, call), call
    return latest.writes


def _writes_of(world: World, call: Call) -> list[DescriptorWrite] | MissingFact:
    holder, path = _holder(call.args)
    if holder is None:
        return UNREADABLE_UPDATE
    if "pData" in holder.__dict__:
        return _template_writes(world, call, holder, (*path, "pData"))
    given = holder.pDescriptorWrites or ()
    if len(given) < holder.descriptorWriteCount:
        return UNREADABLE_UPDATE
    writes, is_update = [], type(holder) is vk.UpdateDescriptorSets
    for index, each in enumerate(given):
        kind, count = each.descriptorType, each.descriptorCount
        member = _IN_WRITE.get(kind, "")
        infos = getattr(each, member, None)
        writes.append(
            DescriptorWrite(
                call,
                (*path, "pDescriptorWrites", index),
                each.dstSet if is_update else 0,
                each.dstBinding,
                each.dstArrayElement,
                count,
                kind,
                infos if infos and len(infos) == count else None,
                member,
                0,
                infos is None and member in each.model_fields_set,
            )
        )
    return writes


def _template_writes(
    world: World, call: Call, holder: vk.TemplateWrites, path: MemberPath
) -> list[DescriptorWrite] | MissingFact:
    template = world.part(DescriptorObjects).templates[holder.descriptorUpdateTemplate]
    if template.entries is None:
        return UNREADABLE_UPDATE
    writes, target = [], holder.__dict__.get("descriptorSet", 0)
    taken: dict[str, int] = {}
    for index, entry in enumerate(template.entries):
        kind, count = entry.descriptorType, entry.descriptorCount
        member = _IN_TEMPLATE_DATA.get(kind, "")
        first = taken.get(member, 0)
        taken[member] = first + count
        # Some converters write only the first of each kind.
        infos = (getattr(holder.pData, member, None) or [])[first : first + count]
        writes.append(
            DescriptorWrite(
                call,
                path,
                target,
                entry.dstBinding,
                entry.dstArrayElement,
                count,
                kind,
                infos if infos and len(infos) == count else None,
                member,
                first,
                False,
                template,
                index,
            )
        )
    return writes


def push_target(world: World, args: vk.PushCommand) -> PushTarget | None:
    """None if the call cannot be read."""
    holder, objects = _holder(args)[0], world.part(DescriptorObjects)
    if holder is None:
        return None
    members, layout = holder.__dict__, objects.pipeline_layouts[holder.layout]
    if not holder.layout and (inline := find_link(members.get("pNext"), vk.VkPipelineLayoutCreateInfo)):
        layout = objects.define_layout(PipelineLayout(0), inline, is_independent=bool(inline.flags & INDEPENDENT_SETS))
    if "descriptorUpdateTemplate" in members:
        template = objects.templates[holder.descriptorUpdateTemplate]
        number = template.set if holder.set is None else holder.set
        return None if number is None else PushTarget(layout, number, template.bind_point, None)
    return PushTarget(layout, holder.set, members.get("pipelineBindPoint"), members.get("stageFlags"))
