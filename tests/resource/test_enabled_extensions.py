"""An enumerant, a flag or a structure is valid only if the version or an extension that adds it is enabled."""

import generate_providers
import pytest

from tests.resource.calls import RGBA, create_buffer, create_image, document, format_list, judge, query
from tests.support.captures import capture, check_bytes, check_document, found, undecided, upload
from tests.support.recording import arguments, lines, recorded_blocks

HOLDS = (set(), set())
# A value that Vulkan 1.0 lacks, the rule for it, the version that added it, and the extension that added it before.
ADDED = [
    ([create_buffer(usage="SHADER_DEVICE_ADDRESS")], "09499", "1.2", "VK_KHR_buffer_device_address"),
    ([create_buffer(usage="SHADER_DEVICE_ADDRESS")], "09499", "1.2", "VK_EXT_buffer_device_address"),
    ([create_image(flags="ALIAS")], "flags-parameter", "1.1", "VK_KHR_bind_memory2"),
    ([query(format="A8_UNORM"), create_image(format="A8_UNORM")], "format-parameter", "1.4", "VK_KHR_maintenance5"),
    ([create_image(pNext=format_list(RGBA))], "pNext-pNext", "1.2", "VK_KHR_image_format_list"),
]


@pytest.mark.parametrize(("calls", "rule", "version", "extension"), ADDED)
def test_either_the_version_or_the_extension_is_enough(calls, rule, version, extension):
    earlier = f"1.{int(version[-1]) - 1}"
    assert judge(*calls, apiVersion=earlier) == ({rule}, set())
    assert judge(*calls, apiVersion=version) == HOLDS
    assert judge(*calls, apiVersion=earlier, extensions=[extension]) == HOLDS
    assert judge(*calls, apiVersion=None) == (set(), {rule})


def test_a_file_that_does_not_list_its_extensions_is_not_held_to_them():
    assert judge(create_buffer(usage="SHADER_BINDING_TABLE"), extensions=None) == HOLDS


def test_an_extension_that_we_do_not_know_may_have_taken_the_value_over():
    assert judge(create_buffer(usage="SHADER_BINDING_TABLE"), extensions=["VK_ZZZ_unheard_of"]) == (set(), {"09499"})


def test_the_finding_names_what_to_enable():
    (finding,) = check_document(document(create_image(flags="ALIAS|MUTABLE_FORMAT"), apiVersion="1.0")).findings
    assert finding.message == "flags has ALIAS, which needs Vulkan 1.1 or VK_KHR_bind_memory2"


def test_a_value_is_remembered_as_valid_only_for_its_device():
    on_other = create_buffer(usage="SHADER_DEVICE_ADDRESS")
    on_other["vkCreateBuffer"] |= {"device": "old", "pBuffer": "second"}
    both = document(create_buffer(usage="SHADER_DEVICE_ADDRESS"), on_other)
    assert found(check_document(both | {"devices": {"old": {"apiVersion": "1.1", "extensions": []}}})) == [("09499", 1)]


@pytest.mark.parametrize(("version", "expected"), [(1, False), (2, True)])
def test_a_transfer_is_held_to_it_from_version_2_of_the_format(version, expected):
    shared = capture(upload("SHARED_PRESENT"), images={"texture": {"layout": "SHARED_PRESENT"}}) | {"vkcheck": version}
    assert (("dstImageLayout-parameter", 0) in found(check_document(shared))) == expected


@pytest.mark.parametrize(("minor", "is_reported"), [(1, True), (2, False)])
def test_a_recording_gets_no_later_version_than_its_instance_asked_for(minor, is_reported):
    blocks = recorded_blocks()
    arguments(blocks, "vkCreateInstance")["pCreateInfo"]["pApplicationInfo"] = {"apiVersion": 1 << 22 | minor << 12}
    arguments(blocks, "vkCreateBuffer")["pCreateInfo"]["usage"] = 0x20003
    result = check_bytes(lines(blocks))
    assert ("09499" in dict(found(result))) == is_reported
    assert "09499" not in undecided(result)


def test_the_table_is_current():
    assert generate_providers.TABLE.read_text(encoding="utf-8") == generate_providers.generate()
