"""Show a recorded structure on one short line, with names in place of numbers."""

from collections.abc import Callable
from functools import reduce
from typing import Any

from vkcheck.calls import MemberPath
from vkcheck.results import LONGEST_UNDERLINE, Excerpt
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import find_enum, structures_by_type
from vkcheck.vulkan.models.base import Leaf, Model, OtherLink, VkExtent2D, VkOffset3D, members_of
from vkcheck.vulkan.models.scalars import OPAQUE_POINTER
from vkcheck.vulkan.registry import Member

AnyStructure = Model | Leaf
NameOf = Callable[[str, int], str]

_CONSTANTS = {"layerCount": "REMAINING", "levelCount": "REMAINING", "QueueFamilyIndex": "IGNORED"}


def registry_members(model: AnyStructure, owner: str) -> dict[str, Member]:
    name = type(model).__name__
    for candidate in (name, owner):
        if registry.is_defined(candidate):
            return registry.members(candidate)
    return {}


def _child(model: Any, step: str | int) -> Any:
    if isinstance(step, int):
        return model[step] if isinstance(model, list | tuple) and step < len(model) else None
    return getattr(model, step, None)


def member_at(root: Any, path: MemberPath) -> Any:
    return reduce(_child, path, root)


def structure_around(root: Any, path: MemberPath) -> tuple[Any, MemberPath]:
    """The array element, or else the info structure or arguments, that a path leads into; and the rest of the path."""
    shown, rest, model = root, path, root
    for depth, step in enumerate(path):
        model = _child(model, step)
        is_element = isinstance(step, int) or (depth == 0 and "Info" in str(step))
        if is_element and isinstance(model, AnyStructure):
            shown, rest = model, path[depth + 1 :]
    return shown, rest


class _Writer:
    def __init__(self, name_of: NameOf) -> None:
        self.text = ""
        self.span: tuple[int, int] | None = None
        self._name_of = name_of

    def structure(self, model: AnyStructure, owner: str, path: MemberPath | None) -> None:
        members, values = registry_members(model, owner), members_of(model)
        is_vector = isinstance(model, VkOffset3D | VkExtent2D)
        self.text += "[" if is_vector else "{"
        separator = ""
        for name in [name for name in members if name in values] or list(values):
            value, is_on_path = values[name], bool(path and path[0] == name)
            is_noise = not value or name in ("sType", "device", "commandBuffer")
            if is_noise and not (is_on_path or is_vector):
                continue
            self.text += separator
            start = len(self.text)
            self.text += "" if is_vector else f"{name}: "
            self._value(value, name, members.get(name), path[1:] if path and is_on_path else None)
            if is_on_path and self.span is None:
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
                if isinstance(item, OtherLink):
                    self.text += structures_by_type().get(item.sType, "an unknown structure")
                else:
                    self.structure(item, kind, None)
            self.text += "]"
        else:
            self.text += scalar_text(value, name, kind, self._name_of)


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
    return (
        f"{value:#x}" if kind in ("VkDeviceAddress", "void") else "WHOLE_SIZE" if value == (1 << 64) - 1 else str(value)
    )


def excerpt(root: Any, owner: str, path: MemberPath, name_of: NameOf) -> Excerpt | None:
    """Members that are zero are left out, as in the vkcheck format, unless the path leads to them."""
    if not isinstance(root, AnyStructure):
        return None
    shown, rest = structure_around(root, path)
    writer = _Writer(name_of)
    writer.structure(shown, owner if shown is root else "", rest)
    start, end = writer.span or (0, len(writer.text))
    return Excerpt(writer.text, start, end, is_whole=not writer.span and end > LONGEST_UNDERLINE)
