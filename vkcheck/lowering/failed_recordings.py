"""Calls that failed to begin, end or reset command buffers, whose commands are then unknown."""

from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.gaps import lose_recording
from vkcheck.state.results import failed_in_driver, may_have_acted
from vkcheck.vulkan.models import commands


@lowers(commands.EndCommandBuffer)
def _end(lowering: Lowering, args: commands.EndCommandBuffer) -> None:
    """It reports the errors of the recorded commands, so even a lack of memory leaves the command buffer invalid."""
    if failed_in_driver(lowering.command.call):
        buffer = lowering.world.command_buffer(args.commandBuffer)
        lose_recording(lowering, buffer)
        buffer.last_change = lowering.command.call


@lowers(commands.BeginCommandBuffer, commands.ResetCommandBuffer)
def _command_buffer(lowering: Lowering, args: commands.BeginCommandBuffer) -> None:
    if may_have_acted(lowering.command.call):
        lose_recording(lowering, lowering.world.command_buffer(args.commandBuffer))


@lowers(commands.ResetCommandPool)
def _command_pool(lowering: Lowering, args: commands.ResetCommandPool) -> None:
    for buffer in lowering.world.pools[args.commandPool].buffers if may_have_acted(lowering.command.call) else ():
        lose_recording(lowering, buffer)
