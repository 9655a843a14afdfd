"""The rules about creating buffers, images and views: each on its boundary, and what they do when a fact is missing."""

import pytest

from tests.resource.calls import (
    BLOCKS,
    DEPTH_STENCIL,
    LIMITS,
    PLANAR,
    RGBA,
    RULES,
    buffer_usage,
    create_buffer,
    create_buffer_view,
    create_image,
    create_view,
    document,
    format_list,
    judge,
    link,
    query,
    stencil_usage,
    verdicts,
    view_usage,
)
from tests.resource.cases import CASES, Scene
from tests.support.captures import check_document

CHECKED = [rule for rule in RULES.values() if rule.check]
HOLDS = (set(), set())
NOT_SUPPORTED = "ERROR_FORMAT_NOT_SUPPORTED"


def fires(*ids):
    return set(ids), set()


def is_undecided(*ids):
    return set(), set(ids)


def key_of(rule):
    return rule.vuid[-5:] if rule.vuid[-5:] in CASES else rule.check


def test_every_case_has_a_rule():
    assert set(CASES) == set(map(key_of, CHECKED))


@pytest.mark.parametrize("bad", [False, True], ids=["holds", "fires"])
@pytest.mark.parametrize("rule", CHECKED, ids=lambda rule: rule.vuid)
def test_boundary(rule, bad):
    assert rule.commands
    for command in rule.commands:
        scene = Scene(command, rule)
        CASES[key_of(rule)](scene, bad)
        capture = scene.document()
        result = check_document(capture)
        assert result.errors == []
        if bad:
            assert (rule.vuid, len(capture["commands"]) - 1) in {(each.vuid, each.call) for each in result.findings}
        else:
            assert verdicts(result) == HOLDS


@pytest.mark.parametrize(
    "info",
    [
        {"extent": [4096, 4096], "mipLevels": 13, "arrayLayers": 256, "usage": "SAMPLED|STORAGE|COLOR_ATTACHMENT"},
        {"imageType": "3D", "extent": [256, 256, 256], "mipLevels": 9},
        {"samples": 4, "usage": "COLOR_ATTACHMENT|TRANSIENT_ATTACHMENT"},
        {"format": "D16_UNORM", "samples": 4, "usage": "DEPTH_STENCIL_ATTACHMENT|SAMPLED"},
        {"flags": "CUBE_COMPATIBLE|MUTABLE_FORMAT", "arrayLayers": 6},
    ],
)
def test_an_image_that_every_device_supports_needs_no_query(info):
    assert judge(create_image(**info)) == HOLDS


@pytest.mark.parametrize(
    ("info", "open_rules"),
    [
        ({"extent": [4097, 1]}, ["02252"]),
        ({"extent": [1, 4097], "usage": "COLOR_ATTACHMENT"}, ["02253", "00965"]),
        ({"imageType": "3D", "extent": [1, 1, 257]}, ["02254"]),
        ({"arrayLayers": 257}, ["02256"]),
        ({"samples": 8, "usage": "COLOR_ATTACHMENT"}, ["02258"]),
        ({"samples": 4, "usage": "COLOR_ATTACHMENT", "format": "R32_UINT"}, ["02258"]),
        ({"samples": 4}, ["02258"]),
        ({"tiling": "LINEAR", "mipLevels": 2, "arrayLayers": 2}, ["02251", "02255", "02256"]),
        ({"format": "R8G8B8_UNORM"}, ["02251"]),
        ({"format": "R8G8B8A8_SRGB", "usage": "STORAGE"}, ["02251"]),
        ({"format": "D16_UNORM", "imageType": "3D"}, ["02251"]),
        ({"format": BLOCKS}, ["02251"]),
        ({"pNext": link("EXTERNAL_MEMORY_IMAGE_CREATE_INFO", handleTypes="OPAQUE_FD")}, ["02251"]),
    ],
)
def test_an_image_past_the_guarantees_is_undecided_without_a_query(info, open_rules):
    assert judge(create_image(**info)) == is_undecided(*open_rules)


def test_an_enabled_feature_guarantees_its_formats():
    calls = create_image(format=BLOCKS, usage="SAMPLED|TRANSFER_DST"), create_image(format="R8_UNORM", usage="STORAGE")
    assert judge(*calls, features=["textureCompressionBC", "shaderStorageImageExtendedFormats"]) == HOLDS
    assert judge(*calls, features=["textureCompressionBC"]) == is_undecided("02251")


def test_the_devices_limits_acquit_an_image_and_never_convict_it():
    properties = {"maxImageDimension2D": 8192}
    assert judge(create_image(extent=[8192, 1], mipLevels=14), properties=properties) == HOLDS
    assert judge(create_image(extent=[8193, 1]), properties=properties) == is_undecided("02252")


