"""Every barrier rule that needs no execution fires just past its boundary, and not on it."""

import json
import lzma
import re

import pytest

from tests.barrier.cases import CASES
from tests.barrier.cases.scene import Scene
from tests.support.captures import SHARED, check_document, needs_shared
from vkcheck import catalogue
from vkcheck.vulkan.stages import ACCESSES, STAGES, expand_stages, stages_of_access

# See test_events.py, test_attachment_layouts.py and test_render_pass.py for these.
ELSEWHERE = ("barrier.events", "barrier.presentation", "barrier.render_pass", "layout_is_current")
RULES = [
    rule
    for rule in catalogue.rules_of_group("barrier")
    if rule.check and rule.module not in ELSEWHERE and rule.check not in ELSEWHERE
]
TABLES = ("stage_is_enabled", "access_has_a_stage")


def judge(rule, command, bad, after=None):
    values = {"true": True, "false": False}
    scene = Scene(rule, command)
    CASES[rule.check](scene, bad, **{k: values.get(v, v) for k, v in rule.parameters.items() if k != "side"})
    if after:
        scene.before.append({command: after.arguments})
    result = check_document(scene.document())
    assert result.errors == []
    return scene, result


def test_every_check_has_a_case():
    assert set(CASES) == {rule.check for rule in RULES}


@pytest.mark.parametrize(("position", "rule"), list(enumerate(RULES)), ids=[rule.vuid for rule in RULES])
def test_boundary(position, rule):
    commands = rule.commands
    # The rows of a table are many and alike, so they take turns with the commands.
    for command in [commands[position % len(commands)]] if rule.check in TABLES else commands:
        scene, valid = judge(rule, command, bad=False)
        own = [f for f in valid.findings if f.category == "barrier"]
        assert [f.vuid for f in own if f.vuid == rule.vuid or not f.vuid.endswith(tuple(scene.tolerated))] == []
        assert rule.vuid not in {entry.vuid for entry in valid.undecided}

        # Values that have passed are remembered, so the valid command comes first.
        scene, invalid = judge(rule, command, bad=True, after=scene)
        assert (rule.vuid, command, len(scene.before)) in [(f.vuid, f.command, f.call) for f in invalid.findings]
        siblings = {f.vuid for f in invalid.findings if f.vuid[-5:] == rule.vuid[-5:]}
        assert siblings == {rule.vuid} or not rule.vuid[-1].isdigit()


@pytest.fixture(scope="module")
def texts():
    pages = json.loads(lzma.decompress((SHARED / "registry" / "validusage.json.xz").read_bytes()))["validation"]
    entries = (entry for page in pages.values() for listed in page.values() for entry in listed)
    return {entry["vuid"]: re.sub("<[^>]+>", "", entry["text"]) for entry in entries}


def named(kind, pattern, text):
    return {kind.values[name] for name in re.findall(rf"VK_{pattern}_\w*_BIT\w*", text)}


@needs_shared
def test_the_rows_of_the_tables_say_what_the_specification_says(texts):
    for rule in (rule for rule in RULES if rule.check in TABLES and "barriers" not in rule.parameters):
        text, stages = texts[rule.vuid], named(STAGES, "PIPELINE_STAGE", texts[rule.vuid])
        if rule.check == "stage_is_enabled":
            assert sum(stages) == STAGES[rule.parameters["stages"]], rule.vuid
            assert all(feature in text for feature in rule.parameters["features"].split("|")), rule.vuid
        else:
            accesses = ACCESSES[rule.parameters["accesses"]]
            assert sum(named(ACCESSES, "ACCESS", text)) == accesses, rule.vuid
            assert all(expand_stages(stage) & stages_of_access(accesses) for stage in stages), rule.vuid
