"""Which memory a transfer finds behind a resource, an address or a host pointer."""

import pytest

from tests.memory.calls import FREE, PLANAR, UNMAP, allocate, bind, bind_batch, create, document, map_memory, plane
from tests.support.captures import capture, check_document, copy, found, undecided, upload

HEAP = {"heap": {"allocationSize": 1 << 20}}
HOST = {"features": ["hostImageCopy"]}
OUT_OF_MEMORY = "ERROR_OUT_OF_DEVICE_MEMORY"


def status(result):
    return {"pNext": {"sType": "BIND_MEMORY_STATUS", "pResult": result}}


@pytest.mark.parametrize(
    ("result", "first", "second", "unbound", "unknown"),
    [
        (OUT_OF_MEMORY, {}, {}, [], True),
        (OUT_OF_MEMORY, status("SUCCESS"), status(OUT_OF_MEMORY), [2], False),
        (OUT_OF_MEMORY, status(OUT_OF_MEMORY), {}, [1], True),
        (OUT_OF_MEMORY, status("SUCCESS"), status("SUCCESS"), [], True),
        ("ERROR_VALIDATION_FAILED", status("SUCCESS"), {}, [1, 2], False),
    ],
)
@pytest.mark.parametrize("kind", ["buffer", "image"])
def test_a_batch_of_binds_that_failed(kind, result, first, second, unbound, unknown):
    batch = bind_batch(kind, {kind: "a", **first}, {kind: "b", "memoryOffset": 4096, **second}) | {"result": result}
    uses = [copy((0, 0, 4), target=name) if kind == "buffer" else upload(image=name) for name in "ab"]
    resources = {f"{kind}s": {name: {"memory": None} for name in "ab"}}
    checked, vuid = (
        check_document(capture(batch, *uses, memory=HEAP, **resources)),
        "00121" if kind == "buffer" else "07966",
    )
    assert found(checked) == [(vuid, call) for call in unbound]
    assert (vuid in undecided(checked)) == unknown


@pytest.mark.parametrize("failed", [bind("buffer", "target"), bind_batch("buffer", {"buffer": "target"})])
def test_a_single_bind_that_failed_binds_nothing(failed):
    calls = failed | {"result": OUT_OF_MEMORY}, copy((0, 0, 4))
    assert found(check_document(capture(*calls, memory=HEAP, buffers={"target": {"memory": None}}))) == [("00121", 1)]


def test_a_failed_batch_is_judged_in_the_state_before_it_and_its_failures_may_be_retried():
    batch = bind_batch("buffer", status("SUCCESS"), {"buffer": "b", **status(OUT_OF_MEMORY)}) | {
        "result": OUT_OF_MEMORY
    }
    calls = allocate(), create("buffer"), create("buffer", "b"), batch, bind("buffer", "b"), bind("buffer")
    assert found(check_document(document(*calls))) == [("07459", 5)]


def fill_at_reused_address(old, new):
    usage = ["TRANSFER_DST", "SHADER_DEVICE_ADDRESS"]
    buffers = {"old": {"usage": usage, "memory": "heap", "address": 0x100000, **old}}
    buffers |= {"new": {"usage": usage, "address": 0x100000, **new}} if new is not None else {}
    fill = {"vkCmdFillMemoryKHR": {"pDstRange": {"address": 0x100000, "size": 64}}}
    device = {"features": ["bufferDeviceAddress", "deviceAddressCommands"]}
    result = check_document(capture(FREE, fill, device=device, memory=HEAP, buffers=buffers))
    assert result.errors == []
    return [finding.message for finding in result.findings]


def test_a_buffer_without_its_memory_neither_convicts_nor_excuses_the_next_at_its_address():
    assert fill_at_reused_address({"size": 64, "usage": ["STORAGE_BUFFER", "SHADER_DEVICE_ADDRESS"]}, {}) == []
    assert fill_at_reused_address({}, {"size": 32}) == ['the range has 64 bytes from offset 0 of "new", which has 32']
    assert fill_at_reused_address({}, None) == ['the memory of "old" was freed']


def test_a_freed_address_convicts_only_if_all_addresses_are_known():
    unread = {"vkGetBufferDeviceAddress": {"pInfo": 7}}
    fill = {"vkCmdFillMemoryKHR": {"pDstRange": {"address": 0x100000, "size": 64}}}
    buffers = {"old": {"memory": "heap", "address": 0x100000}}
    device = {"features": ["bufferDeviceAddress", "deviceAddressCommands"]}
    result = check_document(capture(FREE, unread, fill, device=device, memory=HEAP, buffers=buffers))
    assert (len(result.errors), result.findings) == (1, [])
    assert any("behind a device address" in needs for needs in undecided(result).values())


def transition(old="UNDEFINED", **part):
    info = {"image": "texture", "oldLayout": old, "newLayout": "GENERAL", "subresourceRange": part}
    return {"vkTransitionImageLayout": {"pTransitions": [info]}}


@pytest.mark.parametrize(
    ("image", "bound", "aspect", "is_bound"),
    [
        (PLANAR, "PLANE_0", "PLANE_0", True),
        (PLANAR, "PLANE_0", "PLANE_1", False),
        (PLANAR, "PLANE_0", "COLOR", False),
        (PLANAR | {"tiling": "DRM_FORMAT_MODIFIER"}, "MEMORY_PLANE_0", "PLANE_0", True),
        ({"flags": ["DISJOINT", "ALIAS"]}, "PLANE_0", "COLOR", True),
    ],
)
def test_only_the_named_planes_need_memory(image, bound, aspect, is_bound):
    calls = bind_batch("image", {"image": "texture", "pNext": plane(bound)}), transition(aspectMask=aspect)
    result = check_document(capture(*calls, device=HOST, memory=HEAP, images={"texture": image | {"memory": None}}))
    assert (("01932", 1) not in found(result)) == is_bound


