"""The help on a hazard, once it is followed, leaves neither that finding nor any other."""

from contextlib import ExitStack
from itertools import product

import pytest

from tests.advice.following import follow
from tests.advice.programs import Program
from tests.advice.scenes import bind, dispatch, draw, program_of, scene
from tests.hazard import calls
from tests.hazard.calls import recorded, semaphore, submit
from tests.render_pass.calls import (
    COLOR,
    COLOR_WRITE,
    DEPTH,
    END,
    EXTERNAL,
    NEXT,
    OUTPUT,
    SAMPLED,
    attachment,
    begin,
    reference,
    rendering,
    view,
)
from tests.support.captures import SHARED, needs_shared
from tests.support.scenes import present, swapchain
from vkcheck.checks.hazard.advice import changes_for

WHOLE = {"size": (16, 16)}
UPLOAD, READBACK = calls.upload(**WHOLE), calls.readback(target="other", **WHOLE)


def followed(program):
    """The kinds of change that the first finding asks for, its help, and what is found once those are made."""
    findings, hazards = program.check()
    assert findings and all(each.category == "hazard" for each in findings), findings
    hazard = hazards[findings[0].call, findings[0].help]
    kinds = " ".join(type(change).__name__ for change in changes_for(hazard))
    return kinds, findings[0].help, [(each.vuid, each.message) for each in follow(program, hazard).findings()]


def assert_mended(kinds, *commands, **sections):
    with program_of(scene(*commands, **sections)) as program:
        given, text, left = followed(program)
    assert (given, left) == (kinds, []), text
    return text


def _drawn(pipeline, *before, command=None):
    work = [bind(pipeline), command] if command else draw(pipeline)
    return rendering(*before, work)


_AS_VERTICES = {"vkCmdBindVertexBuffers": {"pBuffers": ["target"], "pOffsets": [0]}}
_AS_INDICES = {"vkCmdBindIndexBuffer": {"buffer": "target", "indexType": "UINT16"}}
BUFFER_WRITES = {
    "fill": calls.fill(),
    "copy into": calls.copy(),
    "compute store": dispatch("store"),
    "vertex store": _drawn("VERTEX store"),
    "fragment store": _drawn("FRAGMENT store"),
}
BUFFER_READS = {
    "copy from": calls.copy("target", "other"),
    "compute load": dispatch("load"),
    "uniform": _drawn("FRAGMENT uniform"),
    "two shaders": _drawn("twice"),
    "vertices": _drawn("fetch", _AS_VERTICES),
    "indices": _drawn("plain", _AS_INDICES, command={"vkCmdDrawIndexed": {"indexCount": 3, "instanceCount": 1}}),
    "parameters": _drawn("plain", command={"vkCmdDrawIndirect": {"buffer": "target", "drawCount": 1, "stride": 16}}),
}
IMAGE_WRITES = {
    "upload": UPLOAD,
    "image store": dispatch("image store"),
    "attachment": rendering(draw("paint"), color={"imageView": "texture"}),
}
IMAGE_READS = {"readback": READBACK, "sample": _drawn("FRAGMENT sample"), "image load": dispatch("image load")}
USES = BUFFER_WRITES | BUFFER_READS | IMAGE_WRITES | IMAGE_READS


def _colliding(writes, reads):
    return [*product(writes, writes | reads), *product(reads, writes)]


PAIRS = [*_colliding(BUFFER_WRITES, BUFFER_READS), *_colliding(IMAGE_WRITES, IMAGE_READS), ("fill", "atomic")]
USES["atomic"] = dispatch("atomic")
GENERATIONS = pytest.mark.parametrize("is_second", [False, True], ids=["first", "second"])


@GENERATIONS
@pytest.mark.parametrize(("earlier", "later"), PAIRS)
def test_a_new_barrier(earlier, later, is_second):
    text = assert_mended("NewBarrier", view("texture"), USES[earlier], USES[later], is_second_generation=is_second)
    assert ("vkCmdPipelineBarrier2" in text) == is_second


def test_a_barrier_covers_all_the_reads_before_a_write():
    text = assert_mended("NewBarrier", USES["copy from"], USES["uniform"], USES["vertices"], USES["fill"])
    assert all(stage in text for stage in ("2_COPY", "2_FRAGMENT_SHADER", "2_VERTEX_ATTRIBUTE_INPUT"))


