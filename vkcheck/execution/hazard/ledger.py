"""Hold each new use against the earlier ones, report what collides, and keep the use for those that follow."""

from collections.abc import Callable
from functools import partial
from itertools import chain, compress, count, islice
from operator import itemgetter

from vkcheck.calls import MissingFact
from vkcheck.execution import effects
from vkcheck.execution.draw.reads import ListedReads
from vkcheck.execution.effects import ArrayAccess, BufferAccess, ImageAccess, RepeatedRead, Resource
from vkcheck.execution.hazard.arrays import Arrays, ArrayUse
from vkcheck.execution.hazard.certainty import is_certain
from vkcheck.execution.hazard.conflicts import Conflict, conflicts_of, follows_all_of
from vkcheck.execution.hazard.explain import describe, resource_of
from vkcheck.execution.hazard.histories import Histories, History
from vkcheck.execution.hazard.repeated_reads import each_read_of, hull_of
from vkcheck.execution.hazard.spaces import Space, space_of
from vkcheck.execution.hazard.timeline import Timeline
from vkcheck.execution.hazard.uses import Piece, TooManyRows, Use, pieces_of, within
from vkcheck.execution.hazard.waiting_reads import WaitingList, WaitingReads, uses_of
from vkcheck.shortcuts import Shortcuts
from vkcheck.state.objects import Buffer, Image
from vkcheck.subjects.commands import PLAIN, Command, Subject, Unknown
from vkcheck.subjects.hazard import Certainty, Hazard, Manner, Operation
from vkcheck.subjects.transfers.ranges import BufferRange
from vkcheck.vulkan.stages import WRITE_ACCESSES, expand_stages

_MOST_ADVISED = 32
_RESOURCE = itemgetter(0)  # of a listed read
_MANY_ROWS = MissingFact("fewer rows: a copy has too many that are not adjacent to compare them all")
_AS_ACQUIRE, _AS_PRESENT = Manner(Operation.ACQUIRE), Manner(Operation.PRESENT)
_UNSPECIFIED = Manner(Operation.SHADER, Certainty.MAYBE)  # of a use that only gives others their place in time


def _undecided_for_rows(use: Use) -> Subject:
    return Unknown(use.effect.command, "", PLAIN, (Hazard,), _MANY_ROWS)


