"""Whatever a capture holds, the answer is findings and errors; and the way that it is written changes nothing."""

import io
import json
from copy import deepcopy

from hypothesis import given, settings
from hypothesis import strategies as st
from ruamel.yaml import YAML

from tests.support.captures import FIXTURES, check_bytes, check_document
from tests.support.recording import arguments, as_api_dump, as_version_1, indented, lines, recorded_blocks
from tests.transfers.cases import CHECKED, commands_of, scene_of
from vkcheck.cli.options import OUTPUT_FORMATS
from vkcheck.policy.outcome import Outcome
from vkcheck.reports import render
from vkcheck.reports.style import Style
from vkcheck.results import CaptureResult

TEXTS = [path.read_bytes() for path in sorted(FIXTURES.glob("*.yaml"))]
TEXTS += [write(recorded_blocks()).encode() for write in (lines, indented, as_api_dump)]
NUMBERS = st.sampled_from([0, 1, 2, 3, 5, 16, 33, 64, 2**31 - 1, 2**31, 2**32 - 1, 2**63, 2**64 - 1, -1, -(2**31)])
VALUES = NUMBERS | st.sampled_from(
    [None, True, 1.5, "", "x", "src", "dst", "\ud800", 2**64, [], {}, [None], [[]], [{}], {"sType": 1}]
)


def assert_is_answered(result):
    assert [error for error in result.errors if "internal error" in error.message] == []
    outcome = Outcome([CaptureResult(result.findings, result.errors, result.undecided, files=("capture",))])
    for output_format in OUTPUT_FORMATS:
        render(output_format, outcome, Style(width=50, shows_undecided=True)).encode()


def slots(value):
    for key in range(len(value)) if isinstance(value, list) else value if isinstance(value, dict) else ():
        yield value, key
        if key not in ("properties", "limits"):
            yield from slots(value[key])


def mutate(document, data):
    for _ in range(data.draw(st.integers(1, 3))):
        everywhere = list(slots(document))
        parent, key = everywhere[data.draw(st.randoms(use_true_random=True)).randrange(len(everywhere))]
        if data.draw(st.integers(0, 5)):
            parent[key] = deepcopy(data.draw(NUMBERS | VALUES if type(parent[key]) is int else VALUES))
        else:
            del parent[key]
    return document


@given(
    st.sampled_from(TEXTS), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 30), st.binary(max_size=3)), max_size=4)
)
def test_damaged_text(text, edits):
    for share, length, insert in edits:
        at = int(share * len(text))
        text = text[:at] + insert + text[at + length :]
    assert_is_answered(check_bytes(text))


@settings(max_examples=max(300, settings.default.max_examples))
@given(st.sampled_from(CHECKED), st.booleans(), st.data())
def test_a_mutated_capture(rule, bad, data):
    document = json.loads(json.dumps(scene_of(rule, data.draw(st.sampled_from(commands_of(rule))), bad).document()))
    assert_is_answered(check_document(mutate(document, data)))


@given(st.data())
def test_a_mutated_recording(data):
    assert_is_answered(
        check_bytes(
            "".join(json.dumps(block, separators=(",", ":")) + "\n" for block in mutate(recorded_blocks(), data))
        )
    )


def _axes(names, values):
    return st.fixed_dictionaries({names[0]: values, names[1]: values, names[2]: st.just(int(names[2] == "depth"))})


REGIONS = st.fixed_dictionaries(
    {
        "bufferOffset": st.sampled_from([0, 2, 4096, 19456]),
        "bufferRowLength": st.sampled_from([0, 8, 128]),
        "bufferImageHeight": st.sampled_from([0, 8]),
        "imageSubresource": st.fixed_dictionaries(
            {
                "aspectMask": st.sampled_from([1, 1, 2]),
                "mipLevel": st.integers(0, 2),
                "baseArrayLayer": st.just(0),
                "layerCount": st.integers(1, 2),
            }
        ),
        "imageOffset": _axes("xyz", st.sampled_from([0, 0, -1, 31])),
        "imageExtent": _axes(("width", "height", "depth"), st.sampled_from([0, 8, 33, 64])),
    }
)
LAYOUTS = st.sampled_from(
    ["VK_IMAGE_LAYOUT_GENERAL", "VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL", "VK_IMAGE_LAYOUT_UNDEFINED"]
)


@given(st.lists(REGIONS, min_size=1, max_size=3), LAYOUTS, LAYOUTS, LAYOUTS)
def test_one_stream_in_every_format(regions, old, new, named):
    blocks = recorded_blocks()
    barrier, upload = arguments(blocks, "vkCmdPipelineBarrier"), arguments(blocks, "vkCmdCopyBufferToImage")
    barrier["pImageMemoryBarriers"][0] |= {"oldLayout": old, "newLayout": new}
    upload |= {"dstImageLayout": named, "regionCount": len(regions), "pRegions": regions}
    by_hand = {
        "vkcheck": 2,
        "device": {
            "apiVersion": "1.1",
            "extensions": [],
            "features": [],
            "queueFamilies": [{"queueFlags": 7, "minImageTransferGranularity": [1]}],
        },
        "buffers": {"staging": arguments(blocks, "vkCreateBuffer")["pCreateInfo"]},
        "images": {"albedo": arguments(blocks, "vkCreateImage")["pCreateInfo"]},
        "commands": [
            {
                "vkCmdPipelineBarrier": {
                    "srcStageMask": barrier["srcStageMask"],
                    "dstStageMask": barrier["dstStageMask"],
                    "pImageMemoryBarriers": [barrier["pImageMemoryBarriers"][0] | {"image": "albedo"}],
                }
            },
            {
                "vkCmdCopyBufferToImage": upload
                | {"commandBuffer": "default", "srcBuffer": "staging", "dstImage": "albedo"}
            },
        ],
    }
    as_yaml = io.StringIO()
    YAML(typ="safe").dump(by_hand, as_yaml)
    texts = as_yaml.getvalue(), json.dumps(by_hand), lines(blocks), indented(as_version_1(blocks)), as_api_dump(blocks)
    results = [check_bytes(text) for text in texts]
    assert [result.errors for result in results] == [[]] * len(texts)
    first, *others = (
        sorted((each.vuid, each.command, each.member, each.message) for each in result.findings) for result in results
    )
    assert others == [first] * len(others)
