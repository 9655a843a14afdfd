"""Writing a report or a baseline costs the user no file."""

import json
import subprocess

import pytest

from tests.support.captures import BAD, RECORDED, VKCHECK, run, run_json, write

PROFILE = {"capabilities": {}}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("option", ["--write-baseline", "--output-file"])
def test_a_failed_write_leaves_the_old_file(tmp_path, option):
    resource = pytest.importorskip("resource")
    write(tmp_path, {"app.jsonl": RECORDED.read_text()})
    run("check", option, "kept.txt", cwd=tmp_path)
    before = contents(tmp_path)
    process = subprocess.run(
        [VKCHECK, "check", option, "kept.txt"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        env={"PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert process.returncode == 2 and "kept.txt: cannot be written" in process.stderr
    assert contents(tmp_path) == before


def test_a_replaced_file_keeps_its_link_and_its_mode(tmp_path):
    write(tmp_path, {"bad.json": BAD, "real.txt": "old"})
    (tmp_path / "real.txt").chmod(0o640)
    (tmp_path / "link.txt").symlink_to("real.txt")
    run("check", "-o", "link.txt", cwd=tmp_path)
    assert "01988" in (tmp_path / "real.txt").read_text()
    assert (tmp_path / "real.txt").stat().st_mode & 0o777 == 0o640
    assert "01988" in run("check", "-o", "/dev/stdout", cwd=tmp_path).stdout


@pytest.mark.parametrize("narrowing", [["--select", "layout"], ["--ignore", "layout"], ["--select", "barrier,size"]])
def test_a_narrowed_run_keeps_the_entries_of_other_rules(tmp_path, narrowing):
    write(tmp_path, {"app.jsonl": RECORDED.read_text()})
    run("check", "--write-baseline", "known.json", cwd=tmp_path)
    before = contents(tmp_path)
    assert run("check", "--write-baseline", "known.json", *narrowing, cwd=tmp_path).returncode == 0
    assert contents(tmp_path) == before


def test_a_narrowed_run_drops_the_fixed_entries_of_its_own_rules(tmp_path):
    write(tmp_path, {"app.jsonl": RECORDED.read_text()})
    run("check", "--write-baseline", "known.json", cwd=tmp_path)
    write(tmp_path, {"app.jsonl": RECORDED.read_text().replace("19456", "20480")})
    run("check", "--write-baseline", "known.json", "--select", "size", cwd=tmp_path)
    numbers = {entry["vuid"][-5:] for entry in json.loads((tmp_path / "known.json").read_text())["findings"]}
    assert "00171" not in numbers and {"00180", "12483"} <= numbers


@pytest.mark.parametrize(
    "arguments",
    [
        ["bad.json", "-o", "./bad.json"],
        ["-o", "bad.json"],
        ["-o", "bad.json", "other.json"],
        ["bad.json", "-o", "link.txt"],
        ["notes.txt", "-o", "notes.txt"],
        ["-o", "vkcheck.toml"],
        ["-o", "gpu.json"],
        ["--baseline", "notes.txt", "-o", "notes.txt"],
        ["--write-baseline", "new.txt", "-o", "new.txt"],
    ],
)
def test_a_report_never_replaces_an_input(tmp_path, arguments):
    files = {"bad.json": BAD, "other.json": BAD, "notes.txt": "mine", "gpu.json": PROFILE}
    write(tmp_path, files | {"vkcheck.toml": 'device-profile = "gpu.json"'})
    (tmp_path / "link.txt").symlink_to("bad.json")
    before = contents(tmp_path)
    process = run("check", *arguments, cwd=tmp_path)
    assert process.returncode == 2 and "is an input" in process.stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize("output_format", ["json", "sarif", "gitlab"])
def test_a_report_replaces_an_earlier_report(tmp_path, output_format):
    write(tmp_path, {"bad.json": BAD, "report.json": ""})
    for _ in range(2):
        assert run("check", "--output-format", output_format, "-o", "report.json", cwd=tmp_path).returncode == 1
    assert run_json(cwd=tmp_path)[1]["summary"]["files"] == 1
