"""Everything that a user may type for a rule: categories, VUIDs old and new, globs, numbers and MessageIDs."""

import re
from difflib import get_close_matches
from fnmatch import fnmatchcase
from functools import cache

from vkcheck import catalogue
from vkcheck.compact import compact
from vkcheck.vulkan import registry

EVERYTHING, GROUP, SINGLE = range(3)  # where `select` and `ignore` disagree, the more specific one wins

# What else the validation layer's message_id_filter may hold.
_LAYER_ONLY = re.compile(r"(UNASSIGNED|SYNC|BestPractices|WARNING|INFO|VALIDATION|Undefined|VUID_Undefined)([-_].*)?")


class UnknownRule(Exception):
    pass


@compact
class Selection:
    vuids: frozenset[str]
    specificity: int = SINGLE
    note: str = ""


def message_id(vuid: str) -> int:
    """The number that the validation layer prints beside a VUID."""
    from xxhash import xxh32_intdigest

    return xxh32_intdigest(vuid.encode(), seed=8)


@cache
def retired() -> dict[str, list[str] | str]:
    """Each old id's successors, or the reason why it has none."""
    table = catalogue.load_file("retired.yaml")
    return {**table["replaced"], **table["dropped"]}


def _spellings(vuid: str) -> list[str]:
    """An id under every name that its page has had."""
    _, page, rest = vuid.split("-", 2)
    current = registry.canonical(page)
    return [f"VUID-{name}-{rest}" for name in (current, *_former_names().get(current, ()))]


@cache
def _former_names() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for alias, current in registry.ALIASES.items():
        names.setdefault(current, []).append(alias)
    return names


@cache
def _in_scope() -> dict[str, str]:
    """Every spelling of a current or retired id, and the id that the catalogue has for it."""
    return {spelling: vuid for vuid in (*retired(), *catalogue.rules()) for spelling in _spellings(vuid)}


@cache
def _outside_scope() -> list[str]:
    import gzip

    ids = gzip.decompress((catalogue.FOLDER / "all-ids.txt.gz").read_bytes()).decode().split()
    return [spelling for vuid in ids if vuid.count("-") > 1 for spelling in (vuid, *_spellings(vuid))]


def _select(text: str, ids: list[str], specificity: int) -> Selection:
    vuids = {vuid for vuid in ids if vuid in catalogue.rules()}
    reasons = []
    for successors in (retired()[vuid] for vuid in ids if vuid not in vuids and vuid in retired()):
        if isinstance(successors, str):
            reasons.append(successors)
        else:
            vuids.update(successors)
    return Selection(
        frozenset(vuids), specificity, "" if vuids else f"{text} is retired and has no successor. {reasons[0]}"
    )


def _as_message_id(text: str) -> int | None:
    if re.fullmatch(r"0[xX][0-9a-fA-F]{1,8}", text):
        return int(text, 16)
    return int(text) & 0xFFFFFFFF if re.fullmatch(r"-?[0-9]{1,10}", text) else None


def _matching(text: str, ids: list[str]) -> list[str]:
    if re.fullmatch(r"[0-9]{5}", text):
        return [vuid for vuid in ids if vuid.endswith(f"-{text}")]
    if (number := _as_message_id(text)) is not None:
        return [vuid for vuid in ids if message_id(vuid) == number]
    return [vuid for vuid in ids if fnmatchcase(vuid, text) or fnmatchcase(vuid, f"VUID-{text}")]


def _unknown(text: str) -> UnknownRule:
    rules = catalogue.rules()
    if re.fullmatch(r"[0-9]{4,6}", text):
        candidates = sorted({vuid[-5:] for vuid in rules if vuid[-1].isdigit()})
    else:
        candidates = [*catalogue.categories(), *rules]
    by_lower = {candidate.lower(): candidate for candidate in candidates}
    close = get_close_matches(text[:200].lower(), by_lower, 1) or get_close_matches(
        f"vuid-{text[:200].lower()}", by_lower, 1
    )
    hint = f"did you mean {by_lower[close[0]]}?" if close else "`vkcheck rules` lists them"
    return UnknownRule(f"{text!r} is no category, VUID or MessageID; {hint}")


@cache
def resolve(text: str) -> Selection:
    text = text.strip()
    rules = catalogue.rules()
    if text in rules:
        return Selection(frozenset([text]))
    if text == "ALL":
        return Selection(frozenset(rules), EVERYTHING)
    if text in catalogue.categories():
        return Selection(frozenset(vuid for vuid, rule in rules.items() if rule.category == text), GROUP)
    is_glob = any(character in text for character in "*?[")
    # A glob means today's ids, unless it matches only old ones.
    found = (is_glob and _matching(text, list(rules))) or [
        _in_scope()[each] for each in _matching(text, list(_in_scope()))
    ]
    if found:
        return _select(text, found, GROUP if is_glob else SINGLE)
    others = [text] if _LAYER_ONLY.fullmatch(text) else _matching(text, _outside_scope())
    if not others:
        raise _unknown(text)
    named = f"{text} ({others[0]})" if others[0] != text and not is_glob else text
    return Selection(frozenset(), note=f"{named} is outside vkcheck's scope, so it selects nothing")