def test_a_barrier_covers_both_shaders_of_a_draw_that_follows_another():
    elsewhere = {"vkCmdBindVertexBuffers": {"pBuffers": ["target"], "pOffsets": [128]}}
    assert_mended("NewBarrier", USES["fill"], _drawn("twice", elsewhere, draw("fetch")))


def _transition(is_second, src=("TOP_OF_PIPE", 0), dst=("BOTTOM_OF_PIPE", 0)):
    layouts = {"image": "texture", "oldLayout": "UNDEFINED", "newLayout": "GENERAL"}
    given = calls.masks(*src, *dst)
    if is_second:
        return {"pImageMemoryBarriers": [given | layouts]}
    stages = {member: given.pop(member) for member in ("srcStageMask", "dstStageMask")}
    return stages | {"pImageMemoryBarriers": [given | layouts]}


def _barrier(is_second, **sides):
    lists = _transition(is_second, **sides)
    return {"vkCmdPipelineBarrier2": {"pDependencyInfo": lists}} if is_second else {"vkCmdPipelineBarrier": lists}


def _event(is_second, **sides):
    lists = _transition(is_second, **sides)
    if is_second:
        wait = {"vkCmdWaitEvents2": {"pEvents": ["event"], "pDependencyInfos": [lists]}}
        return {"vkCmdSetEvent2": {"event": "event", "pDependencyInfo": lists}}, wait
    wait = {"vkCmdWaitEvents": {"pEvents": ["event"], **lists}}
    return {"vkCmdSetEvent": {"event": "event", "stageMask": lists["srcStageMask"]}}, wait


@GENERATIONS
@pytest.mark.parametrize("use", IMAGE_WRITES | IMAGE_READS)
def test_the_masks_of_a_layout_transition(use, is_second):
    for change in (_barrier(is_second), _event(is_second)):
        assert_mended("MoreMasks", view("texture"), USES[use], change, is_second_generation=is_second)
        assert_mended("MoreMasks", view("texture"), change, USES[use], is_second_generation=is_second)


@GENERATIONS
def test_an_event_that_is_set_too_early(is_second):
    set_event, wait = _event(is_second, src=("TRANSFER", "TRANSFER_WRITE"))
    assert "Mask" not in assert_mended("LaterSet", set_event, UPLOAD, wait)
    set_event, wait = _event(is_second, src=("TRANSFER", 0))
    assert "StageMask" not in assert_mended("LaterSet MoreMasks", set_event, UPLOAD, wait)


def test_an_event_that_the_host_sets():
    _, wait = _event(False, src=("HOST", 0))
    assert_mended("OwnBarrier", {"vkSetEvent": {"event": "event"}}, UPLOAD, wait)


def _colors(*indices, layout=COLOR):
    return {"pColorAttachments": [reference(index, layout) for index in indices]}


_STATED = {
    "none": [],
    "short": [
        (EXTERNAL, 0, OUTPUT, 0, OUTPUT, f"{COLOR_WRITE}|COLOR_ATTACHMENT_READ"),
        (0, EXTERNAL, OUTPUT, COLOR_WRITE, OUTPUT, 0),
    ],
}


@pytest.mark.parametrize("stated", _STATED)
@pytest.mark.parametrize("load", ["LOAD", "CLEAR"])
@pytest.mark.parametrize("use", ["upload", "readback", "image load", "image store"])
def test_the_dependencies_into_and_out_of_a_render_pass(use, load, stated):
    instance = [begin({"texture": attachment(load)}, [_colors(0)], *_STATED[stated]), draw("paint"), END]
    for commands in ([USES[use], instance], [instance, USES[use]]):
        text = assert_mended("SubpassDependency", *commands)
        assert ("pDependencies[" in text) == (stated == "short")


@pytest.mark.parametrize("is_before", [True, False])
def test_a_dependency_does_the_work_of_the_implicit_one_for_the_other_attachments(is_before):
    subpass = _colors(0) | {"pDepthStencilAttachment": reference(1, DEPTH)}
    instance = [begin({"texture": attachment(), "depth": attachment()}, [subpass]), draw("paint"), END]
    assert_mended("SubpassDependency", *([UPLOAD, instance] if is_before else [instance, READBACK]))


