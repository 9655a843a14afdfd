"""What a draw fetches, and what it does to its attachments."""

import pytest

from tests.draw.calls import access, draw, graphics, hazards, in_pass, kinds, sampled, use
from tests.hazard.calls import barrier, fill, upload
from tests.render_pass import calls as passes
from tests.render_pass.calls import COLOR_WRITE, EXTERNAL, OUTPUT, attachment, reference, view

RAW, WAR, WAW = "READ-AFTER-WRITE", "WRITE-AFTER-READ", "WRITE-AFTER-WRITE"
VERTICES = {"vkCmdBindVertexBuffers": {"pBuffers": ["target"], "pOffsets": [64]}}
INDICES = {"vkCmdBindIndexBuffer": {"buffer": "staging", "offset": 8, "indexType": "UINT16"}}
INDEXED = {"vkCmdDrawIndexed": {"indexCount": 4, "firstIndex": 2, "instanceCount": 1}}
UNTOUCHED = {"imageView": "canvas", "loadOp": "NONE", "storeOp": "NONE"}


def with_stream(rate="VERTEX", stride=16, **state):
    streams = {
        "pVertexBindingDescriptions": [{"stride": stride, "inputRate": rate}],
        "pVertexAttributeDescriptions": [{"format": "R32G32B32A32_SFLOAT"}],
    }
    return graphics(pVertexInputState=streams, **state)


@pytest.mark.parametrize(("offset", "expected"), [(92, []), (96, [RAW]), (140, [RAW]), (144, [])])
@pytest.mark.parametrize(
    ("rate", "work"), [("VERTEX", draw(3, first=2)), ("INSTANCE", draw(instances=3, firstInstance=2))]
)
def test_the_vertices_and_instances_of_a_draw_are_exact(rate, work, offset, expected):
    assert kinds(fill(offset=offset, size=4), in_pass(VERTICES, work), main=with_stream(rate)) == expected


@pytest.mark.parametrize(("size", "expected"), [(4, [RAW + "?"]), (32, [RAW])])
def test_a_write_may_fall_between_the_attributes(size, expected):
    assert kinds(fill(offset=84, size=size), in_pass(VERTICES, draw()), main=with_stream(stride=32)) == expected


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [
        (fill("staging", 8, 4), []),
        (fill("staging", 16, 4), [RAW]),
        (fill("staging", 20, 4), []),
        (fill(size=64), []),
        (fill(size=128), [RAW + "?"]),
        (fill(size=4096), [RAW]),
    ],
)
def test_an_indexed_draw_takes_exact_indices_and_any_vertex(earlier, expected):
    assert kinds(earlier, in_pass(VERTICES, INDICES, INDEXED), main=with_stream()) == expected


@pytest.mark.parametrize(("work", "expected"), [(draw(0), []), (draw(instances=0), [RAW + "?"])])
def test_an_empty_draw_convicts_nobody(work, expected):
    assert kinds(fill(size=4096), in_pass(VERTICES, work), main=with_stream()) == expected


@pytest.mark.parametrize(("written", "work"), [("target", draw()), ("staging", INDEXED)])
def test_a_draw_without_instances_does_not_stand_for_a_later_one(written, work):
    ((name, args),) = work.items()
    draws = in_pass(VERTICES, INDICES, {name: args | {"instanceCount": 0}}, work)
    assert RAW in kinds(fill(written, size=4096), draws, main=with_stream())


def test_many_meshes_in_one_pool_follow_their_uploads():
    uploads = [fill(offset=at, size=64) for at in range(0, 1024, 64)]
    visible = barrier("TRANSFER", "TRANSFER_WRITE", "VERTEX_INPUT", "VERTEX_ATTRIBUTE_READ")
    meshes = in_pass(VERTICES, [draw(4, first=at) for at in range(0, 56, 4)])
    reuse = barrier("ALL_COMMANDS", COLOR_WRITE, "ALL_COMMANDS", "MEMORY_WRITE")
    assert kinds(uploads, visible, meshes, reuse, meshes, main=with_stream()) == []
    assert kinds(uploads, visible, meshes, reuse, uploads[5], meshes, main=with_stream()) == [RAW]
    assert kinds(uploads, visible, meshes, uploads[5], main=with_stream()) == [WAR]


@pytest.mark.parametrize(("offset", "expected"), [(12, []), (16, [RAW]), (32, []), (60, [RAW])])
def test_indirect_parameters_are_read_record_by_record(offset, expected):
    work = {"vkCmdDrawIndirect": {"buffer": "target", "offset": 16, "drawCount": 2, "stride": 32}}
    assert kinds(fill(offset=offset, size=4), in_pass(work), main=graphics()) == expected


def test_a_count_buffer_is_read():
    work = {"vkCmdDrawIndirectCount": {"buffer": "staging", "countBuffer": "target", "maxDrawCount": 2, "stride": 16}}
    assert kinds(fill(size=4), in_pass(work), main=graphics()) == [RAW]


