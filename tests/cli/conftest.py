import os
import shutil
import subprocess
from pathlib import Path

import pytest

from vkcheck.recording import layer


@pytest.fixture(scope="session")
def compiled_suite(tmp_path_factory):
    drivers = list(Path("/usr/share/vulkan/icd.d").glob("lvp_icd*.json"))
    if not (drivers and shutil.which("cc") and Path("/usr/include/vulkan").is_dir()) or layer.is_missing():
        pytest.skip("needs a C compiler and Debian's gfxreconstruct, mesa-vulkan-drivers and libvulkan-dev")
    program = tmp_path_factory.mktemp("build") / "suite"
    subprocess.run(["cc", Path(__file__).with_name("suite.c"), "-o", program, "-lvulkan"], check=True)
    return program, drivers


@pytest.fixture
def project(compiled_suite, tmp_path, monkeypatch):
    """The current folder, with ./suite, which runs on lavapipe, and with `temp` for temporary files."""
    program, drivers = compiled_suite
    (tmp_path / "suite").symlink_to(program)
    (tmp_path / "temp").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temp"))
    monkeypatch.setenv("VK_ICD_FILENAMES", os.pathsep.join(map(str, drivers)))
    return tmp_path
