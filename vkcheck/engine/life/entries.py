"""The lines of a life, and how those that repeat are folded."""

from collections.abc import Hashable, Iterator
from dataclasses import field, replace
from enum import Enum, auto

from vkcheck.calls import Call
from vkcheck.compact import compact

_PERIODS_TRIED = 24
_FEWEST_LINES_REFERRED_TO = 4


class Kind(Enum):
    HOST = auto()  # a call that takes effect when it is made
    SUBMIT = auto()
    ACCESS = auto()
    BARRIER = auto()
    FINDING = auto()
    REPEAT = auto()  # it stands for lines that are left out


@compact
class Entry:
    kind: Kind
    call: Call
    frame: int | None  # in which it runs, which for a command is that of its submit
    text: str  # with `{}` in place of `bytes`, if it has those
    detail: str = ""  # what may differ between entries that count as repeats
    bytes: range | None = None
    is_in_batch: bool = False
    count: int = 1
    last_call: Call | None = None

    @property
    def key(self) -> Hashable:
        return self.kind, self.call.name, self.text

    def absorb(self, other: "Entry") -> None:
        if other.call is not (self.last_call or self.call):  # and not a further region of the same command
            self.count, self.last_call = self.count + 1, other.call
        if self.bytes and other.bytes:
            self.bytes = range(min(self.bytes.start, other.bytes.start), max(self.bytes.stop, other.bytes.stop))


@compact
class Entries:
    """Merges equal accesses as they come, as long as nothing but other accesses lies between them."""

    items: list[Entry] = field(default_factory=list)
    _open: dict[Hashable, Entry] = field(default_factory=dict)

    def add(self, entry: Entry) -> None:
        if (earlier := self._open.get(entry.key)) and earlier.frame == entry.frame:
            earlier.absorb(entry)
            return
        self.items.append(entry)
        if entry.kind is Kind.ACCESS:
            self._open[entry.key] = entry
        else:
            self._open.clear()


def with_findings_at_their_commands(entries: list[Entry]) -> list[Entry]:
    """A command's parameters are judged when it is recorded, long before it runs."""
    runs = {id(entry.call) for entry in entries if entry.kind in (Kind.ACCESS, Kind.BARRIER) and entry.is_in_batch}
    placed, waiting = list[Entry](), dict[int, list[Entry]]()
    for entry in entries:
        if entry.kind is Kind.FINDING and not entry.is_in_batch and id(entry.call) in runs:
            waiting.setdefault(id(entry.call), []).append(entry)
            continue
        placed.append(entry)
        if entry.is_in_batch:
            placed += (replace(each, is_in_batch=True, frame=entry.frame) for each in waiting.pop(id(entry.call), ()))
    return placed + [each for own in waiting.values() for each in own]


def _lines(count: int) -> str:
    return "line" if count == 1 else f"{count} lines"


def _best_repeat(keys: list[int], following: list[int], at: int) -> tuple[int, int]:
    """The length of the block from `at` that hides the most lines, and how often it comes again."""
    best, other = (1, 0), at
    for _ in range(_PERIODS_TRIED):
        other = following[other]
        period, times = other - at, 0
        if other + period > len(keys):
            break
        while all(keys[at + step] == keys[other + times * period + step] for step in reversed(range(period))):
            times += 1
            if other + (times + 1) * period > len(keys):
                break
        if (times - 1) * period > (best[1] - 1) * best[0] or (times and not best[1]):
            best = period, times
    return best


def _without_repeated_blocks(entries: list[Entry]) -> Iterator[Entry]:
    numbers: dict[Hashable, int] = {}
    keys = [numbers.setdefault(entry.key, len(numbers)) for entry in entries]
    following, seen = [len(keys)] * len(keys), dict[int, int]()
    for at in reversed(range(len(keys))):
        following[at], seen[keys[at]] = seen.get(keys[at], len(keys)), at
    at = 0
    while at < len(entries):
        period, times = _best_repeat(keys, following, at)
        if period * times < 2:  # a line in place of one line saves nothing
            yield entries[at]
            at += 1
            continue
        block = list(_without_repeated_blocks(entries[at : at + period]))
        at += period * (times + 1)
        last = entries[at - 1]
        until = f"call {last.call.index}" + (f" in frame {last.frame}" if last.frame != block[-1].frame else "")
        detail = f"{times} more time{'s' * (times > 1)}, up to {until}"
        yield from block
        text = f"the {_lines(len(block))} above"
        yield Entry(
            Kind.REPEAT, last.call, block[-1].frame, text, detail, is_in_batch=all(each.is_in_batch for each in block)
        )


def _without_known_batches(entries: list[Entry]) -> Iterator[Entry]:
    """A batch that does what an earlier one did refers to that one."""
    batches: list[list[Entry]] = []
    for entry in entries:
        if batches and entry.is_in_batch:
            batches[-1].append(entry)
        else:
            batches.append([entry])
    known: dict[Hashable, Entry] = {}
    for head, *work in batches:
        yield head
        is_long = head.kind is Kind.SUBMIT and len(work) >= _FEWEST_LINES_REFERRED_TO
        first = known.setdefault(tuple(each.key for each in work), head) if is_long else head
        if first is head:
            yield from work
        else:
            text = f"the same as in the submit of call {first.call.index}"
            text += ", with the same findings" * any(each.kind is Kind.FINDING for each in work)
            yield Entry(Kind.REPEAT, head.call, head.frame, text, is_in_batch=True)


def folded(entries: list[Entry]) -> list[Entry]:
    return list(_without_known_batches(list(_without_repeated_blocks(with_findings_at_their_commands(entries)))))
