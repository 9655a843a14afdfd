"""What must be enabled for an enumerant or a structure to exist. A provider is an extension, or a version as `1.2`."""

from functools import cache
from typing import Any

from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import EnumType

Providers = tuple[str, ...]  # any one of them is enough


@cache
def _table() -> Any:
    return registry.load_table("providers")


@cache
def _added_values(kind: EnumType) -> dict[int, Providers]:
    return {int(value): tuple(names.split()) for value, names in _table()["values"].get(kind.name, {}).items()}


def added_parts(kind: EnumType, value: int) -> dict[int, Providers]:
    """The value, or those bits of a mask, that Vulkan 1.0 lacks."""
    added = _added_values(kind)
    if kind.is_mask:
        return {bit: providers for bit, providers in added.items() if bit & value and bit.bit_count() == 1}
    return {value: added[value]} if value in added else {}


def providers_of_structure(name: str) -> Providers:
    return tuple(_table()["structures"].get(name, "").split())


def is_instance_extension(name: str) -> bool:
    return name in _table()["extensions"]["instance"]
