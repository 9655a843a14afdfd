"""The cases of the categories size, address, binding, overlap and value, and of alignment in memory."""

from tests.transfers.cases.scene import other

PAGE = 1 << 16


def _start(s, start):
    if s.memory_side == "records":
        s.records["start"] = start
    else:
        s.region.start[s.memory_side] = start


def case_address_is_element_aligned(s, bad, planar=False):
    s.set_format(*(("G16_B16R16_2PLANE_420_UNORM", "PLANE_1") if planar else ("R32G32B32_SFLOAT",)))
    _start(s, (6 if bad else 4) if planar else (16 if bad else 12))


def case_depth_stencil_address_is_aligned(s, bad):
    s.set_format("S8_UINT", "STENCIL")
    _start(s, 4 - 2 * bad)


def case_transfer_queue_address_is_aligned(s, bad):
    s.set_format("R8_UNORM")
    s.family["queueFlags"] = "TRANSFER"
    _start(s, 4 - 2 * bad)


def case_start_is_word_aligned(s, bad):
    s.set_format("R8_UNORM")
    _start(s, 4 - 2 * bad)


def case_size_is_word_aligned(s, bad):
    s.region.size = 4 - 2 * bad


def case_data_size_is_word_aligned(s, bad):
    s.info["dataSize"] = 4 - 2 * bad


def case_stride_holds_a_record(s, bad):
    s.records["stride"] = (56 if s.images else 24) - 4 * bad


def case_offset_is_inside_buffer(s, bad):
    s.buffer["size"], s.region.size = 104 - 4 * bad, 4
    _start(s, 100)


def _pad_rows(s):
    """Returns the bytes that the region then needs: for an image, 3 rows of 32 bytes and a last row of 16."""
    s.region.pitch[0] = 8
    return 112 if s.images else s.region.size


def case_bytes_fit_buffer(s, bad):
    _start(s, 8)
    s.buffer["size"] = 8 + _pad_rows(s) - bad


def case_size_is_positive(s, bad):
    s.region.size = 0 if bad else 4


def case_update_is_small(s, bad):
    s.region.size = 65536 + 4 * bad


def case_data_fits_range(s, bad):
    s.info["pData"] = [0] * (s.region.size + 4 * bad)


def case_target_range_holds_source(s, bad):
    s.region.extra["dstRange"] = {"address": "dst", "size": s.region.size - bad}


def case_rows_fit_range(s, bad):
    s.region.size = _pad_rows(s) - bad


def _pick_range(s):
    if "Indirect" in s.command:
        s.memory_side = "records"


def case_range_fits_buffer(s, bad):
    _pick_range(s)
    _start(s, 8)
    s.buffer["size"] = 8 + (256 if "Indirect" in s.command else s.region.size) - bad


def case_bytes_fit_allocation(s, bad):
    needed = _pad_rows(s)
    s.sections["memory"]["heap"] = {"allocationSize": 256 + needed - bad}
    s.buffer.update(memory="heap", memoryOffset=256, size=needed - bad)


def case_bytes_fit_host_memory(s, bad):
    _start(s, 8)
    s.sections["hostMemory"]["host"]["size"] = 8 + _pad_rows(s) - bad


def case_stride_fits_range(s, bad):
    s.records.update(stride=64, size=64 - bad)


def case_records_fit_range(s, bad):
    second = s.add_region()
    second.start["dst"], second.offset["dst"][0] = 1024, 8
    s.records.update(stride=64, size=128 - bad)


def case_address_is_in_a_buffer(s, bad):
    if s.rule.page.startswith("vk"):
        s.memory_side = "records"
    s.buffer["address"] = 0x10000
    _start(s, "0xfffc" if bad else "0x10000")


def case_range_starts_in_a_buffer(s, bad):
    _pick_range(s)
    case_address_is_in_a_buffer(s, bad)


def case_range_has_an_address(s, bad):
    _pick_range(s)
    if bad:
        _start(s, "0")


def case_flags_exclude_each_other(s, bad, both):
    s.region.flags[s.memory_side] = both if bad else both.split("|")[1]


