"""The events that a command names, and where it may wait for them."""

from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.parameter import array_is_whole, invalid_handle
from vkcheck.checks.words import made
from vkcheck.subjects.barrier.events import EventsUse
from vkcheck.subjects.commands import PLAIN, Structure


@check()
def event_is_valid(use: EventsUse) -> Verdict:
    return invalid_handle(use.events[0], ("event",))


@check()
def awaited_events_are_valid(use: EventsUse) -> Verdict:
    arguments = Structure(use.command, use.command.name, PLAIN, use.command.call.args, ())
    verdicts = [array_is_whole(arguments, "pEvents", "eventCount")]
    verdicts += [invalid_handle(event, ("pEvents", index)) for index, event in enumerate(use.events)]
    return max(verdicts, key=lambda verdict: (isinstance(verdict, Violation), verdict is not None))


@check()
def events_share_the_device(use: EventsUse) -> Verdict:
    buffer = use.command.buffer
    for event in use.events:
        if buffer and buffer.device and event.device and event.device is not buffer.device:
            return Violation(
                (), f"{buffer} and {event} belong to different devices", related=made(buffer) + made(event)
            )
    return None


@check()
def outside_per_tile_execution(use: EventsUse) -> Verdict:
    if use.per_tile_execution is None:
        return None
    message = f"{use.command.call.name} is recorded while per-tile execution is enabled"
    return Violation((), message, related=(Related(use.per_tile_execution, "enabled here"),))
