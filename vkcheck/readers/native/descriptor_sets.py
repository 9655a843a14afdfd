"""The `descriptorSets` section. Each set becomes a layout, an allocation, views and an update."""

from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import Any

from vkcheck.calls import Call
from vkcheck.limits import ELEMENTS, TOO_MANY_ELEMENTS
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.scalars import enumerant, handle, integer
from vkcheck.readers.native.values import structure
from vkcheck.vulkan.constants import DEPTH, DEPTH_STENCIL, LAYOUTS, STENCIL, TYPE_1D, TYPE_2D, TYPE_3D, WHOLE_SIZE
from vkcheck.vulkan.descriptor_types import (
    DESCRIPTOR_TYPES,
    SAMPLER,
    WITH_BUFFER_INFO,
    WITH_BUFFER_VIEW,
    WITH_IMAGE_INFO,
)
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import find_format
from vkcheck.yaml_tree import Node

_BINDING_KEYS = ("descriptorType", "descriptorCount", "bindingFlags", "elements")
_BUFFER_KEYS = ("buffer", "offset", "range")
_IMAGE_KEYS = ("image", "imageLayout", "subresourceRange")
_VIEW_TYPES = {(TYPE_1D, False): "1D", (TYPE_1D, True): "1D_ARRAY", (TYPE_2D, True): "2D_ARRAY", (TYPE_3D, False): "3D"}
_KEYS_BY_TYPE: dict[int, tuple[str, ...]] = {
    **dict.fromkeys(WITH_BUFFER_INFO, _BUFFER_KEYS),
    **dict.fromkeys(WITH_BUFFER_VIEW, (*_BUFFER_KEYS, "format")),
    **dict.fromkeys(WITH_IMAGE_INFO - {SAMPLER}, _IMAGE_KEYS),
}


