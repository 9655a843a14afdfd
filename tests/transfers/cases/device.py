"""The cases of the categories queue, protection, layout and resolve."""

from tests.transfers.cases.scene import ALL_LAYOUTS, SIDES, other
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import FORMAT_FEATURES, LAYOUTS, QUEUE_FLAGS

DEPTH_STENCIL = "D16_UNORM_S8_UINT"
TWINS = {"DEPTH": "R16_UNORM", "STENCIL": "R8_UINT"}


def toggle(s, feature, is_on):
    (s.features.add if is_on else s.features.discard)(feature)


def pair_color_with(s, of, aspect):
    s.features.add("maintenance8")
    s.images[of]["format"], s.region.sub[of]["aspectMask"] = DEPTH_STENCIL, aspect
    s.images[other(of)]["format"] = TWINS[aspect]


def case_queue_supports_command(s, bad):
    allowed = registry.QUEUES[s.command]
    weakest = next(name for name in ("TRANSFER", "COMPUTE", "GRAPHICS") if allowed & QUEUE_FLAGS[name])
    s.family["queueFlags"] = (
        {"TRANSFER": "VIDEO_DECODE", "COMPUTE": "TRANSFER", "GRAPHICS": "COMPUTE"}[weakest] if bad else weakest
    )


def case_queue_supports_indirect_copies(s, bad):
    s.properties["supportedQueues"] = "COMPUTE"
    s.family["queueFlags"] = "TRANSFER" if bad else "COMPUTE"


def case_queue_supports_fill(s, bad):
    s.family["queueFlags"] = "TRANSFER"
    s.device.update(apiVersion="1.0", extensions=[] if bad else ["VK_KHR_maintenance1"])


def case_region_meets_granularity(s, bad, also_blocks=False):
    s.family.update(queueFlags="TRANSFER", minImageTransferGranularity=[4, 4, 1])
    s.offset[0] = 4 + bad


def case_depth_stencil_copy_is_on_graphics_queue(s, bad, maintenance10=False):
    s.set_format("D16_UNORM", "DEPTH")
    s.family["queueFlags"] = "COMPUTE" if bad or maintenance10 else "GRAPHICS"
    toggle(s, "maintenance10", not (bad and maintenance10))


def _offer_only(s, bad, side, queue, features):
    s.features.add("maintenance10")
    s.family["queueFlags"] = queue
    s.format_features[side] = FORMAT_FEATURES["TRANSFER_SRC|TRANSFER_DST"] | (0 if bad else FORMAT_FEATURES[features])


def case_format_supports_copy_on_queue(s, bad, aspect, queue, features):
    s.set_format(DEPTH_STENCIL, aspect)
    _offer_only(s, bad, s.side, queue, features)


def case_color_to_depth_copy_is_on_graphics_queue(s, bad, of):
    pair_color_with(s, of, "DEPTH")
    s.family["queueFlags"] = "COMPUTE"
    toggle(s, "maintenance10", not bad)


def case_format_supports_color_copy_on_queue(s, bad, of, aspect, queue, features):
    pair_color_with(s, of, aspect)
    _offer_only(s, bad, of, queue, features)


def case_multisampled_depth_copy_is_on_graphics_queue(s, bad):
    s.set_format("D16_UNORM", "DEPTH")
    s.set_images(samples=1 + bad)
    s.family["queueFlags"] = "COMPUTE"


def _protect(s, is_protected):
    s.sections["commandBuffers"]["default"]["protected"] = is_protected
    for resource in (*s.images.values(), *s.buffers.values()):
        resource["flags"] = ["PROTECTED"] * is_protected
    s.region.flags = dict.fromkeys(SIDES, ["PROTECTED"] * is_protected)


def case_resource_matches_command_buffer(s, bad, protected):
    _protect(s, protected)
    is_image = s.images and s.rule.parameters.get("side", s.side) in s.images
    (s.image if is_image else s.buffer)["flags"] = ["PROTECTED"] * (protected != bad)


def case_range_matches_command_buffer(s, bad, protected):
    _protect(s, protected)
    s.region.flags[s.memory_side] = ["PROTECTED"] * (protected != bad)


case_range_flag_matches_buffer = case_range_matches_command_buffer


def case_command_buffer_is_unprotected(s, bad):
    s.sections["commandBuffers"]["default"]["protected"] = bad


def case_image_is_unprotected(s, bad):
    s.image["flags"] = ["PROTECTED"] * bad


def case_copy_flags_are_unprotected(s, bad):
    s.region.flags[s.rule.member[:3]] = "PROTECTED" if bad else "DEVICE_LOCAL"


def case_layout_is_current(s, bad):
    s.image["layout"] = "SHADER_READ_ONLY_OPTIMAL" if bad else "GENERAL"
    if "oldLayout" in s.rule.vuid:
        s.layouts["dst"] = "TRANSFER_DST_OPTIMAL"


def _be_in(s, layout):
    s.layouts[s.side] = s.image["layout"] = layout


