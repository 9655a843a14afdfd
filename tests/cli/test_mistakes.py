"""Findings from one place in a program are one mistake: in the reports, and in a baseline."""

import json
import re
from collections import Counter
from dataclasses import replace

import pytest

import vkcheck
from tests.support.captures import (
    FIXTURES,
    RECORDED,
    SHARED,
    barrier,
    capture,
    check_document,
    copy,
    needs_shared,
    run,
    run_json,
    upload,
    write,
)
from vkcheck.engine.run import check_capture
from vkcheck.policy.baseline import Baseline, fingerprint
from vkcheck.policy.outcome import Outcome
from vkcheck.reports import render
from vkcheck.reports.recurrence import recurrence
from vkcheck.reports.style import Style
from vkcheck.results import CaptureResult, InputError, grouped

GATE = SHARED / "conformance" / "gate"
BUFFERS = {name: {} for name in ("a", "b", "tile 1", "tile 2", "tile 3", "tile 40")}
END = {"vkCmdEndDebugUtilsLabelEXT": {}}


def fill(size=6, buffer="a", offset=0):
    return {"vkCmdFillBuffer": {"dstBuffer": buffer, "dstOffset": offset, "size": size}}


def labelled(name, *commands):
    return {"vkCmdBeginDebugUtilsLabelEXT": {"pLabelInfo": {"pLabelName": name}}}, *commands, END


def checked(*commands, version=1, file="a.json"):
    images = {"texture": {"mipLevels": 3}, "other": {}}
    result = check_document(capture(*commands, buffers=BUFFERS, images=images) | {"vkcheck": version})
    assert result.errors == []
    findings = [replace(each, file=file) for each in result.findings]
    return CaptureResult(findings=findings, files=(file,), calls=result.calls)


def groups(*commands, **options):
    return [each.group for each in checked(*commands, **options).findings]


WRONG = "TRANSFER_DST_OPTIMAL"


@pytest.mark.parametrize(
    "commands",
    [
        (fill(), fill(buffer="b")),
        (fill(offset=0), fill(offset=64)),
        (fill(4, offset=1), fill(4, offset=66)),
        (upload(WRONG), upload(WRONG, mipLevel=2)),
        (upload(extent=(17, 1)), upload(extent=(17, 1), mipLevel=1)),
        (copy((0, 0, 0), (8, 8, 0)),),
        (*labelled("Frame 1", fill()), *labelled("Frame 22", fill())),
    ],
)
def test_the_handle_the_position_and_the_frame_do_not_matter(commands):
    assert groups(*commands) == [1, 1]


@pytest.mark.parametrize(
    "commands",
    [
        (fill(6), fill(7)),
        (upload(extent=(17, 1)), upload(extent=(18, 1))),
        (*labelled("Sky", fill()), *labelled("Water", fill())),
        (upload(WRONG), barrier("GENERAL", "TRANSFER_SRC_OPTIMAL", image="other"), upload(WRONG, image="other")),
    ],
)
def test_other_values_labels_or_causes_are_another_mistake(commands):
    assert groups(*commands) == [1, 2]


def test_a_hazard_with_another_command_is_another_mistake():
    twice = [fill(8, name) for name in "aabb"]
    assert groups(*twice, copy((0, 0, 8)), fill(8, "target"), version=2) == [1, 1, 2]


def test_a_possible_hazard_is_neither_grouped_with_a_certain_one_nor_hides_it(tmp_path):
    (certain,) = checked(fill(8), fill(8), version=2).findings
    possible = replace(certain, certain=False, mistake=certain.mistake._replace(certain=False))
    assert len(grouped([certain, possible])) == 2
    known = written(tmp_path, CaptureResult(findings=[possible], files=("a.json",)))
    assert known.new_findings(CaptureResult(findings=[certain, possible], files=("a.json",))) == [certain]


def test_a_recurrence_names_the_frames_and_the_objects_that_change():
    findings = checked(fill(), fill(buffer="b"), fill(), fill()).findings
    framed = [replace(each, frame=frame) for each, frame in zip(findings, (3, 4, 5, 9), strict=True)]
    assert recurrence(framed) == 'found 4 times, in frames 3-5, 9, on "a", "b"'
    assert recurrence(findings[2:]) == "found 2 times, in calls 2, 3"


@pytest.mark.parametrize(("shows_all", "results"), [(False, 2), (True, 3)])
def test_ci_formats_have_a_result_for_each_mistake(shows_all, results):
    outcome, style = Outcome([checked(fill(), fill(7), fill(offset=8))]), Style(shows_all=shows_all)
    sarif = json.loads(render("sarif", outcome, style))["runs"][0]["results"]
    assert (len(sarif), sum(each["occurrenceCount"] for each in sarif)) == (results, 3)
    assert len(json.loads(render("gitlab", outcome, style))) == results
    assert render("github", outcome, style).count("%0Ahelp: ") == results


