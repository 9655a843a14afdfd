"""A slow and plain model of hazards: every cell keeps its accesses, and happens-before is searched link by link.

It shares no code with the tracker. A program is a list of batches, each on a queue and with a list of steps.
"""

from typing import NamedTuple

WORK = {"COPY", "CLEAR", "COMPUTE_SHADER"}
STAGES = {"NONE": set(), "TRANSFER": {"COPY", "CLEAR"}, "ALL_COMMANDS": WORK} | {stage: {stage} for stage in WORK}
ACCESSES = {0: "", "TRANSFER_READ": "r", "TRANSFER_WRITE": "w", "MEMORY_READ | MEMORY_WRITE": "rw"}


class Transfer(NamedTuple):
    call: dict
    stage: str
    reads: frozenset
    writes: frozenset


class Barrier(NamedTuple):
    masks: tuple
    resource: dict  # the members that name it; none for a global barrier
    cells: frozenset | None
    changes_layout: bool
    set_at: int | None  # for a wait, the step of this batch before which its event is set


class Batch(NamedTuple):
    queue: str
    steps: list
    signal: str  # the stage; every batch signals a timeline of its own
    waits: dict  # earlier batches, with the stage of each wait
    host_waits_for: int | None  # an earlier batch, before this one is submitted


class Point(NamedTuple):
    queue: str
    at: tuple  # the batch, and the step in it


class Edge(NamedTuple):
    start: Point
    end: Point
    masks: tuple
    cells: frozenset | None
    is_semaphore: bool = False

    @property
    def first(self):
        """ALL_COMMANDS reaches to both ends of the pipeline; any other mask only to its own."""
        return STAGES[self.masks[0]] | {"top"} | ({"bottom"} if self.masks[0] == "ALL_COMMANDS" else set())

    @property
    def second(self):
        return STAGES[self.masks[2]] | {"bottom"} | ({"top"} if self.masks[2] == "ALL_COMMANDS" else set())

    def has(self, cell, stage, access, side):
        stages, accesses = self.masks[side : side + 2]
        return (self.cells is None or cell in self.cells) and stage in STAGES[stages] and access in ACCESSES[accesses]


class Access(NamedTuple):
    point: Point
    stage: str | None
    kind: str
    transition: Edge | None = None


def _before(a, b):
    return a.queue == b.queue and a.at < b.at


def _chains(edges, earlier, cell):
    """Every edge that a chain leads to from an access, and whether the access is available by then."""

    def with_availability(edge, is_available):
        return edge, is_available or edge.is_semaphore or edge.has(cell, earlier.stage, "w", 0)

    if earlier.transition:
        pending = [(earlier.transition, True)]
    else:
        starts = [edge for edge in edges if _before(earlier.point, edge.start) and earlier.stage in edge.first]
        pending = [with_availability(edge, False) for edge in starts]
    found = set(pending)
    while pending:
        last, is_available = pending.pop()
        following = [edge for edge in edges if _before(last.end, edge.start) and last.second & edge.first]
        new = {with_availability(edge, is_available) for edge in following} - found
        found |= new
        pending += new
    return found


def _is_safe(edges, earlier, later, cell):
    if earlier.transition and later.transition and earlier.point.queue == later.point.queue:
        return True
    for edge, is_available in _chains(edges, earlier, cell):
        if later.transition:
            reaches = edge == later.transition
        elif earlier.kind == "w":
            reaches = _before(edge.end, later.point) and edge.has(cell, later.stage, later.kind, 2)
        else:
            reaches = _before(edge.end, later.point) and later.stage in edge.second
        if reaches and (is_available or earlier.kind == "r"):
            return True
    return False


def _with_all_it_follows(program, number):
    batch = program[number]
    earlier = [at for at in range(number) if program[at].queue == batch.queue or at in batch.waits]
    return {number}.union(*(_with_all_it_follows(program, at) for at in earlier))


def first_hazard(program):
    """The batch and the step of the first command that collides with an earlier one, or None."""
    edges, accesses, complete = [], {}, set()
    for number, batch in enumerate(program):
        if batch.host_waits_for is not None:
            complete |= _with_all_it_follows(program, batch.host_waits_for)
        for other, stage in batch.waits.items():
            for at, signaler in enumerate(program[: other + 1]):  # a signal comes after those before it on its queue
                if signaler.queue == program[other].queue:
                    masks = signaler.signal, 0, stage, "MEMORY_READ | MEMORY_WRITE"
                    edges.append(
                        Edge(Point(signaler.queue, (at, 99)), Point(batch.queue, (number, -1)), masks, None, True)
                    )
        for index, step in enumerate(batch.steps):
            here = Point(batch.queue, (number, index))
            if isinstance(step, Transfer):
                new = [(cell, Access(here, step.stage, "r")) for cell in step.reads]
                new += [(cell, Access(here, step.stage, "w")) for cell in step.writes]
            else:
                start = here if step.set_at is None else Point(batch.queue, (number, step.set_at - 0.5))
                edges.append(Edge(start, here, step.masks, step.cells))
                new = [(cell, Access(here, None, "w", edges[-1])) for cell in step.cells or () if step.changes_layout]
            for cell, access in new:
                write, *reads = accesses.get(cell, [None])
                rivals = reads if reads and access.kind == "w" else [write] if write else []
                if any(each.point.at[0] not in complete and not _is_safe(edges, each, access, cell) for each in rivals):
                    return number, index
            for cell, access in new:
                accesses[cell] = [access] if access.kind == "w" else [*accesses.get(cell, [None]), access]
    return None
