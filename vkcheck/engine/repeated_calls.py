"""Frame after frame records the very same commands. One that has passed is not lowered and judged again.

The readers give calls with equal bytes one model, and a lowering says how its command is recorded once more. Half of
the calls in the benchmark's texture_stream are such repeats, and nearly all in draw_frames.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from vkcheck.execution.recording import Recording
from vkcheck.lowering.context import Lowering
from vkcheck.shortcuts import Shortcuts
from vkcheck.state.queue.command_buffers import CommandBuffer

_MOST_KEPT = 1 << 15
# A command that has passed names only what exists, so neither a new object nor one of these can change its verdict.
_HARMLESS = re.compile(
    "vk(Cmd|(Begin|End|Reset)Command|Create|Allocate|AcquireNext|QueuePresent|UpdateDescriptorSet|(Map|Unmap)Memory"
    "|Get(Buffer|Image)MemoryRequirements|SetDebug|Queue(Begin|End)Debug)"
)


class Passed(NamedTuple):
    buffer: CommandBuffer
    record: Callable[[Recording, Any], bool]
    needs_call: bool
    is_judged: bool
    era: object  # of the RepeatedCalls, for those who keep it elsewhere
    arguments: object  # kept alive, so that its identity stays its own


@cache
def _may_change_verdicts(command: str) -> bool:
    return not _HARMLESS.match(command)


class RepeatedCalls(dict[int, Passed]):
    """By the identity of the arguments."""

    def __init__(self) -> None:
        self.era = object()

    def clear(self) -> None:
        super().clear()
        self.era = object()

    def remember(self, lowering: Lowering) -> None:
        command, call = lowering.command, lowering.command.call
        has_passed = command.reported is None and call.result is None and not call.is_made_up
        if has_passed and command.buffer and lowering.record_again and Shortcuts.repeated_calls:
            if len(self) >= _MOST_KEPT:
                self.clear()
            self[id(call.args)] = Passed(
                command.buffer, lowering.record_again, lowering.needs_call, bool(lowering.subjects), self.era, call.args
            )

    def note_change(self, command: str, is_gap: bool) -> None:
        """A call has changed the state."""
        if is_gap or _may_change_verdicts(command):
            self.clear()
