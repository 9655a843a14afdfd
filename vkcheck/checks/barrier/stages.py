"""Stage masks, against the device's features and the queue family. Any mask that `stage_mask` lowers can meet these."""

from typing import Annotated

from vkcheck.checks.base import NO_EXTENSIONS, NO_FEATURES, NO_QUEUE_FAMILY, Verdict, Violation, check, only_if, unless
from vkcheck.checks.words import family_of, last_member, pool_of
from vkcheck.subjects.barrier.parameters import AccessScope, BarrierSetting, StageMask
from vkcheck.vulkan.constants import QUEUE_FLAGS
from vkcheck.vulkan.stages import HOST, STAGES, bits_of, queues_of_stage, stages_of_queue

Stages = Annotated[int, STAGES]


def is_meant(setting: BarrierSetting, page: str, barriers: str = "") -> bool:
    """A rule is about its own page, unless it lists the `barriers` that it is about, as in `Buffer|Image`."""
    if not barriers:
        return setting.owner == page
    kinds = {"VkMemoryBarrier": "Memory", "VkBufferMemoryBarrier": "Buffer", "VkImageMemoryBarrier": "Image"}
    return kinds.get(setting.owner.removesuffix("2")) in barriers.split("|")


def _has(mask: StageMask, stages: int, problem: str) -> Violation:
    return Violation(mask.path, f"{_name(mask)} has {STAGES.show(mask.setting.stages & stages)}, {problem}")


def _is_used(mask: StageMask) -> bool | None:
    return mask.are_stages_used if isinstance(mask, AccessScope) else True


def _name(mask: StageMask) -> str:
    return last_member(mask.path)


@check(when=lambda setting, page, stages: setting.stages & stages and is_meant(setting, page))
def stage_is_enabled(mask: StageMask, page: str, stages: Stages, features: str, extension: str = "") -> Verdict:
    """Any one of `features`, or the `extension`, allows the stages."""
    device, names = mask.command.device, features.split("|")
    by_feature = [device.has_feature(name) for name in names]
    by_extension = bool(extension) and device.has_extension(extension)
    if any(by_feature) or by_extension or (is_used := _is_used(mask)) is False:
        return None
    if None in by_feature or by_extension is None:
        return NO_FEATURES if None in by_feature else NO_EXTENSIONS
    wanted = [*names, extension] if extension else names
    problem = f"{wanted[0]} is not enabled" if len(wanted) == 1 else f"neither {' nor '.join(wanted)} is enabled"
    return only_if(is_used, NO_QUEUE_FAMILY, _has(mask, stages, f"but {problem}"))


@check(when=lambda setting, page: not setting.stages and is_meant(setting, page))
def stage_mask_is_not_empty(mask: StageMask, page: str) -> Verdict:
    violation = Violation(mask.path, f"{_name(mask)} is 0, but synchronization2 is not enabled")
    return unless(mask.command.device.has_feature("synchronization2"), NO_FEATURES, violation)


@check(when=lambda setting, page, barriers: setting.stages & HOST and is_meant(setting, page, barriers))
def stage_mask_avoids_host(mask: StageMask, page: str, barriers: str = "") -> Verdict:
    return _has(mask, HOST, f"which {mask.command.call.name} does not allow")


def _unsupported(setting: BarrierSetting) -> int:
    return setting.stages & STAGES.all_bits & ~stages_of_queue(setting.family.flags or 0)


@check(when=lambda setting, page, barriers: _unsupported(setting) and is_meant(setting, page, barriers))
def queue_supports_stages(mask: StageMask, page: str, barriers: str = "", unless_ignored: bool = False) -> Verdict:
    is_used = _is_used(mask) if unless_ignored else True
    if is_used is False:
        return None
    if mask.command.family.flags is None:
        return NO_QUEUE_FAMILY
    stages = _unsupported(mask.setting)
    needs = {QUEUE_FLAGS.show(queues_of_stage(stage) or 0).replace("|", " or ") for stage in bits_of(stages)}
    problem = f"which needs a queue with {' and with '.join(sorted(needs))}, but this is {family_of(mask.command)}"
    violation = _has(mask, stages, problem)
    violation.related = pool_of(mask.command)
    return only_if(is_used, NO_QUEUE_FAMILY, violation)
