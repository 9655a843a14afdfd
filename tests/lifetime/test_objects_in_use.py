"""Objects that a command buffer holds through its binds and its descriptors."""

import pytest

from tests.lifetime import calls, scenes
from tests.lifetime.calls import begin, call, destroy, end, execute, into, record, secondary, submit, wait
from tests.lifetime.scenes import BIND_SET, DISPATCH, FRAME, REMOVALS, SAMPLED, UNIFORMS, objects, pending, update

FREE_MEMORY = call("vkFreeMemory", memory="heap")
RESOURCES = {"00922": destroy("uniforms"), "01000": destroy("albedo", "Image"), "00677": FREE_MEMORY}
TO_SPARE = update(UNIFORMS, pBufferInfo=[{"buffer": "spare", "range": 64}])


def verdicts(*commands, **shader):
    return calls.verdicts(*commands, **scenes.sections(**shader))


def findings(*commands):
    return calls.findings(*commands, **scenes.sections())


@pytest.mark.parametrize(("number", "removal"), [*RESOURCES.items(), ("00922", destroy("texels"))])
def test_a_resource_is_in_use_through_a_descriptor(number, removal):
    assert verdicts(pending(), removal) == [number]
    assert verdicts(pending(), wait(), removal) == []
    assert verdicts(objects(), secondary(DISPATCH), record(execute()), submit("work"), removal) == [number]


@pytest.mark.parametrize("removal", [*RESOURCES.values(), *REMOVALS.values(), update(UNIFORMS)], ids=str)
def test_a_change_before_the_submit_makes_the_command_buffer_invalid(removal):
    assert verdicts(objects(), record(FRAME), removal, submit("work")) == ["00070"]
    assert verdicts(pending(), wait(), removal, submit("work")) == ["00070"]
    assert verdicts(objects(), begin(), into("work", FRAME), removal, end()) == ["00059"]


@pytest.mark.parametrize("removal", [*REMOVALS.values(), update(UNIFORMS)], ids=str)
def test_a_poll_leaves_the_rule_undecided(removal):
    (verdict,) = verdicts(pending(), call("vkGetEventStatus", "EVENT_SET", event="flag"), removal)
    assert verdict.endswith("?")


def test_layouts_may_be_destroyed_once_the_command_buffer_is_recorded():
    early = [destroy("shared", "PipelineLayout"), destroy("bindings", "DescriptorSetLayout")]
    assert verdicts(objects(), record(FRAME), early, submit("work")) == []
    assert verdicts(pending(), early) == []


@pytest.mark.parametrize(
    "bind",
    [
        call("vkCmdBindVertexBuffers", pBuffers=["texels", "spare"], pOffsets=[0, 0]),
        call("vkCmdBindIndexBuffer", buffer="spare", indexType="UINT16"),
        call("vkCmdBeginConditionalRenderingEXT", pConditionalRenderingBegin={"buffer": "spare"}),
    ],
    ids=str,
)
def test_a_bound_buffer_is_in_use_without_a_draw(bind):
    assert verdicts(pending(bind), destroy("spare")) == ["00922"]
    assert verdicts(objects(), record(bind), destroy("spare"), submit("work")) == ["00070"]


def test_a_reset_or_a_copy_of_queries_uses_their_pool():
    copy = call("vkCmdCopyQueryPoolResults", queryPool="timer", queryCount=1, dstBuffer="spare")
    for command in (call("vkCmdResetQueryPool", queryPool="timer", queryCount=1), copy):
        assert verdicts(pending(command), REMOVALS["vkDestroyQueryPool"]) == ["00793"]


def test_a_descriptor_that_no_shader_uses_holds_nothing():
    assert verdicts(pending(), destroy("uniforms"), bindings=[SAMPLED]) == []
    assert verdicts(objects(), record(FRAME), destroy("uniforms"), submit("work"), bindings=[SAMPLED]) == []
    assert verdicts(pending(BIND_SET), REMOVALS["vkDestroySampler"]) == []


def test_a_descriptor_that_was_replaced_before_the_bind_holds_nothing():
    assert verdicts(objects(), TO_SPARE, record(FRAME), submit("work"), destroy("uniforms")) == []


