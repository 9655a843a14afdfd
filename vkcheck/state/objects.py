"""Memory, buffers and images, and the tables that find them by handle."""

from collections import OrderedDict
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import field
from functools import cache
from typing import Any, ClassVar, NamedTuple, TypeVar

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.results import Step
from vkcheck.state.devices import Device
from vkcheck.state.layouts import CurrentLayout
from vkcheck.state.memory.allocations import Mapping, Requirements
from vkcheck.state.range_map import END, RangeMap
from vkcheck.vulkan.constants import ANY_PLANE, BUFFER_USAGES, COLOR, PLANES, STENCIL, TYPE_2D, BufferFlag, ImageFlag
from vkcheck.vulkan.formats import Format, Triple, format_named
from vkcheck.vulkan.models.resources import VkSubresourceLayout

NEVER_CREATED = MissingFact("the creation of an object that the command uses", Step.FROM_START)
NOT_DESCRIBED = MissingFact("the image's format and extent", Step.FROM_START)
LOST_BINDING = MissingFact(
    "the binding of a resource, from a call that is missing, unreadable or partly failed", Step.NO_GAPS
)
NULL = "is VK_NULL_HANDLE"
DESTROYED = "was destroyed"

_REMEMBERED_DEAD = 4096
_NOT_SHADER_WRITABLE = BUFFER_USAGES[
    "TRANSFER_SRC|TRANSFER_DST|UNIFORM_TEXEL_BUFFER|UNIFORM_BUFFER|INDEX_BUFFER|VERTEX_BUFFER|INDIRECT_BUFFER"
]
_TRACKED_MIPS = 32  # no 32-bit extent has more

Spans = list[tuple[int, int]]  # subresources, as ranges of the indices that `Image.layout_spans` gives them
WhyUnusable = str | MissingFact | None  # why rules cannot use an object: its handle is invalid, or a fact is missing


# While this is set, it collects the objects that are put into a text. So no rule has to list those that it names.
NAMED_OBJECTS: ContextVar["list[Object] | None"] = ContextVar("named objects", default=None)


@compact
class Object:
    TYPE: ClassVar[str]
    handle: int
    device: Device | None = None
    created_by: Call | None = None
    name: str | None = None
    why_unusable: WhyUnusable = None
    destroyed_by: Call | None = None

    def __str__(self) -> str:
        if (named := NAMED_OBJECTS.get()) is not None:
            named.append(self)
        if self.name:
            return f'"{self.name}"'
        return f"{self.TYPE} {self.handle:#x}" if self.handle >> 24 else f"{self.TYPE} {self.handle}"

    def traits(self) -> str:
        """What tells it from others of its type without a name or a handle."""
        return self.TYPE


@compact
class HostBlock:
    """Host addresses with a known meaning: a declared block, or a mapping of `memory` from `offset`."""

    address: int
    size: int | None
    reach: int
    named_after: "Memory"  # the allocation that is mapped, or a stand-in with the name of a declared block
    created_by: Call
    memory: "Memory | None" = None
    offset: int = 0
    may_be_longer: bool = False  # an import shows that its bytes exist, and not that no more follow

    @property
    def name(self) -> str:
        return f"the mapping of {self.memory}" if self.named_after is self.memory else str(self.named_after)


@compact
class Memory(Object):
    TYPE = "VkDeviceMemory"
    size: int | None = None
    buffers: dict["Buffer", None] = field(default_factory=dict)
    images: dict["Image", None] = field(default_factory=dict)
    type_index: int | None = None
    flags: int | None = None
    dedicated_buffer: "Buffer | None" = None
    dedicated_image: "Image | None" = None
    mapping: Mapping | MissingFact | None = None
    unmapped_by: Call | None = None
    mapped_offset: int | None = None  # where the host's pointer starts: that of a mapping, or an imported one
    may_be_remapped: bool = False  # in frames that are missing, so that page dumps may count from another start
    imported_pointer: int | None = None
    is_imported: bool = False
    is_external: bool = False  # another API or process may reach it

    def may_hold_image(self, start: int, end: int) -> bool:
        return any(
            memory is self and low < end and start < high
            for image in self.images
            for memory, low, high in image.memory_extents()
        )


