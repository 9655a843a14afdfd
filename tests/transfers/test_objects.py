"""What the rules know of devices, buffers and images, and what they do without it."""

import json

import pytest

from tests.support.captures import capture, check_document, copy, found, undecided, upload


def findings(*commands, **sections):
    return found(check_document(capture(*commands, **sections)))


def test_a_fact_that_is_left_out_is_undecided_and_never_violated():
    result = check_document(
        {
            "vkcheck": 1,
            "buffers": {"staging": {}},
            "images": {"texture": {"format": "R8_UNORM", "extent": [4, 4]}},
            "commands": [upload()],
        }
    )
    assert found(result) == []
    assert {"00171", "00174", "00177", "00180", "01997", "07738"} <= undecided(result).keys()


def test_a_refuted_premise_keeps_dependent_rules_quiet_and_independent_ones_are_all_reported():
    assert findings(upload(extent=(17, 17), mipLevel=1)) == [("07967", 0)]
    assert findings(upload(extent=(17, 17))) == [("07971", 0), ("07972", 0)]


@pytest.mark.parametrize(
    ("usage", "usage2", "expected"), [(0, "TRANSFER_SRC", []), ("TRANSFER_SRC", "TRANSFER_DST", [("00118", 0)])]
)
def test_usage_flags_2_replace_the_usage(usage, usage2, expected):
    link = {"sType": "BUFFER_USAGE_FLAGS_2_CREATE_INFO", "usage": usage2}
    assert findings(copy((0, 0, 4)), buffers={"staging": {"usage": usage, "pNext": link}}) == expected


def test_the_stencil_aspect_may_have_its_own_usage():
    def clear(aspect):
        ranges = [{"aspectMask": aspect}]
        return {
            "vkCmdClearDepthStencilImage": {
                "image": "texture",
                "imageLayout": "GENERAL",
                "pDepthStencil": {},
                "pRanges": ranges,
            }
        }

    image = {
        "format": "D24_UNORM_S8_UINT",
        "pNext": {"sType": "IMAGE_STENCIL_USAGE_CREATE_INFO", "stencilUsage": "SAMPLED"},
    }
    assert findings(clear("DEPTH"), clear("STENCIL"), images={"texture": image}) == [("02658", 1)]


def test_each_plane_of_a_disjoint_image_is_bound_by_itself():
    plane = {"sType": "BIND_IMAGE_PLANE_MEMORY_INFO", "planeAspect": "PLANE_0"}
    bind = {"vkBindImageMemory2": {"pBindInfos": [{"image": "texture", "memory": "heap", "pNext": plane}]}}
    image = {"format": "G8_B8R8_2PLANE_420_UNORM", "flags": "DISJOINT", "memory": None}
    commands = bind, upload(aspectMask="PLANE_0"), upload(aspectMask="PLANE_1")
    assert findings(*commands, images={"texture": image}, memory={"heap": {}}) == [("07966", 2)]


def test_a_swapchain_image_is_bound_and_described_by_its_swapchain():
    info = {"imageFormat": "B8G8R8A8_UNORM", "imageExtent": [8, 4], "imageUsage": "COLOR_ATTACHMENT"}
    commands = (
        {"vkCreateSwapchainKHR": {"pCreateInfo": info, "pSwapchain": "chain"}},
        {"vkGetSwapchainImagesKHR": {"swapchain": "chain", "pSwapchainImages": ["back"]}},
        upload(image="back", extent=(8, 4)),
    )
    assert findings(*commands) == [("00177", 2), ("00180", 2)]


def test_a_destroyed_object_is_one_finding_that_shows_where_it_ended():
    (finding,) = check_document(capture({"vkDestroyBuffer": {"buffer": "staging"}}, copy((0, 0, 4)))).findings
    assert finding.vuid == "VUID-vkCmdCopyBuffer-srcBuffer-parameter"
    assert 0 in [place.call for place in finding.related]


def test_overlap_is_seen_between_buffers_of_one_allocation():
    buffers = {"staging": {"memory": "heap"}, "target": {"memory": "heap", "memoryOffset": 1024}}
    sections = {"buffers": buffers, "memory": {"heap": {"allocationSize": 8192}}}
    assert findings(copy((0, 0, 1024)), copy((0, 0, 1025)), **sections) == [("00117", 1)]


def created_device(**info):
    """Uses REMAINING_ARRAY_LAYERS, which needs maintenance5, on a device that is made by a call."""
    image = {"format": "R8_UNORM", "extent": [4, 4], "usage": "TRANSFER_DST"}
    return findings(
        {"vkCreateDevice": {"pCreateInfo": info, "pDevice": "default"}},
        {"vkCreateImage": {"pCreateInfo": image, "pImage": "new"}},
        {"vkCreateCommandPool": {"pCreateInfo": {}, "pCommandPool": "pool"}},
        {"vkAllocateCommandBuffers": {"pAllocateInfo": {"commandPool": "pool"}, "pCommandBuffers": ["own"]}},
        upload(on="own", image="new", layerCount="REMAINING_ARRAY_LAYERS"),
    )


@pytest.mark.parametrize("name", ["MAINTENANCE_5_FEATURES", "MAINTENANCE_5_FEATURES_KHR", "VULKAN_1_4_FEATURES"])
@pytest.mark.parametrize("is_on", [True, False])
def test_a_feature_counts_in_every_structure_that_has_it(name, is_on):
    chain = [{"sType": "PHYSICAL_DEVICE_FEATURES_2"}, {"sType": f"PHYSICAL_DEVICE_{name}", "maintenance5": is_on}]
    assert (("09243", 4) in created_device(pNext=chain)) != is_on


@pytest.fixture
def profile(tmp_path):
    """As `vulkaninfo --json` writes it: R8G8B8A8_UNORM is no transfer target, and copies come in tiles of 8."""
    family = {
        "queueFlags": ["VK_QUEUE_TRANSFER_BIT"],
        "minImageTransferGranularity": {"width": 8, "height": 8, "depth": 1},
    }
    features = {
        "linearTilingFeatures": [],
        "optimalTilingFeatures": ["VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT"],
        "bufferFeatures": [],
    }
    device = {
        "properties": {"VkPhysicalDeviceProperties": {"apiVersion": 4206592, "deviceName": "test"}},
        "formats": {"VK_FORMAT_R8G8B8A8_UNORM": {"VkFormatProperties": features}},
        "queueFamiliesProperties": [{"VkQueueFamilyProperties": family}],
    }
    path = tmp_path / "device.json"
    path.write_text(json.dumps({"capabilities": {"device": device}, "profiles": {}}))
    return path


def test_a_profile_supplies_what_the_capture_lacks(profile):
    document = capture(upload(), device={"queueFamilies": []})
    assert {"01997", "07738"} <= undecided(check_document(document)).keys()
    assert found(check_document(document, device_profile=profile)) == [("01997", 0), ("07738", 0)]


def test_the_captures_own_facts_win_over_the_profile(profile):
    document = capture(upload(), device={"formats": {"R8G8B8A8_UNORM": {"optimalTilingFeatures": "TRANSFER_DST"}}})
    assert found(check_document(document, device_profile=profile)) == []


@pytest.mark.parametrize(
    ("text", "cause"), [("{\n,", "invalid JSON"), ("[]", '"capabilities"'), (None, "cannot be read")]
)
def test_a_bad_profile_is_an_error(tmp_path, text, cause):
    if text:
        (tmp_path / "device.json").write_text(text)
    (error,) = check_document(capture(), device_profile=tmp_path / "device.json").errors
    assert error.file.endswith("device.json") and cause in error.message
