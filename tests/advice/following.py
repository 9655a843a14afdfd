"""Make in a program the changes that the help on a hazard asks for. Masks are read back from the text of the help."""

import re
from functools import singledispatch

from tests.advice.programs import typed
from vkcheck.checks.hazard import changes
from vkcheck.checks.hazard.advice import changes_for
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import queues, rendering
from vkcheck.vulkan.models.barriers import VkMemoryBarrier2
from vkcheck.vulkan.stages import ALL_COMMANDS, union

MEMBERS = ("srcStageMask", "srcAccessMask", "dstStageMask", "dstAccessMask")
NEW_HANDLE = 0xAD715E
_LOAD, _STORE_NONE = enum("VkAttachmentLoadOp")["LOAD"], enum("VkAttachmentStoreOp")["NONE"]


def bits(text, kind, is_second_generation):
    """As a C compiler would take the names, for a member of that generation."""
    names = re.findall(r"VK_(?:PIPELINE_STAGE|ACCESS)_\w+", text)
    assert all(("_2_" in name) == is_second_generation for name in names), text
    return union(enum(kind + "2" * is_second_generation).values[name] for name in names)


def masks(change, is_second_generation):
    given = dict(re.findall(r"(\w+Mask) = ([\w| ]+\w)", str(change)))
    kinds = ("VkPipelineStageFlags", "VkAccessFlags") * 2
    return {
        member: bits(given.get(member, ""), kind, is_second_generation)
        for member, kind in zip(MEMBERS, kinds, strict=True)
    }


def stages(change, is_second_generation):
    return bits(str(change), "VkPipelineStageFlags", is_second_generation)


def follow(program, hazard):
    mended = program.copy()
    for change in changes_for(hazard):
        _apply(change, mended, hazard)
    return mended


@singledispatch
def _apply(change, program, hazard):
    raise NotImplementedError(type(change).__name__)


def _insert_barrier(change, program, at, buffer, image=None):
    is_second = "vkCmdPipelineBarrier2" in str(change)
    values = list(masks(change, is_second).values())
    program.insert_barrier(at, buffer, values[:2], values[2:], is_second, int("BY_REGION" in str(change)), image)


@_apply.register
def _(change: changes.NewBarrier, program, hazard):
    _insert_barrier(change, program, *program.outside_instance(hazard.command.call))


@_apply.register
def _(change: changes.BarrierInSubpass, program, hazard):
    later = hazard.command.call
    _insert_barrier(change, program, program.position(later), later.args.commandBuffer)


def _attachments(info):
    paths = [("pColorAttachments", at) for at in range(len(info.pColorAttachments or ()))]
    return paths + [(member,) for member in ("pDepthAttachment", "pStencilAttachment") if getattr(info, member)]


@_apply.register
def _(change: changes.SplitInstance, program, hazard):
    later = hazard.command.call
    start, buffer = program.outside_instance(later)
    at, begin = program.position(later), program.calls[start]
    if not isinstance(begin.args, rendering.CmdBeginRendering):
        raise NotImplementedError("a second render pass object")
    program.insert(at, "vkCmdEndRendering", {"commandBuffer": buffer})
    _insert_barrier(change, program, at + 1, buffer)
    program.insert(at + 2, begin.name, begin.args)
    for path in _attachments(begin.args.pRenderingInfo):
        program.set(program.calls[at + 2], ("pRenderingInfo", *path, "loadOp"), _LOAD)


@_apply.register
def _(change: changes.StoreNothing, program, hazard):
    """The attachment that a shader reads is the depth attachment, in all captures that this is tried on."""
    if subpass := hazard.later.subpass:
        at = subpass.owner.descriptions[subpass.index].pDepthStencilAttachment.attachment
        for member in ("storeOp", "stencilStoreOp"):
            program.set(subpass.owner.created_by, ("pCreateInfo", "pAttachments", at, member), _STORE_NONE)
    else:
        begin = program.calls[program.outside_instance(hazard.command.call)[0]]
        program.set(begin, ("pRenderingInfo", "pDepthAttachment", "storeOp"), _STORE_NONE)