class _SetReader:
    def __init__(self, new: int, context: Context) -> None:
        self._set = new
        self._context = context
        self._sampler = context.names.unnamed()
        self._bindings: dict[int, dict[str, Any]] = {}
        self._flags: list[int] = []
        self._writes: list[dict[str, Any]] = []
        self._written_nodes: list[Node] = []

    def read(self, node: Node) -> Iterator[Call]:
        context, names = self._context, self._context.names
        yield context.on_default_device("vkCreateSampler", node, pSampler=self._sampler)
        for number, binding in context.mapping(node, None, "a descriptor set").items():
            key = Node(number, binding.key_line, binding.key_column)
            yield from self._binding(integer(key, context, "uint32_t"), binding)
        layout, pool = names.declare("VkDescriptorSetLayout", names.by_handle[self._set]), names.unnamed()
        flags = {"sType": "DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO", "pBindingFlags": self._flags}
        bindings = list(self._bindings.values())
        info: dict[str, Any] = {"bindingCount": len(bindings), "pBindings": bindings, "pNext": flags}
        yield context.on_default_device("vkCreateDescriptorSetLayout", node, pCreateInfo=info, pSetLayout=layout)
        yield context.on_default_device("vkCreateDescriptorPool", node, pDescriptorPool=pool)
        counts = {
            "sType": "DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO",
            "pDescriptorCounts": [self._bindings[max(self._bindings)]["descriptorCount"] if bindings else 0],
        }
        info = {"descriptorPool": pool, "pSetLayouts": [layout], "pNext": counts}
        yield context.on_default_device(
            "vkAllocateDescriptorSets", node, pAllocateInfo=info, pDescriptorSets=[self._set]
        )
        for write, written in zip(self._writes, self._written_nodes, strict=True):
            yield context.on_default_device(
                "vkUpdateDescriptorSets", written, descriptorWriteCount=1, pDescriptorWrites=[write]
            )

    def _binding(self, number: int, node: Node) -> Iterator[Call]:
        context, failures = self._context, self._context.failures
        entries = context.mapping(node, None, "a binding")
        if "descriptorType" not in entries:
            if failures == context.failures:
                context.error(node, "a binding needs its descriptorType", at_key=True)
            return
        kind = enumerant(DESCRIPTOR_TYPES, entries["descriptorType"], context)
        if failures != context.failures:
            return
        own_keys = () if "elements" in entries else _KEYS_BY_TYPE.get(kind, ())
        entries = context.mapping(node, (*_BINDING_KEYS, *own_keys), f"a {DESCRIPTOR_TYPES.show(kind)} binding")
        own = {key: item for key, item in entries.items() if key in own_keys}
        elements = [replace(node, value=own)] if own or kind == SAMPLER else []
        if "elements" in entries:
            elements = context.items(entries["elements"], "elements")
        count = max(1, len(elements))
        if "descriptorCount" in entries:
            count = integer(entries["descriptorCount"], context, "uint32_t")
        if number in self._bindings:
            context.error(node, f"binding {number} is declared twice", at_key=True)
        elif len(elements) > ELEMENTS:
            context.error(node, f"binding {number} {TOO_MANY_ELEMENTS}", at_key=True)
        elif count < len(elements) and failures == context.failures:
            context.error(entries["descriptorCount"], f"descriptorCount is {count}, but {len(elements)} are given")
        flags = entries.get("bindingFlags")
        self._flags.append(enumerant(enum("VkDescriptorBindingFlags"), flags, context) if flags else 0)
        self._bindings[number] = {
            "binding": number,
            "descriptorType": kind,
            "descriptorCount": count,
            "stageFlags": "ALL",
        }
        for index, element in enumerate(elements[:ELEMENTS]):
            if infos := (yield from self._descriptor(kind, element)):
                place = {"dstSet": self._set, "dstBinding": number, "dstArrayElement": index}
                self._writes.append({"descriptorType": kind, "descriptorCount": 1, **place, **infos})
                self._written_nodes.append(element)

    def _descriptor(self, kind: int, node: Node) -> Generator[Call, None, dict[str, Any] | None]:
        """Yields the creation of its view, and returns the array of its VkWriteDescriptorSet."""
        context, keys = self._context, _KEYS_BY_TYPE.get(kind, ())
        entries = context.mapping(node, keys, f"a {DESCRIPTOR_TYPES.show(kind)} descriptor")
        if kind == SAMPLER:
            return {"pImageInfo": [{"sampler": self._sampler}]}
        if not entries:
            return None
        for key in (keys[0], "format") if kind in WITH_BUFFER_VIEW else keys[:1]:
            if key not in entries:
                context.error(node, f"a {DESCRIPTOR_TYPES.show(kind)} descriptor needs its {key}", at_key=True)
                return None
        if kind in WITH_IMAGE_INFO:
            return {"pImageInfo": [(yield from self._image_info(kind, entries, node))]}
        info = structure("VkBufferViewCreateInfo").convert_entries(entries, context)
        if "range" not in entries:
            info["range"] = WHOLE_SIZE
        if kind in WITH_BUFFER_INFO:
            return {"pBufferInfo": [info]}
        view = self._view_of(info["buffer"])
        yield context.on_default_device("vkCreateBufferView", node, pCreateInfo=info, pView=view)
        return {"pTexelBufferView": [view]}

    def _view_of(self, resource: int) -> int:
        names = self._context.names
        view = names.unnamed()
        names.by_handle[view] = f"view of {names.by_handle.get(resource)}"
        return view

    def _image_info(self, kind: int, entries: dict[str, Node], node: Node) -> Generator[Call, None, dict[str, int]]:
        context = self._context
        layout = LAYOUTS["GENERAL" if kind == DESCRIPTOR_TYPES["STORAGE_IMAGE"] else "SHADER_READ_ONLY_OPTIMAL"]
        if "imageLayout" in entries:
            layout = enumerant(LAYOUTS, entries["imageLayout"], context)
        image = handle("VkImage", entries["image"], context)
        part = entries.get("subresourceRange", Node(None, 0, 0))
        subresources = structure("VkImageSubresourceRange").convert(part, context)
        view = self._view_of(image) if image else 0
        if created := context.names.images.get(image):
            found = find_format(created["format"])
            states_aspect = isinstance(part.value, dict) and "aspectMask" in part.value
            if found and found.aspects & DEPTH_STENCIL and not states_aspect:
                subresources["aspectMask"] = found.aspects & DEPTH or STENCIL
            is_array = created["imageType"] != TYPE_3D and min(created["arrayLayers"], subresources["layerCount"]) > 1
            info = structure("VkImageViewCreateInfo").defaults | {
                "image": image,
                "viewType": _VIEW_TYPES.get((created["imageType"], is_array), "2D"),
                "format": created["format"],
                "subresourceRange": subresources,
            }
            yield context.on_default_device("vkCreateImageView", node, pCreateInfo=info, pView=view)
        return {"sampler": self._sampler, "imageView": view, "imageLayout": layout}


def read_descriptor_set(new: int, node: Node, context: Context) -> Iterator[Call]:
    return _SetReader(new, context).read(node)
