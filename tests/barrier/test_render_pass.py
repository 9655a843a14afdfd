"""Pipeline barriers inside render pass instances, in both generations."""

import pytest

from tests.lifetime.calls import allocate, call, end, execute, flat, into, pool
from tests.support.captures import check_document, short
from vkcheck import catalogue

RULES = {rule.vuid for rule in catalogue.rules_of_group("barrier") if rule.module == "barrier.render_pass"}
LOCAL_READ = ["synchronization2", "dynamicRenderingLocalRead"]
MASKS = {
    "srcStageMask": "COLOR_ATTACHMENT_OUTPUT",
    "srcAccessMask": "COLOR_ATTACHMENT_WRITE",
    "dstStageMask": "FRAGMENT_SHADER",
    "dstAccessMask": "INPUT_ATTACHMENT_READ",
}
ON_IMAGE = {"image": "color", "oldLayout": "GENERAL", "newLayout": "GENERAL", "subresourceRange": {}}
ON_BUFFER = {"buffer": "vertices", "size": "VK_WHOLE_SIZE"}
REFERENCE = [{"attachment": 0, "layout": "GENERAL"}]
FEEDBACK = {"pInputAttachments": REFERENCE, "pColorAttachments": REFERENCE}
EVERYTHING = {"srcStageMask": "ALL_COMMANDS", "dstStageMask": "ALL_COMMANDS"}


@pytest.fixture(params=["vkCmdPipelineBarrier", "vkCmdPipelineBarrier2"])
def barrier(request):
    def make(flags="BY_REGION", **members):
        members, info = MASKS | members, {} if flags is None else {"dependencyFlags": flags}
        kind = "Buffer" if "buffer" in members else "Image" if "image" in members else ""
        info[f"p{kind}MemoryBarriers"] = [members]
        if request.param.endswith("2"):
            return call(request.param, pDependencyInfo=info)
        return call(request.param, **info, **{name: members.pop(name) for name in EVERYTHING})

    make.command = request.param
    return make


def on_itself(subpass=0, **members):
    return {"srcSubpass": subpass, "dstSubpass": subpass, "dependencyFlags": "BY_REGION"} | MASKS | members


def render_pass(dependencies=None, subpasses=(FEEDBACK,), **members):
    info = {"pAttachments": [{"finalLayout": "GENERAL"}], "pSubpasses": list(subpasses)}
    if dependencies != "left out":
        info["pDependencies"] = [on_itself(**members)] if dependencies is None else dependencies
    return [
        call("vkCreateRenderPass", pCreateInfo=info, pRenderPass="pass"),
        call("vkCreateFramebuffer", pCreateInfo={"pAttachments": ["view"], "layers": 1}, pFramebuffer="frame"),
        call("vkCmdBeginRenderPass", pRenderPassBegin={"renderPass": "pass", "framebuffer": "frame"}),
    ]


def rendering(layout="GENERAL"):
    return call(
        "vkCmdBeginRendering", pRenderingInfo={"pColorAttachments": [{"imageView": "view", "imageLayout": layout}]}
    )


def continuing(*commands, **inherited):
    info = {"flags": "RENDER_PASS_CONTINUE", "pInheritanceInfo": inherited}
    begin = call("vkBeginCommandBuffer", commandBuffer="inner", pBeginInfo=info)
    return [pool(), allocate("inner", level="SECONDARY"), begin, into("inner", commands), end("inner")]


def check(*commands, features=LOCAL_READ):
    image = {"format": "R8G8B8A8_UNORM", "extent": [8, 8], "mipLevels": 2, "usage": ["COLOR_ATTACHMENT"]}
    view = {"image": "color", "viewType": "2D", "format": "R8G8B8A8_UNORM", "subresourceRange": {"levelCount": 1}}
    document = {
        "vkcheck": 2,
        "device": {"apiVersion": "1.4"} | ({"features": features} if features else {}),
        "buffers": {"vertices": {"size": 64}},
        "images": {"color": image, "other": image},
        "commands": [call("vkCreateImageView", pCreateInfo=view, pView="view"), *flat(commands)],
    }
    return check_document(document)


