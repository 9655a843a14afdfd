"""For each resource rule, a change to a valid call that is on the rule's boundary, or with `bad` just past it.

A case is found by the end of its VUID, or else by the name of its check. It does not read the rule's parameters.
"""

from tests.resource import calls
from tests.resource.calls import (
    BLOCKS,
    DEPTH_STENCIL,
    PLANAR,
    RGBA,
    buffer_usage,
    format_list,
    link,
    stencil_usage,
    view_usage,
)
from vkcheck.vulkan import registry

CASES = {}
_EXTENSIONS = [
    "VK_EXT_host_image_copy",
    "VK_EXT_image_2d_view_of_3d",
    "VK_EXT_ycbcr_2plane_444_formats",
    "VK_EXT_zero_initialize_device_memory",
    "VK_KHR_extended_flags",
    "VK_KHR_maintenance5",
    "VK_KHR_maintenance11",
]
_SAMPLE_FEATURES = [f"sparseResidency{number}Samples" for number in (2, 4, 8, 16)]
_FEATURES = [
    *_SAMPLE_FEATURES,
    *(f"sparseResidency{name}" for name in ("Aliased", "Buffer", "Image2D", "Image3D")),
    "hostImageCopy",
    "imageCubeArray",
    "maintenance9",
    "maintenance11",
    "protectedMemory",
    "shaderStorageImageMultisample",
    "sparseBinding",
    "ycbcr2plane444Formats",
    "zeroInitializeDeviceMemory",
]
_ALL_FEATURES = (
    "SAMPLED_IMAGE|STORAGE_IMAGE|DEPTH_STENCIL_ATTACHMENT|DISJOINT|HOST_IMAGE_TRANSFER|UNIFORM_TEXEL_BUFFER"
    "|STORAGE_TEXEL_BUFFER"
)
_RESIDENT = "SPARSE_BINDING|SPARSE_RESIDENCY"
_BLOCK_VIEWS = {"format": BLOCKS, "flags": "MUTABLE_FORMAT|BLOCK_TEXEL_VIEW_COMPATIBLE"}
_LINKS = {
    "vkCreateBuffer": buffer_usage("TRANSFER_DST"),
    "vkCreateBufferView": buffer_usage("UNIFORM_TEXEL_BUFFER"),
    "vkCreateImage": format_list(RGBA),
    "vkCreateImageView": view_usage("TRANSFER_DST"),
}


class Scene:
    """One valid call on a device that has everything. `info` changes its structure, and `it` the declared resource."""

    def __init__(self, command, rule):
        self.command, self.rule = command, rule
        self.info, self.part, self.it, self.arguments, self.limits, self.device = {}, {}, {}, {}, {}, {}
        self.features, self.before = list(_FEATURES), []
        self.format_features, self.query_result = _ALL_FEATURES, None

    def need(self, feature, bad):
        if bad:
            self.features.remove(feature)

    def _calls(self):
        if self.command == "vkCreateImage":
            chain = self.info.get("pNext")
            yield calls.query(self.limits, None if isinstance(chain, list) else chain, self.query_result, **self.info)
            yield calls.create_image(**self.info)
        elif self.command == "vkCreateImageView":
            yield calls.create_view(self.part, **{"format": self.it.get("format", RGBA)} | self.info)
        elif self.command.startswith("vkCreateBuffer"):
            yield (calls.create_buffer_view if "View" in self.command else calls.create_buffer)(**self.info)
        else:
            part = {"imageSubresource": self.part} if self.command.endswith("2") else self.part
            yield {self.command: {"image": "it", "pSubresource": part, "pLayout": {}}}

    def document(self):
        *others, call = self._calls()
        call[self.command] |= self.arguments
        masks = dict.fromkeys(("linearTilingFeatures", "optimalTilingFeatures", "bufferFeatures"), self.format_features)
        formats = {RGBA, *(each["format"] for each in (self.info, self.it) if isinstance(each.get("format"), str))}
        device = {
            "extensions": _EXTENSIONS,
            "features": self.features,
            "properties": calls.LIMITS,
            "formats": dict.fromkeys(formats, masks),
            "queueFamilies": [{"queueFlags": "GRAPHICS"}, {"queueFlags": "TRANSFER"}],
            "buffer" if "Buffer" in self.command else "image": self.it,
        }
        return calls.document(*self.before, *others, call, **device | self.device) | {"devices": {"other": {}}}


