"""Work out a pipeline's description from its create info and its libraries."""

import re
from functools import cache
from typing import NamedTuple

from vkcheck.calls import Call, MissingFact
from vkcheck.state.descriptor.layouts import PipelineLayout
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.draw.pipelines import (
    UNREADABLE_PIPELINE,
    PipelineDescription,
    PipelineObjects,
    VertexBinding,
    VertexInput,
)
from vkcheck.state.draw.shaders import Shader, ShaderModule
from vkcheck.state.objects import T, Table
from vkcheck.state.world import World
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import pipelines as vk
from vkcheck.vulkan.models.base import find_link

_GRAPHICS, _COMPUTE = 0, 1
_FRAGMENT_STAGE = enum("VkShaderStageFlags")["FRAGMENT"]
_VERTEX_INPUT, _PRE_RASTERIZATION, _FRAGMENT_SHADER, _FRAGMENT_OUTPUT = 1, 2, 4, 8
_ALL_PARTS = 15


class _Part(NamedTuple):
    members: tuple[str, ...]  # of PipelineDescription
    dynamic_states: str  # a pattern for their names


_PARTS = {
    _VERTEX_INPUT: _Part(("vertex_input", "topology", "primitive_restart"), "VERTEX_INPUT|PRIMITIVE_"),
    _PRE_RASTERIZATION: _Part(
        ("rasterizer_discard", "cull_mode", "scissors"), "RASTERIZER_DISCARD|CULL_MODE|FRONT_FACE|SCISSOR|VIEWPORT"
    ),
    _FRAGMENT_SHADER: _Part(("depth_stencil", "input_attachment_indices"), "DEPTH_(TEST|WRITE|COMPARE|BOUNDS)|STENCIL"),
    _FRAGMENT_OUTPUT: _Part(
        ("color_blend", "color_write_enables", "attachment_locations"), "COLOR_(BLEND|WRITE)|LOGIC_OP|BLEND_"
    ),
}


@cache
def _parts_with(dynamic_state: int) -> int:
    """A library's dynamic state counts only for the parts that it has. One that no rule reads counts for all."""
    name = enum("VkDynamicState").show(dynamic_state)
    return next((bit for bit, part in _PARTS.items() if re.match(part.dynamic_states, name)), _ALL_PARTS)


@cache
def _flags(names: str) -> int:
    return enum("VkPipelineCreateFlags2")[names]


def _vertex_input(info: vk.VkPipelineVertexInputStateCreateInfo) -> VertexInput | None:
    bindings = (info.pVertexBindingDescriptions or [])[: info.vertexBindingDescriptionCount]
    attributes = (info.pVertexAttributeDescriptions or [])[: info.vertexAttributeDescriptionCount]
    if (len(bindings), len(attributes)) != (info.vertexBindingDescriptionCount, info.vertexAttributeDescriptionCount):
        return None
    link = find_link(info.pNext, vk.VkPipelineVertexInputDivisorStateCreateInfo)
    divisors = {each.binding: each.divisor for each in (link and link.pVertexBindingDivisors) or ()}
    return VertexInput(
        {b.binding: VertexBinding(b.stride, bool(b.inputRate), divisors.get(b.binding, 1)) for b in bindings},
        attributes,
    )


def _stated(info: vk.VkGraphicsPipelineCreateInfo, parts: int) -> PipelineDescription:
    """All the state in a create info, of which only that of `parts` counts."""
    stated = PipelineDescription(_GRAPHICS, parts=parts, depth_stencil=info.pDepthStencilState)
    stated.dynamic_states = frozenset((info.pDynamicState and info.pDynamicState.pDynamicStates) or ())
    if info.pVertexInputState:
        stated.vertex_input = _vertex_input(info.pVertexInputState)
    if assembly := info.pInputAssemblyState:
        stated.topology, stated.primitive_restart = assembly.topology, assembly.primitiveRestartEnable
    if rasterization := info.pRasterizationState:
        stated.rasterizer_discard, stated.cull_mode = rasterization.rasterizerDiscardEnable, rasterization.cullMode
    if info.pViewportState:
        stated.scissors = info.pViewportState.pScissors
    if blend := info.pColorBlendState:
        enables = find_link(blend.pNext, vk.VkPipelineColorWriteCreateInfoEXT)
        stated.color_blend, stated.color_write_enables = blend, enables.pColorWriteEnables if enables else None
    if locations := find_link(info.pNext, vk.VkRenderingAttachmentLocationInfo):
        stated.attachment_locations = locations.pColorAttachmentLocations
    stated.input_attachment_indices = find_link(info.pNext, vk.VkRenderingInputAttachmentIndexInfo)
    return stated


