"""The cases of the categories format, image, aspect and usage."""

from tests.transfers.cases.device import DEPTH_STENCIL, pair_color_with, toggle
from tests.transfers.cases.scene import other
from vkcheck.vulkan.constants import BUFFER_USAGES, FORMAT_FEATURES, IMAGE_USAGES

PLANAR = "G8_B8R8_2PLANE_420_UNORM"


def plain_vulkan_1_0(s, bad, extension="VK_KHR_maintenance1"):
    s.device.update(apiVersion="1.0", extensions=[] if bad else [extension])


def _withhold(s, bad, features):
    """All the features but those; or all but those, and only the last of them."""
    s.format_features[s.side] &= ~FORMAT_FEATURES[features]
    s.format_features[s.side] |= 0 if bad else FORMAT_FEATURES[features.split("|")[-1]]


def case_format_has_feature(s, bad, features):
    _withhold(s, bad, features)


def case_format_supports_filter(s, bad, filter, features):
    s.info["filter"] = filter
    _withhold(s, bad, features)


def case_format_is_an_attachment_format(s, bad, features, maintenance10):
    toggle(s, "maintenance10", maintenance10)
    _withhold(s, bad, features)


def case_linear_format_is_an_attachment_format(s, bad):
    s.features.add("linearColorAttachment")
    s.image["tiling"] = "LINEAR"
    _withhold(s, bad, "LINEAR_COLOR_ATTACHMENT")


def case_format_needs_no_conversion(s, bad):
    s.image["format"] = "R10X6G10X6B10X6A10X6_UNORM_4PACK16"
    toggle(s, "formatRgba10x6WithoutYCbCrSampler", not bad)


def _format_case(good, wrong, aspect="COLOR"):
    def case(s, bad, **_):
        s.set_format(good, aspect)
        s.images["dst"]["format"] = wrong if bad else good

    return case


case_format_is_plain_color = _format_case("R8_UNORM", "BC4_UNORM_BLOCK")
case_format_is_depth_stencil = _format_case("D16_UNORM", "R16_UNORM", "DEPTH")
case_clear_color_fits_format = _format_case("R64G64_UINT", "R64G64B64_UINT")


def case_formats_are_size_compatible(s, bad):
    s.images["dst"]["format"] = "R16_UINT" if bad else "R16G16_UINT"


def case_planes_are_compatible(s, bad):
    s.images["src"]["format"], s.region.sub["src"]["aspectMask"] = PLANAR, "PLANE_1"
    s.images["dst"]["format"] = "R8_UNORM" if bad else "R16_UINT"


def case_compressed_blocks_match(s, bad):
    s.set_format("BC7_UNORM_BLOCK")
    s.images["dst"]["format"] = "ASTC_5x4_UNORM_BLOCK" if bad else "ASTC_4x4_UNORM_BLOCK"


def case_color_format_matches_depth_stencil(s, bad, of):
    pair_color_with(s, of, "DEPTH")
    s.images[other(of)]["format"] = "R8G8_UNORM" if bad else "R16_SINT"


def case_formats_are_the_same(s, bad, only_depth_stencil=False):
    pair = ("D32_SFLOAT", "D16_UNORM", "DEPTH") if only_depth_stencil else ("R8G8B8A8_UNORM", "R8G8B8A8_SRGB")
    _format_case(*pair)(s, bad)


def case_integer_formats_match(s, bad, numeric):
    s.images["src"]["format"], s.images["dst"]["format"] = f"R8_{numeric}", "R16_UNORM" if bad else f"R16_{numeric}"


def case_depth_stencil_blit_is_unfiltered(s, bad):
    s.set_format("D16_UNORM", "DEPTH")
    s.info["filter"] = "LINEAR" if bad else "NEAREST"


def case_rotated_format_has_single_texels(s, bad, only_compressed=False):
    s.rotate("IDENTITY")
    s.set_format("BC1_RGB_UNORM_BLOCK" if bad else "R8_UNORM")


def case_rotated_format_has_one_plane(s, bad):
    s.rotate("IDENTITY")
    s.set_format(*((PLANAR, "PLANE_0") if bad else ("R8_UNORM",)))


