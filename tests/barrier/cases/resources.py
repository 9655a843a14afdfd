"""The buffer, image or address range of a barrier, and its queue families."""

IGNORED, EXTERNAL, FOREIGN = "VK_QUEUE_FAMILY_IGNORED", "VK_QUEUE_FAMILY_EXTERNAL", "VK_QUEUE_FAMILY_FOREIGN_EXT"
TWO_PLANES = "G8_B8R8_2PLANE_420_UNORM"


def case_barrier_starts_in_buffer(scene, bad):
    scene.barrier["offset"] = 255 + bad


def case_barrier_size_is_positive(scene, bad):
    scene.barrier["size"] = 1 - bad


def case_barrier_ends_in_buffer(scene, bad):
    scene.barrier |= {"offset": 56, "size": 200 + bad}


def case_buffer_is_bound(scene, bad):
    scene.resource |= {"memory": None} if bad else {}


case_image_is_bound = case_buffer_is_bound


def case_fully_bound_flag_is_true(scene, bad):
    scene.buffer |= {"flags": ["SPARSE_BINDING"], "memory": None}
    scene.barrier["addressFlags"] = "FULLY_BOUND" if bad else 0


def case_range_flag_matches_buffer(scene, bad, protected):
    scene.buffer["flags"] = "PROTECTED" if protected else 0
    scene.barrier["addressFlags"] = "PROTECTED" if protected != bad else 0


def case_flags_exclude_each_other(scene, bad, both):
    scene.barrier["addressFlags"] = both if bad else both.split("|")[1]


def case_flags_admit_usage(scene, bad, usage, any_of):
    scene.buffer["usage"].append(usage)
    scene.barrier["addressFlags"] = 0 if bad else any_of.split("|")[1]


def case_flags_claim_true_usage(scene, bad, usage, flag):
    scene.buffer["usage"] += [] if bad else [usage]
    scene.barrier["addressFlags"] = flag


def case_barrier_layout_has_usage(scene, bad, layout, usage):
    if layout.startswith(("DEPTH", "STENCIL")):
        is_stencil = layout.startswith("STENCIL")
        scene.image["format"] = "S8_UINT" if is_stencil else "D16_UNORM"
        scene.range["aspectMask"] = "STENCIL" if is_stencil else "DEPTH"
    scene.barrier["newLayout"] = layout
    scene.image["usage"] += [] if bad else [usage.split("|")[-1]]


def case_new_layout_is_not_initial(scene, bad):
    scene.barrier["newLayout"] = "PREINITIALIZED" if bad else "GENERAL"


def case_barrier_layout_is_enabled(scene, bad, of, layouts, feature):
    scene.image["usage"].append("SAMPLED")
    scene.barrier[of] = layouts.split("|")[-1]
    scene.set_feature(feature, not bad)


def case_host_writes_in_a_host_layout(scene, bad):
    scene.image["usage"].append("TRANSFER_DST")
    scene.barrier["oldLayout"] = "TRANSFER_DST_OPTIMAL" if bad else "PREINITIALIZED"
    scene.set_stages("HOST")
    scene.tolerated.append("09391")


def case_layout_suits_aspect(scene, bad, aspect):
    scene.image |= {"format": "D32_SFLOAT_S8_UINT", "usage": ["SAMPLED"]}
    scene.set_feature("separateDepthStencilLayouts", True)
    other = "STENCIL" if aspect == "DEPTH" else "DEPTH"
    scene.barrier["newLayout"] = f"{other}_READ_ONLY_OPTIMAL"
    scene.range["aspectMask"] = [other, aspect] if bad else [other]


def case_zeroed_image_changes_whole(scene, bad):
    scene.set_feature("zeroInitializeDeviceMemory", True)
    scene.image["mipLevels"] = 3
    scene.barrier["oldLayout"] = "ZERO_INITIALIZED"
    scene.range["levelCount"] = 3 - bad


def case_range_starts_at_a_mip(scene, bad):
    scene.image["mipLevels"] = 3
    scene.range["baseMipLevel"] = 2 + bad


def case_range_ends_at_a_mip(scene, bad):
    scene.image["mipLevels"] = 3
    scene.range |= {"baseMipLevel": 1, "levelCount": 2 + bad}


