"""Layouts in recordings: handles that are used again, snapshots, and calls that are missing."""

import pytest

from tests.support.recorded_scenes import (
    IDLE,
    IMAGE,
    OK,
    A,
    B,
    acquire,
    barrier,
    destroy_swapchain,
    end_of_frame,
    images_of,
    like,
    present,
    recorded,
    run,
    snapshot,
    submit,
    swapchain,
    unreadable,
    upload,
    verdict,
)
from tests.support.recording import DEVICE, call, meta
from tests.support.scenes import DST, FOUND, HOLDS, SRC, STALE, UNDECIDED, WRONG

OLD, NEW, BACK, VIEW, PASS, FRAME = range(30, 36)
PRESENT = "PRESENT_SRC_KHR"
DEAD, NOT_PRESENTABLE, TOO_WIDE = "dstImage-parameter", "01430", "07971"
DESTROY = call("vkDestroyImage", device=DEVICE, image=IMAGE, pAllocator=None)
NEXT, END = call("vkCmdNextSubpass", contents=0), call("vkCmdEndRenderPass")
AREA = {"offset": {"x": 0, "y": 0}, "extent": {"width": 16, "height": 16}}
BEGIN = call(
    "vkCmdBeginRenderPass",
    contents=0,
    pRenderPassBegin={"sType": 43, "pNext": None, "renderPass": PASS, "framebuffer": FRAME, "renderArea": AREA},
)


def render_pass(image):
    """It leaves the image in TRANSFER_DST_OPTIMAL."""
    part = {"aspectMask": 1, "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": 1}
    view = {
        "sType": 15,
        "pNext": None,
        "flags": 0,
        "image": image,
        "viewType": 1,
        "format": 37,
        "components": dict.fromkeys("rgba", 0),
        "subresourceRange": part,
    }
    operations = dict.fromkeys(("loadOp", "storeOp", "stencilLoadOp", "stencilStoreOp"), 0)
    attachment = {"flags": 0, "format": 37, "samples": 1, **operations, "initialLayout": 0, "finalLayout": 7}
    info = {"sType": 38, "pNext": None, "pAttachments": [attachment], "pSubpasses": None, "pDependencies": None}
    frame = {"sType": 37, "pNext": None, "flags": 0, "renderPass": PASS, "pAttachments": [VIEW], "layers": 1}
    yield call("vkCreateImageView", OK, device=DEVICE, pCreateInfo=view, pView=VIEW)
    yield call("vkCreateRenderPass", OK, device=DEVICE, pCreateInfo=info, pRenderPass=PASS)
    yield call("vkCreateFramebuffer", OK, device=DEVICE, pCreateInfo=frame, pFramebuffer=FRAME)


@pytest.mark.parametrize("destroyed", [(), (OLD,), (NEW,)])
def test_a_handle_lives_while_any_swapchain_holds_it(destroyed):
    calls = *swapchain(OLD, BACK), *swapchain(NEW, BACK), *map(destroy_swapchain, destroyed)
    assert verdict(DEAD, *calls, *run(A, upload(DST, BACK))) == HOLDS
    assert verdict(WRONG, *calls, *run(A, upload(DST, BACK))) == UNDECIDED
    calls += run(A, barrier("UNDEFINED", DST, BACK))
    assert verdict(WRONG, *calls, *run(B, upload(DST, BACK))) == HOLDS
    assert verdict(WRONG, *calls, *run(B, upload("GENERAL", BACK))) == FOUND


@pytest.mark.parametrize("order", [(OLD, NEW), (NEW, OLD)])
def test_a_handle_dies_with_the_last_swapchain(order):
    calls = *swapchain(OLD, BACK), *swapchain(NEW, BACK), *map(destroy_swapchain, order)
    assert verdict(DEAD, *calls, *run(A, upload(DST, BACK))) == FOUND


def test_a_retired_swapchain_still_presents_the_image_that_it_shares():
    calls = *swapchain(OLD, BACK), acquire(OLD), *run(A, barrier("UNDEFINED", DST, BACK)), *swapchain(NEW, BACK)
    assert verdict(NOT_PRESENTABLE, *calls, *run(B, barrier(DST, PRESENT, BACK)), present(OLD)) == UNDECIDED
    assert verdict(NOT_PRESENTABLE, *calls, present(OLD)) == FOUND


