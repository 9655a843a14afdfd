"""The tables of all objects that have to do with descriptors."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from vkcheck.state.descriptor.layouts import Keys, PipelineLayout, Sampler, SetLayout
from vkcheck.state.descriptor.sets import DescriptorPool, DescriptorSet, UpdateTemplate
from vkcheck.state.objects import Table

if TYPE_CHECKING:
    from vkcheck.vulkan.models import descriptors as vk


class DescriptorObjects:
    def __init__(self) -> None:
        self.samplers = Table(Sampler)
        self.set_layouts = Table(SetLayout)
        self.pipeline_layouts = Table(PipelineLayout)
        self.pools = Table(DescriptorPool)
        self.sets = Table(DescriptorSet)
        self.templates = Table(UpdateTemplate)
        self.keys = Keys()

    def by_object_type(self) -> dict[str, Table[Any]]:
        return {
            "SAMPLER": self.samplers,
            "DESCRIPTOR_SET_LAYOUT": self.set_layouts,
            "PIPELINE_LAYOUT": self.pipeline_layouts,
            "DESCRIPTOR_POOL": self.pools,
            "DESCRIPTOR_SET": self.sets,
            "DESCRIPTOR_UPDATE_TEMPLATE": self.templates,
        }

    def define_layout(self, layout: PipelineLayout, info: vk.LayoutContents, *, is_independent: bool) -> PipelineLayout:
        handles = (info.pSetLayouts or [])[: info.setLayoutCount]
        ranges = (info.pPushConstantRanges or [])[: info.pushConstantRangeCount]
        if (len(handles), len(ranges)) == (info.setLayoutCount, info.pushConstantRangeCount):
            base = self.keys["base", is_independent, frozenset((r.stageFlags, r.offset, r.size) for r in ranges)]
            layout.has_independent_sets = is_independent
            layout.define([self.set_layouts[handle] if handle else None for handle in handles], base, self.keys)
        return layout
