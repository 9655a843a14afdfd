"""A recording that is cut off or malformed gets an error, and loses no finding."""

import gzip
import json

import pytest

import vkcheck
from tests.support.captures import RECORDED, RECORDED_FINDINGS, RECORDED_IDS, check_bytes, despite_errors, found
from tests.support.recording import arguments, as_api_dump, indented, lines, position, recorded_blocks
from vkcheck.engine import binding, judge
from vkcheck.limits import ELEMENTS, LINE_BYTES, VALUES

WRITERS = pytest.mark.parametrize("write", [lines, indented, as_api_dump])


def ids(result):
    return [vuid for vuid, _ in despite_errors(result)]


@WRITERS
@pytest.mark.parametrize(
    ("last", "expected"), [("vkQueueWaitIdle", RECORDED_IDS), ("vkEndCommandBuffer", ["00171", "12483"])]
)
def test_a_cut_off_capture_is_checked_up_to_the_cut(write, last, expected):
    text = write(recorded_blocks())
    kept = text[: text.index(last) + 5]
    result = check_bytes(kept)
    assert ids(result) == expected
    (error,) = result.errors
    assert "cut off" in error.message and 0 <= kept.count("\n") + 1 - error.line <= 3


@WRITERS
def test_no_cut_gives_a_false_finding_or_an_internal_error(write):
    text = write(recorded_blocks())
    for end in range(400, len(text) - 3, len(text) // 150):
        result = check_bytes(text[:end])
        assert set(ids(result)) <= set(RECORDED_IDS)
        if write is not lines or "\n" not in text[end - 1 : end + 1]:
            assert ["cut off" in error.message for error in result.errors] == [True], end


@pytest.mark.parametrize(
    ("write", "ending"),
    [(lines, "```\n"), (indented, "```\n"), *((write, '{"index": 99,}\n') for write in (lines, indented, as_api_dump))],
)
def test_other_damage_at_the_end_is_not_called_a_cut(write, ending):
    result = check_bytes(write(recorded_blocks()) + "\n" + ending)
    assert (ids(result), ["invalid JSON" in error.message for error in result.errors]) == (RECORDED_IDS, [True])


@WRITERS
@pytest.mark.parametrize("shift", [0, -2])
def test_a_cut_that_the_file_system_filled_with_zeros(write, shift):
    text = write(recorded_blocks())
    result = check_bytes(text[: text.index("vkDestroyDevice") + shift] + "\0" * 4096)
    assert (ids(result), ["cut off" in error.message for error in result.errors]) == (RECORDED_IDS, [True])


def test_a_cut_off_archive():
    padding = "".join(json.dumps({"annotation": {"data": str(7**at % 10**40)}}) + "\n" for at in range(500))
    result = check_bytes(gzip.compress((RECORDED.read_text() + padding).encode())[:-2000])
    assert ids(result) == RECORDED_IDS
    assert "the compressed data is cut off" in result.errors[-1].message


@pytest.mark.parametrize("write", [lines, indented])
@pytest.mark.parametrize("damage", ["syntax", "type", "missing"])
def test_any_one_malformed_call_causes_no_false_finding(write, damage):
    valid = recorded_blocks()
    arguments(valid, "vkCmdPipelineBarrier")["pImageMemoryBarriers"][0]["subresourceRange"]["levelCount"] = 2
    arguments(valid, "vkCmdCopyBufferToImage")["pRegions"][1]["imageOffset"]["y"] = 32
    arguments(valid, "vkCreateBuffer")["pCreateInfo"]["size"] = 20480
    assert found(check_bytes(write(valid))) == []
    noticed = 0
    for at in range(2, len(valid)):
        body = valid[at]["vkFunc"]
        args = {"syntax": "@@", "type": dict.fromkeys(body["args"], "what?"), "missing": {}}[damage]
        blocks = [*valid[:at], valid[at] | {"vkFunc": body | {"args": args}}, *valid[at + 1 :]]
        result = check_bytes(write(blocks).replace('"@@"', "{oops"))
        assert result.findings == [], body["name"]
        assert [body["name"] in error.message for error in result.errors] in ([], [True])
        noticed += len(result.errors)
    assert noticed >= 25


@pytest.mark.parametrize(
    ("regions", "path"), [([5], "pRegions[0]"), ([{"imageSubresource": 5}], "pRegions[0].imageSubresource")]
)
def test_a_number_in_place_of_a_structure_names_no_python_class(regions, path):
    blocks = recorded_blocks()
    arguments(blocks, "vkCmdCopyBufferToImage")["pRegions"] = regions
    (error,) = check_bytes(lines(blocks)).errors
    assert error.message.endswith(f"{path}: Input should be a valid dictionary")


def test_the_rest_is_checked_after_a_malformed_call():
    blocks = recorded_blocks()
    at = position(blocks, "vkCmdCopyBufferToImage")
    blocks.insert(at, json.loads(json.dumps(blocks[at]).replace('"bufferOffset": 8192', '"bufferOffset": -1')))
    result = check_bytes(lines(blocks))
    assert despite_errors(result) == RECORDED_FINDINGS
    (error,) = result.errors
    assert error.line == at + 1 and "pRegions[1].bufferOffset" in error.message


@pytest.mark.parametrize("write", [lines, indented])
@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("[" * 100_000 + "]" * 100_000, "nested deeper"),
        ('"' + "x" * (2 * LINE_BYTES) + '"', "longer than the limit"),
        ("9" * 10_000, ""),
        ("[" + "{}," * 3 * VALUES + "1]", "longer than the limit"),
    ],
    ids=["deep", "long", "digits", "values"],
)
def test_a_call_past_a_limit_is_refused_alone(write, value, cause):
    blocks = recorded_blocks()
    arguments(blocks, "vkGetImageMemoryRequirements")["image"] = "@@"
    result = check_bytes(write(blocks).replace('"@@"', value))
    assert (ids(result), [cause in error.message for error in result.errors]) == (RECORDED_IDS, [True])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "the file is empty"),
        (b" \r\n", "the file is empty"),
        (b"\x7fELF\2\1\1\0" * 9, "binary file"),
        (b"name: CI\non: push\n", "not a capture"),
        (b'{"name": "left-pad"}', "not a capture"),
        (b"\x1f\x8bnonsense", "compressed data"),
        (RECORDED.read_bytes().splitlines()[0], "no Vulkan calls"),
    ],
)
def test_what_is_no_capture_says_why(data, cause):
    (error,) = check_bytes(data).errors
    assert cause in error.message