def case_image_is_single_sampled(s, bad):
    s.image["samples"] = 1 + bad


def case_image_is_multisampled(s, bad):
    s.image["samples"] = 2 - bad


def case_image_is_not_subsampled(s, bad):
    s.image["flags"] = ["SUBSAMPLED"] * bad


def case_sample_counts_match(s, bad):
    s.images["src"]["samples"], s.images["dst"]["samples"] = 2, 4 if bad else 2


def case_image_types_match_in_vulkan_1_0(s, bad):
    s.images["dst"]["imageType"] = "3D"
    plain_vulkan_1_0(s, bad)


def case_image_types_can_be_mixed(s, bad):
    s.images["dst"].update(imageType="1D", extent=[16])
    s.region.extent[1] = 1
    toggle(s, "maintenance5", not bad)


def case_images_are_identical(s, bad):
    s.images["dst"]["mipLevels"] = 1 + bad


def case_rotated_image_is_2d(s, bad):
    s.rotate("IDENTITY")
    s.image["imageType"] = "3D" if bad else "2D"


def case_cubic_source_is_2d(s, bad):
    s.info["filter"], s.image["imageType"] = "CUBIC", "3D" if bad else "2D"


def case_cubic_weights_are_enabled(s, bad):
    s.features.discard("selectableCubicWeights")
    s.info.update(
        filter="CUBIC",
        pNext={"sType": "BLIT_IMAGE_CUBIC_WEIGHTS_INFO", "cubicWeights": "B_SPLINE" if bad else "CATMULL_ROM"},
    )


def _add_aspect(s, bad, bit):
    for sub in s.region.sub.values():
        sub["aspectMask"] = [sub["aspectMask"], *[bit] * bad]


def case_aspect_is_single(s, bad):
    s.set_format(DEPTH_STENCIL, "DEPTH")
    _add_aspect(s, bad, "STENCIL")


def case_aspect_avoids(s, bad, forbidden):
    _add_aspect(s, bad, forbidden.split("|")[-1])


def case_color_aspect_stands_alone(s, bad, others):
    if bad:
        s.set_subs(aspectMask=["COLOR", others.split("|")[-1]])


def case_aspect_is_among(s, bad, allowed):
    _add_aspect(s, bad, "PLANE_0")


def case_depth_stencil_resolve_is_enabled(s, bad):
    s.set_format("D16_UNORM", "DEPTH")
    toggle(s, "maintenance10", not bad)


def case_aspect_is_present(s, bad, excused=None, only=None):
    if only:
        s.set_format("S8_UINT" if (only == "DEPTH") == bad else "D16_UNORM", only)
    elif bad:
        s.sub["aspectMask"] = "STENCIL"


def case_aspect_is_one_plane(s, bad):
    s.set_format(PLANAR, "PLANE_1")
    s.sub["aspectMask"] = "PLANE_2" if bad else "PLANE_1"


def case_plane_is_paired_with_color(s, bad, of):
    s.set_format(PLANAR, "PLANE_0")
    s.image["format"], s.sub["aspectMask"] = "R8_UNORM", "PLANE_0" if bad else "COLOR"


def case_aspects_match(s, bad):
    if bad:
        s.set_format(DEPTH_STENCIL, "DEPTH")
        s.region.sub["dst"]["aspectMask"] = "STENCIL"


def case_depth_stencil_aspects_match(s, bad):
    s.set_format(DEPTH_STENCIL, "DEPTH")
    s.region.sub["dst"]["aspectMask"] = "DEPTH|STENCIL" if bad else "DEPTH"


def case_aspects_match_in_vulkan_1_0(s, bad):
    s.set_format("G8_B8_R8_3PLANE_444_UNORM", "PLANE_0")
    s.region.sub["dst"]["aspectMask"] = "PLANE_1"
    plain_vulkan_1_0(s, bad, "VK_KHR_sampler_ycbcr_conversion")


def case_aspects_match_without_maintenance8(s, bad):
    pair_color_with(s, "dst", "DEPTH")
    toggle(s, "maintenance8", not bad)


