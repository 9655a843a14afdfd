"""Pipeline stages and access types. Both generations of masks share their bits, so these functions serve both."""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache, reduce
from operator import or_

from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import EnumType, enum

STAGES = enum("VkPipelineStageFlags2")
ACCESSES = enum("VkAccessFlags2")
QUEUE_FLAGS = enum("VkQueueFlags")

_TABLE = registry.load_table("sync")
_MASKS_KEPT = 4096  # a program uses a few dozen masks, but a generated capture may never repeat one

TOP_OF_PIPE = STAGES["TOP_OF_PIPE"]
BOTTOM_OF_PIPE = STAGES["BOTTOM_OF_PIPE"]
ALL_COMMANDS = STAGES["ALL_COMMANDS"]
HOST = STAGES["HOST"]


def bits_of(mask: int) -> Iterator[int]:
    return (1 << position for position in range(mask.bit_length()) if mask >> position & 1)


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def _section(name: str, keys: EnumType, values: EnumType) -> dict[int, int]:
    return {keys[key]: values[mask] for key, mask in _TABLE[name].items()}


def _accesses_named(word: str) -> int:
    return union(bit for bit, name in ACCESSES.names.items() if word in name)


# Every read and every write, those that stand for several others included.
READ_ACCESSES = _accesses_named("_READ_")
WRITE_ACCESSES = _accesses_named("_WRITE_")

_QUEUES_OF_STAGE = _section("queuesOfStage", STAGES, QUEUE_FLAGS)
_STAGES_OF_ACCESS = _section("stagesOfAccess", ACCESSES, STAGES)
_STAGE_GROUPS = _section("stageGroups", STAGES, STAGES) | {ALL_COMMANDS: union(_QUEUES_OF_STAGE)}
_ACCESS_GROUPS = _section("accessGroups", ACCESSES, ACCESSES) | {
    ACCESSES["MEMORY_READ"]: READ_ACCESSES & union(_STAGES_OF_ACCESS),
    ACCESSES["MEMORY_WRITE"]: WRITE_ACCESSES & union(_STAGES_OF_ACCESS),
}


def _expand(mask: int, groups: dict[int, int]) -> int:
    return union(_expand(groups[bit], groups) if bit in groups else bit for bit in bits_of(mask))


@lru_cache(_MASKS_KEPT)
def expand_stages(mask: int) -> int:
    """The single stages that a mask names. ALL_COMMANDS leaves out HOST; TOP_OF_PIPE and BOTTOM_OF_PIPE stay."""
    return _expand(mask, _STAGE_GROUPS)


@lru_cache(_MASKS_KEPT)
def expand_accesses(mask: int) -> int:
    """The single accesses that a mask names."""
    return _expand(mask, _ACCESS_GROUPS)


@cache
def _logical_orders() -> list[list[int]]:
    return [[expand_stages(STAGES[name]) for name in order] for order in _TABLE["orders"].values()]


def _with_preceding(stages: int, orders: Iterable[list[int]]) -> int:
    # An order holds within one pipeline, so a stage that two pipelines share does not join their orders.
    return stages | union(union(order[:at]) for order in orders for at, step in enumerate(order) if step & stages)


@lru_cache(_MASKS_KEPT)
def with_earlier_stages(mask: int) -> int:
    """The first synchronization scope of a source mask. TOP_OF_PIPE and BOTTOM_OF_PIPE are kept, but never added."""
    stages = expand_stages(mask | ALL_COMMANDS if mask & BOTTOM_OF_PIPE else mask)
    return _with_preceding(stages, _logical_orders())


@lru_cache(_MASKS_KEPT)
def with_later_stages(mask: int) -> int:
    """The second synchronization scope of a destination mask, likewise."""
    stages = expand_stages(mask | ALL_COMMANDS if mask & TOP_OF_PIPE else mask)
    return _with_preceding(stages, (order[::-1] for order in _logical_orders()))


@lru_cache(_MASKS_KEPT)
def stages_of_access(access: int) -> int:
    """The single stages that can perform an access, or any access of a mask."""
    accesses = access | expand_accesses(access)
    return union(_STAGES_OF_ACCESS.get(bit, 0) for bit in bits_of(accesses)) & ~union(_STAGE_GROUPS)


def queues_of_stage(stage: int) -> int | None:
    """The queue flags of which a family needs one to support a stage; None if every family supports it."""
    return _QUEUES_OF_STAGE.get(stage)


@lru_cache(_MASKS_KEPT)
def stages_of_queue(queue_flags: int) -> int:
    """The bits that a stage mask may have on a family with these flags."""
    return STAGES.all_bits & ~union(stage for stage, queues in _QUEUES_OF_STAGE.items() if not queues & queue_flags)