class Ledger:
    def __init__(self, timeline: Timeline, on_conflict: Callable[[], None], *, is_submitted: bool) -> None:
        self._timeline = timeline
        self._on_conflict = on_conflict
        self._is_submitted = is_submitted
        self._histories = Histories()
        self._arrays = Arrays()
        self._waiting = WaitingReads()
        self._may_reads_wait = True  # until a shader writes through an array, which may lead to any space
        self._last_reported: tuple[int, Command] | None = None
        self._last_possible: dict[Resource, int] = {}  # with the count of barriers at that time

    def trial(self, timeline: Timeline, on_conflict: Callable[[], None]) -> "Ledger":
        trial = Ledger(timeline, on_conflict, is_submitted=self._is_submitted)
        trial._histories, trial._arrays = Histories(self._histories), self._arrays.copy()
        trial._waiting, trial._may_reads_wait = self._waiting.copy(), self._may_reads_wait
        return trial

    def clear(self) -> None:
        self._histories.clear()
        self._last_possible.clear()
        if self._waiting.lists:
            self._waiting = WaitingReads()
        if self._arrays.is_in_use:
            self._arrays.sweep(lambda _: False, lambda _: False)

    def sweep(self, is_wanted: Callable[[Use], bool]) -> int:
        """Returns how many uses are left."""
        self._waiting = self._waiting.keeping(is_wanted)
        left = self._histories.sweep(is_wanted) + len(self._waiting.spaces)
        self._last_possible = {key: at for key, at in self._last_possible.items() if at == self._timeline.barriers}
        if self._arrays.is_in_use:
            self._arrays.sweep(is_wanted, self._histories.__contains__)
        return left

    def add_buffer_access(self, access: BufferAccess) -> list[Subject] | None:
        if not (access.access and access.ranges):
            return None
        first, is_write = access.ranges[0], access.access & WRITE_ACCESSES != 0
        use = self._timeline.use(access, access.manner, is_write, access.stage, access.access)
        if type(access) is RepeatedRead and access.others:
            return self._add_repeated(use, access)
        return self.add(use, first.buffer.memory if type(first) is BufferRange else None)

    def add_image_access(self, access: ImageAccess) -> list[Subject] | None:
        if not access.access or (image := space_of(access.image)).why_unusable:
            return None
        timeline, manner, is_write = self._timeline, access.manner, access.access & WRITE_ACCESSES != 0
        if type(access) is effects.Acquire:
            manner, self._histories[image] = _AS_ACQUIRE, History(image)
        elif type(access) is effects.Present:  # it takes the image away, so not even a read may come after it
            manner, is_write = _AS_PRESENT, True
        use = timeline.use(access, manner, is_write, expand_stages(access.stage), access.access)
        if manner.certainty is Certainty.ASSUMED:  # it comes before the stores of the same command
            timeline.end_command()
        elif timeline.render_area and manner.operation is Operation.INPUT_ATTACHMENT:
            use.texels = within(access.image, access.subresources, timeline.render_area)
        return self.add(use, image)

    def add_listed(self, listed: ListedReads) -> list[Subject]:
        use, histories, hazards = self._timeline.use(listed, _UNSPECIFIED, False), self._histories, list[Subject]()
        resources = list(map(_RESOURCE, listed.reads))
        by_resource = {each: each.memory if type(each) is Buffer else space_of(each) for each in set(resources)}
        spaces: list[Space | None] = list(map(by_resource.__getitem__, resources))
        distinct: set[Space | None] = set(by_resource.values())
        waiting = distinct - {None} if self._may_reads_wait else set()
        waiting -= histories.with_writes(waiting)
        for index in compress(count(), map((distinct - waiting).__contains__, spaces)):
            for each in uses_of(use, index):
                hazards += self.add(each, spaces[index])
        self._waiting.add(WaitingList(use, spaces, waiting))
        return hazards

    def _stop_waiting(self, space: Space) -> None:
        for use in self._waiting.take(space):
            self._histories[space].add_read(use)
            if self._arrays.is_in_use:
                self._arrays.note_use(space, False, self._timeline.order)

    def add(self, use: Use, only_space: Space | None) -> list[Subject]:
        """`only_space` is None if it may have pieces in several."""
        if use.is_write and only_space and only_space in self._waiting.spaces:
            self._stop_waiting(only_space)
        if only_space and use.batch and Shortcuts.plain_order:
            if self._arrays.is_in_use:
                self._meet_arrays(only_space, use)
            history = self._histories[only_space]
            if history.add_if_plainly_safe(use) or (
                use.is_read_of_draw
                and history.add_if_settled(use, partial(follows_all_of, self._timeline, only_space, use))
            ):
                return []
        try:
            pieces = pieces_of(use, only_space)
        except TooManyRows:
            return [_undecided_for_rows(use)]
        hazards: list[Subject] = []
        possible: list[Conflict] = []
        for space, piece in pieces:
            if use.is_write and space in self._waiting.spaces:
                self._stop_waiting(space)
            if self._arrays.is_in_use:
                self._meet_arrays(space, use)
            history = self._histories[space]
            if not history.place_all():
                hazards.append(_undecided_for_rows(use))
            if history.repeated_reads and use.is_write:
                self._place_repeated_reads(history, piece)
            neighbours = history.pieces.overlapping(piece)
            for conflict in conflicts_of(self._timeline, space, piece, neighbours) if neighbours else ():
                self._on_conflict()
                if is_certain(conflict):
                    hazards += self._report(conflict, pieces)
                    history, neighbours = self._histories[space], []
                    break
                possible.append(conflict)
            if use.batch:
                history.add(piece, neighbours)
        return self._report_possible(possible) if possible and not hazards else hazards

    def _add_repeated(self, use: Use, read: RepeatedRead) -> list[Subject]:
        hull = pieces_of(hull_of(use, read), None)
        if len(hull) == 1 and not self._arrays.is_in_use:
            ((space, piece),) = hull
            history = self._histories[space]
            if history.place_all() and not any(
                conflicts_of(self._timeline, space, piece, history.pieces.overlapping(piece))
            ):
                history.repeated_reads.append(piece)
                return []
        return [hazard for each in each_read_of(use) for hazard in self.add(each, None)]

    def _place_repeated_reads(self, history: History, write: Piece) -> None:
        hulls, history.repeated_reads = history.repeated_reads, []
        for hull in hulls:
            if not hull.overlaps(write):
                history.repeated_reads.append(hull)
            elif hull.use.stands_for and self._timeline.may_matter(hull.use):
                for use in each_read_of(hull.use.stands_for):
                    for _, piece in pieces_of(use, None):
                        history.pieces.add(piece)

    def _uses_through(self, array_use: ArrayUse, space: Space) -> list[Use]:
        uses = []
        for element, access in array_use.accesses_to(space):
            uses.append(array_use.use.for_access(access))
            uses[-1].collides_in_array = partial(array_use.collides_through, element)
        return uses

    def _place_array_use(self, array_use: ArrayUse, space: Space) -> None:
        history = self._histories[space]
        for use in self._uses_through(array_use, space):
            history.place_all()
            for own_space, piece in pieces_of(use, space):
                self._histories[own_space].add(piece, ())

    def _meet_arrays(self, space: Space, use: Use) -> None:
        if use.collides_in_array is None:
            self._arrays.note_use(space, use.is_write, use.order)
        for each in self._arrays.pending.values():
            if (
                (use.is_write or each.access.is_write)
                and each.use.order < use.order
                and self._timeline.may_matter(each.use)
            ):
                self._place_array_use(each, space)

    def add_array_access(self, access: ArrayAccess) -> list[Subject]:
        arrays, timeline = self._arrays, self._timeline
        if not arrays.is_in_use:
            arrays.is_in_use = True
            for space, history in self._histories.items():
                arrays.note_use(space, history.has_writes, 0)
        if access.is_write and self._may_reads_wait:
            self._may_reads_wait = False
            for space in list(filter(None, self._waiting.spaces)):
                self._stop_waiting(space)
        new, earlier = arrays.begin(access, timeline.use(access, _UNSPECIFIED, access.is_write))
        spaces = arrays.spaces_to_check(new, earlier)
        # Two accesses through arrays are only ever in a possible hazard, and one resource is enough to show it.
        for other in (*arrays.pending.values(), *filter(None, [earlier])):
            may_collide = (
                other is not new and (access.is_write or other.access.is_write) and timeline.may_matter(other.use)
            )
            if may_collide and (shared := new.array.space_shared_with(other.array)):
                self._place_array_use(other, shared)
                spaces.append(shared)
        uses = [(use, space) for space in spaces for use in self._uses_through(new, space)]
        found = [hazard for use, space in uses for hazard in self.add(use, space if isinstance(space, Image) else None)]
        return [each for each in found if isinstance(each, Hazard) and each.is_certain] or found

    def _report_possible(self, conflicts: list[Conflict]) -> list[Subject]:
        """One is enough for each resource between two barriers."""
        conflict, timeline = conflicts[0], self._timeline
        resource, others = resource_of(conflict.later), [each.earlier.use for each in conflicts[:_MOST_ADVISED]]
        if self._last_possible.get(resource) == timeline.barriers or timeline.doubt_about(conflict.earlier.use):
            return []
        self._last_possible[resource] = timeline.barriers
        return [describe(conflict, timeline, self._is_submitted, is_certain=False, others=others)]

    def _others_like(self, conflict: Conflict, pieces: list[tuple[Space, Piece]]) -> list[Use]:
        """What else the later use collides with in that resource, which advice has to cover too."""
        earlier = self._histories[conflict.space].pieces
        own = (piece for space, piece in pieces[:_MOST_ADVISED] if space is conflict.space)
        found = (conflicts_of(self._timeline, conflict.space, piece, earlier.overlapping(piece)) for piece in own)
        return [each.earlier.use for each in islice(chain.from_iterable(found), _MOST_ADVISED)]

    def _report(self, conflict: Conflict, pieces: list[tuple[Space, Piece]]) -> list[Subject]:
        """From here on the resource counts as if the missing barrier were there, so that it leaves no trail."""
        old, new, history = conflict.earlier.use, conflict.later.use, self._histories[conflict.space]
        resources = resource_of(conflict.earlier), resource_of(conflict.later)
        others = self._others_like(conflict, pieces)
        kept = [piece for piece in history.pieces.extents if piece.use is new or resource_of(piece) not in resources]
        self._histories[conflict.space] = History(conflict.space, kept)
        self._histories[conflict.space].repeated_reads = [
            each for each in history.repeated_reads if resource_of(each) not in resources
        ]
        # The barrier that one command lacks after another also keeps its writes after the other's reads.
        if not old.is_write and self._last_reported == (new.position, old.effect.command):
            return []
        self._last_reported = new.position, old.effect.command
        return [describe(conflict, self._timeline, self._is_submitted, is_certain=True, others=others)]