@_apply.register
def _(change: changes.MoreMasks, program, hazard):
    is_second = isinstance(change.path[0], str) and change.path[0].startswith("pDependencyInfo")
    for member, added in masks(change, is_second).items():
        program.add_bits(change.call, (*change.path, member) if is_second or "Access" in member else (member,), added)
        if change.set_by and is_second:
            program.add_bits(change.set_by, ("pDependencyInfo", *change.path[2:], member), added)
        elif change.set_by and member == "srcStageMask":
            program.add_bits(change.set_by, ("stageMask",), added)


@_apply.register
def _(change: changes.LaterSet, program, hazard):
    moved = program.calls.pop(program.position(change.set_by))
    program.calls.insert(program.outside_instance(hazard.command.call)[0], moved)
    program.set(moved, ("commandBuffer",), hazard.command.call.args.commandBuffer)


@_apply.register
def _(change: changes.OwnBarrier, program, hazard):
    wait, path = hazard.command.call, hazard.later.path
    given = program.get(wait, path)
    program.set(wait, path[:-1], [each for each in program.get(wait, path[:-1]) if each is not given])
    program.set(wait, (*path[:-2], "imageMemoryBarrierCount"), len(program.get(wait, path[:-1])))
    image = {member: getattr(given, member) for member in ("image", "oldLayout", "newLayout", "subresourceRange")}
    _insert_barrier(change, program, program.position(wait) + 1, wait.args.commandBuffer, image)


@_apply.register
def _(change: changes.SubpassDependency, program, hazard):
    text, creation, path = str(change), change.render_pass.created_by, ("pCreateInfo", "pDependencies")
    if stated := re.search(r"pDependencies\[(\d+)\]", text):
        path += (int(stated[1]),)
        chain = program.get(creation, (*path, "pNext")) or ()
        link = next((("pNext", at) for at, each in enumerate(chain) if isinstance(each, VkMemoryBarrier2)), ())
        for member, added in masks(change, bool(link)).items():
            program.add_bits(creation, (*path, *link, member), added)
        return
    ends = {
        member: int(value) if value.isdigit() else 0xFFFFFFFF
        for member, value in re.findall(r"(\w+Subpass) = (\w+)", text)
    }
    members = masks(change, False) | ends | {"dependencyFlags": int("BY_REGION" in text)}
    if 0xFFFFFFFF not in ends.values():  # between subpasses, only the stages of a graphics pipeline are allowed
        assert (
            not (members["srcStageMask"] | members["dstStageMask"])
            & enum("VkPipelineStageFlags")["TRANSFER|COMPUTE_SHADER|HOST|ALL_COMMANDS"]
        )
    program.append(creation, path, rendering.VkSubpassDependency.model_validate(members))


def _batch_of(program, party):
    """The path to the batch with a command buffer that is, or else that executes, that of the access."""
    listed = [
        info.pCommandBuffers
        if isinstance(info, queues.VkSubmitInfo)
        else [each.commandBuffer for each in info.pCommandBufferInfos or ()]
        for info in program.get(party.submitted_by, ("pSubmits",))
    ]
    return "pSubmits", next((at for at, each in enumerate(listed) if party.command.buffer.handle in (each or ())), 0)


def _add_to_batch(program, party, kind, semaphore, mask, value=0):
    """`kind` is Wait or Signal."""
    if party.submitted_by is None:
        program.append(party.command.call, ("pPresentInfo", "pWaitSemaphores"), semaphore, "waitSemaphoreCount")
        return
    submit, path = party.submitted_by, _batch_of(program, party)
    if isinstance(submit.args, queues.QueueSubmit2):
        info = queues.VkSemaphoreSubmitInfo(semaphore=semaphore, value=value, stageMask=mask)
        program.append(submit, (*path, f"p{kind}SemaphoreInfos"), info, f"{kind.lower()}SemaphoreInfoCount")
        return
    program.append(submit, (*path, f"p{kind}Semaphores"), semaphore, f"{kind.lower()}SemaphoreCount")
    if kind == "Wait":
        program.append(submit, (*path, "pWaitDstStageMask"), mask)
    chain, member = program.get(submit, (*path, "pNext")) or [], f"p{kind}SemaphoreValues"
    at = next(
        (at for at, link in enumerate(chain) if isinstance(link, queues.VkTimelineSemaphoreSubmitInfo)), len(chain)
    )
    if at == len(chain):
        empty = typed("VkTimelineSemaphoreSubmitInfo", pWaitSemaphoreValues=None, pSignalSemaphoreValues=None)
        program.append(submit, (*path, "pNext"), queues.VkTimelineSemaphoreSubmitInfo.model_validate(empty))
    others = len(program.get(submit, (*path, f"p{kind}Semaphores"))) - 1
    program.set(submit, (*path, "pNext", at, member), program.get(submit, (*path, "pNext", at, member)) or [0] * others)
    program.append(submit, (*path, "pNext", at, member), value, f"{kind.lower()}SemaphoreValueCount")