def verdicts(*commands, **options):
    result = check(*commands, **options)
    assert result.errors == []
    undecided = sorted(f"{short(each.vuid)}?" for each in result.undecided if each.vuid in RULES)
    return sorted(short(each.vuid) for each in result.findings if each.vuid in RULES) + undecided


# For each id: the instance and the barrier's members that are right, and then those that are wrong.
TWINS = {
    "07889": (render_pass(), {}, render_pass([]), {}),
    "01178": (render_pass(), {}, render_pass(), ON_BUFFER),
    "04073": (render_pass(), ON_IMAGE, render_pass(), ON_IMAGE | {"image": "other"}),
    "07891": (rendering(), {}, rendering(), {"flags": 0}),
    "07892": (render_pass(**EVERYTHING), {}, render_pass(**EVERYTHING), {"srcStageMask": "TRANSFER"}),
    "01186": (rendering(), {"flags": ["BY_REGION", "VIEW_LOCAL"]}, [], {"flags": "VIEW_LOCAL"}),
    "09553": (rendering(), {}, rendering(), {}),
    "09555": (rendering("RENDERING_LOCAL_READ"), ON_IMAGE, rendering("COLOR_ATTACHMENT_OPTIMAL"), ON_IMAGE),
    "09556": (rendering(), {"srcStageMask": "LATE_FRAGMENT_TESTS"}, rendering(), {"srcStageMask": "VERTEX_SHADER"}),
    "01181": (render_pass(), ON_IMAGE, render_pass(), ON_IMAGE | {"oldLayout": "UNDEFINED"}),
    "01182": (rendering(), ON_BUFFER, rendering(), ON_BUFFER | {"srcQueueFamilyIndex": 0, "dstQueueFamilyIndex": 1}),
}


def test_every_rule_has_its_twins():
    assert sorted(map(short, RULES)) == sorted([*TWINS, *TWINS])


@pytest.mark.parametrize("number", TWINS)
def test_boundary(barrier, number):
    right_instance, right, wrong_instance, wrong = TWINS[number]
    assert verdicts(right_instance, barrier(**right)) == []
    result = check(wrong_instance, barrier(**wrong), features=LOCAL_READ[: 1 if number == "09553" else 2])
    (finding,) = (each for each in result.findings if each.vuid in RULES)
    assert (finding.vuid.split("-")[1], short(finding.vuid)) == (barrier.command, number)


@pytest.mark.parametrize(
    ("declared", "given", "shortfall"),
    [
        ({}, {"srcStageMask": "FRAGMENT_SHADER", "srcAccessMask": 0}, None),
        ({}, {"srcStageMask": "ALL_GRAPHICS"}, None),
        ({}, {"srcStageMask": "TOP_OF_PIPE", "dstStageMask": "BOTTOM_OF_PIPE"}, None),
        ({}, {"dstStageMask": "COLOR_ATTACHMENT_OUTPUT", "dstAccessMask": 0}, None),
        ({}, {"dstStageMask": "EARLY_FRAGMENT_TESTS", "dstAccessMask": 0}, "EARLY_FRAGMENT_TESTS in its dstStageMask"),
        ({}, {"dstStageMask": "ALL_COMMANDS"}, "ALL_COMMANDS in its dstStageMask"),
        ({"dstStageMask": "ALL_GRAPHICS"}, {"dstStageMask": "ALL_COMMANDS"}, None),
        ({"srcStageMask": "FRAGMENT_SHADER"}, {}, "COLOR_ATTACHMENT_OUTPUT in its srcStageMask"),
        ({}, {"srcAccessMask": "MEMORY_WRITE"}, None),
        ({}, {"dstAccessMask": "SHADER_READ"}, "SHADER_READ in its dstAccessMask"),
        ({"dstAccessMask": "MEMORY_READ"}, {"dstAccessMask": "SHADER_READ"}, None),
        ({"srcAccessMask": 0}, {}, "COLOR_ATTACHMENT_WRITE in its srcAccessMask"),
        ({"dependencyFlags": 0}, {}, None),
        ({"dependencyFlags": ["BY_REGION", "VIEW_LOCAL"]}, {}, "VIEW_LOCAL where the barrier does not"),
        ({"srcAccessMask": 0, "pNext": {"sType": "MEMORY_BARRIER_2"} | MASKS}, {}, None),
    ],
)
def test_the_dependency_covers_the_scopes_and_not_just_the_bits(barrier, declared, given, shortfall):
    messages = [
        each.message for each in check(render_pass(**declared), barrier(**given)).findings if each.vuid in RULES
    ]
    assert [shortfall in message for message in messages] == ([True] if shortfall else [])


