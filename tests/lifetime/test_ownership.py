"""Which queue family owns a resource, and what matches an acquire with its release."""

import pytest

from tests.lifetime.calls import (
    FEATURES,
    barrier,
    call,
    clear,
    copy,
    fill,
    findings,
    handover,
    idle,
    on_transfer,
    record,
    submit,
    verdicts,
)
from vkcheck.execution.lifetime.ownership import OwnershipTracker

REGIONS = [{"imageExtent": [4, 4]}]
UPLOAD = call(
    "vkCmdCopyBufferToImage", srcBuffer="staging", dstImage="texture", dstImageLayout="GENERAL", pRegions=REGIONS
)
READBACK = call(
    "vkCmdCopyImageToBuffer", srcImage="texture", srcImageLayout="GENERAL", dstBuffer="target", pRegions=REGIONS
)
MANY = [fill("target", 4 * index, 4) for index in range(100, 120)]  # so that a repeat is skipped


def both(uploading, using):
    first = on_transfer(uploading), submit("upload", queue="transfer", signal=["binary"])
    return first, record(using), submit("work", wait=["binary"])


def change(old, new, **more):
    return {"image": "texture", "oldLayout": old, "newLayout": new} | more


@pytest.mark.parametrize(
    ("uploading", "using", "expected"),
    [
        (fill(), copy(), ["02808"]),
        (fill(), [copy(), copy()], ["02808"]),
        (fill(), copy(offset=64), []),
        (fill(), [fill(), copy()], []),
        (fill(), [fill(size=32), copy()], ["02808"]),
        ([fill(), handover(size=32)], [handover(size=32), copy()], ["02808"]),
        ([fill(), handover()], copy(), ["02808?"]),
        (call("vkCmdCopyQueryPoolResults", dstBuffer="staging", dstOffset=64, queryCount=1, stride=4), copy(), []),
        (UPLOAD, READBACK, ["02808"]),
        (UPLOAD, [barrier(**change("GENERAL", "TRANSFER_SRC_OPTIMAL")), READBACK], ["02808"]),
        (UPLOAD, [barrier(**change("UNDEFINED", "GENERAL")), READBACK], []),
        (UPLOAD, [clear(), READBACK], []),
        ([fill(), handover(1, "VK_QUEUE_FAMILY_EXTERNAL")], [handover("VK_QUEUE_FAMILY_EXTERNAL", 0), copy()], []),
    ],
)
def test_reads_on_a_second_family(uploading, using, expected):
    assert verdicts(both(uploading, using)) == expected


def test_a_finding_names_both_families_and_their_commands():
    (finding,) = findings(both(fill(), copy()))
    assert finding.message == 'vkCmdCopyBuffer on queue family 0 reads "staging", which queue family 1 owns'
    assert [finding.call - place.call for place in finding.related] == [2, 6]


def test_a_shader_or_the_host_may_have_written_it_since():
    work = both(fill(), [call("vkCmdDispatch"), copy()])
    assert verdicts(work) == ["02808"]
    assert verdicts(work, buffers={"staging": {"usage": ["TRANSFER_SRC", "STORAGE_BUFFER"]}}) == ["02808?"]
    mapped = {"memory": {"heap": {}}, "buffers": {"staging": {"memory": "heap"}}}
    assert verdicts(call("vkMapMemory", memory="heap", size=64), work, **mapped) == ["02808?"]


def test_concurrent_sharing_and_maintenance9_need_no_transfer():
    shared = {"staging": {"sharingMode": "CONCURRENT", "pQueueFamilyIndices": [0, 1]}}
    assert verdicts(both(fill(), [handover(), copy()]), buffers=shared) == []
    device = {"features": [*FEATURES, "maintenance9"]}
    assert verdicts(both(fill(), copy()), device=device) == []
    assert verdicts(both(UPLOAD, READBACK), device=device) == ["02808?"]
    attachment = {"texture": {"usage": ["COLOR_ATTACHMENT"]}}
    assert verdicts(both(UPLOAD, READBACK), device=device, images=attachment) == ["02808"]


