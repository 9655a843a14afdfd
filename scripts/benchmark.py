"""Run whole processes side by side, and print the ratios in docs/performance.md."""

import compileall
import lzma
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path

import benchmark_captures as captures
import click

ROOT = Path(__file__).resolve().parent.parent
VKCHECK = [str(Path(sys.executable).with_name("vkcheck")), "check", "--isolated"]
PROGRAMS = ROOT / "scripts" / "benchmark_programs"
FIRST_RELEASE = "f3ae030"  # which had only the rules about transfers
FRAMES = {"texture_stream": 250, "busy_frames": 125}
REPLAY = ["gfxrecon-replay", "--validate"]
PEER = ["env", "VK_LAYER_ENABLES=VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT", *REPLAY]
READING = "import sys\nfile = open(sys.argv[1], 'rb')\nwhile file.read(1 << 20): pass"
HEADER_LOOP = """
import struct, sys
def main(data):
    unpack, at = struct.Struct("<QI").unpack_from, 16 + 8 * int.from_bytes(data[12:16], "little")
    while at < len(data):
        size, kind = unpack(data, at)
        at += 12 + size
main(open(sys.argv[1], "rb").read())
"""
IMPORTS = "from pydantic import BaseModel; import click, rich.console, ruamel.yaml"
SAFE_LOAD = "import sys; from ruamel.yaml import YAML; YAML(typ='safe', pure=False).load(open(sys.argv[1]))"

Command = Sequence[str | Path]
Row = tuple[str, float, str, str]  # what, the ratio, its target, and the measurements


@dataclass
class Cost:
    seconds: float
    megabytes: float


class Unavailable(Exception):
    pass


def run_once(command: Command) -> Cost:
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - started, os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            raise click.ClickException(
                f"{command[0]} exited with {process.returncode}:\n{output.read()[-2000:].decode()}"
            )
    return Cost(seconds, usage.ru_maxrss / 1024)


def compare(what: str, target: str, a: Cost, b: Cost) -> Row:
    return what, a.seconds / b.seconds, target, f"{a.seconds:.2f} s / {b.seconds:.2f} s"


