"""Every checked VUID fires just past its boundary, on every command that it belongs to, and not on it."""

import pytest

from tests.support.captures import check_document
from tests.transfers.cases import CASES, CHECKED, commands_of, scene_of
from vkcheck import catalogue


def judge(rule, command, bad):
    scene = scene_of(rule, command, bad)
    result = check_document(scene.document())
    assert result.errors == []
    return scene, result


def test_every_check_has_a_case_and_every_checked_vuid_a_command():
    assert set(CASES) == {rule.check for rule in CHECKED}
    assert all(commands_of(rule) for rule in CHECKED)


@pytest.mark.parametrize("rule", CHECKED, ids=lambda rule: rule.vuid)
def test_boundary(rule):
    for command in commands_of(rule):
        scene, valid = judge(rule, command, bad=False)
        unexpected = [f for f in valid.findings if f.vuid == rule.vuid or not f.vuid.endswith(tuple(scene.tolerated))]
        assert [(f.command, f.vuid, f.message) for f in unexpected] == []
        assert rule.vuid not in {entry.vuid for entry in valid.undecided}

        scene, invalid = judge(rule, command, bad=True)
        assert (rule.vuid, command, len(scene.before)) in [(f.vuid, f.command, f.call) for f in invalid.findings]
        assert all(command in catalogue.rules()[f.vuid].commands for f in invalid.findings)
