"""No length in a binary capture is trusted: damage gives an error, and the calls before it are checked."""

import gzip
import struct
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.captures import BINARY, RECORDED_IDS, check_bytes, despite_errors, found
from tests.support.gfxr_writer import (
    ADDRESS,
    CALL_IDS,
    CODECS,
    array,
    as_gfxr,
    block,
    encoded,
    file_header,
    function,
    meta_block,
)
from tests.support.recording import COMMANDS, arguments, call, calls_of, position, recorded_blocks
from vkcheck.engine.listing import calls_around
from vkcheck.limits import BLOCK_BYTES, ELEMENTS, EXPANDED_BYTES
from vkcheck.readers.gfxr import blocks as block_reader
from vkcheck.vulkan.models import model_of

BLOCKS = recorded_blocks()
COPY = CALL_IDS["vkCmdCopyBuffer"]
COPY_START = struct.pack("<3QI", COMMANDS, 5, 5, 1)


def ids(result):
    return [vuid for vuid, _ in despite_errors(result)]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_every_cut_is_told_with_its_block(pack):
    pieces = [encoded(each, "lz4") for each in BLOCKS]
    for index, piece in enumerate(pieces):
        whole = file_header("lz4") + b"".join(pieces[:index])
        for kept in (1, 15, len(piece) - 1):
            result = check_bytes(pack(whole + piece[:kept]))
            cut = "the capture is cut off, as a crash leaves it unless GFXRECON_CAPTURE_FILE_FLUSH=true"
            cause = f"block {index} at byte {len(whole):,}: {cut}; everything before it was checked"
            assert [(error.message, error.line) for error in result.errors] == [(cause, None)]
            assert set(ids(result)) <= set(RECORDED_IDS)
    assert ids(result) == RECORDED_IDS


