"""Written captures about descriptors, and the same captures as recordings."""

from tests.support.captures import check_document, short
from vkcheck import catalogue

RULES = {rule.vuid: rule for rule in catalogue.rules_of_group("descriptor")}
LIMITS = {
    "minUniformBufferOffsetAlignment": 64,
    "minStorageBufferOffsetAlignment": 16,
    "maxUniformBufferRange": 1 << 14,
    "maxStorageBufferRange": 1 << 27,
}
FEATURES = ["nullDescriptor", "image2DViewOf3D", "sampler2DViewOf3D"]
WHOLE = "VK_WHOLE_SIZE"
BUFFER_USAGE = ["UNIFORM_BUFFER", "STORAGE_BUFFER", "UNIFORM_TEXEL_BUFFER", "STORAGE_TEXEL_BUFFER"]
IMAGE_USAGE = ["SAMPLED", "STORAGE", "INPUT_ATTACHMENT"]


def binding(number, kind, count=1):
    return {"binding": number, "descriptorType": kind, "descriptorCount": count, "stageFlags": "ALL"}


def layout(*bindings, name="shape", **more):
    return {"vkCreateDescriptorSetLayout": {"pCreateInfo": {"pBindings": list(bindings), **more}, "pSetLayout": name}}


def allocate(name="set", of="shape", **more):
    info = {"descriptorPool": "pool", "pSetLayouts": [of], **more}
    return {"vkAllocateDescriptorSets": {"pAllocateInfo": info, "pDescriptorSets": [name]}}


def pipeline_layout(*layouts):
    return {"vkCreatePipelineLayout": {"pCreateInfo": {"pSetLayouts": list(layouts)}, "pPipelineLayout": "program"}}


def bytes_of(buffer="data", offset=0, size=WHOLE):
    return {"buffer": buffer, "offset": offset, "range": size}


def texels_of(view="view", layout="GENERAL"):
    return {"imageView": view, "imageLayout": layout}


def write(kind, *infos, **more):
    array = "pTexelBufferView" if "TEXEL" in kind else "pBufferInfo" if "BUFFER" in kind else "pImageInfo"
    return {"dstSet": "set", "dstBinding": 0, "descriptorType": kind, array: list(infos), **more}


def update(*writes):
    return {"vkUpdateDescriptorSets": {"pDescriptorWrites": list(writes)}}


def push(*writes):
    arguments = {"pipelineBindPoint": "COMPUTE", "layout": "program", "set": 0, "pDescriptorWrites": list(writes)}
    return {"vkCmdPushDescriptorSet": arguments}


def push2(*writes):
    info = {"stageFlags": "COMPUTE", "layout": "program", "set": 0, "pDescriptorWrites": list(writes)}
    return {"vkCmdPushDescriptorSet2": {"pPushDescriptorSetInfo": info}}


def bind(*offsets, sets=("set",), two=False, **more):
    info = {"layout": "program", "pDescriptorSets": list(sets), "pDynamicOffsets": list(offsets), **more}
    if two:
        return {"vkCmdBindDescriptorSets2": {"pBindDescriptorSetsInfo": info | {"stageFlags": "COMPUTE"}}}
    return {"vkCmdBindDescriptorSets": info | {"pipelineBindPoint": "COMPUTE"}}


class Scene:
    """`data` with the view `texels`, `picture` with the view `view`, and `set`. A test changes what it is about."""

    def __init__(self, *bindings):
        self.device = {"features": FEATURES, "properties": LIMITS}
        self.buffer = {"size": 1024, "usage": BUFFER_USAGE}
        self.image = {"format": "R8G8B8A8_UNORM", "extent": [4, 4], "usage": IMAGE_USAGE}
        self.view = {"viewType": "2D"}
        self.buffer_view = {}
        self.layout = layout(*bindings)
        self.allocation = allocate()
        self.program = pipeline_layout("shape")

    def document(self, *commands):
        view = {"image": "picture", "format": self.image["format"], **self.view}
        texels = {"buffer": "data", "format": "R32_UINT", "range": 16, **self.buffer_view}
        start = [
            {"vkCreateImageView": {"pCreateInfo": view, "pView": "view"}},
            {"vkCreateBufferView": {"pCreateInfo": texels, "pView": "texels"}},
            self.layout,
            self.allocation,
            self.program,
        ]
        declared = {"device": self.device, "buffers": {"data": self.buffer}, "images": {"picture": self.image}}
        return {"vkcheck": 2, **declared, "commands": [*start, *commands]}

    def check(self, *commands):
        return check_document(self.document(*commands))

    def verdicts(self, *commands):
        return verdicts_in(self.check(*commands))


def verdicts_in(result):
    """The short ids of this group's findings, and of its undecided rules with a question mark."""
    assert result.errors == []
    found = [short(each.vuid) for each in result.findings if each.vuid in RULES]
    return sorted(found) + sorted({f"{short(each.vuid)}?" for each in result.undecided if each.vuid in RULES})
