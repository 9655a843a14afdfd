"""Where the specification can be read in two ways, vkcheck takes the one that convicts less."""

import pytest

from tests.support.captures import capture, check_document, found, undecided

LAYOUTS = {"srcImageLayout": "GENERAL", "dstImageLayout": "GENERAL"}


@pytest.mark.parametrize(("width", "vuids"), [(8, []), (12, ["00150"])])
def test_a_whole_block_may_go_onto_a_partial_one_of_the_same_size(width, vuids):
    images = {
        name: {"format": "BC1_RGB_UNORM_BLOCK", "extent": [side, 4]} for name, side in (("texture", 16), ("small", 6))
    }
    copy = {"srcImage": "texture", "dstImage": "small", "pRegions": [{"extent": [width, 4]}]} | LAYOUTS
    assert found(check_document(capture({"vkCmdCopyImage": copy}, images=images))) == [(vuid, 0) for vuid in vuids]


@pytest.mark.parametrize(("start", "vuids"), [(2, []), (1, ["00217"])])
def test_a_linear_blit_samples_only_its_source_region(start, vuids):
    region = {"srcOffsets": [[0, 0, 0], [2, 2, 1]], "dstOffsets": [[start, 0, 0], [8, 8, 1]]}
    blit = {"srcImage": "texture", "dstImage": "texture", "filter": "LINEAR", "pRegions": [region]} | LAYOUTS
    assert found(check_document(capture({"vkCmdBlitImage": blit}))) == [(vuid, 0) for vuid in vuids]


@pytest.mark.parametrize(("depth", "is_flat", "overlaps"), [(0, True, False), (1, True, True), (2, False, True)])
def test_a_record_of_depth_0_is_an_empty_copy(depth, is_flat, overlaps):
    record = {"srcAddress": "staging", "imageExtent": [2, 2, depth]}
    contents = [{"offset": 0, "VkCopyMemoryToImageIndirectCommandKHR": [record] * 2}]
    buffers = {"records": {"size": 128, "usage": ["INDIRECT_BUFFER", "SHADER_DEVICE_ADDRESS"], "contents": contents}}
    info = {"copyCount": 2, "copyAddressRange": {"address": "records", "size": 128, "stride": 56}}
    info |= {"dstImage": "texture", "dstImageLayout": "GENERAL", "pImageSubresources": [{}, {}]}
    copy = {"vkCmdCopyMemoryToImageIndirectKHR": {"pCopyMemoryToImageIndirectInfo": info}}
    result = check_document(capture(copy, buffers=buffers))
    assert (("12286", 0) not in found(result), "12286" in undecided(result)) == (is_flat, False)
    assert (("10975", 0) in found(result)) == overlaps
