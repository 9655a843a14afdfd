"""Modules are imported late, and that must never lose a model or a function."""

import json
import subprocess
import sys

import generate_modules
import pytest

from tests.support.captures import ROOT
from vkcheck.discovery import TABLE, ByModel, Handlers
from vkcheck.execution.effects import ImageAccess

# Each lookup runs in a fork that has imported nothing for an earlier one.
LOOKUPS = """
import json, os, sys
from importlib import import_module
from vkcheck.discovery import TABLE
from vkcheck.lowering.context import lowerings_for, performers_for
from vkcheck.state.world import tracks_for
from vkcheck.vulkan.models import model_of

groups = frozenset(sys.argv[2].split())
if sys.argv[1] == "eager":
    sys.path.append("scripts")
    import_module("generate_modules").import_everything()
for command in sys.argv[3:]:
    if not os.fork():
        found = [each(groups)[model_of(command)] for each in (lowerings_for, performers_for, tracks_for)]
        print(json.dumps([[f"{each.__module__}.{each.__name__}" for each in stage] for stage in found]), flush=True)
        os._exit(0)
    os.wait()
"""
IMPORTED = """
import sys, vkcheck
assert vkcheck.check("fixtures/VkBufferImageCopy.yaml").errors == []
print(*sys.modules)
"""


def python(code, *arguments):
    command = [sys.executable, "-c", code, *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout


def test_the_table_lists_all_that_the_modules_register():
    code = "import sys; sys.path.append('scripts'); from generate_modules import generate; print(generate(), end='')"
    assert TABLE.read_text(encoding="utf-8") == python(code), "run scripts/generate_modules.py"


@pytest.mark.skipif(sys.platform == "win32", reason="it forks")
@pytest.mark.parametrize("groups", ["transfers", "transfers barrier hazard lifetime memory draw swapchain"])
def test_a_command_gets_the_same_functions_in_the_same_order_whatever_was_imported(groups):
    commands = ["vkCmdPipelineBarrier2KHR", "vkCmdExecuteCommands", "vkQueuePresentKHR", "vkFreeMemory", "vkCmdDraw"]
    late, eager = (python(LOOKUPS, when, groups, *commands).splitlines() for when in ("late", "eager"))
    assert late == eager
    assert [any(json.loads(line)) for line in late[:4]] == [True] * 4


def test_get_finds_functions_as_a_subscript_does():
    handlers = Handlers("tracks")
    handlers.register([int], ["transfers"])(python)
    assert ByModel(lambda model: [each.function for each in handlers.of(model, frozenset())]).get(int) == [python]


def test_every_kind_of_image_access_exists_before_a_tracker_lists_them():
    generate_modules.import_everything()
    kinds = [ImageAccess]
    for kind in kinds:
        kinds += kind.__subclasses__()
    assert {kind.__module__ for kind in kinds} == {ImageAccess.__module__}


def test_a_capture_of_copies_imports_nothing_for_other_commands():
    imported = set(python(IMPORTED).split())
    assert "vkcheck.lowering.transfers.buffers" in imported
    others = ("lowering.draw.draws", "lowering.transfers.images", "state.track.surfaces", "vulkan.models.dynamic_state")
    assert imported.isdisjoint(f"vkcheck.{name}" for name in others)