@pytest.mark.parametrize(("discards", "expected"), [(False, [RAW]), (True, [])])
def test_no_fragment_shader_runs_under_rasterizer_discard(discards, expected):
    static = graphics(fragment=[access()], pRasterizationState={"rasterizerDiscardEnable": discards})
    assert kinds(fill(size=256), in_pass(draw()), main=static) == expected
    dynamic = graphics(fragment=[access()], pDynamicState={"pDynamicStates": ["RASTERIZER_DISCARD_ENABLE"]})
    state = {"vkCmdSetRasterizerDiscardEnable": {"rasterizerDiscardEnable": discards}}
    assert kinds(fill(size=256), in_pass(state, draw()), main=dynamic) == expected


@pytest.mark.parametrize(
    ("blend", "expected"),
    [({"colorWriteMask": 0}, []), ({"colorWriteMask": 1}, [WAW]), ({"colorWriteMask": 1, "blendEnable": True}, [RAW])],
)
def test_the_blend_state_decides_what_a_draw_does_to_a_color_attachment(blend, expected):
    main = graphics(pColorBlendState={"pAttachments": [blend]})
    assert kinds(upload("canvas", size=(16, 16)), in_pass(draw(), color=UNTOUCHED), main=main) == expected


@pytest.mark.parametrize(("tests", "writes", "expected"), [(True, True, [WAR]), (True, False, []), (False, True, [])])
def test_depth_is_written_only_with_its_test(tests, writes, expected):
    state = {"depthTestEnable": tests, "depthWriteEnable": writes, "depthCompareOp": "LESS"}
    region = {"imageExtent": [16, 16], "imageSubresource": {"aspectMask": "DEPTH"}}
    read = {"srcImage": "depth", "srcImageLayout": "GENERAL", "dstBuffer": "target", "pRegions": [region]}
    calls = view("depth"), {"vkCmdCopyImageToBuffer": read}, in_pass(draw(), depth=UNTOUCHED | {"imageView": "depth"})
    assert kinds(calls, main=graphics(pDepthStencilState=state), images=passes.IMAGES) == expected


@pytest.mark.parametrize(("x", "expected"), [(2, [WAW]), (8, [WAW + "?"])])
def test_a_clear_writes_its_rectangles(x, expected):
    rectangles = [{"rect": {"offset": [x, 0], "extent": [4, 4]}, "layerCount": 1}]
    clear = {"vkCmdClearAttachments": {"pAttachments": [{"aspectMask": "COLOR"}], "pRects": rectangles}}
    assert kinds(upload("canvas"), in_pass(clear, color=UNTOUCHED), main=graphics()) == expected


def test_rasterization_order_keeps_the_draws_of_a_subpass_apart():
    blending = graphics(pColorBlendState={"pAttachments": [{"colorWriteMask": 15, "blendEnable": True}]})
    assert kinds(in_pass(draw(), draw(6), draw()), main=blending) == []


def test_a_pass_samples_what_the_one_before_rendered():
    first = view("texture"), in_pass(draw(), pipeline="plain", color={"imageView": "texture"})
    programs = {"main": graphics(fragment=[access()]), "pipelines": {"plain": graphics()}, "bindings": {0: sampled()}}
    visible = barrier(OUTPUT, COLOR_WRITE, "FRAGMENT_SHADER", "SHADER_READ")
    assert kinds(first, in_pass(draw()), **programs) == [RAW]
    assert kinds(first, visible, in_pass(draw()), **programs) == []


def test_a_load_after_the_store_of_another_pass_is_only_possible():
    assert kinds(
        in_pass(draw()), in_pass(draw(), color={"imageView": "canvas", "loadOp": "LOAD"}), main=graphics()
    ) == [RAW + "?"]


def deferred(*dependencies, before=(), readers=1):
    """The first subpass renders `texture`, and each later one reads it as an input attachment."""
    reads = {"pInputAttachments": [reference(0, passes.SAMPLED)]}
    subpasses = [{"pColorAttachments": [reference(0, passes.COLOR)]}, *[reads] * readers]
    subpasses[-1] = reads | {"pColorAttachments": [reference(1, passes.COLOR)]}
    attachments = {
        "texture": attachment(store="DONT_CARE", initial="UNDEFINED", final=passes.SAMPLED),
        "second": attachment(initial="UNDEFINED", final=passes.COLOR),
    }
    lighting = [passes.NEXT, use("main", point="GRAPHICS"), draw()] * readers
    return hazards(
        before,
        passes.begin(attachments, subpasses, *dependencies),
        use("plain", point="GRAPHICS"),
        draw(),
        lighting,
        passes.END,
        main=graphics(fragment=[access(inputAttachmentIndex=0)]),
        pipelines={"plain": graphics()},
        bindings={0: sampled(kind="INPUT_ATTACHMENT", imageLayout=passes.SAMPLED)},
        images={"second": {}},
    )


