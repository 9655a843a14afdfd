"""The objects that a command names and no effect of it does. The binds of draws note theirs when they are recorded."""

from collections.abc import Iterable

from vkcheck.groups import LIFETIME
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.barrier.events import find_event
from vkcheck.state.lifetime import Lifetimes, adopt
from vkcheck.state.objects import Object, T, Table
from vkcheck.state.resource.views import Views
from vkcheck.vulkan.models import barriers, draws, progress, rendering, transfer
from vkcheck.vulkan.models.base import find_link

_EventChange = barriers.CmdSetEvent | barriers.CmdSetEvent2 | barriers.CmdResetEvent
_QueryCommand = (
    progress.CmdEndQuery
    | progress.CmdResetQueryPool
    | transfer.CmdCopyQueryPoolResults
    | transfer.CmdCopyQueryPoolResultsToMemoryKHR
)


def _name(lowering: Lowering, objects: Iterable[Object]) -> None:
    call = lowering.command.call
    if lowering.recording and not call.failed:
        for each in objects:
            if each.handle:
                lowering.recording.named.setdefault(each, call)


def _name_in(lowering: Lowering, table: Table[T], *handles: int) -> None:
    _name(lowering, (adopt(table, handle, lowering.world.start.names) for handle in handles))


@lowers(barriers.CmdSetEvent, barriers.CmdSetEvent2, barriers.CmdResetEvent, only_for=[LIFETIME])
def _event(lowering: Lowering, args: _EventChange) -> None:
    _name(lowering, [find_event(lowering.world, args.event)])


@lowers(barriers.CmdWaitEvents, barriers.CmdWaitEvents2, only_for=[LIFETIME])
def _events(lowering: Lowering, args: barriers.CmdWaitEvents | barriers.CmdWaitEvents2) -> None:
    _name(lowering, (find_event(lowering.world, handle) for handle in args.pEvents or ()))


@lowers(
    progress.CmdEndQuery,
    progress.CmdResetQueryPool,
    transfer.CmdCopyQueryPoolResults,
    transfer.CmdCopyQueryPoolResultsToMemoryKHR,
    only_for=[LIFETIME],
)
def _query(lowering: Lowering, args: _QueryCommand) -> None:
    _name_in(lowering, lowering.world.part(Lifetimes).query_pools, args.queryPool)


@lowers(draws.CmdBeginConditionalRenderingEXT, only_for=[LIFETIME])
def _predicate(lowering: Lowering, args: draws.CmdBeginConditionalRenderingEXT) -> None:
    if info := args.pConditionalRenderingBegin:
        _name(lowering, [lowering.world.buffers[info.buffer]])


def _name_attachments(lowering: Lowering, *handles: int) -> None:
    _name_in(lowering, lowering.world.part(Views).of_images, *handles)


@lowers(rendering.CmdBeginRenderPass, only_for=[LIFETIME])
def _render_pass(lowering: Lowering, args: rendering.CmdBeginRenderPass) -> None:
    if begin := args.pRenderPassBegin:
        objects = lowering.world.part(Lifetimes)
        _name_in(lowering, objects.render_passes, begin.renderPass)
        _name_in(lowering, objects.framebuffers, begin.framebuffer)
        views = find_link(begin.pNext, rendering.VkRenderPassAttachmentBeginInfo)
        if holder := views or lowering.world.framebuffers.get(begin.framebuffer):
            _name_attachments(lowering, *holder.pAttachments or ())


@lowers(rendering.CmdBeginRendering, only_for=[LIFETIME])
def _rendering(lowering: Lowering, args: rendering.CmdBeginRendering) -> None:
    if info := args.pRenderingInfo:
        for each in (*(info.pColorAttachments or ()), info.pDepthAttachment, info.pStencilAttachment):
            if each and each.imageView:
                _name_attachments(lowering, each.imageView, each.resolveImageView if each.resolveMode else 0)
        _name_attachments(
            lowering, *(each.imageView for each in info.pNext or () if isinstance(each, rendering.ViewInLayout))
        )
