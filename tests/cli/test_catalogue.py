"""`vkcheck rules`, `vkcheck explain` and `vkcheck schema`."""

import json
import re

import jsonschema
import pytest
from ruamel.yaml import YAML

from tests.support.captures import BAD, FIXTURES, ROOT, SHARED, check_bytes, run, write
from vkcheck import catalogue

SHORT_ROWS = "VUID-VkBufferImageCopy-bufferRowLength-09101"


def rules(*options):
    return json.loads(run("rules", "--output-format", "json", *options).stdout)["rules"]


def test_rules_lists_the_catalogue():
    listed = rules()
    assert [rule["vuid"] for rule in listed] == list(catalogue.rules())
    assert all(rule["summary"] and rule["category"] and (rule["help"] or rule["reason"]) for rule in listed)
    assert len(run("rules").stdout.splitlines()) == len(listed)


def test_rules_can_be_filtered():
    chosen = rules("--category", "overlap", "--command", "vkCmdCopyBuffer2KHR")
    assert [rule["vuid"] for rule in chosen] == [
        "VUID-VkCopyBufferInfo2-pRegions-00117",
        "VUID-VkCopyBufferInfo2-pRegions-12482",
    ]
    assert {rule["status"] for rule in rules("--status", "undecidable")} == {"undecidable"}
    assert "did you mean overlap?" in run("rules", "--category", "overlay").stderr


@pytest.mark.parametrize("typed", [SHORT_ROWS, "VUID-VkBufferImageCopy-bufferRowLength-00195", "09101", "0x24d32d4c"])
def test_explain(typed):
    text, rule = " ".join(run("explain", typed).stdout.split()), catalogue.rules()[SHORT_ROWS]
    sibling = "VUID-VkCopyMemoryToImageIndirectCommandKHR-bufferRowLength-10964"
    assert [part for part in (rule.summary, rule.help, rule.url, sibling) if part not in text] == []


def test_explain_says_what_became_of_a_dropped_id_and_refuses_an_unknown_one():
    assert "no successor" in run("explain", "VUID-VkCopyMemoryToImageIndirectCommandKHR-dstImage-10973").stdout
    assert run("explain", "VUID-nonsense").returncode == 2


def test_explain_shows_the_wording_of_a_registry_at_hand(tmp_path):
    entries = {"core": [{"vuid": SHORT_ROWS, "text": "<code>Some</code> words &amp; more"}]}
    name = "share/vulkan/registry/validusage.json"
    write(
        tmp_path,
        {
            name: {"version info": {"api version": "1.4.1"}, "validation": {"VkBufferImageCopy": entries}},
            "other.json": {},
        },
    )
    assert "Some words & more" in run("explain", SHORT_ROWS, "--validusage", tmp_path / name).stdout
    assert "Some words & more" in run("explain", SHORT_ROWS, env={"VULKAN_SDK": str(tmp_path)}).stdout
    assert run("explain", SHORT_ROWS, "--validusage", tmp_path / "other.json").returncode == 2


def documented_captures():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    return [
        block
        for page in pages
        for block in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL)
        if re.search("^vkcheck: [12]$", block, re.MULTILINE)
    ]


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def test_every_example_is_valid_by_the_schema(validator):
    files = [*FIXTURES.glob("*.yaml"), *SHARED.glob("conformance/cases/*/*.yaml")]
    for text in [*(file.read_text() for file in files), *documented_captures()]:
        validator.validate(YAML(typ="safe").load(text))


def test_the_captures_in_the_docs_do_what_they_say():
    assert [check_bytes(text).ok for text in documented_captures()] == [True] * max(1, len(documented_captures()))


@pytest.mark.parametrize(
    ("old", "new"),
    [("srcBuffer", "srcBufer"), ('"size"', '"sise"'), ('"vkcheck": 1', '"vkcheck": 3'), ("vkCmdCopy", "copy")],
)
def test_the_schema_refuses_a_slip(validator, old, new):
    assert validator.is_valid(BAD)
    assert not validator.is_valid(json.loads(json.dumps(BAD).replace(old, new)))
