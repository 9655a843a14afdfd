"""Every lifetime rule fires just past its boundary, and not on it."""

import re

import pytest

from tests.lifetime import cases as lifetime_cases
from tests.lifetime.calls import RULES, document, findings_in, verdicts_in
from tests.support.captures import check_document


def test_every_rule_is_checked_and_every_case_has_a_check():
    cases = {name[5:] for name in vars(lifetime_cases) if name.startswith("case_")}
    assert cases == {rule.check for rule in RULES.values()}


@pytest.mark.parametrize("bad", [False, True], ids=["holds", "fires"])
@pytest.mark.parametrize("rule", RULES.values(), ids=lambda rule: rule.vuid)
def test_boundary(rule, bad):
    scene = lifetime_cases.Scene(rule)
    commands = getattr(lifetime_cases, f"case_{rule.check}")(scene, bad)
    capture = document(commands, device=scene.device, **scene.sections)
    result = check_document(capture)
    findings = [(each.vuid, each.call) for each in findings_in(result)]
    if bad:
        assert (rule.vuid, len(capture["commands"]) - 1) in findings
        for each in findings_in(result):  # so that a waiver can name any of them
            assert set(re.findall('"(.*?)"', each.message)) <= set(each.objects)
    else:
        assert verdicts_in(result) == []