@pytest.mark.parametrize(
    ("flags", "access", "expected"),
    [
        (0, {"element": 0}, ["00922"]),
        (0, {"element": 1}, []),
        (0, {"element": "any"}, ["00922?"]),
        (0, {"mayBeSkipped": True}, ["00922?"]),
        ("PARTIALLY_BOUND", {"element": 0}, ["00922"]),
        ("PARTIALLY_BOUND", {"element": "any"}, []),
        ("PARTIALLY_BOUND", {"mayBeSkipped": True}, []),
        ("PARTIALLY_BOUND", {"access": "measure"}, []),
    ],
)
def test_only_a_certain_access_convicts(flags, access, expected):
    assert verdicts(pending(flags=flags, count=2), destroy("uniforms"), bindings=[UNIFORMS], **access) == expected


@pytest.mark.parametrize("flags", ["UPDATE_AFTER_BIND", "UPDATE_UNUSED_WHILE_PENDING"])
def test_binding_flags_allow_updates_of_their_own_binding(flags):
    made = objects(flags=flags, count=2)
    assert verdicts(made, record(FRAME), update(UNIFORMS, 1), submit("work"), update(UNIFORMS, 1)) == []
    assert verdicts(made, record(FRAME), submit("work"), update(SAMPLED)) == ["03047"]
    assert verdicts(made, record(FRAME), update(SAMPLED), submit("work")) == ["00070"]


def test_an_update_after_bind_descriptor_counts_as_it_is_at_the_submit():
    replaced = [objects(flags="UPDATE_AFTER_BIND"), record(FRAME), TO_SPARE]
    assert verdicts(replaced, destroy("uniforms"), submit("work")) == []
    assert verdicts(replaced, submit("work"), destroy("uniforms")) == []
    assert verdicts(replaced, submit("work"), destroy("spare")) == ["00922"]
    assert verdicts(pending(flags="UPDATE_AFTER_BIND"), TO_SPARE, destroy("spare")) == []


def test_an_update_between_two_binds_spoils_the_first():
    binds = into("work", BIND_SET)
    assert verdicts(objects(), begin(), update(UNIFORMS), binds, binds, end()) == []
    assert verdicts(objects(), begin(), binds, update(UNIFORMS), binds, end()) == ["00059"]


def test_a_copy_updates_only_its_destination():
    other = call(
        "vkAllocateDescriptorSets",
        pAllocateInfo={"descriptorPool": "sets", "pSetLayouts": ["bindings"]},
        pDescriptorSets=["other"],
    )
    for source, target, expected in (("material", "other", []), ("other", "material", ["03047"])):
        copy = {"srcSet": source, "dstSet": target, "descriptorCount": 1}
        assert verdicts(pending(), other, call("vkUpdateDescriptorSets", pDescriptorCopies=[copy])) == expected


def test_a_template_answers_to_the_rule_of_updates():
    entries = [{"dstBinding": UNIFORMS, "descriptorCount": 1, "descriptorType": "UNIFORM_BUFFER"}]
    template = call(
        "vkCreateDescriptorUpdateTemplate",
        pCreateInfo={"pDescriptorUpdateEntries": entries},
        pDescriptorUpdateTemplate="template",
    )
    apply = call("vkUpdateDescriptorSetWithTemplate", descriptorSet="material", descriptorUpdateTemplate="template")
    assert verdicts(template, pending(), apply) == ["03047"]
    assert verdicts(template, pending(), wait(), apply) == []


def test_a_finding_names_the_way_from_the_object_to_the_command():
    (finding,) = findings(pending(), destroy("albedo", "Image"))
    assert finding.message.endswith(
        'vkCmdDispatch in the pending "work" uses "albedo" through "albedo view" and "material"'
    )
    assert set(finding.objects) == {"albedo", "albedo view", "material", "work"}
    assert "written to a descriptor here" in [place.label for place in finding.related]
    assert finding.identity == "albedo"

    (finding,) = findings(objects(), record(FRAME), FREE_MEMORY, submit("work"))
    assert set(finding.objects) == {"work", "heap", "uniforms", "material"}
    assert finding.identity == "work"
