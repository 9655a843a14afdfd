"""The resource rules on what only recordings have."""

import pytest

from tests.resource.calls import verdicts
from tests.support.captures import check_bytes
from tests.support.recording import DEVICE, arguments, call, lines, numbered, position, recorded_blocks

HOLDS = (set(), set())


def judge(blocks):
    return verdicts(check_bytes(lines(numbered(blocks))))


def with_view_before_the_bind():
    blocks = recorded_blocks()
    image = arguments(blocks, "vkCreateImage")
    part = {"aspectMask": 1, "baseMipLevel": 0, "levelCount": 1, "baseArrayLayer": 0, "layerCount": 1}
    info = {
        "sType": "VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO",
        "flags": 0,
        "image": image["pImage"],
        "viewType": "VK_IMAGE_VIEW_TYPE_2D",
        "format": image["pCreateInfo"]["format"],
        "components": dict.fromkeys("rgba", 0),
        "subresourceRange": part,
    }
    at = position(blocks, "vkCreateImage") + 1
    return [*blocks[:at], call("vkCreateImageView", "VK_SUCCESS", device=DEVICE, pCreateInfo=info, pView=99)]


def test_a_snapshot_does_not_prove_that_a_views_image_was_unbound():
    header, *calls = with_view_before_the_bind()
    assert judge([header, *calls]) == ({"01020"}, set())
    begin, end = ({"state": {"marker_type": f"{name}Marker", "frame_number": 2}} for name in ("Begin", "End"))
    assert judge([header, begin, *calls, end]) == HOLDS


def test_a_structure_from_a_later_vulkan_may_change_what_a_create_info_means():
    blocks = recorded_blocks()
    info = arguments(blocks, "vkCreateBuffer")["pCreateInfo"]
    info["usage"] = 0
    assert judge(blocks) == ({"09500"}, set())
    info["pNext"] = {"sType": "VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_3_CREATE_INFO", "pNext": None}
    violated, open_rules = judge(blocks)
    assert violated == set() and "09500" in open_rules


def test_the_families_of_an_exclusive_resource_may_be_unused():
    blocks = recorded_blocks()
    arguments(blocks, "vkCreateImage")["pCreateInfo"]["pQueueFamilyIndices"] = "UNUSED"
    assert judge(blocks) == HOLDS


@pytest.mark.parametrize(("narrow", "expected"), [(0, ({"09048"}, {"02251"})), (0x4000, (set(), {"02251", "09048"}))])
def test_64_bit_features_that_are_all_zero_count_only_for_an_unsupported_format(narrow, expected):
    def features(bits):
        return dict.fromkeys(("linearTilingFeatures", "optimalTilingFeatures", "bufferFeatures"), bits)

    blocks = recorded_blocks()
    device, info = arguments(blocks, "vkCreateDevice"), arguments(blocks, "vkCreateImage")["pCreateInfo"]
    device["pCreateInfo"] |= {"ppEnabledExtensionNames": ["VK_EXT_host_image_copy"]}
    device["pCreateInfo"]["pEnabledFeatures"] = {"hostImageCopy": True}
    info |= {"format": "VK_FORMAT_R8G8B8_UNORM", "usage": "VK_IMAGE_USAGE_HOST_TRANSFER_BIT"}
    wide = {"sType": "VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3", **features(0)}
    asked = call(
        "vkGetPhysicalDeviceFormatProperties2",
        physicalDevice=device["physicalDevice"],
        format=info["format"],
        pFormatProperties={"formatProperties": features(narrow), "pNext": wide},
    )
    blocks.insert(position(blocks, "vkCreateImage"), asked)
    assert judge(blocks) == expected