@pytest.mark.parametrize(
    ("release", "acquire", "difference"),
    [
        (handover(size=64), handover(offset=16, size=64), "has 64 bytes at offset 0, and the acquire 64 at 16"),
        (handover(1, 2), handover(), "is from family 1 to 2"),
        (
            handover(**change("GENERAL", "GENERAL")),
            handover(**change("GENERAL", "TRANSFER_SRC_OPTIMAL")),
            "keeps the layout, and the acquire changes GENERAL to TRANSFER_SRC_OPTIMAL",
        ),
        (handover(), [handover(), handover()], "which has not released it"),
    ],
)
def test_the_halves_must_match(release, acquire, difference):
    (finding,) = findings(both(release, acquire))
    assert finding.message.endswith(difference)


def test_the_same_range_may_be_spelt_in_two_ways():
    assert verdicts(both(handover(size=4096), handover())) == []


def test_the_release_happens_before_the_acquire():
    release = on_transfer(handover()), record(handover()), submit("upload", queue="transfer")
    assert verdicts(release, submit("work")) == ["02207"]
    assert verdicts(release, idle("transfer"), submit("work")) == []
    early = submit("work", wait=[("timeline", 1)]), submit("upload", queue="transfer", signal=[("timeline", 1)])
    assert verdicts(release[:2], early) == []


def test_a_refused_submit_releases_nothing():
    refused = submit("upload", queue="transfer", result="ERROR_VALIDATION_FAILED")
    assert verdicts(on_transfer(handover()), record(handover()), refused, idle("transfer"), submit("work")) == ["02207"]


def test_repeats_are_skipped_and_still_hand_the_resource_over(monkeypatch):
    runs = []
    change = OwnershipTracker._change
    monkeypatch.setattr(OwnershipTracker, "_change", lambda self, effect: runs.append(1) or change(self, effect))
    padding = [fill("staging", 4 * index, 4) for index in range(20)]
    recorded = on_transfer(padding, handover()), record(handover(), copy(), MANY)
    upload, use = submit("upload", queue="transfer", signal=["binary"]), (submit("work", wait=["binary"]), idle())
    assert verdicts(recorded, [(upload, use)] * 30) == []
    assert len(runs) < 16
    assert verdicts(recorded, [(upload, use)] * 30, submit("work")) == ["02207"]
    assert verdicts(recorded, [(upload, use)] * 30, submit("upload", queue="transfer"), submit("work")) == ["02207"]


@pytest.mark.parametrize(("listed", "expected"), [([0, 1], []), ([1, 2], ["04626"])])
def test_a_swapchain_lists_its_families_too(listed, expected):
    info = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": [4, 4], "imageUsage": "TRANSFER_DST"}
    info |= {"imageSharingMode": "CONCURRENT", "pQueueFamilyIndices": listed}
    swapchain = call("vkCreateSwapchainKHR", pCreateInfo=info, pSwapchain="window")
    images = call("vkGetSwapchainImagesKHR", swapchain="window", pSwapchainImages=["shown"])
    assert verdicts(swapchain, images, record(clear("shown")), submit("work")) == expected


@pytest.mark.parametrize(("offset", "expected"), [(0, "02808?"), (4096, "02808")])
def test_the_reader_may_have_written_through_an_alias(offset, expected):
    buffers = {"staging": {"memory": "heap"}, "alias": {"memory": "heap", "memoryOffset": offset}}
    assert verdicts(both(fill(), [fill("alias"), copy()]), memory={"heap": {}}, buffers=buffers) == [expected]


def test_an_image_that_is_bound_to_a_swapchain_shares_its_owner():
    info = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": [16, 16], "imageUsage": "TRANSFER_DST"}
    link = {"sType": "BIND_IMAGE_MEMORY_SWAPCHAIN_INFO", "swapchain": "window"}
    first = [
        call("vkCreateSwapchainKHR", pCreateInfo=info, pSwapchain="window"),
        call("vkGetSwapchainImagesKHR", swapchain="window", pSwapchainImages=["shown"]),
        call("vkBindImageMemory2", pBindInfos=[{"image": "texture", "pNext": link}]),
    ]
    halves = both(handover(image="texture"), handover(image="shown"))
    assert verdicts(first, halves, images={"texture": {"memory": None}}) == []
