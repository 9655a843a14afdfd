"""The order within a render pass instance, and what its dependencies leave out."""

import pytest

from tests.hazard import calls
from tests.hazard.calls import READ, WRITE, barrier, copy, fill, readback, recorded, submit, transition, upload
from tests.render_pass.calls import (
    COLOR,
    COLOR_WRITE,
    DEPTH,
    DEPTH_WRITE,
    DRAW,
    END,
    EXTERNAL,
    IMAGES,
    NEXT,
    OUTPUT,
    READ_ONLY_DEPTH,
    SAMPLED,
    TESTS,
    attachment,
    begin,
    reference,
    rendering,
    view,
)

RAW, WAR, WAW = "READ-AFTER-WRITE", "WRITE-AFTER-READ", "WRITE-AFTER-WRITE"
TO_INPUT = (OUTPUT, COLOR_WRITE, "FRAGMENT_SHADER", "INPUT_ATTACHMENT_READ")


def kinds(*commands, images=(), **sections):
    return calls.kinds(*commands, images=IMAGES | dict(images), **sections)


def deferred(*dependencies):
    attachments = {"texture": attachment(store="DONT_CARE", initial="UNDEFINED", final=SAMPLED), "second": attachment()}
    lighting = {"pInputAttachments": [reference(0, SAMPLED)], "pColorAttachments": [reference(1)]}
    return begin(attachments, [{"pColorAttachments": [reference(0, COLOR)]}, lighting], *dependencies)


def test_a_store_comes_after_the_draws_that_read_an_input_attachment():
    assert kinds(deferred((0, 1, *TO_INPUT)), DRAW, NEXT, DRAW, END) == []
    assert kinds(deferred((0, 1, OUTPUT, COLOR_WRITE, "VERTEX_SHADER", "UNIFORM_READ")), DRAW, NEXT, DRAW, END) == [WAW]
    assert kinds(deferred((0, 1, *TO_INPUT)), DRAW, NEXT, END) == [WAW]


def test_the_draws_may_be_in_a_secondary():
    execute = {"vkCmdExecuteCommands": {"pCommandBuffers": ["inner"]}}
    commands = recorded("inner", DRAW), deferred((0, 1, *TO_INPUT)), NEXT, execute, END
    assert kinds(commands, commandBuffers={"inner": {"level": "SECONDARY"}}) == []


@pytest.mark.parametrize("tests", ["EARLY_FRAGMENT_TESTS", "LATE_FRAGMENT_TESTS", TESTS])
def test_a_store_comes_after_the_tests_against_a_depth_prepass(tests):
    subpasses = [{"pDepthStencilAttachment": reference(0, layout)} for layout in (DEPTH, READ_ONLY_DEPTH)]
    between = 0, 1, tests, DEPTH_WRITE, tests, "DEPTH_STENCIL_ATTACHMENT_READ"
    prepass = begin({"depth": attachment(initial="UNDEFINED", final=READ_ONLY_DEPTH)}, subpasses, between)
    assert kinds(prepass, DRAW, NEXT, DRAW, END) == []


def test_each_view_has_its_own_first_and_last_transition():
    def two_eyes(*dependencies):
        subpasses = [{"viewMask": mask, "pColorAttachments": [reference(0, COLOR)]} for mask in (1, 2)]
        eyes = begin({"texture": attachment(initial="UNDEFINED")}, subpasses, *dependencies)
        return kinds(
            eyes,
            NEXT,
            END,
            readback(layer=0),
            readback(layer=1, bufferOffset=64),
            images={"texture": {"arrayLayers": 2}},
        )

    left, right = ((subpass, EXTERNAL, OUTPUT, COLOR_WRITE, "TRANSFER", READ) for subpass in (0, 1))
    assert two_eyes(left, right) == []
    assert two_eyes((0, EXTERNAL, "VERTEX_SHADER", 0, "TRANSFER", READ), right) == [WAW]


def test_a_resolve_reads_its_source():
    source = {"imageView": "depth", "loadOp": "LOAD", "storeOp": "NONE"}
    source |= {"resolveMode": "SAMPLE_ZERO", "resolveImageView": "resolved", "resolveImageLayout": "GENERAL"}
    resolving = view("depth"), view("resolved"), rendering(depth=source)
    assert kinds(resolving, transition(TESTS, 0, image="depth", aspectMask="DEPTH")) == [WAR]
    assert kinds(resolving, transition(OUTPUT, 0, image="depth", aspectMask="DEPTH")) == []


