"""The hand-written format: its spellings, its errors and its limits."""

import codecs
import gzip
import re

import pytest

import vkcheck
from tests.support.captures import (
    FIXTURES,
    barrier,
    capture,
    check_bytes,
    check_document,
    copy,
    despite_errors,
    found,
    upload,
)
from vkcheck.limits import ELEMENTS, YAML_BYTES

PLAIN = """\
vkcheck: 1
device: {apiVersion: "1.3"}
buffers:
  staging: {size: 16, usage: [TRANSFER_SRC]}
images:
  albedo: {format: R8G8B8A8_UNORM, extent: [4, 4], usage: [TRANSFER_DST, SAMPLED], layout: GENERAL}
commands:
  - vkCmdCopyBufferToImage:
      srcBuffer: staging
      dstImage: albedo
      dstImageLayout: GENERAL
      pRegions:
        - {bufferRowLength: 4, imageExtent: [2, 2]}
"""
TOO_SMALL = [("00171", 0)]


def changed(old, new):
    assert old in PLAIN
    return PLAIN.replace(old, new)


@pytest.mark.parametrize("path", sorted(FIXTURES.glob("*.yaml")), ids=lambda path: path.name)
def test_a_fixture_has_exactly_the_findings_that_it_expects(path):
    assert vkcheck.check(path).ok
    text = path.read_text()
    without = re.sub(r"\n +(expect:|- VUID-).*", "", text)
    assert sorted(finding.vuid for finding in check_bytes(without).findings) == sorted(
        re.findall(r"(?:VUID|SYNC)-[\w-]+", text)
    )


def test_a_finding_has_the_line_and_column_of_its_value():
    (finding,) = check_bytes(changed("bufferRowLength: 4", "bufferRowLength: 1")).findings
    assert (finding.line, finding.column, finding.member) == (13, 29, "pRegions[0].bufferRowLength")
    (finding,) = check_bytes(PLAIN).findings
    assert (finding.line, finding.column, finding.related[0].line, finding.related[0].column) == (13, 11, 4, 19)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"1.3"', "1.3"),
        ('"1.3"', "VK_API_VERSION_1_3"),
        ("vkcheck: 1", '%YAML 1.2\n--- # upload\n"vkcheck": "1"'),
        ("size: 16", 'size: "16"'),
        ("size: 16", "size: '0x10'"),
        ("size: 16", "size: !!int 16"),
        ("R8G8B8A8_UNORM", "vk_format_r8g8b8a8_unorm"),
        ("R8G8B8A8_UNORM", "37"),
        ("[TRANSFER_DST, SAMPLED]", "Transfer_Dst | VK_IMAGE_USAGE_SAMPLED_BIT"),
        ("[TRANSFER_DST, SAMPLED]", "6"),
        ("[2, 2]", "{width: 2, height: 2}"),
        ("{bufferRowLength: 4,", "{<<: [&pitch {bufferRowLength: 4}, {imageExtent: [1]}],"),
        ("staging", "中转"),
        ("staging", "no"),
        ("\n", "  # note\n\n"),
    ],
)
def test_spellings(old, new):
    assert found(check_bytes(changed(old, new))) == TOO_SMALL


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + PLAIN.encode(),
        PLAIN.replace("\n", "\r\n").encode("utf-16"),
        PLAIN.rstrip().encode(),
        changed("staging", "Größe–1").encode("cp1252"),  # noqa: RUF001
        changed("staging", "表示").encode("shift_jis"),
        gzip.compress(PLAIN.encode()),
    ],
    ids=["BOM", "PowerShell", "no final newline", "cp1252", "Shift JIS", "gzip"],
)
def test_encodings(data):
    result = check_bytes(data)
    assert (found(result), result.findings[0].line) == (TOO_SMALL, 13)


def test_each_document_is_a_capture():
    result = check_bytes("---\n".join(["", changed("16", "24"), PLAIN, "# nothing\n"]))
    assert [(finding.document, finding.call, finding.line) for finding in result.findings] == [(1, 0, 28)]
    assert (result.errors, result.calls) == ([], 2)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("vkcheck: 1", "vkcheck: 3", 1, "format version 3 is unknown"),
        ("vkcheck: 1\n", "", 1, "no `vkcheck` key"),
        ("buffers:", "bufers:", 3, "did you mean buffers?"),
        ("bufferRowLength", "bufferRowLenght", 13, "did you mean bufferRowLength?"),
        ("vkCmdCopyBufferToImage", "vkCmdCopyBufferToImag", 8, "did you mean vkCmdCopyBufferToImage?"),
        ("srcBuffer: staging", "srcBuffer: stagin", 9, "no buffer is declared as 'stagin'; did you mean staging?"),
        ("R8G8B8A8_UNORM", "R8G8B8A8_UNROM", 6, "did you mean R8G8B8A8_UNORM?"),
        ("size: 16", "size: 16, size: 32", 4, "duplicate key 'size'"),
        ("size: 16", "size: -1", 4, "-1"),
        ("size: 16", "size: 1.5", 4, "1.5"),
        ("bufferRowLength: 4", "bufferRowLength: 4294967296", 13, "uint32_t"),
        ("[2, 2]", "[2, 2, 1, 1]", 13, "takes 1 to 3 values"),
        ("[2, 2]}", "[2, 2}", 13, "invalid YAML"),
        ("      dstImage", "\tdstImage", 10, "line 10 has a tab"),
        ("size: 16, usage: [", "size: 16, usage:\xa0[", 4, "line 4 has a no-break space"),
        ("vkcheck: 1\n", "vkcheck: 1\ndevices:\xa0{}\n", 3, "line 2 has a no-break space"),
        ("size: 16", "size: *other", 4, "*other"),
        ('{apiVersion: "1.3"}', "{features: [maintenence5]}", 2, "did you mean maintenance5?"),
    ],
)
def test_an_error_has_its_line_and_cause(old, new, line, cause):
    error = check_bytes(changed(old, new)).errors[0]
    assert error.line == line and cause in error.message


