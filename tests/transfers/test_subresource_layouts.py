"""Layouts within a render pass, and those of the slices of a 3D image."""

import pytest

from tests.support.captures import barrier, check_document, upload
from tests.support.scenes import (
    DST,
    FOUND,
    HOLDS,
    SRC,
    STALE,
    UNDECIDED,
    WRONG,
    begin_render_pass,
    end_render_pass,
    execute,
    render_pass,
    scene,
    transition,
    verdict,
    verdict_in,
)

NEXT = {"vkCmdNextSubpass": {}}
VOLUME = {"texture": {"extent": [16, 16, 8], "mipLevels": 3, "flags": "2D_ARRAY_COMPATIBLE"}}
SLICED = {"images": VOLUME, "features": ["maintenance9"]}


def within(layout, on="default"):
    return barrier(layout, layout, on=on)


def upload_slices(mip, first, count):
    call = upload(DST, extent=(1, 1, count), mipLevel=mip)
    call["vkCmdCopyBufferToImage"]["pRegions"][0]["imageOffset"] = [0, 0, first]
    return call


@pytest.mark.parametrize("step", [NEXT, {"vkCmdNextSubpass2": {}}], ids=lambda call: next(iter(call)))
def test_each_subpass_may_have_another_layout(step):
    opened = *render_pass("texture", DST, 2), begin_render_pass(), within("GENERAL")
    assert verdict(STALE, *opened, step, within("COLOR_ATTACHMENT_OPTIMAL")) == UNDECIDED
    assert verdict(STALE, *opened, within("COLOR_ATTACHMENT_OPTIMAL")) == FOUND


def test_a_secondary_in_a_subpass_meets_the_layout_of_that():
    commands = *render_pass("texture", DST, 2), within("COLOR_ATTACHMENT_OPTIMAL", on="inner"), begin_render_pass()
    assert verdict(STALE, *commands, within("GENERAL"), NEXT, execute("inner")) == UNDECIDED


def test_the_layout_of_a_subpass_ends_with_the_render_pass():
    commands = *render_pass("texture", DST, 2), begin_render_pass(), NEXT, within("GENERAL"), end_render_pass()
    assert verdict(WRONG, *commands, upload(DST)) == HOLDS
    assert verdict(WRONG, *commands, upload("GENERAL")) == FOUND


def test_a_render_pass_changes_only_its_attachments():
    commands = *render_pass("texture", DST, 2, levelCount=1), begin_render_pass(), NEXT, end_render_pass()
    assert verdict(WRONG, *commands, upload(DST, mipLevel=1), images={"texture": {"mipLevels": 2}}) == FOUND


@pytest.mark.parametrize(("mip", "slices"), [(0, 8), (1, 4), (2, 2)])
@pytest.mark.parametrize("is_on_host", [False, True])
def test_a_smaller_mip_has_fewer_slices(mip, slices, is_on_host):
    def some(count):
        return (transition if is_on_host else barrier)("GENERAL", DST, baseMipLevel=mip, levelCount=1, layerCount=count)

    whole = {"baseMipLevel": mip, "levelCount": 1}
    clear = {"image": "texture", "imageLayout": DST, "pColor": {}, "pRanges": [whole | {"layerCount": 1}]}
    for rule, use in (
        (STALE, barrier(DST, SRC, **whole)),
        ("00004", {"vkCmdClearColorImage": clear}),
        (WRONG, upload_slices(mip, 0, slices)),
    ):
        assert verdict(rule, some(slices), use, **SLICED) == HOLDS
        assert verdict(rule, some(slices - 1), use, **SLICED) == FOUND


def test_one_range_may_span_mips_with_different_numbers_of_slices():
    changes = [barrier("GENERAL", DST, baseMipLevel=mip, levelCount=1, layerCount=8 >> mip) for mip in range(3)]
    assert verdict(STALE, *changes, barrier(DST, SRC), **SLICED) == HOLDS
    assert verdict(STALE, *changes[:2], barrier(DST, SRC), **SLICED) == FOUND


@pytest.mark.parametrize(("first", "count", "expected"), [(2, 2, HOLDS), (1, 2, FOUND), (3, 2, FOUND)])
def test_a_copy_needs_only_its_own_slices(first, count, expected):
    commands = barrier("GENERAL", DST, levelCount=1, baseArrayLayer=2, layerCount=2), upload_slices(0, first, count)
    assert verdict(WRONG, *commands, **SLICED) == expected


def test_without_maintenance9_one_layer_is_all_slices():
    commands = barrier("GENERAL", DST, layerCount=1), upload_slices(0, 5, 1)
    assert verdict(WRONG, *commands, images=VOLUME) == HOLDS
    assert verdict(WRONG, *commands, **SLICED) == FOUND
    document = scene(*commands, images=VOLUME)
    del document["device"]["features"]
    assert verdict_in(check_document(document), WRONG) == UNDECIDED


@pytest.mark.parametrize(("features", "expected"), [([], HOLDS), (["maintenance9"], FOUND)])
def test_a_render_pass_changes_other_slices_only_without_maintenance9(features, expected):
    commands = *render_pass("texture", DST, levelCount=1, baseArrayLayer=2, layerCount=1), begin_render_pass()
    commands += (end_render_pass(),)
    assert verdict(WRONG, *commands, upload_slices(0, 2, 1), images=VOLUME, features=features) == HOLDS
    assert verdict(WRONG, *commands, upload_slices(0, 3, 1), images=VOLUME, features=features) == expected
