"""Host copies and host transitions that failed, and may have done a part of their work."""

from vkcheck.execution.effects import HostWrite, UnknownWork
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.range_map import END
from vkcheck.state.results import failed_in_driver, may_have_acted
from vkcheck.vulkan.models import host


@lowers(host.TransitionImageLayout)
def _transitions(lowering: Lowering, args: host.TransitionImageLayout) -> None:
    """Nothing says which of them were done before the failure."""
    if may_have_acted(lowering.command.call):
        images = [lowering.world.images[each.image] for each in args.pTransitions or ()]
        lowering.after_failure.append(UnknownWork(lowering.command, images, may_write=False))


@lowers(host.CopyImageToMemory)
def _readback(lowering: Lowering, args: host.CopyImageToMemory) -> None:
    """Any error leaves the outputs of a call undefined."""
    info = args.pCopyImageToMemoryInfo
    for region in (info and info.pRegions) or () if failed_in_driver(lowering.command.call) else ():
        if (block := lowering.world.host_block(region.pHostPointer)) and block.memory:
            start = block.offset + region.pHostPointer - block.address
            lowering.after_failure.append(HostWrite(lowering.command, block.memory, start, END, None))
