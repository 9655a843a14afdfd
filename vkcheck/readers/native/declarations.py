"""The sections that declare objects. Each becomes the calls that an application would have made."""

from collections.abc import Iterator
from typing import Any

from vkcheck.calls import Call, DeclaredHostMemory
from vkcheck.readers.native.contents import read_contents
from vkcheck.readers.native.context import Context
from vkcheck.readers.native.descriptor_sets import read_descriptor_set
from vkcheck.readers.native.devices import read_device
from vkcheck.readers.native.names import DEFAULT
from vkcheck.readers.native.pipelines import read_pipeline
from vkcheck.readers.native.scalars import boolean, enumerant, give_address, handle, integer
from vkcheck.readers.native.values import structure
from vkcheck.vulkan.constants import BUFFER_USAGES, IMAGE_USAGES, LAYOUTS
from vkcheck.vulkan.enums import enum
from vkcheck.yaml_tree import Node

SECTIONS = (
    "device",
    "devices",
    "commandBuffers",
    "memory",
    "hostMemory",
    "buffers",
    "images",
    "descriptorSets",
    "pipelines",
)
COMMAND_BUFFER_KEYS = ("queueFamilyIndex", "level", "protected", "device")
BUFFER_KEYS = ("address", "memory", "memoryOffset", "contents", "device")
IMAGE_KEYS = ("layout", "memory", "memoryOffset", "memorySize", "device")


def read_declarations(sections: dict[str, Node], context: Context) -> Iterator[Call]:
    absent = Node(None, 0, 0)

    def declared(section: str) -> dict[str, Node]:
        entries = context.mapping(sections.get(section, absent), None, section)

        def belongs(name: str, key: str) -> bool:
            """No declaration is a list or a single value, so these are members of the empty one before them."""
            return entries[name].value is None and isinstance(entries[key].value, str | list)

        return context.without_outdented(entries, belongs)

    names = context.names
    for name, node in ({DEFAULT: sections.get("device", absent)} | declared("devices")).items():
        yield context.call("vkCreateDevice", read_device(names.declare("VkDevice", name), node, context), node)
    for name, node in ({DEFAULT: absent} | declared("commandBuffers")).items():
        yield from _command_buffer(names.declare("VkCommandBuffer", name), node, context)
    for name, node in declared("hostMemory").items():
        size = context.mapping(node, ("size",), "hostMemory").get("size")
        failures = context.failures
        block = DeclaredHostMemory(name, names.assign_host_block(name), integer(size, context) if size else None)
        if failures == context.failures:
            yield context.call("hostMemory", block, node)
    for section, handle_type, read in (
        ("memory", "VkDeviceMemory", _memory),
        ("buffers", "VkBuffer", _buffer),
        ("images", "VkImage", _image),
        ("descriptorSets", "VkDescriptorSet", read_descriptor_set),
        ("pipelines", "VkPipeline", read_pipeline),
    ):
        for name, node in declared(section).items():
            # An object whose declaration has an error is never created, which leaves its rules undecided.
            failures = context.failures
            calls = list(read(names.declare(handle_type, name), node, context))
            if failures == context.failures:
                yield from calls
    # Records may point at any buffer, so they come after all of them.
    for name, node in declared("buffers").items():
        if isinstance(node.value, dict) and "contents" in node.value:
            yield from read_contents(names.of_type("VkBuffer")[name], node.value["contents"], context)


def _device(entries: dict[str, Node], context: Context) -> int:
    return handle("VkDevice", entries.get("device", Node(DEFAULT, 0, 0)), context)


