"""After a call that could not be read, or that we do not know, forget whatever it may have changed."""

import re
from collections.abc import Iterable

from vkcheck.calls import Call, Gap
from vkcheck.state.command_buffers import Recording
from vkcheck.state.layouts import EVERYTHING, LOST_LAYOUT
from vkcheck.state.objects import Buffer, Image
from vkcheck.state.world import World, tracks

# Vulkan's names are regular enough to tell what kind of state a command touches, even one from a newer version.
_BINDS = re.compile("Bind.*(Memory|Sparse)")
_GIVES_ADDRESS = re.compile("Get.*Buffer.*Address")
_BEGINS = re.compile("BeginCommandBuffer")
_CHANGES_SCOPE = re.compile("(Begin|End)(Render|Video)|ExecuteCommands")
_CHANGES_LAYOUTS = re.compile("Barrier|WaitEvent|RenderPass|Transition|ExecuteCommands|Submit|InitImage")
_WRITES = re.compile(
    "Cmd(Draw|Dispatch|Trace|Build|Copy|Decompress|Encode|Execute|Fill|Update|Write)|ToMemory|Submit|FillMemory|InitBuffer"
)
_ORDERS = re.compile("SignalSemaphore")


def lose_layouts(recording: Recording, images: Iterable[Image]) -> None:
    for image in images:
        recording.add_layout_step(image, (EVERYTHING, None, None, LOST_LAYOUT))


def lose_recorded_effects(world: World, recording: Recording) -> None:
    lose_layouts(recording, world.images.values())
    recording.add_memory_step(world.forget_contents)


@tracks(Gap)
def _gap(world: World, call: Call, gap: Gap) -> None:
    def may(pattern: re.Pattern[str]) -> bool:
        return gap.name is None or bool(pattern.search(gap.name))

    handles = gap.handles
    images = [world.images[handle] for handle in handles["image"]] if "image" in handles else world.images.values()
    buffers = [
        world.command_buffer(handle) for handle in handles.get("commandBuffer", ())
    ] or world.command_buffers.values()

    if may(_BINDS):
        named: list[Buffer | Image] = [world.buffers[handle] for handle in handles.get("buffer", ())]
        named += [world.images[handle] for handle in handles.get("image", ())]
        everything: list[Buffer | Image] = [*world.buffers.values(), *world.images.values()]
        for resource in named or everything:
            resource.is_binding_lost = True
    if may(_GIVES_ADDRESS):
        world.are_addresses_complete = False
    if may(_BEGINS):
        for buffer in buffers:
            buffer.is_state_lost = True
    if gap.name is None or gap.name.startswith("vkCmd"):
        for recording in [buffer.recording for buffer in buffers if buffer.is_open and buffer.recording]:
            if may(_CHANGES_SCOPE):
                recording.render_pass = recording.suspended = recording.video_coding = None
                recording.has_rendering = True
            if may(_CHANGES_LAYOUTS):
                lose_layouts(recording, images)
            if may(_WRITES):
                recording.add_memory_step(world.forget_contents)
    if gap.name is None or not gap.name.startswith("vkCmd"):
        if may(_CHANGES_LAYOUTS) and "Create" not in (gap.name or "") and "Destroy" not in (gap.name or ""):
            world.forget_layouts(images)
        if may(_WRITES):
            world.forget_contents(world.timeline.contents)
        if world.queues.waiting and (may(_ORDERS) or may(_CHANGES_LAYOUTS)):
            world.queues.finish(lambda _: True)