def test_an_older_view_changes_the_image_that_two_swapchains_share():
    calls = *swapchain(OLD, BACK), *render_pass(BACK), *swapchain(NEW, BACK)
    assert verdict(WRONG, *calls, *run(A, barrier("UNDEFINED", SRC, BACK), BEGIN, END, upload(DST, BACK))) == UNDECIDED


@pytest.mark.parametrize(("width", "expected"), [(32, HOLDS), (33, FOUND)])
def test_a_reused_handle_has_the_size_of_its_new_swapchain(width, expected):
    calls = *swapchain(OLD, BACK), *swapchain(NEW, BACK, width=32), destroy_swapchain(OLD)
    assert verdict(TOO_WIDE, *calls, *run(A, upload(DST, BACK, width))) == expected


def test_a_handle_that_is_used_again_starts_afresh():
    calls = *swapchain(OLD, BACK), *run(A, barrier("UNDEFINED", DST, BACK)), IDLE, destroy_swapchain(OLD)
    assert verdict(WRONG, *calls, *swapchain(NEW, BACK), *run(B, upload(DST, BACK))) == FOUND
    calls = *run(A, barrier("UNDEFINED", DST)), IDLE, DESTROY, like("vkCreateImage"), like("vkBindImageMemory")
    assert verdict(WRONG, *calls, *run(B, upload(DST)), is_api_dump=True) == FOUND
    assert verdict(DEAD, *calls, *run(B, upload(DST)), is_api_dump=True) == HOLDS


def test_an_unknown_swapchain_may_give_out_a_dead_handle():
    calls = *swapchain(OLD, BACK), destroy_swapchain(OLD), images_of(NEW, BACK), *run(A, upload(DST, BACK))
    assert verdict(DEAD, *calls) != FOUND
    assert verdict(WRONG, *calls) == UNDECIDED


@pytest.mark.parametrize("is_api_dump", [False, True])
def test_only_the_drivers_own_handles_come_back_in_a_creation_that_was_lost(is_api_dump):
    calls = DESTROY, unreadable(like("vkCreateImage")), *run(A, upload(DST))
    assert (verdict(DEAD, *calls, is_api_dump=is_api_dump, errors=1) == FOUND) is not is_api_dump


def test_a_swapchain_whose_handles_were_lost_has_unknown_layouts():
    calls = (
        *swapchain(OLD),
        unreadable(images_of(OLD, BACK)),
        acquire(OLD),
        *run(A, barrier("UNDEFINED", PRESENT, BACK)),
    )
    assert verdict(NOT_PRESENTABLE, *calls, present(OLD), errors=1) == UNDECIDED
    assert verdict(NOT_PRESENTABLE, *swapchain(OLD), acquire(OLD), present(OLD)) == FOUND


def test_an_image_on_an_unknown_swapchain_is_undecided():
    link = {"sType": "VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_SWAPCHAIN_INFO_KHR", "swapchain": OLD, "imageIndex": 0}
    info = {"sType": "VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_INFO", "pNext": link | {"pNext": None}}
    infos = [info | {"image": BACK, "memory": 0, "memoryOffset": 0}]
    bind = call("vkBindImageMemory2", OK, device=DEVICE, bindInfoCount=1, pBindInfos=infos)
    assert verdict(WRONG, like("vkCreateImage", pImage=BACK), bind, *run(A, upload(DST, BACK))) == UNDECIDED


@pytest.mark.parametrize(("begin", "errors"), [(BEGIN, 0), (unreadable(BEGIN), 1)], ids=["unknown", "unreadable"])
def test_an_unknown_render_pass_may_change_a_layout_at_each_step(begin, errors):
    opened = barrier("UNDEFINED", SRC), begin, barrier("GENERAL", "GENERAL")
    assert verdict(STALE, *run(A, *opened, NEXT, barrier(DST, DST)), errors=errors) == UNDECIDED
    assert verdict(WRONG, *run(A, *opened, END, upload(DST)), errors=errors) == UNDECIDED
    assert verdict(WRONG, *run(A, *opened, END, barrier("UNDEFINED", SRC), upload(DST)), errors=errors) == FOUND


TEMPORARY = (1 << 64) - 3
CREATED = like("vkCreateImage", pImage=BACK), like("vkBindImageMemory", image=BACK)