def test_each_subpass_has_its_own_dependencies_and_attachments(barrier):
    two = render_pass([on_itself(1)], [{}, FEEDBACK])
    assert verdicts(two, barrier(**ON_IMAGE)) == ["04073", "07889"]
    assert verdicts(two, call("vkCmdNextSubpass"), barrier(**ON_IMAGE)) == []


def test_an_attachment_must_be_rendered_to_but_need_not_be_an_input(barrier):
    assert verdicts(render_pass(subpasses=[{"pInputAttachments": REFERENCE}]), barrier(**ON_IMAGE)) == ["04073"]
    assert verdicts(render_pass(subpasses=[{"pColorAttachments": REFERENCE}]), barrier(**ON_IMAGE)) == []


def test_what_a_written_capture_leaves_out_is_not_judged(barrier):
    assert verdicts(render_pass("left out"), barrier()) == []
    assert verdicts(render_pass([{"srcSubpass": 0, "dstSubpass": 0}]), barrier()) == []
    assert verdicts(render_pass(), barrier(flags=None)) == []
    assert verdicts(rendering(0), barrier(**ON_IMAGE)) == []


def test_missing_facts_leave_the_rules_undecided(barrier):
    assert verdicts(rendering(), barrier(), features=None) == ["09553?"]
    creation, framebuffer, begin = render_pass()
    failure = creation | {"result": "ERROR_OUT_OF_HOST_MEMORY"}
    assert verdicts(failure, framebuffer, begin, barrier(**ON_IMAGE)) == ["04073?", "07889?"]
    assert verdicts(continuing(barrier(**ON_BUFFER)), features=LOCAL_READ[:1]) == ["01178?", "07889?", "09553?"]


def test_an_unreadable_begin_excuses_a_view_local_barrier(barrier):
    result = check(call("vkCmdBeginRendering", pRenderingInfo={"flags": "NO_SUCH_FLAG"}), barrier("VIEW_LOCAL"))
    assert len(result.errors) == 1
    assert [each for each in result.findings if each.vuid in RULES] == []
    assert "01186" in [short(each.vuid) for each in result.undecided]


def test_a_barrier_on_another_mip_is_not_about_the_attachment(barrier):
    other_mip = ON_IMAGE | {"subresourceRange": {"baseMipLevel": 1}}
    assert verdicts(rendering("COLOR_ATTACHMENT_OPTIMAL"), barrier(**other_mip)) == []


def test_per_tile_execution_counts_compute_as_framebuffer_space(barrier):
    compute = barrier(dstStageMask="COMPUTE_SHADER")
    assert verdicts(rendering(), compute) == ["07892", "09556"]
    assert verdicts(rendering(), call("vkCmdBeginPerTileExecutionQCOM"), compute) == []


def test_a_secondary_answers_to_the_subpass_that_it_inherits(barrier):
    *creations, begin = render_pass([on_itself(0)], [FEEDBACK, FEEDBACK])
    assert verdicts(creations, continuing(barrier(), renderPass="pass")) == []
    assert verdicts(creations, continuing(barrier(), renderPass="pass", subpass=1)) == ["07889"]
    for image, expected in (("color", []), ("other", ["04073"])):
        inner = continuing(barrier(**ON_IMAGE | {"image": image}), renderPass="pass")
        assert verdicts(creations, inner, begin, execute(), execute()) == expected


def test_a_secondary_answers_to_the_rendering_that_it_continues(barrier):
    inner = continuing(barrier(**ON_IMAGE), pNext={"sType": "COMMAND_BUFFER_INHERITANCE_RENDERING_INFO"})
    assert verdicts(inner, rendering(), execute()) == []
    assert verdicts(inner, rendering("COLOR_ATTACHMENT_OPTIMAL"), execute()) == ["09555"]
    assert verdicts(inner, features=LOCAL_READ[:1]) == ["09553"]
