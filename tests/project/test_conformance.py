"""A dispute may cover whole captures. This holds each call under one against its reason, from the capture itself."""

import json
import re
import subprocess
import sys
import tomllib
from fnmatch import fnmatch
from functools import cache
from pathlib import Path

from tests.project.dispute_reasons import REASONS
from tests.support.captures import ROOT, SHARED, VKCHECK, needs_shared

DISPUTES = ROOT / "tests" / "conformance-disputes.toml"


def score(*arguments):
    command = [sys.executable, SHARED / "conformance" / "score", "--vkcheck", VKCHECK, *arguments]
    return subprocess.run(command, capture_output=True, text=True).stdout


@cache
def calls_of(path):
    blocks = map(json.loads, path.read_text().splitlines())
    return {block["index"]: block["function"] for block in blocks if "function" in block}


def covers(dispute, name, vuid, index):
    is_named = fnmatch(name, dispute["capture"]) and fnmatch(vuid, dispute["vuid"])
    return is_named and ("calls" not in dispute or int(index) in dispute["calls"])


@needs_shared
def test_every_disputed_call_fits_its_reason_and_every_dispute_is_needed():
    disputes, folder = tomllib.loads(DISPUTES.read_text())["dispute"], Path(score("--where").strip())
    listing = score("--set", "all", "--set", "faults", "--set", "draws", "--disputes", DISPUTES, "--list")
    unexplained, used = [], set()
    for name, vuid, index in re.findall(r"^disputed +(\S+) (\S+)(?: call (\d+))?", listing, re.MULTILINE):
        name = name.removeprefix("binary/").replace(".gfxr", ".jsonl") if name.startswith("binary/") else name
        covering = [at for at, each in enumerate(disputes) if covers(each, name, vuid, index)]
        used.update(covering)
        if all("because" in disputes[at] for at in covering):
            reasons = [REASONS[reason] for at in covering for reason in disputes[at]["because"]]
            if not any(reason(calls_of(folder / name), int(index), vuid) for reason in reasons):
                unexplained.append((name, vuid, index))
    assert unexplained == []
    assert [each["vuid"] for at, each in enumerate(disputes) if at not in used] == []
