"""Binary captures, which go through gfxrecon-convert."""

import gzip
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from recording import RECORD, as_version_1, fill, lines, recorded_blocks, recording_with
from support import RECORDED, RECORDED_IDS, fake_converter, ids, run, run_json, short


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    """The faulty program of fixtures/, built and recorded on lavapipe."""
    drivers = list(Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json"))
    if not (
        drivers and shutil.which("gfxrecon-convert") and shutil.which("cc") and Path("/usr/include/vulkan").is_dir()
    ):
        pytest.skip("needs a C compiler and Debian's gfxreconstruct, mesa-vulkan-drivers and libvulkan-dev")
    folder = tmp_path_factory.mktemp("recording")
    subprocess.run(["cc", RECORDED.with_suffix(".c"), "-o", folder / "program", "-lvulkan"], check=True)
    settings = {
        "VK_ICD_FILENAMES": os.pathsep.join(map(str, drivers)),
        "VK_INSTANCE_LAYERS": "VK_LAYER_LUNARG_gfxreconstruct",
        "GFXRECON_CAPTURE_FILE": str(folder / "app.gfxr"),
        "GFXRECON_CAPTURE_FILE_TIMESTAMP": "false",
    }
    subprocess.run([folder / "program"], env=os.environ | settings, check=True, capture_output=True)
    return folder / "app.gfxr"


def test_from_a_faulty_program_to_the_findings(recording):
    before = sorted(recording.parent.iterdir())
    code, report = run_json(recording.parent)
    assert (code, ids(report), report["undecided"]) == (1, RECORDED_IDS, [])
    assert {finding["file"] for finding in report["findings"]} == {str(recording)}
    assert sorted(recording.parent.iterdir()) == before


def test_a_compressed_recording_on_standard_input(recording):
    assert ids(run_json("-", stdin=gzip.compress(recording.read_bytes()))[1]) == RECORDED_IDS


def test_a_cut_off_recording(recording, tmp_path):
    (tmp_path / "cut.gfxr").write_bytes(recording.read_bytes()[:-10])
    code, report = run_json(tmp_path)
    assert (code, ids(report)) == (2, RECORDED_IDS)
    assert "stopped early" in report["errors"][0]["message"]


def test_version_1_is_asked_for_lines_and_binaries(tmp_path):
    text, index = recording_with(fill("capture/1.bin"))
    script = f"""
        if sys.argv[1] == "--help":
            sys.exit(print("--output --format --include-binaries"))
        assert sys.argv[1:-1] == ["--format", "jsonl", "--include-binaries", "--output", "stdout"]
        folder = Path(sys.argv[-1]).with_suffix("")
        folder.mkdir()
        (folder / "1.bin").write_bytes({bytes(4) + RECORD!r})
        print({text!r})
    """
    (tmp_path / "app.gfxr").write_bytes(b"GFXR\0")
    _, report = run_json("app.gfxr", cwd=tmp_path, env=fake_converter(tmp_path, script))
    assert ([(short(each["vuid"]), each["call"]) for each in report["findings"]], report["errors"]) == (
        [("10960", index)],
        [],
    )


def test_a_converter_that_fails_is_an_error_beside_the_findings(tmp_path):
    script = f"print({lines(as_version_1(recorded_blocks()))!r}); sys.exit('out of memory')"
    (tmp_path / "app.gfxr").write_bytes(b"GFXR\0")
    code, report = run_json("app.gfxr", cwd=tmp_path, env=fake_converter(tmp_path, script))
    assert (code, ids(report)) == (2, RECORDED_IDS)
    assert "out of memory" in report["errors"][0]["message"]


def test_without_the_converter_the_message_gives_the_command(tmp_path):
    (tmp_path / "my app.gfxr").write_bytes(b"GFXR\0")
    process = run("check", "my app.gfxr", cwd=tmp_path, env={"PATH": str(tmp_path)})
    assert process.returncode == 2
    assert "gfxrecon-convert --format jsonl --include-binaries 'my app.gfxr'" in process.stderr