def test_json_has_every_finding_with_its_group_and_captures_share_none():
    outcome = Outcome([checked(fill(), fill(7), fill()), checked(fill(), file="b.json")])
    report = json.loads(render("json", outcome, Style()))
    assert [each["group"] for each in report["findings"]] == [1, 2, 1, 3]
    assert (report["summary"]["findings"], report["summary"]["mistakes"]) == (4, 3)


def test_githubs_ten_annotations_go_to_every_rule_and_the_log_has_the_rest():
    outcome = Outcome([checked(*(fill(4 * size + 1) for size in range(12)), copy((0, 0, 0)))])
    lines = render("github", outcome, Style()).splitlines()
    assert "01988" in lines[9] and "10 of these 13 errors" in lines[10]
    assert len({line for line in lines if line.startswith("::error")}) == 13


def test_sarif_is_successful_unless_nothing_was_checked():
    def invocation(*captures):
        outcome = Outcome([*captures, CaptureResult(files=("cut",), errors=[InputError("cut", "is cut off")])])
        return json.loads(render("sarif", outcome, Style()))["runs"][0]["invocations"][0]

    partly = invocation(checked(fill(4)))
    assert partly["executionSuccessful"] and partly["toolExecutionNotifications"][0]["level"] == "error"
    assert not invocation()["executionSuccessful"]


def written(folder, *results):
    path = folder / "known.json"
    old = Baseline.read(path) if path.exists() else Baseline(path)
    path.write_text(old.updated(list(results), lambda file, vuid: True))
    return Baseline.read(path)


def test_a_baseline_knows_a_mistake_however_often_but_not_elsewhere(tmp_path):
    known = written(tmp_path, checked(fill()))
    again = fill(), fill(offset=8), fill(buffer="b"), fill(7), *labelled("Sky", fill())
    assert [each.call for each in known.new_findings(checked(*again))] == [2, 3, 5]


@pytest.mark.parametrize(("tiles", "new"), [(2, [0, 1]), (3, [1])])
def test_a_series_of_numbered_objects_may_go_on(tmp_path, tiles, new):
    known = written(tmp_path, checked(*(fill(buffer=f"tile {index + 1}") for index in range(tiles))))
    later = checked(fill(buffer="tile 40"), fill(7, "tile 40"))
    assert [each.call for each in known.new_findings(later)] == new


def test_format_1_counts_until_it_is_written_again_capture_by_capture(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, dict.fromkeys(("a.json", "b.json"), capture(fill(), fill(), buffers=BUFFERS))))
    (finding,) = checked(fill()).findings
    entries = [fingerprint(name, finding)._asdict() | {"count": 1} for name in ("a.json", "b.json")]
    write(tmp_path, {"known.json": {"vkcheck-baseline": 1, "findings": entries}})
    process = run("check", "--baseline", "known.json")
    assert "2 findings (and 2 in the baseline)" in process.stdout and "--write-baseline replaces" in process.stderr
    known = written(tmp_path, checked(fill()))
    assert [len(known.new_findings(checked(fill(), fill(), file=name))) for name in ("a.json", "b.json")] == [0, 1]


@pytest.mark.parametrize("damage", [{"objects": "a"}, {"objects": [1]}, {"values": None}, {"certain": "yes"}])
def test_a_damaged_entry_is_an_error(tmp_path, damage):
    written(tmp_path, checked(fill()))
    document = json.loads((tmp_path / "known.json").read_text())
    document["findings"][0] |= damage
    code, report = run_json(RECORDED, "--baseline", write(tmp_path, {"known.json": document}) / "known.json")
    assert code == 2 and "not as --write-baseline writes it" in report["errors"][0]["message"]


def recorded(name):
    return CaptureResult(findings=vkcheck.check(GATE / f"{name}.gfxr").findings, files=("app.gfxr",))


@needs_shared
def test_real_recordings(tmp_path):
    assert list(Counter(each.group for each in recorded("freed-too-early").findings).values()) == [4, 4]
    assert len(written(tmp_path, recorded("freed-too-early")).new_findings(recorded("another-freed-too-early"))) == 1
    assert written(tmp_path, recorded("streamer-4-frames")).new_findings(recorded("streamer-12-frames")) == []


def test_every_object_that_a_message_names_is_in_objects():
    files = [*FIXTURES.rglob("*.yaml"), RECORDED, *SHARED.glob("conformance/*/*.gfxr")]
    files += SHARED.glob("conformance/**/*.yaml")
    findings = [finding for file in files for finding in check_capture((str(file),)).findings]
    named = [(name, each) for each in findings for name in re.findall(r'(?<!\()"([^"]+)"(?!\))', each.message)]
    assert named and [(name, each.message) for name, each in named if name not in each.objects] == []
