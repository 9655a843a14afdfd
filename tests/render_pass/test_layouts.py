"""A stale layout at the start of a render pass, of dynamic rendering, and at a present."""

import pytest

from tests.support.captures import barrier, capture, check_bytes, check_document, submit, undecided
from tests.support.recording import arguments, call, lines, numbered, position, recorded_blocks
from vkcheck import catalogue

CHECKS = ("layout_is_current", "presented_image_is_ready")
RULES = [rule for rule in catalogue.rules_of_group("barrier") if rule.check in CHECKS]
COLOR = {"usage": ["COLOR_ATTACHMENT"]}
DEPTH_STENCIL = {"format": "D32_SFLOAT_S8_UINT", "usage": ["DEPTH_STENCIL_ATTACHMENT"]}


def view(image, aspect="COLOR"):
    info = {"image": image, "subresourceRange": {"aspectMask": aspect}}
    return {"vkCreateImageView": {"pCreateInfo": info, "pView": image}}


def render_pass(rule, layout):
    attachment = {"initialLayout": layout, "finalLayout": "GENERAL"}
    framebuffer = {"renderPass": "pass", "pAttachments": ["texture"], "layers": 1}
    return capture(
        view("texture"),
        {"vkCreateRenderPass": {"pCreateInfo": {"pAttachments": [attachment]}, "pRenderPass": "pass"}},
        {"vkCreateFramebuffer": {"pCreateInfo": framebuffer, "pFramebuffer": "frame"}},
        {rule.page: {"pRenderPassBegin": {"renderPass": "pass", "framebuffer": "frame"}}},
        images={"texture": COLOR},
    )


def dynamic_rendering(rule, layout):
    resolve, _, aspect = rule.parameters["side"].rpartition("_")
    attachment = {"imageView": "texture", "imageLayout": "GENERAL" if resolve else layout}
    if resolve:
        attachment |= {"resolveMode": "SAMPLE_ZERO", "resolveImageView": "resolved", "resolveImageLayout": layout}
    info = {"pColorAttachments": [attachment]} if aspect == "color" else {f"p{aspect.title()}Attachment": attachment}
    image = COLOR if aspect == "color" else DEPTH_STENCIL
    return capture(
        view("texture", aspect),
        view("resolved", aspect),
        {"vkCmdBeginRendering": {"pRenderingInfo": {"layerCount": 1, **info}}},
        images={"texture": image, "resolved": image},
    )


def present(rule, layout):
    swapchain = {"imageFormat": "B8G8R8A8_UNORM", "imageExtent": [8, 8], "imageUsage": ["COLOR_ATTACHMENT"]}
    return capture(
        {"vkCreateSwapchainKHR": {"pCreateInfo": swapchain, "pSwapchain": "window"}},
        {"vkGetSwapchainImagesKHR": {"swapchain": "window", "pSwapchainImages": ["back"]}},
        {"vkAcquireNextImageKHR": {"swapchain": "window", "fence": "acquired", "pImageIndex": 0}},
        barrier("UNDEFINED", "PRESENT_SRC" if layout == "GENERAL" else layout, image="back"),
        submit("default"),
        {"vkQueuePresentKHR": {"pPresentInfo": {"pSwapchains": ["window"], "pImageIndices": [0]}}},
    )


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.vuid)
def test_boundary(rule):
    scene = {"initial": render_pass, "present": present}.get(rule.parameters["side"], dynamic_rendering)
    for layout, is_stale in (("GENERAL", False), ("ATTACHMENT_OPTIMAL", True)):
        document = scene(rule, layout) | {"vkcheck": 2}
        result = check_document(document)
        assert (result.errors, rule.vuid[-5:] in undecided(result)) == ([], False)
        stale = [(f.vuid, f.call) for f in result.findings if f.vuid in {each.vuid for each in RULES}]
        assert stale == [(rule.vuid, len(document["commands"]) - 1)] * is_stale


AREA = {"offset": {"x": 0, "y": 0}, "extent": {"width": 1, "height": 1}}


def test_the_layouts_of_a_render_pass_that_a_recording_never_describes_are_undecided():
    blocks = recorded_blocks()
    begin = {"renderPass": 900, "framebuffer": 901, "renderArea": AREA}
    at = position(blocks, "vkEndCommandBuffer")
    commands = arguments(blocks, "vkEndCommandBuffer")["commandBuffer"]
    blocks[at:at] = [call("vkCmdBeginRenderPass", commandBuffer=commands, pRenderPassBegin=begin)]
    result = check_bytes(lines(numbered(blocks)))
    assert result.errors == []
    assert "the view of an attachment" in undecided(result)["00900"]
