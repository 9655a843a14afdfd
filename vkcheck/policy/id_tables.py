"""The ids that Vulkan has or once had, and the rules that a former one leads to."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from vkcheck import catalogue
from vkcheck.catalogue import Listing
from vkcheck.vulkan import registry

REGISTRY_IDS = catalogue.FOLDER / "all-ids.txt.gz"
FORMER_IDS = catalogue.FOLDER / "former-ids.txt.gz"

_VUID = re.compile(r"VUID-(\w+)-(.+)")


def read_ids(table: Path) -> list[str]:
    import gzip

    return gzip.decompress(table.read_bytes()).decode().split()


def message_id(vuid: str) -> int:
    """The number that the validation layer prints beside an id."""
    from xxhash import xxh32_intdigest

    return xxh32_intdigest(vuid.encode(errors="replace"), seed=8)


def page_of(vuid: str) -> str | None:
    """Today's name of the command or type in a VUID. The id of a hazard has none."""
    match = _VUID.fullmatch(vuid)
    return registry.canonical(match[1]) if match else None


def number_of(vuid: str) -> str | None:
    return vuid[-5:] if re.search(r"-[0-9]{5}$", vuid) else None


@cache
def _retired_file() -> Any:
    return catalogue.load_file("retired.yaml")


@cache
def retired() -> dict[str, list[str] | str]:
    """The old ids that are listed one by one: the successors of each, or the reason why it has none."""
    return {**_retired_file()["replaced"], **_retired_file()["dropped"]}


@cache
def _former_names() -> dict[str, list[str]]:
    names = defaultdict(list)
    for alias, current in registry.ALIASES.items():
        names[current].append(alias)
    return dict(names)


def spellings(vuid: str) -> list[str]:
    """An id in every way that it has been written, today's first."""
    if not (page := page_of(vuid)):
        # The layer wrote SYNC-HAZARD-READ_AFTER_WRITE until 2022.
        return [vuid, re.sub(r"(?<=SYNC-HAZARD-).*", lambda match: match[0].replace("-", "_"), vuid)]
    rest = vuid.split("-", 2)[2]
    return [f"VUID-{name}-{rest}" for name in (page, *_former_names().get(page, ()))]


@cache
def _listed_ids() -> tuple[str, ...]:
    return (*read_ids(FORMER_IDS), *retired(), *read_ids(REGISTRY_IDS), *catalogue.listings())


def _by_spelling(vuids: Iterable[str]) -> dict[str, str]:
    return {spelling: vuid for vuid in vuids for spelling in (vuid, *spellings(vuid))}


@cache
def known_ids() -> dict[str, str]:
    """Every spelling of every id, and the one under which the catalogue or the tables have it."""
    return _by_spelling(_listed_ids())


def ids_ending_in(number: str) -> list[str]:
    ending = f"-{number}"
    return list(_by_spelling(vuid for vuid in _listed_ids() if vuid.endswith(ending)).values())


@cache
def current_ids() -> frozenset[str]:
    return frozenset(read_ids(REGISTRY_IDS))


@cache
def _rules_by_number() -> dict[str | None, list[Listing]]:
    found = defaultdict(list)
    for rule in catalogue.listings().values():
        found[number_of(rule.vuid)].append(rule)
    return dict(found)


def _later_numbers(number: str) -> Iterator[str]:
    yield number
    yield from _retired_file()["renumbered"].get(number, ())


@cache
def _commands_with(page: str) -> frozenset[str]:
    return frozenset(command for command in catalogue.commands() if page in catalogue.pages_of(command))


def successors(vuid: str) -> list[str]:
    """The rules that took the place of a former id.

    A rule keeps its number when it moves to another member, or between a structure and the commands that take it.
    """
    if vuid in retired():
        listed = retired()[vuid]
        return [] if isinstance(listed, str) else listed
    page, number = page_of(vuid), number_of(vuid)
    if not page or not number or vuid in current_ids():
        return []
    found = []
    for later in _later_numbers(number):
        rules = _rules_by_number().get(later, [])
        found += [rule.vuid for rule in rules if rule.page == page] or [
            rule.vuid for rule in rules if _commands_with(page) & _commands_with(rule.page)
        ]
    return found