def test_a_query_with_more_usage_acquits_and_never_convicts():
    image, wider = {"format": "R8G8B8_UNORM", "tiling": "LINEAR"}, "TRANSFER_DST|SAMPLED"
    assert judge(query(**image, usage=wider), create_image(**image, arrayLayers=64)) == HOLDS
    assert judge(query(**image, usage=wider), create_image(**image, arrayLayers=65)) == is_undecided("02256")
    assert judge(query(**image, usage=wider, result=NOT_SUPPORTED), create_image(**image)) == is_undecided("02251")
    assert judge(query(**image), create_image(**image, usage=wider)) == is_undecided("02251")


@pytest.mark.parametrize(
    "other",
    [
        {"flags": "EXTENDED_USAGE"},
        {"tiling": "LINEAR"},
        {"imageType": "3D"},
        {"chain": format_list(RGBA)},
        {"chain": link("PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO", handleType="OPAQUE_FD")},
        {"chain": link("PHYSICAL_DEVICE_IMAGE_VIEW_IMAGE_FORMAT_INFO")},
        {"result": "ERROR_OUT_OF_HOST_MEMORY"},
    ],
)
def test_the_failure_of_another_query_says_nothing(other):
    assert judge(query(**{"result": NOT_SUPPORTED} | other), create_image()) == HOLDS


def test_an_unsupported_image_has_no_limits_to_break():
    assert judge(query(result=NOT_SUPPORTED), create_image(arrayLayers=9999, samples=64)) == fires("02251")


def test_the_first_version_of_the_query_counts_too():
    asked = {"physicalDevice": "default", "format": RGBA, "type": "2D", "usage": "TRANSFER_DST"}
    refused = {"vkGetPhysicalDeviceImageFormatProperties": asked, "result": NOT_SUPPORTED}
    assert judge(refused, create_image()) == fires("02251")


def test_an_external_image_needs_an_answer_for_each_handle_type():
    def asked(handle_type, **more):
        return query(chain=link("PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO", handleType=handle_type), **more)

    image = create_image(pNext=link("EXTERNAL_MEMORY_IMAGE_CREATE_INFO", handleTypes="OPAQUE_FD|OPAQUE_WIN32"))
    assert judge(asked("OPAQUE_FD"), image) == is_undecided("02251")
    assert judge(asked("OPAQUE_FD"), asked("OPAQUE_WIN32"), image) == HOLDS
    assert judge(asked("OPAQUE_WIN32", result=NOT_SUPPORTED), image) == fires("02251")


def test_a_drm_image_needs_an_answer_for_each_modifier_and_may_be_linear():
    drm, extensions = {"tiling": "DRM_FORMAT_MODIFIER"}, ["VK_EXT_image_drm_format_modifier"]
    asked = [
        query(chain=link("PHYSICAL_DEVICE_IMAGE_DRM_FORMAT_MODIFIER_INFO", drmFormatModifier=each), **drm)
        for each in (0, 7)
    ]
    drm["pNext"] = link("IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO", pDrmFormatModifiers=[0, 7])
    assert judge(asked[0], create_image(**drm), extensions=extensions) == is_undecided("02251")
    assert judge(*asked, create_image(**drm), extensions=extensions) == HOLDS
    assert judge(*asked, create_image(**drm, samples=2), extensions=extensions) == fires("02257")


def test_a_mask_that_the_chain_replaces_is_ignored():
    assert judge(create_buffer(usage=1 << 31, pNext=buffer_usage("TRANSFER_DST")), apiVersion="1.4") == HOLDS
    chain = [link("IMAGE_CREATE_FLAGS_2_CREATE_INFO", flags="CUBE_COMPATIBLE")]
    chain.append(link("IMAGE_USAGE_FLAGS_2_CREATE_INFO", usage="SAMPLED"))
    image = create_image(flags=1 << 31, usage="TRANSIENT_ATTACHMENT", pNext=chain)
    assert judge(image, extensions=["VK_KHR_extended_flags"]) == fires("08866")


def test_metal_structures_may_repeat():
    chain = [link("EXPORT_METAL_OBJECT_CREATE_INFO")] * 2
    assert judge(create_image(pNext=chain), extensions=["VK_EXT_metal_objects"]) == HOLDS


@pytest.mark.parametrize(
    ("families", "expected"),
    [([0, 0], fires("01419")), ([0, 0xFFFFFFFF], fires("01419")), ([0, 1], is_undecided("01419"))],
)
def test_sharing_on_a_device_whose_families_are_unknown(families, expected):
    assert judge(create_buffer(sharingMode="CONCURRENT", pQueueFamilyIndices=families)) == expected
    assert judge(create_buffer(pQueueFamilyIndices=families)) == HOLDS


def test_features_that_are_not_listed_are_unknown():
    assert judge(create_buffer(flags="SPARSE_BINDING"), features=None) == is_undecided("00915")


def test_a_view_of_a_required_format_needs_no_profile():
    assert judge(create_view(), image={"usage": "SAMPLED|STORAGE"}) == HOLDS
    assert judge(create_view(), image={"usage": "SAMPLED", "tiling": "LINEAR"}) == is_undecided("02273", "02274")
    assert judge(create_buffer_view(offset=256), buffer={}) == HOLDS
    assert judge(create_buffer_view(format="R8G8B8A8_SRGB"), buffer={}) == is_undecided("08778")