def case(*keys):
    def register(function):
        CASES.update(dict.fromkeys(keys, function))
        return function

    return register


def table(place, rows):
    """Each row has the members for both sides, then those that are good and those that are bad."""
    for keys, (both, good, wrong) in rows.items():

        def apply(s, bad, both=both, good=good, wrong=wrong):
            getattr(s, place).update(both | (wrong if bad else good))

        case(*keys.split())(apply)


def views(rows):
    """Each row has the image, then the good view and the bad one. Members of the subresource range stand among them."""
    for keys, (image, good, wrong) in rows.items():

        def apply(s, bad, image=image, good=good, wrong=wrong):
            s.it |= image
            for member, value in (wrong if bad else good).items():
                is_part = member in registry.members("VkImageSubresourceRange") or member in ("mipLevel", "arrayLayer")
                (s.part if is_part else s.info)[member] = value

        case(*keys.split())(apply)


def features(rows):
    for keys, (feature, info) in rows.items():

        def apply(s, bad, feature=feature, info=info):
            s.info |= info
            s.need(feature, bad)

        case(*keys.split())(apply)


def _shared(*families):
    return {"sharingMode": "CONCURRENT", "pQueueFamilyIndices": list(families)}


def _stencil(usage, stencil):
    return {"format": DEPTH_STENCIL, "usage": usage, "pNext": stencil_usage(stencil)}


_CUBE = {"flags": "CUBE_COMPATIBLE", "arrayLayers": 6}
_VOLUME = {"imageType": "3D", "extent": [16, 16, 8]}
_SLICED = _VOLUME | {"flags": "2D_ARRAY_COMPATIBLE", "mipLevels": 2}
_ATTACHMENT, _TRANSIENT = "DEPTH_STENCIL_ATTACHMENT", "DEPTH_STENCIL_ATTACHMENT|TRANSIENT_ATTACHMENT"
_INPUT = _stencil("SAMPLED", "INPUT_ATTACHMENT")

features(
    {
        "00915 00969": ("sparseBinding", {"flags": "SPARSE_BINDING"}),
        "00916": ("sparseResidencyBuffer", {"flags": _RESIDENT}),
        "00917 01924": ("sparseResidencyAliased", {"flags": "SPARSE_BINDING|SPARSE_ALIASED"}),
        "01887 01890": ("protectedMemory", {"flags": "PROTECTED"}),
        "13355": ("maintenance11", {"flags": "ALIAS_SINGLE_LAYER_DESCRIPTOR"}),
        "00971": ("sparseResidencyImage2D", {"flags": _RESIDENT}),
        "00972": ("sparseResidencyImage3D", {"flags": _RESIDENT, **_VOLUME}),
        **{
            f"0097{3 + index}": (feature, {"flags": _RESIDENT, "samples": 2 << index})
            for index, feature in enumerate(_SAMPLE_FEATURES)
        },
        "10197": ("maintenance9", {"flags": "2D_VIEW_COMPATIBLE|SPARSE_BINDING", **_VOLUME}),
        "10765": ("zeroInitializeDeviceMemory", {"initialLayout": "ZERO_INITIALIZED"}),
        "00968": ("shaderStorageImageMultisample", {"usage": "STORAGE", "samples": 2}),
        "02538": ("shaderStorageImageMultisample", {"samples": 2, **_stencil("SAMPLED", "STORAGE")}),
        "10245": ("hostImageCopy", {"usage": "HOST_TRANSFER"}),
        "00914 00942": ("maintenance11", _shared(1)),
    }
)

