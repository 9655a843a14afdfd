"""Dependency flags, and the chains of the memory barriers in a VkDependencyInfo."""

from collections.abc import Callable
from dataclasses import replace

from vkcheck.calls import MemberPath
from vkcheck.checks.base import NO_FEATURES, Verdict, Violation, check, unless
from vkcheck.checks.parameter import chain_has_no_repeats, chain_is_allowed
from vkcheck.subjects.commands import PLAIN, Invocation, Structure
from vkcheck.vulkan.enums import structure_type
from vkcheck.vulkan.models.barriers import (
    ASYMMETRIC_EVENT,
    DEPENDENCY_FLAGS,
    TRANSFER_USES_ALL_STAGES,
    CmdWaitEvents2,
    VkDependencyInfo,
)

_INFO = "pDependencyInfo"


def _of_memory_barriers(info: Structure, rule: Callable[[Structure], Verdict]) -> Verdict:
    undecided = None
    for index, barrier in enumerate(info.model.pMemoryBarriers or ()):
        if barrier.pNext:
            path = (*info.path, "pMemoryBarriers", index)
            verdict = rule(Structure(info.command, "VkMemoryBarrier2", PLAIN, barrier, path))
            if isinstance(verdict, Violation):
                return verdict
            undecided = undecided or verdict
    return undecided


def _holds_only_access_flags(barrier: Structure) -> Verdict:
    """The registry lets nothing extend VkMemoryBarrier2, which is itself a link in other chains."""
    others = [link for link in barrier.model.pNext if link.sType != structure_type("VkMemoryBarrierAccessFlags3KHR")]
    return chain_is_allowed(replace(barrier, model=barrier.model.model_copy(update={"pNext": others})))


@check()
def memory_barrier_chains_are_allowed(info: Structure) -> Verdict:
    return _of_memory_barriers(info, _holds_only_access_flags)


@check()
def memory_barrier_chains_have_no_repeats(info: Structure) -> Verdict:
    return _of_memory_barriers(info, chain_has_no_repeats)


def _needs_maintenance8(call: Invocation, path: MemberPath) -> Verdict:
    message = f"dependencyFlags has {DEPENDENCY_FLAGS.show(TRANSFER_USES_ALL_STAGES)}, but maintenance8 is not enabled"
    violation = Violation((*path, "dependencyFlags"), message)
    return unless(call.command.device.has_feature("maintenance8"), NO_FEATURES, violation)


@check()
def all_stages_flag_is_enabled(call: Invocation) -> Verdict:
    if type(call.model) is not CmdWaitEvents2:
        return _needs_maintenance8(call, ()) if call.model.dependencyFlags & TRANSFER_USES_ALL_STAGES else None
    for index, info in enumerate(call.model.pDependencyInfos or ()):
        if info.dependencyFlags & TRANSFER_USES_ALL_STAGES:
            return _needs_maintenance8(call, ("pDependencyInfos", index))
    return None


@check()
def signal_has_no_dependency_flags(call: Invocation) -> Verdict:
    info = call.model.pDependencyInfo
    if not (stray := info and info.dependencyFlags & ~ASYMMETRIC_EVENT):
        return None
    message = f"dependencyFlags has {DEPENDENCY_FLAGS.show(stray)}, which {call.command.call.name} does not allow"
    return Violation((_INFO, "dependencyFlags"), message)


def _asymmetric_info(call: Invocation) -> VkDependencyInfo | None:
    info: VkDependencyInfo | None = call.model.pDependencyInfo
    return info if info and info.dependencyFlags & ASYMMETRIC_EVENT else None


def _differs(holder: object, path: MemberPath, wanted: int, *members: str) -> Violation | None:
    for member in members:
        if (value := getattr(holder, member)) != wanted:
            shown = f"{value:#x}" if member.endswith("Mask") else value
            return Violation((*path, member), f"{member} is {shown}, but an asymmetric signal takes {wanted}")
    return None


@check()
def asymmetric_signal_names_no_resource(call: Invocation) -> Verdict:
    info = _asymmetric_info(call)
    return _differs(info, (_INFO,), 0, "bufferMemoryBarrierCount", "imageMemoryBarrierCount") if info else None


@check()
def asymmetric_signal_has_one_barrier(call: Invocation) -> Verdict:
    info = _asymmetric_info(call)
    return _differs(info, (_INFO,), 1, "memoryBarrierCount") if info else None


@check()
def asymmetric_signal_has_only_source_stages(call: Invocation) -> Verdict:
    if not ((info := _asymmetric_info(call)) and info.pMemoryBarriers):
        return None
    path = (_INFO, "pMemoryBarriers", 0)
    return _differs(info.pMemoryBarriers[0], path, 0, "srcAccessMask", "dstStageMask", "dstAccessMask")
