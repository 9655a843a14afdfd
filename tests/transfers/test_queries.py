"""The bytes that a copy of query results is sure to write."""

import pytest

from tests.support.captures import capture, check_document, copy, found
from vkcheck.vulkan.enums import enum

WIDE, AVAILABILITY, STATUS = "RESULT_64", "RESULT_WITH_AVAILABILITY", "RESULT_WITH_STATUS"
STATISTICS = {"queryType": "PIPELINE_STATISTICS", "pipelineStatistics": 0b10101}


def to_buffer(flags, stride):
    given = {"dstBuffer": "staging", "dstOffset": 64, "stride": stride, "flags": flags}
    return {"vkCmdCopyQueryPoolResults": {"queryPool": "pool", "queryCount": 2, **given}}


def to_address(flags, stride):
    given = {"pDstRange": {"address": "staging+64", "size": 256, "stride": stride}, "queryResultFlags": flags}
    return {"vkCmdCopyQueryPoolResultsToMemoryKHR": {"queryPool": "pool", "queryCount": 2, **given}}


def is_written(pool, command, byte):
    creation = [{"vkCreateQueryPool": {"pCreateInfo": pool, "pQueryPool": "pool"}}] if pool else []
    buffers = {"staging": {"usage": ["TRANSFER_SRC", "TRANSFER_DST", "SHADER_DEVICE_ADDRESS"]}}
    document = capture(*creation, command, copy((64 + byte, 0, 1)), buffers=buffers) | {"vkcheck": 2}
    return bool(found(check_document(document)))


@pytest.mark.parametrize("form", [to_buffer, to_address])
@pytest.mark.parametrize(
    ("pool", "flags", "size"),
    [
        ({"queryType": "TIMESTAMP"}, [], 4),
        ({"queryType": "TIMESTAMP"}, [WIDE], 8),
        ({"queryType": "OCCLUSION"}, [AVAILABILITY], 8),
        ({"queryType": "OCCLUSION"}, [WIDE, AVAILABILITY], 16),
        ({"queryType": "TRANSFORM_FEEDBACK_STREAM"}, [WIDE], 16),
        ({"queryType": "RESULT_STATUS_ONLY"}, [STATUS], 4),
        (STATISTICS, [AVAILABILITY], 16),
        (None, [WIDE, AVAILABILITY], 16),
        (None, [STATUS], 4),
    ],
)
def test_each_query_writes_its_values_and_no_more(form, pool, flags, size):
    edges = size - 1, size, 31, 32, 32 + size - 1, 32 + size
    assert [is_written(pool, form(flags, 32), byte) for byte in edges] == [True, False, False, True, True, False]


def test_packed_results_end_with_the_last_query():
    assert [is_written(STATISTICS, to_buffer([], 12), byte) for byte in (-1, 0, 23, 24)] == [False, True, True, False]


def test_digits_in_the_source_name_a_flag_and_never_a_number():
    assert enum("VkQueryResultFlags")["RESULT_64"] == enum("VkSampleCountFlags")["1"] == 1
    with pytest.raises(KeyError):
        enum("VkQueryResultFlags")["64"]