def _take_parts(whole: PipelineDescription, source: PipelineDescription) -> None:
    for bit, part in _PARTS.items():
        for member in part.members if source.parts & bit else ():
            setattr(whole, member, getattr(source, member))
    whole.parts |= source.parts
    whole.shaders += source.shaders
    whole.robustness |= source.robustness
    whole.uses_descriptor_sets &= source.uses_descriptor_sets
    whole.dynamic_states |= {state for state in source.dynamic_states if _parts_with(state) & source.parts}


class Describer:
    """Describes the pipelines of one call."""

    def __init__(self, world: World, call: Call) -> None:
        self._world = world
        self._call = call

    def postponed(self, infos: vk.Postponed, index: int) -> PipelineDescription | MissingFact:
        decoded = infos.infos() or []
        try:
            return self.describe(decoded[index]) if index < len(decoded) else UNREADABLE_PIPELINE
        except RecursionError:  # of libraries within libraries
            return UNREADABLE_PIPELINE

    def describe(self, info: vk.PipelineInfo) -> PipelineDescription | MissingFact:
        flags = (find_link(info.pNext, vk.VkPipelineCreateFlags2CreateInfo) or info).flags
        whole = PipelineDescription(_GRAPHICS, flags)
        whole.uses_descriptor_sets = not flags & _flags("DESCRIPTOR_BUFFER|DESCRIPTOR_HEAP")
        if info.layout:
            whole.layout = self._find(self._world.part(DescriptorObjects).pipeline_layouts, info.layout)
        if isinstance(info, vk.VkGraphicsPipelineCreateInfo):
            return self._graphics(whole, info)
        assert isinstance(info, vk.VkComputePipelineCreateInfo)
        whole.bind_point = _COMPUTE
        self._add_stage(whole, info.stage, info)
        return whole

    def _find(self, table: Table[T], handle: int) -> T:
        found = table[handle]
        former = self._world.part(PipelineObjects).former_ingredients.get(handle)
        return former if found.why_unusable and isinstance(former, type(found)) else found

    def _add_stage(
        self, whole: PipelineDescription, stage: vk.VkPipelineShaderStageCreateInfo, info: vk.PipelineInfo
    ) -> None:
        whole.shaders += (self._shader(stage),)
        for chain in (info.pNext, stage.pNext):
            if robustness := find_link(chain, vk.VkPipelineRobustnessCreateInfo):
                whole.robustness[stage.stage] = robustness

    def _shader(self, stage: vk.VkPipelineShaderStageCreateInfo) -> Shader:
        if not stage.module and (inline := find_link(stage.pNext, vk.VkShaderModuleCreateInfo)):
            return ShaderModule(0, created_by=self._call, code=inline.pCode, size=inline.codeSize).shader(stage)
        return self._find(self._world.part(PipelineObjects).modules, stage.module).shader(stage)

    def _graphics(
        self, whole: PipelineDescription, info: vk.VkGraphicsPipelineCreateInfo
    ) -> PipelineDescription | MissingFact:
        linked = find_link(info.pNext, vk.VkPipelineLibraryCreateInfoKHR)
        libraries = (linked and linked.pLibraries) or []
        own = find_link(info.pNext, vk.VkGraphicsPipelineLibraryCreateInfoEXT)
        parts = own.flags if own else 0 if libraries or whole.flags & _flags("LIBRARY") else _ALL_PARTS
        _take_parts(whole, _stated(info, parts))
        if parts & (_PRE_RASTERIZATION | _FRAGMENT_SHADER):
            stages = (info.pStages or [])[: info.stageCount]
            if len(stages) < info.stageCount:
                return UNREADABLE_PIPELINE
            for stage in stages:
                if parts & (_FRAGMENT_SHADER if stage.stage == _FRAGMENT_STAGE else _PRE_RASTERIZATION):
                    self._add_stage(whole, stage, info)
        layouts = [whole.layout] if whole.layout else []
        for handle in libraries:
            library = self._find(self._world.part(PipelineObjects).pipelines, handle).description()
            if isinstance(library, MissingFact):
                return library
            if library.parts & whole.parts:  # which is invalid, and could multiply the shaders without bound
                return UNREADABLE_PIPELINE
            _take_parts(whole, library)
            layouts += [library.layout] if library.layout and library.shaders else []
        if layouts and not whole.layout:
            whole.layout = self._union(layouts)
        return whole

    def _union(self, layouts: list[PipelineLayout]) -> PipelineLayout:
        """Each library with independent sets may leave out those that only the others use."""
        if len(layouts) == 1 or not layouts[0].has_independent_sets:
            return layouts[0]
        sets = {number: each for layout in layouts for number, each in enumerate(layout.set_layouts) if each}
        count = max(len(layout.set_layouts) for layout in layouts)
        union = PipelineLayout(0, has_independent_sets=True)
        base_key = layouts[0].base_key if all(layout.base_key for layout in layouts) else None
        union.define(list(map(sets.get, range(count))), base_key, self._world.part(DescriptorObjects).keys)
        return union