def readback(pointer, extent=(16, 16), **subresource):
    region = {"pHostPointer": pointer, "imageSubresource": subresource, "imageExtent": list(extent)}
    info = {"srcImage": "texture", "srcImageLayout": "GENERAL", "pRegions": [region]}
    return {"vkCopyImageToMemory": {"pCopyImageToMemoryInfo": info}}


@pytest.mark.parametrize(
    ("bound", "width", "is_bound"),
    [("DEPTH|STENCIL", 16, True), ("DEPTH|STENCIL", 8, False), ("STENCIL", 16, True), ("DEPTH", 16, False)],
)
def test_interleaved_depth_and_stencil_are_one_sparse_aspect(bound, width, is_bound):
    tile = {"subresource": {"aspectMask": bound}, "extent": [width, 16], "memory": "heap"}
    sparse = {"vkQueueBindSparse": {"pBindInfo": [{"pImageBinds": [{"image": "texture", "pBinds": [tile]}]}]}}
    image = {"format": "D24_UNORM_S8_UINT", "flags": ["SPARSE_BINDING", "SPARSE_RESIDENCY"], "memory": None}
    calls = sparse, {"vkQueueWaitIdle": {}}, readback(0x10000, aspectMask="STENCIL")
    result = check_document(capture(*calls, device=HOST, memory=HEAP, images={"texture": image}))
    assert found(result) == [("09109", 2)] * (not is_bound)


@pytest.mark.parametrize("between", [(), (map_memory(),), (map_memory(), UNMAP)])
@pytest.mark.parametrize(("size", "is_known"), [(1024, True), (1023, False)])
def test_an_imported_pointer_has_at_least_the_imported_bytes(between, size, is_known):
    imported = allocate(allocationSize=size, pNext={"sType": "IMPORT_MEMORY_HOST_POINTER_INFO", "pHostPointer": 4096})
    result = check_document(capture(imported, *between, readback(4096), device=HOST))
    assert found(result) == []
    assert ("09066" not in undecided(result)) == is_known


@pytest.mark.parametrize(
    ("source", "target", "differ"),
    [
        ({"layout": "PREINITIALIZED"}, {"layout": "UNDEFINED"}, True),
        ({"layout": "GENERAL"}, {"layout": "UNDEFINED"}, False),
        ({"pNext": {"sType": "IMAGE_STENCIL_USAGE_CREATE_INFO", "stencilUsage": "HOST_TRANSFER"}}, {}, True),
    ],
)
def test_a_host_copy_compares_all_creation_parameters(source, target, differ):
    info = {"srcImage": "texture", "srcImageLayout": 1, "dstImage": "other", "dstImageLayout": 1}
    host_copy = {"vkCopyImageToImage": {"pCopyImageToImageInfo": info | {"pRegions": [{"extent": [1, 1]}]}}}
    result = check_document(capture(host_copy, device=HOST, images={"texture": source, "other": target}))
    assert (("09069", 0) in found(result)) == differ


@pytest.mark.parametrize(
    ("image", "aspect", "is_whole"),
    [
        ({"format": "D24_UNORM_S8_UINT"}, "DEPTH|STENCIL", True),
        ({"format": "D24_UNORM_S8_UINT"}, "STENCIL", False),
        (PLANAR, "COLOR", True),
        (PLANAR, "PLANE_0|PLANE_1", True),
        (PLANAR, "PLANE_0", False),
    ],
)
def test_a_zeroed_image_changes_in_all_its_aspects(image, aspect, is_whole):
    images = {"texture": image | {"layout": "ZERO_INITIALIZED"}}
    result = check_document(capture(transition("ZERO_INITIALIZED", aspectMask=aspect), device=HOST, images=images))
    assert (("10768", 0) not in found(result)) == is_whole


@pytest.mark.parametrize("families", [[{"queueFlags": "GRAPHICS", "minImageTransferGranularity": [1, 1, 1]}], []])
@pytest.mark.parametrize(
    ("offset", "extent", "is_whole"),
    [([4, 4], [4, 4], True), ([12, 0], [2, 4], True), ([1, 0], [4, 4], False), ([0, 0], [4, 3], False)],
)
def test_a_record_moves_whole_blocks_on_any_queue(families, offset, extent, is_whole):
    record = {"srcAddress": "staging", "imageOffset": offset, "imageExtent": extent}
    usage = ["TRANSFER_SRC", "INDIRECT_BUFFER", "SHADER_DEVICE_ADDRESS"]
    staging = {"usage": usage, "contents": [{"offset": 1024, "VkCopyMemoryToImageIndirectCommandKHR": [record]}]}
    info = {
        "copyCount": 1,
        "copyAddressRange": {"address": "staging+1024", "size": 56, "stride": 56},
        "dstImage": "texture",
        "dstImageLayout": "GENERAL",
        "pImageSubresources": [{}],
    }
    indirect = {"vkCmdCopyMemoryToImageIndirectKHR": {"pCopyMemoryToImageIndirectInfo": info}}
    device = {"features": ["indirectMemoryToImageCopy"], "queueFamilies": families}
    images = {"texture": {"format": "BC1_RGB_UNORM_BLOCK", "extent": [14, 16]}}
    result = check_document(capture(indirect, device=device, buffers={"staging": staging}, images=images))
    assert found(result) == [("10969", 0)] * (not is_whole)
