"""Models, lowerings and trackers register themselves when imported, and each is imported when it is first needed.

modules.json says which module that takes. scripts/generate_modules.py writes it from what all the modules register, so
run that after adding or moving any of them. A test fails while the table is out of date.
"""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

TABLE = Path(__file__).with_name("modules.json")
EVERY_GROUP = "*"

_T = TypeVar("_T")
_F = TypeVar("_F", bound=Callable[..., Any])


@cache
def _table() -> dict[str, dict[str, Any]]:
    table: dict[str, dict[str, Any]] = json.loads(TABLE.read_bytes())
    return table


def full_name(kind: type) -> str:
    return f"{kind.__module__}.{kind.__qualname__}".removeprefix("vkcheck.")


def import_needed(section: str, key: str, groups: frozenset[str]) -> None:
    """Imports the modules that the table lists under a key, unless all the groups that they serve rest."""
    for module, served in _table()[section].get(key, {}).items():
        if served == EVERY_GROUP or not groups.isdisjoint(served.split()):
            import_module(f"vkcheck.{module}")


def in_module_order(registered: object) -> tuple[int, bool, str]:
    """A sort key that does not depend on what was imported first.

    The modules that all topics share come first. Lifetimes come last, as they ask what the others made of a call.
    """
    module = registered.__module__
    return module.count("."), ".lifetime." in module, module


class Classes(Mapping[str, _T]):
    """By name. Looking one up imports its module, and asking whether there is one does not."""

    def __init__(self, section: str) -> None:
        self.section = section
        self.imported: dict[str, _T] = {}

    def module_of(self, name: str) -> str | None:
        module: str | None = _table()[self.section].get(name)
        return module

    def __getitem__(self, name: str) -> _T:
        if name not in self.imported:
            import_module(f"vkcheck.{_table()[self.section][name]}")
        return self.imported[name]

    def __contains__(self, name: object) -> bool:
        return name in _table()[self.section]

    def __iter__(self) -> Iterator[str]:
        return iter(_table()[self.section])

    def __len__(self) -> int:
        return len(_table()[self.section])


class Handler(NamedTuple):
    function: Any
    only_for: frozenset[str]
    even_if_failed: bool


class ByModel(dict[type, list[_F]], Generic[_F]):
    """The functions for each type of arguments, which are found when that type is first looked up."""

    __slots__ = ("_find",)

    def __init__(self, find: Callable[[type], list[_F]]) -> None:
        self._find = find

    def __missing__(self, model: type) -> list[_F]:
        functions = self[model] = self._find(model)
        return functions

    def get(self, model: type, default: object = None) -> list[_F]:
        """That of a dict would pass over `__missing__`, and so over the functions."""
        return self[model]


class Handlers:
    """The functions that take calls at one stage of checking."""

    def __init__(self, section: str) -> None:
        self.section = section
        self.imported: dict[type, list[Handler]] = {}

    def register(
        self, models: Iterable[type], only_for: Iterable[str], *, even_if_failed: bool = False
    ) -> Callable[[_F], _F]:
        def add(function: _F) -> _F:
            for model in models:
                self.imported.setdefault(model, []).append(Handler(function, frozenset(only_for), even_if_failed))
            return function

        return add

    def of(self, model: type, groups: frozenset[str]) -> list[Handler]:
        """In module order, and at least those that serve one of the groups."""
        import_needed(self.section, full_name(model), groups)
        return sorted(self.imported.get(model, ()), key=lambda handler: in_module_order(handler.function))
