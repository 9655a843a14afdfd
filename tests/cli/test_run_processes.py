"""The program under `vkcheck run` keeps its terminal, its input and its signals, and leaves no process behind."""

import json
import os
import select
import signal
import subprocess
import time
from pathlib import Path

import pytest

from tests.support.captures import VKCHECK, ids, run
from tests.support.running import MISALIGNED, messages, run_report

pytestmark = pytest.mark.usefixtures("project")
WAITING = [VKCHECK, "run", "--output-format", "json", "-o", "report.json", "sh", "-c", "echo $$ >pid; exec ./suite .W"]


def read_until(descriptor, word):
    text = b""
    while word not in text:
        more = select.select([descriptor], [], [], 60)[0] and os.read(descriptor, 4096)
        assert more, text
        text += more
    return text


def start(command, **options):
    """A test runner in the background of a shell ignores SIGINT, and would hand that down."""
    return subprocess.Popen(["env", "--default-signal", *command], **options)


def is_running(pid_file):
    try:
        return ") Z" not in Path(f"/proc/{Path(pid_file).read_text().strip()}/stat").read_text()
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_ctrl_c_at_a_terminal_stops_the_program_and_checks_it():
    keyboard, terminal = os.openpty()
    with start(["setsid", "--ctty", *WAITING], stdin=terminal, stdout=terminal, stderr=terminal) as process:
        read_until(keyboard, b"waiting")
        assert os.readlink(f"/proc/{Path('pid').read_text().strip()}/fd/1") == os.ttyname(terminal)
        os.write(keyboard, b"\x03")
        assert process.wait(60) == 2
    os.close(keyboard), os.close(terminal)
    report = json.loads(Path("report.json").read_text())
    assert ids(report) == [MISALIGNED] and "interrupted" in messages(report)
    assert not is_running("pid")


@pytest.mark.parametrize(("number", "cause"), [(signal.SIGINT, "interrupted"), (signal.SIGTERM, "SIGTERM")])
def test_a_signal_to_vkcheck_reaches_the_program(number, cause):
    with start(WAITING, stdout=subprocess.PIPE, start_new_session=True) as process:
        read_until(process.stdout.fileno(), b"waiting")
        process.send_signal(number)
        assert process.wait(60) == 2
    report = json.loads(Path("report.json").read_text())
    assert ids(report) == [MISALIGNED] and cause in messages(report)


def test_killing_vkcheck_kills_the_program():
    with start(WAITING, stdout=subprocess.PIPE) as process:
        read_until(process.stdout.fileno(), b"waiting")
        process.kill()
    deadline = time.monotonic() + 30
    while is_running("pid") and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running("pid")


def test_a_process_that_outlives_the_program_is_stopped():
    code, report = run_report("sh", "-c", "trap '' TERM; setsid sleep 100 & echo $! >pid; ./suite .")
    assert (code, messages(report, "warnings")) == (0, "`sleep 100` outlived the program, and was stopped")
    assert not is_running("pid")


def test_stopping_a_process_that_uses_vulkan_is_an_error():
    code, report = run_report("sh", "-c", "./suite W >out & until [ -s out ]; do sleep 0.1; done")
    assert (code, ids(report)) == (2, [MISALIGNED]) and "while it was using Vulkan" in messages(report)


def test_what_the_calling_shell_started_is_left_alone():
    script = 'sleep 100 >/dev/null 2>&1 & echo $! >pid; exec "$@"'
    subprocess.run(["sh", "-c", script, "sh", VKCHECK, "run", "./suite", "."], check=True, capture_output=True)
    assert is_running("pid")
    os.kill(int(Path("pid").read_text()), signal.SIGKILL)


def test_the_program_gets_its_input_and_its_own_options():
    process = run("run", "sh", "-c", 'read tests; echo "$0"; ./suite $tests', "--help", stdin=b"B\n")
    assert process.returncode == 1 and process.stdout.startswith("--help\n")


@pytest.mark.parametrize("output_format", ["json", "sarif", "junit", "github", "gitlab"])
def test_a_report_for_machines_is_alone_on_standard_output(output_format):
    process = run("run", "--output-format", output_format, "./suite", "B")
    assert process.stdout[0] in "{[<:" and MISALIGNED in process.stdout and process.stderr.startswith("done")


def test_with_the_report_in_a_file_the_program_keeps_standard_output():
    assert run("run", "--output-format", "json", "-o", "report.json", "./suite", ".").stdout == "done"