table(
    "info",
    {
        "structure_type_matches": ({}, {}, {"sType": "APPLICATION_INFO"}),
        "09499": ({}, {"usage": 1}, {"usage": 1 << 30 | 1 << 31}),
        "09500": ({}, {"usage": 1}, {"usage": 0}),
        "00912": ({}, {"size": 1}, {"size": 0}),
        "06409": ({}, {"size": 1 << 31}, {"size": (1 << 31) + 1}),
        "00913 00941": ({}, _shared(0, 1), {"sharingMode": "CONCURRENT", "queueFamilyIndexCount": 2}),
        "13353 13354": ({}, _shared(0), _shared()),
        "01419 01420": ({}, _shared(0, 1), _shared(0, 2)),
        "00918 00987": ({}, {"flags": _RESIDENT}, {"flags": "SPARSE_RESIDENCY"}),
        "01888 01891": ({}, {"flags": "PROTECTED"}, {"flags": "PROTECTED|SPARSE_BINDING"}),
        "09403": (_SLICED, {}, {"flags": "2D_ARRAY_COMPATIBLE|SPARSE_BINDING"}),
        "01573": (_BLOCK_VIEWS, {}, {"flags": "BLOCK_TEXEL_VIEW_COMPATIBLE"}),
        "01572": (_BLOCK_VIEWS, {}, {"format": RGBA}),
        "00949": (_CUBE, {}, {"imageType": "3D"}),
        "00950": (_SLICED, {}, {"imageType": "2D"}),
        "07755": ({"flags": "2D_VIEW_COMPATIBLE"}, _VOLUME, {}),
        "00970": ({"flags": _RESIDENT, "extent": [16]}, {}, {"imageType": "1D"}),
        "13356": ({"flags": "ALIAS_SINGLE_LAYER_DESCRIPTOR", "extent": [16]}, {"imageType": "1D"}, _VOLUME),
        "04121": ({"tiling": "LINEAR"}, {"flags": "SPARSE_BINDING"}, {"flags": _RESIDENT}),
        "01925": ({"usage": "COLOR_ATTACHMENT|TRANSIENT_ATTACHMENT"}, {}, {"flags": "SPARSE_BINDING"}),
        "01577": ({}, {"flags": "DISJOINT|ALIAS"}, {"flags": "DISJOINT"}),
        "00944": ({}, {"extent": [1, 1]}, {"extent": [0, 1]}),
        "00945": ({}, {"extent": [1, 1]}, {"extent": [1, 0]}),
        "00946": (_VOLUME, {"extent": [1, 1, 1]}, {"extent": [1, 1, 0]}),
        "00947": ({}, {}, {"mipLevels": 0}),
        "00948": ({}, {}, {"arrayLayers": 0}),
        "00956": ({"imageType": "1D"}, {"extent": [4]}, {"extent": [4, 2]}),
        "00957": ({}, {}, {"extent": [4, 4, 2]}),
        "00958": ({"imageType": "3D", "extent": [2, 2, 31]}, {"mipLevels": 5}, {"mipLevels": 6}),
        "00961": (_VOLUME, {}, {"arrayLayers": 2}),
        "08865": (_CUBE, {}, {"extent": [16, 15]}),
        "08866": (_CUBE, {}, {"arrayLayers": 5}),
        "02257": ({"samples": 4}, {}, {"mipLevels": 2}),
        "00993": ({}, {"initialLayout": "UNDEFINED"}, {"initialLayout": "GENERAL"}),
        "12478": ({"initialLayout": "PREINITIALIZED"}, {"tiling": "LINEAR"}, {}),
        "00964": ({"usage": "COLOR_ATTACHMENT"}, {"extent": [5000, 1]}, {"extent": [5001, 1]}),
        "00965": ({"usage": "INPUT_ATTACHMENT"}, {"extent": [1, 6000]}, {"extent": [1, 6001]}),
        "02536": (_INPUT, {"extent": [5000, 1]}, {"extent": [5001, 1]}),
        "02537": (_INPUT, {"extent": [1, 6000]}, {"extent": [1, 6001]}),
        "02252": (_VOLUME, {"extent": [8192, 1, 1]}, {"extent": [8193, 1, 1]}),
        "02253": (_VOLUME, {"extent": [1, 8192, 1]}, {"extent": [1, 8193, 1]}),
        "02254": (_VOLUME, {"extent": [1, 1, 8192]}, {"extent": [1, 1, 8193]}),
        "02256": ({}, {"arrayLayers": 64}, {"arrayLayers": 65}),
        "02258": ({}, {"samples": 16}, {"samples": 32}),
        "00963": ({}, {"usage": _TRANSIENT}, {"usage": f"{_TRANSIENT}|SAMPLED"}),
        "00966": ({}, {"usage": _TRANSIENT}, {"usage": "TRANSIENT_ATTACHMENT"}),
        "02539": ({}, _stencil(_TRANSIENT, _TRANSIENT), _stencil(_TRANSIENT, f"{_TRANSIENT}|COLOR_ATTACHMENT")),
        "02795": ({}, _stencil(_ATTACHMENT, _ATTACHMENT), _stencil(_ATTACHMENT, "SAMPLED")),
        "02796": ({}, _stencil("SAMPLED", "SAMPLED"), _stencil("SAMPLED", _ATTACHMENT)),
        "02797": ({}, _stencil(_TRANSIENT, _TRANSIENT), _stencil(_TRANSIENT, _ATTACHMENT)),
        "02798": ({}, _stencil(_ATTACHMENT, _ATTACHMENT), _stencil(_ATTACHMENT, _TRANSIENT)),
        "06410": ({"format": PLANAR}, {}, {"mipLevels": 2}),
        "06411": ({"format": PLANAR}, {}, {"samples": 2}),
        "06412": ({"format": PLANAR}, {}, {"imageType": "3D"}),
        "04712": ({"format": "G8B8G8R8_422_UNORM"}, {"extent": [2, 3]}, {"extent": [3, 2]}),
        "04713": ({"format": PLANAR}, {"extent": [2, 2]}, {"extent": [2, 3]}),
        "06722": (
            _BLOCK_VIEWS,
            {"pNext": format_list("BC1_RGB_SRGB_BLOCK", "R32G32_UINT")},
            {"pNext": format_list("BC1_RGB_SRGB_BLOCK", "BC4_UNORM_BLOCK")},
        ),
        "10062": (
            {"format": PLANAR, "flags": "MUTABLE_FORMAT"},
            {"pNext": format_list(PLANAR, "R8_UINT", "R16_UINT")},
            {"pNext": format_list("R8_UINT", RGBA)},
        ),
        "04738": ({"pNext": format_list(RGBA, "R32_UINT")}, {"flags": "MUTABLE_FORMAT"}, {}),
        "09540": ({}, {"pNext": format_list(RGBA)}, {"pNext": format_list("UNDEFINED")}),
        "listed_formats_are_defined": ({}, {"pNext": format_list(RGBA)}, {"pNext": format_list(999)}),
        "swizzles_are_defined": ({}, {"components": {"b": "A"}}, {"components": {"b": 7}}),
        "12442": (
            {},
            {"pNext": stencil_usage("SAMPLED")},
            {"pNext": [stencil_usage("SAMPLED"), link("IMAGE_STENCIL_USAGE_2_CREATE_INFO", stencilUsage="SAMPLED")]},
        ),
        "12508": (
            {},
            {"pNext": link("IMAGE_VIEW_USAGE_2_CREATE_INFO", usage="TRANSFER_DST")},
            {"pNext": [view_usage("TRANSFER_DST"), link("IMAGE_VIEW_USAGE_2_CREATE_INFO", usage="TRANSFER_DST")]},
        ),
        "00925": ({"range": "VK_WHOLE_SIZE"}, {"offset": 4080}, {"offset": 4096}),
        "00928": ({}, {"range": 4}, {"range": 0}),
        "00929": ({}, {"range": 8}, {"range": 6}),
        "00931": ({"offset": 16}, {"range": 4080}, {"range": 4084}),
        "02751": ({}, {"offset": 16}, {"offset": 8}),
    },
)

