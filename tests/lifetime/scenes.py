"""A frame that uses an object of every kind, through its commands and through a descriptor set."""

from tests.lifetime.calls import call, destroy, record, submit

UNIFORMS, SAMPLED, TEXELS = range(3)  # the bindings
_TYPES = ("UNIFORM_BUFFER", "COMBINED_IMAGE_SAMPLER", "UNIFORM_TEXEL_BUFFER")
_INFOS = (
    {"pBufferInfo": [{"buffer": "uniforms", "range": 64}]},
    {"pImageInfo": [{"sampler": "linear", "imageView": "albedo view", "imageLayout": "GENERAL"}]},
    {"pTexelBufferView": ["texel view"]},
)
REMOVALS = {
    "vkDestroyBufferView": destroy("texel view", "BufferView"),
    "vkDestroyImageView": destroy("albedo view", "ImageView"),
    "vkDestroySampler": destroy("linear", "Sampler"),
    "vkDestroyPipeline": destroy("shade", "Pipeline"),
    "vkDestroyRenderPass": destroy("pass", "RenderPass"),
    "vkDestroyFramebuffer": destroy("frame", "Framebuffer"),
    "vkDestroyEvent": destroy("flag", "Event"),
    "vkDestroyQueryPool": destroy("timer", "QueryPool"),
    "vkFreeDescriptorSets": call("vkFreeDescriptorSets", descriptorPool="sets", pDescriptorSets=["material"]),
    "vkResetDescriptorPool": call("vkResetDescriptorPool", descriptorPool="sets"),
    "vkDestroyDescriptorPool": destroy("sets", "DescriptorPool"),
}
BIND_PIPELINE = call("vkCmdBindPipeline", pipelineBindPoint="COMPUTE", pipeline="shade")
BIND_SET = call("vkCmdBindDescriptorSets", pipelineBindPoint="COMPUTE", layout="shared", pDescriptorSets=["material"])
DISPATCH = [BIND_PIPELINE, BIND_SET, call("vkCmdDispatch", groupCountX=1, groupCountY=1, groupCountZ=1)]
FRAME = [
    call("vkCmdSetEvent", event="flag", stageMask="ALL_COMMANDS"),
    call("vkCmdWriteTimestamp", pipelineStage="BOTTOM_OF_PIPE", queryPool="timer"),
    call("vkCmdBeginRenderPass", pRenderPassBegin={"renderPass": "pass", "framebuffer": "frame"}),
    call("vkCmdEndRenderPass"),
    DISPATCH,
]


def sections(bindings=(UNIFORMS, SAMPLED, TEXELS), **access):
    """The shader reads these bindings, in the way that `access` says."""
    usage = ["UNIFORM_BUFFER", "UNIFORM_TEXEL_BUFFER", "VERTEX_BUFFER", "INDEX_BUFFER"]
    buffer = {"size": 256, "usage": usage}
    image = {"format": "R8G8B8A8_UNORM", "extent": [8, 8], "usage": ["SAMPLED"], "layout": "GENERAL"}
    return {
        "memory": {"heap": {"allocationSize": 4096}},
        "buffers": {"uniforms": buffer | {"memory": "heap"}, "texels": buffer, "spare": buffer},
        "images": {"albedo": image},
        "pipelines": {"shade": {"stages": {"COMPUTE": [{"binding": n, "access": "read"} | access for n in bindings]}}},
    }


def write(binding, element=0, **infos):
    place = {"dstSet": "material", "dstBinding": binding, "dstArrayElement": element}
    return place | {"descriptorType": _TYPES[binding], "descriptorCount": 1} | (infos or _INFOS[binding])


def update(binding, element=0, **infos):
    return call("vkUpdateDescriptorSets", pDescriptorWrites=[write(binding, element, **infos)])


def objects(flags=0, count=1):
    """`flags` and `count` are those of the binding of the uniforms."""
    bindings = [{"binding": n, "descriptorType": kind, "descriptorCount": 1} for n, kind in enumerate(_TYPES)]
    bindings[UNIFORMS]["descriptorCount"] = count
    link = {"sType": "DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO", "pBindingFlags": [flags, 0, 0]}
    view = {"image": "albedo", "viewType": "2D", "format": "R8G8B8A8_UNORM", "subresourceRange": {}}
    texels = {"buffer": "texels", "format": "R32_UINT", "range": 64}
    allocation = {"descriptorPool": "sets", "pSetLayouts": ["bindings"]}
    return [
        call("vkCreateEvent", pCreateInfo={}, pEvent="flag"),
        call("vkCreateQueryPool", pCreateInfo={"queryType": "TIMESTAMP"}, pQueryPool="timer"),
        call("vkCreateRenderPass", pCreateInfo={"pSubpasses": [{}]}, pRenderPass="pass"),
        call("vkCreateFramebuffer", pCreateInfo={"layers": 1}, pFramebuffer="frame"),
        call("vkCreateSampler", pCreateInfo={}, pSampler="linear"),
        call("vkCreateImageView", pCreateInfo=view, pView="albedo view"),
        call("vkCreateBufferView", pCreateInfo=texels, pView="texel view"),
        call("vkCreateDescriptorSetLayout", pCreateInfo={"pNext": link, "pBindings": bindings}, pSetLayout="bindings"),
        call("vkCreatePipelineLayout", pCreateInfo={"pSetLayouts": ["bindings"]}, pPipelineLayout="shared"),
        call("vkCreateDescriptorPool", pCreateInfo={"flags": "FREE_DESCRIPTOR_SET"}, pDescriptorPool="sets"),
        call("vkAllocateDescriptorSets", pAllocateInfo=allocation, pDescriptorSets=["material"]),
        [update(binding) for binding in (UNIFORMS, SAMPLED, TEXELS)],
    ]


def pending(*commands, **binding):
    return [objects(**binding), record(commands or FRAME), submit("work", fence="done")]