def test_a_dependency_with_a_barrier_of_the_second_generation():
    instance = begin({"texture": attachment()}, [_colors(0)], (EXTERNAL, 0, 0, 0, 0, 0))
    (given,) = instance[1]["vkCreateRenderPass2"]["pCreateInfo"]["pDependencies"]
    given["pNext"] = {"sType": "MEMORY_BARRIER_2", **calls.masks(OUTPUT, 0, OUTPUT, COLOR_WRITE)}
    assert "VK_PIPELINE_STAGE_2_COPY_BIT" in assert_mended("SubpassDependency", UPLOAD, instance, END)


def test_an_attachment_that_a_later_subpass_is_the_first_to_use():
    attachments = {"second": attachment(), "texture": attachment("LOAD")}
    instance = begin(attachments, [_colors(0), _colors(1)], (0, 1, OUTPUT, COLOR_WRITE, OUTPUT, COLOR_WRITE))
    text = assert_mended("SubpassDependency", UPLOAD, instance, NEXT, END)
    assert "srcSubpass = VK_SUBPASS_EXTERNAL, dstSubpass = 1" in text


@pytest.mark.parametrize("layouts", [("GENERAL", "GENERAL"), (COLOR, SAMPLED)])
def test_a_dependency_between_subpasses(layouts):
    subpasses = [_colors(0, layout=layouts[0]), {"pInputAttachments": [reference(0, layouts[1])]}]
    instance = begin({"texture": attachment(final=layouts[1])}, subpasses)
    reading = draw("FRAGMENT input") if layouts[1] == "GENERAL" else []
    text = assert_mended("SubpassDependency", instance, draw("paint"), NEXT, reading, END)
    assert "srcSubpass = 0, dstSubpass = 1" in text


def test_a_transition_is_put_ahead_of_each_use_in_its_subpass():
    subpasses = [_colors(0), _colors(0, layout="GENERAL") | {"pInputAttachments": [reference(0)]}]
    short = 0, 1, OUTPUT, COLOR_WRITE, "FRAGMENT_SHADER", "SHADER_READ"
    instance = begin({"texture": attachment()}, subpasses, short)
    assert_mended("SubpassDependency", instance, NEXT, draw("FRAGMENT input"), draw("paint"), END)


def test_two_draws_of_one_subpass():
    subpass = _colors(0, layout="GENERAL") | {"pInputAttachments": [reference(0)]}
    instance = begin({"texture": attachment("LOAD")}, [subpass])
    both = "SubpassDependency BarrierInSubpass"
    assert "BY_REGION" in assert_mended(both, instance, draw("paint"), draw("FRAGMENT input"), END)
    assert "BY_REGION" not in assert_mended(both, instance, draw("VERTEX store"), draw("FRAGMENT load"), END)


def test_two_draws_of_dynamic_rendering():
    color = {"imageView": "texture", "loadOp": "LOAD"}
    assert_mended("BarrierInSubpass", view("texture"), rendering(draw("paint"), draw("FRAGMENT input"), color=color))
    assert_mended("SplitInstance", view("texture"), rendering(draw("FRAGMENT store"), draw("VERTEX load"), color=color))


def test_the_store_of_a_depth_attachment_that_is_sampled():
    depth = {"imageView": "depth", "loadOp": "LOAD"}
    assert_mended("StoreNothing", view("depth"), rendering(draw("FRAGMENT sample depth"), depth=depth))


_ACROSS = [("upload", "sample"), ("attachment", "readback"), ("uniform", "fill"), ("fill", "two shaders")]
_ACROSS += [("upload", "transition"), ("transition", "sample")]


@pytest.mark.parametrize(("earlier", "later"), _ACROSS)
@pytest.mark.parametrize(
    ("signal", "wait"),
    [(None, None), ("DRAW_INDIRECT", "ALL_COMMANDS"), ("ALL_COMMANDS", "NONE"), ("DRAW_INDIRECT", "COMPUTE_SHADER")],
)
def test_two_queues(earlier, later, signal, wait):
    uses = USES | {"transition": _barrier(True, src=("NONE", 0), dst=("NONE", 0))}
    work = [view("texture"), semaphore("done"), recorded("a", uses[earlier]), recorded("b", uses[later])]
    submits = (
        submit("a", signal={"done": signal} if signal else {}),
        submit("b", "second", {"done": wait} if wait else {}),
    )
    with program_of(scene(work, submits)) as program:
        kinds, text, left = followed(program)
    assert ("NewSemaphore" in kinds, left) == (signal is None, []), text


