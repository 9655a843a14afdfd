"""The catalogue and the generated tables, held against the registry."""

import csv
import gzip
import json
import lzma
import re
from collections import Counter

import generate_coverage
import generate_tables
import pytest
import update_registry
from click.testing import CliRunner

from tests.support.captures import SHARED, needs_shared
from vkcheck import catalogue
from vkcheck.checks.base import CHECKS
from vkcheck.engine.binding import bind
from vkcheck.groups import ALL_GROUPS
from vkcheck.policy.ids import message_id, resolve, retired
from vkcheck.vulkan import registry
from vkcheck.vulkan.formats import FORMATS, find_format

RULES = catalogue.rules()
REGISTRY_IDS = set(gzip.decompress((catalogue.FOLDER / "all-ids.txt.gz").read_bytes()).decode().split())
VALIDUSAGE = SHARED / "registry" / "validusage.json.xz"
FIVE_PAGES = (
    "VkCopyMemoryIndirectCommandKHR",
    "VkCopyMemoryToImageIndirectCommandKHR",
    "vkCmdCopyMemoryToImageIndirectNV",
    "VkImageToMemoryCopy",
    "VkBufferImageCopy",
)


def test_every_id_is_in_the_registry_and_reachable_from_a_command():
    assert {vuid for vuid in RULES if not vuid.startswith(("SYNC-HAZARD-", "UNASSIGNED-"))} <= REGISTRY_IDS
    assert len(RULES) == sum(len(catalogue.rules_of_group(group)) for group in ALL_GROUPS)
    assert [rule.vuid for rule in RULES.values() if not rule.commands] == []


def test_reading_id_by_id_gives_what_parsing_whole_files_gives():
    files = sorted(path.relative_to(catalogue.FOLDER) for path in catalogue.FOLDER.rglob("*.yaml"))
    entries = [entry for file in files if file.stem != "retired" for entry in catalogue.load_file(file)]
    whole = [
        (vuid, entry["summary"], "check" in entry, own or {})
        for entry in entries
        for vuid, own in entry["vuids"].items()
    ]
    by_id = [
        (vuid, RULES[vuid].summary, each.is_checked, RULES[vuid].parameters)
        for vuid, each in catalogue.listings().items()
    ]
    assert sorted(whole, key=lambda row: row[0]) == sorted(by_id, key=lambda row: row[0])


def test_every_check_is_bound_and_takes_its_parameters():
    assert {bind(rule).check.function.__name__ for rule in RULES.values() if rule.check} == set(CHECKS)


def test_an_id_that_names_a_side_is_bound_to_that_side():
    named = [(rule, rule.member[:3]) for rule in RULES.values() if re.match("(src|dst)[A-Z]", rule.member)]
    sided = [(rule.vuid, rule.parameters["side"], side) for rule, side in named if "side" in rule.parameters]
    assert len(sided) > 400
    # 04447 is about dstImage, whatever its id says.
    assert {vuid[-5:] for vuid, bound, side in sided if bound != side} == {"04447"}


def test_no_two_ids_of_a_page_share_a_binding():
    bindings = Counter(
        (rule.page, rule.check, bind(rule).side, str(bind(rule).arguments)) for rule in RULES.values() if rule.check
    )
    assert [binding for binding, count in bindings.items() if count > 1] == []


def test_no_explicit_rule_of_the_central_structures_is_undecidable():
    explicit = [rule for rule in RULES.values() if rule.page in FIVE_PAGES and rule.vuid[-1].isdigit()]
    assert {rule.page for rule in explicit} == set(FIVE_PAGES)
    assert {rule.status for rule in explicit} == {"checked"}


def test_retired_ids_are_gone_and_their_successors_exist():
    assert REGISTRY_IDS.isdisjoint(retired())
    assert {vuid for successors in retired().values() if isinstance(successors, list) for vuid in successors} <= set(
        RULES
    )


