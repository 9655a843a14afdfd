"""Builders for version 2 captures that allocate, bind and map memory."""

HEAP = 1 << 20
VISIBLE, LOCAL, PROTECTED = 0, 1, 2  # the memory types
PLANAR = {"format": "G8_B8R8_2PLANE_420_UNORM", "flags": ["DISJOINT"]}


def document(*commands, features=(), extensions=(), known=True, **sections):
    properties = {
        "nonCoherentAtomSize": 64,
        "maxMemoryAllocationCount": 4096,
        "memoryTypes": [{"propertyFlags": flags} for flags in ("HOST_VISIBLE", "DEVICE_LOCAL", "PROTECTED")],
        "memoryHeaps": [{"size": HEAP}],
    }
    device = {"apiVersion": "1.4", "features": list(features), "extensions": list(extensions)}
    device["properties"] = properties if known is True else known or {}
    return {"vkcheck": 2, "device": device, **sections, "commands": list(commands)}


def allocate(name="heap", device="default", **info):
    return {"vkAllocateMemory": {"device": device, "pAllocateInfo": {"allocationSize": 4096, **info}, "pMemory": name}}


def dedicated(**resources):
    return {"sType": "MEMORY_DEDICATED_ALLOCATE_INFO", **resources}


def plane(aspect):
    return {"sType": "BIND_IMAGE_PLANE_MEMORY_INFO", "planeAspect": aspect}


def create(kind, name="it", device="default", **info):
    shape = {"size": 256} if kind == "buffer" else {"format": "R8_UNORM", "extent": [16, 16]}
    info = {**shape, "usage": ["TRANSFER_DST"], **info}
    return {f"vkCreate{kind.title()}": {"device": device, "pCreateInfo": info, f"p{kind.title()}": name}}


def query(kind, name="it", aspect=None, requires_dedication=None, **requirements):
    info, answer = {kind: name}, {"size": 256, "alignment": 16, "memoryTypeBits": 7, **requirements}
    if aspect is None and requires_dedication is None:
        return {f"vkGet{kind.title()}MemoryRequirements": {**info, "pMemoryRequirements": answer}}
    answer = {"memoryRequirements": answer}
    if aspect:
        info["pNext"] = {"sType": "IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO", "planeAspect": aspect}
    if requires_dedication is not None:
        answer["pNext"] = {"sType": "MEMORY_DEDICATED_REQUIREMENTS", "requiresDedicatedAllocation": requires_dedication}
    return {f"vkGet{kind.title()}MemoryRequirements2": {"pInfo": info, "pMemoryRequirements": answer}}


def bind(kind, name="it", **more):
    return {f"vkBind{kind.title()}Memory": {kind: name, "memory": "heap", **more}}


def bind_batch(kind, *infos):
    return {f"vkBind{kind.title()}Memory2": {"pBindInfos": [{kind: "it", "memory": "heap", **each} for each in infos]}}


def map_memory(offset=0, size="VK_WHOLE_SIZE"):
    return {"vkMapMemory": {"memory": "heap", "offset": offset, "size": size}}


def flush(offset=0, size="VK_WHOLE_SIZE"):
    return {"vkFlushMappedMemoryRanges": {"pMemoryRanges": [{"memory": "heap", "offset": offset, "size": size}]}}


UNMAP = {"vkUnmapMemory": {"memory": "heap"}}
FREE = {"vkFreeMemory": {"memory": "heap"}}
