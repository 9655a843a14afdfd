"""Secondary command buffers that may run under the conditional rendering of their primary."""

from vkcheck.groups import FOLLOW_DRAWS
from vkcheck.lowering.context import Lowering, performs
from vkcheck.state.draw.bound import Predicate
from vkcheck.vulkan.models import commands
from vkcheck.vulkan.models.base import has_link


def _inherits_predicate(args: commands.BeginCommandBuffer) -> bool:
    inherited = args.pBeginInfo and args.pBeginInfo.pInheritanceInfo
    return isinstance(inherited, commands.VkCommandBufferInheritanceInfo) and has_link(
        inherited.pNext, "VkCommandBufferInheritanceConditionalRenderingInfoEXT"
    )


@performs(commands.BeginCommandBuffer, only_for=FOLLOW_DRAWS)
def _inherit(lowering: Lowering, args: commands.BeginCommandBuffer) -> None:
    buffer = lowering.world.command_buffers[args.commandBuffer]
    if buffer.is_secondary and _inherits_predicate(args) and (recording := lowering.executor.recordings.get(buffer)):
        recording.bound.predicate = Predicate(None)
