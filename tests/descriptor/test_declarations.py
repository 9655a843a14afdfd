"""The `descriptorSets` and `pipelines` sections of a written capture."""

import jsonschema
import pytest

from tests.support.captures import check_document
from tests.support.worlds import Followed
from vkcheck.readers.native.schema import capture_schema
from vkcheck.spirv.interface import AccessKind, ShaderAccess
from vkcheck.vulkan.constants import DEPTH, LAYOUTS, WHOLE_SIZE

RESOURCES = {
    "vkcheck": 2,
    "buffers": {"data": {"size": 256}},
    "images": {"shadow": {"format": "D24_UNORM_S8_UINT", "extent": [4, 4], "arrayLayers": 2}},
    "commands": [],
}
BINDINGS = {
    "0": {"descriptorType": "COMBINED_IMAGE_SAMPLER", "image": "shadow"},
    "1": {"descriptorType": "STORAGE_BUFFER", "elements": [None, {"buffer": "data", "offset": 16}]},
    "2": {"descriptorType": "UNIFORM_TEXEL_BUFFER", "buffer": "data", "range": 8, "format": "R32_UINT"},
    "3": {"descriptorType": "STORAGE_IMAGE", "descriptorCount": 9, "bindingFlags": "PARTIALLY_BOUND"},
}
PIPELINE = {
    "layout": ["inputs"],
    "stages": {
        "vertex": [{"binding": 1, "access": ["read", "write"], "element": "any", "bytes": [4, 8], "name": "grid"}],
        "FRAGMENT": [{"binding": 0, "access": "read", "mayBeSkipped": True}],
    },
    "pVertexInputState": {"pVertexAttributeDescriptions": [{"location": 2}]},
    "pColorBlendState": {"pAttachments": [{"colorWriteMask": "R"}]},
}
CAPTURE = RESOURCES | {"descriptorSets": {"inputs": BINDINGS}, "pipelines": {"lit": PIPELINE}}


def test_a_declared_set():
    (found,) = Followed(CAPTURE).all("DESCRIPTOR_SET")
    assert ({binding: list(each) for binding, each in found.descriptors.items()}) == {0: [0], 1: [1], 2: [0]}
    image, buffer, texels = found.descriptors[0][0], found.descriptors[1][1], found.descriptors[2][0]
    assert (image.view.image.name, image.view.range.aspectMask) == ("shadow", DEPTH)
    assert (image.layout, image.sampler.why_unusable) == (LAYOUTS["SHADER_READ_ONLY_OPTIMAL"], None)
    assert (buffer.buffer.name, buffer.offset, buffer.range) == ("data", 16, WHOLE_SIZE)
    assert (texels.buffer.name, texels.range, found.layout.bindings[3].size, found.doubt) == ("data", 8, 9, None)


def test_a_declared_pipeline():
    state = Followed(CAPTURE)
    description = state.all("PIPELINE")[0].description()
    vertex, fragment = (shader.interface() for shader in description.shaders)
    kinds = AccessKind.READ, AccessKind.WRITE
    assert vertex.accesses == tuple(ShaderAccess(0, 1, kind, None, 4, 8, True, False, "grid") for kind in kinds)
    assert fragment.accesses == (ShaderAccess(0, 0, AccessKind.READ, may_be_skipped=True),)
    assert (vertex.inputs, fragment.outputs, description.rasterizer_discard) == ({2}, {0}, False)
    assert description.layout.set_layouts == (state.all("DESCRIPTOR_SET")[0].layout,)
    assert description.layout.name == "lit"


def test_declarations_are_clean_and_fit_the_schema():
    result = check_document(CAPTURE)
    assert (result.errors, result.findings) == ([], [])
    jsonschema.validate(CAPTURE, capture_schema())


def compute(*accesses, **more):
    return {"pipelines": {"p": {"stages": {"COMPUTE": list(accesses)}, **more}}}


def binding(**members):
    return {"descriptorSets": {"s": {"0": members}}}


@pytest.mark.parametrize(
    ("sections", "message"),
    [
        (binding(buffer="data"), "a binding needs its descriptorType"),
        (binding(descriptorType="STORAGE_BUFER", buffer="data"), "did you mean STORAGE_BUFFER?"),
        (binding(descriptorType="STORAGE_BUFFER", image="shadow"), "unknown key 'image' in a STORAGE_BUFFER binding"),
        (binding(descriptorType="STORAGE_BUFFER", offset=4), "needs its buffer"),
        (binding(descriptorType="SAMPLED_IMAGE", image="shade"), "no image is declared as 'shade'"),
        (binding(descriptorType="STORAGE_TEXEL_BUFFER", buffer="data"), "needs its format"),
        (binding(descriptorType="SAMPLER", descriptorCount=0), "descriptorCount is 0, but 1 are given"),
        ({"descriptorSets": {"s": {"first": {"descriptorType": "SAMPLER"}}}}, "expected an integer"),
        ({"descriptorSets": {"s": [1]}}, "must be a mapping"),
        ({"pipelines": {"p": {}}}, "a pipeline needs its stages"),
        ({"pipelines": {"p": {"stages": {"MESH": []}}}}, "has only the stages"),
        ({"pipelines": {"p": {"stages": {"COMPUTE": [], "VERTEX": []}}}}, "has no other stage"),
        (compute(layout=["absent"]), "no descriptor set is declared as 'absent'"),
        (compute(pColorBlendState={}), "a compute pipeline has no pColorBlendState"),
        (compute({"binding": 0}), "needs the key 'access'"),
        (compute({"binding": 0, "access": "sample"}), "'sample' is no access"),
        (compute({"binding": 0, "access": "read", "bytes": [8, 4]}), "with the start before the end"),
    ],
)
def test_a_mistake_gets_one_clear_error(sections, message):
    (error,) = check_document(RESOURCES | sections).errors
    assert message in error.message and error.line > 1