table(
    "it",
    {
        "00935 01020": ({}, {}, {"memory": None}),
        "00932": ({}, {"usage": "STORAGE_TEXEL_BUFFER"}, {"usage": "STORAGE_BUFFER"}),
        "named_object_is_of_the_device": ({}, {}, {"device": "other"}),
    },
)

_TWO_LAYERS, _LAYERS = {"arrayLayers": 2}, {"flags": "CUBE_COMPATIBLE", "arrayLayers": 13}
_ARRAY = {"viewType": "2D_ARRAY"}
_PLANES = {"format": PLANAR, "flags": "MUTABLE_FORMAT"}
_TEXELS = {"format": "R32G32_UINT"}
_SEPARATE = _stencil("SAMPLED", "STORAGE")

views(
    {
        "01021": ({}, _ARRAY, {"viewType": "3D"}),
        "01003": ({"arrayLayers": 6}, _ARRAY, {"viewType": "CUBE"}),
        "06723": (_VOLUME | {"flags": "2D_VIEW_COMPATIBLE"}, {"layerCount": 1}, _ARRAY),
        "06728": (_VOLUME, {"viewType": "3D"}, {}),
        "04972": ({"samples": 2}, _ARRAY, {"viewType": "CUBE"}),
        "01478": ({"mipLevels": 2}, {"baseMipLevel": 1}, {"baseMipLevel": 2}),
        "01718": ({"mipLevels": 2}, {"levelCount": 2}, {"levelCount": 3}),
        "04970": (_SLICED, _ARRAY | {"baseMipLevel": 1}, _ARRAY),
        "06724": (_TWO_LAYERS, {"baseArrayLayer": 1}, {"baseArrayLayer": 2}),
        "06725": (_TWO_LAYERS, _ARRAY | {"layerCount": 2}, _ARRAY | {"layerCount": 3}),
        "02724": (_SLICED, {"baseMipLevel": 1, "baseArrayLayer": 3}, {"baseMipLevel": 1, "baseArrayLayer": 4}),
        "02725": (_SLICED, *(_ARRAY | {"baseMipLevel": 1, "layerCount": number} for number in (4, 5))),
        "04973": (_TWO_LAYERS, {"layerCount": 1}, {"layerCount": 2}),
        "04974": (_TWO_LAYERS, {"baseArrayLayer": 1}, {}),
        "02960": (_LAYERS, *({"viewType": "CUBE", "layerCount": number} for number in (6, 12))),
        "02961": (_LAYERS, *({"viewType": "CUBE_ARRAY", "layerCount": number} for number in (12, 13))),
        "02962": (_LAYERS, *({"viewType": "CUBE", "baseArrayLayer": first} for first in (7, 1))),
        "02963": (_LAYERS, *({"viewType": "CUBE_ARRAY", "baseArrayLayer": first} for first in (1, 0))),
        "07072": (_BLOCK_VIEWS | {"mipLevels": 2}, {}, _TEXELS),
        "09487": (_BLOCK_VIEWS | _TWO_LAYERS, _ARRAY, _ARRAY | _TEXELS),
        "07818": (_PLANES, {"aspectMask": "PLANE_0", "format": "R8_UNORM"}, {"aspectMask": "PLANE_0|PLANE_1"}),
        "09594": ({"format": "D16_UNORM"}, {"aspectMask": "DEPTH"}, {"aspectMask": "DEPTH|STENCIL"}),
        "12397": ({}, {}, {"format": "R8G8B8A8_SRGB"}),
        "01761": ({"flags": "MUTABLE_FORMAT"}, {"format": "R32_UINT"}, {"format": "R16_UINT"}),
        "01583": (_BLOCK_VIEWS, _TEXELS, {"format": "R32_UINT"}),
        "01586": (_PLANES, *({"aspectMask": "PLANE_1", "format": name} for name in ("R16_UINT", "R8_UNORM"))),
        "12398": (_PLANES, {}, {"format": "R8_UNORM"}),
        "01585": ({"flags": "MUTABLE_FORMAT", "pNext": format_list("R32_UINT")}, {"format": "R32_UINT"}, {}),
        "04714": (_PLANES | {"extent": [3, 2]}, {"aspectMask": "PLANE_0", "format": "R8_UNORM"}, {}),
        "04715": (_PLANES | {"extent": [2, 3]}, {"aspectMask": "PLANE_0", "format": "R8_UNORM"}, {}),
        "13357": (
            {"format": PLANAR, "flags": "MUTABLE_FORMAT|ALIAS_SINGLE_LAYER_DESCRIPTOR"},
            {"aspectMask": "PLANE_0", "format": "R8_UNORM"},
            {},
        ),
        "06415": ({"format": PLANAR, "usage": "SAMPLED|STORAGE"}, {"pNext": view_usage("STORAGE")}, {}),
        "02662": ({"usage": "SAMPLED"}, {"pNext": view_usage("SAMPLED")}, {"pNext": view_usage("SAMPLED|STORAGE")}),
        "02663": (_SEPARATE, *({"aspectMask": "STENCIL", "pNext": view_usage(u)} for u in ("STORAGE", "SAMPLED"))),
        "02664": (_SEPARATE, *({"aspectMask": "DEPTH", "pNext": view_usage(u)} for u in ("SAMPLED", "STORAGE"))),
        "00930": ({"size": 500_000}, {"range": 400_000}, {"range": 400_004}),
        "04059": ({"size": 400_016}, {"range": "VK_WHOLE_SIZE", "offset": 16}, {"range": "VK_WHOLE_SIZE"}),
        "02750": ({"usage": "STORAGE_TEXEL_BUFFER"}, {"offset": 16}, {"offset": 8}),
        "08780": (
            {"usage": "UNIFORM_TEXEL_BUFFER|TRANSFER_DST"},
            *({"pNext": buffer_usage(usage)} for usage in ("UNIFORM_TEXEL_BUFFER", "TRANSFER_DST")),
        ),
        "08781": ({}, *({"pNext": buffer_usage(f"{kind}_TEXEL_BUFFER")} for kind in ("UNIFORM", "STORAGE"))),
        "00997": ({"format": DEPTH_STENCIL}, {"aspectMask": "STENCIL"}, {"aspectMask": "DEPTH|STENCIL"}),
        "01716": ({"mipLevels": 2}, {"mipLevel": 1}, {"mipLevel": 2}),
        "01717": (_TWO_LAYERS, {"arrayLayer": 1}, {"arrayLayer": 2}),
        "08886": ({}, {}, {"aspectMask": "PLANE_0"}),
        "04462": ({"format": "D16_UNORM"}, {"aspectMask": "DEPTH"}, {"aspectMask": "STENCIL"}),
        "04463": ({"format": "S8_UINT"}, {"aspectMask": "STENCIL"}, {"aspectMask": "DEPTH"}),
        "04464": ({}, {}, {"aspectMask": "DEPTH"}),
        "08717": ({"format": PLANAR, "tiling": "LINEAR"}, {"aspectMask": "PLANE_1"}, {"aspectMask": "PLANE_2"}),
    }
)


