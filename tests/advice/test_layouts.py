"""Each alternative in the help on a layout, once it is followed, leaves no finding."""

import re
from contextlib import ExitStack

import pytest

from tests.advice.programs import Program
from tests.advice.scenes import dispatch, program_of, scene
from tests.hazard import calls
from tests.render_pass.calls import COLOR, END, attachment, begin, reference, rendering, view
from tests.support.captures import SHARED, check_document, needs_shared
from tests.support.scenes import transition
from vkcheck.vulkan.constants import ASPECTS, LAYOUTS, REMAINING, Access, Stage
from vkcheck.vulkan.models.base import VkImageSubresourceRange

SRC, DST, SAMPLED = "TRANSFER_SRC_OPTIMAL", "TRANSFER_DST_OPTIMAL", "SHADER_READ_ONLY_OPTIMAL"
EVERYTHING = Stage.ALL_COMMANDS, Access.MEMORY_READ | Access.MEMORY_WRITE
STAGES = "ALL_COMMANDS", "MEMORY_WRITE", "ALL_COMMANDS", "MEMORY_READ|MEMORY_WRITE"


def path_of(member):
    return [int(step) if step.isdigit() else step for step in re.findall(r"\w+", member)]


def range_of(text):
    def axis(noun):
        match = re.search(rf"{noun}s? (\d+)(?: to (\d+))?", text)
        return (int(match[1]), int(match[2] or match[1]) - int(match[1]) + 1) if match else (0, REMAINING)

    aspect = re.search(r"\b(DEPTH|STENCIL)\b", text)
    return VkImageSubresourceRange(ASPECTS[aspect[1] if aspect else "COLOR"], *axis("mip"), *axis("layer"))


def _with_transition(program, finding, part, new):
    mended, call = program.copy(), program.numbered(finding.call)
    handles = {name: handle for handle, name in reversed(program.calls[0].args.names.items())}
    image = handles[re.search(r'"(\w+)"', finding.help)[1]]
    old = LAYOUTS[finding.message.split()[-1]]
    members = {"image": image, "oldLayout": old, "newLayout": LAYOUTS[new], "subresourceRange": range_of(part)}
    mended.insert_barrier(mended.position(call), call.args.commandBuffer, EVERYTHING, EVERYTHING, True, image=members)
    return mended


def alternatives(program, finding):
    """The program as each choice in the help leaves it."""
    text, call, path = finding.help, program.numbered(finding.call), path_of(finding.member)
    if match := re.match(r"Transition (.*) to (\w+) first", text):
        mended = _with_transition(program, finding, *match.groups())
        if "and name that" in text:
            mended.set(call, path, LAYOUTS[match[2]])
        yield mended
    if match := re.search(r"(?:or name|^Name|^Set oldLayout to) (\w+)", text):
        mended = program.copy()
        mended.set(call, path, LAYOUTS[match[1]])
        yield mended
    if match := re.match(r"Repeat the layouts of the release: oldLayout = (\w+), newLayout = (\w+)", text):
        mended = program.copy()
        for member, layout in zip(("oldLayout", "newLayout"), match.groups(), strict=True):
            mended.set(call, [*path[:-1], member], LAYOUTS[layout])
        yield mended
    if match := re.match(r"Widen that range to include (.*), or give", text):
        mended, added = program.copy(), range_of(match[1])
        barrier = program.numbered(next(each.call for each in finding.related if "leaves out" in each.label))
        at = ["pDependencyInfo", "pImageMemoryBarriers", 0, "subresourceRange"]
        mended.set(barrier, [*at, "levelCount"], added.baseMipLevel + added.levelCount)
        yield mended


def advice(*commands, layout="GENERAL", choices=1, **image):
    with program_of(
        scene(*commands, images={"texture": {"usage": [*calls.USAGE, "SAMPLED"], "layout": layout, **image}})
    ) as program:
        return followed(program, choices)


def followed(program, choices):
    finding = next(each for each in program.findings() if re.search(r" is in \w+$", each.message))
    left = [[each.message for each in mended.findings()] for mended in alternatives(program, finding)]
    assert left == [[]] * choices, finding.help
    return finding


def naming(command, layout):
    ((name, arguments),) = command.items()
    return {name: arguments | {next(key for key in arguments if key.endswith("Layout")): layout}}


def change(old, new, **part):
    return calls.barrier(*STAGES, image="texture", oldLayout=old, newLayout=new, subresourceRange=part)


@pytest.mark.parametrize("actual", ["UNDEFINED", "GENERAL", SRC, DST, COLOR, SAMPLED])
@pytest.mark.parametrize(("command", "optimal"), [(calls.upload(), DST), (calls.readback(), SRC)], ids=["to", "from"])
def test_a_transfer_is_offered_only_layouts_that_it_takes(command, optimal, actual):
    for named in {"GENERAL", optimal} - {actual}:
        advice(naming(command, named), layout=actual, choices=2 if actual in ("GENERAL", optimal) else 1)


@pytest.mark.parametrize(("named", "actual"), [("UNDEFINED", DST), ("UNDEFINED", SAMPLED), (SRC, "UNDEFINED")])
def test_a_layout_that_the_command_cannot_take_is_no_goal(named, actual):
    assert f"to {named}" not in advice(naming(calls.upload(), named), layout=actual).help