def _command_buffer(new: int, node: Node, context: Context) -> Iterator[Call]:
    failures = context.failures
    entries = context.mapping(node, COMMAND_BUFFER_KEYS, "a command buffer")
    pool, device = context.names.unnamed(), _device(entries, context)
    family = integer(entries["queueFamilyIndex"], context, "uint32_t") if "queueFamilyIndex" in entries else 0
    level = enumerant(enum("VkCommandBufferLevel"), entries["level"], context) if "level" in entries else 0
    is_protected = "protected" in entries and boolean(entries["protected"], context)
    if failures == context.failures:
        info = {"flags": "PROTECTED" if is_protected else 0, "queueFamilyIndex": family}
        yield context.made_up("vkCreateCommandPool", node, device=device, pCreateInfo=info, pCommandPool=pool)
        info = {"commandPool": pool, "level": level}
        yield context.made_up("vkAllocateCommandBuffers", node, pAllocateInfo=info, pCommandBuffers=[new])
        context.names.command_buffers[new] = level == 0


def _create_info(
    name: str, own_keys: tuple[str, ...], node: Node, context: Context
) -> tuple[dict[str, Any], dict[str, Node]]:
    """The structure, in which a size, usage or layout that is left out is unknown, and all the entries."""
    kind = structure(name)
    entries = kind.entries_of(node, context, own_keys)
    members = {key: item for key, item in entries.items() if key not in (*own_keys, "usage")}
    info = kind.convert_entries(members, context)
    info |= {
        key: None
        for key in ("size", "allocationSize", "memoryTypeIndex", "usage", "initialLayout")
        if key not in entries
    }
    if "usage" in entries:
        info["usage"] = enumerant(IMAGE_USAGES if "Image" in name else BUFFER_USAGES, entries["usage"], context)
    return info, entries


def _memory(new: int, node: Node, context: Context) -> Iterator[Call]:
    info, entries = _create_info("VkMemoryAllocateInfo", ("device",), node, context)
    yield context.made_up("vkAllocateMemory", node, device=_device(entries, context), pAllocateInfo=info, pMemory=new)


def _binding(
    kind: str, new: int, size: int | None, entries: dict[str, Node], node: Node, context: Context
) -> Iterator[Call]:
    offset = integer(entries["memoryOffset"], context) if "memoryOffset" in entries else 0
    if "memory" in entries:
        memory = handle("VkDeviceMemory", entries["memory"], context)
    else:
        memory, info = context.names.unnamed(), {"allocationSize": size and min(offset + size, (1 << 64) - 1)}
        context.names.by_handle[memory] = f"memory of {context.names.by_handle[new]}"
        yield context.made_up(
            "vkAllocateMemory", node, device=_device(entries, context), pAllocateInfo=info, pMemory=memory
        )
    if memory:
        yield context.made_up(f"vkBind{kind.title()}Memory", node, memory=memory, memoryOffset=offset, **{kind: new})


def _buffer(new: int, node: Node, context: Context) -> Iterator[Call]:
    failures = context.failures
    info, entries = _create_info("VkBufferCreateInfo", BUFFER_KEYS, node, context)
    if info["size"] is not None and failures == context.failures:
        context.names.sizes[new] = info["size"]
    yield context.made_up("vkCreateBuffer", node, device=_device(entries, context), pCreateInfo=info, pBuffer=new)
    yield from _binding("buffer", new, info["size"], entries, node, context)
    if "address" in entries:
        give_address(new, integer(entries["address"], context, "VkDeviceAddress"), node, context)


def _image(new: int, node: Node, context: Context) -> Iterator[Call]:
    info, entries = _create_info("VkImageCreateInfo", IMAGE_KEYS, node, context)
    if "layout" in entries:
        info["initialLayout"] = enumerant(LAYOUTS, entries["layout"], context)
    context.names.images[new] = info
    size = integer(entries["memorySize"], context) if "memorySize" in entries else None
    yield context.made_up("vkCreateImage", node, device=_device(entries, context), pCreateInfo=info, pImage=new)
    if size is not None:
        yield context.made_up("vkGetImageMemoryRequirements", node, image=new, pMemoryRequirements={"size": size})
    yield from _binding("image", new, size, entries, node, context)
