"""The cases of the categories subresource, extent and row-length, and of alignment to blocks."""

from tests.transfers.cases.creation import plain_vulkan_1_0
from tests.transfers.cases.device import toggle
from tests.transfers.cases.scene import SIDES, other

REMAINING = "REMAINING_ARRAY_LAYERS"


def _volume(s, sides=None, depth=4):
    for side in sides or s.images:
        s.images[side]["extent"][2] = depth


def _blocks(s, axis=0):
    """Blocks of 4 in a mip of 14, so that the edge is inside one."""
    s.set_format("ASTC_4x4x4_UNORM_BLOCK" if axis == 2 else "BC1_RGB_UNORM_BLOCK")
    s.set_images(extent=[14, 14, 14 if axis == 2 else 1])
    s.region.extent[2] = 4 if axis == 2 else 1


def case_mip_exists(s, bad):
    s.set_images(mipLevels=2)
    s.sub["mipLevel"] = 1 + bad


def case_layers_exist(s, bad, skip_3d=False):
    s.set_images(arrayLayers=3)
    s.set_subs(layerCount=2)
    s.sub["baseArrayLayer"] = 1 + bad


def case_layer_count_is_positive(s, bad):
    s.set_subs(layerCount=1 - bad)


def case_remaining_layers_are_enabled(s, bad):
    s.set_subs(layerCount=REMAINING)
    toggle(s, "maintenance5", not bad)


def case_volume_has_one_layer(s, bad):
    _volume(s)
    s.sub["layerCount"] = 1 + bad


def _second_layer_to_volume(s, volume):
    _volume(s, [volume])
    s.images[other(volume)]["arrayLayers"] = 2
    s.region.sub[other(volume)]["baseArrayLayer"] = 1


def case_volume_copy_has_one_layer_in_vulkan_1_0(s, bad):
    _second_layer_to_volume(s, "dst")
    plain_vulkan_1_0(s, bad)


def case_volume_blit_has_one_layer(s, bad):
    _second_layer_to_volume(s, "dst")
    toggle(s, "maintenance8", not bad)


def case_volume_blit_has_one_layer_with_maintenance8(s, bad, of):
    _second_layer_to_volume(s, of)
    s.features.add("maintenance8")
    s.sub["baseArrayLayer"] = int(bad)


def case_resolve_to_volume_reads_one_layer(s, bad):
    _second_layer_to_volume(s, "dst")
    s.region.sub["src"].update(baseArrayLayer=0, layerCount=1 + bad)


def case_slices_match_layers(s, bad, of):
    _second_layer_to_volume(s, of)
    s.region.sub[other(of)].update(baseArrayLayer=0, layerCount=2)
    s.region.extent[2] = 2 + bad


def case_blit_slices_match_layers(s, bad, of):
    _second_layer_to_volume(s, of)
    s.features.add("maintenance8")
    s.region.extra[f"{of}Offsets"] = [[0, 0, 3], [4, 4, 2 - bad]]


def case_layer_counts_match(s, bad, remaining=False, same_type=False):
    s.set_images(arrayLayers=3)
    s.region.sub["src"].update(baseArrayLayer=1, layerCount=REMAINING if remaining else 2)
    s.region.sub["dst"]["layerCount"] = 2 + bad


def case_layer_counts_match_in_vulkan_1_0(s, bad):
    s.set_images(arrayLayers=2)
    s.region.sub["src"]["layerCount"] = REMAINING
    s.region.sub["dst"]["layerCount"] = 2
    plain_vulkan_1_0(s, bad)


def case_slices_exist(s, bad):
    _volume(s)
    s.sub.update(baseArrayLayer=1, layerCount=3 + bad)


def case_first_slice_exists(s, bad):
    _volume(s)
    s.sub.update(baseArrayLayer=4 + bad, layerCount=REMAINING)


def case_record_repeats_subresource(s, bad):
    s.image["mipLevels"] = 2
    s.region.extra["imageSubresource"] = {"mipLevel": int(bad)}


def case_range_count_is_positive(s, bad):
    s.sub[s.rule.member] = 1 - bad


def case_range_starts_at_a_mip(s, bad):
    s.image["mipLevels"], s.sub["baseMipLevel"] = 3, 2 + bad


def case_range_ends_at_a_mip(s, bad):
    s.image["mipLevels"] = 3
    s.sub.update(baseMipLevel=1, levelCount=2 + bad)


def _three_layers(s, slices):
    if slices:
        s.features.add("maintenance9")
        s.image.update(extent=[16, 16, 6], mipLevels=2, flags="2D_ARRAY_COMPATIBLE")
        s.sub.update(baseMipLevel=1, levelCount=1)
    else:
        s.image["arrayLayers"] = 3


def case_range_starts_at_a_layer(s, bad, slices=False):
    _three_layers(s, slices)
    s.sub["baseArrayLayer"] = 2 + bad


