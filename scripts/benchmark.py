"""Run whole processes side by side, and print the ratios in docs/performance.md."""

import compileall
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path
from typing import NamedTuple

import benchmark_captures as captures
import click
from benchmark_runs import ROOT, Bench, Command, Cost, Unavailable, run_once

from vkcheck.shortcuts import NAMES as SHORTCUTS

VKCHECK = [str(Path(sys.executable).with_name("vkcheck")), "check", "--isolated"]
TRANSFERS = [*VKCHECK, "--select", "transfers"]
FIRST_RELEASE = "f3ae030"  # which had only the rules about transfers
LAST_RELEASE = "7ee6760"  # which stepped over draws
FRAMES = {"draw_frames": 140, "texture_stream": 250, "busy_frames": 125}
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


class Row(NamedTuple):
    what: str
    ratio: float
    target: str
    measured: str


def compare(what: str, target: str, a: Cost, b: Cost, *, note: str = "") -> Row:
    return Row(what, a.seconds / b.seconds, target, f"{a.seconds:.2f} s / {b.seconds:.2f} s{note and f'; {note}'}")


def require_followed(cost: Cost) -> None:
    counts = re.search(r"([\d,]+) of ([\d,]+) draws and dispatches followed", cost.output)
    if not counts or counts[1] != counts[2]:
        raise click.ClickException(f"not every draw was followed:\n{cost.output}")


def draws(bench: Bench) -> Iterator[Row]:
    file = bench.record("draw_frames", FRAMES["draw_frames"])
    ours, peer = bench.measure([*VKCHECK, file], [*PEER, file])
    require_followed(ours)
    yield compare("draw_frames / replay with synchronization validation", "<= 0.75", ours, peer)
    costs = bench.measure([*TRANSFERS, file], [*bench.release(LAST_RELEASE), *VKCHECK[1:], file])
    yield compare(f"draw_frames with --select transfers / release {LAST_RELEASE}", "<= 1.15", *costs)


def copies(bench: Bench) -> Iterator[Row]:
    file = bench.record("texture_stream", FRAMES["texture_stream"])
    ours, peer, replay = bench.measure([*VKCHECK, file], [*PEER, file], [*REPLAY, file])
    yield compare("texture_stream / replay with synchronization validation", "<= 0.65", ours, peer)
    yield compare("texture_stream / replay with the other validation alone", "reported", ours, replay)


def transfers(bench: Bench) -> Iterator[Row]:
    file = bench.record("texture_stream", FRAMES["texture_stream"])
    costs = bench.measure([*TRANSFERS, file], [*bench.release(FIRST_RELEASE), *VKCHECK[1:], bench.stream])
    yield compare(f"texture_stream with --select transfers / release {FIRST_RELEASE} on JSON Lines", "<= 1", *costs)


def busy(bench: Bench) -> Iterator[Row]:
    file = bench.record("busy_frames", FRAMES["busy_frames"])
    ours, peer, loop = bench.measure([*VKCHECK, file], [*PEER, file], [sys.executable, "-c", HEADER_LOOP, file])
    yield compare("busy_frames / replay with synchronization validation", "<= 0.75", ours, peer)
    yield compare("busy_frames / a loop over its block headers", "<= 3.5", ours, loop)


def engines(bench: Bench) -> Iterator[Row]:
    files = sorted((bench.conformance / "engines").glob("*.gfxr"))
    command: Command = [*VKCHECK, "--exit-zero", "--jobs", "1", *files]
    costs = bench.measure(command, [*bench.release(LAST_RELEASE), *command[1:]])
    yield compare(f"{len(files)} captures of real programs / release {LAST_RELEASE}", "<= 2.5", *costs)


def pipelines(bench: Bench) -> Iterator[Row]:
    command: Command = [*VKCHECK, bench.record("many_pipelines", 10_000)]
    ours, earlier = bench.measure(command, [*bench.release(LAST_RELEASE), *command[1:]])
    require_followed(ours)
    what = f"10,000 pipelines of which 10 are used / release {LAST_RELEASE}"
    yield compare(what, "<= 2, under 300 MB", ours, earlier, note=f"{ours.megabytes:.0f} MB")


