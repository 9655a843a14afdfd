"""The rules about allocating, binding and mapping: each on its boundary, and what they do when a fact is missing."""

import pytest

from tests.memory import cases as memory_cases
from tests.memory.calls import (
    FREE,
    PLANAR,
    UNMAP,
    allocate,
    bind,
    bind_batch,
    create,
    dedicated,
    document,
    flush,
    map_memory,
    plane,
    query,
)
from tests.support.captures import check_document, short
from vkcheck import catalogue

RULES = {rule.vuid: rule for rule in catalogue.rules_of_group("memory")}
CHECKED = [rule for rule in RULES.values() if rule.check]


def judge(capture):
    """The findings of this group as short ids with their calls, and its undecided rules."""
    result = check_document(capture)
    assert result.errors == []
    findings = sorted((short(each.vuid), each.call) for each in result.findings if each.vuid in RULES)
    return findings, {short(each.vuid) for each in result.undecided if each.vuid in RULES}


def test_every_case_has_a_check():
    assert {name[5:] for name in vars(memory_cases) if name.startswith("case_")} == {rule.check for rule in CHECKED}


@pytest.mark.parametrize("bad", [False, True], ids=["holds", "fires"])
@pytest.mark.parametrize("rule", CHECKED, ids=lambda rule: rule.vuid)
def test_boundary(rule, bad):
    assert rule.commands
    for command in rule.commands:
        scene = memory_cases.Scene(command, rule)
        getattr(memory_cases, f"case_{rule.check}")(scene, bad)
        capture = scene.document()
        result = check_document(capture)
        assert result.errors == []
        findings = {(each.vuid, each.call) for each in result.findings if each.vuid in RULES}
        if bad:
            assert (rule.vuid, len(capture["commands"]) - 1) in findings
        else:
            assert (findings, RULES.keys() & {each.vuid for each in result.undecided}) == (set(), set())


def test_what_every_device_allows_needs_no_profile():
    _, undecided = judge(document(allocate(), map_memory(), flush(256, 512), known=False))
    assert undecided == {"01713", "01872", "00682"}
    _, undecided = judge(document(allocate(memoryTypeIndex=1), map_memory(), flush(128, 128), known=False))
    assert undecided == {"01713", "01714", "01872", "00682", "00687", "01390"}


def test_what_no_device_allows_needs_no_profile():
    assert judge(document(allocate(memoryTypeIndex=0xFFFFFFFF), known=False))[0] == [("01714", 0)]


def test_a_memory_type_that_does_not_exist_is_reported_once():
    calls = allocate(memoryTypeIndex=9), create("buffer"), query("buffer"), bind("buffer"), map_memory()
    assert judge(document(*calls)) == ([("01714", 0)], set())


def test_an_imported_pointer_is_no_mapping():
    imported = allocate(pNext={"sType": "IMPORT_MEMORY_HOST_POINTER_INFO", "pHostPointer": 0x10000})
    extensions = ["VK_EXT_external_memory_host"]
    assert judge(document(imported, flush(), map_memory(), UNMAP, UNMAP, extensions=extensions))[0] == [
        ("00684", 1),
        ("00689", 4),
    ]


def test_a_declared_memory_starts_unmapped_and_what_it_leaves_out_is_unknown():
    buffer = create("buffer", usage="SHADER_DEVICE_ADDRESS")
    calls = flush(), map_memory(), flush(), buffer, query("buffer", memoryTypeBits=2), bind("buffer")
    capture = document(*calls, features=["bufferDeviceAddress"], memory={"heap": {"allocationSize": 4096}})
    assert judge(capture) == ([("00684", 0)], {"00682", "01035", "03339"})


def test_a_map_that_failed_maps_nothing():
    assert judge(document(allocate(), map_memory() | {"result": "ERROR_MEMORY_MAP_FAILED"}, map_memory()))[0] == []


def test_a_map_that_could_not_be_read_leaves_the_mapping_unknown():
    result = check_document(document(allocate(), map_memory(offset="many"), flush(), UNMAP, UNMAP))
    assert len(result.errors) == 1
    assert [(short(each.vuid), each.call) for each in result.findings] == [("00689", 4)]
    assert "00684" in {short(each.vuid) for each in result.undecided}


def test_without_a_query_only_a_buffers_own_size_convicts():
    assert judge(document(allocate(), create("buffer"), bind("buffer", memoryOffset=8))) == (
        [],
        {"01035", "10739", "10741"},
    )
    assert judge(document(allocate(), create("buffer", size=4097), bind("buffer")))[0] == [("10741", 2)]


def test_tile_memory_has_requirements_of_its_own():
    known = {"memoryTypes": [{}], "memoryHeaps": [{"size": 4096, "flags": "TILE_MEMORY"}]}
    calls = allocate(), create("buffer"), query("buffer", size=8192), bind("buffer", memoryOffset=8)
    assert judge(document(*calls, known=known, extensions=["VK_QCOM_tile_memory_heap"]))[0] == []


