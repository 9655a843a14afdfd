"""Hand-written calls and captures for the tests of what execution knows, and when."""

import struct

from tests.support.captures import capture, check_document, found, image_barrier, undecided

DST, SRC, PRESENT = "TRANSFER_DST_OPTIMAL", "TRANSFER_SRC_OPTIMAL", "PRESENT_SRC"
WRONG, STALE, ODD_SIZE = "00180", "01197", "10960"
HOLDS, FOUND, UNDECIDED = "holds", "found", "undecided"
REFUSED, NO_MEMORY, LOST = "ERROR_VALIDATION_FAILED", "ERROR_OUT_OF_HOST_MEMORY", "ERROR_DEVICE_LOST"
COMMAND_BUFFERS = {"a": {}, "b": {}, "c": {}, "inner": {"level": "SECONDARY"}, "outer": {"level": "SECONDARY"}}
DISPATCH = {"vkCmdDispatch": {"commandBuffer": "a"}}


def verdict_in(result, rule):
    if any(vuid == rule for vuid, _ in found(result)):
        return FOUND
    return UNDECIDED if rule in undecided(result) else HOLDS


def packed(size):
    """A record that copies from `staging` to `target`. Its size must be a multiple of 4."""
    return struct.pack("<3Q", 0x10000, 0x20000, size)


def holding(size):
    return [{"uint8_t": list(packed(size))}]


def scene(*commands, records=(), buffers=(), features=(), **sections):
    """Adds `records`, which holds a valid record, to the usual capture."""
    usage = "INDIRECT_BUFFER|TRANSFER_DST"
    buffers = {
        "staging": {"address": 0x10000},
        "target": {"address": 0x20000},
        "records": {"usage": usage, "contents": holding(8), "address": 0x30000, **dict(records)},
        **dict(buffers),
    }
    device = {
        "features": ["indirectMemoryCopy", "hostImageCopy", *features],
        "properties": {"supportedQueues": "GRAPHICS"},
    }
    return capture(*commands, device=device, buffers=buffers, **{"commandBuffers": COMMAND_BUFFERS, **sections})


def verdict(rule, *commands, **sections):
    return verdict_in(check_document(scene(*commands, **sections)), rule)


def returning(result, call):
    return call | {"result": result}


def indirect(on="default"):
    info = {"copyCount": 1, "copyAddressRange": {"address": 0x30000, "size": 24, "stride": 24}}
    return {"vkCmdCopyMemoryIndirectKHR": {"commandBuffer": on, "pCopyMemoryIndirectInfo": info}}


def update(size, on="default", buffer="records", offset=0):
    arguments = {"commandBuffer": on, "dstBuffer": buffer, "dstOffset": offset, "pData": list(packed(size))}
    return {"vkCmdUpdateBuffer": arguments}


def fill(on="default"):
    return {"vkCmdFillBuffer": {"commandBuffer": on, "dstBuffer": "target", "size": 4}}


def execute(*secondaries, on="default"):
    return {"vkCmdExecuteCommands": {"commandBuffer": on, "pCommandBuffers": list(secondaries)}}


def end(name="default"):
    return {"vkEndCommandBuffer": {"commandBuffer": name}}


def submit2(*names, queue="default", waits=(), signals=(), fence=None):
    """`waits` and `signals` map semaphores to values."""

    def infos(values):
        return [
            {"semaphore": name, "value": value, "stageMask": "ALL_COMMANDS"} for name, value in dict(values).items()
        ]

    batch = {
        "pCommandBufferInfos": [{"commandBuffer": name} for name in names],
        "pWaitSemaphoreInfos": infos(waits),
        "pSignalSemaphoreInfos": infos(signals),
    }
    return {"vkQueueSubmit2": {"queue": queue, "pSubmits": [batch], "fence": fence}}


def timeline(name):
    kind = {"sType": "SEMAPHORE_TYPE_CREATE_INFO", "semaphoreType": "TIMELINE"}
    return {"vkCreateSemaphore": {"pCreateInfo": {"pNext": kind}, "pSemaphore": name}}


def wait_idle(queue="default"):
    return {"vkQueueWaitIdle": {"queue": queue}}


def transition(old, new, *images, **part):
    transitions = [image_barrier(old, new, image, **part) for image in images or ["texture"]]
    return {"vkTransitionImageLayout": {"pTransitions": transitions}}


def readback(layout="GENERAL", pointer=4096):
    regions = [{"pHostPointer": pointer, "imageExtent": [1, 1]}]
    info = {"srcImage": "texture", "srcImageLayout": layout, "pRegions": regions}
    return {"vkCopyImageToMemory": {"pCopyImageToMemoryInfo": info}}


def swapchain(name, *images, **members):
    info = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": [16, 16], "imageArrayLayers": 1}
    info |= {"imageUsage": "TRANSFER_DST|COLOR_ATTACHMENT", **members}
    yield {"vkCreateSwapchainKHR": {"pCreateInfo": info, "pSwapchain": name}}
    if images:
        yield {"vkGetSwapchainImagesKHR": {"swapchain": name, "pSwapchainImages": list(images)}}


def present(chain, index=0):
    return {"vkQueuePresentKHR": {"pPresentInfo": {"pSwapchains": [chain], "pImageIndices": [index]}}}


def render_pass(image, final, subpasses=1, **part):
    """Creates `pass`, and `frame` with a view of the image."""
    info = {"pAttachments": [{"finalLayout": final}], "pSubpasses": [{}] * subpasses}
    yield {"vkCreateImageView": {"pCreateInfo": {"image": image, "subresourceRange": part}, "pView": "view"}}
    yield {"vkCreateRenderPass": {"pCreateInfo": info, "pRenderPass": "pass"}}
    yield {"vkCreateFramebuffer": {"pCreateInfo": {"pAttachments": ["view"], "layers": 1}, "pFramebuffer": "frame"}}


def begin_render_pass(on="default"):
    begin = {"renderPass": "pass", "framebuffer": "frame", "renderArea": {"extent": [16, 16]}}
    return {"vkCmdBeginRenderPass": {"commandBuffer": on, "pRenderPassBegin": begin}}


def end_render_pass(on="default"):
    return {"vkCmdEndRenderPass": {"commandBuffer": on}}


def rendering(*flags, on="default"):
    yield {"vkCmdBeginRendering": {"commandBuffer": on, "pRenderingInfo": {"flags": list(flags)}}}
    yield {"vkCmdEndRendering": {"commandBuffer": on}}
