"""No shortcut changes a finding of a recording, where the readers have shortcuts of their own."""

import subprocess
import sys
from pathlib import Path

import pytest

import vkcheck
from tests.support.captures import SHARED, needs_shared
from vkcheck.shortcuts import switched_off


def verdict(path):
    result = vkcheck.check(path, possible_hazards=True)
    findings = sorted((each.call, each.vuid, each.certain, each.message) for each in result.findings)
    return findings, result.errors, {each.vuid for each in result.undecided}, result.calls, result.judged_calls


@needs_shared
@pytest.mark.parametrize("name", ["random-draws/draws-3", "engines/supertuxkart", "engines/chromium-trimmed"])
def test_the_findings_are_the_same_with_all_shortcuts_off(name):
    where = subprocess.run(
        [sys.executable, SHARED / "conformance" / "score", "--where"], capture_output=True, text=True
    )
    path = Path(where.stdout.strip(), f"{name}.gfxr")
    with switched_off("all"):
        in_full = verdict(path)
    assert in_full[0]
    assert verdict(path) == in_full