@pytest.mark.parametrize(
    "calls",
    [
        snapshot(*CREATED),
        snapshot(*CREATED, meta("InitImageCommand", device_id=DEVICE, image_id=BACK, layout=f"VK_IMAGE_LAYOUT_{SRC}")),
        snapshot(*swapchain(OLD, BACK)),
        (*snapshot(*swapchain(OLD)), images_of(OLD, BACK)),
        snapshot(*swapchain(OLD, BACK), *run(TEMPORARY, barrier("UNDEFINED", SRC, BACK))),
    ],
    ids=["created", "initialised", "swapchain", "named later", "the recorder's barrier"],
)
def test_a_snapshot_convicts_no_one(calls):
    assert verdict(WRONG, *calls, *run(A, upload(DST, BACK))) == UNDECIDED
    assert verdict(WRONG, *calls, *run(A, upload(DST, BACK), upload("GENERAL", BACK))) == FOUND
    assert verdict(WRONG, *calls, *run(A, barrier("UNDEFINED", SRC, BACK), upload(DST, BACK))) == FOUND


@pytest.mark.parametrize(("layout", "expected"), [(DST, HOLDS), ("GENERAL", UNDECIDED)])
def test_a_snapshot_bears_out_the_layout_that_it_gives(layout, expected):
    state = {"image_id": BACK, "image_index": 0, "image_layout": f"VK_IMAGE_LAYOUT_{DST}", "acquired": True}
    state |= {"acquire_semaphore_id": 0, "acquire_fence_id": 0}
    calls = snapshot(
        *swapchain(OLD, BACK), meta("SetSwapchainImageStateCommand", swapchain_id=OLD, image_state=[state])
    )
    assert verdict(WRONG, *calls, *run(A, upload(layout, BACK))) == expected


def test_a_command_buffer_from_a_snapshot_is_the_applications():
    calls = *snapshot(*CREATED, *recorded(A, barrier("UNDEFINED", SRC, BACK))), submit(A)
    assert verdict(WRONG, *calls, *run(B, upload(DST, BACK))) == FOUND


@pytest.mark.parametrize(("frame", "expected"), [(2, FOUND), (5, UNDECIDED)])
def test_missing_frames_may_have_recorded_a_command_buffer_anew(frame, expected):
    calls = *run(A, barrier("UNDEFINED", SRC)), IDLE, end_of_frame(1), end_of_frame(frame), submit(A)
    assert verdict(WRONG, *calls, *run(B, upload(DST))) == expected


@pytest.mark.parametrize(("group_size", "expected"), [(1, FOUND), (2, UNDECIDED)])
def test_each_device_of_a_group_may_have_a_layout_of_its_own(group_size, expected):
    calls = run(A, barrier("UNDEFINED", DST), barrier(DST, SRC), barrier(DST, SRC))
    assert verdict(STALE, *calls, group_size=group_size) == expected


@pytest.mark.parametrize(
    ("members", "expected"),
    [
        ({}, FOUND),
        ({"flags": 0x400}, UNDECIDED),
        ({"pNext": {"sType": "VK_STRUCTURE_TYPE_IMAGE_SWAPCHAIN_CREATE_INFO_KHR", "swapchain": OLD}}, UNDECIDED),
    ],
    ids=["plain", "alias", "swapchain"],
)
def test_a_bind_that_was_lost_may_have_made_an_alias(members, expected):
    created = like("vkCreateImage", pImage=BACK)
    created["vkFunc"]["args"]["pCreateInfo"] |= members
    calls = created, unreadable(like("vkBindImageMemory")), *run(A, upload(DST, BACK))
    assert verdict(WRONG, *calls, errors=1) == expected


def test_a_command_buffer_that_the_capture_lacks_may_resume_a_render_pass():
    info = {"sType": 1000044000, "pNext": None, "flags": 2, "renderArea": AREA, "layerCount": 1, "viewMask": 0}
    info |= dict.fromkeys(("pColorAttachments", "pDepthAttachment", "pStencilAttachment"))
    suspend = call("vkCmdBeginRendering", pRenderingInfo=info), call("vkCmdEndRendering")
    unseen = call("vkCmdExecuteCommands", commandBufferCount=1, pCommandBuffers=[99])
    assert verdict("suspended", *run(A, *suspend, unseen, upload(DST))) == HOLDS
    both = *recorded(A, *suspend), *recorded(B, upload(DST))
    assert verdict("suspended", *both, submit(A, 99, B)) == HOLDS
    assert verdict("suspended", *both, submit(A, B)) == FOUND


def test_a_present_to_an_unknown_swapchain_is_undecided():
    assert verdict(NOT_PRESENTABLE, present(OLD)) == UNDECIDED
