"""What a finding or an input error tells a person, and how a flood of them is kept readable."""

import json
import re
import subprocess

import pytest

from tests.support.captures import (
    BAD,
    RECORDED,
    VKCHECK,
    barrier,
    capture,
    check_bytes,
    copy,
    run,
    run_json,
    upload,
    write,
)
from tests.support.gfxr_writer import as_gfxr
from tests.support.recording import COMMANDS, call, lines, numbered, position, recorded_blocks
from vkcheck.engine.excerpts import scalar_text
from vkcheck.policy.baseline import fingerprint
from vkcheck.reports.sarif import MOST_RESULTS
from vkcheck.reports.summary import SHOWN_PER_RULE

HEAD = """vkcheck: 1
buffers:
  a: {size: 64}
  b: {size: 64}
images:
  c: {format: R8_UNORM, extent: [4, 4]}
commands:
"""


def underlined(report, marker="^"):
    """The text above each underline."""
    rows = report.splitlines()
    marks = ((index, re.match(rf" *\| +({re.escape(marker)}+)", row)) for index, row in enumerate(rows))
    return [rows[index - 1][mark.start(1) : mark.end(1)] for index, mark in marks if mark]


def flood(count, is_one_mistake=False):
    """The recorded fixture, whose copy overruns its buffer by another amount in each of many regions."""
    blocks = recorded_blocks()
    (arguments,) = (
        body["args"]
        for block in blocks
        for body in block.values()
        if isinstance(body, dict) and body.get("name") == "vkCmdCopyBufferToImage"
    )
    first = arguments["pRegions"][0] | {"imageExtent": {"width": 1, "height": 1, "depth": 1}}
    arguments["pRegions"] = [first | {"bufferOffset": 20_000 + 4 * index} for index in range(count)]
    for index, region in enumerate(() if is_one_mistake else arguments["pRegions"]):
        region |= {"imageExtent": {"width": 1 + index % 32, "height": 1 + index // 32, "depth": 1}}
    arguments["regionCount"] = count
    return lines(numbered(blocks))


def test_a_flood_shows_the_first_few_of_each_rule(tmp_path):
    write(tmp_path, {"app.jsonl": flood(300)})
    few, everything = (
        run("check", "--select", "size,overlap", *more, cwd=tmp_path).stdout for more in ([], ["--show-all"])
    )
    assert few.count("00171]") == sum("imageExtent" in text for text in underlined(few)) == SHOWN_PER_RULE
    assert f"and {300 - SHOWN_PER_RULE} more mistakes of VUID-vkCmdCopyBufferToImage-pRegions-00171" in few
    assert "12483]" in few and "301 findings" in few
    assert sum("imageExtent" in text for text in underlined(everything)) >= 300 == everything.count("00171]")


def test_a_program_that_reads_concise_gets_every_finding_of_a_mistake(tmp_path):
    write(tmp_path, {"app.jsonl": flood(300, is_one_mistake=True)})
    assert run("check", "--output-format", "concise", cwd=tmp_path).stdout.count("00171") == 300


def test_a_new_finding_after_many_known_ones_has_its_excerpt(tmp_path):
    (finding, *_) = check_bytes(flood(1, is_one_mistake=True)).findings
    known = fingerprint("app.jsonl", finding)._asdict() | {"count": 300}
    files = {"app.jsonl": flood(301, is_one_mistake=True), "known.json": {"vkcheck-baseline": 1, "findings": [known]}}
    report = run("check", "--baseline", "known.json", cwd=write(tmp_path, files)).stdout
    assert "{bufferOffset: 21200," in report


def test_sarif_keeps_to_the_cap_and_loses_no_rule(tmp_path):
    write(tmp_path, {"app.jsonl": flood(MOST_RESULTS + 10, is_one_mistake=True), "z.json": BAD})
    process = run("check", "--select", "size", "--output-format", "sarif", "--show-all", cwd=tmp_path)
    (only,) = json.loads(process.stdout)["runs"]
    assert len(only["results"]) == MOST_RESULTS and only["results"][-1]["ruleId"].endswith("01988")
    notifications = only["invocations"][0]["toolExecutionNotifications"]
    assert notifications[0]["message"]["text"].startswith("11 of 5,011 results are left out")


def test_sarif_has_what_code_scanning_requires(tmp_path):
    text = HEAD + "  - vkCmdCopyBuffer: {srcBuffer: a, dstBuffer: b, pRegions: [{size: 0x0}, {size: 0}]}\n"

    def results(content):
        write(tmp_path, {"a.yaml": content})
        (only,) = json.loads(run("check", "--output-format", "sarif", "--show-undecided", cwd=tmp_path).stdout)["runs"]
        texts = ("shortDescription", "fullDescription", "help")
        assert all(rule[name]["text"] for rule in only["tool"]["driver"]["rules"] for name in texts)
        return only["results"]

    first, moved = results(text), results(f"# a comment\n{text}")
    region = first[0]["locations"][0]["physicalLocation"]["region"]
    assert text.splitlines()[region["endLine"] - 1][region["startColumn"] - 1 : region["endColumn"] - 1] == "0x0"
    hashes = [[each["partialFingerprints"]["primaryLocationLineHash"] for each in side] for side in (first, moved)]
    assert hashes[0] == hashes[1] and len(set(hashes[0])) == len(first) > 2


def test_only_the_first_unknown_names_of_a_file_are_looked_up(tmp_path):
    write(tmp_path, {"a.yaml": HEAD + "".join(f"  - vkCmdCopyBufer{index}: {{}}\n" for index in range(1000))})
    messages = [error["message"] for error in run_json(cwd=tmp_path)[1]["errors"]]
    assert len(messages) == 1000 and "did you mean" in messages[0]
    assert sum("did you mean" in message for message in messages) < 50


def test_the_guilty_member_is_underlined():
    report = run("check", RECORDED, "--select", "size,overlap,layout", env={"COLUMNS": "80"}).stdout
    assert {"imageExtent: [32, 32, 1]", "dstImageLayout: TRANSFER_DST_OPTIMAL"} <= set(underlined(report))
    assert [text for text in underlined(report) if text.startswith("{")] == []


def test_the_guilty_member_of_a_region_on_several_lines_is_underlined(tmp_path):
    region = "      pRegions:\n        - bufferOffset: 60\n          imageExtent: [4, 4]\n"
    command = "  - vkCmdCopyBufferToImage:\n      srcBuffer: a\n      dstImage: c\n      dstImageLayout: GENERAL\n"
    assert underlined(run("check", cwd=write(tmp_path, {"a.yaml": HEAD + command + region})).stdout) == ["[4, 4]"]


def test_a_layout_finding_points_at_the_range_that_left_the_subresource_out(tmp_path):
    report = run("check", RECORDED, "--select", "layout").stdout
    assert "subresourceRange: {aspectMask: COLOR, levelCount: 1, layerCount: 1}" in underlined(report, "-")
    assert "leaves out mip 1 (call 26)" in report and "help: Widen that range to include mip 1" in report
    images = {"texture": {"layout": "UNDEFINED", "arrayLayers": 3}}
    document = capture(barrier("UNDEFINED", "GENERAL", layerCount=2), upload(baseArrayLayer=2), images=images)
    (finding,) = run_json(cwd=write(tmp_path, {"a.json": document}))[1]["findings"]
    assert (finding["related"][0]["call"], finding["related"][0]["label"][-18:]) == (0, "leaves out layer 2")


def helps(folder, document):
    return [finding["help"] for finding in run_json(cwd=write(folder, {"a.json": document}))[1]["findings"]]


def test_help_on_a_layout_fits_the_case(tmp_path):
    wrong = capture(upload("TRANSFER_DST_OPTIMAL"))
    assert helps(tmp_path, wrong) == ['Transition "texture" to TRANSFER_DST_OPTIMAL first, or name GENERAL.']
    region = {"pHostPointer": 4096, "imageExtent": [1, 1]}
    info = {"dstImage": "texture", "dstImageLayout": "TRANSFER_DST_OPTIMAL", "pRegions": [region]}
    host_copy = capture(
        {"vkCopyMemoryToImage": {"pCopyMemoryToImageInfo": info}},
        device={"features": ["hostImageCopy"], "properties": {"pCopyDstLayouts": ["GENERAL"]}},
        images={"texture": {"layout": "TRANSFER_DST_OPTIMAL"}},
    )
    assert helps(tmp_path, host_copy) == ['Transition "texture" to GENERAL first, and name that.']


def test_an_input_error_shows_its_line_ahead_of_the_summary(tmp_path):
    write(tmp_path, {"a.json": BAD, "b.yaml": HEAD + "  - vkCmdFillBuffer: {dstBuffer: a, size: four}\n"})
    both = subprocess.run([VKCHECK, "check"], cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert underlined(both.stdout)[-1] == "four"
    assert both.stdout.index("01988") < both.stdout.index("error: b.yaml:8") < both.stdout.index("Checked 2 files")


def test_errors_in_recordings_and_configurations_show_their_lines(tmp_path):
    write(tmp_path, {"app.jsonl": RECORDED.read_text() + '{"index":' + "9" * 500, "bad.toml": "\nselekt = 1"})
    quoted = run("check", cwd=tmp_path).stderr.splitlines()[1]
    assert '| {"index":999' in quoted and len(quoted) <= 160
    assert " 2 | selekt = 1\n" in run("check", "--config", "bad.toml", cwd=tmp_path).stderr


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "  - vkCmdCopyBuffer:\n    srcBuffer: a\n    dstBuffer: b\n    pRegions: [{size: 4}]\n",
        HEAD + "  - vkCmdCopyBuffer:\n      srcBuffer: a\n    dstBuffer: b\n    pRegions: [{size: 4}]\n",
        HEAD + "  - vkCmdCopyBuffer:\n  - srcBuffer: a\n  - dstBuffer: b\n",
        HEAD + "  - vkCmdCopyBuffer:\n      pRegions:\n      srcOffset: 4\n      size: 4\n",
        HEAD + "  - vkCmdCopyBuffer2:\n      pCopyBufferInfo:\n      srcBuffer: a\n      dstBuffer: b\n",
        HEAD + "  - vkCmdCopyBuffer:\n      srcBuffer: a\n      expect: [01988]\n",
        "vkcheck: 1\nbuffers:\n  a:\n  size: 64\n  usage: [TRANSFER_DST]\ncommands: []\n",
    ],
)
def test_wrong_indentation_is_one_error_and_no_finding(tmp_path, text):
    code, report = run_json(cwd=write(tmp_path, {"a.yaml": text}))
    (error,) = report["errors"]
    assert (code, report["findings"]) == (2, []) and error["message"].startswith("wrong indentation")


@pytest.mark.parametrize("word", ["nullptr", "NULL", '"nullptr"', '"NULL"'])
def test_the_null_of_c_is_null(tmp_path, word):
    commands = (
        "  - vkCmdCopyBuffer2: {pCopyBufferInfo: {pNext: ?, srcBuffer: a, dstBuffer: ?, regionCount: 1, pRegions: ?}}\n"
        "  - vkCopyMemoryToImage: {pCopyMemoryToImageInfo: {dstImage: c, pRegions: [{pHostPointer: ?}]}}\n"
        "  - vkCmdCopyImage2: {pCopyImageInfo: ?}\n"
    )

    def answer(null):
        code, report = run_json(cwd=write(tmp_path, {"a.yaml": HEAD + commands.replace("?", null)}))
        return code, [(finding["vuid"], finding["call"]) for finding in report["findings"]]

    assert answer(word) == answer("null") and answer(word)[0] == 1


def test_rules_wraps_between_words():
    wide, narrow = (run("rules", "--category", "overlap", env=env).stdout for env in ({}, {"COLUMNS": "70"}))
    assert max(map(len, narrow.splitlines())) <= 70 < max(map(len, wide.splitlines()))
    assert set(wide.split()) <= {word.strip("(,)") for word in narrow.split()} | set(narrow.split())


def label(name, command="vkCmdBeginDebugUtilsLabelEXT", **owner):
    return {command: {**owner, "pLabelInfo": {"pLabelName": name}}}


def test_a_finding_names_the_labels_around_its_call(tmp_path):
    document = capture(
        label("Upload"),
        label("Elsewhere", commandBuffer="other"),
        label("Meshes"),
        copy((0, 0, 0)),
        {"vkCmdEndDebugUtilsLabelEXT": {}},
        upload("TRANSFER_DST_OPTIMAL"),  # found only at the submit, when the label has ended
        {"vkCmdEndDebugUtilsLabelEXT": {}},
        copy((0, 0, 0)),
        commandBuffers={"other": {}},
    )
    findings = run_json(cwd=write(tmp_path, {"a.json": document}))[1]["findings"]
    assert [finding["labels"] for finding in findings] == [["Upload", "Meshes"], ["Upload"], []]
    assert 'in "Upload" > "Meshes"' in run("check", cwd=tmp_path).stdout


def test_a_hazard_names_the_labels_of_both_its_commands(tmp_path):
    commands = label("Meshes"), copy((0, 0, 4)), {"vkCmdEndDebugUtilsLabelEXT": {}}, label("Skins"), copy((0, 0, 4))
    (finding,) = run_json(cwd=write(tmp_path, {"a.json": capture(*commands) | {"vkcheck": 2}}))[1]["findings"]
    assert (finding["labels"], finding["related"][0]["labels"]) == (["Skins"], ["Meshes"])
    assert '(call 1, in "Meshes")' in run("check", cwd=tmp_path).stdout


@pytest.mark.parametrize("is_binary", [False, True])
def test_a_finding_in_a_recording_names_its_frame_and_labels(tmp_path, is_binary):
    blocks = recorded_blocks()
    at = position(blocks, "vkCmdPipelineBarrier")
    blocks[at:at] = [
        {"frame": {"marker_type": "EndMarker", "frame_number": 1}},
        call("vkCmdBeginDebugUtilsLabelEXT", commandBuffer=COMMANDS, pLabelInfo={"pLabelName": "Streaming"}),
    ]
    (tmp_path / "app").write_bytes(as_gfxr(blocks) if is_binary else lines(numbered(blocks)).encode())
    findings = run_json("app", cwd=tmp_path)[1]["findings"]
    assert [(finding["frame"], finding["labels"]) for finding in findings] == [(2, ["Streaming"])] * 3
    assert re.search(r'frame 2, call \d+, .*\n +in "Streaming"', run("check", "app", cwd=tmp_path).stdout)


def test_a_finding_in_a_binary_has_a_line_only_where_the_format_needs_one():
    def report(name):
        return run(
            "check", "faulty_upload.gfxr", "--select", "size", "--output-format", name, cwd=RECORDED.parent
        ).stdout

    assert "--> faulty_upload.gfxr  vkCmdCopyBufferToImage, frame 1, call 27" in report("full")
    assert report("concise").startswith("faulty_upload.gfxr: ") and ",line=1::" in report("github")
    assert json.loads(report("json"))["findings"][0]["line"] == 1
    assert json.loads(report("gitlab"))[0]["location"]["lines"]["begin"] == 1
    (result,) = json.loads(report("sarif"))["runs"][0]["results"]
    assert result["locations"][0]["physicalLocation"]["region"]["startLine"] == 1
    assert "frame 1, call 27" in result["message"]["text"]


def test_a_layout_finding_points_at_the_attachment_that_left_the_subresource_out(tmp_path):
    view = {"image": "texture", "subresourceRange": {"levelCount": 1}}
    document = capture(
        {"vkCreateImageView": {"pCreateInfo": view, "pView": "top"}},
        {"vkCreateRenderPass": {"pCreateInfo": {"pAttachments": [{"finalLayout": "GENERAL"}]}, "pRenderPass": "pass"}},
        {"vkCreateFramebuffer": {"pCreateInfo": {"layers": 1, "pAttachments": ["top"]}, "pFramebuffer": "frame"}},
        {"vkCmdBeginRenderPass": {"pRenderPassBegin": {"renderPass": "pass", "framebuffer": "frame"}}},
        {"vkCmdEndRenderPass": {}},
        upload(mipLevel=1),
        images={"texture": {"layout": "UNDEFINED", "mipLevels": 2}},
    )
    (finding,) = run_json(cwd=write(tmp_path, {"a.json": document}))[1]["findings"]
    ended, created = finding["related"][:2]
    assert (ended["call"], created["call"]) == (4, 0) and ended["label"].endswith("without mip 1")
    assert "subresourceRange" in (tmp_path / "a.json").read_text().splitlines()[created["line"] - 1]


@pytest.mark.parametrize(
    ("image", "subresource", "causes"),
    [
        ({}, {}, set()),
        ({"mipLevels": 2}, {"mipLevel": 1}, {"halves"}),
        ({"format": "BC1_RGB_UNORM_BLOCK"}, {}, {"blocks"}),
        ({"format": "G8_B8R8_2PLANE_420_UNORM"}, {"aspectMask": "PLANE_1"}, {"plane"}),
    ],
)
def test_help_on_an_extent_names_only_the_causes_that_the_image_can_have(tmp_path, image, subresource, causes):
    (advice,) = helps(tmp_path, capture(upload(extent=(20, 4), **subresource), images={"texture": image}))
    assert {word for word in ("halves", "blocks", "plane") if word in advice} == causes


def test_help_on_aspects_names_those_of_the_image(tmp_path):
    document = capture(upload(aspectMask="DEPTH|STENCIL"), images={"texture": {"format": "D24_UNORM_S8_UINT"}})
    assert helps(tmp_path, document) == ["Give DEPTH and STENCIL a region each."]


def test_an_excerpt_names_a_chained_structure_that_no_rule_reads(tmp_path):
    blocks = recorded_blocks()
    link = {"sType": "VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_CREATE_INFO_EXT", "pNext": None, "deviceAddress": 0}
    blocks[position(blocks, "vkCreateBuffer")]["vkFunc"]["args"]["pCreateInfo"]["pNext"] = link
    report = run("check", "--select", "size", cwd=write(tmp_path, {"app.jsonl": lines(blocks)})).stdout
    assert "pNext: [VkBufferDeviceAddressCreateInfoEXT]" in report


@pytest.mark.parametrize(("kind", "text"), [("VkDeviceSize", "WHOLE_SIZE"), ("uint64_t", "UINT64_MAX")])
def test_only_a_size_can_be_whole(kind, text):
    assert scalar_text((1 << 64) - 1, "member", kind, str) == text
