"""`vkcheck show --object`."""

import json
import re
import shlex
import subprocess
import sys

import pytest
from click.testing import CliRunner

from tests.advice.scenes import dispatch, draw, scene
from tests.hazard import calls
from tests.hazard.calls import recorded, semaphore, submit, wait_idle
from tests.render_pass.calls import COLOR, END, SAMPLED, attachment, begin, reference, rendering, view
from tests.support.captures import BINARY, FIXTURES, RECORDED, run, run_json, write
from tests.support.recording import as_api_dump, recorded_blocks
from vkcheck.cli.show import show


def shown(*arguments):
    result = CliRunner().invoke(show, list(map(str, arguments)), catch_exceptions=False)
    return result.exit_code, result.stdout, result.stderr


@pytest.fixture
def life(tmp_path):
    def lines(wanted, *commands, **sections):
        """Those after the creation and the binding, without the numbers of their calls."""
        code, output, errors = shown(
            write(tmp_path, {"a.json": scene(*commands, **sections)}) / "a.json", "--object", wanted
        )
        assert (code, errors) == (0, "")
        return [re.sub(r"^ *[-\d]* *", "", line) for line in output.splitlines()[1:] if "the declaration" not in line]

    return lines


def starts(lines, *expected):
    assert [line[: len(start)] for line, start in zip(lines, expected, strict=False)] == list(expected)
    assert len(lines) == len(expected), lines


@pytest.mark.parametrize(
    "data",
    [BINARY.read_bytes(), RECORDED.read_bytes(), as_api_dump(recorded_blocks()).encode()],
    ids=["binary", "JSON", "api_dump"],
)
def test_an_image_in_each_format(data):
    process = run("show", "-", "--object", "albedo", stdin=data)
    assert (process.returncode, process.stderr) == (0, "")
    assert '"albedo", R8G8B8A8_UNORM, 64x64x1, 2 mips, TRANSFER_DST|SAMPLED\n' in process.stdout
    starts(
        re.findall(r"^ +\d+ +(.*)", process.stdout, re.MULTILINE),
        "vkCreateImage creates it in UNDEFINED",
        "vkBindImageMemory binds it to VkDeviceMemory",
        "vkQueueSubmit submits to VkQueue",
        "vkCmdPipelineBarrier moves mip 0 from UNDEFINED to TRANSFER_DST_OPTIMAL: TOP_OF_PIPE -> TRANSFER (",
        "vkCmdCopyBufferToImage writes it (COPY, TRANSFER_WRITE) in TRANSFER_DST_OPTIMAL or UNDEFINED",
        "error[VUID-vkCmdCopyBufferToImage-pRegions-12483]",
        "error[VUID-vkCmdCopyBufferToImage-dstImageLayout-00180]",
        "vkQueueWaitIdle finds its work complete",
    )


def test_the_example_in_the_manual():
    page = (FIXTURES.parent / "docs" / "show.md").read_text()
    examples = re.findall(r"^\$ vkcheck show (.*)\n((?:[^`].*\n)+)", page, re.MULTILINE)
    assert len(examples) == 2
    for arguments, output in examples:
        assert run("show", *arguments.split(), cwd=FIXTURES.parent).stdout == output


def test_the_order_is_that_of_execution(life):
    work = semaphore("go", "TIMELINE"), recorded("read", calls.copy("target", "other")), recorded("write", calls.fill())
    submits = (
        submit("read", "second", wait={"go": "COPY"}),
        submit("write", signal={"go": "ALL_COMMANDS"}, fence="done"),
    )
    starts(
        life("target", work, submits, wait_idle("second")),
        'vkQueueSubmit2 submits to "first"; signals "go" after ALL_COMMANDS, "done"',
        "vkCmdFillBuffer writes bytes 0 to 63 (CLEAR, TRANSFER_WRITE)",
        'vkQueueSubmit2 submits to "second"; waits for "go" in COPY',
        "vkCmdCopyBuffer reads bytes 0 to 63 (COPY, TRANSFER_READ)",
        "vkQueueWaitIdle finds its work complete",
    )


