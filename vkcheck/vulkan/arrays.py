"""Some converters write an array of one element as just that element."""

from functools import cache
from typing import Any

from vkcheck.vulkan import registry
from vkcheck.vulkan.registry import Member


@cache
def _compound_members(owner: str) -> list[Member]:
    members = registry.members(owner).values() if registry.is_defined(owner) else ()
    return [member for member in members if member.length or registry.is_defined(member.type)]


def _is_lone_element(member: Member, siblings: dict[str, Any]) -> bool:
    value = siblings.get(member.name)
    if not member.length or member.length.isdigit() or siblings.get(member.length, 1) not in (1, "1"):
        return False
    if registry.is_defined(member.type):
        return isinstance(value, dict)
    # Text in place of bytes says that they were left out.
    return isinstance(value, int | float) or (isinstance(value, str) and member.type != "void")


def restore_arrays(owner: str, structure: Any) -> bool:
    """Puts lists back where the registry has arrays, except down `pNext`. Returns whether it changed anything."""
    has_changed, pending = False, [(owner, structure)]
    while pending:
        owner, structure = pending.pop()
        for member in _compound_members(owner) if isinstance(structure, dict) else ():
            if _is_lone_element(member, structure):
                structure[member.name], has_changed = [structure[member.name]], True
            if registry.is_defined(member.type):
                value = structure.get(member.name)
                pending += [(member.type, inner) for inner in (value if isinstance(value, list) else [value])]
    return has_changed
