"""A run is never green, or silent, about what it did not check."""

import gzip
import json
import subprocess
from xml.etree import ElementTree

import pytest

from tests.support.captures import (
    BAD,
    GOOD,
    RECORDED,
    VKCHECK,
    capture,
    copy,
    ids,
    run,
    run_json,
    upload,
    when_opening,
    write,
)

POINTER = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'4d' * 32}\nsize 12345\n"


def expecting(folder, *patterns, files=()):
    config = f'\n[[expect]]\nfiles = {list(patterns)}\nrules = ["01988"]'
    return write(folder, {"vkcheck.toml": config, "traces/good.json": GOOD, "other/good.json": GOOD, **dict(files)})


@pytest.mark.parametrize("pattern", ["traces/bad.json", "traces/negative/*", "bad.json", "**/bad.*"])
@pytest.mark.parametrize("options", [[], ["traces"], ["--shard", "1/2"]])
def test_an_expectation_without_its_capture_fails(tmp_path, pattern, options):
    code, report = run_json(*options, cwd=expecting(tmp_path, pattern))
    (missing,) = report["missing_expected"]
    assert (code, missing["line"]) == (1, 2) and pattern in missing["message"]


@pytest.mark.parametrize("options", [["--hook", "traces/good.json"], ["traces/good.json"], ["other"]])
def test_a_run_on_other_files_does_not_answer_for_an_expectation(tmp_path, options):
    assert run("check", *options, cwd=expecting(tmp_path, "traces/bad.json")).returncode == 0


@pytest.mark.parametrize("options", [["--shard", "1/2"], ["--shard", "2/2"], ["other"], ["--exclude", "bad.json"]])
def test_an_expected_capture_that_another_run_checks_is_there(tmp_path, options):
    assert run("check", *options, cwd=expecting(tmp_path, "bad.json", files={"traces/bad.json": BAD})).returncode == 0


def test_each_plain_name_of_an_expectation_must_be_a_capture(tmp_path):
    files = {"a.json": BAD, "b.json": "{}"}
    assert run("check", cwd=expecting(tmp_path, "a.json", "*.gfxr", files=files)).returncode == 0
    assert "in b.json, but" in run("check", cwd=expecting(tmp_path, "a.json", "b.json")).stdout


def test_a_configuration_whose_captures_are_all_absent_still_expects(tmp_path):
    write(tmp_path, {"good.json": GOOD, "negative/vkcheck.toml": '[[expect]]\nfiles = "*.gfxr"\nrules = "size"'})
    process = run("check", "--output-format", "junit", cwd=tmp_path)
    assert (process.returncode, ElementTree.fromstring(process.stdout).get("failures")) == (1, "1")


LOST = {
    "pointer.gfxr": (POINTER.encode(), "Git LFS"),
    "pointer.jsonl.gz": (POINTER.encode(), "Git LFS"),
    "pointer.yaml": (POINTER.encode(), "Git LFS"),
    "zeros.jsonl": (bytes(100_000), "zero"),
    "zeros.json": (bytes(3), "zero"),
    "zeros.gfxr": (bytes(4096), "zero"),
    "empty.json": (b"", "empty"),
    "empty.gfxr": (b"", "empty"),
    "empty.ndjson": (b"\n", "empty"),
    "empty.jsonl.gz": (gzip.compress(b""), "empty"),
    "cut.jsonl": (RECORDED.read_bytes()[:30], "cut off"),
}


@pytest.mark.parametrize("options", [[], ["--hook", *LOST], [*LOST]])
def test_a_lost_capture_is_an_error(tmp_path, options):
    for name, (content, _) in LOST.items():
        (tmp_path / name).write_bytes(content)
    code, report = run_json(*options, cwd=write(tmp_path, {"good.json": GOOD}))
    messages = {error["file"]: error["message"] for error in report["errors"]}
    assert code == 2
    assert [name for name, (_, cause) in LOST.items() if cause not in messages.get(name, "")] == []


def test_the_file_that_the_shell_made_for_the_report_is_no_lost_capture(tmp_path):
    with open(write(tmp_path, {"good.json": GOOD}) / "report.json", "w") as report:
        assert subprocess.run([VKCHECK, "check", "--output-format=json"], cwd=tmp_path, stdout=report).returncode == 0


def test_files_that_are_passed_over_are_counted_and_can_be_listed(tmp_path):
    write(tmp_path, {"good.json": GOOD, "old.json": BAD, "ci.yml": "on: push", "blank.yaml": "", "main.c": ""})
    assert "3 files passed over" in run("check", "--exclude", "old.*", cwd=tmp_path).stdout
    listed = run("check", "--exclude", "old.*", "--show-passed-over", cwd=tmp_path).stdout
    assert "ci.yml: note[passed-over]: not a capture" in listed and "old.json: note[passed-over]: excluded" in listed
    assert [each["file"] for each in run_json(cwd=tmp_path)[1]["passed_over"]] == ["blank.yaml", "ci.yml"]


