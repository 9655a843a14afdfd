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
from pathlib import Path

import benchmark_captures as captures
import click

ROOT = Path(__file__).resolve().parent.parent
VKCHECK = [str(Path(sys.executable).with_name("vkcheck")), "check", "--isolated"]
FLOOR = "import json, sys\nfor line in open(sys.argv[1], 'rb'): json.loads(line)"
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

    def record(self, name: str, program: Command, prefix: tuple[str, ...] = ()) -> tuple[Path, Path]:
        """A .gfxr recording of a program, and its JSON Lines."""
        if missing := [tool for tool in ("gfxrecon-replay", str(program[0]), *prefix[:1]) if not shutil.which(tool)]:
            raise Unavailable(f"{missing[0]} is not installed")
        binary, text = self.work / f"{name}.gfxr", self.work / f"{name}.recorded.jsonl"
        settings = ["VK_INSTANCE_LAYERS=VK_LAYER_LUNARG_gfxreconstruct", "GFXRECON_CAPTURE_FILE_TIMESTAMP=false"]
        run_once([*prefix, "env", *settings, f"GFXRECON_CAPTURE_FILE={binary}", *program])
        usage = subprocess.run(["gfxrecon-convert", "--help"], capture_output=True, check=False).stdout
        run_once(
            ["gfxrecon-convert", *(["--format", "jsonl"] if b"--format" in usage else []), "--output", text, binary]
        )
        return binary, text

    def against_floor(self, what: str, target: str, file: Path) -> Row:
        return compare(f"{what} / floor", target, *self.measure([*VKCHECK, file], [sys.executable, "-c", FLOOR, file]))

    def copies(self) -> Iterator[Row]:
        yield self.against_floor("texture_stream", "<= 4", self.stream)

    def piglit(self) -> Iterator[Row]:
        file = self.conformance / "applications" / "piglit-zink-getteximage-depth.jsonl"
        yield self.against_floor("piglit getteximage-depth", "<= 2", file)

    def replay(self) -> Iterator[Row]:
        if not shutil.which("cc"):
            raise Unavailable("cc is not installed")
        program = self.work / "texture_stream"
        run_once(["cc", "-O2", self.shared / "bench" / "texture_stream.c", "-lvulkan", "-o", program])
        binary, text = self.record("stream", [program, "250"])
        costs = self.measure([*VKCHECK, text], ["gfxrecon-replay", "--validate", binary])
        yield compare("texture_stream / replay with validation", "reported", *costs)

    def vkcube(self) -> Iterator[Row]:
        display = ("xvfb-run", "-a")
        binary, text = self.record("vkcube", ["vkcube", "--c", "2000"], display)
        replay, idle, ours = self.measure(
            [*display, "gfxrecon-replay", "--validate", binary], [*display, "true"], [*VKCHECK, text]
        )
        replay.seconds -= idle.seconds  # starting the display is no part of a replay
        yield compare("replay with validation / vkcube, 2,000 frames", ">= 10", replay, ours)

    def hook(self) -> Iterator[Row]:
        small = ROOT / "fixtures" / "VkBufferImageCopy.yaml"
        costs = self.measure([*VKCHECK[:2], "--hook", small], [sys.executable, "-c", IMPORTS])
        yield compare("small YAML / importing the libraries", "<= 2.5", *costs)

    def yaml(self) -> Iterator[Row]:
        file = self.write("long.yaml", captures.many_commands(10_000))
        costs = self.measure([*VKCHECK, file], [sys.executable, "-c", SAFE_LOAD, file])
        yield compare("10,000 YAML commands / C safe load", "<= 0.5", *costs)

    def scaling(self) -> Iterator[Row]:
        longer = self.write("ten_times.jsonl", captures.repeated_frames(self.stream, 10))
        long, short = self.measure([*VKCHECK, longer], [*VKCHECK, self.stream])
        yield compare("ten times the frames: time", "<= 11", long, short)
        memory = f"{long.megabytes:.0f} MB / {short.megabytes:.0f} MB"
        yield "ten times the frames: peak memory", long.megabytes / short.megabytes, "<= 1.3, under 200 MB", memory

    def _growth(self, what: str, target: str, make: Callable[[int], Iterator[str]], *sizes: int) -> Row:
        """The first size against the second. The third shows what the rest costs, which flatters the ratio."""
        files = [self.write(f"{make.__name__}-{size}.json", make(size)) for size in sizes]
        large, small, start = self.measure(*([*VKCHECK, str(file)] for file in files))
        what, ratio, target, seconds = compare(what, target, large, small)
        return what, ratio, target, f"{seconds}; at the least {start.seconds:.2f} s"

    def regions(self) -> Iterator[Row]:
        for what, make in (("regions", captures.tiles), ("records", captures.records)):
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


CASES = ("copies", "replay", "piglit", "vkcube", "hook", "yaml", "scaling", "regions", "resubmits", "jobs")


@click.command(help=__doc__)
@click.argument("cases", nargs=-1, type=click.Choice(CASES))
@click.option("--data", type=Path, default=ROOT.parent / "shared", help="The folder with bench/ and conformance/.")
@click.option("--repeats", default=5, show_default=True)
def main(cases: tuple[str, ...], data: Path, repeats: int) -> None:
    compileall.compile_dir(ROOT / "vkcheck", quiet=1)  # as pip does for an installed package
    click.echo("| work | ratio | target | measured |\n|---|--:|---|---|")
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(data, Path(work), repeats)
        for case in cases or CASES:
            try:
                for what, ratio, target, measured in getattr(bench, case)():
                    click.echo(f"| {what} | {ratio:.2f} | {target} | {measured} |")
            except Unavailable as reason:
                click.echo(f"| {case} | | | skipped: {reason} |")


if __name__ == "__main__":
    main()
