"""No capture escapes the gate behind a link or a log, and no padding holds it up."""

import json

import pytest

from tests.support.captures import BAD, GOOD, RECORDED, RECORDED_FINDINGS, check_bytes, found, run_json, write
from vkcheck.limits import JUNK_IN_A_ROW

LINES = RECORDED.read_text()
ARRAY = json.dumps([json.loads(line) for line in LINES.splitlines()], indent=1)
LOGS = ["[gfxrecon] INFO - Loading an asset of the first level", "[INFO] loading an asset of the very first level", "x"]


def files(report, kind="findings"):
    return [each["file"] for each in report[kind]]


def test_a_linked_folder_is_searched(tmp_path):
    write(tmp_path, {"traces/good.json": GOOD, "store/deep/bad.json": BAD})
    (tmp_path / "traces" / "nightly").symlink_to(tmp_path / "store")
    code, report = run_json("traces", cwd=tmp_path)
    assert (code, files(report)) == (1, ["traces/nightly/deep/bad.json"])


def test_a_folder_is_searched_once_under_its_own_name_and_a_link_upwards_is_listed(tmp_path):
    write(tmp_path, {"traces/run/bad.json": BAD, "outside.json": BAD})
    for name, target in (("latest", "run"), ("run/loop", ".."), ("up", "..")):
        (tmp_path / "traces" / name).symlink_to(target)
    report = run_json("traces", cwd=tmp_path)[1]
    assert (files(report), files(report, "passed_over")) == (["traces/run/bad.json"], ["traces/up"])


@pytest.mark.parametrize("recording", [LINES, ARRAY], ids=["lines", "array"])
@pytest.mark.parametrize("log", LOGS)
@pytest.mark.parametrize("count", [1, 1500, 32_760, 40_000])
def test_a_recording_after_a_log_is_checked_with_its_line_numbers(recording, log, count):
    result = check_bytes(f"{log}\n" * count + recording)
    assert found(result) == RECORDED_FINDINGS
    assert result.findings[0].line == check_bytes(recording).findings[0].line + count


def test_a_log_inside_an_array_leaves_it_an_array():
    text = "[\n" + f"{LOGS[0]}\n" * 1500 + ",\n".join(LINES.splitlines()) + "\n]\n"
    assert found(check_bytes(text)) == RECORDED_FINDINGS


def test_api_dump_after_a_long_log_is_checked():
    call = {"name": "vkDeviceWaitIdle", "args": [{"name": "device", "type": "VkDevice", "value": "0x1"}]}
    result = check_bytes(f"{LOGS[1]}\n" * 1500 + json.dumps([{"frameNumber": "0", "apiCalls": [call]}], indent=4))
    assert (result.errors, result.calls) == ([], 1)


@pytest.mark.parametrize("padding", ["\n", "\r\n", " \t\n", "[gfxrecon] INFO - x\n\n"])
@pytest.mark.parametrize(("recording", "gap"), [(LINES, "}\n"), (ARRAY, "\n },\n")], ids=["lines", "array"])
def test_padding_is_stepped_over_and_counted(padding, recording, gap):
    result = check_bytes(recording.replace(gap, gap + padding * 1_200_000, 1))
    assert found(result) == RECORDED_FINDINGS
    assert result.findings[0].line == check_bytes(recording).findings[0].line + 1_200_000 * padding.count("\n")


@pytest.mark.parametrize("recording", [LINES, ARRAY[:-1] + ","], ids=["lines", "array"])
def test_reading_stops_in_endless_junk(recording):
    result = check_bytes(recording + "{}\n" * (JUNK_IN_A_ROW + 1))
    assert len(result.findings) == 3 and "reading stops at line" in result.errors[0].message