def contents(bench: Bench) -> Iterator[Row]:
    file = bench.record("mapped_writes", 256)
    ours, reading = bench.measure([*VKCHECK, file], [sys.executable, "-c", READING, file])
    yield compare(
        "1 GB of FillMemory / reading it", "<= 2, under 200 MB", ours, reading, note=f"{ours.megabytes:.0f} MB"
    )


def scaling(bench: Bench) -> Iterator[Row]:
    # draw_frames keeps two frames in flight by itself.
    for name, has_fences in (("draw_frames", False), *product(("texture_stream", "busy_frames"), (False, True))):
        frames = FRAMES[name]
        files = [bench.record(name, count, waits_for_fences=has_fences) for count in (10 * frames, frames)]
        long, short = bench.measure(*([*VKCHECK, str(file)] for file in files))
        what = f"ten times the frames of {name}{', two in flight' * has_fences}"
        yield compare(f"{what}: time", "<= 11", long, short)
        memory = f"{long.megabytes:.0f} MB / {short.megabytes:.0f} MB"
        yield Row(f"{what}: peak memory", long.megabytes / short.megabytes, "<= 1.3", memory)


def run(bench: Bench) -> Iterator[Row]:
    program: Command = [bench.build("draw_frames"), "40"]
    checked: Command = [VKCHECK[0], "run", "--isolated"]
    ours, alone = bench.measure([*checked, "--", *program], program)
    require_followed(ours)
    with tempfile.TemporaryDirectory() as kept:
        run_once([*checked, "--keep", kept, "--", *program])
        disk = f"{sum(file.stat().st_size for file in Path(kept).iterdir()) / 2**20:.1f} MB on disk, against none"
    yield compare("`vkcheck run` on 40 frames of draw_frames / the program alone", "reported", ours, alone, note=disk)


def _draws(bench: Bench, frames: int = 10) -> Path:
    return bench.record("draw_frames", frames)


def _uploads(bench: Bench, frames: int = 40) -> Path:
    return bench.record("texture_stream", frames)


def _submits(bench: Bench) -> Path:
    return bench.write("100-submits.json", captures.resubmitted(400, submits=100))


# For each switch of vkcheck/shortcuts.py, a trace on which it matters.
SHOWN_BY: dict[str, Callable[[Bench], Path]] = {
    "decoded_calls": _draws,
    "listed_reads": partial(_draws, frames=40),
    "plain_order": _uploads,
    "read_ahead": partial(_uploads, frames=FRAMES["texture_stream"]),
    "repeated_calls": _draws,
    "repeated_draws": _draws,
    "resubmits": _submits,
}


def shortcuts(bench: Bench) -> Iterator[Row]:
    for name in SHORTCUTS:
        file = SHOWN_BY[name](bench)
        costs = bench.measure(["env", f"VKCHECK_SHORTCUTS_OFF={name}", *VKCHECK, file], [*VKCHECK, file])
        yield compare(f"{file.stem}: {name} off / on", "> 1", *costs)


def bindless(bench: Bench) -> Iterator[Row]:
    files = [bench.write(f"bindless-{images}.yaml", captures.bindless(images)) for images in (100_000, 1_000)]
    runs = bench.runs(*([sys.executable, str(ROOT / "scripts" / "benchmark_recorded.py"), str(file)] for file in files))
    large, small = (min(cost._replace(seconds=float(cost.output)) for cost in each) for each in runs)
    what = "1,000 dispatches with an array of 100,000 images / of 1,000, after it is written"
    yield compare(what, "<= 2", large, small)


def hook(bench: Bench) -> Iterator[Row]:
    small = ROOT / "fixtures" / "VkBufferImageCopy.yaml"
    costs = bench.measure([*VKCHECK[:2], "--hook", small], [sys.executable, "-c", IMPORTS])
    yield compare("small YAML / importing the libraries", "<= 2.3", *costs)


