"""Layouts that more than one handle, queue family or process can change."""

import pytest

from tests.support.captures import barrier, submit, upload
from tests.support.scenes import (
    DST,
    FOUND,
    HOLDS,
    PRESENT,
    SRC,
    STALE,
    UNDECIDED,
    WRONG,
    begin_render_pass,
    end_render_pass,
    present,
    render_pass,
    submit2,
    swapchain,
    transition,
    verdict,
    wait_idle,
)

ALIAS = {"flags": "ALIAS", "memory": "heap"}
EXTERNAL = {"pNext": {"sType": "EXTERNAL_MEMORY_IMAGE_CREATE_INFO", "handleTypes": "OPAQUE_FD"}}
MEMORY = {
    "heap": {},
    "exported": {"pNext": {"sType": "EXPORT_MEMORY_ALLOCATE_INFO"}},
    "exported too": {"pNext": {"sType": "EXPORT_MEMORY_ALLOCATE_INFO"}},
    "imported": {"pNext": {"sType": "IMPORT_MEMORY_FD_INFO"}},
}
FAMILIES = {"a": {"queueFamilyIndex": 0}, "b": {"queueFamilyIndex": 1}, "c": {"queueFamilyIndex": 1}}
OUTSIDE = ["VK_QUEUE_FAMILY_EXTERNAL", "VK_QUEUE_FAMILY_FOREIGN_EXT"]
NOT_PRESENTABLE = "01430"


def external(memory, **members):
    return EXTERNAL | {"memory": memory, **members}


def create(name, memory=None, chain=None, **members):
    info = {"format": "R8G8B8A8_UNORM", "extent": [16, 16], "usage": "TRANSFER_DST", "initialLayout": "UNDEFINED"}
    yield {"vkCreateImage": {"pCreateInfo": info | members, "pImage": name}}
    yield {"vkBindImageMemory2": {"pBindInfos": [{"image": name, "memory": memory, "pNext": chain}]}}


def on_swapchain(name, index=0, chain="chain"):
    return create(name, chain={"sType": "BIND_IMAGE_MEMORY_SWAPCHAIN_INFO", "swapchain": chain, "imageIndex": index})


@pytest.mark.parametrize(
    ("texture", "twin", "expected"),
    [
        (ALIAS, ALIAS, UNDECIDED),
        (ALIAS, {"memory": "heap"}, FOUND),
        (ALIAS, ALIAS | {"memoryOffset": 65536}, FOUND),
        (ALIAS, ALIAS | {"extent": [8, 8]}, FOUND),
        (ALIAS | {"flags": "ALIAS|DISJOINT"}, ALIAS | {"flags": "ALIAS|DISJOINT", "extent": [32, 32]}, UNDECIDED),
        ({"flags": "ALIAS|SPARSE_BINDING", "memory": None}, {}, UNDECIDED),
        (external("exported"), external("exported"), UNDECIDED),
        (external("exported"), external("imported"), UNDECIDED),
        (external("imported"), external("exported"), UNDECIDED),
        (external("exported"), external("exported too"), FOUND),
        (external("exported"), external("imported", extent=[8, 8]), FOUND),
    ],
)
def test_only_an_alias_changes_the_layout_of_another_image(texture, twin, expected):
    commands = barrier("UNDEFINED", SRC), barrier("UNDEFINED", DST, image="twin"), upload(DST)
    assert verdict(WRONG, *commands, images={"texture": texture, "twin": twin}, memory=MEMORY) == expected


@pytest.mark.parametrize("image", [ALIAS, external("imported")])
def test_an_image_with_an_alias_is_followed_between_the_transitions_of_that(image):
    commands = barrier("UNDEFINED", DST, image="twin"), barrier("UNDEFINED", SRC), upload(DST)
    assert verdict(WRONG, *commands, images={"texture": image, "twin": image}, memory=MEMORY) == FOUND


@pytest.mark.parametrize("count", [3, 40])
def test_any_number_of_images_may_alias(count):
    images = {"texture": ALIAS} | {f"twin {index}": ALIAS for index in range(count)}
    commands = barrier("UNDEFINED", SRC), barrier("UNDEFINED", DST, image=f"twin {count - 1}"), upload(DST)
    assert verdict(WRONG, *commands, images=images, memory=MEMORY) == UNDECIDED


def test_the_host_and_a_render_pass_change_aliases_too():
    sections = {"images": {"texture": ALIAS, "twin": ALIAS}, "memory": MEMORY}
    assert (
        verdict(WRONG, transition("UNDEFINED", SRC), transition(SRC, DST, "twin"), upload(DST), **sections) == UNDECIDED
    )
    commands = *render_pass("twin", DST), barrier("UNDEFINED", SRC), begin_render_pass(), end_render_pass(), upload(DST)
    assert verdict(WRONG, *commands, **sections) == UNDECIDED


@pytest.mark.parametrize(("is_freed", "expected"), [(False, UNDECIDED), (True, FOUND)])
def test_a_layout_outlives_its_image_but_not_its_memory(is_freed, expected):
    commands = [*create("old", "heap", flags="ALIAS"), transition("UNDEFINED", DST, "old")]
    commands.append({"vkDestroyImage": {"image": "old"}})
    if is_freed:
        allocate = {"pAllocateInfo": {"allocationSize": 65536}, "pMemory": "heap"}
        commands += {"vkFreeMemory": {"memory": "heap"}}, {"vkAllocateMemory": allocate}
    commands += *create("new", "heap", flags="ALIAS"), upload(DST, image="new")
    assert verdict(WRONG, *commands, memory=MEMORY) == expected


