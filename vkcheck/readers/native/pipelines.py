"""The `pipelines` section, which says what each shader accesses and so needs no SPIR-V."""

from collections.abc import Iterator
from typing import Any

from vkcheck.calls import Call
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.scalars import boolean, enumerant, integer
from vkcheck.readers.native.values import structure
from vkcheck.spirv.declared import DeclaredShader
from vkcheck.spirv.interface import AccessKind, ShaderAccess, ShaderInterface
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.scalars import shorten
from vkcheck.yaml_tree import Node

STATE_KEYS = (
    "pVertexInputState",
    "pInputAssemblyState",
    "pViewportState",
    "pRasterizationState",
    "pDepthStencilState",
    "pColorBlendState",
    "pDynamicState",
)
ACCESS_KINDS = {kind.value: kind for kind in AccessKind}
ACCESS_KEYS = ("set", "binding", "access", "element", "bytes", "within", "mayBeSkipped", "name", "inputAttachmentIndex")
_STAGES = ("VERTEX", "TESSELLATION_CONTROL", "TESSELLATION_EVALUATION", "GEOMETRY", "FRAGMENT", "COMPUTE")


def _kinds(node: Node, context: Context) -> Iterator[AccessKind]:
    for item in node.value if isinstance(node.value, list) else [node]:
        word = context.text(item, "a kind of access")
        if word.lower() in ACCESS_KINDS:
            yield ACCESS_KINDS[word.lower()]
        elif isinstance(item.value, str):
            context.error(item, f"{shorten(word)} is no access; expected one of {', '.join(ACCESS_KINDS)}")


def _bytes(node: Node, context: Context) -> tuple[int, int | None]:
    failures = context.failures
    if isinstance(node.value, list) and len(node.value) == 2:
        start, end = (integer(item, context) for item in node.value)
        if start < end or failures != context.failures:
            return start, end
    context.error(node, "expected [start, end] in bytes, with the start before the end")
    return 0, None


def _accesses(entries: dict[str, Node], context: Context) -> list[ShaderAccess]:
    def number(key: str) -> int:
        return integer(entries[key], context, "uint32_t") if key in entries else 0

    if "bytes" in entries and "within" in entries:
        context.error(entries["within"], "an access takes either bytes or within", at_key=True)
    span = entries.get("bytes") or entries.get("within")
    start, end = _bytes(span, context) if span else (0, None)
    access = ShaderAccess(
        number("set"),
        number("binding"),
        AccessKind.READ,
        None if "element" in entries and entries["element"].value == "any" else number("element"),
        start,
        end,
        is_exact="bytes" in entries,
        may_be_skipped="mayBeSkipped" in entries and boolean(entries["mayBeSkipped"], context),
        name=context.text(entries["name"], "a name") if "name" in entries else "",
    )
    return [access._replace(kind=kind) for kind in _kinds(entries["access"], context)]


def _interface(node: Node, context: Context) -> ShaderInterface:
    accesses: list[ShaderAccess] = []
    attachments: list[tuple[int, int, int | None]] = []
    for item in context.items(node, "a stage's accesses"):
        failures = context.failures
        entries = context.mapping(item, ACCESS_KEYS, "an access")
        if missing := [key for key in ("binding", "access") if key not in entries]:
            if failures == context.failures:
                context.error(item, f"an access needs the key {missing[0]!r}")
            continue
        accesses += (found := _accesses(entries, context))
        if found and (index := entries.get("inputAttachmentIndex")):
            attachments.append((found[0].set, found[0].binding, integer(index, context, "uint32_t")))
    used = frozenset((access.set, access.binding) for access in accesses)
    return ShaderInterface(tuple(accesses), statically_used=used, input_attachments=tuple(attachments))


