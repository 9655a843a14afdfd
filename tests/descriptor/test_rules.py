"""Every descriptor rule fires just past its boundary, and not on it."""

import pytest

from tests.descriptor import cases
from tests.descriptor.calls import RULES, push, push2, update, verdicts_in
from tests.support.captures import check_document, short

WAYS = [
    pytest.param(rule, send, id=f"{rule.vuid}-{send.__name__}")
    for rule in RULES.values()
    for send in ((update,) if "BindDescriptorSets" in rule.page else (update, push, push2))
]
# No descriptor of any type may name COLOR_ATTACHMENT_OPTIMAL.
IMPLIED = {"09425": ["04149"]}


def test_every_rule_is_checked_and_every_case_has_a_check():
    assert {name[5:] for name in vars(cases) if name.startswith("case_")} == {rule.check for rule in RULES.values()}


@pytest.mark.parametrize("bad", [False, True], ids=["holds", "fires"])
@pytest.mark.parametrize(("rule", "send"), WAYS)
def test_boundary(rule, send, bad):
    scene = cases.Scene(rule, send)
    capture = scene.document(*getattr(cases, f"case_{rule.check}")(scene, bad))
    result, own = check_document(capture), short(rule.vuid)
    assert verdicts_in(result) == ([*IMPLIED.get(own, ()), own] if bad else [])
    guilty = [len(capture["commands"]) - 1] if bad else []
    assert [each.call for each in result.findings if each.vuid == rule.vuid] == guilty