def case_range_ends_at_a_layer(s, bad, slices=False):
    _three_layers(s, slices)
    s.sub.update(baseArrayLayer=1, layerCount=2 + bad)


def case_slice_range_has_one_mip(s, bad):
    _three_layers(s, slices=True)
    s.sub.update(baseMipLevel=0, levelCount=1 + bad, layerCount=1)


def case_region_fits_axis(s, bad, axis, only_3d=False, unrotated=False):
    s.set_images(extent=[17, 13, 9 if axis == 2 else 1], mipLevels=2)
    s.sub["mipLevel"] = 1
    s.offset[axis] = (8, 6, 4)[axis] - s.region.extent[axis] + bad


def case_region_is_inside(s, bad, rotated=False):
    if rotated:
        s.rotate("ROTATE_90")
        s.region.extent[1] = 6
    s.offset[0] = 6 - bad if rotated else 12 + bad


def case_record_starts_inside(s, bad):
    s.offset[1] = -bad


def case_record_ends_inside(s, bad):
    s.region.extent[1] = 16 + bad


def case_extent_is_not_zero(s, bad, axis):
    s.region.extent[axis] = 1 - bad


case_blit_corners_differ = case_extent_is_not_zero


def case_missing_axis_is_flat(s, bad, axis, type=None, offset_only=False, may_be_empty=False):
    if axis == 1 or type == "1D":
        s.set_images(imageType="1D", extent=[16, 1, 1])
        s.region.extent[1] = 1
    if offset_only:
        s.offset[axis] = int(bad)
    else:
        s.region.extent[axis] = 2 if bad else 1 - may_be_empty


def case_blit_missing_axis_is_flat(s, bad, axis):
    case_missing_axis_is_flat(s, False, axis)
    corners = [[0, 0, 0], list(s.region.extent)]
    s.region.extra[f"{s.side}Offsets"] = corners[::-1] if bad else corners


def case_copy_to_1d_is_flat(s, bad, axis):
    s.images["src"].update(format="BC1_RGB_UNORM_BLOCK", extent=[16, 16, 4])
    s.images["dst"].update(format="R32G32_UINT", imageType="1D", extent=[16, 1, 1])
    s.region.extent[axis] *= 1 + bad


def case_copy_between_2d_images_is_flat(s, bad):
    s.region.extent[2] = 1 + bad


def case_copy_with_2d_image_is_flat_in_vulkan_1_0(s, bad):
    case_slices_match_layers(s, False, "dst")
    plain_vulkan_1_0(s, bad)


def _memcpy(s):
    s.info["flags"], s.region.extent = "MEMCPY", [16, 16, 1]


def case_memcpy_starts_at_origin(s, bad):
    _memcpy(s)
    s.offset[1] = int(bad)


def case_memcpy_covers_the_mip(s, bad):
    _memcpy(s)
    s.region.extent[0] -= bad


def case_memcpy_has_no_pitch(s, bad):
    _memcpy(s)
    s.region.pitch[1] = 16 * bad


def case_pitch_covers_extent(s, bad, axis):
    s.region.extent[axis], s.region.pitch[axis] = 6, 6 - bad


def case_pitch_is_whole_blocks(s, bad, axis):
    _blocks(s)
    s.region.pitch[axis] = 8 - bad


def case_row_pitch_fits_31_bits(s, bad):
    s.set_format("R8_UNORM")
    s.region.extent[1], s.region.pitch[0] = 1, 2**31 - 1 + bad


def case_offset_is_block_aligned(s, bad, axis):
    _blocks(s, axis)
    s.offset[axis] = 4 + bad


def _rotate_blocks(s, transform):
    _blocks(s)
    s.rotate(transform)
    s.tolerate("13034", "04555", "04558", "07971", "07972")
    s.region.offset = {side: [8, 8, 0] for side in SIDES}


def case_extent_is_whole_blocks(s, bad, axis, transform=None):
    if transform:
        _rotate_blocks(s, transform)
    else:
        _blocks(s, axis)
    for offset in s.region.offset.values():
        offset[axis] = 8
    s.region.extent[1 - axis if transform else axis] = 6 - bad


def case_reversed_offset_is_block_aligned(s, bad, axis):
    _rotate_blocks(s, "ROTATE_180")
    for offset in s.region.offset.values():
        offset[axis] = s.region.extent[axis] = 14 - bad


def case_rotated_start_is_block_aligned(s, bad, axis, transform):
    _rotate_blocks(s, transform)
    s.region.extent[axis if transform == "ROTATE_180" else 1 - axis] = 4 - bad


def case_first_slice_is_block_aligned(s, bad):
    _blocks(s, 2)
    s.sub.update(baseArrayLayer=4 + bad, layerCount=4)


def case_slices_are_whole_blocks(s, bad):
    _blocks(s, 2)
    s.sub.update(baseArrayLayer=8, layerCount=6 - bad)
