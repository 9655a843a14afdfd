"""Make the inputs of benchmark.py, and measure whole processes."""

import compileall
import lzma
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import click

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "scripts" / "benchmark_programs"
SECONDS_PER_REPEAT = 12  # longer runs are repeated less often, as they even out the noise by themselves

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: str


class Unavailable(Exception):
    pass


def require(*tools: str) -> None:
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        raise Unavailable(f"{missing[0]} is not installed")


def run_once(command: Command, *, in_cpu_time: bool = False) -> Cost:
    with tempfile.TemporaryFile() as file:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=file, stderr=file)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - started, os.waitstatus_to_exitcode(status)
        file.seek(max(0, file.tell() - 10_000))
        output = file.read().decode(errors="replace")
    if process.returncode:
        raise click.ClickException(f"{command[0]} exited with {process.returncode}:\n{output[-2000:]}")
    return Cost(usage.ru_utime + usage.ru_stime if in_cpu_time else seconds, usage.ru_maxrss / 1024, output)


class Bench:
    def __init__(self, shared: Path, work: Path, repeats: int, *, in_cpu_time: bool) -> None:
        self.shared, self.work, self.repeats, self.in_cpu_time = shared, work, repeats, in_cpu_time

    def runs(self, *commands: Command) -> list[tuple[Cost, ...]]:
        """Those of each command. They take turns, so that a slow spell of the machine hits them alike."""
        rounds, started = [], time.perf_counter()
        for count in range(1, self.repeats + 1):
            rounds.append([run_once(command, in_cpu_time=self.in_cpu_time) for command in commands])
            if (time.perf_counter() - started) / count * (count + 1) > SECONDS_PER_REPEAT * self.repeats:
                break
        return list(zip(*rounds, strict=True))

    def measure(self, *commands: Command) -> list[Cost]:
        """The fastest run of each."""
        return [min(runs) for runs in self.runs(*commands)]

    def write(self, name: str, lines: Iterator[str]) -> Path:
        with (self.work / name).open("w") as file:
            file.writelines(lines)
        return self.work / name

    @cached_property
    def stream(self) -> Path:
        with lzma.open(self.shared / "bench" / "texture_stream.jsonl.xz", "rt") as packed:
            return self.write("texture_stream.jsonl", packed)

    @cached_property
    def conformance(self) -> Path:
        # Not in this process: a child's peak memory counts from that of its parent.
        (folder := self.work / "conformance").mkdir(exist_ok=True)
        run_once(["tar", "-xf", self.shared / "conformance" / "captures.tar.xz", "-C", folder])
        return folder

    def release(self, commit: str) -> Command:
        """The `vkcheck` command of an earlier release."""
        if not (folder := self.work / f"release-{commit}").exists():
            run_once(["git", "-C", ROOT, "archive", "--output", folder.with_suffix(".tar"), commit])
            shutil.unpack_archive(folder.with_suffix(".tar"), folder)
            compileall.compile_dir(folder / "vkcheck", quiet=1)
        return ["env", f"PYTHONPATH={folder}", sys.executable, "-P", "-c", "from vkcheck.cli import main; main()"]

    def build(self, name: str, *, waits_for_fences: bool = False) -> Path:
        """One of the C programs. Each shader beside it becomes a header with the name of its stage."""
        require("gfxrecon-replay", "cc")
        own, program = PROGRAMS / f"{name}.c", self.work / f"{name}{'-fences' * waits_for_fences}"
        for stage in ("vert", "frag"):
            if (shader := own.with_suffix(f".{stage}")).exists():
                require("glslangValidator")
                run_once(["glslangValidator", "-V", "--vn", stage.upper(), shader, "-o", self.work / f"{stage}.h"])
        source = own if own.exists() else self.shared / "bench" / own.name
        header: Command = ["-include", PROGRAMS / "two_frames_back.h"] if waits_for_fences else []
        run_once(["cc", "-O2", "-I", self.work, *header, source, "-lvulkan", "-o", program])
        return program

    def record(self, name: str, count: int, *, waits_for_fences: bool = False) -> Path:
        """Records a program on the machine's Vulkan driver. `count` is its argument, mostly the number of frames."""
        if not (file := self.work / f"{name}-{count}{'-fences' * waits_for_fences}.gfxr").exists():
            program, partial = self.build(name, waits_for_fences=waits_for_fences), file.with_suffix(".partial")
            settings = ["VK_INSTANCE_LAYERS=VK_LAYER_LUNARG_gfxreconstruct", "GFXRECON_CAPTURE_FILE_TIMESTAMP=false"]
            run_once(["env", *settings, f"GFXRECON_CAPTURE_FILE={partial}", program, str(count)])
            partial.rename(file)
        return file
