"""Hazards between transfers and the loads, stores and layout transitions of render passes."""

import pytest

from tests.hazard.calls import READ, WRITE, barrier, kinds, masks, readback, upload

EXTERNAL = 0xFFFFFFFF
OUTPUT = "COLOR_ATTACHMENT_OUTPUT"
ATTACHMENT = ("COLOR_ATTACHMENT_READ", "COLOR_ATTACHMENT_WRITE")
INTO, OUT_OF = ("TRANSFER", WRITE, OUTPUT, ATTACHMENT), (OUTPUT, ATTACHMENT, "TRANSFER", READ)
AREA = {"offset": {"x": 0, "y": 0}, "extent": {"width": 8, "height": 8}}
LAYERED = {"texture": {"arrayLayers": 2}}
VIEW = {
    "vkCreateImageView": {
        "pCreateInfo": {"image": "texture", "viewType": "2D_ARRAY", "format": "R8G8B8A8_UNORM", "subresourceRange": {}},
        "pView": "view",
    }
}


def rendering(load="LOAD", store="STORE"):
    attachment = {"imageView": "view", "imageLayout": "GENERAL", "loadOp": load, "storeOp": store}
    info = {"renderArea": AREA, "layerCount": 1, "pColorAttachments": [attachment]}
    return [{"vkCmdBeginRendering": {"pRenderingInfo": info}}, {"vkCmdEndRendering": {}}]


def render_pass(*dependencies, layouts=("GENERAL",), view_masks=None):
    """One subpass for each layout."""
    attachment = {"format": "R8G8B8A8_UNORM", "loadOp": "LOAD", "initialLayout": "GENERAL", "finalLayout": "GENERAL"}
    info = {
        "pNext": view_masks and {"sType": "RENDER_PASS_MULTIVIEW_CREATE_INFO", "pViewMasks": view_masks},
        "pAttachments": [attachment],
        "pSubpasses": [{"pColorAttachments": [{"attachment": 0, "layout": layout}]} for layout in layouts],
        "pDependencies": [{"srcSubpass": src, "dstSubpass": dst} | masks(*given) for src, dst, given in dependencies],
    }
    return [
        {"vkCreateRenderPass": {"pCreateInfo": info, "pRenderPass": "pass"}},
        {"vkCreateFramebuffer": {"pCreateInfo": {"pAttachments": ["view"], "layers": 1}, "pFramebuffer": "frame"}},
        {
            "vkCmdBeginRenderPass": {
                "pRenderPassBegin": {"renderPass": "pass", "framebuffer": "frame", "renderArea": AREA}
            }
        },
        [{"vkCmdNextSubpass": {}}] * (len(layouts) - 1),
        {"vkCmdEndRenderPass": {}},
    ]


@pytest.mark.parametrize(("load", "kind"), [("LOAD", "READ-AFTER-WRITE"), ("CLEAR", "WRITE-AFTER-WRITE")])
def test_a_load_meets_an_upload_within_the_render_area(load, kind):
    assert kinds(VIEW, upload(at=(7, 7)), rendering(load)) == [kind]
    assert kinds(VIEW, upload(at=(8, 7)), rendering(load)) == []
    assert kinds(VIEW, upload(), barrier(*INTO), rendering(load)) == []


def test_a_readback_meets_a_store():
    assert kinds(VIEW, rendering(), readback()) == ["READ-AFTER-WRITE"]
    assert kinds(VIEW, rendering(store="NONE"), readback()) == []
    assert kinds(VIEW, rendering(), barrier(*OUT_OF), readback()) == []


def test_subpass_dependencies_order_the_transfers_around_a_render_pass():
    into, out_of = (EXTERNAL, 0, INTO), (0, EXTERNAL, OUT_OF)
    assert kinds(VIEW, upload(), render_pass(into, out_of), readback()) == []
    assert kinds(VIEW, upload(), render_pass(out_of), readback()) == ["READ-AFTER-WRITE"]
    assert kinds(VIEW, upload(), render_pass(into), readback()) == ["READ-AFTER-WRITE"]


def test_the_implicit_dependency_orders_the_load_after_its_transition_and_nothing_else():
    changing = {"layouts": ["COLOR_ATTACHMENT_OPTIMAL"]}
    assert kinds(VIEW, render_pass(**changing)) == []
    assert kinds(VIEW, upload(), render_pass(**changing)) == ["WRITE-AFTER-WRITE"]
    assert kinds(VIEW, upload(), render_pass((EXTERNAL, 0, INTO), **changing)) == []


def test_a_transition_between_subpasses_needs_their_dependency():
    layouts = ["GENERAL", "COLOR_ATTACHMENT_OPTIMAL"]
    assert kinds(VIEW, render_pass((0, 1, (OUTPUT, ATTACHMENT, OUTPUT, ATTACHMENT)), layouts=layouts)) == []
    assert kinds(VIEW, render_pass(layouts=layouts))[0] == "WRITE-AFTER-READ"


def test_each_view_is_loaded_and_stored_in_its_own_subpass():
    def around(*dependencies):
        instance = render_pass(*dependencies, layouts=["GENERAL"] * 2, view_masks=[1, 2])
        return kinds(VIEW, upload(layer=1), instance, readback(layer=0), images=LAYERED)

    assert around((EXTERNAL, 1, INTO), (0, EXTERNAL, OUT_OF)) == []
    assert around((EXTERNAL, 0, INTO), (0, EXTERNAL, OUT_OF)) == ["READ-AFTER-WRITE"]
    assert around((EXTERNAL, 1, INTO), (1, EXTERNAL, OUT_OF)) == ["READ-AFTER-WRITE"]
