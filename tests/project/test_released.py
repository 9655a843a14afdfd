"""Files of every released format still open whole, and mean what they meant."""

import json
import shutil

import pytest

from tests.support.captures import ROOT, run, run_json

RELEASED = ROOT / "tests" / "released"
REPORT = json.loads((RELEASED / "report-1.json").read_text())


@pytest.fixture(scope="module")
def report():
    return run_json("--isolated", "--statistics", "capture-1.yaml", cwd=RELEASED)[1]


def test_a_capture_of_version_1_gives_its_findings(report):
    def verdicts(document):
        facts = ("vuid", "line", "call", "document", "command", "member", "category")
        return [[finding[name] for name in facts] for finding in document["findings"]]

    assert verdicts(report) == verdicts(REPORT) and len(REPORT["findings"]) == 8
    for now, then in zip(report["findings"], REPORT["findings"], strict=True):
        assert now["objects"][: len(then["objects"])] == then["objects"]  # later ones are those of the message
    assert [(entry["vuid"], entry["count"]) for entry in report["undecided"]] == [
        (entry["vuid"], entry["count"]) for entry in REPORT["undecided"]
    ]
    assert (report["errors"], report["warnings"], report["missing_expected"]) == ([], [], [])


def shape(value, path=""):
    """The type at each path of a JSON document."""
    if isinstance(value, dict):
        return {found for key, item in value.items() for found in shape(item, f"{path}.{key}")}
    if isinstance(value, list):
        return {(path, list)}.union(*(shape(item, f"{path}[]") for item in value))
    return {(path, type(value))}


def test_the_json_report_keeps_every_field_of_version_1(report):
    assert shape(REPORT) - shape(report) == set()
    assert REPORT["summary"].items() <= report["summary"].items()
    assert (report["version"], report["statistics"]) == (1, REPORT["statistics"])


def test_a_baseline_of_version_1_covers_its_findings():
    code, report = run_json("--isolated", "capture-1.yaml", "--baseline", "baseline-1.json", cwd=RELEASED)
    assert (code, report["summary"]["baselined"]) == (0, 8)


def test_a_baseline_of_version_2_covers_its_mistakes_and_is_written_alike(tmp_path):
    captures = ("capture-1.yaml", "mistakes.capture")
    code, report = run_json("--isolated", *captures, "--baseline", "baseline-2.json", cwd=RELEASED)
    assert (code, report["summary"]["baselined"]) == (0, 14)
    for name in captures:
        shutil.copy(RELEASED / name, tmp_path)
    run("check", *captures, "--write-baseline", "new.json", cwd=tmp_path)
    assert (tmp_path / "new.json").read_text() == (RELEASED / "baseline-2.json").read_text()


def test_every_key_of_a_released_configuration_takes_effect():
    process = run("check", "--config", "config-1.toml", cwd=RELEASED)
    summary = json.loads(process.stdout)["summary"]
    assert (process.returncode, process.stderr) == (0, "")
    assert [summary[name] for name in ("files", "undecided", "expected", "waived", "baselined")] == [1, 0, 2, 2, 4]


def test_a_capture_of_version_2_breaks_the_rules_that_it_expects():
    code, report = run_json("--isolated", "capture-2.yaml", cwd=RELEASED)
    assert (code, report["warnings"], report["summary"]["calls"], report["summary"]["expected"]) == (0, [], 11, 6)