def _four_layers(scene, slices):
    """At mip 1, which is all that the range covers."""
    scene.range |= {"baseMipLevel": 1, "levelCount": 1}
    scene.image["mipLevels"] = 3
    scene.image |= {"extent": [8, 8, 8], "flags": ["2D_ARRAY_COMPATIBLE"]} if slices else {"arrayLayers": 4}
    scene.set_feature("maintenance9", True)


def case_range_starts_at_a_layer(scene, bad, slices=False):
    _four_layers(scene, slices)
    scene.range["baseArrayLayer"] = 3 + bad


def case_range_ends_at_a_layer(scene, bad, slices=False):
    _four_layers(scene, slices)
    scene.range |= {"baseArrayLayer": 1, "layerCount": 3 + bad}


def case_slice_range_has_one_mip(scene, bad):
    _four_layers(scene, slices=True)
    scene.range |= {"layerCount": 1, "levelCount": 1 + bad}


def case_aspect_is_present(scene, bad, excused):
    scene.image["format"] = "D16_UNORM" if bad else "D16_UNORM_S8_UINT"
    scene.range["aspectMask"] = ["DEPTH", "STENCIL"]


def case_color_range_names_color(scene, bad, only_one_plane=False, only_planes=False):
    scene.image |= {} if only_one_plane else {"format": TWO_PLANES}
    scene.range["aspectMask"] = "PLANE_0" if bad else "COLOR"


def case_disjoint_range_names_a_plane(scene, bad):
    scene.image |= {"format": TWO_PLANES, "flags": ["DISJOINT"]}
    scene.range["aspectMask"] = "METADATA" if bad else "PLANE_1"


def case_range_names_the_only_aspect(scene, bad, aspect):
    scene.image["format"] = "D16_UNORM" if aspect == "DEPTH" else "S8_UINT"
    scene.range["aspectMask"] = ["DEPTH", "STENCIL"] if bad else aspect


def case_range_names_depth_and_stencil(scene, bad):
    scene.image["format"] = "D32_SFLOAT_S8_UINT"
    scene.range["aspectMask"] = "DEPTH"
    scene.set_feature("separateDepthStencilLayouts", not bad)


def case_range_names_depth_or_stencil(scene, bad):
    case_range_names_depth_and_stencil(scene, bad=False)
    scene.range["aspectMask"] = "COLOR" if bad else "STENCIL"


def _one_family(scene, of, index, other=0):
    scene.set_families(*((index, other) if of == "src" else (other, index)))


def case_transfer_names_a_family(scene, bad, of):
    _one_family(scene, of, 2 + bad)


def case_external_family_is_enabled(scene, bad, of):
    scene.device |= {"apiVersion": "1.0", "extensions": [] if bad else ["VK_KHR_external_memory"]}
    scene.tolerated.append("-parameter")
    _one_family(scene, of, EXTERNAL)


def case_foreign_family_is_enabled(scene, bad, of):
    scene.device["extensions"] = [] if bad else ["VK_EXT_queue_family_foreign"]
    scene.tolerated.append("pNext-pNext")
    _one_family(scene, of, FOREIGN)


def _concurrent(scene):
    scene.resource |= {"sharingMode": "CONCURRENT", "pQueueFamilyIndices": [0, 1]}
    scene.set_feature("synchronization2", False)


def case_concurrent_barrier_ignores_a_family(scene, bad):
    _concurrent(scene)
    scene.set_families(EXTERNAL, EXTERNAL if bad else IGNORED)


def case_concurrent_barrier_names_no_family(scene, bad, of):
    _concurrent(scene)
    _one_family(scene, of, 0 if bad else EXTERNAL, IGNORED)


def case_host_barrier_transfers_nothing(scene, bad, barriers=""):
    scene.set_stages("HOST", "dst")
    scene.tolerated.append("09392")
    scene.set_families(0, int(bad))


def case_wait_transfers_nothing(scene, bad):
    scene.use("Buffer")
    scene.barrier |= {"srcQueueFamilyIndex": 0, "dstQueueFamilyIndex": int(bad)}


def case_transfer_involves_own_family(scene, bad):
    scene.use("Image")
    scene.set_families(1, 2 if bad else 0)
