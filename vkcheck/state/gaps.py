"""What a call that could not be read, or that we do not know, may have changed."""

import re
from collections.abc import Iterable

from vkcheck.calls import Gap
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.world import World

# Vulkan's names are regular enough to tell what kind of state a command touches, even one from a newer version.
BINDS = re.compile("Bind.*(Memory|Sparse)")
GIVES_ADDRESS = re.compile("Get.*Buffer.*Address")
BEGINS = re.compile("BeginCommandBuffer")
CHANGES_SCOPE = re.compile("(Begin|End)(Render|Video)|ExecuteCommands")
CHANGES_LAYOUTS = re.compile(
    "^(?!.*(Create|Destroy)).*(Barrier|WaitEvent|RenderPass|Subpass|Transition|ExecuteCommands|Submit)"
)
WRITES = re.compile(
    "Cmd(Draw|Dispatch|Trace|Build|Copy|Decompress|Encode|Execute|Fill|Update|Write)|ToMemory|Submit|FillMemory|InitBuffer"
)
NAMES_SWAPCHAIN_IMAGES = re.compile("GetSwapchainImages|BindImageMemory2")
BEGINS_RENDER_PASS = re.compile("BeginRenderPass")
CREATES = re.compile("Create|Allocate|GetSwapchainImages")
MAKES_ALIAS = re.compile("CreateImage$|BindImageMemory")
SIGNALS = re.compile("SignalSemaphore")
_OPEN_TO_COMMANDS = (CHANGES_SCOPE, CHANGES_LAYOUTS, WRITES, BEGINS_RENDER_PASS)


def is_command(gap: Gap) -> bool:
    return gap.name is not None and gap.name.startswith("vkCmd")


def may(gap: Gap, pattern: re.Pattern[str]) -> bool:
    if gap.is_opaque:
        return not is_command(gap) or pattern in _OPEN_TO_COMMANDS
    return gap.name is None or bool(pattern.search(gap.name))


def command_buffers_of(world: World, gap: Gap) -> Iterable[CommandBuffer]:
    if gap.is_opaque and not is_command(gap):  # its first handle may be of any type
        return [each for handle in gap.handles.get("commandBuffer", ()) if (each := world.command_buffers.get(handle))]
    named = [world.command_buffer(handle) for handle in gap.handles.get("commandBuffer", ())]
    return named or world.command_buffers.values()
