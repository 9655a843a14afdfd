"""Addressing and overlap, held against a walk over every texel."""

from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.captures import capture, check_document, found
from vkcheck.state.range_map import RangeMap
from vkcheck.vulkan.addressing import cut_at_edge, footprint, mip_extent
from vkcheck.vulkan.formats import format_named
from vkcheck.vulkan.overlap import Bytes, crossing_boxes, crossing_bytes

# Typed in, so that the walk owes nothing to the generated table: the bytes of a block, and its texels.
BLOCKS = {
    "R8_UNORM": (1, (1, 1, 1)),
    "R8G8B8_UNORM": (3, (1, 1, 1)),
    "R16G16_UINT": (4, (1, 1, 1)),
    "G8B8G8R8_422_UNORM": (4, (2, 1, 1)),
    "BC1_RGB_UNORM_BLOCK": (8, (4, 4, 1)),
    "ASTC_5x4_UNORM_BLOCK": (16, (5, 4, 1)),
    "ASTC_3x3x3_UNORM_BLOCK_EXT": (16, (3, 3, 3)),
}
small = st.integers


def walk(name, row_length, image_height, extent, layers):
    """The offset of every byte that a region touches."""
    size, block = BLOCKS[name]
    blocks_in_row = len(range(0, max(row_length, extent[0]), block[0]))
    rows_in_slice = len(range(0, max(image_height, extent[1]), block[1]))
    slices_in_layer = len(range(0, extent[2], block[2]))
    touched = set()
    for x, y, z, layer in product(*map(range, extent), range(layers)):
        row = (layer * slices_in_layer + z // block[2]) * rows_in_slice + y // block[1]
        first = (row * blocks_in_row + x // block[0]) * size
        touched.update(range(first, first + size))
    return touched


def shapes(names=tuple(BLOCKS)):
    extent = st.tuples(small(1, 9), small(1, 9), small(1, 4))
    return st.tuples(st.sampled_from(names), small(0, 14), small(0, 12), extent, small(1, 3))


def footprint_of(name, *rest):
    return footprint(format_named(f"VK_FORMAT_{name}"), *rest)


@given(shapes(), small(0, 400), small(0, 4000))
def test_a_footprint_is_the_bytes_of_its_texels(shape, start, length):
    touched, computed = walk(*shape), footprint_of(*shape)
    assert computed.span == max(touched) + 1
    in_window = [byte for first, last in computed.runs(start, start + length) for byte in range(first, last)]
    assert in_window == sorted(byte for byte in touched if start <= byte < start + length)


@given(st.lists(st.tuples(small(0, 3000), shapes(("R8_UNORM", "R8G8B8_UNORM"))), max_size=16), st.booleans())
def test_byte_overlap_is_exact(regions, is_one_list):
    touched = [{start + byte for byte in walk(*shape)} for start, shape in regions]
    listed = [
        Bytes(start, max(touched[owner]) + 1, footprint_of(*shape), owner)
        for owner, (start, shape) in enumerate(regions)
    ]
    these, those = (listed, listed) if is_one_list else (listed[::2], listed[1::2])
    crossing = crossing_bytes(these, those)
    if crossing:
        first, second, byte = crossing
        assert first in these and second in those and first is not second
        assert byte in touched[first.owner] & touched[second.owner]
    else:
        assert not any(touched[a.owner] & touched[b.owner] for a in these for b in those if a is not b)


@given(st.randoms(use_true_random=False), small(2, 150), st.booleans(), st.booleans())
def test_box_overlap_is_exact(random, count, is_one_list, has_intruder):
    """Boxes are packed apart, and many, so that the answer hangs on one pair deep in the tree."""
    boxes, owners = [], {}
    for owner in range(count):
        sides = [(start := random.randrange(14), start + random.randint(1, 5)) for _ in range(3)]
        texels = list(product(*(range(*side) for side in sides)))
        if owners.keys().isdisjoint(texels) or (has_intruder and owner == count - 1):
            boxes.append((*sides[0], *sides[1], *sides[2], owner))
            owners |= dict.fromkeys(texels, owner)
    random.shuffle(boxes)
    these, those = (boxes, boxes) if is_one_list else (boxes[::2], boxes[1::2])
    pairs = [
        (a, b) for a in these for b in those if a != b and all(a[i] < b[i + 1] and b[i] < a[i + 1] for i in (0, 2, 4))
    ]
    assert crossing_boxes(these, those) in (pairs or [None])


region = st.fixed_dictionaries(
    {
        "bufferOffset": small(0, 120),
        "bufferRowLength": st.sampled_from([0, 4, 7, 16]),
        "bufferImageHeight": st.sampled_from([0, 4, 5]),
        "imageOffset": st.tuples(small(0, 6), small(0, 6)),
        "imageExtent": st.tuples(small(1, 4), small(1, 4)),
        "imageSubresource": st.fixed_dictionaries({"baseArrayLayer": small(0, 2), "layerCount": small(1, 2)}),
    }
)


@given(st.lists(region, min_size=1, max_size=4), small(60, 260))
def test_a_whole_copy_agrees_with_the_walk(regions, size):
    bytes_of, texels_of = [], []
    for each in regions:
        (x, y), (width, height), part = each["imageOffset"], each["imageExtent"], each["imageSubresource"]
        pitches, first = (each["bufferRowLength"], each["bufferImageHeight"]), part["baseArrayLayer"]
        bytes_of.append(
            {each["bufferOffset"] + at for at in walk("R8_UNORM", *pitches, (width, height, 1), part["layerCount"])}
        )
        texels_of.append(
            set(product(range(x, x + width), range(y, y + height), range(first, first + part["layerCount"])))
        )
    document = capture(
        {
            "vkCmdCopyBufferToImage": {
                "srcBuffer": "staging",
                "dstImage": "texture",
                "dstImageLayout": 1,
                "pRegions": regions,
            }
        },
        {
            "vkCmdCopyImageToBuffer": {
                "dstBuffer": "target",
                "srcImage": "texture",
                "srcImageLayout": 1,
                "pRegions": regions,
            }
        },
        buffers={"staging": {"size": size}},
        images={"texture": {"format": "R8_UNORM", "arrayLayers": 4}},
    )
    expected = [("00171", 0) for touched in bytes_of if max(touched) >= size]
    expected += [("12483", 0)] * any(a & b for a, b in combinations(texels_of, 2))
    expected += [("12485", 1)] * any(a & b for a, b in combinations(bytes_of, 2))
    assert found(check_document(document)) == expected


def copy_of_blocks(on_host, target_x, width, image_width):
    region = {"dstOffset": [target_x, 4], "extent": [width, 4]}
    info = {
        "srcImage": "texture",
        "srcImageLayout": 1,
        "dstImage": "texture",
        "dstImageLayout": 1,
        "pRegions": [region],
    }
    command = {"vkCopyImageToImage": {"pCopyImageToImageInfo": info}} if on_host else {"vkCmdCopyImage": info}
    texture = {"format": "BC1_RGB_UNORM_BLOCK", "extent": [image_width, 8]}
    return capture(command, device={"features": ["hostImageCopy"]}, images={"texture": texture})


@pytest.mark.parametrize("on_host", [False, True])
@pytest.mark.parametrize(
    ("target_x", "width", "is_outside"),
    [(12, 4, False), (8, 8, False), (12, 8, True), (16, 4, True)],
)
def test_a_whole_block_may_go_to_a_partial_one_at_the_edge(on_host, target_x, width, is_outside):
    document = copy_of_blocks(on_host, target_x, width, 14)
    assert found(check_document(document)) == [("07971" if on_host else "00150", 0)] * is_outside


@pytest.mark.parametrize("on_host", [False, True])
@pytest.mark.parametrize(("width", "target_x"), [(14, 11), (16, 13)])
def test_an_unaligned_offset_hides_no_overrun(on_host, width, target_x):
    document = copy_of_blocks(on_host, target_x, 4, width)
    expected = ["07274", "07971"] if on_host else ["00150", "07281"]
    assert found(check_document(document)) == [(vuid, 0) for vuid in expected]


def test_only_the_padding_of_the_last_block_is_cut():
    widths = [cut_at_edge((10, 1, 1), (10, 10, 1), (x, 0, 0), (17, 1, 1))[0] for x in (7, 8, 10, 11)]
    assert widths == [10, 10, 7, 10]


def test_a_mip_rounds_down_to_one_texel():
    assert [mip_extent((13, 5, 2), mip) for mip in range(5)] == [(13, 5, 2), (6, 2, 1), (3, 1, 1), (1, 1, 1), (1, 1, 1)]


@given(st.lists(st.tuples(small(0, 20), small(0, 20), st.sampled_from("abc"))), small(0, 20), small(0, 20))
def test_a_range_map_is_a_list(writes, start, end):
    ranges, plain = RangeMap("a"), ["a"] * 20
    for first, last, value in writes:
        ranges.assign(first, last, value)
        plain[first:last] = [value] * (last - first)
    assert [value for first, last, value in ranges.runs(start, end) for _ in range(first, last)] == plain[start:end]


SPANS = st.sampled_from([[(0, 2)], [(0, 2), (4, 6)], [(1, 5)], [(2, 4), (6, 8)]])


@given(st.lists(st.tuples(st.sampled_from(["one", "all", "restore"]), SPANS, st.sampled_from("abc"), SPANS)))
def test_a_range_map_tells_its_values_after_any_change(steps):
    ranges, plain = RangeMap("a"), ["a"] * 8
    start = ranges.frozen()
    for change, spans, value, asked in steps:
        if change == "restore":
            ranges.restore(start)
            plain = ["a"] * 8
        elif change == "all":
            ranges.assign_all(spans, value)
        else:
            ranges.assign(*(spans := spans[:1])[0], value)
        for first, last in () if change == "restore" else spans:
            plain[first:last] = [value] * (last - first)
        assert set(ranges.values_in(asked)) == {each for first, last in asked for each in plain[first:last]}
