"""Follow the creation and the destruction of query pools."""

from vkcheck.calls import Call
from vkcheck.state.queries import ValuesPerQuery
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import progress as vk

_TYPES = enum("VkQueryType")
_VALUES = {
    _TYPES["RESULT_STATUS_ONLY"]: 0,
    _TYPES["TRANSFORM_FEEDBACK_STREAM"]: 2,
    **{
        value: 1
        for name, value in _TYPES.values.items()
        if any(word in name for word in ("OCCLUSION", "TIMESTAMP", "GENERATED", "ACCELERATION_STRUCTURE", "MICROMAP"))
    },
}


def _values_per_query(info: vk.VkQueryPoolCreateInfo | None) -> int | None:
    if info is None or info.queryType is None:
        return None
    if info.queryType == _TYPES["PIPELINE_STATISTICS"]:
        return info.pipelineStatistics.bit_count() or None
    return _VALUES.get(info.queryType)


@tracks(vk.CreateQueryPool)
def _create(world: World, call: Call, args: vk.CreateQueryPool) -> None:
    if args.pQueryPool:
        world.part(ValuesPerQuery)[args.pQueryPool] = _values_per_query(args.pCreateInfo)


@tracks(vk.DestroyQueryPool)
def _destroy(world: World, call: Call, args: vk.DestroyQueryPool) -> None:
    world.part(ValuesPerQuery).pop(args.queryPool, None)
