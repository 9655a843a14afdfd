"""Every dependency that has run and may still matter, filed so that the next one of each kind is found at once."""

from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import field
from operator import attrgetter

from vkcheck.compact import compact
from vkcheck.execution.effects import Dependency
from vkcheck.execution.hazard.index import Extent, ExtentIndex
from vkcheck.execution.hazard.spaces import Space, extents_of
from vkcheck.execution.queue.agents import Agent
from vkcheck.subjects.commands import Command
from vkcheck.vulkan.scopes import Scopes

_GLOBAL_LINKS_TRIED = 4
_SOURCE, _TARGET = attrgetter("src_position"), attrgetter("dst_position")


@compact
class Link:
    """A dependency as it ran. It orders what comes before one position ahead of what comes after another."""

    src_agent: Agent
    src_position: int
    dst_agent: Agent
    dst_position: int
    scopes: Scopes
    dependency: Dependency
    command: Command
    instance: int = 0  # for an implicit dependency, the render pass instance that it belongs to
    set_by: Command | None = None  # of the event that it waits for


@compact
class Series:
    """Links that differ only in their positions, so that of those after some point only the first to end counts."""

    src_agent: Agent
    scopes: Scopes
    covers_memory: bool  # false where it stands for the execution dependency of barriers on other resources
    links: list[Link] = field(default_factory=list)  # in the order of both of their positions

    def add(self, link: Link) -> None:
        """A link is of no use beside one that starts no earlier and ends no later."""
        at = bisect_left(self.links, link.src_position, key=_SOURCE)
        if at == len(self.links) or self.links[at].dst_position > link.dst_position:
            self.links[bisect_left(self.links, link.dst_position, hi=at, key=_TARGET) : at] = [link]

    def first_after(self, position: int) -> Link | None:
        at = bisect_right(self.links, position, key=_SOURCE)
        return self.links[at] if at < len(self.links) else None


@compact
class RangedSeries(Extent):
    series: Series


class DependencyLog:
    def __init__(self, links: Iterable[Link] = ()) -> None:
        self.links = list(links)
        # Most accesses are settled by the barrier next to them, so links are filed only when a search needs them.
        self._filed = self._seen = 0
        self._latest_global: deque[Link] = deque(maxlen=_GLOBAL_LINKS_TRIED)
        self._series: dict[object, Series] = {}
        self._by_agent: dict[Agent, list[Series]] = {}
        self._by_space: dict[Space, ExtentIndex[RangedSeries]] = {}

    def keeping(self, is_wanted: Callable[[Link], bool]) -> "DependencyLog":
        return DependencyLog(filter(is_wanted, self.links))

    def latest_global(self) -> Iterable[Link]:
        """The last few that are for all memory, which takes no filing."""
        if self._seen < len(self.links):
            self._latest_global += [link for link in self.links[self._seen :] if link.dependency.resource is None]
            self._seen = len(self.links)
        return self._latest_global

    def global_series(self, agent: Agent) -> list[Series]:
        self._file()
        return self._by_agent.get(agent, [])

    def ranged_series(self, space: Space, extent: Extent) -> list[RangedSeries]:
        self._file()
        return self._by_space[space].overlapping(extent) if space in self._by_space else []

    def _file(self) -> None:
        for link in self.links[self._filed :]:
            for series in self._series_of(link):
                series.add(link)
        self._filed = len(self.links)

    def _series_of(self, link: Link) -> Iterator[Series]:
        dependency, agent, known = link.dependency, link.src_agent, self._series
        resource = dependency.resource
        subpasses = dependency.src_subpass, dependency.dst_subpass, dependency.is_implicit
        kind = agent, link.dst_agent, link.scopes, resource is None, subpasses
        if kind not in known:
            known[kind] = Series(agent, link.scopes, covers_memory=resource is None)
            self._by_agent.setdefault(agent, []).append(known[kind])
        yield known[kind]
        for space, start, end in extents_of(resource, dependency.ranges) if resource else ():
            key = kind, space, start, end
            if key not in known:
                known[key] = Series(agent, link.scopes, covers_memory=True)
                self._by_space.setdefault(space, ExtentIndex()).add(RangedSeries(start, end, None, known[key]))
            yield known[key]
