"""Turn a violation into a finding. Positions, excerpts and names are worked out only here."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, TypeVar

from vkcheck.calls import Call, DeclaredBytes, MemberPath
from vkcheck.catalogue import Rule
from vkcheck.checks.base import Violation
from vkcheck.checks.words import member_text
from vkcheck.engine.excerpts import excerpt
from vkcheck.engine.mistakes import culprits, lasting_descriptions, lasting_name, mistake_of
from vkcheck.engine.underlines import guilty_member
from vkcheck.results import LONGEST_UNDERLINE, Finding, Mistake, Place
from vkcheck.state.objects import NAMED_OBJECTS, Object, Table
from vkcheck.state.world import World
from vkcheck.subjects.commands import Command, Subject
from vkcheck.subjects.contents import KnownBytes
from vkcheck.vulkan.records import RECORD_TYPES

_T = TypeVar("_T")


@lru_cache(maxsize=4096)
def _first_equal(value: object) -> Any:
    return value


def _shared(value: _T) -> _T:
    """The findings of a flood repeat most of their text, and all are held until the report."""
    first: _T = _first_equal(value)
    return first


@cache
def _url_of(rule: Rule) -> str:
    return rule.url


def place_of(call: Call, path: MemberPath = ()) -> Place:
    source = call.source
    line = call.line if source.has_lines else 1
    return source.locate(call, path) or Place(
        source.file, line, 1, call=call.index, frame=call.frame, has_lines=source.has_lines
    )


def objects_named_by(check: Callable[[Any], object], subject: Subject) -> list[Object]:
    """A check is pure, so it runs once more to show them. That costs the calls without a finding nothing."""
    named: list[Object] = []
    token = NAMED_OBJECTS.set(named)
    try:
        check(subject)
    finally:
        NAMED_OBJECTS.reset(token)
    return [each for each in dict.fromkeys(named) if each.handle]


def _is_named_in(message: str, thing: Object) -> bool:
    return any(not re.match(r"\w", after) for after in message.split(str(thing))[1:])


class FindingBuilder:
    def __init__(self, world: World, rule: Rule, subject: Subject, violation: Violation, named: list[Object]) -> None:
        self._has_excerpts = False
        self._named = named
        self._world = world
        self._rule = rule
        self._subject = subject
        self._violation = violation
        self._call = subject.command.call
        command = self._record_at(violation.at) or subject.command
        self.mistake: Mistake = _shared(mistake_of(rule, command, violation, named))

    def _name_of(self, handle_type: str, handle: int) -> str:
        world = self._world
        # An object may have been destroyed by the time that its command executes.
        known: list[Object] = [
            each for each in self._subject.command.resources if handle_type == each.TYPE and each.handle == handle
        ]
        tables: dict[str, Table[Any]] = {
            "VkBuffer": world.buffers,
            "VkImage": world.images,
            "VkDeviceMemory": world.memories,
            "VkCommandBuffer": world.command_buffers,
        }
        if not handle:
            return "VK_NULL_HANDLE"
        return str(known[0] if known else tables[handle_type][handle] if handle_type in tables else handle)

    def _place(self, call: Call, path: MemberPath) -> Place:
        if call.index is None and path[:1] in (("pCreateInfo",), ("pAllocateInfo",)):  # a declaration has no such level
            path = tuple("layout" if step == "initialLayout" else step for step in path[1:])
        place = place_of(call, path)
        if place.excerpt or not self._has_excerpts:
            return place
        return replace(place, excerpt=excerpt(call.args, call.name, path, self._name_of))

    def _guilty_path(self) -> MemberPath:
        """A short structure that is written on one line is clearest when it is underlined whole."""
        call, at = self._call, self._violation.at
        if (written := call.source.locate(call, at)) and (line := written.excerpt):
            text = line.text[line.start : line.end]
            if not at or (text.endswith(("}", "]")) and text[0] in "{[" and len(text) <= LONGEST_UNDERLINE):
                return at
        elif not self._has_excerpts:
            return at
        return guilty_member(call.args, self._rule, self._violation)

    def _record_at(self, path: MemberPath) -> Command | None:
        commands = (self._subject.command, *self._violation.records)
        return next((each for each in commands if each.record and each.base == path[:2]), None)

    def _place_in_command(self, path: MemberPath) -> tuple[Place, list[Place], list[str]]:
        """A member of the call or of one of its records; for a record, also where its bytes came from."""
        command = self._record_at(path)
        if command is None or command.record is None:
            return self._place(self._call, path), [], []
        record, inner = command.record, path[2:]
        offset = record.offset + RECORD_TYPES[command.name].offsets.get(str(inner[0]) if inner else "", 0)
        piece = next(
            value for first, last, value in record.runs if first <= offset < last and isinstance(value, KnownBytes)
        )
        is_shown = self._has_excerpts or self._call.node is not None
        decoded = excerpt(record.model, command.name, inner, self._name_of) if is_shown else None
        notes = [f"record {record.index} is at {record.address:#x}"]
        related = (
            [replace(self._place(piece.moved_by, ()), label="and copied into place here")] if piece.moved_by else []
        )
        issued = self._place(self._call, ())
        origin = piece.origin
        if isinstance(origin.args, DeclaredBytes) and origin.args.is_record and piece.shift == record.offset:
            return self._place(origin, inner), [replace(issued, label="executed by this command"), *related], notes
        writer = "declared" if origin.index is None else f"written by {origin.name}"
        related.insert(0, replace(self._place(origin, ()), label=f"its bytes were {writer} here"))
        if self._call.node is None:
            return replace(issued, excerpt=decoded), related, notes
        return issued, related, [f"{notes[0]}: {decoded.text if decoded else ''}"]

    def build(self, *, has_excerpts: bool) -> Finding:
        self._has_excerpts = has_excerpts
        rule, violation, call = self._rule, self._violation, self._call
        place, related, notes = self._place_in_command(self._guilty_path())
        for each in violation.related:
            if each.call is call:
                related.insert(0, replace(self._place_in_command(each.path)[0], label=each.label, labels=call.labels))
            elif each.call:
                other = self._place(each.call, each.path)
                related.append(replace(other, label=_shared(each.label), labels=each.call.labels))
        identifying = [each for each in dict.fromkeys(self._subject.identifying_objects()) if each.handle]
        in_message = [each for each in self._named if _is_named_in(violation.message, each)]
        named = [*self._subject.objects(), *self._subject.command.resources, self._subject.command.buffer, *in_message]
        at_fault = culprits(identifying, in_message)
        return Finding(
            vuid=rule.vuid,
            message=_shared(violation.message),
            file=place.file,
            line=place.line,
            column=place.column,
            call=call.index or 0,
            command=call.name,
            member=_shared(member_text(violation.at)),
            category=rule.category,
            summary=rule.summary,
            help=_shared(violation.help or rule.help),
            url=_url_of(rule),
            objects=_shared(tuple(dict.fromkeys(each.name for each in named if each and each.name))),
            related=_shared(tuple(dict.fromkeys(related))),
            notes=_shared((*notes, *violation.notes)),
            document=self._world.start.document,
            label=_shared(violation.label.strip()),
            excerpt=place.excerpt,
            sketch=violation.sketch if self._has_excerpts else None,
            identity=_shared(", ".join(sorted(map(lasting_name, identifying)))),
            frame=call.frame,
            labels=call.labels,
            end_column=place.end_column,
            has_lines=place.has_lines,
            certain=violation.is_certain,
            mistake=self.mistake,
            culprits=_shared(tuple(map(str, at_fault))),
            lasting_names=_shared(lasting_descriptions(at_fault)),
        )