@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        (bytes(4096), "0x0 is no kind of block"),
        (struct.pack("<QII", BLOCK_BYTES + 1, 4, COPY), "past the limit of 16,384 MiB"),
        (struct.pack("<QII", 2**64 - 1, 4, CALL_IDS["vkDestroyInstance"]), "past the limit"),
        (struct.pack("<QII", EXPANDED_BYTES + 1, 4, COPY), "cut off"),
        (block(1, b"\2\0\0\0\1"), "too small"),
        (meta_block(2, struct.pack("<3Q", 6, 0, 2**40), b"x"), "past the limit"),
        (meta_block(2, struct.pack("<3Q", 6, 0, 9), b"x"), "holds 1 bytes of memory, and states 9"),
        (meta_block(12, struct.pack("<QII", 2, 2**32 - 1, 0)), "more elements than the limit"),
        (meta_block(11, b"short"), "fields run past its end"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_corrupt_block_ends_the_reading(ending, cause):
    result = check_bytes(as_gfxr(BLOCKS) + ending)
    (error,) = result.errors
    assert error.message.startswith(f"block {len(BLOCKS)} at byte ") and cause in error.message
    assert ids(result) == RECORDED_IDS


def before_the_end(piece):
    return [*BLOCKS[:-1], piece, BLOCKS[-1]]


@pytest.mark.parametrize("codec", ["lz4", "zlib", "zstd"])
@pytest.mark.parametrize(
    ("parameters", "size", "cause"),
    [
        (COPY_START, 2**62, "expanded size"),
        (bytes(1 << 20), 100, "its compressed data"),
        (COPY_START, 100, "does not expand to the stated 100 bytes"),
        (COPY_START, None, "run past the end"),
        (COPY_START + array(2**60, b""), None, "more elements than the limit"),
        (COPY_START + array(ELEMENTS, bytes(24)), None, "run past the end"),
        (COPY_START + array(1, bytes(25)), None, "1 bytes are left"),
        (COPY_START + b"\xff" * 20, None, "starts no pointer"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_malformed_call_is_refused_alone(codec, parameters, size, cause):
    result = check_bytes(as_gfxr(before_the_end(function(COPY, parameters, codec, size=size)), codec))
    (error,) = result.errors
    assert error.message.startswith(f"vkCmdCopyBuffer (call {len(BLOCKS) - 1}) is malformed") and cause in error.message
    assert (ids(result), result.calls) == (RECORDED_IDS, 31)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_so_is_a_call_that_is_too_large_to_hold(monkeypatch, pack):
    monkeypatch.setattr(block_reader, "EXPANDED_BYTES", 1 << 20)
    result = check_bytes(pack(as_gfxr(before_the_end(function(COPY, bytes(2 << 20))))))
    assert (["past the limit of 1 MiB" in error.message for error in result.errors], result.calls) == ([True], 31)


@pytest.mark.parametrize("is_valid", [False, True])
def test_large_calls_do_not_stay_in_memory(is_valid):
    size = 4 << 20
    parameters = struct.pack("<4Q", COMMANDS, 5, 0, size) + array(size + (not is_valid), bytes(size))
    at, update = position(BLOCKS, "vkEndCommandBuffer"), function(CALL_IDS["vkCmdUpdateBuffer"], parameters, "zstd")
    data = as_gfxr([*BLOCKS[:at], *[update] * 30, *BLOCKS[at:]], "zstd")
    check_bytes(as_gfxr(BLOCKS))  # so that imports are not counted
    tracemalloc.start()
    try:
        errors, peak = len(check_bytes(data).errors), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert errors == (0 if is_valid else 30) and peak < 8 * size


def test_nor_do_large_calls_that_are_read_ahead():
    size = 4 << 20
    start = struct.pack("<QIQiIIQ", 3, 0xE2, ADDRESS, 16, 0x23, 0, size)  # a device and a VkShaderModuleCreateInfo
    null_output = b"\x23\0\0\0" + struct.pack("<IQQi", 0xC2, ADDRESS, 0, 0)
    parameters = start + array(size // 4, bytes(size)) + null_output
    module = function(CALL_IDS["vkCreateShaderModule"], parameters, "zstd")
    data = as_gfxr([*BLOCKS[:-1], *[module] * 30, BLOCKS[-1]], "zstd")
    check_bytes(as_gfxr(BLOCKS))
    tracemalloc.start()
    try:
        errors, peak = check_bytes(data).errors, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert not errors and peak < 8 * size


def test_a_very_long_chain_needs_no_recursion():
    blocks, links = recorded_blocks(), 5000
    start = struct.pack("<IQi", 0xE2, ADDRESS, 1000072001)  # VkExternalMemoryImageCreateInfo
    arguments(blocks, "vkCreateImage")["pCreateInfo"]["pNext"] = start * links + b"\x23\0\0\0" + bytes(4 * links)
    assert {"00171", "12483"} <= {vuid for vuid, _ in found(check_bytes(as_gfxr(blocks)))}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"GFXR\0", "cut off"),
        (b"GFXR" + struct.pack("<3I", 1, 0, 0), "format version 1.0"),
        (b"GFXR" + struct.pack("<3I", 0, 0, 2**32 - 1), "options"),
        (b"GFXR" + struct.pack("<5I", 0, 0, 1, 1, 9), "compression 9"),
        (file_header(), "no Vulkan calls"),
    ],
)
def test_a_header_that_cannot_be_used(data, cause):
    (error,) = check_bytes(data).errors
    assert cause in error.message


def assert_is_answered(data):
    assert [error for error in check_bytes(data).errors if "internal error" in error.message] == []
    assert all(each.title for each in calls_around(calls_of(data, may_fail=True), 0, 100))


WORDS = st.sampled_from([0, 1, 2, 0x23, 0xC4, 0xE2, 0xE4, 255, 2**31 - 1, 2**31, 2**32 - 1]).map(
    struct.Struct("<I").pack
)
SAMPLES = [BINARY.read_bytes(), as_gfxr(BLOCKS), as_gfxr(BLOCKS, "zstd")]


@settings(max_examples=max(300, settings.default.max_examples))
@given(st.sampled_from(SAMPLES), st.lists(WORDS | st.binary(min_size=1, max_size=8), min_size=1, max_size=6), st.data())
def test_overwritten_bytes(sample, edits, data):
    random, damaged = data.draw(st.randoms(use_true_random=True)), bytearray(sample)
    for edit in edits:
        at = random.randrange(4, len(damaged))
        damaged[at : at + len(edit)] = edit
    assert_is_answered(bytes(damaged))


@settings(max_examples=max(300, settings.default.max_examples))
@given(st.sampled_from(sorted(filter(model_of, CALL_IDS))), st.sampled_from(list(CODECS)), st.lists(WORDS), st.data())
def test_any_call_with_damaged_parameters(name, codec, edits, data):
    random, parameters = data.draw(st.randoms(use_true_random=True)), bytearray(encoded(call(name))[24:])
    for edit in edits[:4]:
        at = random.randrange(0, len(parameters), 4)
        parameters[at : at + 4] = edit
    at = position(BLOCKS, "vkEndCommandBuffer")
    assert_is_answered(as_gfxr([*BLOCKS[:at], function(CALL_IDS[name], bytes(parameters), codec), *BLOCKS[at:]], codec))
