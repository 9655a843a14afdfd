"""Device profiles: how their blocks add up, and what one of minimum requirements proves."""

import json

import pytest

from tests.resource.calls import create_buffer, create_buffer_view, create_image, create_view, judge
from tests.support.captures import capture, check_document, found, undecided, upload
from vkcheck.readers.profile import read_profile
from vkcheck.vulkan.constants import FORMAT_FEATURES
from vkcheck.vulkan.formats import FORMATS

HOLDS = (set(), set())
RGB = "R8G8B8_UNORM"


def limits(**members):
    return {"properties": {"VkPhysicalDeviceProperties": {"limits": members}}}


def optimal(*features, format=RGB):
    names = [f"VK_FORMAT_FEATURE_{name}_BIT" for name in features]
    return {"formats": {f"VK_FORMAT_{format}": {"VkFormatProperties": {"optimalTilingFeatures": names}}}}


def uses(*blocks, **more):
    return {"api-version": "1.1.0", "capabilities": list(blocks), **more}


@pytest.fixture
def write(tmp_path):
    def write(blocks, profiles=None):
        path = tmp_path / "profile.json"
        path.write_text(json.dumps({"capabilities": blocks, "profiles": profiles or {"VP_TEST": uses(*blocks)}}))
        return str(path)

    return write


def test_null_is_an_empty_list(write):
    properties = {"VkPhysicalDeviceHostImageCopyProperties": {"copySrcLayoutCount": 0, "pCopySrcLayouts": "NULL"}}
    formats = {f"VK_FORMAT_{RGB}": {"VkFormatProperties": {"optimalTilingFeatures": "NULL"}}}
    description = read_profile(write({"device": {"properties": properties, "formats": formats}}))
    assert description.properties.pCopySrcLayouts == []
    assert description.formats[FORMATS[RGB]].optimalTilingFeatures == 0


def test_null_stands_for_a_whole_section_too(write):
    description = read_profile(write({"device": dict.fromkeys(("formats", "queueFamiliesProperties"), "NULL")}))
    assert (description.formats, description.queueFamilies) == ({}, [])


def test_blocks_add_up(write):
    first = limits(maxImageDimension2D=16384, nonCoherentAtomSize=128) | optimal("SAMPLED_IMAGE")
    second = limits(maxImageDimension2D=8192, nonCoherentAtomSize=64) | optimal("TRANSFER_DST")
    description = read_profile(write({"first": first, "second": second}))
    assert (description.properties.maxImageDimension2D, description.properties.nonCoherentAtomSize) == (16384, 64)
    assert description.formats[FORMATS[RGB]].optimalTilingFeatures == FORMAT_FEATURES["SAMPLED_IMAGE|TRANSFER_DST"]


@pytest.mark.parametrize(
    ("profiles", "expected"),
    [
        ({"VP_A": uses("base")}, 5000),
        ({"VP_A": uses("base", "more")}, 6000),
        ({"VP_A": uses("base", ["more", "most"])}, 5000),
        ({"VP_A": uses("more"), "VP_B": uses("base", profiles=["VP_A"])}, 6000),
        ({"VP_A": uses("base", "more"), "VP_B": uses("base", "most")}, 5000),
        ({"VP_A": uses("more", profiles=["VP_ELSEWHERE"])}, 6000),
        ({"VP_A": uses("more", profiles=["VP_B"]), "VP_B": uses("base", profiles=["VP_A"])}, 6000),
    ],
    ids=["unlisted", "listed", "alternatives", "inherited", "unrelated", "absent base", "cycle"],
)
def test_only_the_blocks_that_the_profiles_promise_count(write, profiles, expected):
    blocks = {name: limits(maxImageDimension2D=size) for name, size in (("base", 5000), ("more", 6000), ("most", 7000))}
    assert read_profile(write(blocks, profiles)).properties.maxImageDimension2D == expected


@pytest.mark.parametrize(("block", "past"), [("baseline", (set(), {"00930"})), ("device", ({"00930"}, set()))])
def test_only_the_limit_of_a_real_device_convicts(write, block, past):
    known = {"device_profile": write({block: limits(maxTexelBufferElements=100_000)}), "buffer": {"size": 500_000}}
    assert judge(create_buffer_view(range=400_000), **known) == HOLDS
    assert judge(create_buffer_view(range=400_004), **known) == past


@pytest.mark.parametrize(("block", "lacking"), [("baseline", (set(), {"02275"})), ("device", ({"02275"}, set()))])
def test_only_a_real_device_lacks_a_format_feature(write, block, lacking):
    profile, view = write({block: optimal("SAMPLED_IMAGE")}), create_view(format=RGB)
    assert judge(view, image={"format": RGB, "usage": "SAMPLED"}, device_profile=profile) == HOLDS
    assert judge(view, image={"format": RGB, "usage": "STORAGE"}, device_profile=profile) == lacking


def test_a_block_that_names_its_device_is_no_minimum(write):
    named = {"properties": {"VkPhysicalDeviceProperties": {"deviceName": "test"}}}
    assert not read_profile(write({"gpu": named})).is_minimum


def test_a_minimum_convicts_no_transfer(write):
    family = {
        "queueFlags": ["VK_QUEUE_TRANSFER_BIT"],
        "minImageTransferGranularity": {"width": 8, "height": 8, "depth": 1},
    }
    block = optimal("SAMPLED_IMAGE", format="R8G8B8A8_UNORM")
    block["queueFamiliesProperties"] = [{"VkQueueFamilyProperties": family}]
    result = check_document(capture(upload(), device={"queueFamilies": []}), device_profile=write({"baseline": block}))
    assert found(result) == []
    assert {"01997", "07738"} <= undecided(result).keys()


def test_a_minimum_proves_its_version_and_no_later_one(write):
    known = {"device_profile": write({"baseline": {}}), "apiVersion": None}
    assert judge(create_image(flags="ALIAS"), **known) == HOLDS
    assert judge(create_buffer(usage="SHADER_DEVICE_ADDRESS"), **known) == (set(), {"09499"})


def test_a_minimum_never_takes_away_what_every_device_has(write):
    profile = write(
        {"baseline": limits(maxImageDimension2D=1024, framebufferColorSampleCounts=["VK_SAMPLE_COUNT_1_BIT"])}
    )
    assert judge(create_image(extent=[4096, 1], samples=4, usage="COLOR_ATTACHMENT"), device_profile=profile) == HOLDS


def test_the_captures_own_answer_convicts_despite_a_minimum(write):
    known = {
        "device_profile": write({"baseline": optimal("STORAGE_IMAGE")}),
        "image": {"format": RGB, "usage": "STORAGE"},
    }
    formats = {RGB: {"optimalTilingFeatures": "SAMPLED_IMAGE"}}
    assert judge(create_view(format=RGB), formats=formats, **known) == ({"02275"}, set())