def test_a_view_inherits_the_usage_of_its_aspects():
    image = {"format": DEPTH_STENCIL, "usage": "SAMPLED", "pNext": stencil_usage("SAMPLED|STORAGE")}
    formats = {DEPTH_STENCIL: {"optimalTilingFeatures": "SAMPLED_IMAGE"}}
    for aspect, expected in {"DEPTH": HOLDS, "DEPTH|STENCIL": HOLDS, "STENCIL": fires("02275")}.items():
        assert (
            judge(create_view({"aspectMask": aspect}, format=DEPTH_STENCIL), image=image, formats=formats) == expected
        )


def test_an_srgb_view_of_a_storage_image_has_to_narrow_its_usage():
    srgb = "R8G8B8A8_SRGB"
    known = {
        "image": {"flags": "MUTABLE_FORMAT", "usage": "SAMPLED|STORAGE"},
        "formats": {srgb: {"optimalTilingFeatures": "SAMPLED_IMAGE"}},
    }
    assert judge(create_view(format=srgb), **known) == fires("02275")
    assert judge(create_view(format=srgb, pNext=view_usage("SAMPLED")), **known) == HOLDS


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ({}, fires("12397")),
        ({"flags": "MUTABLE_FORMAT", "pNext": format_list(RGBA, "R8G8B8A8_SRGB")}, HOLDS),
        ({"flags": "MUTABLE_FORMAT", "pNext": format_list(RGBA)}, fires("01585")),
    ],
)
def test_a_swapchain_gives_its_images_their_mutable_format(more, expected):
    info = {"imageFormat": RGBA, "imageExtent": [4, 4], "imageUsage": "COLOR_ATTACHMENT"} | more
    calls = [
        {"vkCreateSwapchainKHR": {"pCreateInfo": info, "pSwapchain": "chain"}},
        {"vkGetSwapchainImagesKHR": {"swapchain": "chain", "pSwapchainImages": ["it"]}},
    ]
    assert judge(*calls, create_view(format="R8G8B8A8_SRGB")) == expected


def test_an_external_format_has_features_of_its_own():
    image = {"format": PLANAR, "usage": "STORAGE", "pNext": link("EXTERNAL_FORMAT_ANDROID", externalFormat=5)}
    formats = {PLANAR: {"optimalTilingFeatures": 0}}
    assert judge(create_view(format=PLANAR), image=image, formats=formats) == is_undecided("02273", "02275")


def test_host_transfers_come_with_every_colour_format_that_can_be_sampled():
    device = {"apiVersion": "1.4", "features": ["hostImageCopy"]}
    assert judge(create_image(usage="SAMPLED|HOST_TRANSFER"), **device) == HOLDS
    assert judge(create_image(usage="SAMPLED|HOST_TRANSFER", format="D16_UNORM"), **device) == is_undecided("09048")


@pytest.mark.parametrize(
    ("device", "format", "offset", "expected"),
    [
        ({"apiVersion": "1.2"}, RGBA, 4, fires("02751")),
        ({"apiVersion": "1.2", "features": ["texelBufferAlignment"]}, RGBA, 4, HOLDS),
        ({}, RGBA, 4, HOLDS),
        ({}, RGBA, 2, fires("02751")),
        ({}, "R32G32B32_UINT", 4, HOLDS),
        ({"apiVersion": None}, RGBA, 4, is_undecided("02751")),
        ({"apiVersion": None}, RGBA, 2, fires("02751")),
        ({"properties": {}}, RGBA, 16, is_undecided("02751")),
        ({"properties": {"minTexelBufferOffsetAlignment": 16}}, RGBA, 16, HOLDS),
    ],
)
def test_single_texel_alignment(device, format, offset, expected):
    known = {
        "properties": LIMITS | {"uniformTexelBufferOffsetSingleTexelAlignment": True},
        "formats": {format: {"bufferFeatures": "UNIFORM_TEXEL_BUFFER"}},
    }
    assert judge(create_buffer_view(format=format, offset=offset, range=12), buffer={}, **known | device) == expected


def test_what_a_declaration_leaves_out_is_unknown():
    assert judge(create_buffer_view(), buffer={"size": "unknown"}) == is_undecided("00931")
    assert judge(create_buffer_view(), buffer={"usage": "unknown"}) == is_undecided("00932")
    assert judge(create_view(pNext=view_usage("SAMPLED")), image={"usage": "unknown"}) == is_undecided("02662")


def test_a_finding_names_the_new_resource_and_the_query():
    (finding,) = check_document(document(query({"maxMipLevels": 1}), create_image(mipLevels=2))).findings
    assert finding.message == "mipLevels is 2, but the device's maxMipLevels for such an image is 1"
    assert (finding.objects, finding.member) == (("new",), "pCreateInfo.mipLevels")
    assert [place.label for place in finding.related] == ["the device said so here"]
