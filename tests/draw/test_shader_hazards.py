"""What a shader accesses through descriptors, and the line between a certain hazard and a possible one."""

import pytest

from tests.draw.calls import (
    DISPATCH,
    SHADER_ACCESS,
    TO_SHADER,
    access,
    compute,
    dispatch,
    document,
    hazards,
    kinds,
    sampled,
    storage,
    use,
)
from tests.hazard.calls import barrier, fill, recorded, submit, transition, upload
from tests.support.captures import check_document, run, run_json, write
from tests.support.scenes import execute
from vkcheck.shortcuts import switched_off

RAW, WAR, WAW = "READ-AFTER-WRITE", "WRITE-AFTER-READ", "WRITE-AFTER-WRITE"
WHOLE, HALF = fill(size=256), fill(size=128)
BETWEEN_DISPATCHES = barrier("COMPUTE_SHADER", "SHADER_WRITE", "COMPUTE_SHADER", SHADER_ACCESS)


@pytest.fixture(autouse=True, params=[(), ("all",)], ids=["as usual", "without shortcuts"])
def _shortcuts(request):
    with switched_off(*request.param):
        yield


@pytest.mark.parametrize(
    ("writes", "read", "expected"),
    [
        ([WHOLE], {}, [RAW]),
        ([HALF], {}, [RAW + "?"]),
        ([HALF, fill(offset=128, size=128)], {}, [RAW]),
        ([HALF], {"within": [0, 128]}, [RAW]),
        ([HALF], {"within": [128, 256]}, []),
        ([HALF], {"bytes": [124, 132]}, [RAW]),
        ([HALF], {"bytes": [128, 132]}, []),
        ([WHOLE], {"mayBeSkipped": True}, [RAW + "?"]),
        ([WHOLE], {"access": "measure"}, []),
        ([WHOLE, TO_SHADER], {}, []),
        ([fill(offset=256)], {}, []),
    ],
)
def test_a_read_after_a_fill(writes, read, expected):
    assert kinds(writes, dispatch(), main=compute(access(**read))) == expected


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("write", "write", [WAW]),
        ("write", "read", [RAW]),
        ("read", "write", [WAR]),
        ("read", "read", []),
        ("atomic", "atomic", []),
        ("atomic", "read", [RAW]),
        ("write", "atomic", [WAW]),
    ],
)
def test_two_dispatches_on_one_word(first, second, expected):
    programs = {
        "main": compute(access(first, bytes=[0, 4])),
        "pipelines": {"next": compute(access(second, bytes=[0, 4]))},
    }
    assert kinds(dispatch(), dispatch("next"), **programs) == expected
    assert kinds(dispatch(), BETWEEN_DISPATCHES, dispatch("next"), **programs) == []


def test_a_dispatch_collides_with_its_repeat():
    assert kinds(dispatch(), DISPATCH, main=compute(access("write", bytes=[0, 4]))) == [WAW]
    assert kinds(dispatch(), DISPATCH, main=compute(access("write"))) == [WAW + "?"]


def test_no_groups_access_nothing():
    assert kinds(WHOLE, use(), {"vkCmdDispatch": {"groupCountX": 4, "groupCountY": 0, "groupCountZ": 1}}) == []


@pytest.mark.parametrize(
    ("kind", "visible_to", "expected"),
    [
        ("UNIFORM_BUFFER", "UNIFORM_READ", []),
        ("UNIFORM_BUFFER", "SHADER_STORAGE_READ", [RAW]),
        ("STORAGE_BUFFER", "SHADER_READ", []),
        ("STORAGE_BUFFER", "UNIFORM_READ", [RAW]),
    ],
)
def test_the_type_of_the_descriptor_decides_the_access(kind, visible_to, expected):
    visible = barrier("TRANSFER", "TRANSFER_WRITE", "COMPUTE_SHADER", visible_to)
    assert kinds(WHOLE, visible, dispatch(), bindings={0: storage(kind=kind)}) == expected


def test_a_possible_read_excuses_the_write_after_it():
    after_read = barrier("COMPUTE_SHADER", 0, "TRANSFER", 0)
    assert kinds(WHOLE, TO_SHADER, dispatch(), after_read, WHOLE, main=compute(access(mayBeSkipped=True))) == []
    assert kinds(WHOLE, TO_SHADER, dispatch(), after_read, WHOLE, main=compute(access("measure"))) == [WAW]


