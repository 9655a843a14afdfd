"""The help on masks and extents that are wrong by themselves, and messages that name a member."""

import re

import pytest

from tests.advice.scenes import program_of, scene
from tests.advice.test_layouts import path_of
from tests.hazard import calls
from tests.render_pass.calls import END
from tests.support.captures import check_document
from tests.support.scenes import present, swapchain
from vkcheck.checks.words import last_member
from vkcheck.engine.excerpts import excerpt
from vkcheck.vulkan.stages import ACCESSES, STAGES

CORE_ACCESSES = [ACCESSES.show(1 << bit) for bit in range(15)]


@pytest.mark.parametrize("is_second", [False, True])
@pytest.mark.parametrize("access", CORE_ACCESSES)
def test_each_stage_that_is_offered_for_an_access(access, is_second):
    given = calls.masks("TOP_OF_PIPE", 0, "BOTTOM_OF_PIPE", access)
    stages = {member: given[member] for member in ("srcStageMask", "dstStageMask")}
    first = {"vkCmdPipelineBarrier": stages | {"pMemoryBarriers": [{"dstAccessMask": access}]}}
    with program_of(scene(calls.barrier(*given.values()) if is_second else first)) as program:
        (finding,) = program.findings()
        offered = re.findall(r"\b[A-Z][A-Z_]{3,}\b", finding.help)
        assert offered
        for stage in offered:
            mended = program.copy()
            at = [*path_of(finding.member)[:-1], "dstStageMask"] if is_second else ["dstStageMask"]
            mended.add_bits(program.numbered(finding.call), at, STAGES[stage])
            assert mended.findings() == [], finding.help


def test_the_source_stages_of_a_wait_for_events():
    wait = {"vkCmdWaitEvents": {"pEvents": ["event"], "srcStageMask": "TRANSFER", "dstStageMask": "TRANSFER"}}
    with program_of(scene({"vkCmdSetEvent": {"event": "event", "stageMask": "VERTEX_SHADER"}}, wait)) as program:
        (finding,) = program.findings()
        program.set(program.numbered(finding.call), ["srcStageMask"], STAGES[finding.help[:-1].split()[-1]])
        assert program.findings() == []


@pytest.mark.parametrize(
    ("image", "mip", "size", "start"),
    [
        ({"extent": [16, 2], "mipLevels": 4}, 2, (4, 0), "Mip 2 is 1 high, so set imageExtent.height to 1."),
        (
            {"extent": [16, 1], "imageType": "1D"},
            0,
            (4, 0),
            "A 1D image lacks this axis, so set imageExtent.height to 1.",
        ),
        ({}, 0, (4, 4, 0), "A 2D image lacks this axis, so set imageExtent.depth to 1."),
        ({}, 0, (4, 0), "Make the region at least 1 high"),
    ],
)
def test_an_extent_of_zero(image, mip, size, start):
    with program_of(scene(calls.upload("flat", size=size, mip=mip), images={"flat": image})) as program:
        findings = program.findings()
        assert findings and all(each.help.startswith(start) for each in findings), findings
        program.set(program.numbered(0), path_of(findings[0].member), 1)
        assert program.findings() == []


def test_an_index_comes_with_its_array():
    assert last_member(("pCreateInfo", "pViewFormats", 1)) == "pViewFormats[1]"
    assert last_member(("pRegions", 0, "size"), 2) == "pRegions[0].size"


def test_a_present_in_the_wrong_layout():
    creation, _ = swapchain("window", "back")
    acquire = {"vkAcquireNextImageKHR": {"swapchain": "window", "fence": "ready", "pImageIndex": 0}}
    wait = {"vkWaitForFences": {"pFences": ["ready"]}}
    (finding,) = check_document(
        scene(creation, acquire, wait, present("window"), device={"extensions": ["VK_KHR_swapchain"]})
    ).findings
    assert finding.message == "a present needs PRESENT_SRC_KHR, but image 0 of the swapchain is in UNDEFINED"


@pytest.mark.parametrize(
    ("commands", "path", "text", "underlined"),
    [
        (
            calls.copy(size=256),
            ("pRegions", 0),
            "vkCmdCopyBuffer {srcBuffer: h, dstBuffer: h, regionCount: 1, "
            "pRegions[0]: {srcOffset: 0, dstOffset: 0, size: 256}}",
            "pRegions[0]: {srcOffset: 0, dstOffset: 0, size: 256}",
        ),
        (END, (), "vkCmdEndRenderPass {commandBuffer: h}", "vkCmdEndRenderPass"),
    ],
)
def test_an_excerpt_with_little_in_it_shows_the_whole_call(commands, path, text, underlined):
    with program_of(scene(commands)) as program:
        given = program.numbered(0)
        shown = excerpt(given.args, given.name, path, lambda *_: "h")
    assert (shown.text, shown.text[shown.start : shown.end]) == (text, underlined)


def _barrier(src="TRANSFER", dst="TRANSFER"):
    return {"vkCmdPipelineBarrier": {"srcStageMask": src, "dstStageMask": dst}}


def _reset_after_wait(stage):
    wait = {"vkCmdWaitEvents": {"pEvents": ["event"], "srcStageMask": "TRANSFER", "dstStageMask": "COMPUTE_SHADER"}}
    return [
        {"vkCmdSetEvent": {"event": "event", "stageMask": "TRANSFER"}},
        wait,
        {"vkCmdResetEvent": {"event": "event", "stageMask": stage}},
    ]


def _old_to_new(new):
    return calls.barrier(image="texture", oldLayout="GENERAL", newLayout=new)


def _onto_itself(src, dst):
    members = {"srcImage": "texture", "dstImage": "texture", "srcImageLayout": src, "dstImageLayout": dst}
    return {"vkCmdCopyImage": members | {"pRegions": [{"dstOffset": [8, 8], "extent": [4, 4]}]}}


@pytest.mark.parametrize(
    ("wrong", "words", "followed"),
    [
        (_barrier(src=0), "TOP_OF_PIPE in a source mask", [_barrier(src="TOP_OF_PIPE")]),
        (_barrier(dst=0), "BOTTOM_OF_PIPE in a destination mask", [_barrier(dst="BOTTOM_OF_PIPE")]),
        (_barrier(dst="TRANSFER|GEOMETRY_SHADER"), "Take the stage out of the mask", [_barrier()]),
        (
            _reset_after_wait("TRANSFER"),
            "at a destination stage of the wait, or at ALL_COMMANDS",
            [_reset_after_wait("COMPUTE_SHADER"), _reset_after_wait("ALL_COMMANDS")],
        ),
        (_old_to_new("UNDEFINED"), "Name the layout of its next use", [_old_to_new("TRANSFER_SRC_OPTIMAL")]),
        (
            _onto_itself("TRANSFER_SRC_OPTIMAL", "GENERAL"),
            "name that on both sides",
            [_onto_itself("GENERAL", "GENERAL")],
        ),
    ],
)
def test_the_general_help_of_the_catalogue(wrong, words, followed):
    def helps(commands):
        is_second = "Barrier2" in str(commands)
        return [each.help for each in check_document(scene(commands, is_second_generation=is_second)).findings]

    assert any(words in each for each in helps(wrong)), helps(wrong)
    assert [helps(each) for each in followed] == [[]] * len(followed)
