"""Recorded calls with numeric handles, for what a hand-written capture cannot say: reuse, snapshots and page dumps."""

import copy
import json
import struct
import tempfile
from pathlib import Path

import vkcheck
from tests.support.captures import despite_errors, undecided
from tests.support.recording import (
    COMMANDS,
    DEVICE,
    QUEUE,
    arguments,
    as_api_dump,
    call,
    lines,
    meta,
    numbered,
    position,
    recorded_blocks,
)
from tests.support.scenes import FOUND, HOLDS, UNDECIDED

BUFFER, MEMORY, IMAGE, POOL = 5, 6, 7, 9  # of the recorded fixture
A, B, C = COMMANDS, 11, 12
ADDRESS = 0x10000
OK = "VK_SUCCESS"
_BLOCKS = recorded_blocks()


def like(name, **changes):
    """The fixture's first call of that name, with other arguments."""
    block = copy.deepcopy(_BLOCKS[position(_BLOCKS, name)])
    block["vkFunc"]["args"] |= changes
    return block


def _opening(group_size):
    blocks = copy.deepcopy(_BLOCKS[: position(_BLOCKS, "vkBeginCommandBuffer")])
    arguments(blocks, "vkCreateBuffer")["pCreateInfo"]["usage"] = 0x20103
    feature = {"sType": "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_FEATURES_NV", "indirectCopy": 1}
    group = {"sType": "VK_STRUCTURE_TYPE_DEVICE_GROUP_DEVICE_CREATE_INFO", "pNext": None}
    group |= {"physicalDeviceCount": group_size, "pPhysicalDevices": [2] * group_size}
    arguments(blocks, "vkCreateDevice")["pCreateInfo"]["pNext"] = feature | {"pNext": group if group_size > 1 else None}
    arguments(blocks, "vkAllocateCommandBuffers")["pAllocateInfo"]["commandBufferCount"] = 3
    arguments(blocks, "vkAllocateCommandBuffers")["pCommandBuffers"] = [A, B, C]
    return [*blocks, call("vkGetBufferDeviceAddress", ADDRESS, device=DEVICE, pInfo={"buffer": BUFFER})]


def verdict(rule, *calls, is_api_dump=False, errors=0, group_size=1):
    """The calls follow the creation of a buffer, an image and three command buffers."""
    blocks = numbered([*_opening(group_size), *calls])
    with tempfile.TemporaryDirectory() as folder:
        for size in (6, 8):
            Path(folder, f"{size}.bin").write_bytes(_record(size).ljust(4096, b"\0"))
        path = Path(folder, "capture.json")
        path.write_text(as_api_dump(blocks) if is_api_dump else lines(blocks))
        result = vkcheck.check(path)
    assert len(result.errors) == errors, result.errors
    if any(vuid == rule for vuid, _ in despite_errors(result)):
        return FOUND
    return UNDECIDED if rule in undecided(result) else HOLDS


def unreadable(block):
    args = block["vkFunc"]["args"]
    return call(block["vkFunc"]["name"], OK, **{name: args[name] for name in ("commandBuffer",) if name in args})


def snapshot(*calls):
    begin, end = ({"state": {"marker_type": f"{edge}Marker", "frame_number": 5}} for edge in ("Begin", "End"))
    return begin, *calls, end


def end_of_frame(number):
    return {"frame": {"marker_type": "EndMarker", "frame_number": number}}


def recorded(buffer, *commands):
    commands = json.loads(json.dumps(commands))
    for command in commands:
        command["vkFunc"]["args"]["commandBuffer"] = buffer
    return (
        like("vkBeginCommandBuffer", commandBuffer=buffer),
        *commands,
        like("vkEndCommandBuffer", commandBuffer=buffer),
    )