def case_layout_suits_transfer(s, bad, shared_present=True):
    suitable = f"TRANSFER_{s.side.upper()}_OPTIMAL"
    unsuitable = f"TRANSFER_{other(s.side).upper()}_OPTIMAL" if shared_present else "SHARED_PRESENT"
    _be_in(s, unsuitable if bad else suitable)


def _name_layout(s, layout):
    if "Transition" not in s.command:
        _be_in(s, layout)
    elif s.rule.parameters["side"] == "src":
        s.layouts["src"] = s.image["layout"] = layout
    else:
        s.layouts["dst"] = layout


def case_layout_suits_host(s, bad, initial=False):
    listing = "pCopySrcLayouts" if s.rule.parameters["side"] == "src" else "pCopyDstLayouts"
    s.properties[listing] = ["GENERAL"] if bad or initial else ALL_LAYOUTS
    _name_layout(s, "PREINITIALIZED" if initial and not bad else "TRANSFER_SRC_OPTIMAL")


def case_copy_within_subresource_is_general(s, bad):
    s.names["dst"] = "src"
    s.images["src"].update(arrayLayers=2)
    s.region.offset["dst"][0] = 8
    s.region.sub["dst"]["baseArrayLayer"] = 0 if bad else 1
    s.layouts["dst"] = "TRANSFER_DST_OPTIMAL"
    part = {"baseArrayLayer": 1}
    s.before.append(
        {
            "vkCmdPipelineBarrier": {
                "pImageMemoryBarriers": [{"image": "src", "newLayout": s.layouts["dst"], "subresourceRange": part}]
            }
        }
    )


def case_layout_is_enabled(s, bad, layouts, feature):
    _name_layout(s, LAYOUTS[layouts.split("|")[-1]])
    toggle(s, feature, not bad)


def case_layout_suits_aspect(s, bad, aspect):
    s.set_format(DEPTH_STENCIL, aspect)
    s.features.add("separateDepthStencilLayouts")
    s.layouts["dst"] = f"{({'DEPTH', 'STENCIL'} - {aspect}).pop() if bad else aspect}_READ_ONLY_OPTIMAL"


def case_zeroed_image_changes_whole(s, bad):
    s.layouts["src"] = s.image["layout"] = "ZERO_INITIALIZED"
    s.image["mipLevels"], s.sub["levelCount"] = 3, 3 - bad


def case_transfer_function_needs_srgb(s, bad):
    s.set_format("R8G8B8A8_UNORM" if bad else "R8G8B8A8_SRGB")
    s.set_modes(resolveMode="AVERAGE", flags="SKIP_TRANSFER_FUNCTION")


def case_color_has_a_mode(s, bad):
    s.set_modes(resolveMode="NONE" if bad else "AVERAGE")


def case_color_mode_suits_format(s, bad, integer):
    s.set_format("R8G8B8A8_SINT" if integer else "R8G8B8A8_UNORM")
    s.set_modes(resolveMode="SAMPLE_ZERO" if integer != bad else "AVERAGE")


def case_depth_stencil_has_mode_info(s, bad):
    s.set_format("D16_UNORM", "DEPTH")
    if bad:
        del s.info["pNext"]


def _mode_member(aspect):
    return "resolveMode" if aspect == "DEPTH" else "stencilResolveMode"


def case_aspect_has_a_mode(s, bad, aspect):
    s.set_format(DEPTH_STENCIL, aspect)
    s.set_modes(**{"resolveMode": "NONE", "stencilResolveMode": "NONE", _mode_member(aspect): "NONE" if bad else "MIN"})


def case_aspect_mode_is_supported(s, bad, aspect):
    s.set_format(DEPTH_STENCIL, aspect)
    s.properties[f"supported{aspect.title()}ResolveModes"] = "SAMPLE_ZERO" if bad else "MAX"
    s.set_modes(**{_mode_member(aspect): "MAX"})


def case_modes_match_unless_independent(s, bad):
    s.set_format(DEPTH_STENCIL, "DEPTH|STENCIL")
    s.set_modes(resolveMode="MIN")
    s.properties["independentResolve"] = not bad


def case_aspects_resolve_together_unless_independent(s, bad):
    s.set_format(DEPTH_STENCIL, "DEPTH" if bad else "DEPTH|STENCIL")
    s.properties["independentResolveNone"] = False


def _control_transfer_function(s, flags="SKIP_TRANSFER_FUNCTION", mode="AVERAGE"):
    s.set_format("R8G8B8A8_SRGB")
    s.set_modes(resolveMode=mode, flags=flags)


def case_transfer_function_flags_exclude_each_other(s, bad):
    _control_transfer_function(s, ["ENABLE_TRANSFER_FUNCTION", *["SKIP_TRANSFER_FUNCTION"] * bad])


def case_transfer_function_control_is_supported(s, bad):
    _control_transfer_function(s)
    s.properties["resolveSrgbFormatSupportsTransferFunctionControl"] = not bad


def case_transfer_function_needs_average(s, bad):
    _control_transfer_function(s, mode="MIN" if bad else "AVERAGE")