# A start and an end in a buffer, the memory behind them if any, and the offset of that start there.
MemoryRange = tuple[int, int, Memory | None, int]


class MemoryExtent(NamedTuple):
    memory: Memory
    start: int
    end: int


@compact
class Resource(Object):
    """A buffer or an image. The dictionaries are by plane aspect in a disjoint image, and otherwise under 0."""

    usage: int | None = None
    flags: int = 0
    is_external: bool = False
    is_binding_lost: bool = False
    requirements: dict[int, Requirements] = field(default_factory=dict)
    requires_dedication: bool | None = None
    bound_by: dict[int, Call] = field(default_factory=dict)


@compact
class Buffer(Resource):
    TYPE = "VkBuffer"
    size: int = 1 << 64
    is_sized: bool = False
    memory: Memory | None = None
    offset: int = 0
    pages: RangeMap[tuple[Memory, int] | None] | None = None  # of a sparse buffer: memory, and the shift into it
    address: int | None = None

    @property
    def is_protected(self) -> bool:
        return bool(self.flags & BufferFlag.PROTECTED)

    @property
    def has_lost_its_memory(self) -> bool:
        return bool(self.memory and self.memory.destroyed_by)

    @property
    def is_shader_writable(self) -> bool:
        """Through a descriptor, or by its address."""
        return self.usage is None or bool(self.usage & ~_NOT_SHADER_WRITABLE)

    def memory_extents(self) -> list[MemoryExtent]:
        return [MemoryExtent(self.memory, self.offset, self.offset + self.size)] if self.memory else []

    def traits(self) -> str:
        return f"buffer of {self.size} bytes"

    def memory_ranges(self, start: int, end: int) -> list[MemoryRange]:
        """The memory behind some bytes of the buffer, less any that lie past its end."""
        if end > self.size:
            end = self.size
        if self.pages is None:
            return [(start, end, self.memory, self.offset + start)] if start < end else []
        return [
            (first, last, page[0], first + page[1]) if page and not page[0].destroyed_by else (first, last, None, first)
            for first, last, page in self.pages.runs(start, end)
        ]


@compact
class ImageKind:
    """What decides which rules can apply to an image."""

    why_unusable: WhyUnusable
    format: Format
    type: int


image_kind = cache(ImageKind)
_ANY_FORMAT = format_named("VK_FORMAT_R8_UNORM")


def unusable_kind(why_unusable: WhyUnusable) -> ImageKind:
    return image_kind(why_unusable, _ANY_FORMAT, TYPE_2D)