def case_color_is_paired_with_one_aspect(s, bad, of):
    pair_color_with(s, of, "DEPTH")
    s.sub["aspectMask"] = "DEPTH|STENCIL" if bad else "DEPTH"


def case_color_range_names_color(s, bad, only_one_plane=False):
    s.set_format("R8_UNORM" if only_one_plane else PLANAR, "PLANE_0" if bad else "COLOR")


def case_disjoint_range_names_a_plane(s, bad):
    s.set_format(PLANAR, "DEPTH" if bad else "PLANE_1")
    s.image["flags"] = "DISJOINT"


def case_range_names_the_only_aspect(s, bad, aspect):
    s.set_format("D16_UNORM" if aspect == "DEPTH" else "S8_UINT", "DEPTH|STENCIL" if bad else aspect)


def case_range_names_depth_and_stencil(s, bad):
    s.set_format(DEPTH_STENCIL, "DEPTH" if bad else "DEPTH|STENCIL")


def case_range_names_depth_or_stencil(s, bad):
    s.features.add("separateDepthStencilLayouts")
    s.set_format(DEPTH_STENCIL, "COLOR" if bad else "STENCIL")


def case_buffer_has_usage(s, bad, usage):
    s.buffer["usage"] = (
        BUFFER_USAGES["TRANSFER_SRC|TRANSFER_DST|INDIRECT_BUFFER"] & ~BUFFER_USAGES[usage] if bad else usage
    )


case_address_has_usage = case_range_has_usage = case_buffer_has_usage


def case_record_range_is_in_a_buffer_with_usage(s, bad, usage):
    s.sections["memory"]["heap"] = {"allocationSize": 4096}
    s.buffer.update(usage=usage, memory="heap", size=s.region.size - bad)


def _usage(bad, usage):
    return IMAGE_USAGES.all_bits & ~IMAGE_USAGES[usage] if bad else usage.split("|")[-1]


def case_image_has_usage(s, bad, usage):
    s.image["usage"] = _usage(bad, usage)
    s.tolerate("09069")


def _separate_stencil(s, aspect, stencil_usage):
    s.set_format(DEPTH_STENCIL, aspect)
    s.image["pNext"] = {"sType": "IMAGE_STENCIL_USAGE_CREATE_INFO", "stencilUsage": stencil_usage}
    s.tolerate("09069")


def case_other_aspects_have_usage(s, bad, usage):
    _separate_stencil(s, "DEPTH" if bad else "STENCIL", usage)
    s.image["usage"] = "SAMPLED"


case_image_has_usage_unless_stencil_is_separate = case_other_aspects_have_usage


def case_shared_stencil_has_usage(s, bad, usage):
    s.set_format(DEPTH_STENCIL, "STENCIL")
    case_image_has_usage(s, bad, usage)


def case_separate_stencil_has_usage(s, bad, usage):
    _separate_stencil(s, "STENCIL", "SAMPLED" if bad else usage)


def case_layout_has_usage(s, bad, layout, usage):
    if "STENCIL" in layout or "DEPTH" in layout:
        s.set_format(*(("S8_UINT", "STENCIL") if layout.startswith("STENCIL") else ("D16_UNORM", "DEPTH")))
    s.layouts["dst"] = layout
    s.image["usage"] = [_usage(bad, usage), "HOST_TRANSFER"]


def case_feedback_loop_layout_has_usage(s, bad):
    s.layouts["dst"] = "ATTACHMENT_FEEDBACK_LOOP_OPTIMAL"
    s.image["usage"] = [
        "HOST_TRANSFER",
        "COLOR_ATTACHMENT",
        "ATTACHMENT_FEEDBACK_LOOP",
        "STORAGE" if bad else "SAMPLED",
    ]


def case_local_read_layout_has_usage(s, bad):
    s.layouts["dst"] = "RENDERING_LOCAL_READ"
    s.image["usage"] = ["HOST_TRANSFER", "COLOR_ATTACHMENT", "SAMPLED" if bad else "INPUT_ATTACHMENT"]