@pytest.mark.parametrize(("earlier", "expected"), [(upload(size=(16, 16)), [RAW]), (upload(), [RAW + "?"])])
def test_a_texture_is_sampled_anywhere(earlier, expected):
    assert kinds(earlier, dispatch(), bindings={0: sampled()}) == expected


@pytest.mark.parametrize(("mip", "expected"), [(0, []), (1, [WAR])])
def test_a_view_limits_what_is_sampled(mip, expected):
    change = transition("NONE", 0, "TRANSFER", "TRANSFER_WRITE", baseMipLevel=mip, levelCount=1)
    bindings = {0: sampled(subresourceRange={"baseMipLevel": 1})}
    assert kinds(dispatch(), change, bindings=bindings, images={"texture": {"mipLevels": 2}}) == expected


@pytest.mark.parametrize(
    ("element", "uploaded", "expected"),
    [
        (0, ["canvas"], []),
        (1, ["canvas"], [RAW]),
        ("any", [], []),
        ("any", ["canvas"], [RAW + "?"]),
        ("any", ["canvas", "texture"], [RAW]),
    ],
)
def test_an_array_of_textures(element, uploaded, expected):
    elements = [{"image": name, "imageLayout": "GENERAL"} for name in ("texture", "canvas")]
    array = {0: {"descriptorType": "SAMPLED_IMAGE", "elements": elements}}
    uploads = [upload(name, size=(16, 16)) for name in uploaded]
    assert kinds(uploads, dispatch(), main=compute(access(element=element)), bindings=array) == expected


@pytest.mark.parametrize(("size", "expected"), [(2, [RAW]), (64, [RAW + "?"])])
def test_a_shader_may_use_no_element_of_an_array_that_is_still_being_filled(size, expected):
    array = {"descriptorType": "SAMPLED_IMAGE", "descriptorCount": size, "bindingFlags": "PARTIALLY_BOUND"}
    array["elements"] = [{"image": name, "imageLayout": "GENERAL"} for name in ("texture", "canvas")]
    work = upload(size=(16, 16)), upload("canvas", size=(16, 16)), dispatch()
    assert kinds(work, main=compute(access(element="any")), bindings={0: array})[:1] == expected


def test_a_write_after_a_read_through_an_array():
    array = {0: {"descriptorType": "STORAGE_BUFFER", "elements": [{"buffer": "staging"}, {"buffer": "target"}]}}
    assert kinds(dispatch(), fill(size=4096), main=compute(access(element="any")), bindings=array) == [WAR + "?"]


@pytest.mark.parametrize("is_fill_first", [True, False])
@pytest.mark.parametrize(("offset", "guilty"), [(0, 0), (512, 2), (256, None)])
def test_each_dynamic_offset_is_its_own_read(is_fill_first, offset, guilty):
    work = [each for at in (0, 1024, 512) for each in dispatch(pDynamicOffsets=[at])]
    written = [fill(offset=offset, size=256)]
    found = hazards(
        written + work if is_fill_first else work + written, bindings={0: storage(kind="UNIFORM_BUFFER_DYNAMIC")}
    )
    calls = [each.call if is_fill_first else each.related[0].call for each in found if each.certain]
    assert (len(found), calls) == ((0, []) if guilty is None else (1, [3 + is_fill_first + 3 * guilty]))


def _pointing_at(buffer, **target):
    info = {"buffer": buffer, "range": 256}
    return {"pDescriptorWrites": [{"descriptorType": "STORAGE_BUFFER", "pBufferInfo": [info], **target}]}


@pytest.mark.parametrize(("buffer", "expected"), [("target", [RAW]), ("staging", [])])
def test_an_update_after_the_bind_counts_at_the_submit(buffer, expected):
    update = {"vkUpdateDescriptorSets": _pointing_at(buffer, dstSet="set")}
    bindings = {0: storage("staging" if expected else "target", bindingFlags="UPDATE_AFTER_BIND")}
    assert kinds(recorded("a", WHOLE, dispatch()), update, submit("a"), bindings=bindings) == expected


