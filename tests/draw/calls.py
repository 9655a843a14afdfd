"""Short ways to write captures with declared sets and pipelines. Each pipeline's layout has the pipeline's name."""

from tests.hazard.calls import barrier, scene
from tests.render_pass.calls import rendering, view
from tests.support.captures import check_document

BUFFER_USAGE = "TRANSFER_SRC|TRANSFER_DST|STORAGE_BUFFER|UNIFORM_BUFFER|VERTEX_BUFFER|INDEX_BUFFER|INDIRECT_BUFFER"
IMAGE_USAGE = "TRANSFER_SRC|TRANSFER_DST|SAMPLED|STORAGE|COLOR_ATTACHMENT|INPUT_ATTACHMENT"
SHADER_ACCESS = "SHADER_READ|SHADER_WRITE"
TO_SHADER = barrier("TRANSFER", "TRANSFER_WRITE", "COMPUTE_SHADER", SHADER_ACCESS)
DISPATCH = {"vkCmdDispatch": {"groupCountX": 1, "groupCountY": 1, "groupCountZ": 1}}


def storage(buffer="target", kind="STORAGE_BUFFER", **more):
    return {"descriptorType": kind, "buffer": buffer, "range": 256, **more}


def sampled(image="texture", kind="SAMPLED_IMAGE", **more):
    return {"descriptorType": kind, "image": image, "imageLayout": "GENERAL", **more}


def access(kind="read", binding=0, **more):
    return {"binding": binding, "access": kind, **more}


def compute(*accesses, layout=("set",)):
    return {"layout": list(layout), "stages": {"COMPUTE": list(accesses)}}


def graphics(vertex=(), fragment=(), layout=("set",), **state):
    usual = {"pRasterizationState": {}, "pColorBlendState": {"pAttachments": [{"colorWriteMask": 15}]}}
    return {"layout": list(layout), "stages": {"VERTEX": list(vertex), "FRAGMENT": list(fragment)}} | usual | state


def use(pipeline="main", *sets, point="COMPUTE", **more):
    sets = {"pipelineBindPoint": point, "layout": pipeline, "pDescriptorSets": list(sets or ["set"]), **more}
    return [
        {"vkCmdBindPipeline": {"pipelineBindPoint": point, "pipeline": pipeline}},
        {"vkCmdBindDescriptorSets": sets},
    ]


def dispatch(pipeline="main", *sets, **more):
    return [*use(pipeline, *sets, **more), DISPATCH]


def draw(vertices=3, first=0, instances=1, **more):
    return {"vkCmdDraw": {"vertexCount": vertices, "firstVertex": first, "instanceCount": instances, **more}}


def in_pass(*commands, pipeline="main", **attachments):
    attachments = attachments or {"color": {"imageView": "canvas"}}
    return rendering(use(pipeline, point="GRAPHICS"), *commands, **attachments)


def document(*commands, main=None, pipelines=(), bindings=None, sets=(), buffers=(), images=(), **sections):
    images = {name: {"usage": IMAGE_USAGE} | own for name, own in {"texture": {}, "canvas": {}, **dict(images)}.items()}
    buffers = {
        name: {"usage": BUFFER_USAGE} | own for name, own in {"staging": {}, "target": {}, **dict(buffers)}.items()
    }
    return scene(
        view("canvas"),
        *commands,
        images=images,
        buffers=buffers,
        descriptorSets={"set": bindings or {0: storage()}, **dict(sets)},
        pipelines={"main": main or compute(access()), **dict(pipelines)},
        **sections,
    )


def hazards(*commands, **sections):
    """The possible ones too."""
    result = check_document(document(*commands, **sections), possible_hazards=True)
    assert result.errors == [], result.errors
    return [finding for finding in result.findings if finding.category == "hazard"]


def kinds(*commands, **sections):
    """A possible hazard ends in a question mark."""
    found = hazards(*commands, **sections)
    return [each.vuid.removeprefix("SYNC-HAZARD-") + "?" * (not each.certain) for each in found]