def test_the_summary_says_how_many_calls_were_judged(tmp_path):
    draw = {"vkCmdDraw": {"vertexCount": 3}}
    write(tmp_path, {"draws.json": capture(draw, draw), "copy.json": capture(draw, copy((0, 0, 4)))})
    assert "2 calls (0 judged)" in run("check", "draws.json", cwd=tmp_path).stdout
    assert run_json("copy.json", cwd=tmp_path)[1]["summary"]["judged_calls"] == 1


@pytest.mark.parametrize(
    ("count", "findings", "said"),
    [
        (1, [], "regionCount is 1, but pRegions has 2"),
        (3, ["01988", "pRegions-parameter"], "regionCount is 3"),
        (2, ["01988"], ""),
    ],
)
def test_a_count_that_is_not_the_length_of_its_array_gets_a_warning(tmp_path, count, findings, said):
    command = copy((0, 0, 4), (8, 8, 0))
    command["vkCmdCopyBuffer"]["regionCount"] = count
    code, report = run_json(cwd=write(tmp_path, {"a.json": capture(command)}))
    assert (code, ids(report), len(report["warnings"])) == (bool(findings), findings, bool(said))
    assert said in run("check", cwd=tmp_path).stdout


def test_every_format_counts_the_undecided_rules(tmp_path):
    write(tmp_path, {"a.json": capture(upload())})
    sarif, junit, gitlab, github = (
        run("check", "--output-format", name, cwd=tmp_path) for name in ("sarif", "junit", "gitlab", "github")
    )
    (only,) = json.loads(sarif.stdout)["runs"]
    assert (only["properties"]["undecided"], only["results"]) == (1, [])
    assert "1 undecided rule" in only["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"]
    assert ElementTree.fromstring(junit.stdout).find(".//property[@name='undecided']").get("value") == "1"
    assert json.loads(gitlab.stdout) == [] and "1 undecided rule" in gitlab.stderr
    assert "1 undecided rule" in github.stdout


def test_the_summary_of_undecided_rules_has_a_line_for_each_step(tmp_path):
    vague = {"vkcheck": 1, "buffers": {"staging": {}, "target": {}}, "images": {"texture": {}, "plain": {"format": 37}}}
    commands = [upload(), upload(image="plain"), copy((0, 0, 4)), upload(image="known")]
    vague["images"]["known"] = {"format": 37, "extent": [4, 4]}
    write(tmp_path, {"a.json": vague | {"commands": commands}})
    assert len({entry["needs"] for entry in run_json(cwd=tmp_path)[1]["undecided"]}) > 5
    _, declare, profile = run("check", cwd=tmp_path).stdout.splitlines()
    assert declare.endswith("which --show-undecided lists): add that to the capture")
    assert profile.endswith(": pass --device-profile with the output of `vulkaninfo --json`")


@pytest.mark.parametrize("failure", ["MemoryError", "KeyError('slip')"])
@pytest.mark.parametrize("victim", ["bad.json", "vkcheck.toml", ".tmp"])
def test_an_internal_failure_is_exit_code_2(tmp_path, failure, victim):
    write(tmp_path, {"bad.json": BAD, "vkcheck.toml": ""})
    process = run("check", "-o", "out.txt", cwd=tmp_path, env=when_opening(tmp_path, victim, f"raise {failure}"))
    assert process.returncode == 2
    assert ("out of memory" if failure == "MemoryError" else "internal error: KeyError") in process.stderr


@pytest.mark.parametrize(
    ("vendor", "device", "warnings"), [(0x10005, 0, 0), (0x10DE, 0, 1), (0x10005, 0x2684, 1), (None, None, 0)]
)
def test_a_profile_of_another_gpu_gets_a_warning_with_both_names(tmp_path, vendor, device, warnings):
    properties = {"deviceName": "Big GPU"} | ({"vendorID": vendor, "deviceID": device} if vendor else {})
    write(
        tmp_path, {"gpu.json": {"capabilities": {"device": {"properties": {"VkPhysicalDeviceProperties": properties}}}}}
    )
    said = run_json(RECORDED, "--device-profile", "gpu.json", cwd=tmp_path)[1]["warnings"]
    assert ["Big GPU" in each["message"] and "llvmpipe" in each["message"] for each in said] == [True] * warnings
