"""Write out the decoded calls around one call, in the style of a finding's excerpt."""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any

from vkcheck.calls import Call, CaptureStart, Gap, Snapshot
from vkcheck.compact import compact
from vkcheck.engine.excerpts import AnyStructure, registry_members, scalar_text
from vkcheck.state.track.names import object_type_of
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import structures_by_type
from vkcheck.vulkan.models.base import Link, VkExtent2D, VkOffset3D, members_of
from vkcheck.vulkan.models.debug import SetDebugUtilsObjectNameEXT
from vkcheck.vulkan.models.meta import META_MODELS

_SHOWN_BYTES = 32


@compact
class ListedCall:
    """Without an index, it is a remark on the recording."""

    index: int | None
    title: str
    members: list[str]
    document: int


class _Names:
    def __init__(self, start: CaptureStart) -> None:
        self._declared = start.names
        self._given: dict[tuple[str, int], str | None] = {}  # by the type, in capitals and in one word

    def of(self, handle_type: str, handle: int) -> str:
        name = self._given.get((handle_type[2:].upper(), handle)) or self._declared.get(handle)
        return f'"{name}"' if name else f"{handle:#x}" if handle >> 32 else str(handle or "VK_NULL_HANDLE")

    def follow(self, call: Call) -> None:
        if isinstance(call.args, SetDebugUtilsObjectNameEXT):
            info = call.args.pNameInfo
            self._given[object_type_of(info).replace("_", ""), info.handle] = info.pObjectName
        elif self._given and call.index is not None and call.name.startswith(("vkDestroy", "vkFreeMemory")):
            # In api_dump, the handle may come again for another object.
            *_, member = (each for each in registry.members(call.name).values() if each.type in registry.HANDLES)
            self._given.pop((member.type[2:].upper(), getattr(call.args, member.name, 0)), None)


def _is_nested(value: Any) -> bool:
    """Whether it has a line of its own, and no place in that of its structure."""
    return isinstance(value, list) and isinstance(value[0], AnyStructure)


def _lines(model: AnyStructure, owner: str, path: str, names: _Names) -> list[str]:
    later: list[str] = []
    text = _structure(model, owner, path, names, later)
    if isinstance(model, Link):
        text = f"{structures_by_type().get(model.sType, 'an unknown structure')} {text}".removesuffix(" {}")
    return [f"{path}: {text}" if path else text, *later]


def _structure(model: AnyStructure, owner: str, path: str, names: _Names, later: list[str]) -> str:
    """Members that are zero are left out, as in the vkcheck format. Arrays of structures go to `later`."""
    members, values = registry_members(model, owner), members_of(model)
    if isinstance(model, VkOffset3D | VkExtent2D):
        return f"[{', '.join(map(str, values.values()))}]"
    parts = []
    for name in dict.fromkeys((*members, *values)):
        value, kind = values.get(name), members[name].type if name in members else ""
        inner = f"{path}.{name}" if path else name
        if not value or name == "sType" or isinstance(value, dict):
            continue
        if _is_nested(value):
            for index, item in enumerate(value):
                later += _lines(item, kind, f"{inner}[{index}]", names)
        else:
            parts.append(f"{name}: {_value(value, kind, inner, names, later)}")
    return "{" + ", ".join(parts) + "}"


def _value(value: Any, kind: str, path: str, names: _Names, later: list[str]) -> str:
    if isinstance(value, AnyStructure):
        return _structure(value, kind, path, names, later)
    if isinstance(value, list | tuple):
        return f"[{', '.join(_value(item, kind, path, names, later) for item in value)}]"
    if isinstance(value, bytes):
        return f"<{value[:_SHOWN_BYTES].hex(' ')}{' ...' * (len(value) > _SHOWN_BYTES)}>"
    if isinstance(value, str):
        return f'"{value}"'
    if isinstance(value, bool):
        return str(value).lower()
    return scalar_text(value, path, kind, names.of)


def _remark(fact: Gap | Snapshot) -> str:
    if isinstance(fact, Snapshot):
        return f"the recorder's snapshot {'begins' if fact.begins else 'ends'}"
    return f"{fact.name} could not be read" if fact.name else "calls are missing here"


def _listed(call: Call, start: CaptureStart, names: _Names) -> ListedCall:
    args = call.args
    if isinstance(args, Gap | Snapshot):
        return ListedCall(None, _remark(args), [], start.document)
    if call.name in META_MODELS and getattr(args, "data", None) and not call.source.has_lines:
        args = args.model_copy(update={"data": None})  # only the reader's key to the bytes
    facts = (
        None if call.result is None else f"returns {call.result}",
        None if call.frame is None else f"frame {call.frame}",
        f"line {call.line}" if call.source.has_lines else None,
        "restated by the recorder" if call.is_made_up else None,
    )
    title = f"{call.name}  {', '.join(filter(None, facts))}".rstrip()
    listed = ListedCall(call.index, title, _lines(args, call.name, "", names), start.document)
    names.follow(call)
    return listed


def calls_around(calls: Iterable[Call], index: int, context: int) -> Iterator[ListedCall]:
    """Call `index`, if it is read, and `context` calls on each side; that in each document of a written file."""
    start = CaptureStart()
    names, earlier, left = _Names(start), deque[Call](), context
    for call in calls:
        if isinstance(call.args, CaptureStart):
            start = call.args
            names, earlier, left = _Names(start), deque(), context
        elif call.index is None and not isinstance(call.args, Gap | Snapshot):
            continue
        elif (call.index is not None and call.index >= index) or left < context:
            while earlier:
                yield _listed(earlier.popleft(), start, names)
            left -= call.index != index
            if left >= 0:
                yield _listed(call, start, names)
            if left <= 0 and call.index != index and start.is_recording:
                return
        else:
            earlier.append(call)
            if len(earlier) > context:
                names.follow(earlier.popleft())
