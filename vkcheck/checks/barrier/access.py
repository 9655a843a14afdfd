"""Access masks, against the stages that can perform them."""

from typing import Annotated

from vkcheck.checks.barrier.stages import is_meant
from vkcheck.checks.base import NO_FEATURES, NO_QUEUE_FAMILY, Related, Verdict, Violation, check, only_if
from vkcheck.checks.words import family_of
from vkcheck.subjects.barrier.parameters import AccessScope, BarrierSetting
from vkcheck.vulkan.constants import QUEUE_FLAGS
from vkcheck.vulkan.stages import (
    ACCESSES,
    ALL_COMMANDS,
    STAGES,
    bits_of,
    expand_stages,
    stages_of_access,
    stages_of_queue,
    union,
)

Accesses = Annotated[int, ACCESSES]

_BOUND_TO_STAGES = ACCESSES.all_bits & ~ACCESSES["MEMORY_READ|MEMORY_WRITE"]
_STRUCTURE_READ = ACCESSES["ACCELERATION_STRUCTURE_READ"]
_WITHOUT_RAY_QUERY = STAGES["RAY_TRACING_SHADER|ACCELERATION_STRUCTURE_BUILD|ACCELERATION_STRUCTURE_COPY"]
_TRANSFER = STAGES["ALL_TRANSFER"]
_FIRST_GENERATION = (1 << 32) - 1
_MOST_SUGGESTED = 4


def _is_first_generation(setting: BarrierSetting) -> bool:
    return setting.owner.endswith("Barrier")


def _stranded(setting: BarrierSetting, accesses: int, queue_flags: int) -> int:
    """Those of `accesses` that the barrier has, and that none of its stages can perform."""
    if not (present := setting.accesses & accesses) or setting.stages & ~STAGES.all_bits:
        return 0  # a bit that we do not know may be the stage
    stages = expand_stages(setting.stages)
    # ALL_COMMANDS means the commands of this queue, but the rules of the second generation accept it by name.
    if _is_first_generation(setting):
        stages = expand_stages(setting.stages & ~ALL_COMMANDS) | stages & stages_of_queue(queue_flags)
    return union(access for access in bits_of(present) if not stages_of_access(access) & stages)


def _suggestion(scope: AccessScope, stages: int) -> str:
    if _is_first_generation(scope.setting):  # which has only one name for each of these groups
        groups = (group for group in (_TRANSFER, STAGES["VERTEX_INPUT"]) if expand_stages(group) & stages)
        stages = (stages | union(groups)) & _FIRST_GENERATION
    # The stages of Vulkan itself come before those of extensions, which are rarely the ones meant.
    names = [STAGES.show(stage) for stage in bits_of(stages)]
    names = [name for name in names if not name.endswith(("_KHR", "_EXT", "_NV", "_HUAWEI"))] or names
    if len(names) > _MOST_SUGGESTED:
        return "the stage of the shader that makes the access, such as FRAGMENT_SHADER or COMPUTE_SHADER,"
    return " or ".join(names) or "ALL_COMMANDS"


def _mismatch(scope: AccessScope, accesses: int, wanted: int, remark: str = "") -> Verdict:
    stage_member, access_member = scope.path[-1], f"{scope.side}AccessMask"
    stages = STAGES.show(scope.setting.stages)
    shared = Related(scope.command.call, "the stages of all barriers in the command", scope.path)
    violation = Violation(
        (*scope.barrier_path, access_member),
        f"{access_member} has {ACCESSES.show(accesses)}, which {stage_member} {stages} cannot perform{remark}",
        related=(shared,) if _is_first_generation(scope.setting) else (),
        help=f"Add {_suggestion(scope, wanted)} to {stage_member}, or take the access out of {access_member}.",
    )
    return only_if(scope.are_accesses_used, NO_QUEUE_FAMILY, violation)


def _may_strand(setting: BarrierSetting, page: str, barriers: str, accesses: int) -> bool:
    return is_meant(setting, page, barriers) and _stranded(setting, accesses, setting.family.flags or 0) != 0


@check(when=_may_strand)
def access_has_a_stage(
    scope: AccessScope, page: str, accesses: Accesses = _BOUND_TO_STAGES, barriers: str = ""
) -> Verdict:
    setting, remark = scope.setting, ""
    if not (stranded := _stranded(setting, accesses, QUEUE_FLAGS.all_bits)):
        if setting.family.flags is None:
            return None if scope.are_accesses_used is False else NO_QUEUE_FAMILY
        stranded, remark = _stranded(setting, accesses, setting.family.flags), f" on {family_of(scope.command)}"
    verdict = _mismatch(scope, stranded, stages_of_access(stranded & -stranded), remark)
    if remark and isinstance(verdict, Violation):
        verdict.help = "Take the access out of the mask. A semaphore makes writes visible to the other queue."
    return verdict


@check(when=lambda setting, page, barriers: setting.accesses & _STRUCTURE_READ and is_meant(setting, page, barriers))
def acceleration_structure_read_has_a_stage(
    scope: AccessScope, page: str, ray_query: bool, barriers: str = ""
) -> Verdict:
    """With the rayQuery feature any shader can read an acceleration structure. There is a rule for each case."""
    wanted = stages_of_access(_STRUCTURE_READ) if ray_query else _WITHOUT_RAY_QUERY
    if expand_stages(scope.setting.stages) & wanted or scope.are_accesses_used is False:
        return None
    if (has_ray_query := scope.command.device.has_feature("rayQuery")) is None:
        return NO_FEATURES
    remark = "" if ray_query else " without rayQuery"
    return _mismatch(scope, _STRUCTURE_READ, wanted, remark) if has_ray_query == ray_query else None