@pytest.mark.parametrize(
    ("old", "current"),
    [
        ("VUID-VkBufferImageCopy-bufferRowLength-00195", ["VUID-VkBufferImageCopy-bufferRowLength-09101"]),
        ("VUID-VkBufferImageCopy-bufferImageHeight-00196", ["VUID-VkBufferImageCopy-bufferImageHeight-09102"]),
        ("VUID-VkBufferImageCopy2KHR-aspectMask-00212", ["VUID-VkBufferImageCopy2-aspectMask-09103"]),
        ("VUID-VkImageToMemoryCopyEXT-pHostPointer-09066", ["VUID-VkImageToMemoryCopy-pHostPointer-09066"]),
        (
            "VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-10972",
            [
                "VUID-VkCopyMemoryToImageIndirectInfoKHR-dstImage-12289",
                "VUID-vkCmdCopyMemoryToImageIndirectNV-dstImage-12289",
            ],
        ),
        ("VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-10973", []),
    ],
)
def test_old_ids_lead_to_current_ones(old, current):
    assert sorted(resolve(old).vuids) == current


def test_message_id_is_the_layers():
    assert message_id("VUID-VkBufferImageCopy-bufferRowLength-09101") == 0x24D32D4C


def test_every_format_is_described():
    assert [name for value, name in FORMATS.names.items() if value and not find_format(value)] == []


def test_generated_files_are_current():
    assert [path.name for path, text in generate_tables.generate().items() if path.read_text() != text] == []
    assert generate_coverage.PAGE.read_text(encoding="utf-8") == generate_coverage.generate()


def test_updating_the_registry_lists_what_appeared_and_vanished(tmp_path):
    gone, new = "VUID-VkBufferCopy-size-01988", "VUID-VkBufferCopy-size-99999"
    pages = {"vkCmdDraw": {"core": [{"vuid": "VUID-vkCmdDraw-None-99998"}]}}
    for vuid in (RULES.keys() - {gone}) | {new}:
        pages.setdefault(vuid.split("-")[1], {"core": []})["core"].append({"vuid": vuid})
    file = tmp_path / "validusage.json"
    file.write_text(json.dumps({"version info": {"api version": "1.5.0"}, "validation": pages}))
    lines = CliRunner().invoke(update_registry.main, [str(file), "--dry-run"]).output.splitlines()
    assert lines == [f"appeared {new}", f"vanished {gone}", "Vulkan 1.5.0: 1 appeared, 1 vanished"]


@needs_shared
def test_the_list_of_ids_is_that_of_the_registry():
    version, ids = update_registry.read_ids(VALIDUSAGE)
    assert (version, set(ids)) == (registry.VERSION, REGISTRY_IDS)
    assert update_registry.differences(ids) == ([], [])


def scope(name):
    with open(SHARED / "conformance" / name) as table:
        return {row["vuid"]: row["group"] for row in csv.DictReader(table, delimiter="\t")}


@needs_shared
def test_the_whole_scope_is_accounted_for():
    transfers, surroundings = scope("scope.tsv"), scope("scope-surroundings.tsv")
    assert {RULES[vuid].group for vuid in transfers} == {"transfers"}
    assert {vuid: RULES[vuid].group for vuid in surroundings} == surroundings
    statuses = Counter(RULES[vuid].status for vuid in transfers | surroundings)
    assert statuses.total() == 2963
    assert statuses["checked"] + statuses["delegated"] >= 2880


@needs_shared
@pytest.mark.parametrize("name", ["descriptor", "draw", "swapchain"])
def test_all_rules_of_a_group_are_checked(name):
    wanted = {vuid: "checked" for vuid, group in scope("scope-use.tsv").items() if group == name}
    assert {rule.vuid: rule.status for rule in catalogue.rules_of_group(name)} == wanted


@needs_shared
def test_all_rules_of_barriers_in_a_render_pass_and_of_objects_in_use_are_checked():
    wanted = {vuid: group for vuid, group in scope("scope-use.tsv").items() if group in ("barrier", "lifetime")}
    assert {vuid: RULES[vuid].group for vuid in wanted if RULES[vuid].status == "checked"} == wanted


@needs_shared
def test_an_axis_is_one_that_the_rule_speaks_of():
    pages = json.loads(lzma.decompress(VALIDUSAGE.read_bytes()))["validation"].values()
    texts = {entry["vuid"]: entry["text"] for groups in pages for group in groups.values() for entry in group}
    words = {"x": r"\bx\b|[wW]idth|RowLength", "y": r"\by\b|[hH]eight", "z": r"\bz\b|depth"}
    with_axis = [rule for rule in RULES.values() if "axis" in rule.parameters]
    assert len(with_axis) > 200
    assert [rule.vuid for rule in with_axis if not re.search(words[rule.parameters["axis"]], texts[rule.vuid])] == []
