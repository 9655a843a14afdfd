"""YAML (and so JSON) as a tree of text with positions, built from the C parser's events.

Scalars stay text, because only the reader knows their type: `1.10` is a version, and `no` may be a name.
No tag is ever acted on.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from sys import intern
from typing import Any

from _ruamel_yaml import CParser
from ruamel.yaml import events
from ruamel.yaml.error import YAMLError

from vkcheck.compact import compact
from vkcheck.limits import VALUES, YAML_NESTING

_NULLS = frozenset(("", "~", "null", "Null", "NULL", "nullptr"))
_PLAIN_TAGS = frozenset(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map"))
_LOOKALIKE_SPACES = {"\t": "a tab", "\xa0": "a no-break space"}
_SURROGATE_PAIR = re.compile(r"(?<!\\)\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})", re.IGNORECASE)


@dataclass(slots=True, eq=False)
class Node:
    """Lines and columns count from 0. `end` is the column after the value, or -1 if it runs over several lines."""

    value: "str | list[Node] | dict[str, Node] | None"
    line: int
    column: int
    end: int = -1
    key_line: int = -1
    key_column: int = -1

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: item.plain() for key, item in self.value.items()}
        return [item.plain() for item in self.value] if isinstance(self.value, list) else self.value


@dataclass
class Flaw(Exception):
    message: str
    line: int
    column: int


@compact
class Document:
    root: Node
    flaws: list[Flaw] = field(default_factory=list)
    is_whole: bool = True


def parse(text: str) -> Iterator[Document]:
    """The documents of a stream. After a syntax error, the last one holds the entries that were complete."""
    builder = _Builder(CParser(_SURROGATE_PAIR.sub(_as_one_escape, text)))
    try:
        yield from builder.documents()
    except Flaw as flaw:
        yield builder.salvage(flaw)
    except YAMLError as error:
        yield builder.salvage(_syntax_flaw(error, text))


def _as_one_escape(match: re.Match[str]) -> str:
    # JSON writes a character beyond the first plane as two escapes, which YAML refuses.
    return f"\\U{0x10000 + (int(match[1], 16) - 0xD800 << 10) + int(match[2], 16) - 0xDC00:08x}"


def _lookalike_spaces(text: str, failed_line: int) -> Iterator[str]:
    """The parser may notice one only on the next line."""
    first = max(0, failed_line - 1)
    for number, line in enumerate(text.split("\n", failed_line + 1)[first : failed_line + 1], first + 1):
        yield from (f"; line {number} has {name}" for space, name in _LOOKALIKE_SPACES.items() if space in line)


def _syntax_flaw(error: Any, text: str) -> Flaw:
    if mark := getattr(error, "problem_mark", None):
        context = error.context_mark
        begun = f" ({error.context} from line {context.line + 1})" if context and context.line != mark.line else ""
        unseen = "".join(_lookalike_spaces(text, mark.line))
        return Flaw(f"invalid YAML or JSON: {error.problem}{begun}{unseen}", mark.line, mark.column)
    line = text.encode()[: getattr(error, "position", 0)].count(b"\n")
    return Flaw(f"invalid YAML or JSON: {getattr(error, 'reason', error)}", line, 0)


class _Builder:
    def __init__(self, parser: Any) -> None:
        self._next = parser.get_event
        self._anchors: dict[str, tuple[Node, int, int]] = {}  # with its count of values and its height
        self._open: list[Node] = []
        self._flaws: list[Flaw] = []
        self._values = 0
        self._deepest = 0

    def documents(self) -> Iterator[Document]:
        while type(event := self._next()) is not events.StreamEndEvent:
            if type(event) is events.DocumentStartEvent:
                self._anchors, self._flaws = {}, []
                root = self._node(self._next())
                yield Document(root, self._flaws)
                self._flaws = []

    def salvage(self, flaw: Flaw) -> Document:
        root = self._open[0] if self._open else Node(None, flaw.line, flaw.column)
        if len(self._open) > 1 and isinstance(root.value, dict) and isinstance(self._open[1].value, list):
            root.value.setdefault("commands", self._open[1])
        return Document(root, [*self._flaws, flaw], is_whole=False)

    def _node(self, event: Any) -> Node:
        kind, start = type(event), event.start_mark
        if kind is events.AliasEvent:
            return self._alias(event)
        before = self._values
        self._values = before + 1
        if before >= VALUES:
            raise self._too_many(start)
        if event.ctag is not None and event.tag not in _PLAIN_TAGS:
            self._flaws.append(Flaw(f"the YAML tag {event.tag} is not allowed", start.line, start.column))
        outer_deepest = self._deepest
        if event.anchor:
            self._deepest = len(self._open)
        if kind is events.ScalarEvent:
            text, end = event.value, event.end_mark
            node = Node(None if text in _NULLS and not event.style else text, start.line, start.column)
        else:
            node = Node({} if kind is events.MappingStartEvent else [], start.line, start.column)
            self._open.append(node)
            self._descend(len(self._open), start)
            end = self._fill_mapping(node.value) if isinstance(node.value, dict) else self._fill_list(node.value)
            self._open.pop()
        if end.line == start.line:
            node.end = end.column
        if event.anchor:
            self._anchors[event.anchor] = node, self._values - before, self._deepest - len(self._open)
            self._deepest = max(self._deepest, outer_deepest)
        return node

    def _descend(self, depth: int, mark: Any) -> None:
        if depth > self._deepest:
            self._deepest = depth
            if depth > YAML_NESTING:
                raise Flaw(f"nested deeper than the limit of {YAML_NESTING} levels", mark.line, mark.column)

    def _too_many(self, mark: Any) -> Flaw:
        self._open.clear()  # what came before may be just under the limit, and as costly to check
        return Flaw(f"more than the limit of {VALUES:,} values, with aliases expanded", mark.line, mark.column)

    def _alias(self, event: Any) -> Node:
        start = event.start_mark
        if event.anchor not in self._anchors:
            raise Flaw(f"*{event.anchor} names no finished anchor", start.line, start.column)
        target, values, height = self._anchors[event.anchor]
        self._values += values
        if self._values > VALUES:
            raise self._too_many(start)
        self._descend(len(self._open) + height, start)
        return Node(target.value, start.line, start.column, event.end_mark.column)

    def _fill_list(self, items: Any) -> Any:
        while type(event := self._next()) is not events.SequenceEndEvent:
            items.append(self._node(event))
        return event.end_mark

    def _fill_mapping(self, entries: dict[str, Node]) -> Any:
        merged: list[Node] = []
        while type(event := self._next()) is not events.MappingEndEvent:
            mark = event.start_mark
            key = event.value if type(event) is events.ScalarEvent and not event.anchor else self._node(event).value
            if not isinstance(key, str):
                raise Flaw("a key must be text", mark.line, mark.column)
            node = self._node(self._next())
            node.key_line, node.key_column = mark.line, mark.column
            if key == "<<":
                merged += node.value if isinstance(node.value, list) else [node]
            elif key in entries:
                message = f"duplicate key {key!r}, first on line {entries[key].key_line + 1}"
                self._flaws.append(Flaw(message, mark.line, mark.column))
            else:
                entries[intern(key)] = node
        for source in merged:
            if isinstance(source.value, dict):
                entries.update({key: node for key, node in source.value.items() if key not in entries})
            else:
                self._flaws.append(Flaw("<< merges only mappings", source.line, source.column))
        return event.end_mark
