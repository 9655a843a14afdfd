"""The events that a command or a host call names, as subjects and as effects."""

from vkcheck.execution.barrier.events import EventDestroy, EventWait
from vkcheck.execution.effects import EventChange
from vkcheck.groups import BARRIER, HAZARD
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.barrier.events import Event, PerTileExecution, find_event
from vkcheck.subjects.barrier.events import EventsUse
from vkcheck.subjects.commands import PLAIN
from vkcheck.vulkan.models import barriers as vk
from vkcheck.vulkan.stages import HOST, union


@lowers(vk.CmdSetEvent, vk.CmdSetEvent2, vk.CmdResetEvent, only_for=[BARRIER, HAZARD])
def _change(lowering: Lowering, args: vk.CmdSetEvent | vk.CmdSetEvent2 | vk.CmdResetEvent) -> None:
    command, event = lowering.command, find_event(lowering.world, args.event)
    lowering.subjects.append(EventsUse(command, "", PLAIN, [event], None))
    stages = 0 if isinstance(args, vk.CmdSetEvent2) else args.stageMask
    lowering.effects.append(EventChange(command, event, not isinstance(args, vk.CmdResetEvent), stages))


@lowers(vk.SetEvent, vk.ResetEvent, only_for=[BARRIER, HAZARD])
def _change_on_host(lowering: Lowering, args: vk.SetEvent | vk.ResetEvent) -> None:
    event = find_event(lowering.world, args.event)
    if not lowering.world.in_snapshot:  # which sets an event from the host, whatever had signaled it
        lowering.effects.append(EventChange(lowering.command, event, isinstance(args, vk.SetEvent), HOST))


@lowers(vk.DestroyEvent, only_for=[BARRIER, HAZARD])
def _destroy(lowering: Lowering, args: vk.DestroyEvent) -> None:
    lowering.effects.append(EventDestroy(lowering.command, find_event(lowering.world, args.event)))


def _awaited(lowering: Lowering, args: vk.CmdWaitEvents | vk.CmdWaitEvents2) -> list[Event]:
    world = lowering.world
    events = [find_event(world, handle) for handle in args.pEvents or ()]
    per_tile = world.part(PerTileExecution).get(args.commandBuffer)
    lowering.subjects.append(EventsUse(lowering.command, "", PLAIN, events, per_tile))
    return events


@lowers(vk.CmdWaitEvents, only_for=[BARRIER])
def _wait(lowering: Lowering, args: vk.CmdWaitEvents) -> None:
    if events := _awaited(lowering, args):
        lowering.effects.append(EventWait(lowering.command, events, 0, args.dstStageMask))


@lowers(vk.CmdWaitEvents2, only_for=[BARRIER])
def _wait2(lowering: Lowering, args: vk.CmdWaitEvents2) -> None:
    for index, (event, info) in enumerate(zip(_awaited(lowering, args), args.pDependencyInfos or (), strict=False)):
        dst_stages = union(barrier.dstStageMask for barrier in info.barriers())
        lowering.effects.append(EventWait(lowering.command, [event], index, dst_stages))
