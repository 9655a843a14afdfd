"""Image layouts that mean the same for one aspect."""

from functools import lru_cache

from vkcheck.vulkan.constants import DEPTH, LAYOUTS, STENCIL

_READ_ONLY = LAYOUTS["READ_ONLY_OPTIMAL"]
_DEPTH_MEANINGS = {
    "ATTACHMENT_OPTIMAL": ("DEPTH_ATTACHMENT", "DEPTH_STENCIL_ATTACHMENT", "DEPTH_ATTACHMENT_STENCIL_READ_ONLY"),
    "READ_ONLY_OPTIMAL": ("DEPTH_READ_ONLY", "DEPTH_STENCIL_READ_ONLY", "DEPTH_READ_ONLY_STENCIL_ATTACHMENT"),
}
_STENCIL_MEANINGS = {
    "ATTACHMENT_OPTIMAL": ("STENCIL_ATTACHMENT", "DEPTH_STENCIL_ATTACHMENT", "DEPTH_READ_ONLY_STENCIL_ATTACHMENT"),
    "READ_ONLY_OPTIMAL": ("STENCIL_READ_ONLY", "DEPTH_STENCIL_READ_ONLY", "DEPTH_ATTACHMENT_STENCIL_READ_ONLY"),
}
_COLOR_MEANINGS = {"ATTACHMENT_OPTIMAL": ("COLOR_ATTACHMENT",), "READ_ONLY_OPTIMAL": ("SHADER_READ_ONLY",)}


@lru_cache(1024)
def are_equivalent(a: int, b: int, aspect: int) -> bool:
    meanings = {DEPTH: _DEPTH_MEANINGS, STENCIL: _STENCIL_MEANINGS}.get(aspect, _COLOR_MEANINGS)
    groups = (
        {LAYOUTS[general], *(LAYOUTS[f"{name}_OPTIMAL"] for name in names)} for general, names in meanings.items()
    )
    return a == b or any({a, b} <= group for group in groups)


def is_read_only(layout: int, aspect: int) -> bool:
    return are_equivalent(layout, _READ_ONLY, aspect)
