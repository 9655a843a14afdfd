"""Pydantic models of the Vulkan calls and structures, with the members that a rule or the state needs.

A structure's model has its Vulkan name, and a command's has its name without `vk`.
"""

import re

from vkcheck.discovery import import_modules
from vkcheck.vulkan import registry
from vkcheck.vulkan.models.base import CALL_MODELS, Model
from vkcheck.vulkan.models.draws import OtherReads
from vkcheck.vulkan.models.meta import ShaderWork

import_modules(__name__, __path__)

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
    model = CALL_MODELS.get(registry.canonical(command))
    if model and (follows_draws or model.__module__.rpartition(".")[2] not in _ONLY_FOR_DRAWS):
        return model
    if not registry.is_defined(command):
        return None
    return ShaderWork if _SHADER_WORK.match(command) else OtherReads if _OTHER_READS.match(command) else None
