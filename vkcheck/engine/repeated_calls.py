"""Frame after frame records the very same commands. One that has passed is not lowered and judged again.

The readers give calls with equal bytes one model, and a lowering says how its command is recorded once more. Half of
the calls in the benchmark's texture_stream are such repeats, and nearly all in draw_frames.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

from vkcheck.calls import KnownCommand
from vkcheck.compact import compact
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


@compact
class Passed:
    buffer: CommandBuffer
    record: Callable[[Recording, Any], bool]
    needs_call: bool
    is_judged: bool
    arguments: object  # kept alive, so that its identity stays its own


@cache
def _may_change_verdicts(command: str) -> bool:
    return not _HARMLESS.match(command)


class RepeatedCalls(dict[int, Passed]):
    """By the identity of the arguments."""

    def __init__(self) -> None:
        self._told: list[KnownCommand] = []

    def clear(self) -> None:
        super().clear()
        while self._told:
            command = self._told.pop()
            command.buffer = command.record = None

    def tell(self, command: KnownCommand) -> None:
        """Saves looking up a command that has passed."""
        if passed := self.get(id(command.args)):
            if command.buffer is None:
                self._told.append(command)
            command.buffer, command.record, command.needs_call = passed.buffer, passed.record, passed.needs_call
            command.is_judged = int(passed.is_judged)

    def remember(self, lowering: Lowering) -> None:
        command, call = lowering.command, lowering.command.call
        has_passed = command.reported is None and call.result is None and not call.is_made_up
        if has_passed and command.buffer and lowering.record_again and Shortcuts.repeated_calls:
            if len(self) >= _MOST_KEPT:
                self.clear()
            self[id(call.args)] = Passed(
                command.buffer, lowering.record_again, lowering.needs_call, bool(lowering.subjects), call.args
            )

    def note_change(self, command: str, is_gap: bool) -> None:
        """A call has changed the state."""
        if is_gap or _may_change_verdicts(command):
            self.clear()
