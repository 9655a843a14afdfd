"""Whether chains of dependencies put one use safely before another."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence

from vkcheck.compact import compact
from vkcheck.execution.hazard.leniencies import readings_of
from vkcheck.execution.hazard.log import DependencyLog, Link, Series
from vkcheck.execution.hazard.uses import Use
from vkcheck.execution.queue.agents import Agent
from vkcheck.shortcuts import Shortcuts
from vkcheck.state.render_pass import Subpass, may_precede
from vkcheck.subjects.hazard import Operation
from vkcheck.vulkan.stages import READ_ACCESSES

_PRESENT = Operation.PRESENT


@compact
class Reached:
    """These stages of the commands after a position are ordered after the use."""

    agent: Agent
    position: int
    stages: int
    is_available: bool  # whether a write has been made available on the way
    link: Link | None  # the last of the chain; None for the use itself
    covers_memory: bool  # whether that link's access scopes are about the memory in question
    subpass: Subpass | None = None  # to which the commands are limited
    instance: int | None = None  # of the use itself


def _through(link: Link, is_available: bool, covers_memory: bool = True) -> Reached:
    second, subpass = link.scopes.second, link.dependency.dst_subpass
    return Reached(link.dst_agent, link.dst_position, second, is_available, link, covers_memory, subpass)


def _starts(use: Use) -> list[Reached]:
    assert use.batch
    if (transition := use.transition) is None:
        return [Reached(use.batch.agent, use.position, use.stage, False, None, False, use.subpass, use.instance)]
    # A layout transition makes its own writes available, and ends before its barrier's second scope.
    starts = []
    for link in use.links:
        if link.dependency in transition.before:
            starts.append(_through(link, True))
    return starts


def _is_in_first_scope(reached: Reached, link: Link) -> bool:
    return (
        link.src_agent is reached.agent
        and reached.position < link.src_position
        and link.scopes.first & reached.stages != 0
        and may_precede(reached.subpass, link.dependency.src_subpass)
        and (not link.instance or reached.instance in (None, link.instance))
    )


def _needs_memory(earlier: Use) -> bool:
    return earlier.is_write and earlier.manner.operation is not _PRESENT


def _runs_in_submission_order(earlier: Use, later: Use) -> bool:
    """The layout transitions of one queue do."""
    if earlier.transition is None or later.transition is None:
        return False
    return earlier.batch is not None and later.batch is not None and earlier.batch.agent is later.batch.agent


class Chains:
    """The search for one piece of memory. `ranged` are the barriers on a resource that take in all of that piece."""

    def __init__(self, log: DependencyLog, ranged: Sequence[Series]) -> None:
        self._log = log
        self._ranged = ranged

    def follow(self, starts: list[Reached], stage: int = 0, access: int = 0) -> Iterator[Reached]:
        """Wherever chains lead from a use with this stage and access."""
        pending, expanded = starts.copy(), list[Reached]()
        yield from starts
        while pending:
            here = pending.pop()
            if any(_is_no_further(here, other) for other in expanded):
                continue
            expanded.append(here)
            for series in (*self._ranged, *self._log.global_series(here.agent)):
                scopes = series.scopes
                link = series.first_after(here.position) if scopes.first & here.stages else None
                if link and _is_in_first_scope(here, link):
                    covers = series.covers_memory
                    is_available = here.is_available or (covers and scopes.makes_available(stage, access))
                    pending.append(_through(link, is_available, covers))
                    yield pending[-1]

    def are_safe(self, earlier: Use, later: Use) -> bool:
        if _runs_in_submission_order(earlier, later):
            return True
        for old in readings_of(earlier, is_earlier=True):
            news, needs_memory = readings_of(later, is_earlier=False), _needs_memory(old)
            for reached in self.follow(_starts(old), old.stage, old.access):
                if any(_leads_to(reached, old, new, needs_memory) for new in news):
                    return True
        return False

    def are_ordered(self, earlier: Use, later: Use) -> bool:
        return any(_leads_to(reached, earlier, later, False) for reached in self.follow(_starts(earlier)))

    def links_after(self, earlier: Use) -> list[Link]:
        """The first of each kind that a chain leads to."""
        return [reached.link for reached in self.follow(_starts(earlier)) if reached.link]

    def may_pass_through_shader(
        self, write: Use, later: Use, shader_stages: int, shader_work: dict[Agent, list[int]]
    ) -> bool:
        """A draw that read the first write would leave the second needing no more than to come after that draw."""
        for reached in self.follow(_starts(write), write.stage, write.access):
            if not (reached.link and reached.is_available and reached.covers_memory):
                continue
            scopes, positions = reached.link.scopes, shader_work.get(reached.agent, [])
            at, stages = bisect_right(positions, reached.position), scopes.second_access_stages & shader_stages
            if stages and scopes.second_accesses & READ_ACCESSES and at < len(positions):
                read = Reached(reached.agent, positions[at], stages, False, None, False)
                if any(_leads_to(after, write, later, False) for after in self.follow([read])):
                    return True
        return False


def _is_no_further(a: Reached, b: Reached) -> bool:
    return (
        a.agent is b.agent
        and a.position >= b.position
        and not a.stages & ~b.stages
        and b.is_available >= a.is_available
        and b.subpass in (None, a.subpass)
        and b.instance in (None, a.instance)
    )


def _leads_to(reached: Reached, earlier: Use, later: Use, needs_memory: bool) -> bool:
    if later.transition:
        for link in later.links:
            if (
                link.dependency in later.transition.after
                and _is_in_first_scope(reached, link)
                and (
                    not needs_memory
                    or reached.is_available
                    or link.scopes.makes_available(earlier.stage, earlier.access)
                )
            ):
                return True
        return False
    if not (reached.link and later.batch and reached.agent is later.batch.agent and reached.position < later.position):
        return False
    if not may_precede(reached.subpass, later.subpass):
        return False
    if not needs_memory:
        return bool(reached.stages & later.stage)
    return (
        reached.is_available and reached.covers_memory and reached.link.scopes.makes_visible(later.stage, later.access)
    )


def is_plainly_safe(earlier: Use, later: Use, global_links: Iterable[Link] = ()) -> bool:
    """The first steps of the search: the barrier of a transition, or one of these dependencies for all memory."""
    if not (Shortcuts.plain_order and earlier.batch and later.batch):
        return False
    if _runs_in_submission_order(earlier, later):
        return True
    needs_memory = _needs_memory(earlier)
    for start in _starts(earlier):
        if _leads_to(start, earlier, later, needs_memory):
            return True
        for link in global_links:
            if _is_in_first_scope(start, link):
                is_available = start.is_available or link.scopes.makes_available(earlier.stage, earlier.access)
                if _leads_to(_through(link, is_available), earlier, later, needs_memory):
                    return True
    return False
