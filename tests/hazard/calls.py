"""Short ways to write the version 2 captures that the tests of hazards need."""

from tests.support.captures import capture, check_document

READ, WRITE = "TRANSFER_READ", "TRANSFER_WRITE"
USAGE = ["TRANSFER_SRC", "TRANSFER_DST", "COLOR_ATTACHMENT", "INPUT_ATTACHMENT", "HOST_TRANSFER"]


def scene(*commands, images=(), device=(), **sections):
    """Commands may come in nested lists."""
    images = {name: {"usage": USAGE} | own for name, own in {"texture": {}, **dict(images)}.items()}
    device = {"features": ["synchronization2", "timelineSemaphore", "hostImageCopy"], **dict(device)}
    commands = _flat(commands)
    begun = [call["vkBeginCommandBuffer"]["commandBuffer"] for call in commands if "vkBeginCommandBuffer" in call]
    sections.setdefault("commandBuffers", {name: {} for name in begun})
    return capture(*commands, images=images, device=device, **sections) | {"vkcheck": 2}


def _flat(items):
    return [each for item in items for each in (_flat(item) if isinstance(item, list | tuple) else [item])]


def hazards_in(document):
    result = check_document(document)
    assert result.errors == [], result.errors
    return [finding for finding in result.findings if finding.category == "hazard"]


def hazards(*commands, **sections):
    return hazards_in(scene(*commands, **sections))


def kinds(*commands, **sections):
    return [finding.vuid.removeprefix("SYNC-HAZARD-") for finding in hazards(*commands, **sections)]


def fill(buffer="target", offset=0, size=64):
    return {"vkCmdFillBuffer": {"dstBuffer": buffer, "dstOffset": offset, "size": size}}


def copy(source="staging", target="target", src=0, dst=0, size=64):
    region = {"srcOffset": src, "dstOffset": dst, "size": size}
    return {"vkCmdCopyBuffer": {"srcBuffer": source, "dstBuffer": target, "pRegions": [region]}}


def _region(at, size, mip, layer, **more):
    return {
        "imageOffset": at,
        "imageExtent": size,
        "imageSubresource": {"mipLevel": mip, "baseArrayLayer": layer},
    } | more


def upload(image="texture", at=(0, 0), size=(4, 4), mip=0, layer=0, source="staging", **more):
    arguments = {"srcBuffer": source, "dstImage": image, "dstImageLayout": "GENERAL"}
    return {"vkCmdCopyBufferToImage": arguments | {"pRegions": [_region(at, size, mip, layer, **more)]}}


def readback(image="texture", at=(0, 0), size=(4, 4), mip=0, layer=0, target="target", **more):
    arguments = {"dstBuffer": target, "srcImage": image, "srcImageLayout": "GENERAL"}
    return {"vkCmdCopyImageToBuffer": arguments | {"pRegions": [_region(at, size, mip, layer, **more)]}}


def masks(src_stage="TRANSFER", src_access=WRITE, dst_stage="TRANSFER", dst_access=(READ, WRITE)):
    names = "srcStageMask", "srcAccessMask", "dstStageMask", "dstAccessMask"
    return dict(zip(names, (src_stage, src_access, dst_stage, dst_access), strict=True))


def dependency(*given, **resource):
    kind = "Buffer" if "buffer" in resource else "Image" if "image" in resource else ""
    return {f"p{kind}MemoryBarriers": [masks(*given) | resource]}


def barrier(*given, **resource):
    return {"vkCmdPipelineBarrier2": {"pDependencyInfo": dependency(*given, **resource)}}


def transition(*given, image="texture", **part):
    return barrier(*given, image=image, oldLayout="UNDEFINED", newLayout="GENERAL", subresourceRange=part)


def recorded(name, *commands):
    """Begins a command buffer, records into it, and ends it."""
    calls = [{"vkBeginCommandBuffer": {"pBeginInfo": {"flags": "SIMULTANEOUS_USE"}}}, *_flat(commands)]
    calls.append({"vkEndCommandBuffer": {}})
    return [{key: arguments | {"commandBuffer": name} for key, arguments in call.items()} for call in calls]


def submit(name, queue="first", wait=(), signal=(), fence=0):
    """`wait` and `signal` map each semaphore to a stage, and use the value 1 of a timeline."""

    def infos(given):
        return [{"semaphore": each, "stageMask": stage, "value": 1} for each, stage in dict(given).items()]

    batch = {"pWaitSemaphoreInfos": infos(wait), "pSignalSemaphoreInfos": infos(signal)}
    batch["pCommandBufferInfos"] = [{"commandBuffer": name}] if name else []
    return {"vkQueueSubmit2": {"queue": queue, "pSubmits": [batch], "fence": fence}}


def semaphore(name, kind="BINARY"):
    link = {"sType": "SEMAPHORE_TYPE_CREATE_INFO", "semaphoreType": kind}
    return {"vkCreateSemaphore": {"pCreateInfo": {"pNext": link}, "pSemaphore": name}}


def wait_idle(queue="first"):
    return {"vkQueueWaitIdle": {"queue": queue}}
