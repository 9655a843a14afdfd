"""The queue family indices of a barrier."""

from vkcheck.calls import MissingFact
from vkcheck.checks.barrier.stages import is_meant
from vkcheck.checks.base import (
    NO_EXTENSIONS,
    NO_FEATURES,
    NO_QUEUE_FAMILY,
    NO_VERSION,
    Verdict,
    Violation,
    check,
    unless,
)
from vkcheck.checks.words import made, pool_of
from vkcheck.results import Step
from vkcheck.state.devices import Device
from vkcheck.subjects.barrier.parameters import BarrierSetting, QueueFamilies
from vkcheck.vulkan.constants import QUEUE_FAMILIES_OUTSIDE, QUEUE_FAMILY_IGNORED
from vkcheck.vulkan.guarantees import api_version
from vkcheck.vulkan.stages import HOST

_EXTERNAL, _FOREIGN = QUEUE_FAMILIES_OUTSIDE
_NAMES = {
    QUEUE_FAMILY_IGNORED: "VK_QUEUE_FAMILY_IGNORED",
    _EXTERNAL: "VK_QUEUE_FAMILY_EXTERNAL",
    _FOREIGN: "VK_QUEUE_FAMILY_FOREIGN_EXT",
}
_NO_SHARING = MissingFact("the creation of the resource in the barrier, with its `sharingMode`", Step.FROM_START)


def _is_on_page(setting: BarrierSetting, page: str) -> bool:
    return setting.owner == page


def _index(families: QueueFamilies, of: str) -> int:
    index: int = getattr(families.barrier, f"{of}QueueFamilyIndex")
    return index


def _show(families: QueueFamilies, of: str) -> str:
    index = _index(families, of)
    return _NAMES.get(index, str(index))


def _one(families: QueueFamilies, of: str, problem: str) -> Violation:
    member = f"{of}QueueFamilyIndex"
    return Violation((*families.path, member), f"{member} is {_show(families, of)}, but {problem}")


def _both(families: QueueFamilies, problem: str) -> Violation:
    message = f"the barrier goes from queue family {_show(families, 'src')} to {_show(families, 'dst')}, but {problem}"
    return Violation((*families.path, "srcQueueFamilyIndex"), message)


def _if_shared(families: QueueFamilies, verdict: Verdict, *, exclusively: bool) -> Verdict:
    """For a rule that binds only resources of one sharing mode."""
    if verdict is None or families.is_exclusive is (not exclusively):
        return None
    if families.is_exclusive is None:
        # A handle that is null or dead has a rule of its own.
        return None if any(isinstance(each.why_unusable, str) for each in families.resources) else _NO_SHARING
    if isinstance(verdict, Violation):
        verdict.related += made(families.resources[0], "sharingMode")
    return verdict


def _has_external_memory(device: Device) -> bool | None:
    in_instance = (device.physical.instance_version or 0) >= api_version(1, 1)
    return in_instance or device.has_vulkan_1_1_or("VK_KHR_external_memory")


@check(when=_is_on_page)
def transfer_names_a_family(families: QueueFamilies, page: str, of: str) -> Verdict:
    index, command = _index(families, of), families.command
    if not families.is_transfer or index in (_EXTERNAL, _FOREIGN, command.family.index):
        return None
    total = command.device.physical.family_count
    verdict: Verdict
    if index == QUEUE_FAMILY_IGNORED:
        # With external memory, one index may be ignored beside one that is not, and programs such as FFmpeg rely on it.
        violation = _one(families, of, "the other index is not")
        verdict = unless(_has_external_memory(command.device), NO_VERSION, violation)
    elif total is None:
        verdict = None if index in command.device.physical.families else NO_QUEUE_FAMILY
    else:
        verdict = _one(families, of, f"the device's last queue family is {total - 1}") if index >= total else None
    return _if_shared(families, verdict, exclusively=True)


@check(when=_is_on_page)
def external_family_is_enabled(families: QueueFamilies, page: str, of: str) -> Verdict:
    if _index(families, of) != _EXTERNAL:
        return None
    violation = _one(families, of, "the instance is Vulkan 1.0 and VK_KHR_external_memory is not enabled")
    return unless(_has_external_memory(families.command.device), NO_VERSION, violation)


@check(when=_is_on_page)
def foreign_family_is_enabled(families: QueueFamilies, page: str, of: str) -> Verdict:
    if _index(families, of) != _FOREIGN:
        return None
    violation = _one(families, of, "VK_EXT_queue_family_foreign is not enabled")
    return unless(families.command.device.has_extension("VK_EXT_queue_family_foreign"), NO_EXTENSIONS, violation)


def _concurrent_problem(families: QueueFamilies) -> str:
    return f"{families.resources[0]} is CONCURRENT and synchronization2 is not enabled"


def _if_concurrent_without_synchronization2(families: QueueFamilies, violation: Violation) -> Verdict:
    verdict = unless(families.command.device.has_feature("synchronization2"), NO_FEATURES, violation)
    return _if_shared(families, verdict, exclusively=False)


@check(when=_is_on_page)
def concurrent_barrier_ignores_a_family(families: QueueFamilies, page: str) -> Verdict:
    if QUEUE_FAMILY_IGNORED in (_index(families, "src"), _index(families, "dst")):
        return None
    return _if_concurrent_without_synchronization2(families, _both(families, _concurrent_problem(families)))


@check(when=_is_on_page)
def concurrent_barrier_names_no_family(families: QueueFamilies, page: str, of: str) -> Verdict:
    if _index(families, of) in (QUEUE_FAMILY_IGNORED, _EXTERNAL):
        return None
    return _if_concurrent_without_synchronization2(families, _one(families, of, _concurrent_problem(families)))


@check(when=lambda setting, page, barriers: setting.stages & HOST and is_meant(setting, page, barriers))
def host_barrier_transfers_nothing(families: QueueFamilies, page: str, barriers: str = "") -> Verdict:
    return _both(families, "its stages include HOST") if families.is_transfer else None


@check()
def wait_transfers_nothing(families: QueueFamilies) -> Verdict:
    return _both(families, "vkCmdWaitEvents cannot transfer ownership") if families.is_transfer else None


@check(when=lambda setting: is_meant(setting, "", "Buffer|Image"))
def transfer_involves_own_family(families: QueueFamilies) -> Verdict:
    own, named = families.command.family.index, (_index(families, "src"), _index(families, "dst"))
    if not families.is_transfer or own in named:
        return None
    violation = _both(families, f"{families.command.buffer} is for family {own}")
    violation.related = pool_of(families.command)
    return _if_shared(families, NO_QUEUE_FAMILY if own is None else violation, exclusively=True)
