"""What a hand-written capture says in place of SPIR-V."""

from typing import NamedTuple

from vkcheck.spirv.interface import ShaderInterface


class DeclaredShader(NamedTuple):
    module: int  # the handle
    interface: ShaderInterface
