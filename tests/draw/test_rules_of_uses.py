"""Which uses of descriptors and attachments convict, which are only possible, and which are nothing."""

import pytest

from tests.draw import rule_scenes as scenes
from tests.draw.rule_scenes import (
    ATTACHMENT,
    DEPTH_WRITES,
    DISPATCH,
    DRAW,
    READ_ONLY,
    bind,
    command,
    findings,
    image,
    rendering,
    stencil_state,
    verdicts,
    view,
)
from tests.lifetime.calls import allocate, begin, call, end, execute, pool, record, secondary, submit
from tests.support.captures import barrier
from vkcheck.execution.draw import descriptors, uses

UPLOADED = barrier("TRANSFER_DST_OPTIMAL", READ_ONLY, image="fresh")
DEPTH_READ_ONLY = "DEPTH_STENCIL_READ_ONLY_OPTIMAL"
IDLE = call("vkDeviceWaitIdle")
ANY = {"element": "any"}
OWN_VIEW = [view("photo", "R8G8B8A8_UNORM", "COLOR"), call("vkCreateSampler", pCreateInfo={}, pSampler="linear")]
DESTROY_VIEW = call("vkDestroyImageView", imageView="photo view")


def write(element=0, name="photo view", layout=READ_ONLY, to="inputs"):
    info = {"sampler": "linear", "imageView": name, "imageLayout": layout}
    members = {"dstSet": to, "dstArrayElement": element, "descriptorType": "COMBINED_IMAGE_SAMPLER"}
    return call("vkUpdateDescriptorSets", pDescriptorWrites=[members | {"pImageInfo": [info]}])


def array(*names, **members):
    return image(None, elements=[name and {"image": name} for name in names], **members)


def test_a_stale_layout_shows_the_barrier_and_the_write():
    to_general = barrier(READ_ONLY, "GENERAL", image="photo")
    (finding,) = findings(OWN_VIEW, write(), to_general, bind(), DRAW, binding=image(None))
    assert finding.message == (
        'the fragment shader uses set 0, binding 0 ("albedo") in SHADER_READ_ONLY_OPTIMAL, '
        'but mip 0 of "photo" is in GENERAL'
    )
    assert (finding.call, sorted(place.call for place in finding.related)) == (6, [2, 3])


def test_the_layout_counts_when_the_draw_runs():
    upload = record(UPLOADED, name="upload")
    work = pool(), allocate(), allocate("upload"), record(bind(), DRAW), upload
    assert verdicts(work, submit("upload", "work"), binding=image("fresh")) == []
    assert verdicts(work, submit("work", "upload"), binding=image("fresh")) == ["00344"]


@pytest.mark.parametrize(("access", "expected"), [({}, ["00344"]), ({"mayBeSkipped": True}, ["maybe 00344"])])
def test_a_later_submit_meets_another_layout(access, expected):
    work = record(bind(), [call("vkCmdPipelineBarrier"), DRAW] * 5)
    change = record(barrier(READ_ONLY, "GENERAL", image="photo"), name="change")
    frames = pool(), allocate(), allocate("change"), work, change, [submit("work"), IDLE] * 3
    assert verdicts(frames, access=access) == []
    assert verdicts(frames, submit("change"), IDLE, submit("work"), access=access) == expected * 5


def test_only_the_part_that_the_view_shows_counts():
    second_mip = barrier(READ_ONLY, "GENERAL", image="photo", baseMipLevel=1)
    assert verdicts(second_mip, bind(), DRAW, binding=image(subresourceRange={"levelCount": 1})) == []
    assert verdicts(second_mip, bind(), DRAW) == ["00344"]


def test_layouts_match_that_agree_for_the_aspect():
    sampled = image("depth", imageLayout=DEPTH_READ_ONLY)
    for layout, expected in (("DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL", []), ("GENERAL", ["00344"])):
        change = barrier(ATTACHMENT, layout, image="depth", aspectMask="DEPTH|STENCIL")
        assert verdicts(change, bind(), DRAW, binding=sampled) == expected
    assert verdicts(bind(), DRAW, binding=image(imageLayout="READ_ONLY_OPTIMAL")) == []


