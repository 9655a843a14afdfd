"""The ids in people's filter lists and old bug reports."""

import pytest

from tests.support.captures import RECORDED, capture, ids, run, run_json, upload, write
from vkcheck import catalogue
from vkcheck.groups import TRANSFERS
from vkcheck.policy import id_tables
from vkcheck.policy.ids import resolve

FILTER_LIST = ["0x5c0ec5d6", "VUID-vkCmdDraw-None-02699", "0xDEADBEEF", "-1539028524", "BestPractices-Error-Result"]


def test_a_pasted_filter_list_fails_nothing_and_hides_nothing_else(tmp_path):
    config = f"ignore = {FILTER_LIST}".replace("'0x5c0ec5d6'", "0x5c0ec5d6")
    for options in (["--ignore", ",".join(FILTER_LIST)], ["--config", "list.toml"]):
        process = run("check", RECORDED, *options, cwd=write(tmp_path, {"list.toml": config}))
        assert process.returncode == 1 and "3 findings" in process.stdout
        assert "02699 has left the Vulkan registry" in process.stderr and "0x5c0ec5d6" not in process.stderr


@pytest.mark.parametrize(
    ("old", "successors"),
    [
        ("bufferOffset-00194", {"07737", "07746", "07978"}),
        ("imageOffset-00197", {"07971"}),
        ("imageOffset-00198", {"07972"}),
        ("None-01735", {"09106"}),
        ("None-01736", {"09107"}),
    ],
)
def test_explain_leads_from_an_old_copy_id_to_its_successors(old, successors):
    heading, *lines = run("explain", f"VUID-VkBufferImageCopy-{old}").stdout.splitlines()
    assert heading.endswith("is now:")
    assert {line.split()[0][-5:] for line in lines if line.startswith("VUID-")} == successors


def test_an_old_id_selects_its_successor(tmp_path):
    write(tmp_path, {"a.json": capture(upload(extent=(17, 17)))})
    assert ids(run_json("--select", "VUID-VkBufferImageCopy-imageOffset-00197", cwd=tmp_path)[1]) == ["07971"]
    assert ids(run_json("--ignore", "00197", cwd=tmp_path)[1]) == ["07972"]


def test_every_former_id_of_a_transfer_leads_on_or_says_why_not():
    pages = {each.page for each in catalogue.listings_of_group(TRANSFERS).values() if "Barrier" not in each.page}
    former = [vuid for vuid in id_tables.read_ids(id_tables.FORMER_IDS) if id_tables.page_of(vuid) in pages]
    assert len(former) > 500
    assert [vuid for vuid in former if not resolve(vuid).vuids and "no successor" not in resolve(vuid).note] == []


def test_a_wrong_number_is_not_corrected_to_an_unrelated_rule():
    process = run("explain", "VUID-VkBufferImageCopy-imageOffset-55555")
    assert process.returncode == 2 and "did you mean" not in process.stderr
