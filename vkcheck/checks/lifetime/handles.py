"""The implicit rules about the objects that are destroyed, and about arrays of handles."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.parameter import array_is_whole, invalid_handle, invalid_value, worst
from vkcheck.checks.words import made
from vkcheck.state.objects import NEVER_CREATED, Object
from vkcheck.subjects.commands import PLAIN, Command, Structure
from vkcheck.subjects.lifetime.objects import BatchObjects, Destruction, HandleArray, PoolMembers
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.swapchains import CreateSwapchainKHR

_HIDDEN_HANDLE = MissingFact("the handle of a refused call: GFXReconstruct records one that it does not know as null")
_FIRST_STAGES = enum("VkPipelineStageFlags")


def _may_be_null(command: Command, thing: Object, at: tuple[str | int, ...]) -> Verdict:
    if thing.handle:
        return invalid_handle(thing, at)
    return _HIDDEN_HANDLE if command.capture.is_recording and command.call.failed else None


@check(alone=True, when=lambda setting: setting.why_unusable)
def destroyed_object_exists(destruction: Destruction) -> Verdict:
    return _may_be_null(destruction.command, destruction.target, destruction.path)


@check()
def image_is_not_of_a_swapchain(destruction: Destruction) -> Verdict:
    image, creation = destruction.target, destruction.target.created_by
    if not (creation and isinstance(creation.args, CreateSwapchainKHR)):
        return None
    related = (Related(creation, "its swapchain is created here"),)
    return Violation(destruction.path, f"{image} belongs to a swapchain", related=related)


def _is_short(array: HandleArray, counter: str) -> Verdict:
    return array_is_whole(Structure(array.command, "", PLAIN, array.model, array.path), array.side, counter)


@check()
def array_holds_live_objects(array: HandleArray, counter: str) -> Verdict:
    if verdict := _is_short(array, counter):
        return verdict
    unusable = [(index, each) for index, each in enumerate(array.elements) if each.why_unusable]
    return worst(invalid_handle(each, (*array.path, array.side, at)) for at, each in unusable) if unusable else None


@check()
def freed_buffers_exist(array: PoolMembers) -> Verdict:
    verdicts, first_at = [_is_short(array, "commandBufferCount")], dict[int, int]()
    for index, buffer in enumerate(array.elements):
        at, first = (array.side, index), first_at.setdefault(buffer.handle, index)
        if buffer.handle and first != index:
            verdicts.append(Violation(at, f"{array.side}[{index}] is {buffer}, which {array.side}[{first}] has freed"))
        verdicts.append(_may_be_null(array.command, buffer, at))
    return worst(verdicts)


@check()
def freed_buffers_are_of_the_pool(array: PoolMembers) -> Verdict:
    if isinstance(array.pool.why_unusable, str):
        return None
    for index, buffer in enumerate(array.elements):
        if (own := getattr(buffer, "pool", None)) and own.handle != array.pool.handle:
            message = f"{buffer} was allocated from {own}, and not from {array.pool}"
            return Violation((array.side, index), message, related=made(buffer))
    return NEVER_CREATED if any(each.why_unusable is NEVER_CREATED for each in array.elements) else None


@check()
def array_is_of_the_device(array: HandleArray) -> Verdict:
    for index, each in enumerate(array.elements):
        if each.device and each.device.handle != array.command.device.handle:
            return Violation((array.side, index), f"{each} belongs to another device", related=made(each))
    return NEVER_CREATED if any(each.why_unusable is NEVER_CREATED for each in array.elements) else None


@check()
def batch_is_of_one_device(batch: BatchObjects) -> Verdict:
    if len(batch.elements) < 2:
        return None
    known = [each for each in batch.elements if each.device]
    for other in known[1:]:
        if other.device is not known[0].device:
            message = f"{known[0]} and {other} belong to different devices"
            return Violation(batch.path, message, related=made(known[0]) + made(other))
    return NEVER_CREATED if any(each.why_unusable is NEVER_CREATED for each in batch.elements) else None


@check()
def wait_stages_are_defined(structure: Structure) -> Verdict:
    if not structure.model.waitSemaphoreCount:
        return None
    return array_is_whole(structure, "pWaitDstStageMask", "waitSemaphoreCount") or worst(
        invalid_value(structure.command, _FIRST_STAGES, stages, (*structure.path, "pWaitDstStageMask", index))
        for index, stages in enumerate(structure.model.pWaitDstStageMask)
    )