def test_a_command_buffer_that_is_never_submitted_can_contradict_itself():
    other = {"other": {0: image(imageLayout="GENERAL")}}
    assert verdicts(begin("default"), bind(), DRAW) == ["00344?"]
    both = begin("default"), bind(), DRAW, bind(descriptors="other"), DRAW
    assert verdicts(both, sets=other) == ["00344", "00344?"]
    assert verdicts(both, sets=other, access={"mayBeSkipped": True}) == []


@pytest.mark.parametrize(("binding", "vuid"), [(image("fresh"), "00344"), (image(None), "08114")])
def test_an_access_that_is_not_certain_does_not_convict(binding, vuid):
    assert verdicts(bind(), DRAW, binding=binding, access={"mayBeSkipped": True}) == [f"maybe {vuid}"]
    assert verdicts(bind(), DRAW, binding=binding | {"bindingFlags": ["PARTIALLY_BOUND"]}) == [f"maybe {vuid}"]
    assert verdicts(bind(), command("vkCmdDraw", instanceCount=0), binding=binding) == [f"maybe {vuid}"]
    discard = {"pRasterizationState": {"rasterizerDiscardEnable": True}}
    assert verdicts(bind(), DRAW, binding=binding, state=discard) == []


def test_an_empty_command_meets_no_layout():
    empty = bind("COMPUTE"), command("vkCmdDispatch", groupCountY=0)
    assert verdicts(empty, binding=image("fresh")) == []
    assert verdicts(empty, binding=image(None)) == ["maybe 08114"]


@pytest.mark.parametrize("binding", [image("fresh"), image(None)])
def test_an_indirect_draw_that_is_known_to_be_empty_spares_no_other(binding):
    nothing = call("vkCmdFillBuffer", dstBuffer="counts", size=64), bind(), command("vkCmdDrawIndirectCount")
    assert verdicts(nothing, binding=binding) == []
    assert [each.command for each in findings(nothing, DRAW, binding=binding)] == ["vkCmdDraw"]


def test_a_partially_bound_descriptor_may_be_missing_behind_a_branch():
    unwritten = image(None, bindingFlags=["PARTIALLY_BOUND"])
    assert verdicts(bind(), DRAW, binding=unwritten, access={"mayBeSkipped": True}) == []
    assert verdicts(bind(), DRAW, binding=unwritten, access={"access": "measure"}) == []


def test_asking_for_the_size_needs_a_descriptor_and_no_layout():
    assert verdicts(bind(), DRAW, binding=image("fresh"), access={"access": "measure"}) == []
    assert verdicts(bind(), DRAW, binding=image(None), access={"access": "measure"}) == ["08114"]


def test_an_inline_block_may_be_unwritten_and_a_null_descriptor_is_valid():
    assert verdicts(bind(), DRAW, binding={"descriptorType": "INLINE_UNIFORM_BLOCK", "descriptorCount": 16}) == []
    assert verdicts(OWN_VIEW, write(name="VK_NULL_HANDLE"), bind(), DRAW, features=["nullDescriptor"]) == []


@pytest.mark.parametrize(
    ("destroy", "name"),
    [
        (DESTROY_VIEW, "photo view"),
        (call("vkDestroyImage", image="photo"), "photo"),
        (call("vkDestroySampler", sampler="linear"), "linear"),
    ],
)
def test_a_destroy_makes_a_descriptor_invalid_that_has_passed(destroy, name):
    frame = record(bind(), DRAW), submit("work"), IDLE
    (finding,) = findings(pool(), allocate(), OWN_VIEW, write(), frame, frame, destroy, frame)
    assert finding.message.endswith(f'whose descriptor refers to "{name}", which was destroyed')


@pytest.mark.parametrize("members", [{}, {"descriptorType": "UNIFORM_TEXEL_BUFFER", "format": "R32_UINT"}])
def test_a_destroyed_buffer(members):
    binding = {"descriptorType": "UNIFORM_BUFFER", "buffer": "mesh"} | members
    assert verdicts(bind(), DRAW, binding=binding) == []
    assert verdicts(call("vkDestroyBuffer", buffer="mesh"), bind(), DRAW, binding=binding) == ["08114"]


