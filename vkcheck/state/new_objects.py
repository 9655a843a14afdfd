"""Enter the object that a call creates into its table."""

from typing import Any

from vkcheck.calls import Call
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.draw.pipelines import PipelineObjects
from vkcheck.state.objects import T, Table
from vkcheck.state.resource.views import Views
from vkcheck.state.world import World


def create(world: World, call: Call, table: Table[T], kind: type[T], handle: int) -> T:
    new = kind(handle, world.device(call.args.device), call, world.start.names.get(handle))
    if handle:  # a hand-written call need not name its output
        table[handle] = new
    return new


def tables_for_draws(world: World) -> dict[str, Table[Any]]:
    """Those of the objects that draws use, by the short name of their VkObjectType."""
    views, pipelines = world.part(Views), world.part(PipelineObjects)
    return world.part(DescriptorObjects).by_object_type() | {
        "IMAGE_VIEW": views.of_images,
        "BUFFER_VIEW": views.of_buffers,
        "SHADER_MODULE": pipelines.modules,
        "PIPELINE": pipelines.pipelines,
        "SHADER_EXT": pipelines.shader_objects,
    }
