"""On generated programs the tracker agrees with a brute-force model, and its advice works."""

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.advice.following import follow
from tests.advice.scenes import program_of
from tests.hazard import calls
from tests.hazard.model import ACCESSES, STAGES, Barrier, Batch, Transfer, first_hazard
from vkcheck.shortcuts import switched_off

OFFSETS = {"staging": 0, "target": 2, "apart": 8}  # in cells of 4 bytes; the first two buffers alias in part
SECTIONS = {
    "memory": {"heap": {"allocationSize": 64}},
    "buffers": {name: {"size": 16, "memory": "heap", "memoryOffset": 4 * at} for name, at in OFFSETS.items()},
    "images": {"texture": {"extent": [2, 2], "arrayLayers": 2}},
}
SEEDED = settings(max_examples=max(400, settings.default.max_examples))
# Mostly wide masks, or few programs would get past their first two commands.
STAGE = st.sampled_from([*sorted(STAGES), "TRANSFER", "TRANSFER", "ALL_COMMANDS"])
ACCESS = st.sampled_from([*ACCESSES, *["MEMORY_READ | MEMORY_WRITE"] * 2])
BUFFER = st.sampled_from(sorted(OFFSETS))


def cells(buffer, start, count):
    return frozenset(range(OFFSETS[buffer] + start, OFFSETS[buffer] + start + count))


@st.composite
def transfers(draw):
    kind, buffer, count = (
        draw(st.sampled_from(["fill", "copy", "upload", "readback"])),
        draw(BUFFER),
        draw(st.integers(1, 2)),
    )
    start = draw(st.integers(0, 4 - count))
    own = cells(buffer, start, count)
    if kind == "fill":
        return Transfer(calls.fill(buffer, 4 * start, 4 * count), "CLEAR", frozenset(), own)
    if kind == "copy":
        other = "staging" if buffer == "apart" else "apart"
        return Transfer(calls.copy(other, buffer, 0, 4 * start, 4 * count), "COPY", cells(other, 0, count), own)
    x, y, layer = draw(st.integers(0, 2 - count)), draw(st.integers(0, 1)), draw(st.integers(0, 1))
    texels = frozenset((layer, x + at, y) for at in range(count))
    region = {"at": (x, y), "size": (count, 1), "layer": layer, "bufferOffset": 4 * start}
    if kind == "upload":
        return Transfer(calls.upload(source=buffer, **region), "COPY", own, texels)
    return Transfer(calls.readback(target=buffer, **region), "COPY", texels, own)


@st.composite
def barriers(draw, index):
    masks, kind = draw(st.tuples(STAGE, ACCESS, STAGE, ACCESS)), draw(st.sampled_from(["global", "buffer", "image"]))
    set_at = draw(st.none() | st.none() | st.integers(0, index))
    if kind == "global":
        return Barrier(masks, {}, None, False, set_at)
    start, count = draw(st.sampled_from([(0, 2), (0, 1), (1, 1)]))
    if kind == "buffer":
        buffer = draw(BUFFER)
        named = {"buffer": buffer, "offset": 8 * start, "size": 8 * count}
        return Barrier(masks, named, cells(buffer, 2 * start, 2 * count), False, set_at)
    changes_layout = set_at is None and draw(st.booleans())
    named = {"image": "texture", "oldLayout": "UNDEFINED" if changes_layout else "GENERAL", "newLayout": "GENERAL"}
    named["subresourceRange"] = {"baseArrayLayer": start, "layerCount": count}
    texels = frozenset((layer, x, y) for layer in range(start, start + count) for x in (0, 1) for y in (0, 1))
    return Barrier(masks, named, texels, changes_layout, set_at)


@st.composite
def programs(draw):
    program = []
    for number in range(draw(st.integers(1, 4))):
        steps = [draw(transfers() | barriers(index)) for index in range(draw(st.integers(1, 6)))]
        earlier = st.integers(0, number - 1) if number else st.nothing()
        waits = draw(st.dictionaries(earlier, STAGE, max_size=2)) if number else {}
        queue, awaited = draw(st.sampled_from(["first", "second"])), draw(st.none() | st.none() | earlier)
        program.append(Batch(queue, steps, draw(STAGE), waits, awaited))
    return program


def written_out(program):
    """The calls, and where among them each step is."""
    written, places = [calls.semaphore(f"s{number}", "TIMELINE") for number in range(len(program))], {}
    for number, batch in enumerate(program):
        commands = []
        for index, step in enumerate(batch.steps):
            for at, later in enumerate(batch.steps):
                if isinstance(later, Barrier) and later.set_at == index:
                    info = calls.dependency(*later.masks, **later.resource)
                    commands.append({"vkCmdSetEvent2": {"event": f"e{number}x{at}", "pDependencyInfo": info}})
            places[number, index] = len(written) + 1 + len(commands)
            if isinstance(step, Transfer):
                commands.append(step.call)
            elif step.set_at is None:
                commands.append(calls.barrier(*step.masks, **step.resource))
            else:
                infos = [calls.dependency(*step.masks, **step.resource)]
                commands.append({"vkCmdWaitEvents2": {"pEvents": [f"e{number}x{index}"], "pDependencyInfos": infos}})
        written += calls.recorded(f"c{number}", commands)
        if batch.host_waits_for is not None:
            written.append(
                {"vkWaitSemaphores": {"pWaitInfo": {"pSemaphores": [f"s{batch.host_waits_for}"], "pValues": [1]}}}
            )
        waits = {f"s{other}": stage for other, stage in batch.waits.items()}
        written.append(calls.submit(f"c{number}", batch.queue, waits, {f"s{number}": batch.signal}))
    return written, places


def first_finding(written):
    return min(calls.hazards(written, **SECTIONS), key=lambda finding: finding.call, default=None)


@SEEDED
@given(programs())
def test_the_first_hazard_is_the_one_that_the_model_finds(program):
    written, places = written_out(program)
    finding = first_finding(written)
    assert (finding and finding.call) == places.get(first_hazard(program))


@given(programs())
def test_the_findings_are_the_same_with_all_shortcuts_off(program):
    written, _ = written_out(program)
    with switched_off("all"):
        in_full = list(map(_collision, calls.hazards(written, **SECTIONS)))
    assert list(map(_collision, calls.hazards(written, **SECTIONS))) == in_full


def _collision(finding):
    return finding.call, finding.message, [each.call for each in finding.related if "earlier:" in each.label]


@SEEDED
@given(programs())
def test_the_suggested_dependency_removes_the_finding(program):
    written, _ = written_out(program)
    with program_of(calls.scene(written, **SECTIONS)) as capture:
        findings, hazards = capture.check()
        if finding := next((each for each in findings if each.category == "hazard"), None):
            mended = follow(capture, hazards[finding.call, finding.help])
            assert _collision(finding) not in map(_collision, mended.findings())