def yaml(bench: Bench) -> Iterator[Row]:
    file = bench.write("long.yaml", captures.many_commands(10_000))
    costs = bench.measure([*VKCHECK, file], [sys.executable, "-c", SAFE_LOAD, file])
    yield compare("10,000 YAML commands / C safe load", "<= 0.5", *costs)


def _growth(bench: Bench, what: str, target: str, make: Callable[[int], Iterator[str]], *sizes: int) -> Row:
    """The first size against the second. The third shows what the rest costs, which flatters the ratio."""
    files = [bench.write(f"{make.__name__}-{size}.json", make(size)) for size in sizes]
    large, small, start = bench.measure(*([*VKCHECK, str(file)] for file in files))
    return compare(what, target, large, small, note=f"at the least {start.seconds:.2f} s")


def hazards(bench: Bench) -> Iterator[Row]:
    for what, make in (("live buffers", captures.live_buffers), ("tiles without a barrier", captures.tile_uploads)):
        yield _growth(bench, f"10,000 {what} / 1,000", "<= 15", make, 10_000, 1_000, 1)


def regions(bench: Bench) -> Iterator[Row]:
    for what, make in (("regions", captures.tiles), ("records", captures.records)):
        yield _growth(bench, f"10,000 {what} / 1,000", "<= 15", make, 10_000, 1_000, 1)


def resubmits(bench: Bench) -> Iterator[Row]:
    yield _growth(bench, "10,000 submits of 1,000 commands / of 8", "near 1", captures.resubmitted, 1_000, 8, 0)
    yield _growth(bench, "barriers on 2,048 layers / on 2", "near 1", captures.whole_image_barriers, 2_048, 2, 1)


def jobs(bench: Bench) -> Iterator[Row]:
    unit_tests = sorted((bench.conformance / "layer-suite").glob("*/*.jsonl"))[:400]
    frames = [bench.write(f"frame-{index}.jsonl", captures.first_frame(bench.stream)) for index in range(400)]
    for what, files in (("one frame of texture_stream", frames), ("the layer's unit tests", unit_tests)):
        command: Command = [*VKCHECK, "--exit-zero", "--output-format", "json", *files]
        costs = bench.measure([*command, "--jobs", "1"], [*command, "--jobs", "2"])
        yield compare(f"{len(files)} captures of {what}: 1 job / 2 jobs", ">= 1.6", *costs)


# Those that report memory come before those that make large captures here, as a child's peak counts from this one's.
CASES = {
    case.__name__: case
    for case in (
        *(draws, copies, transfers, busy, engines, pipelines, contents, scaling, run),
        *(shortcuts, bindless, hook, yaml, hazards, regions, resubmits, jobs),
    )
}


@click.command(help=__doc__)
@click.argument("cases", nargs=-1, type=click.Choice(list(CASES)))
@click.option("--data", type=Path, default=ROOT.parent / "shared", help="The folder with bench/ and conformance/.")
@click.option("--work", type=Path, help="A folder that keeps the recordings for the next run.")
@click.option("--repeats", default=5, show_default=True, help="Runs of each command. Long ones get fewer.")
@click.option("--cpu-time", is_flag=True, help="Compare the time on all cores, which other work disturbs less.")
def main(cases: tuple[str, ...], data: Path, work: Path | None, repeats: int, cpu_time: bool) -> None:
    compileall.compile_dir(ROOT / "vkcheck", quiet=1)  # as pip does for an installed package
    click.echo("| work | ratio | target | measured |\n|---|--:|---|---|")
    with tempfile.TemporaryDirectory() as temporary:
        bench = Bench(data, (work or Path(temporary)).resolve(), repeats, in_cpu_time=cpu_time)
        bench.work.mkdir(parents=True, exist_ok=True)
        for case in cases or CASES:
            try:
                for what, ratio, target, measured in CASES[case](bench):
                    click.echo(f"| {what} | {ratio:.2f} | {target} | {measured} |")
            except Unavailable as reason:
                click.echo(f"| {case} | | | skipped: {reason} |")


if __name__ == "__main__":
    main()