@compact
class Image(Resource):
    TYPE = "VkImage"
    kind: ImageKind = field(default_factory=lambda: unusable_kind(NEVER_CREATED))
    format: Format = _ANY_FORMAT
    type: int = TYPE_2D
    extent: Triple = (1, 1, 1)
    mips: int = 1
    layers: int = 1
    samples: int = 1
    tiling: int = 0
    stencil_usage: int | None = None  # only where it is separate
    sharing: int = 0
    is_presentable: bool = False
    swapchain_image: "Image | None" = None  # whose memory it is bound to, and whose texels and layouts it shares
    twin: "Image | None" = None  # the first of the identical aliases in its memory, even if that is destroyed by now
    aliases: tuple["Image", ...] = ()  # whose layouts may change with its own
    # These two are by plane aspect in a disjoint image, and otherwise under 0.
    bindings: dict[int, tuple[Memory, int]] = field(default_factory=dict)
    memory_sizes: dict[int, int] = field(default_factory=dict)
    pages: RangeMap[Memory | None] | None = None  # the opaque binds of a sparse image
    tiles: dict[tuple[int, int, int], dict[tuple[Triple, Triple], Memory | None]] = field(default_factory=dict)
    subresource_layouts: dict[tuple[int, int, int], VkSubresourceLayout] = field(default_factory=dict)
    memcpy_sizes: dict[tuple[int, int, int], int] = field(default_factory=dict)
    slices_are_layers: bool = False  # in barriers, with maintenance9
    untracked: MissingFact | None = None  # why its layouts cannot be followed
    meanings: dict[Any, Any] = field(default_factory=dict)  # of subresource structures; see lowering.geometry
    initial_layout: CurrentLayout = NEVER_CREATED

    @property
    def is_protected(self) -> bool:
        return bool(self.flags & ImageFlag.PROTECTED)

    @property
    def is_disjoint(self) -> bool:
        return bool(self.flags & ImageFlag.DISJOINT and self.format.planes)

    def traits(self) -> str:
        return f"{self.format.name} image of {'x'.join(map(str, self.extent))}"

    def memory_extents(self) -> list[MemoryExtent]:
        """Where it may lie: up to the end of an allocation, if its size is unknown."""
        return [
            MemoryExtent(memory, offset, offset + self.memory_sizes.get(plane, END))
            for plane, (memory, offset) in self.bindings.items()
        ]

    def parameters(self) -> dict[str, object]:
        """The creation parameters that two images must share to read one memory in the same way."""
        return {
            "flags": self.flags,
            "imageType": self.type,
            "format": self.format.name,
            "extent": self.extent,
            "mipLevels": self.mips,
            "arrayLayers": self.layers,
            "samples": self.samples,
            "tiling": self.tiling,
            "usage": self.usage,
            "sharingMode": self.sharing,
        }

    def layout_spans(self, aspect: int, mip: int, mips: int, layer: int, layers: int) -> Spans:
        """Subresources as ranges of indices, which count layers, then mips, then planes."""
        stride = self.extent[2] if self.slices_are_layers else self.layers
        end_mip, end_layer = min(mip + mips, self.mips, _TRACKED_MIPS), min(layer + layers, stride)
        spans = []
        if mip < end_mip and layer < end_layer:
            for plane in plane_indices(aspect, self.format.aspects):
                first, last = (plane * _TRACKED_MIPS + mip) * stride, (plane * _TRACKED_MIPS + end_mip) * stride
                if self.slices_are_layers:  # a smaller mip has fewer of them
                    for level, row in enumerate(range(first, last, stride), mip):
                        if layer < (end_slice := min(end_layer, max(1, stride >> level))):
                            spans.append((row + layer, row + end_slice))
                elif end_layer - layer == stride:
                    spans.append((first, last))
                else:
                    for row in range(first, last, stride):
                        spans.append((row + layer, row + end_layer))
        return spans

    def subresource_at(self, index: int) -> tuple[int, int, int]:
        """The aspect, mip and layer at an index of `layout_spans`."""
        row, layer = divmod(index, self.extent[2] if self.slices_are_layers else self.layers)
        plane, mip = divmod(row, _TRACKED_MIPS)
        aspects = self.format.aspects
        return PLANES[plane] if aspects & ANY_PLANE else STENCIL if plane else aspects & -aspects, mip, layer


@cache
def plane_indices(aspect: int, present: int) -> tuple[int, ...]:
    """The separately stored parts that an aspect mask selects. COLOR stands for all planes."""
    selected = present if aspect & COLOR and present & ANY_PLANE else aspect & present
    bits = (1 << bit for bit in range(selected.bit_length()) if selected >> bit & 1)
    return tuple(PLANES.index(bit) if bit in PLANES else int(bit == STENCIL) for bit in bits)


T = TypeVar("T", bound=Object)


class Table(dict[int, T]):
    """Live objects by handle. Any other handle gives a stand-in whose `why_unusable` says what is wrong with it."""

    def __init__(self, make: Callable[[int], T]) -> None:
        super().__init__()
        self._make = make
        self._dead: OrderedDict[int, tuple[Call | None, str | None, Call]] = OrderedDict()

    def __missing__(self, handle: int) -> T:
        stand_in = self._make(handle)
        stand_in.why_unusable = NEVER_CREATED if handle else NULL
        if handle in self._dead:
            stand_in.why_unusable = DESTROYED
            stand_in.created_by, stand_in.name, stand_in.destroyed_by = self._dead[handle]
        if isinstance(stand_in, Image):
            stand_in.kind = unusable_kind(stand_in.why_unusable)
        return stand_in

    def forget_dead(self) -> None:
        self._dead.clear()

    def destroy(self, handle: int, call: Call) -> T | None:
        if found := self.pop(handle, None):
            found.destroyed_by = call
            self._dead[handle] = found.created_by, found.name, call
            if len(self._dead) > _REMEMBERED_DEAD:
                self._dead.popitem(last=False)
        return found