def test_a_descriptor_without_a_layout_is_not_held_against_its_image():
    assert verdicts(OWN_VIEW, write(layout="UNDEFINED"), bind(), DRAW) == []


def test_a_new_write_mends_a_descriptor():
    other = view("photo", "R8G8B8A8_UNORM", "COLOR", called="other view")
    assert verdicts(OWN_VIEW, write(), DESTROY_VIEW, other, write(name="other view"), bind(), DRAW) == []


def test_update_after_bind_counts_at_the_submit():
    late = image(None, bindingFlags=["UPDATE_AFTER_BIND"])
    recorded = OWN_VIEW, begin("default"), bind(), DRAW, end("default")
    assert verdicts(recorded, binding=late) == []
    assert verdicts(recorded, write(), submit("default"), binding=late) == []
    assert verdicts(recorded, submit("default"), IDLE, write(), binding=late) == ["08114"]
    assert verdicts(recorded, write(layout="GENERAL"), submit("default"), binding=late) == ["00344"]
    assert verdicts(recorded, write(), submit("default"), binding=image(None)) == ["08114"]
    again = [write(), submit("default"), IDLE, DESTROY_VIEW, submit("default")]
    assert verdicts(recorded, again, binding=late) == ["08114"]


@pytest.mark.parametrize(
    ("names", "access", "expected"),
    [
        (("photo", "fresh"), ANY, []),
        (("fresh", "photo"), ANY, []),
        (("fresh", "fresh"), ANY, ["00344"]),
        ((None, None), ANY, ["08114"]),
        (("photo", None), ANY, ["maybe 08114"]),
        (("photo", "fresh"), {"element": 0}, []),
        (("photo", "fresh"), {"element": 1}, ["00344"]),
        (("photo", None), {"element": 0}, ["maybe 08114"]),
        (("photo", None), {"element": 1}, ["08114"]),
    ],
)
def test_an_array_convicts_only_whatever_the_index(names, access, expected):
    assert verdicts(bind(), DRAW, binding=array(*names), access=access) == expected


def test_a_bindless_array_is_not_visited_in_full(monkeypatch):
    visited, original = [], descriptors.destroyed_in
    monkeypatch.setattr(uses, "destroyed_in", lambda *arguments: visited.append(1) or original(*arguments))
    binding = array("photo", *["fresh"] * 99, descriptorCount=100_000, bindingFlags=["PARTIALLY_BOUND"])
    work = bind(), [DRAW, call("vkCmdPipelineBarrier")] * 50
    assert verdicts(work, binding=binding, access=ANY) == []
    assert len(visited) == 2 * (100 + 49)  # with the shortcuts, and without


def test_many_draws_and_sets_with_one_stale_image_are_one_finding():
    sets = {f"set {number}": {0: image("fresh")} for number in range(4)}
    draws = [[bind(descriptors=name), DRAW, command("vkCmdDrawIndirect")] for name in sets]
    assert [each.call for each in findings(draws, sets=sets)] == [2]


def test_a_set_that_is_not_bound_and_a_draw_without_a_pipeline_are_not_judged():
    assert verdicts(bind()[0], DRAW, binding=image(None)) == []
    assert verdicts(bind()[1], DRAW, DISPATCH, binding=image(None)) == []


def test_pushed_descriptors():
    info = {"sampler": "linear", "imageView": "photo view", "imageLayout": "GENERAL"}
    pushed = {"descriptorType": "COMBINED_IMAGE_SAMPLER", "pImageInfo": [info]}
    for writes, expected in (([pushed], ["00344"]), ([], ["08114"])):
        push = call("vkCmdPushDescriptorSet", layout="graphics", pDescriptorWrites=writes)
        assert verdicts(OWN_VIEW, bind()[0], push, DRAW) == expected


