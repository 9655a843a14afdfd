"""Written captures in which one image and one buffer can be used in every way, by transfers, dispatches and draws."""

import json
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.advice.programs import Program
from tests.hazard import calls
from tests.render_pass import calls as passes

_IMAGE_USAGE = "TRANSFER_SRC|TRANSFER_DST|COLOR_ATTACHMENT|INPUT_ATTACHMENT|SAMPLED|STORAGE|HOST_TRANSFER"
_BUFFER_USAGE = "TRANSFER_SRC|TRANSFER_DST|STORAGE_BUFFER|UNIFORM_BUFFER|VERTEX_BUFFER|INDEX_BUFFER|INDIRECT_BUFFER"
_BINDINGS = [
    {"descriptorType": "STORAGE_BUFFER", "buffer": "target"},
    {"descriptorType": "UNIFORM_BUFFER", "buffer": "target"},
    {"descriptorType": "STORAGE_IMAGE", "image": "texture"},
    {"descriptorType": "COMBINED_IMAGE_SAMPLER", "image": "texture", "imageLayout": "GENERAL"},
    {"descriptorType": "INPUT_ATTACHMENT", "image": "texture", "imageLayout": "GENERAL"},
    {"descriptorType": "COMBINED_IMAGE_SAMPLER", "image": "depth", "imageLayout": "GENERAL"},
]
_ACCESSES = {
    "load": {"binding": 0, "access": "read", "bytes": [0, 16]},
    "store": {"binding": 0, "access": "write", "bytes": [0, 16]},
    "atomic": {"binding": 0, "access": "atomic", "bytes": [0, 16]},
    "uniform": {"binding": 1, "access": "read", "bytes": [0, 16]},
    "image load": {"binding": 2, "access": "read"},
    "image store": {"binding": 2, "access": "write"},
    "sample": {"binding": 3, "access": "read"},
    "input": {"binding": 4, "access": "read", "inputAttachmentIndex": 0},
    "sample depth": {"binding": 5, "access": "read"},
}
_VERTICES = {
    "pVertexBindingDescriptions": [{"binding": 0, "stride": 4}],
    "pVertexAttributeDescriptions": [{"location": 0, "binding": 0, "format": "R32_SFLOAT"}],
}
_WRITES_COLOR = {"pColorBlendState": {"pAttachments": [{"colorWriteMask": 15}]}}
_NO_COLOR = {"pColorBlendState": {"pAttachments": [{"colorWriteMask": 0}]}}
PIPELINES = {
    f"{stage} {name}": {"layout": ["set"], "stages": {stage: [access]}} | ({} if stage == "COMPUTE" else _NO_COLOR)
    for stage in ("COMPUTE", "VERTEX", "FRAGMENT")
    for name, access in _ACCESSES.items()
}
PIPELINES["fetch"] = {"layout": ["set"], "stages": {"VERTEX": []}, "pVertexInputState": _VERTICES}
PIPELINES["plain"] = {"layout": ["set"], "stages": {"VERTEX": []}}
PIPELINES["paint"] = {"layout": ["set"], "stages": {"VERTEX": [], "FRAGMENT": []}, **_WRITES_COLOR}
PIPELINES["twice"] = {"layout": ["set"], "stages": {"VERTEX": [_ACCESSES["uniform"]], "FRAGMENT": [_ACCESSES["load"]]}}


def bind(pipeline):
    point = "COMPUTE" if pipeline.startswith("COMPUTE") else "GRAPHICS"
    return [
        {"vkCmdBindPipeline": {"pipelineBindPoint": point, "pipeline": pipeline}},
        {"vkCmdBindDescriptorSets": {"pipelineBindPoint": point, "layout": pipeline, "pDescriptorSets": ["set"]}},
    ]


def dispatch(access):
    return [bind(f"COMPUTE {access}"), {"vkCmdDispatch": {"groupCountX": 1, "groupCountY": 1, "groupCountZ": 1}}]


def draw(pipeline):
    return [bind(pipeline), {"vkCmdDraw": {"vertexCount": 3, "instanceCount": 1}}]


def scene(*commands, is_second_generation=True, images=(), **sections):
    used = {call["vkCmdBindPipeline"]["pipeline"] for call in calls._flat(commands) if "vkCmdBindPipeline" in call}
    features = ["synchronization2"] * is_second_generation + ["timelineSemaphore", "hostImageCopy", "dynamicRendering"]
    family = {"queueFlags": "GRAPHICS|COMPUTE", "queueCount": 2, "minImageTransferGranularity": [1, 1, 1]}
    return calls.scene(
        *commands,
        images=passes.IMAGES | {"texture": {"usage": _IMAGE_USAGE}} | dict(images),
        buffers={"target": {"usage": _BUFFER_USAGE}, "other": {}},
        device={"features": [*features, "dynamicRenderingLocalRead"], "queueFamilies": [family]}
        | sections.pop("device", {}),
        descriptorSets={"set": dict(enumerate(_BINDINGS))},
        pipelines={name: PIPELINES[name] for name in used},
        **sections,
    )


@contextmanager
def program_of(document):
    with TemporaryDirectory() as folder, ExitStack() as cleanup:
        file = Path(folder, "capture.json")
        file.write_text(json.dumps(document, indent=1))
        yield Program.read(file, cleanup)
