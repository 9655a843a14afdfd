"""What reading one hand-written document shares: its names, its errors, and the text behind its nodes."""

import re
from collections.abc import Callable, Collection, Iterable
from difflib import get_close_matches
from functools import cached_property
from typing import Any

from vkcheck.calls import Call, MemberPath, Source
from vkcheck.groups import ALL_GROUPS
from vkcheck.limits import ERRORS_PER_FILE
from vkcheck.readers.native.names import DEFAULT, Names
from vkcheck.results import CaptureResult, Excerpt, InputError, Place
from vkcheck.vulkan.models.base import CALL_MODELS
from vkcheck.vulkan.models.scalars import shorten
from vkcheck.yaml_tree import Node

_AXES = {"x": 0, "y": 1, "z": 2, "width": 0, "height": 1, "depth": 2}
_AROUND = 200
_SUGGESTIONS_PER_FILE = 25  # each takes a search through up to a thousand names


class TextSource(Source):
    def __init__(self, file: str, text: str) -> None:
        super().__init__(file)
        self._text = text
        self.suggestions: dict[str, str] = {}  # by the error that each belongs to

    @cached_property
    def _lines(self) -> list[str]:
        return re.split("\r\n|[\n\r\x85\u2028\u2029]", self._text)  # the breaks that the YAML parser counts

    def locate(self, call: Call, path: MemberPath) -> Place:
        """The member if it is written out, and otherwise the nearest value around it that is."""
        node: Node = call.node
        for step in path:
            inner: Any = node.value
            key = _AXES.get(str(step), step) if isinstance(inner, list) else step
            if not (key in inner if isinstance(inner, dict) else isinstance(inner, list) and key in range(len(inner))):
                break
            node = inner[key]
        is_key = node.key_line >= 0 and (node.end < 0 or node is call.node)
        line, start = (node.key_line, node.key_column) if is_key else (node.line, node.column)
        text = self._lines[line] if line < len(self._lines) else ""
        end = text.find(":", start) if is_key else node.end
        end = end if end > start else len(text.rstrip())
        first = max(0, start - _AROUND)
        excerpt = Excerpt(text[first : start + 2 * _AROUND], start - first, min(end, start + 2 * _AROUND) - first)
        return Place(
            self.file, line + 1, start + 1, call=call.index, excerpt=excerpt, end_column=max(end, start + 1) + 1
        )


def suggestion(word: str, candidates: Iterable[str], cutoff: float = 0.6) -> str:
    by_lower = {candidate.lower(): candidate for candidate in candidates}
    close = get_close_matches(word[:100].lower(), by_lower, 1, cutoff)
    return f"; did you mean {by_lower[close[0]]}?" if close else ""


class Context:
    def __init__(self, source: TextSource, result: CaptureResult, document: int, *, is_whole: bool) -> None:
        self.source = source
        self.result = result
        self.document = document
        self.is_whole = is_whole
        self.groups = ALL_GROUPS  # those that its version answers to
        self.names = Names()
        self.failures = 0  # whoever converts a value compares this before and after
        self.implied: list[Call] = []  # calls that must come before the one being read
        self._reported: set[tuple[int, int, str]] = set()
        self._warned: set[tuple[int, int, str]] = set()

    def call(self, name: str, args: object, node: Node, index: int | None = None, result: object = None) -> Call:
        return Call(name, index, args, result, self.source, node.line + 1, node, is_made_up=index is None)

    def made_up(self, name: str, node: Node, **args: Any) -> Call:
        """A call that a declaration stands for."""
        return self.call(name, CALL_MODELS[name].model_validate(args), node)

    def on_default_device(self, name: str, node: Node, **args: Any) -> Call:
        return self.made_up(name, node, device=self.names.of_type("VkDevice")[DEFAULT], **args)

    def error(self, node: Node, message: str, *, at_key: bool = False) -> None:
        self.failures += 1
        line, column = (node.key_line, node.key_column) if at_key and node.key_line >= 0 else (node.line, node.column)
        if (line, column, message) not in self._reported and len(self._reported) <= ERRORS_PER_FILE:
            self._reported.add((line, column, message))
            self.result.add_error(InputError(self.source.file, message, line + 1, column + 1))

    def warn(self, node: Node, message: str) -> None:
        key = node.line, node.column, message
        if key not in self._warned and len(self.result.warnings) < ERRORS_PER_FILE:
            self._warned.add(key)
            self.result.warnings.append(InputError(self.source.file, message, node.line + 1, node.column + 1))

    def unknown(self, node: Node, message: str, word: str, candidates: Iterable[str], *, at_key: bool = False) -> None:
        known = self.source.suggestions
        if message not in known and len(known) < _SUGGESTIONS_PER_FILE:
            known[message] = suggestion(word, candidates, 0.4 if at_key else 0.6)
        self.error(node, message + known.get(message, ""), at_key=at_key)

    def outdented(self, node: Node, key: str, parent: str) -> None:
        message = f"wrong indentation: {shorten(key)} belongs under {shorten(parent)}, so indent it further"
        self.error(node, message, at_key=True)

    def without_outdented(self, entries: dict[str, Node], belongs: Callable[[str, str], bool]) -> dict[str, Node]:
        """Drops the keys that `belongs(parent, key)` to an earlier key, with one error for each such parent."""
        kept: dict[str, Node] = {}
        parent, blamed = "", ""
        for key, node in entries.items():
            if not (parent and belongs(parent, key)):
                kept[key], parent = node, key
            elif blamed != parent:
                blamed = parent
                self.outdented(node, key, parent)
        return kept

    def mapping(self, node: Node, keys: Collection[str] | None, what: str) -> dict[str, Node]:
        """The entries of a mapping, less any whose key is not one of `keys`. Null is an empty mapping."""
        entries = node.value
        if not isinstance(entries, dict):
            if entries is not None:
                self.error(node, f"{what} must be a mapping, found {shorten(entries)}")
            return {}
        if keys is None or all(map(keys.__contains__, entries)):
            return entries
        for key, item in entries.items():
            if key not in keys:
                self.unknown(item, f"unknown key {shorten(key)} in {what}", key, keys, at_key=True)
        return {key: item for key, item in entries.items() if key in keys}

    def items(self, node: Node, what: str) -> list[Node]:
        if isinstance(node.value, list):
            return node.value
        if node.value is not None:
            self.error(node, f"{what} must be a list, found {shorten(node.value)}")
        return []

    def text(self, node: Node, what: str) -> str:
        if isinstance(node.value, str):
            return node.value.strip()
        self.error(node, f"expected {what}, found {shorten(node.value)}")
        return ""