@case("chain_is_allowed")
def _stranger(s, bad):
    s.info["pNext"] = link("APPLICATION_INFO") if bad else _LINKS[s.command]


@case("chain_has_no_repeats")
def _repeat(s, bad):
    s.info["pNext"] = [_LINKS[s.command]] * 2 if bad else _LINKS[s.command]


@case("pointer_is_set")
def _null(s, bad):
    if bad:
        s.arguments[s.rule.member] = None


@case("enum_is_defined", "effective_mask_is_defined")
def _undefined(s, bad):
    if s.rule.page.startswith(f"Vk{s.command.removeprefix('vkCreate')}CreateInfo"):
        s.info |= {s.rule.member: 1 << 31 if s.rule.member in ("flags", "usage") else 99999} if bad else {}
    else:
        chained = stencil_usage("SAMPLED") if "Stencil" in s.rule.page else _LINKS[s.command]
        s.info["pNext"] = chained | ({s.rule.member: 1 << (62 if "Buffer" in s.command else 31)} if bad else {})


@case("handle_is_valid", "named_object_exists")
def _destroyed(s, bad):
    if bad:
        s.before.append({f"vkDestroy{s.rule.member.title()}": {s.rule.member: "it"}})


@case("09665")
def _only_transfers(s, bad):
    s.device["queueFamilies"] = [{"queueFlags": "TRANSFER"}, {"queueFlags": "TRANSFER" if bad else "COMPUTE"}]


