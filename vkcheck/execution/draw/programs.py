"""The shaders of a pipeline, or the bound shader objects, with their accesses sorted by descriptor set."""

from collections.abc import Hashable, Sequence
from dataclasses import field
from typing import Any, NamedTuple

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.spirv.interface import AccessKind, ShaderAccess, ShaderInterface, Unreadable
from vkcheck.state.descriptor.layouts import PipelineLayout
from vkcheck.state.draw.bound import BindPoint
from vkcheck.state.draw.pipelines import Pipeline, PipelineDescription
from vkcheck.state.draw.shaders import Shader, ShaderObject
from vkcheck.vulkan.constants import COLOR, DEPTH, STENCIL
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.stages import STAGES

SHADER_STAGES = enum("VkShaderStageFlags")
VERTEX, FRAGMENT = SHADER_STAGES["VERTEX"], SHADER_STAGES["FRAGMENT"]
PIPELINE_STAGES = {
    SHADER_STAGES[name]: STAGES[f"{name}_SHADER"]
    for name in ("VERTEX", "TESSELLATION_CONTROL", "TESSELLATION_EVALUATION", "GEOMETRY", "FRAGMENT", "COMPUTE")
}
WRITING_KINDS = (AccessKind.WRITE, AccessKind.ATOMIC)

NO_PIPELINE = MissingFact("no pipeline is known to be bound")
OTHER_KIND = MissingFact("they are mesh, ray tracing, generated or other work")
_NO_SETS = MissingFact("they use descriptor buffers or heaps")
_MOST_KEPT = 4096
_ORDERED_COLOR = enum("VkPipelineColorBlendStateCreateFlags")["RASTERIZATION_ORDER_ATTACHMENT_ACCESS"]
_ORDERED_DEPTH = enum("VkPipelineDepthStencilStateCreateFlags")["RASTERIZATION_ORDER_ATTACHMENT_DEPTH_ACCESS"]
_ORDERED_STENCIL = enum("VkPipelineDepthStencilStateCreateFlags")["RASTERIZATION_ORDER_ATTACHMENT_STENCIL_ACCESS"]


class BindingUse(NamedTuple):
    """What one stage does in one way with one descriptor, or with any element of an array."""

    stage: int  # a VkShaderStageFlagBits
    access: ShaderAccess
    more_bytes: tuple[tuple[int, int | None], ...] = ()  # further ranges of an exact access
    ordered_aspects: int = 0  # whose input attachments are read in rasterization order


@compact
class SetUse:
    """All that a program does with one set. Programs that agree in it share it, so it is compared by identity."""

    number: int
    bindings: Sequence[BindingUse]
    has_writes: bool
    most_certain: Sequence[BindingUse]  # of the accesses through each descriptor: it speaks for the others


@compact
class Program:
    layout: PipelineLayout | None
    description: PipelineDescription | None  # None for shader objects, whose state is all dynamic
    interfaces: dict[int, ShaderInterface]  # by stage
    plans: dict[Hashable, Any] = field(default_factory=dict)  # by the dynamic state that it reads


def _ordered_aspects(description: PipelineDescription | None) -> int:
    blend, tests = (description.color_blend, description.depth_stencil) if description else (None, None)
    blend_flags, test_flags = blend.flags if blend else 0, tests.flags if tests else 0
    return (
        (COLOR if blend_flags & _ORDERED_COLOR else 0)
        | (DEPTH if test_flags & _ORDERED_DEPTH else 0)
        | (STENCIL if test_flags & _ORDERED_STENCIL else 0)
    )


def _binding_uses(program: Program, stage: int, may_be_skipped: bool) -> list[BindingUse]:
    found: dict[object, BindingUse] = {}
    ordered_aspects = _ordered_aspects(program.description) if stage == FRAGMENT else 0
    for access in program.interfaces[stage].accesses:
        access = access._replace(may_be_skipped=True) if may_be_skipped else access
        key = access._replace(start=0, end=0) if access.is_exact else access
        if first := found.get(key):
            found[key] = first._replace(more_bytes=(*first.more_bytes, (access.start, access.end)))
        else:
            found[key] = BindingUse(stage, access, (), ordered_aspects)
    return list(found.values())


def _most_certain(uses: Sequence[BindingUse]) -> list[BindingUse]:
    found: dict[Hashable, BindingUse] = {}
    for use in sorted(uses, key=lambda use: (use.access.may_be_skipped, use.stage)):
        found.setdefault((use.access.binding, use.access.element, use.access.kind is AccessKind.MEASURE), use)
    return list(found.values())


class Programs:
    def __init__(self) -> None:
        self._programs: dict[Hashable, Program | MissingFact] = {}
        self._set_uses: dict[tuple[BindingUse, ...], SetUse] = {}

    def bound_at(self, point: BindPoint) -> Program | MissingFact:
        objects = tuple(filter(None, point.shader_objects.values())) if point.shader_objects else ()
        if not (key := point.pipeline or objects):
            return NO_PIPELINE
        if key not in self._programs:
            if len(self._programs) >= _MOST_KEPT:
                self._programs.clear()
                self._set_uses.clear()
            self._programs[key] = _of_pipeline(point.pipeline) if point.pipeline else _of_objects(objects)
        return self._programs[key]

    def set_uses(self, program: Program, absent: int, doubtful: int) -> list[SetUse]:
        """The masks are the stages that do not run, and those that may not. A set's reads come before its writes."""
        by_set: dict[int, list[BindingUse]] = {}
        for stage in program.interfaces:
            for use in () if stage & absent else _binding_uses(program, stage, bool(stage & doubtful)):
                by_set.setdefault(use.access.set, []).append(use)
        found = []
        for number, uses in sorted(by_set.items()):
            key = tuple(sorted(uses, key=lambda use: use.access.kind in WRITING_KINDS))
            if key not in self._set_uses:
                self._set_uses[key] = SetUse(number, key, key[-1].access.kind in WRITING_KINDS, _most_certain(key))
            found.append(self._set_uses[key])
        return found


def _of_shaders(
    shaders: Sequence[Shader], layout: PipelineLayout | None, description: PipelineDescription | None
) -> Program | MissingFact:
    interfaces = {}
    for shader in shaders:
        if shader.stage not in PIPELINE_STAGES:
            return OTHER_KIND
        if isinstance(interface := shader.interface(), Unreadable):
            return MissingFact(interface.why)
        interfaces[shader.stage] = interface
    return Program(layout, description, interfaces) if interfaces else NO_PIPELINE


def _of_pipeline(pipeline: Pipeline) -> Program | MissingFact:
    description = pipeline.description()
    if pipeline.why_unusable:
        return NO_PIPELINE
    if isinstance(description, MissingFact):
        return MissingFact(f"the capture lacks {description.needs}")
    if not description.uses_descriptor_sets:
        return _NO_SETS
    return _of_shaders(description.shaders, description.layout, description)


def _of_objects(objects: Sequence[ShaderObject]) -> Program | MissingFact:
    shaders = [each.shader for each in objects if each.shader]
    if len(shaders) < len(objects):
        return NO_PIPELINE
    if not all(each.uses_descriptor_sets for each in objects):
        return _NO_SETS
    layout = objects[0].layout
    return _of_shaders(shaders, None if layout and layout.has_independent_sets else layout, None)