def test_an_accent_is_the_same_composed_or_not():
    text = PLAIN.replace("albedo", "alb\u00e9do", 1).replace("albedo", "albe\u0301do")
    assert found(check_bytes(text)) == TOO_SMALL


def test_all_errors_and_findings_come_in_one_run():
    bad_barrier = barrier("GENERAL", "TRANSFER_DST_OPTIMUM")
    document = capture(
        copy((0, 0, "many")), bad_barrier, upload("TRANSFER_DST_OPTIMAL"), copy((0, 0, 0)), upload(source="nobody")
    )
    result = check_document(document)
    assert (len(result.errors), despite_errors(result)) == (3, [("01988", 3)])


def test_findings_before_a_syntax_error_are_kept():
    result = check_bytes(PLAIN + "  - vkCmdFillBuffer: {dstBuffer: [\n")
    assert (despite_errors(result), len(result.errors)) == (TOO_SMALL, 1)


def test_a_tag_constructs_nothing(tmp_path):
    marker = tmp_path / "made"
    result = check_bytes(changed("size: 16", f"size: !!python/object/apply:os.mkdir [{marker}]"))
    assert "is not allowed" in result.errors[0].message and not marker.exists()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("vkcheck: 1\ncommands: " + "[" * 100_000, "nested deeper"),
        ("vkcheck: 1\ncommands:\n- &a0 [x]\n" + "".join(f"- &a{n + 1} [*a{n}]\n" for n in range(200)), "nested deeper"),
        (
            "vkcheck: 1\ncommands:\n- &a0 [x]\n" + "".join(f"- &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60)),
            "aliases expanded",
        ),
        ("vkcheck: 1\ncommands: &all [*all]\n", "no finished anchor"),
        ("vkcheck: 1\ncommands: []\n#" + " " * YAML_BYTES, "larger than the limit"),
        (changed("- {bufferRowLength: 4, imageExtent: [2, 2]}", "[" + "{}," * (ELEMENTS + 1) + "]"), "100,000"),
    ],
    ids=["nesting", "nesting by alias", "alias bomb", "cycle", "size", "regions"],
)
def test_limits(text, cause):
    assert any(cause in error.message for error in check_bytes(text).errors)


MAX_32, MAX_64 = 2**32 - 2, 2**64 - 4


def test_huge_numbers_cost_nothing():
    """Any of these would outlast the test run, or its memory, if it were counted out."""
    image = {"extent": [MAX_32, MAX_32], "arrayLayers": MAX_32, "mipLevels": MAX_32}
    rows = [{"bufferOffset": offset, "bufferRowLength": 1 << 20, "imageExtent": [1, 1 << 31]} for offset in (0, 4)]
    records = {"copyCount": MAX_32, "copyAddressRange": {"address": "records", "size": 1 << 40, "stride": 24}}
    document = capture(
        barrier("GENERAL", "TRANSFER_DST_OPTIMAL", baseArrayLayer=1),
        upload(extent=(MAX_32, MAX_32), layerCount=MAX_32),
        {
            "vkCmdCopyImageToBuffer": {
                "srcImage": "volume",
                "srcImageLayout": "GENERAL",
                "dstBuffer": "target",
                "pRegions": rows,
            }
        },
        {"vkCmdFillBuffer": {"dstBuffer": "target", "size": "WHOLE_SIZE", "data": 0x3F000000}},
        upload(image="depth", source="target", extent=(1 << 30, 1 << 30), aspectMask="DEPTH"),
        {"vkCmdFillBuffer": {"dstBuffer": "records", "size": "WHOLE_SIZE"}},
        {"vkCmdCopyMemoryIndirectKHR": {"pCopyMemoryIndirectInfo": records}},
        device={"features": ["indirectMemoryCopy"]},
        buffers={"target": {"size": MAX_64}, "records": {"size": 1 << 40, "usage": "INDIRECT_BUFFER|TRANSFER_DST"}},
        images={
            "texture": image,
            "volume": {"extent": [4, MAX_32, MAX_32]},
            "depth": {"format": "D32_SFLOAT", "extent": [MAX_32, MAX_32]},
        },
    )
    result = check_document(document)
    assert despite_errors(result) == [("00171", 1), ("00180", 1)]
    assert ["100,000" in error.message for error in result.errors] == [True]