def _is_second(party):
    return bool(party.submitted_by) and isinstance(party.submitted_by.args, queues.QueueSubmit2)


@_apply.register
def _(change: changes.NewSemaphore, program, hazard):
    earlier, later, value = hazard.earlier, hazard.later, int("timeline" in str(change))
    semaphore, kind = (
        NEW_HANDLE + len(program.calls),
        typed("VkSemaphoreTypeCreateInfo", semaphoreType=value, initialValue=0),
    )
    creation = {"device": hazard.command.device.handle, "pCreateInfo": {"pNext": kind}, "pSemaphore": semaphore}
    first = min(program.position(party.submitted_by or party.command.call) for party in (earlier, later))
    program.insert(first, "vkCreateSemaphore", creation)
    _add_to_batch(program, earlier, "Signal", semaphore, ALL_COMMANDS, value)
    _add_to_batch(program, later, "Wait", semaphore, stages(change, _is_second(later)), value)


@_apply.register
def _(change: changes.WaitForAcquire, program, hazard):
    semaphore = hazard.earlier.command.call.args.info.semaphore
    _add_to_batch(program, hazard.later, "Wait", semaphore, stages(change, _is_second(hazard.later)))


@_apply.register
def _(change: changes.WiderWait, program, hazard):
    program.add_bits(change.call, change.path, stages(change, isinstance(change.call.args, queues.QueueSubmit2)))


@_apply.register
def _(change: changes.WiderSignal, program, hazard):
    wait = hazard.semaphore_wait
    info = program.get(wait.call, wait.path[:-1])
    if hasattr(info, "semaphore"):
        awaited = [info.semaphore]
    else:
        awaited = program.get(wait.call, (*(wait.path[:2] or ("pPresentInfo",)), "pWaitSemaphores"))
    for call in program.calls[program.position(hazard.earlier.submitted_by) : program.position(wait.call) + 1]:
        for batch, given in enumerate(call.args.pSubmits or () if isinstance(call.args, queues.QueueSubmit2) else ()):
            for at, signal in enumerate(given.pSignalSemaphoreInfos or ()):
                if signal.semaphore in awaited:
                    path = "pSubmits", batch, "pSignalSemaphoreInfos", at, "stageMask"
                    program.add_bits(call, path, stages(change, True))


@_apply.register
def _(change: changes.WaitOnHost, program, hazard):
    at = program.position(hazard.later.submitted_by or hazard.command.call)
    if change.is_for_acquire:
        program.insert(
            at, "vkWaitForFences", {"pFences": [hazard.earlier.command.call.args.info.fence], "waitAll": True}
        )
    else:
        program.insert(at, "vkQueueWaitIdle", {"queue": hazard.earlier.submitted_by.args.queue})


@_apply.register
def _(change: changes.AcquireAgain, program, hazard):
    info, at = hazard.earlier.command.call.args.pPresentInfo, program.position(hazard.later.submitted_by)
    acquire = {"swapchain": info.pSwapchains[0], "pImageIndex": info.pImageIndices[0], "fence": NEW_HANDLE}
    program.insert(
        at, "vkAcquireNextImageKHR", acquire | {"device": hazard.command.device.handle, "semaphore": 0, "timeout": 1}
    )
    program.insert(at + 1, "vkWaitForFences", {"pFences": [NEW_HANDLE], "waitAll": True})