@case("01004")
def _cube_array(s, bad):
    s.it |= _CUBE
    s.info["viewType"] = "CUBE_ARRAY"
    s.need("imageCubeArray", bad)


@case("12278", "12279", "12280")
def _two_planes(s, bad):
    s.device["apiVersion"] = "1.2"
    (s.it if s.command == "vkCreateImageView" else s.info)["format"] = "G8_B8R8_2PLANE_444_UNORM"
    s.info |= {"range": 12} if s.command == "vkCreateBufferView" else {}
    s.need("ycbcr2plane444Formats", bad)


@case("02251")
def _unsupported(s, bad):
    s.info["format"], s.query_result = "R8G8B8_UNORM", "ERROR_FORMAT_NOT_SUPPORTED" if bad else None


@case("02255")
def _mips(s, bad):
    s.limits["maxMipLevels"], s.info["mipLevels"] = 2, 2 + bad


_FORMAT_FEATURES = {
    "02260": ("info", {"format": PLANAR, "flags": "DISJOINT"}, "DISJOINT"),
    "09048": ("info", {"usage": "HOST_TRANSFER"}, "HOST_IMAGE_TRANSFER"),
    "02274": ("it", {"usage": "SAMPLED"}, "SAMPLED_IMAGE"),
    "02275": ("it", {"usage": "STORAGE"}, "STORAGE_IMAGE"),
    "02277": ("it", {"usage": _ATTACHMENT}, _ATTACHMENT),
    "08778": ("it", {"usage": "UNIFORM_TEXEL_BUFFER"}, "UNIFORM_TEXEL_BUFFER"),
    "08779": ("it", {"usage": "STORAGE_TEXEL_BUFFER"}, "STORAGE_TEXEL_BUFFER"),
}


@case(*_FORMAT_FEATURES)
def _format_feature(s, bad):
    place, members, feature = _FORMAT_FEATURES[s.rule.vuid[-5:]]
    getattr(s, place).update(members)
    s.format_features = [name for name in _ALL_FEATURES.split("|") if (name == feature) != bad]


@case("02273")
def _any_feature(s, bad):
    s.format_features = 0 if bad else "BLIT_SRC"


@case("01970", "06658")
def _conversion(s, bad):
    is_swizzle = s.rule.vuid.endswith("01970")
    info = {"format": "G8_B8_R8_3PLANE_420_UNORM" if bad and not is_swizzle else PLANAR}
    s.before.append({"vkCreateSamplerYcbcrConversion": {"pCreateInfo": info, "pYcbcrConversion": "yuv"}})
    s.it |= {"format": PLANAR, "usage": "SAMPLED"}
    s.info["pNext"] = link("SAMPLER_YCBCR_CONVERSION_INFO", conversion="yuv")
    s.info["components"] = {"g": "B" if bad and is_swizzle else "G"}