def depth_resolve(mode="SAMPLE_ZERO", store="STORE"):
    link = {"sType": "SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE", "depthResolveMode": mode}
    subpass = {
        "pDepthStencilAttachment": reference(0),
        "pNext": link | {"pDepthStencilResolveAttachment": reference(1)},
    }
    return begin({"depth": attachment("LOAD", "NONE"), "resolved": attachment("DONT_CARE", store)}, [subpass]), END


@pytest.mark.parametrize("store", ["STORE", "NONE"])
@pytest.mark.parametrize(
    ("scope", "expected"), [((TESTS, DEPTH_WRITE), []), ((OUTPUT, COLOR_WRITE), []), (("FRAGMENT_SHADER", 0), [WAW])]
)
def test_a_depth_resolve_target_has_a_load_and_a_store(scope, expected, store):
    whole = {"image": "resolved", "aspectMask": "DEPTH"}
    assert kinds(transition("NONE", 0, *scope, **whole), depth_resolve(store=store)) == expected
    assert kinds(depth_resolve(store=store), transition(*scope, **whole)) == expected


def test_a_color_resolve_target_is_loaded():
    def resolving(load, access):
        subpass = {"pColorAttachments": [reference(0)], "pResolveAttachments": [reference(1)]}
        instance = begin({"second": attachment(), "texture": attachment(load)}, [subpass])
        return kinds(upload(), barrier("TRANSFER", WRITE, OUTPUT, access), instance, END)

    assert resolving("LOAD", COLOR_WRITE) == [RAW]
    assert resolving("DONT_CARE", COLOR_WRITE) == resolving("LOAD", "COLOR_ATTACHMENT_READ") == []


def test_the_final_transition_of_an_unused_attachment_is_a_write():
    def unused(*dependencies):
        return begin({"texture": attachment(initial="UNDEFINED")}, [{}], *dependencies), END

    assert kinds(upload(), unused()) == [WAW]
    assert kinds(upload(), barrier(), unused()) == []
    assert kinds(upload(), unused((EXTERNAL, 0, "TRANSFER", WRITE, OUTPUT, 0))) == []
    assert kinds(unused(), readback()) == [RAW]
    assert kinds(unused((0, EXTERNAL, OUTPUT, 0, "TRANSFER", READ)), readback()) == []


def test_an_implicit_dependency_does_not_wait_for_commands_before_the_instance():
    reading = (
        begin({"texture": attachment("LOAD", "NONE", final=SAMPLED)}, [{"pInputAttachments": [reference(0)]}]),
        END,
    )
    assert kinds(readback(), reading) == [WAR]
    assert kinds(readback(), barrier("TRANSFER", 0, "FRAGMENT_SHADER", 0), reading) == []


def test_an_implicit_dependency_orders_no_other_resource():
    subpasses = [{"pInputAttachments": [reference(0, layout)]} for layout in ("GENERAL", SAMPLED)]
    reading = begin({"texture": attachment("LOAD", "NONE", final=SAMPLED)}, subpasses), NEXT, END
    unused = begin({"texture": attachment(initial="UNDEFINED")}, [{}]), END
    assert kinds(copy(), reading, fill("staging")) == kinds(copy(), unused, fill("staging")) == [WAR]


def test_a_transition_meets_the_store_of_an_earlier_render_pass():
    first = view("texture"), rendering(color={"imageView": "texture"})
    subpass = {"pColorAttachments": [reference(0, COLOR)]}
    assert kinds(first, begin({"texture": attachment()}, [subpass]), END) == [WAW]
    waiting = EXTERNAL, 0, OUTPUT, COLOR_WRITE, OUTPUT, COLOR_WRITE
    assert kinds(first, begin({"texture": attachment()}, [subpass], waiting), END) == []


def test_a_resumed_instance_is_the_same_instance():
    target = {"imageView": "texture"}
    parts = recorded("a", rendering(color=target, flags="SUSPENDING"), rendering(color=target, flags="RESUMING"))
    assert kinds(view("texture"), parts, submit("a")) == []