def render_pass(*layouts):
    """Each subpass has the depth image in its layout, or does not use it."""
    subpasses = [{"pDepthStencilAttachment": {"attachment": 0, "layout": each}} if each else {} for each in layouts]
    attachment = {"format": "D24_UNORM_S8_UINT", "initialLayout": ATTACHMENT, "finalLayout": ATTACHMENT}
    begin_info = {"renderPass": "pass", "framebuffer": "frame", "renderArea": {"extent": [16, 16]}}
    return [
        view(),
        call(
            "vkCreateRenderPass",
            pCreateInfo={"pAttachments": [attachment], "pSubpasses": subpasses},
            pRenderPass="pass",
        ),
        call("vkCreateFramebuffer", pCreateInfo={"pAttachments": ["depth view"], "layers": 1}, pFramebuffer="frame"),
        call("vkCmdBeginRenderPass", pRenderPassBegin=begin_info),
    ]


NEXT = call("vkCmdNextSubpass")


def test_an_attachment_has_the_layout_of_its_subpass():
    sampled = {"binding": image("depth", imageLayout=DEPTH_READ_ONLY)}
    assert verdicts(render_pass(ATTACHMENT, DEPTH_READ_ONLY), NEXT, bind(), DRAW, **sampled) == []
    assert verdicts(render_pass(ATTACHMENT, DEPTH_READ_ONLY), bind(), DRAW, **sampled) == ["00344"]
    assert verdicts(render_pass(ATTACHMENT, None), NEXT, bind(), DRAW, **sampled) == ["00344"]
    assert verdicts(render_pass(DEPTH_READ_ONLY, None), NEXT, bind(), DRAW, **sampled) == ["00344?"]


def test_depth_is_read_only_in_one_subpass():
    steps = render_pass(ATTACHMENT, DEPTH_READ_ONLY), bind(), DRAW, NEXT, DRAW, DRAW
    (finding,) = findings(steps, state=DEPTH_WRITES)
    assert (finding.call, finding.related[0].call) == (8, 7)
    assert finding.message == 'depth writes are enabled, but the depth of "depth" is in a read-only layout'


def test_a_secondary_meets_the_subpass_that_executes_it():
    inner = view(), pool(), secondary(bind(), DRAW, flags="RENDER_PASS_CONTINUE|SIMULTANEOUS_USE")
    for layout, expected in ((ATTACHMENT, []), (DEPTH_READ_ONLY, ["06886"])):
        assert verdicts(inner, rendering(layout), execute(), scenes.END_RENDERING, state=DEPTH_WRITES) == expected


@pytest.mark.parametrize(
    ("state", "expected"),
    [
        ({"pDepthStencilState": {"depthTestEnable": False, "depthWriteEnable": True}}, []),
        ({"pDepthStencilState": {"depthTestEnable": True, "depthWriteEnable": False}}, []),
        (DEPTH_WRITES | {"pRasterizationState": {"rasterizerDiscardEnable": True}}, []),
        (stencil_state(operation="KEEP"), []),
        (stencil_state(is_tested=False), []),
        (stencil_state(front_mask=0), []),
        (stencil_state(back_mask=0), []),
        (stencil_state(), ["06887"]),
    ],
)
def test_the_state_that_writes(state, expected):
    assert verdicts(view(), rendering(DEPTH_READ_ONLY), bind(), DRAW, state=state) == expected


def test_dynamic_state_outranks_the_pipeline_and_counts_for_an_empty_draw():
    state = DEPTH_WRITES | {"pDynamicState": {"pDynamicStates": ["DEPTH_WRITE_ENABLE"]}}
    for is_on in (False, True):
        steps = bind(), call("vkCmdSetDepthWriteEnable", depthWriteEnable=is_on), command("vkCmdDraw", vertexCount=0)
        assert verdicts(view(), rendering(DEPTH_READ_ONLY), steps, state=state) == ["06886"] * is_on


def test_a_layout_without_its_attachment_is_not_read_only():
    no_depth = rendering(ATTACHMENT, pDepthAttachment={"imageLayout": DEPTH_READ_ONLY})
    assert verdicts(view(), no_depth, bind(), DRAW, state=DEPTH_WRITES) == []
