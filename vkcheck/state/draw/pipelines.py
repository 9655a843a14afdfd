"""Pipelines, and the state in them that decides what a draw or a dispatch accesses."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import field
from typing import TYPE_CHECKING, NamedTuple

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.results import Step
from vkcheck.state.descriptor.layouts import PipelineLayout
from vkcheck.state.draw.shaders import Shader, ShaderModule, ShaderObject
from vkcheck.state.objects import NEVER_CREATED, Object, Table
from vkcheck.vulkan.models.rendering import VkRect2D

if TYPE_CHECKING:
    from vkcheck.vulkan.models import pipelines as vk

UNREADABLE_PIPELINE = MissingFact("the create info of a pipeline, which could not be read", Step.NO_GAPS)


class VertexBinding(NamedTuple):
    stride: int
    is_per_instance: bool
    divisor: int = 1


class VertexInput(NamedTuple):
    bindings: dict[int, VertexBinding]
    attributes: list[vk.VkVertexInputAttributeDescription]


@compact
class PipelineDescription:
    """None stands for state that is absent or unknown. A value means nothing if its state is in `dynamic_states`."""

    bind_point: int
    flags: int = 0
    layout: PipelineLayout | None = None
    uses_descriptor_sets: bool = True  # and not descriptor buffers or heaps
    shaders: tuple[Shader, ...] = ()
    robustness: dict[int, vk.VkPipelineRobustnessCreateInfo] = field(default_factory=dict)  # by stage, where given
    parts: int = 0  # the VkGraphicsPipelineLibraryFlagsEXT that it has, with those of its libraries
    dynamic_states: frozenset[int] = frozenset()
    vertex_input: VertexInput | None = None
    topology: int | None = None
    primitive_restart: bool | None = None
    rasterizer_discard: bool | None = None
    cull_mode: int | None = None
    scissors: list[VkRect2D] | None = None
    depth_stencil: vk.VkPipelineDepthStencilStateCreateInfo | None = None
    input_attachment_indices: vk.VkRenderingInputAttachmentIndexInfo | None = None
    color_blend: vk.VkPipelineColorBlendStateCreateInfo | None = None
    color_write_enables: list[bool] | None = None  # None enables all
    attachment_locations: list[int] | None = None  # by colour attachment; None is the identity


@compact
class Pipeline(Object):
    TYPE = "VkPipeline"
    described: PipelineDescription | MissingFact = NEVER_CREATED
    describe: Callable[[], PipelineDescription | MissingFact] | None = None  # until it is first asked

    def description(self) -> PipelineDescription | MissingFact:
        if describe := self.describe:
            self.describe, self.described = None, UNREADABLE_PIPELINE  # a damaged library may link to itself
            self.described = describe()
        return self.described


class PipelineObjects:
    def __init__(self) -> None:
        self.modules = Table(ShaderModule)
        self.pipelines = Table(Pipeline)
        self.shader_objects = Table(ShaderObject)
        # The destroyed modules, layouts and libraries that a pipeline which is not yet described may have been made of.
        self.former_ingredients: dict[int, Object] = {}
        self.has_postponed = False
