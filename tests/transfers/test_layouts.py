"""Image layouts, as barriers and render passes change them and as command buffers execute."""

import pytest

from tests.support.captures import (
    barrier,
    begin,
    capture,
    check_document,
    found,
    image_barrier,
    submit,
    undecided,
    upload,
)

DST, SRC = "TRANSFER_DST_OPTIMAL", "TRANSFER_SRC_OPTIMAL"
WRONG, STALE = "00180", "01197"
TWO = {"a": {}, "b": {}}
DEPTH_STENCIL = {"texture": {"format": "D32_SFLOAT_S8_UINT"}}


def findings(*commands, **sections):
    return found(check_document(capture(*commands, **sections)))


@pytest.mark.parametrize(
    ("mip", "layer", "is_covered"), [(1, 2, True), (1, 3, True), (0, 2, False), (2, 2, False), (1, 1, False)]
)
def test_a_barrier_changes_only_its_range(mip, layer, is_covered):
    commands = (
        barrier("GENERAL", DST, baseMipLevel=1, levelCount=1, baseArrayLayer=2),
        upload(DST, mipLevel=mip, baseArrayLayer=layer),
    )
    assert findings(*commands, images={"texture": {"mipLevels": 3, "arrayLayers": 4}}) == [(WRONG, 1)] * (
        not is_covered
    )


def test_aspects_have_their_own_layouts():
    commands = (
        barrier("GENERAL", DST, aspectMask="STENCIL"),
        upload(DST, aspectMask="STENCIL"),
        upload(DST, aspectMask="DEPTH"),
    )
    assert findings(*commands, images=DEPTH_STENCIL) == [(WRONG, 2)]


def test_a_color_barrier_covers_every_plane():
    commands = barrier("GENERAL", DST), upload(DST, aspectMask="PLANE_1"), upload(aspectMask="PLANE_0")
    assert findings(*commands, images={"texture": {"format": "G8_B8R8_2PLANE_420_UNORM"}}) == [(WRONG, 2)]


def test_a_finding_names_the_command_that_set_the_layout():
    (finding,) = check_document(capture(upload(), barrier("GENERAL", SRC), upload(DST))).findings
    assert finding.message == f'dstImageLayout is {DST}, but "texture" is in {SRC}'
    assert (finding.call, finding.related[0].call) == (2, 1)


@pytest.mark.parametrize(
    "change",
    [
        {"vkCmdPipelineBarrier2KHR": {"pDependencyInfo": {"pImageMemoryBarriers": [image_barrier("GENERAL", DST)]}}},
        {"vkCmdWaitEvents": {"pImageMemoryBarriers": [image_barrier("GENERAL", DST)]}},
        {"vkCmdWaitEvents2": {"pDependencyInfos": [{"pImageMemoryBarriers": [image_barrier("GENERAL", DST)]}]}},
        {"vkTransitionImageLayoutEXT": {"pTransitions": [image_barrier("GENERAL", DST)]}},
    ],
    ids=lambda change: next(iter(change)),
)
def test_every_kind_of_transition_is_followed(change):
    assert findings(change, upload(DST), upload("GENERAL")) == [(WRONG, 2)]


def test_an_event_changes_the_layout_once():
    info = {"pImageMemoryBarriers": [image_barrier("GENERAL", DST)]}
    commands = {"vkCmdSetEvent2": {"pDependencyInfo": info}}, {"vkCmdWaitEvents2": {"pDependencyInfos": [info]}}
    assert findings(*commands, upload(DST)) == []


def test_an_ownership_transfer_changes_the_layout_once():
    families = {"a": {"queueFamilyIndex": 0}, "b": {"queueFamilyIndex": 1}}
    halves = [barrier("GENERAL", DST, on=name, families=(0, 1)) for name in "ab"]
    assert findings(*halves, upload(DST, on="b"), submit("a"), submit("b"), commandBuffers=families) == []
    assert findings(barrier("GENERAL", DST), barrier("GENERAL", DST)) == [(STALE, 1)]


def test_the_order_of_submits_counts_and_not_that_of_recording():
    recorded = upload(DST, on="a"), barrier("GENERAL", DST, on="b")
    assert findings(*recorded, submit("b", "a"), commandBuffers=TWO) == []
    assert findings(*recorded, submit("a", "b"), commandBuffers=TWO) == [(WRONG, 0)]


def test_a_timeline_wait_may_be_submitted_before_its_signal():
    timeline = {"sType": "SEMAPHORE_TYPE_CREATE_INFO", "semaphoreType": "TIMELINE"}

    def submit2(name, **semaphores):
        batch = {"pCommandBufferInfos": [{"commandBuffer": name}], **semaphores}
        return {"vkQueueSubmit2": {"queue": f"queue {name}", "pSubmits": [batch]}}

    def commands(awaited):
        yield {"vkCreateSemaphore": {"pCreateInfo": {"pNext": timeline}, "pSemaphore": "ready"}}
        yield from (upload(DST, on="a"), barrier("GENERAL", DST, on="b"))
        yield submit2("a", pWaitSemaphoreInfos=[{"semaphore": "ready", "value": awaited}])
        yield submit2("b", pSignalSemaphoreInfos=[{"semaphore": "ready", "value": 1}])

    assert findings(*commands(1), commandBuffers=TWO) == []
    assert findings(*commands(0), commandBuffers=TWO) == [(WRONG, 1)]


