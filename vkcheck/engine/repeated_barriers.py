"""Frame after frame records the very same pipeline barriers. One that has passed is not lowered and judged again.

The readers give calls with equal bytes one model. Half of the calls in the benchmark's texture_stream are such repeats.
"""

from typing import NamedTuple

from vkcheck.calls import Call
from vkcheck.execution.effects import Barrier
from vkcheck.execution.executor import Executor
from vkcheck.execution.recording import Recording
from vkcheck.lowering.context import Lowering
from vkcheck.shortcuts import Shortcuts
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.models.barriers import CmdPipelineBarrier, CmdPipelineBarrier2

BARRIER_MODELS = (CmdPipelineBarrier, CmdPipelineBarrier2)
_MOST_KEPT = 4096


class _Passed(NamedTuple):
    first: Command
    effect: Barrier


def _is_plain(recording: Recording) -> bool:
    """Inside a scope, other rules apply."""
    return not (recording.render_pass or recording.suspended or recording.video_coding)


class RepeatedBarriers:
    def __init__(self, executor: Executor) -> None:
        self._recordings = executor.recordings
        self._passed: dict[int, _Passed] = {}  # by the identity of the arguments, which the entry keeps alive

    def forget(self) -> None:
        """An object or a fact about the device has changed."""
        self._passed.clear()

    def remember(self, lowering: Lowering) -> None:
        """For a barrier that has been judged."""
        command, recording, effects = lowering.command, lowering.recording, lowering.effects
        has_passed = (
            Shortcuts.repeated_calls
            and command.reported is None
            and command.call.result is None
            and not command.call.is_made_up
        )
        if has_passed and recording and _is_plain(recording) and len(effects) == 1 and type(effects[0]) is Barrier:
            if len(self._passed) >= _MOST_KEPT:
                self._passed.clear()
            self._passed[id(command.call.args)] = _Passed(command, effects[0])

    def record_again(self, call: Call) -> bool:
        """False if the call has to be lowered."""
        if not (passed := self._passed.get(id(call.args))) or call.result is not None or call.is_made_up:
            return False
        first, effect = passed
        buffer = first.buffer
        if not (buffer and buffer.is_open and (recording := self._recordings.get(buffer)) and _is_plain(recording)):
            return False
        command = Command(call, first.name, first.device, buffer, first.family, first.capture, first.info)
        recording.effects.append(Barrier(command, effect.transitions, effect.dependencies, (), effect.external_buffers))
        if not recording.has_rendering:
            recording.before_rendering.append(command)
        return True