TO_INPUT = OUTPUT, COLOR_WRITE, "FRAGMENT_SHADER", "INPUT_ATTACHMENT_READ"


def test_a_plain_deferred_pass_is_clean():
    assert deferred((0, 1, *TO_INPUT)) == []


def test_subpasses_that_only_read_need_no_dependency_on_each_other():
    assert deferred((0, 1, *TO_INPUT), (0, 2, *TO_INPUT), readers=2) == []


def test_an_input_attachment_needs_its_own_access():
    (finding,) = deferred((0, 1, *TO_INPUT[:2], OUTPUT, COLOR_WRITE))
    assert (finding.vuid, finding.command, finding.certain) == ("SYNC-HAZARD-" + RAW, "vkCmdDraw", True)


def test_an_external_dependency_does_not_order_two_subpasses():
    assert [(each.command, each.certain) for each in deferred((EXTERNAL, 1, *TO_INPUT))][:1] == [
        ("vkCmdNextSubpass", True)
    ]


@pytest.mark.parametrize(("subpass", "expected"), [(0, ["vkCmdNextSubpass"]), (1, [])])
def test_the_first_transition_follows_only_the_external_dependencies_of_its_own_users(subpass, expected):
    after_upload = EXTERNAL, subpass, "TRANSFER", "TRANSFER_WRITE", OUTPUT, COLOR_WRITE
    assert [each.command for each in deferred((0, 1, *TO_INPUT), after_upload, before=upload("second"))] == expected


@pytest.mark.parametrize(
    ("stage", "store", "expected"),
    [
        ("fragment", "STORE", [WAR + "?"]),
        ("fragment", "DONT_CARE", [WAR + "?"]),
        ("fragment", "NONE", []),
        ("vertex", "STORE", [WAR]),
    ],
)
def test_a_fragment_may_sample_its_own_texel_of_a_read_only_attachment(stage, store, expected):
    depth = {"imageView": "depth", "loadOp": "LOAD", "storeOp": store}
    programs = {"main": graphics(**{stage: [access()]}), "bindings": {0: sampled("depth")}}
    assert kinds(view("depth"), in_pass(draw(), depth=depth), images=passes.IMAGES, **programs) == expected


def test_a_store_follows_the_fragments_of_an_earlier_subpass():
    instance = passes.begin({"depth": attachment("LOAD")}, [{"pDepthStencilAttachment": reference(0)}] * 2)
    calls = instance, use(point="GRAPHICS"), draw(), passes.NEXT, passes.END
    programs = {"main": graphics(fragment=[access()]), "bindings": {0: sampled("depth")}}
    assert kinds(calls, images=passes.IMAGES, **programs) == [WAR + "?"]


def test_a_store_does_not_follow_the_fragments_of_an_earlier_pass():
    later = passes.rendering(depth={"imageView": "depth", "loadOp": "LOAD"})
    programs = {"main": graphics(fragment=[access()]), "bindings": {0: sampled("depth")}}
    assert kinds(view("depth"), in_pass(draw()), later, images=passes.IMAGES, **programs) == [WAR]


def ordered(aspect):
    """A pipeline that reads an input attachment, and asks for rasterization order in one aspect."""
    blend = {"pAttachments": [{"colorWriteMask": 15}]}
    tests = {"depthTestEnable": True, "depthWriteEnable": True, "depthCompareOp": "LESS"}
    if aspect == "COLOR":
        blend["flags"] = "RASTERIZATION_ORDER_ATTACHMENT_ACCESS"
    else:
        tests["flags"] = f"RASTERIZATION_ORDER_ATTACHMENT_{aspect}_ACCESS"
    return graphics(fragment=[access(inputAttachmentIndex=0)], pColorBlendState=blend, pDepthStencilState=tests)


@pytest.mark.parametrize("asked", ["COLOR", "DEPTH", "STENCIL"])
@pytest.mark.parametrize(("aspect", "image"), [("COLOR", "canvas"), ("DEPTH", "depth")])
def test_a_pipeline_may_read_its_input_attachments_in_rasterization_order(aspect, image, asked):
    rectangles = [{"rect": passes.AREA, "layerCount": 1}]
    clear = {"vkCmdClearAttachments": {"pAttachments": [{"aspectMask": aspect}], "pRects": rectangles}}
    calls = view("depth"), in_pass(clear, draw(), draw(), **{aspect.lower(): {"imageView": image}})
    found = kinds(calls, main=ordered(asked), bindings={0: sampled(image, "INPUT_ATTACHMENT")}, images=passes.IMAGES)
    assert found[:1] == ([] if asked == aspect else [RAW])


def test_rasterization_order_ends_with_the_pass():
    calls = passes.rendering(color={"imageView": "canvas"}), in_pass(draw(), color=UNTOUCHED)
    assert kinds(calls, main=ordered("COLOR"), bindings={0: sampled("canvas", "INPUT_ATTACHMENT")}) == [RAW]
