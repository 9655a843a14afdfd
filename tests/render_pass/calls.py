"""Short ways to write render passes with several attachments. Each image has a view of the same name."""

from tests.hazard.calls import masks

EXTERNAL = 0xFFFFFFFF
OUTPUT, TESTS = "COLOR_ATTACHMENT_OUTPUT", "EARLY_FRAGMENT_TESTS|LATE_FRAGMENT_TESTS"
COLOR_WRITE, DEPTH_WRITE = "COLOR_ATTACHMENT_WRITE", "DEPTH_STENCIL_ATTACHMENT_WRITE"
COLOR, DEPTH = "COLOR_ATTACHMENT_OPTIMAL", "DEPTH_STENCIL_ATTACHMENT_OPTIMAL"
SAMPLED, READ_ONLY_DEPTH = "SHADER_READ_ONLY_OPTIMAL", "DEPTH_STENCIL_READ_ONLY_OPTIMAL"
AREA = {"extent": [16, 16]}
_DEPTH_IMAGE = {"format": "D32_SFLOAT", "usage": "DEPTH_STENCIL_ATTACHMENT|TRANSFER_SRC|TRANSFER_DST|SAMPLED"}
IMAGES = {"second": {}, "depth": _DEPTH_IMAGE, "resolved": _DEPTH_IMAGE}
DRAW, NEXT, END = {"vkCmdDraw": {}}, {"vkCmdNextSubpass": {}}, {"vkCmdEndRenderPass": {}}


def view(image, name=None, **part):
    is_depth = IMAGES.get(image) is _DEPTH_IMAGE
    info = {"image": image, "viewType": "2D_ARRAY", "format": "D32_SFLOAT" if is_depth else "R8G8B8A8_UNORM"}
    info["subresourceRange"] = {"aspectMask": "DEPTH" if is_depth else "COLOR"} | part
    return {"vkCreateImageView": {"pCreateInfo": info, "pView": name or image}}


def attachment(load="CLEAR", store="STORE", initial="GENERAL", final="GENERAL"):
    return {"loadOp": load, "storeOp": store, "initialLayout": initial, "finalLayout": final}


def reference(index, layout="GENERAL"):
    return {"attachment": index, "layout": layout}


def begin(attachments, subpasses, *dependencies, **more):
    """`attachments` maps each image to its description."""
    info = {"pAttachments": list(attachments.values()), "pSubpasses": subpasses, **more}
    info["pDependencies"] = [
        {"srcSubpass": src, "dstSubpass": dst} | masks(*given) for src, dst, *given in dependencies
    ]
    framebuffer = {"pAttachments": list(attachments), "layers": 1}
    return [
        *map(view, attachments),
        {"vkCreateRenderPass2": {"pCreateInfo": info, "pRenderPass": "pass"}},
        {"vkCreateFramebuffer": {"pCreateInfo": framebuffer, "pFramebuffer": "frame"}},
        {
            "vkCmdBeginRenderPass": {
                "pRenderPassBegin": {"renderPass": "pass", "framebuffer": "frame", "renderArea": AREA}
            }
        },
    ]


def rendering(*commands, color=None, depth=None, flags=0):
    """`color` and `depth` hold the members of a VkRenderingAttachmentInfo."""
    usual = {"imageLayout": "GENERAL", "loadOp": "CLEAR", "storeOp": "STORE"}
    info = {"flags": flags, "renderArea": AREA, "layerCount": 1}
    info |= {"pColorAttachments": [usual | color]} if color else {}
    info |= {"pDepthAttachment": usual | depth} if depth else {}
    return [{"vkCmdBeginRendering": {"pRenderingInfo": info}}, *commands, {"vkCmdEndRendering": {}}]
