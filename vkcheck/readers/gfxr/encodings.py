"""How each C type is stored, and the few types whose encoding does not follow from the registry."""

import struct
from functools import cache, partial
from typing import Any

from vkcheck.readers.gfxr import pointers
from vkcheck.readers.gfxr.faults import Corrupt, UnknownStructure
from vkcheck.readers.gfxr.pointers import Budget, Reader
from vkcheck.readers.gfxr.templates import read_template_data
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import find_enum
from vkcheck.vulkan.registry import Member

_TYPES_BY_CODE = {
    "B": "uint8_t",
    "b": "int8_t",
    "H": "uint16_t",
    "h": "int16_t",
    "I": "uint32_t VkBool32 VkSampleMask DWORD zx_handle_t",
    "i": "int32_t int StdVideoAV1Profile StdVideoH264ProfileIdc StdVideoH265ProfileIdc StdVideoVP9Profile",
    "Q": "uint64_t size_t VkDeviceSize VkDeviceAddress VkDeviceOrHostAddressKHR VkDeviceOrHostAddressConstKHR "
    "HANDLE HINSTANCE HMONITOR HWND GgpFrameToken IOSurfaceRef MTLBuffer_id MTLSharedEvent_id MTLTexture_id",
    "q": "int64_t",
    "f": "float",
    "d": "double",
}
_CODES = {name: code for code, names in _TYPES_BY_CODE.items() for name in names.split()}
# A pointer to one of these is a bare address.
_OPAQUE = frozenset(("void", "AHardwareBuffer", "OH_NativeBuffer", "_screen_buffer"))
# The recorder encodes these in ways of its own. No rule reads them.
_NOT_DECODED = frozenset(
    (
        "VkAccelerationStructureGeometryKHR",
        "VkDataGraphPipelineConstantARM",
        "VkDescriptorGetInfoEXT",
        "VkIndirectCommandsLayoutTokenEXT",
        "VkIndirectExecutionSetCreateInfoEXT",
    )
)
_ADDED_LATER = {"VkPhysicalDeviceClusterCullingShaderPropertiesHUAWEI": "indirectBufferOffsetAlignment"}


@cache
def code_of(type_name: str) -> str | None:
    """The `struct` code of a type that is stored as one number."""
    if type_name in registry.HANDLES or type_name.startswith("PFN_"):
        return "Q"
    if kind := find_enum(type_name):
        return "Q" if type_name in registry.WIDE_FLAGS else "I" if kind.is_bits else "i"
    return _CODES.get(type_name)


def is_bare_address(member: Member) -> bool:
    return member.type in _OPAQUE and not member.length


def is_structure(type_name: str) -> bool:
    """Whether it is stored as the members that the registry lists."""
    return registry.is_defined(type_name) and type_name not in registry.UNIONS and type_name not in _NOT_DECODED


def stored_members(owner: str, is_older: bool) -> list[Member]:
    left_out = _ADDED_LATER.get(owner) if is_older else None
    return [member for member in registry.members(owner).values() if member.name != left_out]


def read_unknown(data: bytes, at: int, budget: Budget, count: int = 1) -> tuple[Any, int]:
    if count:
        raise UnknownStructure
    return [], at


_read_words = pointers.array_of(pointers.numbers("I"))
_WORDS = struct.Struct("<4I")


def _read_clear_color(data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
    words, at = _read_words(data, at, budget)
    raw = _WORDS.pack(*words or ())
    return {"float32": list(struct.unpack("<4f", raw)), "int32": list(struct.unpack("<4i", raw)), "uint32": words}, at


def _read_clear_value(data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
    color, at = _read_clear_color(data, at, budget)
    return {"color": color, "depthStencil": {"depth": color["float32"][0], "stencil": color["uint32"][1]}}, at


_SETTING_VALUES = [
    *(pointers.array_of(pointers.numbers(code)) for code in "IiqIQfd"),
    pointers.array_of(pointers.each(pointers.read_string)),
]


def _read_setting_values(data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
    kind = int.from_bytes(data[at - 8 : at - 4], "little")  # `type` comes two members before `pValues`
    if kind >= len(_SETTING_VALUES):
        raise Corrupt(f"a layer setting has the unknown type {kind}")
    return _SETTING_VALUES[kind](data, at, budget)


_read_access_list = pointers.pointer_to(pointers.numbers("Q"))  # only the eight bytes of its header are stored


def _read_security_attributes(data: bytes, at: int, budget: Budget) -> tuple[Any, int]:
    """Windows' structure is only stepped over. Its descriptor has four bytes, an owner, a group and two lists."""
    _, has_descriptor, at = pointers.read_prefix(data, at + 4)
    if has_descriptor:
        at += 4
        for read in (pointers.read_bytes, pointers.read_bytes, _read_access_list, _read_access_list):
            _, at = read(data, at, budget)
    return {}, pointers.end_of(data, at, 4)


TYPE_READERS: dict[str, Reader] = {
    "SECURITY_ATTRIBUTES": _read_security_attributes,
    "string": pointers.read_string,
    "LPCWSTR": pointers.read_wide_string,
    "VkClearColorValue": _read_clear_color,
    "VkClearValue": _read_clear_value,
}
_read_mapped_pointer = pointers.pointer_to(pointers.numbers("Q"), unwritten=0)
_MEMBERS: dict[tuple[str, str], Reader] = {
    ("VkShaderModuleCreateInfo", "pCode"): partial(pointers.read_bytes, unit=4),
    ("VkShaderCreateInfoEXT", "pCode"): pointers.read_bytes,
    ("vkUpdateDescriptorSetWithTemplate", "pData"): read_template_data,
    ("vkCmdPushDescriptorSetWithTemplate", "pData"): read_template_data,
}
# Older capture layers store these as the registry declares them.
_NEWER_MEMBERS: dict[tuple[str, str], Reader] = {
    ("VkMemoryToImageCopy", "pHostPointer"): pointers.read_address_of_bytes,
    ("VkImageToMemoryCopy", "pHostPointer"): pointers.read_address_of_bytes,
    ("VkLayerSettingEXT", "pValues"): _read_setting_values,
    ("VkPushDescriptorSetWithTemplateInfo", "pData"): read_template_data,
}


def special_reader(owner: str, member: Member, is_older: bool) -> Reader | None:
    if member.name == "ppData":
        return _read_mapped_pointer
    key = registry.canonical(owner), member.name
    return _MEMBERS.get(key) or (None if is_older else _NEWER_MEMBERS.get(key))
