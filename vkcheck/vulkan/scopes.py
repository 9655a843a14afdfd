"""The synchronization scopes and access scopes that the four masks of a dependency stand for."""

from dataclasses import replace
from functools import lru_cache

from vkcheck.compact import compact
from vkcheck.vulkan.stages import (
    ACCESSES,
    ALL_COMMANDS,
    BOTTOM_OF_PIPE,
    READ_ACCESSES,
    STAGES,
    TOP_OF_PIPE,
    WRITE_ACCESSES,
    expand_accesses,
    expand_stages,
    with_earlier_stages,
    with_later_stages,
)

ANY_ACCESS = READ_ACCESSES | WRITE_ACCESSES
_SCOPES_KEPT = 4096


@compact
class Scopes:
    """Synchronization scopes take in the logically earlier and later stages. Access scopes do not."""

    first: int
    second: int
    first_access_stages: int
    first_accesses: int
    second_access_stages: int
    second_accesses: int
    is_semaphore: bool = False  # whose signal makes every write that is ordered before it available

    def makes_available(self, stage: int, access: int) -> bool:
        return self.is_semaphore or bool(stage & self.first_access_stages and access & self.first_accesses)

    def makes_visible(self, stage: int, access: int) -> bool:
        return bool(stage & self.second_access_stages and access & self.second_accesses)


def _known_stages(mask: int) -> int:
    """A bit from a later version of Vulkan may stand for anything."""
    return mask | ALL_COMMANDS if mask & ~STAGES.all_bits else mask


# NONE is the same as TOP_OF_PIPE in a first scope, and as BOTTOM_OF_PIPE in a second. So every scope has its own end of
# the pipeline, and only one of all commands has the other end too.
def _first_scope(mask: int) -> int:
    return with_earlier_stages(mask) | TOP_OF_PIPE | (BOTTOM_OF_PIPE if mask & ALL_COMMANDS else 0)


def _second_scope(mask: int) -> int:
    return with_later_stages(mask) | BOTTOM_OF_PIPE | (TOP_OF_PIPE if mask & ALL_COMMANDS else 0)


@lru_cache(_SCOPES_KEPT)
def barrier_scopes(src_stages: int, src_access: int, dst_stages: int, dst_access: int) -> Scopes:
    src_stages, dst_stages = _known_stages(src_stages), _known_stages(dst_stages)
    src_access, dst_access = (ANY_ACCESS if mask & ~ACCESSES.all_bits else mask for mask in (src_access, dst_access))
    return Scopes(
        _first_scope(src_stages),
        _second_scope(dst_stages),
        expand_stages(src_stages),
        expand_accesses(src_access) & WRITE_ACCESSES,
        expand_stages(dst_stages),
        expand_accesses(dst_access),
    )


@lru_cache(_SCOPES_KEPT)
def ownership_scopes(own: Scopes, *, is_release: bool, is_acquire: bool) -> Scopes:
    """The half of an ownership transfer that faces the other queue has no stage: any semaphore chains with it."""
    first = _first_scope(ALL_COMMANDS) if is_acquire else own.first
    return replace(own, first=first, second=_second_scope(ALL_COMMANDS) if is_release else own.second)


@lru_cache(_SCOPES_KEPT)
def event_scopes(wait: Scopes, set_stages: int) -> Scopes:
    """An event brings only the stages that it was set after."""
    first = wait.first & _first_scope(_known_stages(set_stages))
    return Scopes(
        first,
        wait.second,
        wait.first_access_stages & first,
        wait.first_accesses,
        wait.second_access_stages,
        wait.second_accesses,
    )


@lru_cache(_SCOPES_KEPT)
def semaphore_scopes(signal_stages: int, wait_stages: int) -> Scopes:
    first, second = _first_scope(_known_stages(signal_stages)), _second_scope(_known_stages(wait_stages))
    return Scopes(first, second, first, ANY_ACCESS, second, ANY_ACCESS, is_semaphore=True)
