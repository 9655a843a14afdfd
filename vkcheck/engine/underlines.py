"""Choose the member to underline when a finding is about a whole structure."""

import re

from vkcheck.calls import MemberPath
from vkcheck.catalogue import Rule
from vkcheck.checks.base import Violation
from vkcheck.engine.excerpts import AnyStructure
from vkcheck.vulkan.models.base import member_at, members_of

# What one would change, where neither the check nor its message names a member.
_LIKELY_BY_CATEGORY = {
    "size": ("imageExtent", "size"),
    "overlap": ("imageOffset", "dstOffset", "dstOffsets"),
    "value": ("bufferOffset",),
    "binding": ("imageOffset",),
    "format": ("dstSubresource",),
}
_WORD = re.compile(r"\b[a-z]+[A-Z]\w*")


def guilty_member(arguments: object, rule: Rule, violation: Violation) -> MemberPath:
    """The path of the violation, one step longer if it can be."""
    structure = member_at(arguments, violation.at)
    if not isinstance(structure, AnyStructure):
        return violation.at
    named = (violation.underline, *_WORD.findall(violation.message), rule.member)
    members = members_of(structure)
    found = next((name for name in (*named, *_LIKELY_BY_CATEGORY.get(rule.category, ())) if name in members), None)
    return (*violation.at, found) if found else violation.at
