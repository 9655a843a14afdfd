"""Calls after which the host may know work to be complete, although they do not prove it."""

import re

from vkcheck.calls import Gap
from vkcheck.execution.queue.signals import LOST_STATE
from vkcheck.execution.recording import Recording
from vkcheck.groups import NEED_COMPLETION
from vkcheck.lowering.context import Lowering, lowers, performs
from vkcheck.state import gaps
from vkcheck.state.lifetime import TypedHandle
from vkcheck.state.queue.late_submits import LateSubmits, remember
from vkcheck.state.results import result_of
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models import barriers
from vkcheck.vulkan.models import progress as vk

_SET, _RESET, _QUERIES = "set event", "reset event", "query pool"
_EVENT_RESET = enum("VkResult")["EVENT_RESET"]
_TIMEOUT = enum("VkResult")["TIMEOUT"]
# A submit or an acquire that could not be read may have had the fence that a later call waits for.
_MAY_WAIT = re.compile("Wait|Status|Counter|Results|Fence|Semaphore|Submit|BindSparse|AcquireNext|QueuePresent")


def _add_report(lowering: Lowering, report: TypedHandle) -> None:
    if lowering.recording and not lowering.command.call.failed:
        lowering.recording.reports.add(report)


@lowers(barriers.CmdSetEvent, barriers.CmdSetEvent2, barriers.CmdResetEvent, only_for=NEED_COMPLETION)
def _change_event(
    lowering: Lowering, args: barriers.CmdSetEvent | barriers.CmdSetEvent2 | barriers.CmdResetEvent
) -> None:
    _add_report(lowering, TypedHandle(_RESET if type(args) is barriers.CmdResetEvent else _SET, args.event))


@lowers(vk.CmdEndQuery, only_for=NEED_COMPLETION)
def _write_query(lowering: Lowering, args: vk.CmdEndQuery) -> None:
    _add_report(lowering, TypedHandle(_QUERIES, args.queryPool))


def _may_make(primary: Recording, report: TypedHandle) -> bool:
    return any(report in each.reports for each in primary.with_secondaries()) or primary.summary().has_unknown_work


def _see(lowering: Lowering, report: TypedHandle) -> None:
    """It may have come from the last batch of any queue that makes it."""
    scheduler = lowering.executor.scheduler
    remember(lowering.world.part(LateSubmits).polls, report, lowering.command.call.index or 0)
    for queue in () if lowering.command.call.failed else scheduler.queues.values():
        for batch in reversed(queue.pending):
            if batch.may_be_complete:
                break
            if any(_may_make(primary, report) for primary in batch.recordings):
                scheduler.watch([batch])
                break


@lowers(vk.GetEventStatus, only_for=NEED_COMPLETION)
def _event_status(lowering: Lowering, args: vk.GetEventStatus) -> None:
    _see(lowering, TypedHandle(_RESET if result_of(lowering.command.call) == _EVENT_RESET else _SET, args.event))


@lowers(vk.GetQueryPoolResults, only_for=NEED_COMPLETION)
def _query_results(lowering: Lowering, args: vk.GetQueryPoolResults) -> None:
    """Even with VK_NOT_READY, some of the results may have been there."""
    _see(lowering, TypedHandle(_QUERIES, args.queryPool))


@performs(vk.WaitForPresentKHR)
def _present_wait(lowering: Lowering, args: vk.WaitForPresentKHR) -> None:
    scheduler = lowering.executor.scheduler
    if result_of(lowering.command.call) != _TIMEOUT:
        engines = scheduler.engines.get(args.swapchain)
        scheduler.wait_idle(engines.values() if engines else scheduler.agents(), is_proved=False)


@performs(Gap)
def _gap(lowering: Lowering, gap: Gap) -> None:
    scheduler, name = lowering.executor.scheduler, gap.name or ""
    if not name.startswith("vkCmd") and (gaps.may(gap, _MAY_WAIT) or not registry.is_defined(name)):
        scheduler.watch_all()
        scheduler.lose_signals(LOST_STATE)
