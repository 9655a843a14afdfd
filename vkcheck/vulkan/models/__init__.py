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

_SHADER_WORK = re.compile(
    "vkCmd(Draw|Dispatch|Trace|Build|Copy|Decompress|Decode|Encode|ExecuteGenerated|Preprocess|Convert|Cu(da)?Launch"
    "|SubpassShading|WriteMarkerTo|EndTransformFeedback|Initialize|UpdatePipeline)"
)


_OTHER_READS = re.compile(
    "vkCmd((Begin|End)ConditionalRendering|ClearAttachments|BeginTransformFeedback|BeginCustomResolve|ControlVideo"
    "|OpticalFlowExecute|BindShadingRateImage|BindInvocationMask)"
)


def model_of(command: str) -> type[Model] | None:
    """None for a command that nothing needs, or that the registry lacks."""
    if model := CALL_MODELS.get(registry.canonical(command)):
        return model
    if not registry.is_defined(command):
        return None
    return ShaderWork if _SHADER_WORK.match(command) else OtherReads if _OTHER_READS.match(command) else None
