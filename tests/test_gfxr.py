"""Binary captures."""

import gzip
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from support import RECORDED, RECORDED_IDS, ids, run_json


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
    assert "cut off" in report["errors"][0]["message"]
