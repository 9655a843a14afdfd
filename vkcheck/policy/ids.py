"""Everything that a user may type for a rule: categories, VUIDs old and new, globs, numbers and MessageIDs."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from fnmatch import filter as filter_by_glob
from functools import cache

from vkcheck import catalogue
from vkcheck.compact import compact
from vkcheck.groups import ALL_GROUPS, LIFETIME, RESOURCE, SWAPCHAIN, TRANSFERS, Groups
from vkcheck.policy import id_tables
from vkcheck.policy.globs import is_literal
from vkcheck.policy.id_tables import message_id, number_of, page_of, retired
from vkcheck.vulkan import registry

EVERYTHING, GROUP, CATEGORY, SINGLE = range(4)  # where `select` and `ignore` disagree, the more specific one wins

# What else the validation layer's message_id_filter may hold.
_LAYER_ONLY = re.compile(r"(UNASSIGNED|SYNC|BestPractices|WARNING|INFO|VALIDATION|Undefined|VUID_Undefined)([-_].*)?")


class UnknownRule(Exception):
    pass


@compact
class Selection:
    vuids: frozenset[str]
    specificity: int = SINGLE
    note: str = ""


def names_of_categories() -> list[str]:
    return sorted(ALL_GROUPS.union(catalogue.categories()))


def groups_checking(vuids: Iterable[str]) -> Groups:
    groups = frozenset(each.group for each in map(catalogue.find_listing, vuids) if each and each.is_checked)
    # The rules of swapchains ask which work is pending, and what the image format queries said.
    return groups | {LIFETIME, RESOURCE} if SWAPCHAIN in groups else groups


def _as_message_id(text: str) -> int | None:
    if re.fullmatch(r"0[xX][0-9a-fA-F]{1,8}", text):
        return int(text, 16)
    return int(text) & 0xFFFFFFFF if re.fullmatch(r"-?[0-9]{1,10}", text) else None


@cache
def _by_message_id() -> dict[int, str]:
    return {message_id(spelling): vuid for spelling, vuid in id_tables.known_ids().items()}


def _matching_glob(glob: str, ids: Iterable[str]) -> list[str]:
    return [*filter_by_glob(ids, glob), *filter_by_glob(ids, f"VUID-{glob}")]


def _known_ids(text: str, is_glob: bool) -> list[str]:
    """The ids of any registry that a text stands for. A glob means today's rules, unless it matches none."""
    if re.fullmatch(r"[0-9]{5}", text):
        return id_tables.ids_ending_in(text)
    known = id_tables.known_ids()
    if is_glob:
        return [known[each] for each in _matching_glob(text, known)]
    if (number := _as_message_id(text)) is not None:
        found = _by_message_id().get(number)
    else:
        found = known.get(text) or known.get(f"VUID-{text}")
    return [found] if found else []


def _why_nothing(text: str, vuid: str, is_glob: bool) -> str:
    named = text if vuid == text or is_glob else f"{text} ({vuid})"
    if isinstance(reason := retired().get(vuid), str):
        return f"{text} is retired and has no successor. {reason}"
    if vuid in id_tables.current_ids():
        return f"{named} is outside vkcheck's scope, so it selects nothing"
    return f"{named} has left the Vulkan registry and leads to no rule of vkcheck, so it selects nothing"


def _is_of_the_layer(text: str) -> bool:
    """An id that no table of ours can have: the layer's own, a hash of one, or a VUID of a page with no rule here."""
    if text.startswith(("SYNC-HAZARD-", "UNASSIGNED-")) and get_close_matches(text, catalogue.listings(), 1, 0.93):
        return False
    if _LAYER_ONLY.fullmatch(text) or (_as_message_id(text) is not None and not re.fullmatch("[0-9]{,6}", text)):
        return True
    page = page_of(text)
    is_vuid = page and number_of(text) and registry.is_defined(page)
    return bool(is_vuid) and all(each.page != page for each in catalogue.listings().values())


def _suggestion(text: str) -> str | None:
    """Ids that differ only in their number are different rules, so a guess keeps all its digits but one."""
    rules = catalogue.listings()
    number = text if re.fullmatch("[0-9]{4,6}", text) else number_of(text)
    candidates = [*names_of_categories(), *rules]
    if number:
        by_number = {vuid: own for vuid in rules if (own := number_of(vuid))}
        near = set(get_close_matches(number, set(by_number.values()), 100, 0.8))
        near = {number} & near or near
        candidates = sorted(near) if number == text else [vuid for vuid, own in by_number.items() if own in near]
    by_lower = {candidate.lower(): candidate for candidate in candidates}
    for typed in (text[:200].lower(), f"vuid-{text[:200].lower()}"):
        if close := get_close_matches(typed, by_lower, 1, 0.8 if number else 0.6):
            return by_lower[close[0]]
    return None


def _of_the_catalogue(text: str) -> Selection | None:
    if text in ALL_GROUPS:
        return Selection(frozenset(catalogue.listings_of_group(text)), GROUP if text == TRANSFERS else CATEGORY)
    if text == "ALL":
        return Selection(frozenset(catalogue.listings()), EVERYTHING)
    listed = catalogue.listings_of_group(TRANSFERS).values() if text.islower() else ()
    if of_category := [each.vuid for each in listed if each.category == text]:
        return Selection(frozenset(of_category), CATEGORY)
    return Selection(frozenset([text])) if catalogue.find_listing(text) else None


@cache
def resolve(text: str) -> Selection:
    text = text.strip()
    if selection := _of_the_catalogue(text):
        return selection
    rules = catalogue.listings()
    is_glob = not is_literal(text)
    found = (is_glob and _matching_glob(text, rules)) or _known_ids(text, is_glob)
    vuids = frozenset(each for vuid in found for each in ([vuid] if vuid in rules else id_tables.successors(vuid)))
    if vuids:
        return Selection(vuids, CATEGORY if is_glob else SINGLE)
    if found:
        return Selection(vuids, note=_why_nothing(text, found[0], is_glob))
    if _is_of_the_layer(text):
        return Selection(vuids, note=f"{text} is outside vkcheck's scope, so it selects nothing")
    close = _suggestion(text)
    hint = f"did you mean {close}?" if close else "`vkcheck rules` lists them"
    raise UnknownRule(f"{text!r} is no category, VUID or MessageID; {hint}")
