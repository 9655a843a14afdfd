"""The groups of rules, and the ids of hazards, wherever a rule can be named."""

import json

import pytest

from tests.support.captures import BAD, ROOT, capture, copy, run, run_json, when_opening, write

HAZARD = "SYNC-HAZARD-WRITE-AFTER-WRITE"
ID_OF_GROUP = {
    "resource": "VUID-VkBufferCreateInfo-size-00912",
    "memory": "VUID-VkMappedMemoryRange-offset-00687",
    "barrier": "VUID-VkMemoryBarrier2-srcAccessMask-03909",
    "hazard": "SYNC-HAZARD-READ-AFTER-WRITE",
    "transfers": "VUID-vkCmdFillBuffer-dstOffset-00025",
    "lifetime": "VUID-vkDestroyBuffer-buffer-00922",
}
EXPECTING = (ROOT / "tests" / "released" / "capture-2.yaml").read_text()
FAULTY = {"a.yaml": "".join(line for line in EXPECTING.splitlines(keepends=True) if "expect:" not in line)}
TWICE = {"a.json": capture(copy((0, 0, 4)), copy((0, 0, 4))) | {"vkcheck": 2}}


def reported(folder, *options):
    return {finding["vuid"] for finding in run_json(*options, cwd=folder)[1]["findings"]}


@pytest.mark.parametrize(("group", "vuid"), ID_OF_GROUP.items())
def test_a_group_can_be_selected_ignored_and_listed(tmp_path, group, vuid):
    write(tmp_path, FAULTY)
    assert reported(tmp_path, "--select", group) == {vuid}
    assert reported(tmp_path, "--ignore", group) == set(ID_OF_GROUP.values()) - {vuid}
    listed = {line.split()[0] for line in run("rules", "--category", group).stdout.splitlines()}
    assert listed.intersection(ID_OF_GROUP.values()) == {vuid}


def test_a_category_beats_the_transfers_as_a_whole(tmp_path):
    assert reported(write(tmp_path, FAULTY), "--select", "alignment,hazard", "--ignore", "transfers") == {
        ID_OF_GROUP["transfers"],
        ID_OF_GROUP["hazard"],
    }


@pytest.mark.parametrize("typed", [HAZARD, "SYNC-HAZARD-WRITE_AFTER_WRITE", "SYNC-HAZARD-*", "0x5c0ec5d6", "hazard"])
def test_every_way_to_name_a_hazard(tmp_path, typed):
    waiver = f'[[waivers]]\nrules = ["{typed}"]\nobjects = ["target"]\nreason = "Both write the same bytes."'
    write(tmp_path, TWICE | {"waiver.toml": waiver})
    assert reported(tmp_path, "--select", typed) == {HAZARD}
    assert run("check", "--ignore", typed, cwd=tmp_path).returncode == 0
    code, report = run_json("--config", "waiver.toml", cwd=tmp_path)
    assert (code, report["summary"]["waived"]) == (0, 1)
    assert f"{HAZARD} (hazard, checked, MessageID 0x5c0ec5d6)" in run("explain", typed).stdout


def test_a_gate_adopts_the_new_groups_with_a_baseline(tmp_path):
    run("check", "--write-baseline", "known.json", cwd=write(tmp_path, FAULTY))
    entries = json.loads((tmp_path / "known.json").read_text())["findings"]
    assert {entry["vuid"] for entry in entries} == set(ID_OF_GROUP.values())
    assert reported(write(tmp_path, TWICE), "--baseline", "known.json") == {HAZARD}


def test_a_narrowed_run_misses_no_expectation_and_no_waiver_of_another_group(tmp_path):
    config = f'[[waivers]]\nrules = ["{HAZARD}"]\nreason = "Known."'
    write(tmp_path, TWICE | {"b.yaml": EXPECTING, "vkcheck.toml": config})
    code, report = run_json("--select", "transfers", cwd=tmp_path)
    assert (code, report["missing_expected"], report["unused_waivers"]) == (0, [], [])


def test_a_capture_of_version_1_is_told_why_it_has_no_hazard(tmp_path):
    document = capture(copy((0, 0, 4)), copy((0, 0, 4)) | {"expect": [HAZARD]})
    assert "only to captures with `vkcheck: 2`" in run("check", cwd=write(tmp_path, {"a.json": document})).stdout


@pytest.mark.parametrize(
    ("files", "options", "code"), [({"a.json": BAD}, [], 1), (TWICE, ["--select", "transfers"], 0), (TWICE, [], 2)]
)
def test_the_rules_of_a_group_that_rests_are_not_even_read(tmp_path, files, options, code):
    unreadable = when_opening(tmp_path, "order.yaml", "raise KeyError")
    assert run("check", *options, cwd=write(tmp_path, files), env=unreadable).returncode == code


def test_a_group_that_rests_judges_no_call(tmp_path):
    write(tmp_path, FAULTY)
    judged = [
        run_json(*options, cwd=tmp_path)[1]["summary"]["judged_calls"] for options in ([], ["--select=transfers"])
    ]
    assert judged[0] > judged[1] == 3


def test_a_selection_with_no_rule_for_version_1_judges_no_call_of_it(tmp_path):
    code, report = run_json("--select", "hazard", cwd=write(tmp_path, {"a.json": BAD}))
    assert (code, report["errors"], report["summary"]["judged_calls"]) == (0, [], 0)
