"""What `vkcheck run` records, and that it never passes what it has lost."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support.captures import VKCHECK, ids, run, write
from tests.support.running import EMPTY, MISALIGNED, messages, run_report
from vkcheck.recording import layer

pytestmark = pytest.mark.usefixtures("project")
needs_vulkaninfo = pytest.mark.skipif(not shutil.which("vulkaninfo"), reason="needs Debian's vulkan-tools")


def recordings(folder):
    return sorted(path.name for path in Path(folder).rglob("*.gfxr"))


def test_a_fault_in_the_third_of_forty_instances(project):
    code, report = run_report("--", "./suite", "..B" + "." * 37)
    assert (code, ids(report), report["summary"]["files"]) == (1, [MISALIGNED], 40)
    assert recordings("temp") == ["suite-003.gfxr"]
    (finding,) = report["findings"]
    assert Path(finding["file"]).parent.stat().st_mode & 0o777 == 0o700
    assert "vkBindBufferMemory" in run("show", finding["file"], "--call", finding["call"], "--context", 0).stdout


def test_the_report_says_which_process_made_a_kept_recording():
    process = run("run", "sh", "-c", "./suite . && ./suite .Z")
    assert "Kept 1 recording in " in process.stderr
    assert "sh-003.gfxr: recording 2 of `./suite .Z`" in process.stderr


def test_a_clean_suite_leaves_nothing(project):
    process = run("run", "--", "./suite", ".I..")
    assert (process.returncode, process.stderr) == (0, "")
    assert process.stdout.startswith("doneChecked 4 files")
    assert list((project / "temp").iterdir()) == []


def test_a_crash_right_after_the_fault():
    code, report = run_report("--exit-zero", "./suite", ".C.")
    assert (code, ids(report)) == (2, [MISALIGNED])
    assert messages(report) == "the program was ended by SIGSEGV; what it did until then was checked"


def test_a_program_that_fails():
    code, report = run_report("sh", "-c", "./suite .; exit 7")
    assert code == 2 and "exit code 7" in messages(report)


@pytest.mark.parametrize(("processes", "instances"), [(2, 10), (12, 1)])
def test_processes_at_once_of_which_one_is_faulty(processes, instances):
    tests = ["B".ljust(instances, "."), *["." * instances] * (processes - 1)]
    script = "".join(f"./suite {each} & " for each in tests) + "wait"
    code, report = run_report("sh", "-c", script)
    if "collided" in messages(report):  # which is allowed to happen, but only rarely
        code, report = run_report("sh", "-c", script)
    assert (code, ids(report), report["summary"]["files"]) == (1, [MISALIGNED], processes * instances)


def test_without_leases_overwritten_recordings_are_an_error(project):
    hook = (
        "import fcntl, sys\n"
        "def hook(event, arguments):\n"
        "    if event == 'fcntl.fcntl' and arguments[1] == fcntl.F_SETLEASE:\n"
        "        raise OSError(22, 'Invalid argument')\n"
        "sys.addaudithook(hook)\n"
    )
    site = write(project / "site", {"sitecustomize.py": hook})
    env = {"PYTHONPATH": os.pathsep.join([str(site), os.environ.get("PYTHONPATH", "")])}
    code, report = run_report("./suite", "." * 30, env=env)
    assert code == 2 and "30 recordings were begun" in messages(report)
    assert "add_test" in messages(report) and "meson test" in messages(report)
    code, report = run_report("sh", "-c", "./suite B && sleep 1.1 && ./suite .", env=env)
    assert (code, ids(report), report["summary"]["files"]) == (1, [MISALIGNED], 2)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("GFXRECON_CAPTURE_FILE=own.gfxr", "own.gfxr was not checked"),
        ("GFXRECON_CAPTURE_FRAMES=1", "collided or were overwritten"),
        ("GFXRECON_LOG_LEVEL=error", "logged only 1 of 3"),
    ],
)
def test_a_process_that_changes_the_settings_does_not_pass(setting, cause):
    code, report = run_report("sh", "-c", f"./suite . && {setting} ./suite ..")
    assert code == 2 and cause in messages(report)


@pytest.mark.parametrize(
    ("command", "cause"),
    [(["true"], "no Vulkan device"), (["./suite", "II"], "no Vulkan device"), (["./absent"], "cannot be started")],
)
def test_nothing_to_check(project, command, cause):
    code, report = run_report(*command)
    assert code == 2 and cause in messages(report)
    assert list((project / "temp").iterdir()) == []


def test_a_missing_layer_is_told_before_the_program_runs(project):
    code, report = run_report("touch", "ran", env={"VK_LAYER_PATH": str(project / "temp")})
    assert code == 2 and "the package gfxreconstruct" in messages(report)
    assert not (project / "ran").exists()


def test_keep_has_all_recordings_and_overwrites_none():
    assert run("run", "--keep", "a/b", "./suite", ".B").returncode == 1
    assert run("run", "--keep", "a/b", "sh", "-c", "cd temp && ../suite Z").returncode == 1
    assert run("run", "./suite", ".", env={"GFXRECON_CAPTURE_FILE": "a/b/any.gfxr"}).returncode == 0
    assert recordings("a") == ["sh-001.gfxr", "suite-001.gfxr", "suite-002.gfxr", "suite-003.gfxr"]
    assert ids(json.loads(run("check", "a", "--output-format", "json").stdout)) == [EMPTY, MISALIGNED]


def test_a_folder_that_cannot_be_made():
    code, report = run_report("--keep", "suite/below", "./suite", ".")
    assert code == 2 and "cannot record to suite/below" in messages(report)


def test_a_disk_that_fills_up():
    mounted = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs -o size=4m none temp && exec "$@"', "sh"]
    if not shutil.which("unshare") or subprocess.run([*mounted, "true"], capture_output=True).returncode:
        pytest.skip("needs to mount a small file system")
    script = "./suite B; cat /dev/zero > temp/ballast; ./suite ."
    command = [*mounted, VKCHECK, "run", "--output-format", "json", "sh", "-c", script]
    process = subprocess.run(command, capture_output=True, timeout=120)
    report = json.loads(process.stdout)
    assert (process.returncode, ids(report)) == (2, [MISALIGNED])
    assert "the disk is full" in messages(report)


def test_the_users_layers_and_settings_stay():
    env = {"VK_INSTANCE_LAYERS": "VK_LAYER_mine", "GFXRECON_CAPTURE_FILE_FLUSH": "false"}
    lines = run("run", "env", env=env).stdout.splitlines()
    assert f"VK_INSTANCE_LAYERS={layer.NAME}:VK_LAYER_mine" in lines
    assert {"GFXRECON_CAPTURE_FILE_FLUSH=false", "GFXRECON_PAGE_GUARD_ALIGN_BUFFER_SIZES=false"} <= set(lines)


@pytest.mark.parametrize("frames", ["1", "1-3,7"])
def test_a_frame_range_loses_no_instance(frames):
    code, report = run_report("./suite", ".B.", env={"GFXRECON_CAPTURE_FRAMES": frames})
    assert (code, ids(report), report["summary"]["files"]) == (1, [MISALIGNED], 3)


def test_a_frame_range_that_is_never_reached():
    code, report = run_report("./suite", "B", env={"GFXRECON_CAPTURE_FRAMES": "5"})
    assert code == 2 and "GFXRECON_CAPTURE_FRAMES=5" in messages(report)


def test_the_layers_log_goes_where_the_user_asks(project):
    assert run("run", "./suite", "..", env={"GFXRECON_LOG_FILE": "my.log"}).returncode == 0
    assert (project / "my.log").read_text().count("Recording graphics API capture") == 2
    assert "[gfxrecon] INFO" in run("run", "./suite", ".", env={"GFXRECON_LOG_LEVEL": "info"}).stderr


@needs_vulkaninfo
def test_the_profile_is_used_only_if_it_is_of_the_recorded_gpu(project):
    _, with_profile = run_report("--keep", "kept", "./suite", "P")
    profile = (project / "kept/suite-001.json").read_text()
    write(project, {"other.json": profile.replace("llvmpipe", "another")})
    write(project, {"bin/vulkaninfo": '#!/bin/sh\n[ "$1" = --json=0 ] && cp other.json "$3"\n'})
    (project / "bin/vulkaninfo").chmod(0o755)
    env = {"PATH": f"{project / 'bin'}:{os.environ['PATH']}"}
    code, without = run_report("./suite", "P", env=env)
    assert code == 0 and without["summary"]["undecided"] > with_profile["summary"]["undecided"]
    for arguments, settings in (([], {"PATH": str(project / "temp")}), (["--device-profile", "other.json"], env)):
        _, report = run_report(*arguments, "./suite", "P", env=settings)
        assert report["summary"] == (with_profile if arguments else without)["summary"]