def test_a_secondary_runs_where_it_is_executed():
    execute, sections = {"vkCmdExecuteCommands": {"pCommandBuffers": ["inner"]}}, {"inner": {"level": "SECONDARY"}}
    assert findings(upload(DST, on="inner"), barrier("GENERAL", DST), execute, commandBuffers=sections) == []
    assert findings(upload(DST, on="inner"), execute, barrier("GENERAL", DST), commandBuffers=sections) == [(WRONG, 0)]


def test_a_command_is_reported_once_however_often_it_runs():
    commands = upload(), barrier("GENERAL", DST)
    assert findings(*commands, submit("default")) == []
    assert findings(*commands, *[submit("default")] * 5) == [(WRONG, 0), (STALE, 1)]


def test_a_settled_command_buffer_is_judged_again_when_the_layout_changes():
    commands = upload(on="a"), barrier("GENERAL", DST, on="b"), *[submit("a")] * 4, submit("b")
    assert findings(*commands, commandBuffers=TWO) == []
    assert findings(*commands, submit("a"), commandBuffers=TWO) == [(WRONG, 0)]


def test_an_unsubmitted_command_buffer_is_judged_by_itself_alone():
    assert findings(begin(), barrier("UNDEFINED", SRC), upload(DST)) == [(WRONG, 2)]
    result = check_document(capture(begin(), upload(DST)))
    assert found(result) == []
    assert undecided(result)[WRONG] == "a submit of the command buffer"


def test_a_failed_call_is_checked_but_changes_nothing():
    def transition(old):
        return {"vkTransitionImageLayout": {"pTransitions": [image_barrier(old, DST)]}, "result": "ERROR_DEVICE_LOST"}

    assert findings(transition("GENERAL"), upload("GENERAL")) == []
    assert findings(transition(SRC), upload("GENERAL")) == [("09229", 0)]
    failed = submit("a") | {"result": "ERROR_OUT_OF_DEVICE_MEMORY"}
    assert findings(barrier("GENERAL", DST, on="a"), failed, upload("GENERAL"), commandBuffers=TWO) == []


def test_host_copies_share_layouts_with_the_device():
    region = {"pHostPointer": 4096, "imageExtent": [1, 1]}
    host = {
        "vkCopyMemoryToImage": {
            "pCopyMemoryToImageInfo": {"dstImage": "texture", "dstImageLayout": "GENERAL", "pRegions": [region]}
        }
    }
    device = {"features": ["hostImageCopy"]}
    assert findings(barrier("GENERAL", DST), host, submit("default"), host, device=device) == [("09059", 3)]


def test_an_unknown_layout_is_undecided_until_two_commands_disagree():
    document = capture(upload(DST), upload(DST), upload("GENERAL"))
    del document["images"]["texture"]["layout"]
    result = check_document(document)
    assert found(result) == [(WRONG, 2)]
    assert undecided(result)[WRONG] == "the image's `layout`"


@pytest.mark.parametrize("is_imageless", [False, True])
def test_a_render_pass_leaves_its_attachments_in_their_final_layouts(is_imageless):
    stencil = {"sType": "ATTACHMENT_DESCRIPTION_STENCIL_LAYOUT", "stencilFinalLayout": SRC}
    views = {"pAttachments": ["view"]}
    late = {"pNext": {"sType": "RENDER_PASS_ATTACHMENT_BEGIN_INFO", **views}} if is_imageless else {}
    commands = (
        {
            "vkCreateImageView": {
                "pCreateInfo": {"image": "texture", "subresourceRange": {"aspectMask": "DEPTH"}},
                "pView": "view",
            }
        },
        {
            "vkCreateRenderPass2": {
                "pCreateInfo": {"pAttachments": [{"finalLayout": DST, "pNext": stencil}]},
                "pRenderPass": "pass",
            }
        },
        {
            "vkCreateFramebuffer": {
                "pCreateInfo": {"layers": 1, **({} if is_imageless else views)},
                "pFramebuffer": "frame",
            }
        },
        {"vkCmdBeginRenderPass": {"pRenderPassBegin": {"renderPass": "pass", "framebuffer": "frame", **late}}},
        {"vkCmdEndRenderPass": {}},
        upload(DST, aspectMask="DEPTH"),
        upload(DST, aspectMask="STENCIL"),
    )
    assert findings(*commands, images=DEPTH_STENCIL) == [(WRONG, 6)]


def test_aliases_of_one_image_have_no_layout_of_their_own():
    alias = {"flags": "ALIAS", "memory": "heap"}
    commands = barrier("GENERAL", DST, image="twin"), upload(DST)
    result = check_document(capture(*commands, images={"texture": alias, "twin": alias}, memory={"heap": {}}))
    assert found(result) == []
    assert "alias" in undecided(result)[WRONG]
