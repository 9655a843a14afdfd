"""The table of the format support that every device has."""

import pytest
from generate_required_formats import required_formats

from vkcheck.vulkan.constants import FORMAT_FEATURES
from vkcheck.vulkan.formats import FORMATS
from vkcheck.vulkan.guarantees import ALWAYS, required_features

CHAPTER = """
[[formats-mandatory-features-made-up]]
.A table in the layout of the specification
|====
3+>| ename:VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT .4+^.^| {downarrow}
2+>| ename:VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT .3+^.^| {downarrow}
1+>| ename:VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT .2+^.^| {downarrow}
s| Format
| ename:VK_FORMAT_ONE   | {sym1} | {sym3} |
| ename:VK_FORMAT_TWO   | {sym2}
|
ifdef::VK_EXT_something[{sym2}]
 | {sym1}
4+| Those marked with {sym3} must: be supported for images if the device supports the
<<features-someFeature, pname:someFeature>> feature.
|====
"""


def test_the_generator_reads_marks_footnotes_and_rows_of_several_lines():
    assert required_formats(CHAPTER) == {
        ALWAYS: {"ONE": "SAMPLED_IMAGE", "TWO": "VERTEX_BUFFER"},
        "someFeature": {"ONE": "STORAGE_IMAGE"},
    }


@pytest.mark.parametrize(
    ("format", "condition", "features"),
    [
        ("D32_SFLOAT", ALWAYS, "SAMPLED_IMAGE|BLIT_SRC|TRANSFER_SRC|TRANSFER_DST"),
        ("R32G32B32_SFLOAT", ALWAYS, "VERTEX_BUFFER"),
        ("R16_UNORM", "shaderStorageImageExtendedFormats", "STORAGE_IMAGE"),
    ],
)
def test_what_a_format_must_have(format, condition, features):
    assert required_features(FORMATS[format])[condition] == FORMAT_FEATURES[features]


@pytest.mark.parametrize("format", ["D24_UNORM_S8_UINT", "BC7_UNORM_BLOCK", "R8G8B8_UNORM"])
def test_one_of_several_alternatives_is_not_required(format):
    assert ALWAYS not in required_features(FORMATS[format])


def test_every_compressed_family_has_its_feature():
    formats = ("BC7_SRGB_BLOCK", "EAC_R11_UNORM_BLOCK", "ASTC_12x12_SRGB_BLOCK")
    conditions = [condition for name in formats for condition in required_features(FORMATS[name])]
    assert conditions == ["textureCompressionBC", "textureCompressionETC2", "textureCompressionASTC_LDR"]
