"""Shader modules and their entry points. No SPIR-V is read until a shader is asked for its interface."""

from __future__ import annotations

from dataclasses import field
from typing import TYPE_CHECKING, NamedTuple

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.limits import EXPANDED_BYTES
from vkcheck.spirv.interface import ShaderInterface, Unreadable
from vkcheck.state.descriptor.layouts import PipelineLayout
from vkcheck.state.objects import Object

if TYPE_CHECKING:
    from vkcheck.vulkan.models import pipelines as vk

_NO_CODE = Unreadable("the capture does not hold the shader's SPIR-V")
_NO_SPECIALIZATION = Unreadable("the capture does not hold the values of the shader's specialization constants")


class Variant(NamedTuple):
    stage: int
    entry_point: str
    specialization: tuple[tuple[int, bytes], ...] | None  # by constant id; None if it is unknown


@compact
class ShaderModule(Object):
    TYPE = "VkShaderModule"
    code: bytes | str | None = None  # text names a file beside the capture
    size: int = 0
    declared: ShaderInterface | None = None  # by a hand-written capture, in place of the code
    shaders: dict[Variant, Shader] = field(default_factory=dict)

    def shader(self, info: vk.EntryPoint) -> Shader:
        variant = Variant(info.stage, info.pName or "main", _specialization(info.pSpecializationInfo))
        if variant not in self.shaders:
            self.shaders[variant] = Shader(info.stage, self, variant, self.declared)
        return self.shaders[variant]

    def read_code(self) -> bytes | Unreadable:
        code = self.code
        # A converter that leaves the bytes out writes "[Binary data]", or their address.
        if isinstance(code, str) and code.endswith(".bin") and self.created_by and self.size <= EXPANDED_BYTES:
            found = self.created_by.source.read_binary(code, 0, self.size)
            return Unreadable(f"it needs {found.needs}") if isinstance(found, MissingFact) else found
        return code if isinstance(code, bytes) and code and len(code) >= self.size else _NO_CODE


def _specialization(info: vk.VkSpecializationInfo | None) -> tuple[tuple[int, bytes], ...] | None:
    if info is None or not info.mapEntryCount:
        return ()
    entries, data = info.pMapEntries or [], info.pData
    if len(entries) < info.mapEntryCount or not isinstance(data, bytes):
        return None
    if any(entry.offset + entry.size > len(data) for entry in entries):
        return None
    return tuple(sorted((entry.constantID, data[entry.offset : entry.offset + entry.size]) for entry in entries))


@compact
class Shader:
    """One entry point with its specialization. Pipelines that agree in those and in the module share it."""

    stage: int
    module: ShaderModule
    variant: Variant
    known_interface: ShaderInterface | Unreadable | None = None

    def interface(self) -> ShaderInterface | Unreadable:
        if self.known_interface is None:
            self.known_interface = self._read()
        return self.known_interface

    def _read(self) -> ShaderInterface | Unreadable:
        code = self.module.read_code()
        if isinstance(code, Unreadable):
            return code
        if self.variant.specialization is None:
            return _NO_SPECIALIZATION
        from vkcheck.spirv.reader import read_interface  # few captures need it

        return read_interface(code, self.variant.entry_point, self.stage, dict(self.variant.specialization))


@compact
class ShaderObject(Object):
    TYPE = "VkShaderEXT"
    shader: Shader | None = None  # None if its creation is unknown
    layout: PipelineLayout | None = None
    uses_descriptor_sets: bool = True  # and not descriptor buffers or heaps