def test_a_missing_file(tmp_path):
    result = vkcheck.check(tmp_path / "absent.yaml")
    assert not result.ok and "No such file" in result.errors[0].message


def test_an_internal_error_names_rule_and_call_and_hides_nothing(monkeypatch):
    def sabotaged(*key):
        steps = binding.plan(*key).items()
        return {(lambda _: 1 / 0) if rule.vuid.endswith("00171") else check: rule for check, rule in steps}

    monkeypatch.setattr(judge, "plan", sabotaged)
    monkeypatch.setattr(judge, "_plans", {})
    result = vkcheck.check(RECORDED)
    assert ids(result) == RECORDED_IDS[1:]
    (error,) = result.errors
    assert error.line == 26
    assert error.message.startswith(
        "vkCmdCopyBufferToImage (call 27): internal error in the rule for VUID-vkCmdCopyBufferToImage-pRegions-00171"
    )


@pytest.mark.parametrize("value", [[], {}, 1.5, True])
def test_a_flag_of_the_wrong_shape_in_a_chain_is_malformed(value):
    blocks = recorded_blocks()
    link = {"sType": "VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_COPY_MEMORY_INDIRECT_PROPERTIES_KHR", "supportedQueues": value}
    arguments(blocks, "vkGetPhysicalDeviceProperties2")["pProperties"]["pNext"] = link
    (error,) = check_bytes(lines(blocks)).errors
    assert error.message.endswith("(call 8): malformed: supportedQueues: expected a VkQueueFlags")


def test_an_array_past_the_limit():
    blocks = recorded_blocks()
    arguments(blocks, "vkAllocateCommandBuffers")["pCommandBuffers"] = list(range(10, 11 + ELEMENTS))
    (error,) = check_bytes(lines(blocks)).errors
    assert error.message.endswith("pCommandBuffers has more elements than the limit of 100,000")
