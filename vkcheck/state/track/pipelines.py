"""Follow shader modules, pipelines and shader objects."""

from functools import partial

from vkcheck.calls import Call, Gap, MissingFact
from vkcheck.spirv.declared import DeclaredShader
from vkcheck.state import gaps
from vkcheck.state.descriptor.layouts import PipelineLayout, SetLayoutFlag
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.draw.descriptions import Describer
from vkcheck.state.draw.pipelines import UNREADABLE_PIPELINE, Pipeline, PipelineObjects
from vkcheck.state.draw.shaders import ShaderModule, ShaderObject
from vkcheck.state.new_objects import create, tables_for_draws
from vkcheck.state.objects import T, Table
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import pipelines as vk
from vkcheck.vulkan.models.descriptors import DestroyPipelineLayout

_RAY_TRACING = MissingFact("the accesses of a ray tracing pipeline, which vkcheck does not follow")


@tracks(vk.CreateShaderModule)
def _create_module(world: World, call: Call, args: vk.CreateShaderModule) -> None:
    module = create(world, call, world.part(PipelineObjects).modules, ShaderModule, args.pShaderModule)
    if info := args.pCreateInfo:
        module.code, module.size = info.pCode, info.codeSize


@tracks(DeclaredShader)
def _declare_module(world: World, call: Call, shader: DeclaredShader) -> None:
    module = ShaderModule(shader.module, created_by=call, declared=shader.interface)
    world.part(PipelineObjects).modules[shader.module] = module


@tracks(vk.CreateGraphicsPipelines, vk.CreateComputePipelines)
def _create_pipelines(world: World, call: Call, args: vk.CreateGraphicsPipelines | vk.CreateComputePipelines) -> None:
    objects, infos, describer = world.part(PipelineObjects), args.pCreateInfos or [], Describer(world, call)
    for index, handle in enumerate(args.pPipelines or ()):
        pipeline = create(world, call, objects.pipelines, Pipeline, handle)
        if isinstance(infos, vk.Postponed):
            pipeline.describe, objects.has_postponed = partial(describer.postponed, infos, index), True
        else:  # at once, as the handles in it may come to mean other objects
            pipeline.described = describer.describe(infos[index]) if index < len(infos) else UNREADABLE_PIPELINE


@tracks(vk.NewPipelines)
def _create_ray_tracing_pipelines(world: World, call: Call, args: vk.NewPipelines) -> None:
    for handle in args.pPipelines or ():
        create(world, call, world.part(PipelineObjects).pipelines, Pipeline, handle).described = _RAY_TRACING


def _destroy_ingredient(world: World, call: Call, table: Table[T], handle: int) -> None:
    objects = world.part(PipelineObjects)
    if (destroyed := table.destroy(handle, call)) and objects.has_postponed:
        objects.former_ingredients[handle] = destroyed


@tracks(vk.DestroyShaderModule)
def _destroy_module(world: World, call: Call, args: vk.DestroyShaderModule) -> None:
    _destroy_ingredient(world, call, world.part(PipelineObjects).modules, args.shaderModule)


@tracks(DestroyPipelineLayout)
def _destroy_layout(world: World, call: Call, args: DestroyPipelineLayout) -> None:
    _destroy_ingredient(world, call, world.part(DescriptorObjects).pipeline_layouts, args.pipelineLayout)


@tracks(vk.DestroyPipeline)
def _destroy_pipeline(world: World, call: Call, args: vk.DestroyPipeline) -> None:
    _destroy_ingredient(world, call, world.part(PipelineObjects).pipelines, args.pipeline)


@tracks(vk.CreateShadersEXT)
def _create_shader_objects(world: World, call: Call, args: vk.CreateShadersEXT) -> None:
    flags, infos = enum("VkShaderCreateFlagsEXT"), args.pCreateInfos or []
    for index, handle in enumerate(args.pShaders or ()):
        new = create(world, call, world.part(PipelineObjects).shader_objects, ShaderObject, handle)
        if index >= len(infos):
            continue
        info = infos[index]
        code = info.pCode if info.codeType == enum("VkShaderCodeTypeEXT")["SPIRV"] else None
        new.shader = ShaderModule(0, created_by=call, code=code, size=info.codeSize).shader(info)
        new.layout = world.part(DescriptorObjects).define_layout(
            PipelineLayout(0), info, is_independent=bool(info.flags & flags["INDEPENDENT_SETS"])
        )
        new.uses_descriptor_sets = not info.flags & flags["DESCRIPTOR_HEAP"] and not any(
            layout and layout.flags & SetLayoutFlag.DESCRIPTOR_BUFFER for layout in new.layout.set_layouts
        )


@tracks(vk.DestroyShaderEXT)
def _destroy_shader_object(world: World, call: Call, args: vk.DestroyShaderEXT) -> None:
    world.part(PipelineObjects).shader_objects.destroy(args.shader, call)


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    if gaps.may(gap, gaps.CREATES) and not world.start.shows_host_writes:
        # api_dump has the driver's own handles, so the new object may have that of a dead one.
        for table in tables_for_draws(world).values():
            table.forget_dead()