def _stages(entries: dict[str, Node], node: Node, context: Context) -> dict[str, ShaderInterface]:
    stages, kind = {}, enum("VkShaderStageFlagBits")
    failures = context.failures
    for word, item in context.mapping(entries.get("stages", Node(None, 0, 0)), None, "stages").items():
        before = context.failures
        stage = kind.show(enumerant(kind, Node(word, item.key_line, item.key_column), context))
        if before == context.failures and stage not in _STAGES:
            context.error(item, f"a declared pipeline has only the stages {', '.join(_STAGES)}", at_key=True)
        elif stage in stages:
            context.error(item, f"the stage {stage} is declared twice", at_key=True)
        stages[stage] = _interface(item, context)
    if not stages and failures == context.failures:
        context.error(node, "a pipeline needs its stages", at_key=True)
    for key in STATE_KEYS if "COMPUTE" in stages else ():
        if key in entries:
            context.error(entries[key], f"a compute pipeline has no {key}", at_key=True)
    if "COMPUTE" in stages and len(stages) > 1 and failures == context.failures:
        context.error(entries["stages"], "a compute pipeline has no other stage", at_key=True)
    return stages


def _set_layouts(node: Node, context: Context) -> Iterator[int]:
    known = context.names.of_type("VkDescriptorSetLayout")
    for item in context.items(node, "layout"):
        name = context.text(item, "the name of a descriptor set")
        if name not in known and isinstance(item.value, str):
            context.unknown(item, f"no descriptor set is declared as {shorten(name)}", name, known)
        yield known.get(name, 0)


def _graphics_state(entries: dict[str, Node], context: Context) -> dict[str, Any]:
    kind = structure("VkGraphicsPipelineCreateInfo")
    info = kind.convert_entries({key: entries[key] for key in STATE_KEYS if key in entries}, context)
    usual = {
        "pVertexInputState": structure("VkPipelineVertexInputStateCreateInfo").defaults,
        "pInputAssemblyState": {"topology": "TRIANGLE_LIST", "primitiveRestartEnable": False},
        "pRasterizationState": structure("VkPipelineRasterizationStateCreateInfo").defaults,
    }
    return info | {key: state for key, state in usual.items() if key not in entries}


def _with_locations(stage: str, interface: ShaderInterface, info: dict[str, Any]) -> ShaderInterface:
    """The shaders use every attribute and every colour attachment that the pipeline states."""
    if stage == "VERTEX" and (vertices := info["pVertexInputState"]):
        attributes = vertices["pVertexAttributeDescriptions"] or ()
        return interface._replace(inputs=frozenset(attribute["location"] for attribute in attributes))
    if stage == "FRAGMENT" and (blend := info["pColorBlendState"]):
        return interface._replace(outputs=frozenset(range(len(blend["pAttachments"] or ()))))
    return interface


def read_pipeline(new: int, node: Node, context: Context) -> Iterator[Call]:
    names, failures = context.names, context.failures
    entries = context.mapping(node, ("stages", "layout", *STATE_KEYS), "a pipeline")
    if failures != context.failures:
        return
    info, stages = _graphics_state(entries, context), []
    if "layout" in entries:
        info["layout"] = names.declare("VkPipelineLayout", names.by_handle[new])
        sets = list(_set_layouts(entries["layout"], context))
        layout = {"sType": "PIPELINE_LAYOUT_CREATE_INFO", "setLayoutCount": len(sets), "pSetLayouts": sets}
        yield context.on_default_device(
            "vkCreatePipelineLayout", node, pCreateInfo=layout, pPipelineLayout=info["layout"]
        )
    for stage, interface in _stages(entries, node, context).items():
        module = names.unnamed()
        yield context.call("shader", DeclaredShader(module, _with_locations(stage, interface, info)), node)
        stages.append({"stage": stage, "module": module})
    if stages and stages[0]["stage"] == "COMPUTE":
        command, info = "vkCreateComputePipelines", {"layout": info["layout"], "stage": stages[0]}
    else:
        command, info = "vkCreateGraphicsPipelines", info | {"stageCount": len(stages), "pStages": stages}
    yield context.on_default_device(command, node, pCreateInfos=[info], pPipelines=[new])
