"""Calls and devices for the tests of the resource rules."""

from tests.support.captures import check_document, short
from vkcheck import catalogue

RULES = {rule.vuid: rule for rule in catalogue.rules_of_group("resource")}

RGBA, DEPTH_STENCIL, PLANAR, BLOCKS = (
    "R8G8B8A8_UNORM",
    "D24_UNORM_S8_UINT",
    "G8_B8R8_2PLANE_420_UNORM",
    "BC1_RGB_UNORM_BLOCK",
)
IMAGE = {"imageType": "2D", "format": RGBA, "extent": [16, 16], "usage": "TRANSFER_DST"}
IMAGE_LIMITS = {"maxExtent": [8192, 8192, 8192], "maxMipLevels": 14, "maxArrayLayers": 64, "sampleCounts": 31}
LIMITS = {
    "maxBufferSize": 1 << 31,
    "maxFramebufferWidth": 5000,
    "maxFramebufferHeight": 6000,
    "maxTexelBufferElements": 100_000,
    "minTexelBufferOffsetAlignment": 16,
    "storageTexelBufferOffsetAlignmentBytes": 16,
    "storageTexelBufferOffsetSingleTexelAlignment": False,
    "uniformTexelBufferOffsetAlignmentBytes": 16,
    "uniformTexelBufferOffsetSingleTexelAlignment": False,
    "blockTexelViewCompatibleMultipleLayers": False,
    "image2DViewOf3DSparse": True,
}


def link(name, **members):
    return {"sType": name, **members}


def format_list(*formats):
    return link("IMAGE_FORMAT_LIST_CREATE_INFO", pViewFormats=list(formats))


def stencil_usage(usage):
    return link("IMAGE_STENCIL_USAGE_CREATE_INFO", stencilUsage=usage)


def view_usage(usage):
    return link("IMAGE_VIEW_USAGE_CREATE_INFO", usage=usage)


def buffer_usage(usage):
    return link("BUFFER_USAGE_FLAGS_2_CREATE_INFO", usage=usage)


def create_buffer(**info):
    return {"vkCreateBuffer": {"pCreateInfo": {"size": 64, "usage": "TRANSFER_DST"} | info, "pBuffer": "new"}}


def create_image(**info):
    return {"vkCreateImage": {"pCreateInfo": IMAGE | info, "pImage": "new"}}


def create_view(part=(), **info):
    defaults = {"image": "it", "viewType": "2D", "format": RGBA, "subresourceRange": dict(part)}
    return {"vkCreateImageView": {"pCreateInfo": defaults | info, "pView": "view"}}


def create_buffer_view(**info):
    return {"vkCreateBufferView": {"pCreateInfo": {"buffer": "it", "format": RGBA, "range": 16} | info}}


def query(limits=(), chain=None, result=None, **image):
    """The image format query for `create_image(**image)`."""
    image = IMAGE | image
    info = {name: image[name] for name in ("format", "tiling", "usage", "flags") if name in image}
    arguments = {
        "pImageFormatInfo": info | {"type": image["imageType"], "pNext": chain},
        "pImageFormatProperties": {"imageFormatProperties": IMAGE_LIMITS | dict(limits)},
    }
    return {"vkGetPhysicalDeviceImageFormatProperties2": arguments} | ({"result": result} if result else {})


def document(*commands, image=None, buffer=None, **device):
    """`image` and `buffer` declare a bound resource "it". Of the device, only what is given is known."""
    capture = {"vkcheck": 2, "device": {"apiVersion": "1.3", "extensions": [], "features": []} | device}
    capture["device"] = {key: value for key, value in capture["device"].items() if value is not None}
    if image is not None:
        capture["images"] = {"it": {key: value for key, value in (IMAGE | image).items() if value != "unknown"}}
    if buffer is not None:
        members = {"size": 4096, "usage": "UNIFORM_TEXEL_BUFFER"} | buffer
        capture["buffers"] = {"it": {key: value for key, value in members.items() if value != "unknown"}}
        capture["device"].setdefault("queueFamilies", [{"queueFlags": "COMPUTE"}])
    return capture | {"commands": list(commands)}


def verdicts(result):
    """The short ids of this group that are violated, and of those that are undecided."""
    assert result.errors == []
    violated = {short(each.vuid) for each in result.findings if each.vuid in RULES}
    return violated, {short(each.vuid) for each in result.undecided if each.vuid in RULES}


def judge(*commands, device_profile=None, **sections):
    return verdicts(check_document(document(*commands, **sections), device_profile=device_profile))
