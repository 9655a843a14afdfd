"""Baselines, waivers and expectations under `vkcheck run`, as a suite grows."""

import json

import pytest

from tests.support.captures import BAD, GOOD, ids, run, run_json, write
from tests.support.running import EMPTY, MISALIGNED, messages, run_report


def test_a_baseline_still_matches_after_tests_are_added(project):
    assert run("run", "--write-baseline", "known.json", "./suite", ".BB").returncode == 0
    assert list((project / "temp").iterdir()) == []
    assert [each["file"] for each in json.loads((project / "known.json").read_text())["findings"]] == ["run:suite"]
    for tests, new in (("..B.B.", []), ("ZBB", [EMPTY]), ("BBB", [])):
        code, report = run_report("--baseline", "known.json", project / "suite", tests)
        assert (code, ids(report), report["summary"]["baselined"]) == (len(new), new, tests.count("B"))
    assert run_report("--baseline", "known.json", "--name", "other", "./suite", "B")[0] == 1


def test_a_mistake_in_several_recordings_of_a_run_is_one(project):
    stdout = run("run", "./suite", "B.BB").stdout
    assert "found 3 times, in 3 recordings" in stdout and "3 findings from 1 mistake" in stdout


def test_one_baseline_serves_several_runs_and_files(project):
    write(project, {"bad.json": BAD})
    run("run", "--write-baseline", "known.json", "./suite", "B")
    run("run", "--write-baseline", "known.json", "--name", "gpu/upload", "./suite", "Z")
    run("check", "--write-baseline", "known.json", "bad.json")
    text = (project / "known.json").read_text()
    assert {each["file"] for each in json.loads(text)["findings"]} == {"run:suite", "run:gpu/upload", "bad.json"}
    assert run("run", "--write-baseline", "known.json", "./suite", "ZC").returncode == 2
    assert (project / "known.json").read_text() == text


def test_a_waiver(project):
    write(project, {"vkcheck.toml": f'[[waivers]]\nrules = ["{MISALIGNED}"]\nfiles = ["run:sui*"]\nreason = "known"'})
    code, report = run_report("./suite", ".B.B")
    assert (code, report["summary"]["waived"], report["unused_waivers"]) == (0, 2, [])
    assert "matched no finding" in messages(run_report("./suite", ".")[1], "unused_waivers")
    code, report = run_report("--name", "other", "./suite", "B")
    assert (code, report["unused_waivers"]) == (1, [])


@pytest.mark.parametrize(("tests", "code", "missing"), [("B", 0, []), ("..B.", 0, []), ("..", 1, ["run:suite"])])
def test_an_expectation_is_met_by_any_instance(project, tests, code, missing):
    write(
        project, {"vkcheck.toml": f'select = ["hazard"]\n[[expect]]\nrules = ["{MISALIGNED}"]\nfiles = ["run:suite"]'}
    )
    got, report = run_report("./suite", tests)
    assert (got, [each["file"] for each in report["missing_expected"]]) == (code, missing)


def test_check_does_not_miss_what_is_said_of_runs(tmp_path):
    entry = f'rules = ["{MISALIGNED}"]\nfiles = ["run:suite"]\n'
    write(tmp_path, {"good.yaml": GOOD, "vkcheck.toml": f'[[expect]]\n{entry}[[waivers]]\n{entry}reason = "known"'})
    code, report = run_json(cwd=tmp_path)
    assert (code, report["unused_waivers"]) == (0, [])


def test_a_bad_configuration_is_told_before_the_program_runs(tmp_path):
    write(tmp_path, {"vkcheck.toml": "selct = []"})
    code, report = run_report("touch", "ran", cwd=tmp_path)
    assert code == 2 and "selct" in messages(report) and not (tmp_path / "ran").exists()


def test_fingerprints_for_code_scanning_stay_the_same(project):
    reports = [json.loads(run("run", "--output-format", "gitlab", "./suite", tests).stdout) for tests in ("B", "..B")]
    assert reports[0][0]["fingerprint"] == reports[1][0]["fingerprint"]
