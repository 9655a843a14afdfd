"""What the executor asks of a tracker. A new one is a subclass in a module of this folder."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar, Self

from vkcheck.calls import MissingFact
from vkcheck.execution.effects import Effect
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.results import Step
from vkcheck.state.world import World
from vkcheck.subjects.commands import Subject

NEVER_SUBMITTED = MissingFact("a submit of the command buffer", Step.SUBMIT)
NOT_REPEATABLE = object()  # in place of the state after a run

Subjects = Iterable[Subject] | None
Handlers = dict[type[Effect], Callable[[Any], Subjects]]


class Tracker:
    """Follows one kind of state through the effects, and returns the subjects that only execution can show."""

    GROUPS: ClassVar[Groups] = ALL_GROUPS  # it runs only for the rules of these

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        self.world = world
        self.is_never_submitted = is_never_submitted  # it follows one command buffer, from an unknown state

    def handlers(self) -> Handlers:
        """The method for each type of effect that it follows."""
        raise NotImplementedError

    def meet(self, trackers: Sequence["Tracker"]) -> None:
        """Finds those that keep a fact which it needs. They see each effect in the order of this list."""

    def trial(self) -> Self:
        """A tracker in the same state, whose changes are thrown away."""
        raise NotImplementedError

    def begin_batch(self, batch: Batch) -> None:
        """Effects outside of a batch are the host's."""

    def end_batch(self, batch: Batch) -> None:
        pass

    def drop_completed(self, oldest_held_back: Batch | None) -> None:
        """The host has waited for some work. A batch that was submitted before that may have yet to run."""

    # These three keep a repeated submit cheap: see resubmits.py.

    def state_before(self, recording: Recording) -> object:
        """All that running the recording now depends on. Equal states must give the same subjects."""
        raise NotImplementedError

    def state_after(self, recording: Recording) -> object:
        return self.state_before(recording)

    def repeat(self, recording: Recording, state_after: Any) -> None:
        """Ends up as after an earlier run of the recording, which began in an equal state."""
        raise NotImplementedError
