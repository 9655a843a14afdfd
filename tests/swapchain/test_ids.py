"""The two ids that the validation layer made up can be named wherever a VUID can."""

import json

import pytest

from tests.lifetime.calls import record, submit
from tests.support.captures import run, run_json, write
from tests.swapchain.calls import acquire, destroy, document, present, queries, swapchain, transition
from vkcheck.policy.ids import UnknownRule, message_id, resolve

USED = "UNASSIGNED-non-acquired-swapchain-image-used"
UNAWAITED = "UNASSIGNED-VkPresentInfoKHR-pImageIndices-MissingAcquireWait"
IN_USE = "VUID-vkDestroySwapchainKHR-swapchain-01282"
BOTH = pytest.mark.parametrize("vuid", [USED, UNAWAITED])


def faulty(use=(), show=()):
    begin, barrier, end = record(transition())
    frame = acquire(), begin, barrier | dict(use), end, submit("work"), present() | dict(show), destroy()
    return document(queries(), swapchain(), frame)


def found(folder, *options, files=()):
    write(folder, {"frame.json": faulty(), **dict(files)})
    _, report = run_json("frame.json", *options, cwd=folder)
    assert report["errors"] == []
    return [each["vuid"] for each in report["findings"] if each["category"] == "swapchain"]


@BOTH
def test_every_way_to_name_one(vuid):
    for text in (vuid, f"{message_id(vuid):#x}", f"{vuid[:20]}*"):
        assert resolve(text).vuids == {vuid}
    with pytest.raises(UnknownRule, match=f"did you mean {vuid}"):
        resolve(vuid[:-1])


@BOTH
def test_explain(vuid):
    text = run("explain", vuid).stdout
    assert text.startswith(f"{vuid} (swapchain, checked")
    assert "wsi.html#wsi-swapchain" in text


@pytest.mark.parametrize("vuid", [USED, UNAWAITED, IN_USE])
def test_selecting_one_rule_finds_the_same(vuid, tmp_path):
    assert found(tmp_path, "--select", vuid) == [vuid]


def test_waivers(tmp_path):
    waivers = "".join(f'[[waivers]]\nrules = ["{vuid}"]\nreason = "known"\n' for vuid in (USED, UNAWAITED))
    assert found(tmp_path, files={"vkcheck.toml": waivers}) == [IN_USE]


def test_expect_and_ignore(tmp_path):
    capture = faulty({"expect": [USED]}, {"ignore": {UNAWAITED: "known"}})
    assert found(tmp_path, files={"frame.json": capture}) == [IN_USE]


def test_sarif(tmp_path):
    write(tmp_path, {"frame.json": faulty()})
    (report,) = json.loads(run("check", "frame.json", "--output-format", "sarif", cwd=tmp_path).stdout)["runs"]
    assert {USED, UNAWAITED} <= {each["ruleId"] for each in report["results"]}
    assert {USED, UNAWAITED} <= {each["id"] for each in report["tool"]["driver"]["rules"]}
