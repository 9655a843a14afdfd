"""A file of known mistakes. It holds no call index, handle, address or message, so it outlasts a recording."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from vkcheck.policy.globs import relative
from vkcheck.policy.ids import UnknownRule, resolve
from vkcheck.policy.runs import is_run, names_of
from vkcheck.readers.streams import decode, open_input
from vkcheck.results import CaptureResult, Finding, InputError, Unusable
from vkcheck.vulkan import registry

FORMAT_KEY, FORMAT_VERSION = "vkcheck-baseline", 2
ANY_NUMBER = "#"
SERIES = 3  # this many entries that differ only in numbers come from a loop, which a longer run takes further

_NUMBER = re.compile(rf"\d+|{ANY_NUMBER}")


class Fingerprint(NamedTuple):
    """An entry of format 1, which knows a number of findings."""

    file: str
    vuid: str
    command: str
    member: str
    objects: str


def fingerprint(file: str, finding: Finding) -> Fingerprint:
    member = re.sub(r"\[\d+\]", "", finding.member)
    return Fingerprint(file, finding.vuid, registry.canonical(finding.command), member, finding.identity)


class Known(NamedTuple):
    """An entry of format 2: one mistake on one set of objects, however often it is made."""

    file: str
    vuid: str
    command: str
    member: str
    values: str
    labels: str
    other_command: str
    certain: bool
    objects: tuple[str, ...]

    def numbers(self) -> list[str]:
        return [number for text in (self.values, *self.objects) for number in _NUMBER.findall(text)]

    def with_numbers(self, numbers: Iterator[str]) -> "Known":
        values, *objects = (_NUMBER.sub(lambda _: next(numbers), text) for text in (self.values, *self.objects))
        return self._replace(values=values, objects=tuple(objects))

    def without_numbers(self) -> "Known":
        return self.with_numbers(ANY_NUMBER for _ in self.numbers())


def _known(file: str, finding: Finding) -> Known:
    it = finding.mistake
    return Known(
        file, it.vuid, it.command, it.member, it.values, it.labels, it.other_command, it.certain, finding.lasting_names
    )


def _by_shape(entries: Iterable[Known]) -> dict[Known, list[list[str]]]:
    """The numbers of the entries that differ in nothing else."""
    shapes = defaultdict(list)
    for entry in entries:
        shapes[entry.without_numbers()].append(entry.numbers())
    return shapes


def _with_series_folded(entries: set[Known]) -> Iterator[Known]:
    for shape, rows in _by_shape(entries).items():
        if len(rows) >= SERIES:
            columns = zip(*rows, strict=True)
            yield shape.with_numbers(each[0] if len(set(each)) == 1 else ANY_NUMBER for each in columns)
        else:
            yield from (shape.with_numbers(iter(row)) for row in rows)


def _current_ids(vuid: str) -> list[str]:
    try:
        return sorted(resolve(vuid).vuids) or [vuid]
    except UnknownRule:
        return [vuid]  # from a later vkcheck


def _read_known(entry: dict[str, Any]) -> Known:
    *texts, certain, objects = (entry[field] for field in Known._fields)
    if not (type(certain) is bool and type(objects) is list and all(type(each) is str for each in texts + objects)):
        raise TypeError
    return Known._make((*texts, certain, tuple(objects)))


class Baseline:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.has_counted_too_few = False  # an entry of format 1 has met more findings than it knows
        self._counts: Counter[Fingerprint] = Counter()
        self._known: set[Known] = set()
        self._shapes: dict[Known, list[list[str]]] = {}

    @classmethod
    def read(cls, path: Path) -> "Baseline":
        baseline, line = cls(path), None
        try:
            with open_input(str(path)) as source:
                document = json.loads(decode(source.stream.read()))
            if document[FORMAT_KEY] in (1, FORMAT_VERSION):
                for entry in document["findings"]:
                    baseline._add(entry)
                baseline._shapes = _by_shape(baseline._known)
                return baseline
            cause = f"has format version {document[FORMAT_KEY]}, and this vkcheck reads 1 and {FORMAT_VERSION}"
        except OSError as error:
            cause = f"cannot be read: {error.strerror or error}; `vkcheck check --write-baseline FILE` makes one"
        except json.JSONDecodeError as error:
            cause, line = f"is invalid JSON: {error.msg}", error.lineno
        except (KeyError, TypeError, ValueError, OverflowError, RecursionError):
            cause = "is not as --write-baseline writes it"
        raise Unusable(InputError(str(path), f"the baseline {cause}", line))

    def _add(self, entry: dict[str, Any]) -> None:
        """A file of format 2 still has entries of format 1 for what has not been checked since."""
        command = registry.canonical(str(entry["command"]))
        for vuid in _current_ids(str(entry["vuid"])):
            if "count" in entry:
                counted = Fingerprint(*(str(entry[field]) for field in Fingerprint._fields))
                self._counts[counted._replace(vuid=vuid, command=command)] += int(entry["count"])
            else:
                self._known.add(_read_known(entry)._replace(vuid=vuid, command=command))

    def _name(self, result: CaptureResult) -> str:
        return relative(names_of(result)[0], self.path.absolute().parent)

    def _knows(self, entry: Known) -> bool:
        numbers = entry.numbers()
        return any(
            all(known in (number, ANY_NUMBER) for known, number in zip(row, numbers, strict=True))
            for row in self._shapes.get(entry.without_numbers(), ())
        )

    def new_findings(self, result: CaptureResult) -> list[Finding]:
        """Those of no known mistake, and beyond the count that format 1 has for their fingerprint."""
        file, seen, new = self._name(result), Counter[Fingerprint](), []
        is_known = {entry: self._knows(entry) for entry in {_known(file, each) for each in result.findings}}
        for finding in result.findings:
            if not is_known[_known(file, finding)]:
                key = fingerprint(file, finding)
                seen[key] += 1
                if seen[key] > self._counts[key]:
                    self.has_counted_too_few |= key in self._counts
                    new.append(finding)
        return new

    def updated(self, results: list[CaptureResult], is_selected: Callable[[str, str], bool]) -> str:
        """The new text. It keeps the entries of unselected rules, of other runs, and of other files that exist."""
        files, folder = {self._name(result): names_of(result)[0] for result in results}, self.path.absolute().parent

        def is_kept(key: Fingerprint | Known) -> bool:
            if key.file in files:
                return not is_selected(files[key.file], key.vuid)
            return is_run(key.file) or (folder / key.file).exists()

        found = set[Known]()
        for result in results:
            name = self._name(result)
            found.update(_known(name, finding) for finding in result.findings)
        entries = [each._asdict() for each in sorted({*filter(is_kept, self._known), *_with_series_folded(found)})]
        entries += [{**key._asdict(), "count": count} for key, count in sorted(self._counts.items()) if is_kept(key)]
        return json.dumps({FORMAT_KEY: FORMAT_VERSION, "findings": entries}, indent=2) + "\n"