def _add_neighbour(s, bad, usage):
    """Another buffer that shares the range's last byte, or starts just after it."""
    s.sections["memory"]["heap"] = {"allocationSize": 1 << 18}
    s.buffer["memory"] = "heap"
    s.buffers["neighbour"] = {"size": 16, "usage": usage, "memory": "heap", "memoryOffset": s.region.size - bad}


def case_flags_admit_usage(s, bad, usage, any_of):
    _add_neighbour(s, bad, usage)


def case_flags_claim_true_usage(s, bad, usage, flag):
    _add_neighbour(s, bad, "UNIFORM_BUFFER")
    s.buffer["usage"] = [s.buffer["usage"], usage]
    s.region.flags[s.memory_side] = flag


def case_buffer_is_bound(s, bad):
    s.buffer["memory"] = None
    s.sections["memory"]["heap"] = {"allocationSize": 1 << 17}
    (s.after if bad else s.before).append({"vkBindBufferMemory": {"buffer": s.memory_side, "memory": "heap"}})


def case_address_is_bound(s, bad):
    _pick_range(s)
    s.sections["memory"].update(heap={"allocationSize": 1 << 17}, spare={})
    s.buffer["memory"] = "heap"
    s.before.append({"vkFreeMemory": {"memory": "heap" if bad else "spare"}})


def case_image_is_bound(s, bad):
    s.sections["memory"]["heap"] = {}
    s.image["memory"] = "heap"
    (s.before if bad else s.after).append({"vkFreeMemory": {"memory": "heap"}})


def _bind_sparse(s, **binds):
    s.sections["memory"]["heap"] = {"allocationSize": 4 * PAGE}
    s.before.append({"vkQueueBindSparse": {"pBindInfo": [binds]}})


def _end_at_last_bound_byte(s, bad, flag):
    s.buffer.update(flags="SPARSE_BINDING", memory=None)
    _bind_sparse(s, pBufferBinds=[{"buffer": s.memory_side, "pBinds": [{"size": PAGE, "memory": "heap"}]}])
    s.region.size = 64
    s.region.flags[s.memory_side] = flag
    _start(s, PAGE - 64 + 4 * bad)


def case_fully_bound_flag_is_true(s, bad):
    _end_at_last_bound_byte(s, bad, "FULLY_BOUND")


def case_sparse_range_is_bound(s, bad):
    _end_at_last_bound_byte(s, bad, "SPARSE")


def case_sparse_region_is_bound(s, bad):
    s.set_images(flags="SPARSE_BINDING|SPARSE_RESIDENCY")
    s.image["memory"] = None
    tiles = [{"offset": [x, 0], "extent": [4, 8], "memory": "heap"} for x in (0, 4)]
    _bind_sparse(s, pImageBinds=[{"image": s.side, "pBinds": tiles}])
    s.offset[:2] = 2, 4 + bad


def case_sources_and_targets_are_apart(s, bad):
    if not s.images:
        s.names["dst"], s.region.start["dst"] = "src", s.region.size - 4 * bad
        return
    if len(s.images) == 2 and "Resolve" not in s.command:
        s.names["dst"], s.region.offset["dst"][0] = "src", 4 - bad
        return
    s.sections["memory"]["heap"] = {"allocationSize": 1 << 18}
    s.image.update(memory="heap", memorySize=1024)
    behind = {"memory": "heap", "memoryOffset": 1024 - 4 * bad}
    if len(s.images) == 2:
        s.images[other(s.side)].update(behind, memorySize=1024)
    elif s.command.startswith("vkCmd"):
        s.buffer.update(behind)
    else:
        _start(s, f"heap+{behind['memoryOffset']}")


def case_targets_are_apart(s, bad):
    second = s.add_region()
    if "dst" in s.images:
        second.offset["dst"][:2] = 3, 4 - bad
    else:
        second.start["dst"] = 64 - 4 * bad


case_all_regions_are_apart = case_targets_are_apart


def case_clear_depth_is_in_range(s, bad):
    s.info["pDepthStencil"] = {"depth": 1.0001 if bad else 1.0}


def case_uploaded_depth_is_in_range(s, bad):
    s.set_format("D32_SFLOAT", "DEPTH")
    s.region.extent, s.region.pitch = [2, 2, 1], [3, 0]
    padding = 7.0
    s.buffer["contents"] = [{"float": [0.0, -0.0, padding, 0.5, 1.0001 if bad else 1.0, padding]}]