@pytest.mark.parametrize("actual", ["UNDEFINED", DST, SAMPLED])
def test_an_old_layout(actual):
    assert advice(change("GENERAL", SRC), layout=actual).help == f"Set oldLayout to {actual}."


def test_an_old_layout_that_holds_for_a_part_only():
    finding = advice(
        change("GENERAL", DST, baseMipLevel=1, levelCount=2), change("GENERAL", SRC), mipLevels=4, choices=0
    )
    assert finding.help == f'Give mips 1 to 2 of "texture" a transition of its own, with oldLayout = {DST}.'
    apart = change("GENERAL", SRC, levelCount=1), change("GENERAL", SRC, baseMipLevel=3)
    mips = {"baseMipLevel": 1, "levelCount": 2}
    mended = scene(
        change("GENERAL", DST, **mips), apart, change(DST, SRC, **mips), images={"texture": {"mipLevels": 4}}
    )
    assert check_document(mended).findings == []


def test_an_acquire_repeats_the_layouts_of_its_release():
    def half(old, new):
        families = {"srcQueueFamilyIndex": 0, "dstQueueFamilyIndex": 1}
        return calls.barrier(*STAGES, image="texture", oldLayout=old, newLayout=new, **families)

    work = calls.recorded("a", half("GENERAL", SRC)), calls.recorded("b", half(DST, "GENERAL"))
    submits = calls.submit("a"), calls.wait_idle(), calls.submit("b", "second")
    families = {"queueFamilies": [{"queueFlags": "GRAPHICS", "queueCount": 1}] * 2}
    buffers = {"a": {}, "b": {"queueFamilyIndex": 1}}
    with program_of(scene(work, submits, commandBuffers=buffers, device=families)) as program:
        assert followed(program, 1).help.startswith("Repeat")


@pytest.mark.parametrize(("named", "actual"), [(DST, DST), ("GENERAL", DST), (DST, "GENERAL")])
def test_a_copy_on_the_host(named, actual):
    def findings(*before, named):
        info = {
            "dstImage": "texture",
            "dstImageLayout": named,
            "pRegions": [{"pHostPointer": 4096, "imageExtent": [1, 1]}],
        }
        device = {"properties": {"pCopyDstLayouts": ["GENERAL"], "pCopySrcLayouts": ["GENERAL", DST]}}
        copy = {"vkCopyMemoryToImage": {"pCopyMemoryToImageInfo": info}}
        return check_document(scene(before, copy, device=device, images={"texture": {"layout": actual}})).findings

    assert findings(named=named)
    for finding in findings(named=named):
        (layout,) = re.findall(r"\b[A-Z_]{4,}\b", finding.help)
        first = [transition(actual, layout)] * finding.help.startswith("Transition")
        assert findings(*first, named=layout) == []


@pytest.mark.parametrize(("actual", "choices"), [("GENERAL", 2), (SRC, 1), (SAMPLED, 1)])
def test_an_attachment(actual, choices):
    advice(
        view("texture"), rendering(color={"imageView": "texture", "imageLayout": COLOR}), layout=actual, choices=choices
    )
    instance = begin(
        {"texture": attachment("LOAD", initial=COLOR, final=COLOR)}, [{"pColorAttachments": [reference(0, COLOR)]}]
    )
    message = advice(instance, END, layout=actual).message
    assert message == f'the render pass gives its attachment the initial layout {COLOR}, but "texture" is in {actual}'


def _from_mips(*mips):
    command = naming(calls.readback(), SRC)
    regions = [
        calls.readback(size=(1, 1), mip=mip, bufferOffset=4 * mip)["vkCmdCopyImageToBuffer"]["pRegions"][0]
        for mip in mips
    ]
    return {"vkCmdCopyImageToBuffer": command["vkCmdCopyImageToBuffer"] | {"pRegions": regions}}


def test_all_that_is_in_the_wrong_layout_is_named_and_no_layout_that_suits_only_some():
    commands = change("GENERAL", SRC, levelCount=1), calls.upload(size=(1, 1), mip=1), _from_mips(0, 1, 2)
    assert advice(commands, mipLevels=4).help == f'Transition mips 1 to 2 of "texture" to {SRC} first.'


def test_a_range_is_widened_only_if_nothing_needs_the_old_layout_after_it():
    short, write = change(DST, SRC, levelCount=1), naming(calls.upload(size=(1, 1), mip=1), DST)
    assert advice(write, short, _from_mips(1, 2), layout=DST, mipLevels=3).help.startswith("Widen")
    finding = advice(short, write, _from_mips(1), layout=DST, mipLevels=3)
    assert finding.help.startswith("Transition") and not any("leaves out" in each.label for each in finding.related)


def test_a_range_that_discards_is_not_widened_over_contents():
    commands = change("UNDEFINED", SRC, levelCount=1), _from_mips(1)
    assert advice(commands, layout=DST, mipLevels=2).help.startswith("Transition")


@needs_shared
def test_the_conformance_capture():
    with ExitStack() as cleanup:
        followed(Program.read(SHARED / "conformance" / "advice" / "layout-not-allowed.yaml", cleanup), 1)


@pytest.mark.parametrize("actual", ["UNDEFINED", DST])
def test_a_descriptor(actual):
    assert advice(dispatch("sample"), layout=actual).help == 'Transition "texture" to GENERAL first.'