def test_a_batch_that_waits_for_a_later_signal_cannot_signal_a_binary_semaphore():
    work = [semaphore("go", "TIMELINE"), recorded("a", UPLOAD), recorded("b", READBACK)]
    submits = submit("a", wait={"go": "ALL_COMMANDS"}), submit("b", "second", {"go": "ALL_COMMANDS"})
    signal = {"vkSignalSemaphore": {"pSignalInfo": {"semaphore": "go", "value": 1}}}
    assert "timeline" in assert_mended("NewSemaphore", work, submits, signal)


def test_the_host():
    regions = [{"pHostPointer": 4096, "imageExtent": [1, 1]}]
    info = {"srcImage": "texture", "srcImageLayout": "GENERAL", "pRegions": regions}
    assert_mended(
        "WaitOnHost", recorded("a", UPLOAD), submit("a"), {"vkCopyImageToMemory": {"pCopyImageToMemoryInfo": info}}
    )


@pytest.mark.parametrize(
    ("kinds", "src", "waits", "signal", "is_awaited"),
    [
        ("WaitForAcquire", OUTPUT, False, "ALL_COMMANDS", True),
        ("MoreMasks", "NONE", True, "ALL_COMMANDS", True),
        ("WiderSignal", OUTPUT, True, OUTPUT, True),
        ("NewSemaphore", OUTPUT, True, "ALL_COMMANDS", False),
    ],
)
def test_a_frame(kinds, src, waits, signal, is_awaited):
    change = calls.barrier(src, 0, "NONE", 0, image="back", oldLayout="UNDEFINED", newLayout="PRESENT_SRC")
    info = {"pSwapchains": ["window"], "pImageIndices": [0], "pWaitSemaphores": ["drawn"] * is_awaited}
    commands = [
        *swapchain("window", "back"),
        semaphore("acquired"),
        semaphore("drawn"),
        {"vkAcquireNextImageKHR": {"swapchain": "window", "semaphore": "acquired", "pImageIndex": 0}},
        recorded("a", change),
        submit("a", wait={"acquired": OUTPUT} if waits else {}, signal={"drawn": signal}),
        {"vkQueuePresentKHR": {"queue": "first", "pPresentInfo": info}},
    ]
    with program_of(scene(commands, device={"extensions": ["VK_KHR_swapchain"]})) as program:
        findings, hazards = program.check()
        finding = next(each for each in findings if each.category == "hazard")
        hazard = hazards[finding.call, finding.help]
        assert [type(each).__name__ for each in changes_for(hazard)] == [kinds]
        assert follow(program, hazard).findings() == []


@pytest.mark.parametrize("is_presented", [False, True])
def test_an_image_that_the_presentation_engine_has(is_presented):
    change = calls.barrier("NONE", 0, "NONE", 0, image="back", oldLayout="UNDEFINED", newLayout="PRESENT_SRC")
    acquire = {"vkAcquireNextImageKHR": {"swapchain": "window", "fence": "ready", "pImageIndex": 0}}
    frame = {"vkWaitForFences": {"pFences": ["ready"]}}, submit("a"), calls.wait_idle(), present("window")
    commands = *swapchain("window", "back"), acquire, recorded("a", change), frame * is_presented, submit("a")
    with program_of(scene(commands, device={"extensions": ["VK_KHR_swapchain"]})) as program:
        (hazard,) = program.check()[1].values()
        assert [type(each).__name__ for each in changes_for(hazard)] == [
            "AcquireAgain" if is_presented else "WaitOnHost"
        ]
        assert follow(program, hazard).findings() == []


@needs_shared
@pytest.mark.parametrize("name", ["event-too-early", "implicit-dependency", "present-on-one-queue", "second-subpass"])
def test_the_conformance_captures(name):
    with ExitStack() as cleanup:
        assert followed(Program.read(SHARED / "conformance" / "advice" / f"{name}.yaml", cleanup))[2] == []