def test_each_dispatch_keeps_the_descriptors_that_were_pushed_for_it():
    def push(buffer):
        return {"vkCmdPushDescriptorSet": {"pipelineBindPoint": "COMPUTE", "layout": "main"} | _pointing_at(buffer)}

    pipeline = use()[0]
    assert [each.call for each in hazards(WHOLE, pipeline, push("target"), DISPATCH, push("staging"), DISPATCH)] == [4]


def test_a_set_stays_bound_across_compatible_pipelines():
    programs = {"main": compute(), "pipelines": {"next": compute(access())}}
    assert kinds(WHOLE, dispatch(), use("next")[0], DISPATCH, **programs) == [RAW]


def test_the_bind_points_are_apart():
    assert (
        kinds(
            WHOLE,
            dispatch("main", "other"),
            use(point="GRAPHICS")[1],
            DISPATCH,
            sets={"other": {0: storage("staging")}},
        )
        == []
    )


def test_a_secondary_is_followed_where_it_runs():
    buffers = {"a": {}, "inner": {"level": "SECONDARY"}}
    for between, expected in (([], [RAW]), ([TO_SHADER], [])):
        calls = recorded("inner", dispatch()), recorded("a", WHOLE, between, execute("inner")), submit("a")
        assert kinds(calls, commandBuffers=buffers) == expected


def test_a_repeated_submit_collides_with_the_one_before():
    frame = recorded("a", WHOLE, TO_SHADER, dispatch())
    assert kinds(frame, submit("a")) == []
    assert kinds(frame, submit("a"), submit("a")) == [WAR]


@pytest.mark.parametrize(("groups", "expected"), [([1, 1, 1], [RAW]), ([1, 0, 1], [])])
def test_an_indirect_dispatch_works_unless_it_is_known_to_be_empty(groups, expected):
    records = {"records": {"contents": [{"uint32_t": groups}]}}
    assert kinds(WHOLE, use(), {"vkCmdDispatchIndirect": {"buffer": "records"}}, buffers=records) == expected


def test_a_flood_of_work_after_one_missing_barrier_is_one_finding():
    assert kinds(WHOLE, use(), [DISPATCH] * 2000) == [RAW]


def test_the_message_names_the_stage_the_binding_and_the_update():
    update = {"vkUpdateDescriptorSets": _pointing_at("target", dstSet="set")}
    (finding,) = hazards(update, WHOLE, dispatch(), main=compute(access(name="weights")))
    assert finding.command == "vkCmdDispatch"
    assert all(part in finding.message for part in ("compute shader", 'set 0, binding 0 ("weights")', '"target"'))
    assert {1, 2} <= {place.call for place in finding.related}


def test_a_dispatch_without_a_pipeline_is_counted_as_unknown_work(tmp_path):
    write(
        tmp_path,
        {"a.json": document(WHOLE, DISPATCH, dispatch("main", "other"), sets={"other": {0: storage("staging")}})},
    )
    code, report = run_json(cwd=tmp_path)
    assert (code, report["summary"]["followed_draws"], report["summary"]["unfollowed_draws"]) == (0, 1, 1)
    assert "1 of 2 draws and dispatches followed" in run("check", cwd=tmp_path).stdout
    assert "pipeline" in report["unfollowed_draws"][0]["reason"]


def test_possible_hazards_are_counted_and_reported_only_on_request(tmp_path):
    possible = document(HALF, dispatch())
    write(tmp_path, {"a.json": possible})
    quiet, asked = run("check", cwd=tmp_path), run("check", "--possible-hazards", cwd=tmp_path)
    assert (quiet.returncode, asked.returncode) == (0, 1)
    assert "1 possible hazard not reported" in quiet.stdout and "possible: vkCmdDispatch reads" in asked.stdout
    assert "possible hazard" not in run("check", "--ignore", "SYNC-HAZARD-" + RAW, cwd=tmp_path).stdout
    write(tmp_path, {"vkcheck.toml": "possible-hazards = true"})
    assert [each["certain"] for each in run_json(cwd=tmp_path)[1]["findings"]] == [False]
    assert run_json("--no-possible-hazards", cwd=tmp_path)[0] == 0
    assert check_document(possible).ok
