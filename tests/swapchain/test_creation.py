"""What the queries about a surface prove of a new swapchain, and what they do not."""

import pytest

from tests.lifetime.calls import call
from tests.support.captures import check_document
from tests.swapchain import calls
from tests.swapchain.calls import capabilities, capabilities2, create, document, hold, verdicts, verdicts_in

WIDE = {"imageExtent": [200, 64]}


def test_without_queries_the_rules_are_undecided():
    expected = ["01270?", "01272?", "01273?", "01279?", "01280?", "01427?", "02839?", "07781?"]
    assert verdicts_in(check_document(document(create()))) == expected


def test_the_latest_query_counts():
    assert verdicts(capabilities(maxImageExtent=[200, 200]), create(**WIDE)) == []


def test_an_extent_convicts_only_against_a_query_since_the_last_frame():
    shown, again = [create(), hold()], create("next", oldSwapchain="window", **WIDE)
    assert verdicts(shown, again) == ["07781?"]
    assert verdicts(shown, capabilities(), again) == ["07781"]


def test_limits_that_do_not_follow_the_window_always_convict():
    free = capabilities(currentExtent=[0xFFFFFFFF] * 2)
    assert verdicts(free, create(), hold(), create("next", oldSwapchain="window", **WIDE)) == ["07781"]


def test_the_help_for_an_extent_names_a_resize():
    (finding,) = check_document(document(calls.queries(), create(**WIDE))).findings
    assert finding.message == "imageExtent is 200x64, but the surface allowed 32x32 to 128x128"
    assert "resized" in finding.help


def test_a_present_mode_may_have_its_own_image_count():
    assert verdicts(capabilities2("MAILBOX", minImageCount=1), create(minImageCount=1, presentMode="MAILBOX")) == []
    assert verdicts(capabilities2("MAILBOX", minImageCount=1), create(minImageCount=1)) == ["02839"]


def test_a_maximum_of_zero_is_no_limit():
    assert verdicts(capabilities(maxImageCount=0), create(minImageCount=99)) == []


def test_an_incomplete_list_only_acquits():
    assert verdicts(calls.formats("INCOMPLETE"), create()) == []
    assert verdicts(calls.formats("INCOMPLETE"), create(imageFormat="R8G8B8A8_UNORM")) == ["01273?"]


def test_the_answers_end_with_their_surface():
    assert "01273?" in verdicts(call("vkDestroySurfaceKHR", surface="screen"), create())


def test_an_image_that_the_device_refused():
    question = {"format": calls.FORMAT, "type": "2D", "usage": calls.CREATE_INFO["imageUsage"]}
    query = call("vkGetPhysicalDeviceImageFormatProperties", "ERROR_FORMAT_NOT_SUPPORTED", **question)
    assert verdicts(query, create()) == ["01778"]


@pytest.mark.parametrize(
    ("result", "expected"), [("ERROR_OUT_OF_HOST_MEMORY", ["01933"]), ("ERROR_VALIDATION_FAILED", [])]
)
def test_a_creation_that_fails_retires_the_old_swapchain(result, expected):
    failed = create("lost", result, oldSwapchain="window")
    assert verdicts(create(), failed, create("next", oldSwapchain="window")) == expected


def test_two_surfaces_may_share_a_window():
    assert verdicts(calls.queries("wall"), create(), create("next", surface="wall", oldSwapchain="window")) == [
        "01933?"
    ]


@pytest.mark.parametrize(
    "info",
    [
        {},
        {"imageFormat": calls.FORMAT, "imageExtent": [8, 8], "imageUsage": "TRANSFER_DST"},
        {"surface": "screen", "imageSharingMode": "CONCURRENT", "flags": "MUTABLE_FORMAT"},
        {"presentMode": "SHARED_DEMAND_REFRESH"},
    ],
)
def test_members_that_a_written_capture_leaves_out_are_not_judged(info):
    creation = call("vkCreateSwapchainKHR", pCreateInfo=info, pSwapchain="window")
    bare = call("vkAcquireNextImageKHR", swapchain="window", pImageIndex=0)
    assert verdicts(creation, bare, calls.present()) == []