def submit(*buffers, queue=QUEUE, awaited=None):
    """`awaited` is a timeline semaphore that must reach 1."""
    block = like("vkQueueSubmit", queue=queue)
    batch = block["vkFunc"]["args"]["pSubmits"][0]
    batch |= {"commandBufferCount": len(buffers), "pCommandBuffers": list(buffers)}
    if awaited:
        values = {"sType": "VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO", "pNext": None}
        values |= {"waitSemaphoreValueCount": 1, "pWaitSemaphoreValues": [1]}
        values |= {"signalSemaphoreValueCount": 0, "pSignalSemaphoreValues": None}
        batch |= {
            "pNext": values,
            "waitSemaphoreCount": 1,
            "pWaitSemaphores": [awaited],
            "pWaitDstStageMask": [0x10000],
        }
    return block


def run(buffer, *commands):
    return *recorded(buffer, *commands), submit(buffer)


def barrier(old, new, image=IMAGE):
    block = like("vkCmdPipelineBarrier")
    change = block["vkFunc"]["args"]["pImageMemoryBarriers"][0]
    change |= {"image": image, "oldLayout": f"VK_IMAGE_LAYOUT_{old}", "newLayout": f"VK_IMAGE_LAYOUT_{new}"}
    change["subresourceRange"]["levelCount"] = 1
    return block


def upload(layout, image=IMAGE, width=1):
    block = like("vkCmdCopyBufferToImage", dstImage=image, dstImageLayout=f"VK_IMAGE_LAYOUT_{layout}", regionCount=1)
    regions = block["vkFunc"]["args"]["pRegions"]
    regions[:] = [regions[0] | {"imageExtent": {"width": width, "height": 1, "depth": 1}}]
    return block


def swapchain(handle, *images, width=16):
    info = {
        "sType": "VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR",
        "pNext": None,
        "flags": 0,
        "imageFormat": "VK_FORMAT_R8G8B8A8_UNORM",
        "imageExtent": {"width": width, "height": 16},
        "imageArrayLayers": 1,
        "imageUsage": 0x12,
    }
    created = call("vkCreateSwapchainKHR", OK, device=DEVICE, pCreateInfo=info, pSwapchain=handle)
    return (created, images_of(handle, *images)) if images else (created,)


def images_of(handle, *images):
    return call("vkGetSwapchainImagesKHR", OK, device=DEVICE, swapchain=handle, pSwapchainImages=list(images))


def destroy_swapchain(handle):
    return call("vkDestroySwapchainKHR", device=DEVICE, swapchain=handle)


def acquire(handle):
    return call("vkAcquireNextImageKHR", OK, device=DEVICE, swapchain=handle, semaphore=0, fence=60, pImageIndex=0)


def present(handle):
    info = {"sType": "VK_STRUCTURE_TYPE_PRESENT_INFO_KHR", "pNext": None, "waitSemaphoreCount": 0}
    info |= {"pWaitSemaphores": None, "swapchainCount": 1, "pSwapchains": [handle], "pImageIndices": [0]}
    return call("vkQueuePresentKHR", OK, queue=QUEUE, pPresentInfo=info)


def _record(size):
    return struct.pack("<3Q", ADDRESS + 8192, ADDRESS + 12288, size)


def indirect():
    return call("vkCmdCopyMemoryIndirectNV", copyBufferAddress=ADDRESS, copyCount=1, stride=24)


def update(size, offset=0, buffer=BUFFER):
    """Writes a record of zeros, but for its size."""
    clear = call("vkCmdFillBuffer", dstBuffer=buffer, dstOffset=offset, size=24, data=0)
    return clear, call("vkCmdFillBuffer", dstBuffer=buffer, dstOffset=offset + 16, size=4, data=size)


def dump(size):
    """The first page of the mapping, which starts with a record."""
    return meta("FillMemoryCommand", memory_id=MEMORY, offset=0, size=4096, data=f"{size}.bin")


MAP = call("vkMapMemory", OK, device=DEVICE, memory=MEMORY, offset=0, size=16384, flags=0, ppData="0x7f0000001000")
UNMAP = call("vkUnmapMemory", device=DEVICE, memory=MEMORY)
IDLE = like("vkQueueWaitIdle")