def test_only_an_external_resource_may_require_a_dedication_unasked():
    external = {"sType": "EXTERNAL_MEMORY_BUFFER_CREATE_INFO", "handleTypes": "OPAQUE_FD"}
    assert judge(document(allocate(), create("buffer", pNext=external), query("buffer"), bind("buffer"))) == (
        [],
        {"01444"},
    )


def test_dedicated_memory_is_bound_from_its_start():
    calls = create("buffer"), query("buffer"), allocate(pNext=dedicated(buffer="it")), bind("buffer", memoryOffset=16)
    assert judge(document(*calls))[0] == [("01508", 3)]


def test_images_may_share_a_dedicated_allocation_with_the_aliasing_feature():
    calls = create("image"), create("image", "second"), allocate(pNext=dedicated(image="second")), bind("image")
    assert judge(document(*calls, features=["dedicatedAllocationImageAliasing"]))[0] == []


def test_the_older_address_extension_needs_no_allocation_flag():
    calls = allocate(), create("buffer", usage="SHADER_DEVICE_ADDRESS"), bind("buffer")
    capture = document(*calls, features=["bufferDeviceAddress"], extensions=["VK_EXT_buffer_device_address"])
    assert judge(capture)[0] == []


def test_a_resource_stays_bound_when_its_memory_is_freed():
    calls = allocate(), allocate("second"), create("image"), bind("image"), FREE, bind("image", memory="second")
    assert judge(document(*calls))[0] == [("07460", 5)]


def test_a_plane_is_bound_once():
    both = bind_batch("image", {"pNext": plane("PLANE_0")}, {"pNext": plane("PLANE_1")})
    assert judge(document(allocate(), create("image", **PLANAR), both, both))[0] == [("07460", 3), ("07460", 3)]


@pytest.mark.parametrize(("offset", "is_inside"), [(0, False), (64, True), (128, True), (192, False), (8192, False)])
def test_the_rest_of_a_mapping_starts_inside_it(offset, is_inside):
    assert judge(document(allocate(), map_memory(64, 128), flush(offset)))[0] == [("00686", 2)] * (not is_inside)


def test_an_opaque_capture_address_needs_the_usage_too():
    asked = {"vkGetBufferOpaqueCaptureAddress": {"pInfo": {"buffer": "it"}}}
    assert judge(document(create("buffer"), asked))[0] == [("02601", 1)]


def too_demanding(kind, name="it"):
    return query(kind, name, size=8192, alignment=64, memoryTypeBits=2)


@pytest.mark.parametrize(
    ("kind", "difference", "features", "violated", "unknown"),
    [
        ("buffer", {}, [], ["01035", "10739", "10741"], set()),
        ("buffer", {"size": 128}, [], ["01035", "10739"], {"10741"}),
        ("buffer", {"usage": ["TRANSFER_SRC"]}, [], [], {"01035", "10739", "10741"}),
        ("image", {}, ["maintenance4"], ["01047", "10735", "10737"], set()),
        ("image", {}, [], ["01047", "10737"], {"10735"}),
        ("image", {"extent": [16, 8]}, ["maintenance4"], [], {"01047", "10735", "10737"}),
    ],
)
def test_resources_that_were_created_alike_share_requirements(kind, difference, features, violated, unknown):
    calls = allocate(), create(kind, "twin"), too_demanding(kind, "twin"), create(kind, **difference)
    capture = document(*calls, bind(kind, memoryOffset=32), features=features)
    assert judge(capture) == ([(vuid, 4) for vuid in violated], unknown)


@pytest.mark.parametrize(("kind", "vuid"), [("buffer", "10741"), ("image", "10737")])
def test_requirements_may_be_asked_for_a_create_info(kind, vuid):
    (creation,) = create(kind).values()
    for size, findings in ((4096, []), (4097, [(vuid, 3)])):
        answer = {"memoryRequirements": {"size": size, "alignment": 16, "memoryTypeBits": 1}}
        asked = {"pInfo": {"pCreateInfo": creation["pCreateInfo"]}, "pMemoryRequirements": answer}
        calls = allocate(), {f"vkGetDevice{kind.title()}MemoryRequirements": asked}, create(kind), bind(kind)
        assert judge(document(*calls, features=["maintenance4"])) == (findings, set())


@pytest.mark.parametrize(
    ("api", "handle_type", "is_ignored"),
    [("WIN32", "OPAQUE_WIN32", False), ("WIN32", "D3D11_TEXTURE", True), ("METAL", "MTLTEXTURE", True)],
)
def test_some_imports_ignore_the_allocation_size(api, handle_type, is_ignored):
    link = {"sType": f"IMPORT_MEMORY_{api}_HANDLE_INFO_{'KHR' if api == 'WIN32' else 'EXT'}", "handleType": handle_type}
    calls = allocate(allocationSize=1, pNext=link), create("image"), query("image"), bind("image")
    extensions = ["VK_KHR_external_memory_win32", "VK_EXT_external_memory_metal"]
    expected = ([], {"10737"}) if is_ignored else ([("10737", 3)], set())
    assert judge(document(*calls, extensions=extensions)) == expected
