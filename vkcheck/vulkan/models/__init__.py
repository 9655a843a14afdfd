"""Pydantic models of the Vulkan calls and structures, with the members that a rule or the state needs.

A structure's model has its Vulkan name, and a command's has its name without `vk`.
"""

import re

from vkcheck.vulkan import registry
from vkcheck.vulkan.models.base import CALL_MODELS, Model
from vkcheck.vulkan.models.meta import ShaderWork

_ONLY_FOR_DRAWS = ("descriptors", "draws", "dynamic_state", "pipelines")
_SHADER_WORK = re.compile(
    "vkCmd(Draw|Dispatch|Trace|Build|Copy|Decompress|Decode|Encode|ExecuteGenerated|Preprocess|Convert|Cu(da)?Launch"
    "|SubpassShading|WriteMarkerTo|EndTransformFeedback|Initialize|UpdatePipeline)"
)


_OTHER_READS = re.compile(
    "vkCmd(BeginCustomResolve|ControlVideo|OpticalFlowExecute|BindShadingRateImage|BindInvocationMask)"
)


def model_of(command: str, *, follows_draws: bool = True) -> type[Model] | None:
    """None for a command that nothing needs, or that the registry lacks."""
    name = registry.canonical(command)
    module = CALL_MODELS.module_of(name)
    if module and (follows_draws or module.rpartition(".")[2] not in _ONLY_FOR_DRAWS):
        return CALL_MODELS[name]
    if not registry.is_defined(command):
        return None
    if _OTHER_READS.match(command):
        from vkcheck.vulkan.models.draws import OtherReads

        return OtherReads
    return ShaderWork if _SHADER_WORK.match(command) else None