def test_shaders_vertices_and_the_barriers_that_matter(life):
    vertices = {"vkCmdBindVertexBuffers": {"pBuffers": ["target"], "pOffsets": [0]}}
    unrelated, other = calls.barrier("FRAGMENT_SHADER", 0, "TRANSFER", 0), calls.barrier(buffer="other", size=4)
    ordering = calls.barrier("COMPUTE_SHADER", "SHADER_WRITE", "VERTEX_INPUT", "VERTEX_ATTRIBUTE_READ")
    starts(
        life("target", dispatch("store"), unrelated, other, ordering, rendering(vertices, [draw("fetch")] * 3))[1:],
        "vkCmdDispatch writes bytes 0 to 15 in its compute shader, through set 0, binding 0 (COMPUTE_SHADER, ",
        "vkCmdPipelineBarrier2 for all memory: COMPUTE_SHADER (SHADER_WRITE) -> VERTEX_INPUT (VERTEX_ATTRIBUTE_READ)",
        "vkCmdDraw reads bytes 0 to 11 for its vertices of binding 0 "
        "(VERTEX_ATTRIBUTE_INPUT, VERTEX_ATTRIBUTE_READ); 3 times",
    )


def test_a_view_leads_to_its_image_and_an_attachment_has_its_layouts(life):
    instance = begin({"texture": attachment(final=SAMPLED)}, [{"pColorAttachments": [reference(0, COLOR)]}])
    lines = life("face", view("texture", "face"), instance, draw("paint"), END)
    starts(
        lines[-5:],
        f"vkCmdBeginRenderPass moves it from GENERAL to {COLOR}",
        "vkCmdBeginRenderPass writes it in the load of an attachment",
        f"vkCmdDraw writes it as an attachment (COLOR_ATTACHMENT_OUTPUT, COLOR_ATTACHMENT_WRITE) in {COLOR}",
        "vkCmdEndRenderPass writes it in the store of an attachment",
        f"vkCmdEndRenderPass moves it from {COLOR} to {SAMPLED}",
    )


def test_memory_has_the_accesses_to_its_resources():
    code, output, _ = shown(BINARY, "--object", 6)
    assert code == 0 and "VkBuffer 5 at offset 0" in output
    assert 'vkCmdCopyBufferToImage reads bytes 0 to 19455 through "staging"' in output


def test_repeats_are_folded_and_what_differs_is_not(life):
    work = (
        recorded("a", calls.fill(), calls.barrier(), calls.copy("target", "other")),
        recorded("b", calls.fill(), calls.fill()),
    )
    frame = submit("a"), wait_idle()
    lines = life("target", work, [frame] * 50, submit("b"), wait_idle(), frame)
    assert lines[5].startswith("... the 5 lines above 49 more times")
    starts(
        lines[6:],
        "vkQueueSubmit2",
        "vkCmdFillBuffer",
        "error[SYNC-HAZARD-WRITE-AFTER-WRITE]",
        "vkQueueWaitIdle",
        *(line[:14] for line in lines[:5]),
    )


def test_a_submit_refers_to_an_earlier_one_like_it(life):
    work = recorded(
        "a", calls.fill(), calls.barrier(), calls.copy("target", "other"), calls.barrier(buffer="target", size=4)
    )
    lines = life(
        "target",
        work,
        recorded("b", calls.copy("target", "staging")),
        submit("a"),
        submit("b"),
        wait_idle(),
        submit("a"),
    )
    assert lines[-1].startswith("... the same as in the submit of call")


def test_frames():
    assert shown(BINARY, "--object", "albedo", "--frames", "1-") == shown(BINARY, "--object", "albedo")
    code, _, errors = shown(BINARY, "--object", "albedo", "--frames", "5-6")
    assert code == 2 and "only frames 1 to 1" in errors
    assert "no frame numbers" in shown(FIXTURES / "upload.yaml", "--object", "staging", "--frames", 1)[2]