class Bench:
    def __init__(self, shared: Path, work: Path, repeats: int) -> None:
        self.shared, self.work, self.repeats = shared, work, repeats

    def measure(self, *commands: Command) -> list[Cost]:
        """The fastest run of each. They take turns, so that a slow spell of the machine hits them alike."""
        rounds = [[run_once(command) for command in commands] for _ in range(self.repeats)]
        return [min(runs, key=lambda cost: cost.seconds) for runs in zip(*rounds, strict=True)]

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
        with tarfile.open(self.shared / "conformance" / "captures.tar.xz") as archive:
            archive.extractall(self.work / "conformance", filter="data")
        return self.work / "conformance"

    def record(self, name: str, frames: int, *, waits_for_fences: bool = False) -> Path:
        """Builds one of the C programs, and records it on the machine's Vulkan driver."""
        if missing := [tool for tool in ("gfxrecon-replay", "cc") if not shutil.which(tool)]:
            raise Unavailable(f"{missing[0]} is not installed")
        program = self.work / f"{name}-{frames}{'-fences' * waits_for_fences}"
        if not (file := program.with_suffix(".gfxr")).exists():
            source = (self.shared / "bench" if name in FRAMES else PROGRAMS) / f"{name}.c"
            header: Command = ["-include", PROGRAMS / "two_frames_back.h"] if waits_for_fences else []
            run_once(["cc", "-O2", *header, source, "-lvulkan", "-o", program])
            settings = ["VK_INSTANCE_LAYERS=VK_LAYER_LUNARG_gfxreconstruct", "GFXRECON_CAPTURE_FILE_TIMESTAMP=false"]
            run_once(["env", *settings, f"GFXRECON_CAPTURE_FILE={file}", program, str(frames)])
        return file

    def copies(self) -> Iterator[Row]:
        file = self.record("texture_stream", FRAMES["texture_stream"])
        ours, peer, replay = self.measure([*VKCHECK, file], [*PEER, file], [*REPLAY, file])
        yield compare("texture_stream / replay with synchronization validation", "<= 0.75", ours, peer)
        yield compare("texture_stream / replay with the other validation alone", "reported", ours, replay)

    def transfers(self) -> Iterator[Row]:
        file, release = self.record("texture_stream", FRAMES["texture_stream"]), self.work / "release"
        run_once(["git", "-C", ROOT, "archive", "--output", self.work / "release.tar", FIRST_RELEASE])
        shutil.unpack_archive(self.work / "release.tar", release)
        compileall.compile_dir(release / "vkcheck", quiet=1)
        earlier: Command = ["env", f"PYTHONPATH={release}", *VKCHECK, self.stream]
        costs = self.measure([*VKCHECK, "--select", "transfers", file], earlier)
        yield compare(f"texture_stream with --select transfers / release {FIRST_RELEASE} on JSON Lines", "<= 1", *costs)

    def busy(self) -> Iterator[Row]:
        file = self.record("busy_frames", FRAMES["busy_frames"])
        ours, peer, loop = self.measure([*VKCHECK, file], [*PEER, file], [sys.executable, "-c", HEADER_LOOP, file])
        yield compare("busy_frames / replay with synchronization validation", "<= 0.9", ours, peer)
        yield compare("busy_frames / a loop over its block headers", "<= 3.5", ours, loop)

    def contents(self) -> Iterator[Row]:
        file = self.record("mapped_writes", 256)
        ours, reading = self.measure([*VKCHECK, file], [sys.executable, "-c", READING, file])
        what, ratio, target, seconds = compare("1 GB of FillMemory / reading it", "<= 2, under 200 MB", ours, reading)
        yield what, ratio, target, f"{seconds}; {ours.megabytes:.0f} MB"

    def hook(self) -> Iterator[Row]:
        small = ROOT / "fixtures" / "VkBufferImageCopy.yaml"
        costs = self.measure([*VKCHECK[:2], "--hook", small], [sys.executable, "-c", IMPORTS])
        yield compare("small YAML / importing the libraries", "<= 2.5", *costs)

    def yaml(self) -> Iterator[Row]:
        file = self.write("long.yaml", captures.many_commands(10_000))
        costs = self.measure([*VKCHECK, file], [sys.executable, "-c", SAFE_LOAD, file])
        yield compare("10,000 YAML commands / C safe load", "<= 0.5", *costs)

    def scaling(self) -> Iterator[Row]:
        for (name, frames), has_fences in product(FRAMES.items(), (False, True)):
            files = [self.record(name, count, waits_for_fences=has_fences) for count in (10 * frames, frames)]
            long, short = self.measure(*([*VKCHECK, str(file)] for file in files))
            what = f"ten times the frames of {name}{', two in flight' * has_fences}"
            yield compare(f"{what}: time", "<= 11", long, short)
            memory = f"{long.megabytes:.0f} MB / {short.megabytes:.0f} MB"
            yield f"{what}: peak memory", long.megabytes / short.megabytes, "<= 1.3", memory

    def _growth(self, what: str, target: str, make: Callable[[int], Iterator[str]], *sizes: int) -> Row:
        """The first size against the second. The third shows what the rest costs, which flatters the ratio."""
        files = [self.write(f"{make.__name__}-{size}.json", make(size)) for size in sizes]
        large, small, start = self.measure(*([*VKCHECK, str(file)] for file in files))
        what, ratio, target, seconds = compare(what, target, large, small)
        return what, ratio, target, f"{seconds}; at the least {start.seconds:.2f} s"

    def regions(self) -> Iterator[Row]:
        for what, make in (("regions", captures.tiles), ("records", captures.records)):
            yield self._growth(f"10,000 {what} / 1,000", "<= 15", make, 10_000, 1_000, 1)

    def hazards(self) -> Iterator[Row]:
        for what, make in (("live buffers", captures.live_buffers), ("tiles without a barrier", captures.tile_uploads)):
            yield self._growth(f"10,000 {what} / 1,000", "<= 15", make, 10_000, 1_000, 1)

    def resubmits(self) -> Iterator[Row]:
        yield self._growth("10,000 submits of 1,000 commands / of 8", "near 1", captures.resubmitted, 1_000, 8, 0)
        yield self._growth("barriers on 2,048 layers / on 2", "near 1", captures.whole_image_barriers, 2_048, 2, 1)

    def jobs(self) -> Iterator[Row]:
        unit_tests = sorted((self.conformance / "layer-suite").glob("*/*.jsonl"))[:400]
        frames = [self.write(f"frame-{index}.jsonl", captures.first_frame(self.stream)) for index in range(400)]
        for what, files in (("one frame of texture_stream", frames), ("the layer's unit tests", unit_tests)):
            command: Command = [*VKCHECK, "--exit-zero", "--output-format", "json", *files]
            costs = self.measure([*command, "--jobs", "1"], [*command, "--jobs", "2"])
            yield compare(f"{len(files)} captures of {what}: 1 job / 2 jobs", ">= 1.6", *costs)


CASES = (
    "copies",
    "transfers",
    "busy",
    "contents",
    "scaling",
    "hazards",
    "hook",
    "yaml",
    "regions",
    "resubmits",
    "jobs",
)


@click.command(help=__doc__)
@click.argument("cases", nargs=-1, type=click.Choice(CASES))
@click.option("--data", type=Path, default=ROOT.parent / "shared", help="The folder with bench/ and conformance/.")
@click.option("--work", type=Path, help="A folder that keeps the recordings for the next run.")
@click.option("--repeats", default=5, show_default=True)
def main(cases: tuple[str, ...], data: Path, work: Path | None, repeats: int) -> None:
    compileall.compile_dir(ROOT / "vkcheck", quiet=1)  # as pip does for an installed package
    click.echo("| work | ratio | target | measured |\n|---|--:|---|---|")
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(data, work or Path(temporary), repeats)
        for case in cases or CASES:
            try:
                for what, ratio, target, measured in getattr(bench, case)():
                    click.echo(f"| {what} | {ratio:.2f} | {target} | {measured} |")
            except Unavailable as reason:
                click.echo(f"| {case} | | | skipped: {reason} |")


if __name__ == "__main__":
    main()