@pytest.mark.parametrize("outside", OUTSIDE)
def test_an_external_image_is_known_from_its_acquire_to_its_release(outside):
    images = {"texture": EXTERNAL}
    release, acquire = barrier(SRC, SRC, families=(0, outside)), barrier("GENERAL", SRC, families=(outside, 0))
    assert verdict(WRONG, upload(DST), images=images) == UNDECIDED
    assert verdict(WRONG, acquire, upload(DST), images=images) == FOUND
    assert verdict(WRONG, acquire, release, upload(DST), images=images) == UNDECIDED
    assert verdict(STALE, acquire, release, acquire, images=images) == HOLDS
    assert verdict(STALE, acquire, barrier(DST, SRC, families=(0, outside)), images=images) == FOUND


@pytest.mark.parametrize(
    ("between", "expected"), [((), FOUND), ([wait_idle()], UNDECIDED), ([submit2(waits={"theirs": 0})], UNDECIDED)]
)
def test_another_process_can_take_an_image_only_where_we_wait(between, expected):
    commands = barrier("UNDEFINED", SRC, on="a"), upload(DST, on="b"), submit("a"), *between, submit("b")
    assert verdict(WRONG, *commands, images={"texture": EXTERNAL}) == expected
    assert verdict(WRONG, *commands) == FOUND


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [
        ([barrier("GENERAL", DST, on="a", families=(0, 1))], HOLDS),
        ([barrier("GENERAL", DST, on="a")], FOUND),
        ([barrier("GENERAL", DST, on="a", families=(0, 2))], FOUND),
        ([barrier("GENERAL", SRC, on="a"), barrier(SRC, DST, on="a", families=(0, 1))], FOUND),
        (
            [
                barrier("GENERAL", DST, on="a", families=(0, 1), layerCount=1),
                barrier("GENERAL", DST, on="a", baseArrayLayer=1),
            ],
            FOUND,
        ),
        ([barrier("GENERAL", DST, on="a", families=(0, 1), baseArrayLayer=at, layerCount=1) for at in (0, 1)], HOLDS),
        ([barrier("GENERAL", DST, on=name, families=(0, 1)) for name in "ab"], FOUND),
        ([barrier("GENERAL", DST, on="a", families=(0, 1))] * 2, FOUND),
    ],
    ids=["release", "none", "other family", "other layout", "half", "two halves", "acquired", "released twice"],
)
def test_an_acquire_repeats_only_its_own_release(earlier, expected):
    commands = *earlier, barrier("GENERAL", DST, on="c", families=(0, 1)), submit("a"), submit("b", "c", queue="other")
    assert verdict(STALE, *commands, commandBuffers=FAMILIES, images={"texture": {"arrayLayers": 2}}) == expected


def test_a_release_may_come_before_the_capture():
    acquire = barrier(SRC, "GENERAL", on="b", families=(0, 1))
    assert verdict(STALE, acquire, commandBuffers=FAMILIES) == UNDECIDED
    assert verdict(WRONG, acquire, upload(DST, on="b"), commandBuffers=FAMILIES) == FOUND


@pytest.mark.parametrize(("index", "expected"), [(0, HOLDS), (1, FOUND)])
def test_an_image_on_swapchain_memory_has_the_layout_of_that_index(index, expected):
    created = *swapchain("chain", "first", "second"), *on_swapchain("own", index)
    assert verdict(WRONG, *created, barrier("UNDEFINED", DST, image="first"), upload(DST, image="own")) == expected
    assert verdict(WRONG, *created, barrier("UNDEFINED", DST, image="own"), upload(DST, image="first")) == expected
    acquire = {"vkAcquireNextImageKHR": {"swapchain": "chain", "fence": "done", "pImageIndex": 0}}
    commands = acquire, barrier("UNDEFINED", PRESENT, image="own"), submit("default"), present("chain")
    assert verdict(NOT_PRESENTABLE, *created, *commands, vkcheck=2) == expected


def test_two_images_on_one_swapchain_image_share_its_layout():
    commands = *swapchain("chain"), *on_swapchain("one"), barrier("UNDEFINED", DST, image="one"), *on_swapchain("two")
    assert verdict(WRONG, *commands, upload(DST, image="two")) == HOLDS
    assert verdict(WRONG, *commands, upload("GENERAL", image="two")) == FOUND


def test_destroying_an_image_on_swapchain_memory_keeps_the_layout():
    commands = *swapchain("chain", "back"), *on_swapchain("own"), transition("UNDEFINED", DST, "own")
    assert verdict(WRONG, *commands, {"vkDestroyImage": {"image": "own"}}, upload(DST, image="back")) == HOLDS


@pytest.mark.parametrize(("flags", "expected"), [("MUTABLE_FORMAT", HOLDS), (0, FOUND)])
def test_a_swapchain_hands_its_flags_on_to_its_images(flags, expected):
    twin = {"usage": "TRANSFER_DST|COLOR_ATTACHMENT", "flags": "MUTABLE_FORMAT|EXTENDED_USAGE", "layout": "UNDEFINED"}
    info = {"srcImage": "back", "dstImage": "texture", "pRegions": [{"extent": [1, 1]}]}
    commands = *swapchain("chain", "back", flags=flags), {"vkCopyImageToImage": {"pCopyImageToImageInfo": info}}
    assert verdict("09069", *commands, images={"texture": twin}) == expected
