"""Skipping a command buffer that is submitted again changes no finding, whichever tracker makes it."""

from collections import Counter
from unittest.mock import patch

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.support.captures import barrier, begin, check_document, copy, found, image_barrier, upload
from tests.support.scenes import (
    COMMAND_BUFFERS,
    DST,
    REFUSED,
    SRC,
    WRONG,
    begin_render_pass,
    end,
    end_render_pass,
    execute,
    holding,
    indirect,
    readback,
    render_pass,
    returning,
    scene,
    submit2,
    transition,
    update,
    wait_idle,
)
from vkcheck.execution import resubmits
from vkcheck.execution.layouts import LayoutTracker
from vkcheck.shortcuts import switched_off

EVERYTHING = "MEMORY_READ|MEMORY_WRITE"
SECTIONS = {
    "vkcheck": 2,
    "features": ["synchronization2", "timelineSemaphore"],
    "records": {"usage": "INDIRECT_BUFFER|TRANSFER_DST|STORAGE_BUFFER"},
    "buffers": {"staging": {"address": 0x10000, "contents": holding(6)}},
    "commandBuffers": COMMAND_BUFFERS | {"c": {"queueFamilyIndex": 1}},
    "memory": {"heap": {}},
    "images": {
        "texture": {"mipLevels": 2},
        "alias": {"flags": "ALIAS", "memory": "heap"},
        "twin": {"flags": "ALIAS", "memory": "heap"},
        "external": {"pNext": {"sType": "EXTERNAL_MEMORY_IMAGE_CREATE_INFO", "handleTypes": "OPAQUE_FD"}},
    },
}

layouts = st.sampled_from(["GENERAL", DST, SRC])
general = st.just("GENERAL")
old_layouts = st.sampled_from(["UNDEFINED", "GENERAL", DST, SRC])
images = st.sampled_from(["texture", "texture", "texture", "alias", "twin", "external"])
stages = st.sampled_from(["ALL_COMMANDS", "ALL_COMMANDS", "TRANSFER", "TOP_OF_PIPE"])
accesses = st.sampled_from([EVERYTHING, EVERYTHING, 0])
queues = st.sampled_from(["default", "default", "other"])


def joined(lists):
    return [item for each in lists for item in each]


def dependency(on, stage, access, change=None, command="vkCmdPipelineBarrier", **more):
    masks = {"srcAccessMask": access, "dstAccessMask": access}
    barriers = {"pImageMemoryBarriers": [change | masks]} if change else {"pMemoryBarriers": [masks]}
    return {command: {"commandBuffer": on, "srcStageMask": stage, "dstStageMask": stage, **barriers, **more}}


def commands_of(name, theme):
    """A narrow theme makes it likely that two command buffers take turns with one resource."""
    on = st.just(name)
    changes = st.builds(image_barrier, old_layouts, layouts, images, levelCount=st.sampled_from([1, 0xFFFFFFFF]))
    event = {"commandBuffer": name, "event": "go", "stageMask": "ALL_COMMANDS"}
    on_images = [st.builds(dependency, on, stages, accesses, changes)] * 2 + [st.builds(upload, layouts, on, images)]
    on_buffers = [
        st.builds(update, st.sampled_from([6, 8]), on, st.sampled_from(["records", "records", "staging"])),
        st.builds(copy, st.just((0, 0, 24)), target=st.just("records"), on=on),
        st.sampled_from([indirect(name), indirect(name), {"vkCmdDispatch": {"commandBuffer": name}}]),
    ]
    mixed = [*on_images, *on_buffers, st.builds(dependency, on, stages, accesses)]
    on_one = [st.builds(dependency, on, stages, accesses, st.builds(image_barrier, old_layouts, layouts))]
    transfers = st.builds(image_barrier, general, general, families=st.sampled_from([(0, 1), (1, 0)]))
    regions = [{"imageExtent": [1, 1]}]
    read = {"commandBuffer": name, "srcImage": "texture", "srcImageLayout": "GENERAL", "dstBuffer": "target"}
    uses = st.sampled_from([upload(on=name), {"vkCmdCopyImageToBuffer": read | {"pRegions": regions}}])
    events = [
        st.sampled_from([{"vkCmdSetEvent": event}, {"vkCmdResetEvent": event | {"stageMask": "TRANSFER"}}]),
        st.builds(dependency, on, stages, accesses, command=st.just("vkCmdWaitEvents"), pEvents=st.just(["go"])),
    ]
    themes = {
        "one image": on_one,
        "images": on_images,
        "buffers": on_buffers,
        "families": [st.builds(dependency, on, stages, accesses, transfers), uses],
        "events": [*events, st.builds(dependency, on, stages, accesses)],
        "mixed": [*mixed, st.one_of(events)],
    }
    single = st.one_of(themes[theme])
    rare = st.one_of(
        single.map(lambda command: [returning(REFUSED, command)]),
        st.sampled_from(
            [
                [begin_render_pass(name), end_render_pass(name)],
                *([[execute("inner", on=name)]] * 2 if name != "inner" else []),
            ]
        ),
    )
    steps = st.integers(0, 7).flatmap(lambda kind: single.map(lambda command: [command]) if kind < 7 else rare)
    # Most steps are followed by a barrier, or nearly every program would have a hazard in its first submit.
    guards = st.sampled_from([[dependency(name, "ALL_COMMANDS", EVERYTHING)]] * (0 if theme == "events" else 7) + [[]])
    flags = st.sampled_from(["SIMULTANEOUS_USE", "SIMULTANEOUS_USE", 0])
    return st.builds(
        lambda flags, steps: [begin(name, flags=flags), *joined(steps), end(name)],
        flags,
        st.lists(st.tuples(steps, guards).map(joined), min_size=1, max_size=4),
    )


