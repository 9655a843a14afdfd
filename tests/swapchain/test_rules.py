"""Every swapchain rule fires just past its boundary, and not on it."""

import pytest

from tests.support.captures import check_document
from tests.swapchain import cases
from tests.swapchain.calls import RULES, document, queries, verdicts_in


def test_every_rule_is_checked_and_every_case_has_a_check():
    assert {name[5:] for name in vars(cases) if name.startswith("case_")} == {rule.check for rule in RULES.values()}


@pytest.mark.parametrize("bad", [False, True], ids=["holds", "fires"])
@pytest.mark.parametrize("rule", RULES.values(), ids=lambda rule: rule.vuid)
def test_boundary(rule, bad):
    scene = cases.Scene(rule)
    commands = getattr(cases, f"case_{rule.check}")(scene, bad)
    capture = document(queries(), commands, features=scene.features)
    result = check_document(capture)
    if not bad:
        assert verdicts_in(result) == []
        return
    # A use is reported on its command, which comes before the end of its command buffer and the submit.
    guilty = len(capture["commands"]) - (3 if rule.check == "used_image_is_acquired" else 1)
    assert result.errors == []
    assert [(each.vuid, each.call) for each in result.findings if each.vuid in RULES] == [(rule.vuid, guilty)]