def test_frames_leave_the_others_out(tmp_path):
    blocks = [json.loads(line) for line in RECORDED.read_text().splitlines()]
    at = next(at for at, block in enumerate(blocks) if '"vkQueueSubmit"' in json.dumps(block))
    blocks.insert(at, {"index": 1000, "frame": {"marker_type": "EndMarker", "frame_number": 1}})
    file = write(tmp_path, {"a.jsonl": "\n".join(map(json.dumps, blocks))}) / "a.jsonl"
    first, second = (shown(file, "--object", "albedo", "--frames", frame)[1] for frame in (1, 2))
    assert ("vkCreateImage" in first, "writes it" in first) == (True, False)
    assert ("vkCreateImage" in second, "writes it" in second) == (False, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--object", "albido"], 'did you mean "albedo"?'),
        (["--object", "999"], 'no buffer, image, view or memory with the name or handle "999"'),
        (["--object", "albedo@3"], "no buffer, image, view or memory"),
        (["--object", "albedo", "--frames", "7-3"], "a range such as 3-7"),
        (["--object", "albedo", "--call", 3], "Give either"),
        (["--call", 3, "--frames", 1], "Give either"),
        ([], "Give either"),
    ],
)
def test_what_cannot_be_shown(arguments, cause):
    code, output, errors = shown(BINARY, *arguments)
    assert (code, output, cause in errors) == (2, "", True), errors


@pytest.mark.parametrize(
    ("data", "cause"), [(b"hello", "not a capture"), (BINARY.read_bytes()[:-5], "cut off")], ids=["text", "cut"]
)
def test_bad_input(data, cause):
    process = run("show", "-", "--object", "albedo", stdin=data)
    assert (process.returncode, cause in process.stderr, process.stderr.startswith("error: -")) == (2, True, True)


def test_an_ambiguous_name_lists_choices_that_work(tmp_path):
    file = tmp_path / "a.jsonl"
    file.write_bytes(RECORDED.read_bytes().replace(b'"staging"', b'"albedo"'))
    code, _, errors = shown(file, "--object", "albedo")
    choices = re.findall(r"(\w+) \(a (Vk\w+) from call", errors)
    assert (code, [kind for _, kind in choices]) == (2, ["VkBuffer", "VkImage"])
    assert all(shown(file, "--object", handle)[1].startswith(f"{kind} {handle} ") for handle, kind in choices)


def _twice_created():
    create = {"vkCreateBuffer": {"pCreateInfo": {"size": 64, "usage": "TRANSFER_DST"}, "pBuffer": "it's"}}
    bind = {"vkBindBufferMemory": {"buffer": "it's", "memory": "heap"}}
    destroy = {"vkDestroyBuffer": {"buffer": "it's"}}
    return scene(
        create, destroy, create, bind, calls.fill("it's"), calls.fill("it's"), memory={"heap": {"allocationSize": 64}}
    )


@pytest.mark.parametrize("document", [scene(calls.fill(), calls.fill()), _twice_created()], ids=["declared", "created"])
def test_the_command_in_a_hazard_s_note_works_when_pasted(tmp_path, document):
    write(tmp_path, {"my traces/a.json": document})
    (finding,) = run_json(cwd=tmp_path)[1]["findings"]
    command = shlex.split(finding["notes"][-1].partition(": ")[2])
    process = run(*command[1:], cwd=tmp_path)
    assert (command[0], process.returncode) == ("vkcheck", 0) and finding["message"] in process.stdout


def test_checking_imports_none_of_it():
    code = f"import sys, vkcheck, vkcheck.cli.show; vkcheck.check({str(BINARY)!r}); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "vkcheck.engine.run" in modules and not [name for name in modules if name.endswith(".life")]
