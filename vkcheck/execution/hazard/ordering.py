"""Whether chains of dependencies put one use safely before another."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from vkcheck.execution.hazard.log import DependencyLog, Link, Series
from vkcheck.execution.hazard.uses import Use
from vkcheck.execution.queue.agents import Agent
from vkcheck.state.render_pass import Subpass, may_precede
from vkcheck.subjects.hazard import Operation
from vkcheck.vulkan.stages import READ_ACCESSES


class Reached(NamedTuple):
    """These stages of the commands after a position are ordered after the use."""

    agent: Agent
    position: int
    stages: int
    is_available: bool  # whether a write has been made available on the way
    link: Link | None  # the last of the chain; None for the use itself
    covers_memory: bool  # whether that link's access scopes are about the memory in question
    subpass: Subpass | None = None  # to which the commands are limited


def _through(link: Link, is_available: bool, covers_memory: bool = True) -> Reached:
    second, subpass = link.scopes.second, link.dependency.dst_subpass
    return Reached(link.dst_agent, link.dst_position, second, is_available, link, covers_memory, subpass)


def _starts(use: Use) -> list[Reached]:
    assert use.batch
    if use.transition is None:
        return [Reached(use.batch.agent, use.position, use.stage, False, None, False, use.subpass)]
    # A layout transition makes its own writes available, and ends before its barrier's second scope.
    return [_through(link, True) for link in use.links if link.dependency in use.transition.before]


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
                if (
                    series.src_agent is here.agent
                    and scopes.first & here.stages
                    and (link := series.first_after(here.position))
                    and may_precede(here.subpass, link.dependency.src_subpass)
                ):
                    covers = series.covers_memory
                    is_available = here.is_available or (covers and scopes.makes_available(stage, access))
                    pending.append(_through(link, is_available, covers))
                    yield pending[-1]

    def are_safe(self, earlier: Use, later: Use) -> bool:
        needs_memory = earlier.is_write and earlier.operation is not Operation.PRESENT
        reach = self.follow(_starts(earlier), earlier.stage, earlier.access)
        return any(_leads_to(reached, earlier, later, needs_memory) for reached in reach)

    def are_ordered(self, earlier: Use, later: Use) -> bool:
        return any(_leads_to(reached, earlier, later, False) for reached in self.follow(_starts(earlier)))

    def stages_waiting_for(self, earlier: Use, later: Use) -> int:
        """Those in which semaphores make the queue of `later` wait for `earlier`."""
        stages = 0
        for reached in self.follow(_starts(earlier)):
            if later.batch and reached.agent is later.batch.agent and reached.link and reached.link.scopes.is_semaphore:
                stages |= reached.link.dependency.dst_stages
        return stages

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
    )


def _leads_to(reached: Reached, earlier: Use, later: Use, needs_memory: bool) -> bool:
    if later.transition:
        return any(
            link.dependency in later.transition.after
            and link.src_agent is reached.agent
            and reached.position < link.src_position
            and link.scopes.first & reached.stages
            and may_precede(reached.subpass, link.dependency.src_subpass)
            and (not needs_memory or reached.is_available or link.scopes.makes_available(earlier.stage, earlier.access))
            for link in later.links
        )
    if not (reached.link and later.batch and reached.agent is later.batch.agent and reached.position < later.position):
        return False
    if not may_precede(reached.subpass, later.subpass):
        return False
    if not needs_memory:
        return bool(reached.stages & later.stage)
    return (
        reached.is_available and reached.covers_memory and reached.link.scopes.makes_visible(later.stage, later.access)
    )


def is_settled_by(link: Link, earlier: Use, later: Use) -> bool:
    """Whether one global dependency is enough, as that between two frames often is."""
    if earlier.transition or not earlier.batch:
        return False
    scopes, dependency = link.scopes, link.dependency
    is_in_first_scope = (
        link.src_agent is earlier.batch.agent
        and earlier.position < link.src_position
        and scopes.first & earlier.stage
        and may_precede(earlier.subpass, dependency.src_subpass)
    )
    reached = _through(link, scopes.makes_available(earlier.stage, earlier.access))
    return bool(is_in_first_scope) and _leads_to(reached, earlier, later, earlier.is_write)


def is_plainly_safe(earlier: Use, later: Use) -> bool:
    """The usual cases, which a transition's own barrier settles without a search."""
    if not (earlier.batch and later.batch and earlier.batch.agent is later.batch.agent):
        return False
    if earlier.transition:
        if later.transition:
            return True  # the transitions of one queue run in submission order
        for dependency in earlier.transition.before:
            if dependency.scopes.makes_visible(later.stage, later.access):
                return True
    elif later.transition:
        for link in later.links if len(later.links) == 1 else ():
            scopes = link.scopes
            if link.src_position == later.position and link.dependency in later.transition.after:
                return (
                    scopes.makes_available(earlier.stage, earlier.access)
                    if earlier.is_write
                    else bool(scopes.first & earlier.stage)
                )
    return False
