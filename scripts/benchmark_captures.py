"""The made-up captures of benchmark.py. All are valid, so that no rule stops early."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

DEVICE = {
    "apiVersion": "1.3",
    "extensions": ["VK_KHR_copy_memory_indirect"],
    "features": ["indirectMemoryToImageCopy"],
    "queueFamilies": [{"queueFlags": ["GRAPHICS"], "minImageTransferGranularity": [1, 1, 1]}],
}
STAGING = {"size": 1 << 24, "usage": ["TRANSFER_SRC", "TRANSFER_DST"]}
ATLAS = {
    "format": "R8G8B8A8_UNORM",
    "extent": [2048, 2048],
    "usage": ["TRANSFER_SRC", "TRANSFER_DST"],
    "layout": "GENERAL",
}
UPLOAD = {"srcBuffer": "staging", "dstImage": "atlas", "dstImageLayout": "GENERAL"}
STAGES = {"srcStageMask": "TRANSFER", "dstStageMask": "TRANSFER"}
ACCESSES = {"srcAccessMask": "TRANSFER_WRITE", "dstAccessMask": ["TRANSFER_READ", "TRANSFER_WRITE"]}
GLOBAL_BARRIER = {"vkCmdPipelineBarrier": {**STAGES, "pMemoryBarriers": [ACCESSES]}}


def _capture(commands: list[Any], buffers: dict[str, Any] | None = None, **image: Any) -> Iterator[str]:
    objects = {"buffers": {"staging": STAGING, **(buffers or {})}, "images": {"atlas": ATLAS | image}}
    yield json.dumps({"vkcheck": 2, "device": DEVICE, **objects, "commands": commands}, indent=1)


def _tile(index: int) -> dict[str, Any]:
    return {"imageOffset": [index % 100 * 16, index // 100 * 16], "imageExtent": [16, 16]}


def tiles(count: int) -> Iterator[str]:
    """An upload and a readback of an atlas, whose rows interleave in the buffer."""
    regions = [
        {"bufferOffset": (index // 100 * 16 * 1600 + index % 100 * 16) * 4, "bufferRowLength": 1600, **_tile(index)}
        for index in range(count)
    ]
    readback = {"srcImage": "atlas", "srcImageLayout": "GENERAL", "dstBuffer": "staging", "pRegions": regions}
    upload = {**UPLOAD, "pRegions": regions}
    return _capture([{"vkCmdCopyBufferToImage": upload}, GLOBAL_BARRIER, {"vkCmdCopyImageToBuffer": readback}])


def tile_uploads(count: int) -> Iterator[str]:
    return _capture([{"vkCmdCopyBufferToImage": {**UPLOAD, "pRegions": [_tile(index)]}} for index in range(count)])


def live_buffers(count: int) -> Iterator[str]:
    buffers = {f"mesh{index}": {"size": 256, "usage": ["TRANSFER_DST"]} for index in range(count)}
    copies = ({"srcBuffer": "staging", "dstBuffer": name, "pRegions": [{"size": 256}]} for name in buffers)
    return _capture([command for copy in copies for command in ({"vkCmdCopyBuffer": copy}, GLOBAL_BARRIER)], buffers)


def records(count: int) -> Iterator[str]:
    listed = [{"srcAddress": f"staging+{index * 1024}", **_tile(index)} for index in range(count)]
    buffer = {
        "size": count * 56,
        "usage": ["INDIRECT_BUFFER"],
        "contents": [{"VkCopyMemoryToImageIndirectCommandKHR": listed}],
    }
    info = {
        "copyAddressRange": {"address": "records", "size": count * 56, "stride": 56},
        "dstImage": "atlas",
        "dstImageLayout": "GENERAL",
        "pImageSubresources": [{}] * count,
    }
    return _capture(
        [{"vkCmdCopyMemoryToImageIndirectKHR": {"pCopyMemoryToImageIndirectInfo": info}}], {"records": buffer}
    )


def _barrier(old: str, new: str, **part: int) -> dict[str, Any]:
    barrier = {"image": "atlas", "oldLayout": old, "newLayout": new, "subresourceRange": part, **ACCESSES}
    return {"vkCmdPipelineBarrier": {**STAGES, "pImageMemoryBarriers": [barrier]}}


def resubmitted(commands: int, submits: int = 10_000) -> Iterator[str]:
    recorded: list[Any] = [{"vkBeginCommandBuffer": {"pBeginInfo": {"flags": "SIMULTANEOUS_USE"}}}, GLOBAL_BARRIER]
    for index in range(commands // 4):
        layer = {"baseArrayLayer": index, "layerCount": 1}
        upload = {
            **UPLOAD,
            "dstImageLayout": "TRANSFER_DST_OPTIMAL",
            "pRegions": [{"imageSubresource": layer, **_tile(0)}],
        }
        recorded += [
            {
                "vkCmdFillBuffer": {
                    "dstBuffer": "staging",
                    "dstOffset": index * 1024 + 1024,
                    "size": 1024,
                    "data": index,
                }
            },
            _barrier("GENERAL", "TRANSFER_DST_OPTIMAL", **layer),
            {"vkCmdCopyBufferToImage": upload},
            _barrier("TRANSFER_DST_OPTIMAL", "GENERAL", **layer),
        ]
    submit = {"vkQueueSubmit": {"pSubmits": [{"pCommandBuffers": ["default"]}]}}
    return _capture([*recorded, {"vkEndCommandBuffer": {}}, *[submit] * submits], arrayLayers=2048)


def whole_image_barriers(layers: int) -> Iterator[str]:
    pair = [_barrier("GENERAL", "TRANSFER_DST_OPTIMAL"), _barrier("TRANSFER_DST_OPTIMAL", "GENERAL")]
    return _capture(pair * 5_000, arrayLayers=layers, mipLevels=12)


def many_commands(count: int) -> Iterator[str]:
    """YAML as people write it: blocks for commands, and flow style for their regions."""
    yield f"vkcheck: 2\ndevice: {json.dumps(DEVICE)}\nbuffers:\n  staging: {json.dumps(STAGING)}\n"
    yield f"images:\n  atlas: {json.dumps(ATLAS | {'mipLevels': 3})}\ncommands:\n"
    for index in range(count):
        if index % 16 == 0:  # the tiles start over
            yield f"  - {json.dumps(GLOBAL_BARRIER)}\n"
        yield "  - vkCmdCopyBufferToImage:\n" + "".join(f"      {key}: {value}\n" for key, value in UPLOAD.items())
        yield "      pRegions:\n"
        for mip in range(3):
            yield (
                f"        - {{bufferOffset: {index * 16 + mip * 4096}, imageSubresource: {{mipLevel: {mip}}}, "
                f"imageOffset: [{index % 16 * 32 >> mip}, 0], imageExtent: [{32 >> mip}, {32 >> mip}]}}\n"
            )


def bindless(images: int) -> Iterator[str]:
    """1,000 dispatches that sample any image of one array and write to a buffer, each with a barrier after it."""
    device = DEVICE | {"queueFamilies": [{"queueFlags": ["GRAPHICS", "COMPUTE"]}]}
    image = "{format: R8G8B8A8_UNORM, extent: [4, 4], usage: SAMPLED, layout: SHADER_READ_ONLY_OPTIMAL}"
    yield f"vkcheck: 2\ndevice: {json.dumps(device)}\nbuffers:\n  sums: {{size: 256, usage: STORAGE_BUFFER}}\nimages:\n"
    yield from (f"  i{index}: {image}\n" for index in range(images))
    yield "descriptorSets:\n  all:\n    0: {descriptorType: STORAGE_BUFFER, buffer: sums}\n"
    yield "    1:\n      descriptorType: SAMPLED_IMAGE\n      bindingFlags: PARTIALLY_BOUND\n      elements:\n"
    yield from (f"        - image: i{index}\n" for index in range(images))
    accesses = [{"binding": 0, "access": "write"}, {"binding": 1, "access": "read", "element": "any"}]
    yield f"pipelines: {json.dumps({'sum': {'layout': ['all'], 'stages': {'COMPUTE': accesses}}})}\n"
    point, stages = {"pipelineBindPoint": "COMPUTE"}, dict.fromkeys(STAGES, "COMPUTE_SHADER")
    step = [
        {"vkCmdBindDescriptorSets": {**point, "layout": "sum", "pDescriptorSets": ["all"]}},
        {"vkCmdDispatch": {"groupCountX": 1, "groupCountY": 1, "groupCountZ": 1}},
        {"vkCmdPipelineBarrier": {**stages, "pMemoryBarriers": [dict.fromkeys(ACCESSES, "SHADER_WRITE")]}},
    ]
    yield f"commands: {json.dumps([{'vkCmdBindPipeline': {**point, 'pipeline': 'sum'}}, *step * 1_000])}\n"


def first_frame(recording: Path) -> Iterator[str]:
    with recording.open() as lines:
        for line in lines:
            yield line
            if "vkQueueWaitIdle" in line:
                return
