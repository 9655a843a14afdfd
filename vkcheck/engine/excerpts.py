"""Show a recorded structure on one short line, with names in place of numbers."""

from collections.abc import Callable
from typing import Any

from vkcheck.calls import MemberPath
from vkcheck.results import LONGEST_UNDERLINE, Excerpt
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import WHOLE_SIZE
from vkcheck.vulkan.enums import find_enum, structures_by_type
from vkcheck.vulkan.models.base import Leaf, Link, Model, OtherLink, VkExtent2D, VkOffset3D, member_at, members_of
from vkcheck.vulkan.models.scalars import OPAQUE_POINTER
from vkcheck.vulkan.registry import Member

AnyStructure = Model | Leaf
NameOf = Callable[[str, int], str]

_FEWEST_MEMBERS = 2
_CONSTANTS = {"layerCount": "REMAINING", "levelCount": "REMAINING", "QueueFamilyIndex": "IGNORED"}


def registry_members(model: AnyStructure, owner: str) -> dict[str, Member]:
    name = type(model).__name__
    for candidate in (name, owner):
        if registry.is_defined(candidate):
            return registry.members(candidate)
    return {}


def structure_around(root: Any, path: MemberPath) -> tuple[Any, MemberPath]:
    """The array element, or else the info structure or arguments, that a path leads into; and the rest of the path."""
    shown, rest, model = root, path, root
    for depth, step in enumerate(path):
        model = member_at(model, (step,))
        is_element = isinstance(step, int) or (depth == 0 and "Info" in str(step))
        if is_element and isinstance(model, AnyStructure):
            shown, rest = model, path[depth + 1 :]
    return shown, rest


class _Writer:
    def __init__(self, name_of: NameOf, in_full: AnyStructure | None = None) -> None:
        self.text = ""
        self.span: tuple[int, int] | None = None
        self.members = 0
        self._name_of = name_of
        self._in_full = in_full  # whose zeros and command buffer are written too

    def _is_noise(self, model: AnyStructure, name: str, value: Any) -> bool:
        if name in ("sType", "device"):
            return True
        return value is None if model is self._in_full else not value or name == "commandBuffer"

    def structure(self, model: AnyStructure, owner: str, path: MemberPath | None) -> None:
        members, values = registry_members(model, owner), members_of(model)
        is_vector = isinstance(model, VkOffset3D | VkExtent2D)
        self.text += "[" if is_vector else "{"
        separator = ""
        for name in [name for name in members if name in values] or list(values):
            value, rest = values[name], path[1:] if path and path[0] == name else None
            if self._is_noise(model, name, value) and rest is None and not is_vector:
                continue
            self.text += separator
            start, label = len(self.text), name
            if self._in_full and rest and isinstance(value, list) and member_at(value, rest[:1]) is not None:
                label, value, rest = f"{name}[{rest[0]}]", member_at(value, rest[:1]), rest[1:]
            self.text += "" if is_vector else f"{label}: "
            self.members += not isinstance(value, AnyStructure)
            self._value(value, name, members.get(name), rest)
            if rest is not None and self.span is None:
                self.span = start, len(self.text)
            separator = ", "
        self.text += "]" if is_vector else "}"

    def _value(self, value: Any, name: str, member: Member | None, path: MemberPath | None) -> None:
        kind = member.type if member else ""
        if isinstance(value, AnyStructure):
            self.structure(value, kind, path)
        elif isinstance(value, list | tuple) and (isinstance(value, tuple) or name == "pNext"):
            self.text += "["
            for index, item in enumerate(value[:4]):
                self.text += ", " * bool(index)
                self._link(item, kind)
            self.text += "]"
        else:
            self.text += scalar_text(value, name, kind, self._name_of)

    def _link(self, item: AnyStructure, kind: str) -> None:
        """One with no member to show goes by the name of its type."""
        start = len(self.text)
        if not isinstance(item, OtherLink):
            self.structure(item, kind, None)
        if isinstance(item, Link) and self.text[start:] in ("", "{}"):
            self.text = self.text[:start] + structures_by_type().get(item.sType, "an unknown structure")


def scalar_text(value: Any, name: str, kind: str, name_of: NameOf) -> str:
    if value is None or (kind == "void" and value == 0):
        return "NULL"
    if isinstance(value, float):
        return f"{value:g}"
    if not isinstance(value, int) or (kind == "void" and value == OPAQUE_POINTER):
        return "[...]" if isinstance(value, list | bytes) else "..."
    if kind in registry.HANDLES:
        return name_of(kind, value)
    if enumeration := find_enum(kind):
        return enumeration.show(value)
    if value == 0xFFFFFFFF:
        return next((word for suffix, word in _CONSTANTS.items() if name.endswith(suffix)), str(value))
    if kind in ("VkDeviceAddress", "void"):
        return f"{value:#x}"
    if value == WHOLE_SIZE:
        return "UINT64_MAX" if kind == "uint64_t" else "WHOLE_SIZE"
    return str(value)


def excerpt(root: Any, owner: str, path: MemberPath, name_of: NameOf) -> Excerpt | None:
    """Members that are zero are left out, as in the vkcheck format, unless the path leads to them.

    A structure with too little to tell by is shown with its zeros, within the whole call.
    """
    if not isinstance(root, AnyStructure):
        return None
    shown, rest = structure_around(root, path)
    writer = _Writer(name_of)
    writer.structure(shown, owner if shown is root else "", rest)
    if writer.members < _FEWEST_MEMBERS:
        writer = _Writer(name_of, shown)
        writer.text = f"{owner} "
        writer.structure(root, owner, path)
        return Excerpt(writer.text.removesuffix(" {}"), *(writer.span or (0, len(owner))))
    start, end = writer.span or (0, len(writer.text))
    return Excerpt(writer.text, start, end, is_whole=not writer.span and end > LONGEST_UNDERLINE)