batches = st.lists(st.sampled_from("abc"), min_size=1, max_size=2)
submits = st.builds(lambda names, queue: [submit2(*names, queue=queue)], batches, queues)
steps = st.one_of(
    submits,
    submits,
    st.builds(lambda names: [submit2(*names), wait_idle()], batches),
    st.builds(
        lambda first, second, queue: [submit2(*first, signals={"s": 0}), submit2(*second, queue=queue, waits={"s": 0})],
        batches,
        batches,
        queues,
    ),
    st.one_of(
        st.builds(lambda queue: [wait_idle(queue)], queues),
        st.builds(lambda old, new, image: [transition(old, new, image)], old_layouts, layouts, images),
        submits.map(lambda calls: [returning(REFUSED, calls[0])]),
    ),
)
loops = st.builds(lambda body, count: joined(body) * count, st.lists(steps, min_size=2, max_size=3), st.integers(3, 4))
CREATED = [*render_pass("texture", DST, levelCount=1), {"vkCreateEvent": {"pCreateInfo": {}, "pEvent": "go"}}]


@st.composite
def programs(draw):
    """Loops of submits let the state settle, and the steps after each may then disturb it."""
    theme = draw(st.sampled_from(["one image", "images", "buffers", "families", "events", "mixed"]))
    recorded = joined(draw(commands_of(name, theme)) for name in ("inner", "a", "b", "c"))
    phases = draw(st.lists(st.tuples(loops, steps, steps).map(joined), min_size=1, max_size=2))
    # A command is reported only once, but each host copy is a new one, and tells of the layout that it meets.
    watch = [readback("UNDEFINED")] if theme == "one image" else []
    return CREATED + recorded + joined([call, *watch] for call in joined(phases))


# Its findings show the state that the program has left, as each names the layout that it met.
FULL_BARRIER = dependency("default", "ALL_COMMANDS", EVERYTHING)
PROBES = [
    indirect(),
    *(upload("UNDEFINED", image=name) for name in ("texture", "alias", "twin")),
    upload("UNDEFINED", mipLevel=1),
]
PROBE = {"vkDeviceWaitIdle": {}}, *joined((probe, FULL_BARRIER) for probe in PROBES)


def outcome(document):
    with patch.object(resubmits, "_FEW_EFFECTS", 0):
        result = check_document(document)
    assert result.errors == []
    verdicts = {(finding.vuid, finding.call, finding.message) for finding in result.findings}
    # Where two reasons leave a rule undecided, either may be the one that is given.
    undecided = Counter(each.vuid for each in result.undecided for _ in range(each.count))
    return verdicts, undecided, any(vuid.startswith("SYNC") for vuid, _, _ in verdicts)


@pytest.fixture
def skipped():
    """Counts the runs that were skipped."""
    counts, repeat = Counter(), LayoutTracker.repeat

    def counting(self, recording, state):
        counts["runs"] += 1
        repeat(self, recording, state)

    with patch.object(LayoutTracker, "repeat", counting):
        yield counts


def test_findings_are_the_same_with_all_shortcuts_off(skipped):
    with_hazards = Counter()

    @given(programs(), st.sampled_from([1, 2]))  # with only the trackers of version 1, more runs are skipped
    @settings(max_examples=max(200, settings.default.max_examples), phases=[Phase.generate])  # shrinking takes minutes
    def compare(commands, version):
        document = scene(*commands, *PROBE, **SECTIONS | {"vkcheck": version})
        before = skipped["runs"]
        with switched_off("all"):
            in_full = outcome(document)
        assert skipped["runs"] == before
        assert outcome(document) == in_full
        with_hazards[in_full[-1]] += version == 2

    compare()
    assert skipped["runs"] > 100
    assert min(with_hazards[True], with_hazards[False]) > 10


def test_a_refused_command_is_judged_again_when_its_image_changes():
    padding = [barrier("UNDEFINED", DST, on="a", image="other")] * 10
    commands = (
        returning(REFUSED, upload(on="a")),
        *padding,
        *[submit2("a")] * 4,
        transition("GENERAL", SRC),
        submit2("a"),
    )
    assert found(check_document(scene(*commands, images={"other": {}}))) == [(WRONG, 0)]


def test_a_skipped_command_buffer_still_changes_an_alias(skipped):
    recorded = *[barrier("UNDEFINED", DST, on="a", image="alias")] * 10, barrier("UNDEFINED", SRC, on="c", image="twin")
    commands = *recorded, *[submit2("c", "a")] * 5, upload(DST, "b", "twin"), submit2("b")
    assert found(check_document(scene(*commands, **SECTIONS | {"vkcheck": 1}))) == []
    assert skipped["runs"]
