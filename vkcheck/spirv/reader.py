"""The way into the package."""

from collections.abc import Mapping

from vkcheck.spirv.interface import ShaderInterface, Unreadable


def read_interface(
    code: bytes, entry_point: str, stage: int, specialization: Mapping[int, bytes]
) -> ShaderInterface | Unreadable:
    return Unreadable("SPIR-V is not read yet")
