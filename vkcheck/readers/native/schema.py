"""The JSON Schema of the capture format, from the same tables that guide its reader."""

from typing import Any

from vkcheck.readers.native import GROUPS_BY_VERSION
from vkcheck.readers.native.contents import CONTENT_TYPES
from vkcheck.readers.native.pipelines import ACCESS_KEYS, ACCESS_KINDS, STATE_KEYS
from vkcheck.readers.native.scalars import NULL_WORDS
from vkcheck.readers.native.values import LISTABLE
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import EnumType, find_enum
from vkcheck.vulkan.models.base import CALL_MODELS
from vkcheck.vulkan.models.device import Properties
from vkcheck.vulkan.registry import Member

Schema = dict[str, Any]

_SCALAR: Schema = {"type": ["number", "string"]}
_NULLABLE_SCALAR: Schema = {"type": ["number", "string", "null"]}


_OR_NULL = {"pattern": f"^({'|'.join(NULL_WORDS)})$"}  # which only text has to match


def _mapping(properties: dict[str, Schema], others: Schema | bool = False) -> Schema:
    return {"type": ["object", "null", "string"], **_OR_NULL, "properties": properties, "additionalProperties": others}


def _list(items: Schema) -> Schema:
    return {"type": ["array", "null", "string"], **_OR_NULL, "items": items}


def _enumeration(kind: EnumType) -> Schema:
    # Letter case and prefixes are free, so the names only drive an editor's completion.
    one: Schema = {"anyOf": [{"enum": sorted(set(kind.short_names()))}, _SCALAR]} if kind.values else _SCALAR
    return (
        {"anyOf": [one, {"type": "array", "items": _SCALAR | {"examples": kind.short_names()}}]}
        if kind.is_bits
        else one
    )


class _Builder:
    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {}

    def of_type(self, name: str) -> Schema:
        name = registry.canonical(name)
        kind = None if name == "VkStructureType" else find_enum(name)
        if not kind and not registry.is_defined(name):
            return {"type": ["boolean", "integer", "string"]} if name == "VkBool32" else _NULLABLE_SCALAR
        if name not in self.definitions:
            self.definitions[name] = {}
            self.definitions[name] = _enumeration(kind) if kind else self.structure(name)
        return {"$ref": f"#/$defs/{name}"}

    def member(self, member: Member) -> Schema:
        if member.name == "pNext":
            link = {"type": "object", "required": ["sType"]}
            return {"anyOf": [link, _list(link)]}
        return _list(self.of_type(member.type)) if member.length else self.of_type(member.type)

    def structure(self, name: str, **extra: Schema) -> Schema:
        members = registry.members(name)
        mapping = _mapping({key: self.member(member) for key, member in members.items()} | extra)
        as_list = {"type": "array", "items": _SCALAR, "minItems": 1, "maxItems": len(members)}
        return {"anyOf": [mapping, as_list]} if name in LISTABLE else mapping

    def device(self) -> Schema:
        properties = registry.members_of_structures_named("Properties", only=tuple(Properties.model_fields))
        return _mapping(
            {
                "apiVersion": _SCALAR,
                "extensions": _list({"type": "string"}),
                "features": _list({"type": "string"}),
                "queueFamilies": _list(self.of_type("VkQueueFamilyProperties")),
                "properties": _mapping({name: self.member(member) for name, member in properties.items()}, True),
                "formats": _mapping({}, self.of_type("VkFormatProperties3")),
            }
        )

    def descriptor_set(self) -> Schema:
        descriptor = dict.fromkeys(("buffer", "offset", "range", "image"), _NULLABLE_SCALAR) | {
            "format": self.of_type("VkFormat"),
            "imageLayout": self.of_type("VkImageLayout"),
            "subresourceRange": self.of_type("VkImageSubresourceRange"),
        }
        binding = {
            "descriptorType": self.of_type("VkDescriptorType"),
            "descriptorCount": _SCALAR,
            "bindingFlags": self.of_type("VkDescriptorBindingFlags"),
            "elements": _list(_mapping(descriptor)),
        }
        return _mapping({}, _mapping(binding | descriptor) | {"required": ["descriptorType"]})

    def pipeline(self) -> Schema:
        kind: Schema = {"type": "string", "examples": list(ACCESS_KINDS)}
        span: Schema = {"type": "array", "items": _SCALAR, "minItems": 2, "maxItems": 2}
        access = dict.fromkeys(ACCESS_KEYS, _SCALAR) | {
            "access": {"anyOf": [kind, _list(kind)]},
            "bytes": span,
            "within": span,
            "mayBeSkipped": self.of_type("VkBool32"),
        }
        stages = _mapping({}, _list(_mapping(access) | {"required": ["binding", "access"]}))
        members = registry.members("VkGraphicsPipelineCreateInfo")
        state = {key: self.member(members[key]) for key in STATE_KEYS}
        return _mapping({"stages": stages, "layout": _list(_SCALAR), **state}) | {"required": ["stages"]}

    def command(self) -> Schema:
        names = [name for name in registry.command_names() if registry.canonical(name) in CALL_MODELS]
        beside: dict[str, Schema] = {
            "expect": {"anyOf": [_SCALAR, _list(_SCALAR)]},
            "ignore": _mapping({}, {"type": "string", "minLength": 1}),
            "result": _SCALAR,
        }
        schema = _mapping({name: self.of_type(name) for name in sorted(names)} | beside)
        has_no_call = {"propertyNames": {"enum": list(beside)}}
        return schema | {
            "type": "object",
            "patternProperties": {"^vk[A-Z]": {"type": ["object", "null"]}},
            "not": has_no_call,
        }


def capture_schema() -> Schema:
    build = _Builder()
    owned = {"device": _SCALAR}
    bound = {"memory": _NULLABLE_SCALAR, "memoryOffset": _SCALAR, **owned}
    contents = _mapping(
        {"offset": _SCALAR, "stride": _SCALAR} | {kind: _list(build.of_type(kind)) for kind in CONTENT_TYPES}
    )
    command_buffer = {
        "queueFamilyIndex": _SCALAR,
        "level": build.of_type("VkCommandBufferLevel"),
        "protected": build.of_type("VkBool32"),
    }
    build.definitions["device"] = build.device()
    named = {
        "devices": {"$ref": "#/$defs/device"},
        "commandBuffers": _mapping(command_buffer | owned),
        "memory": build.structure("VkMemoryAllocateInfo", **owned),
        "hostMemory": _mapping({"size": _SCALAR}),
        "buffers": build.structure("VkBufferCreateInfo", address=_SCALAR, contents=_list(contents), **bound),
        "images": build.structure(
            "VkImageCreateInfo", layout=build.of_type("VkImageLayout"), memorySize=_SCALAR, **bound
        ),
        "descriptorSets": build.descriptor_set(),
        "pipelines": build.pipeline(),
    }
    properties: dict[str, Schema] = {
        "vkcheck": {"enum": [*map(int, GROUPS_BY_VERSION), *GROUPS_BY_VERSION]},
        "device": {"$ref": "#/$defs/device"},
        **{section: _mapping({}, entry) for section, entry in named.items()},
        "commands": _list(build.command()),
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "vkcheck capture",
        **_mapping(properties),
        "type": "object",
        "required": ["vkcheck", "commands"],
        "$defs": build.definitions,
    }
