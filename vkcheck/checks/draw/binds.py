"""The binds of vertex and index buffers, and whether a draw stays within what they bind."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_FEATURES, NO_VERSION, Related, Verdict, Violation, check, unless
from vkcheck.checks.resource.facts import needs_feature, within_limit
from vkcheck.checks.transfers.alignment import misaligned
from vkcheck.checks.transfers.size import NO_BUFFER_SIZE, offset_is_inside_buffer, overrun
from vkcheck.checks.words import count, made, member_text
from vkcheck.results import Bars
from vkcheck.state.devices import any_of
from vkcheck.state.objects import NULL
from vkcheck.subjects.draw.buffers import BindArguments, BufferBind, IndexOverrun, NoIndexBuffer, ShortStride
from vkcheck.vulkan.constants import INDEX_SIZES, INDEX_TYPES
from vkcheck.vulkan.guarantees import api_version

_INHERITED = MissingFact("the state that the command buffer inherits from the one before it")


@check()
def first_binding_exists(bind: BindArguments) -> Verdict:
    first, at = bind.command.info.firstBinding, ("firstBinding",)
    return within_limit(
        bind.command.device, "maxVertexInputBindings", first + 1, at, lambda: f"firstBinding is {first}"
    )


@check()
def last_binding_exists(bind: BindArguments) -> Verdict:
    first, number = bind.command.info.firstBinding, bind.command.info.bindingCount
    return within_limit(
        bind.command.device,
        "maxVertexInputBindings",
        first + number,
        ("bindingCount",),
        lambda: f"firstBinding + bindingCount is {first} + {number}",
    )


@check()
def strides_are_supported(bind: BindArguments) -> Verdict:
    if not (strides := bind.command.info.pStrides):
        return None
    at = ("pStrides", strides.index(longest := max(strides)))
    limit = "maxVertexInputBindingStride"
    return within_limit(bind.command.device, limit, longest, at, lambda: f"{member_text(at)} is {longest}")


@check()
def dynamic_vertex_state_is_enabled(bind: BindArguments) -> Verdict:
    device = bind.command.device
    asked = device.physical.instance_version
    is_core = device.has_version(1, 3) if asked is None else asked >= api_version(1, 3)
    is_enabled = any_of(device.has_feature("extendedDynamicState"), device.has_feature("shaderObject"))
    violation = Violation((), "the command needs Vulkan 1.3, or the extendedDynamicState or shaderObject feature")
    return unless(any_of(is_core, is_enabled), NO_VERSION if is_core is None else NO_FEATURES, violation)


@check(alone=True, when=lambda setting: setting.why_unusable == NULL)
def null_bind_is_enabled(bind: BufferBind, feature: str) -> Verdict:
    return needs_feature(bind.command, feature, bind.at_buffer, f"{member_text(bind.at_buffer)} is VK_NULL_HANDLE")


@check(alone=True, when=lambda setting: setting.why_unusable == NULL)
def null_buffer_has_no_offset(bind: BufferBind) -> Verdict:
    if not bind.start:
        return None
    message = f"{member_text(bind.at_start)} is {bind.start}, but {member_text(bind.at_buffer)} is VK_NULL_HANDLE"
    return Violation(bind.at_start, message)


@check()
def bind_starts_inside_buffer(bind: BufferBind, only_with_sizes: bool = False) -> Verdict:
    return None if only_with_sizes and bind.command.info.pSizes is None else offset_is_inside_buffer(bind)


@check()
def bind_ends_inside_buffer(bind: BufferBind) -> Verdict:
    buffer = bind.buffer
    if not bind.size or bind.start + bind.size <= buffer.size:
        return None if buffer.is_sized or not bind.size else NO_BUFFER_SIZE
    return overrun(bind, bind.start, bind.size, str(buffer), buffer.size, made(buffer, "size"), "binds")


@check()
def index_type_has_indices(bind: BindArguments) -> Verdict:
    if bind.command.info.indexType != INDEX_TYPES["NONE"]:
        return None
    return Violation(("indexType",), "indexType is NONE_KHR")


@check()
def byte_indices_are_enabled(bind: BindArguments) -> Verdict:
    if INDEX_SIZES.get(bind.command.info.indexType) != 1:
        return None
    return needs_feature(bind.command, "indexTypeUint8", ("indexType",), "indexType is UINT8")


def _size_of_an_index(bind: BufferBind) -> str:
    return f", the size of a {INDEX_TYPES.show(bind.command.info.indexType)} index"


@check()
def indices_start_aligned(bind: BufferBind) -> Verdict:
    unit, base = INDEX_SIZES.get(bind.command.info.indexType, 1), bind.buffer.offset
    if (base + bind.start) % unit == 0:
        return None
    if base % unit == 0:
        return misaligned(bind.at_start, bind.start, unit, _size_of_an_index(bind))
    message = (
        f"offset is {bind.start} and {bind.buffer} starts at byte {base} of its memory, "
        f"whose sum is no multiple of {unit}{_size_of_an_index(bind)}"
    )
    return Violation(bind.at_start, message, related=(Related(bind.buffer.bound_by.get(0), "bound here"),))


@check(alone=True, when=lambda setting: setting.why_unusable != NULL)
def indices_are_whole(bind: BufferBind) -> Verdict:
    unit = INDEX_SIZES.get(bind.command.info.indexType, 1)
    return misaligned(bind.at_size, bind.size, unit, _size_of_an_index(bind)) if bind.size % unit else None


@check()
def index_buffer_is_bound(draw: NoIndexBuffer) -> Verdict:
    if draw.command.device.has_feature("commandBufferInheritance"):
        return _INHERITED
    since = " since vkCmdExecuteCommands" if draw.is_after_secondary else " in this command buffer"
    return needs_feature(draw.command, "maintenance6", (), f"no index buffer has been bound{since}")


@check()
def indices_fit_bound_range(draw: IndexOverrun) -> Verdict:
    size, first, start = draw.index_size, draw.first_index, draw.bound_start
    needed, bound = size * (first + draw.index_count), draw.bound_end - start
    violation = Violation(
        ("indexCount",),
        f"the draw needs {count(needed, 'byte')} of indices, "
        f"but {bound} of {draw.buffer} are bound, from offset {start}",
        f"({first} + {draw.index_count}) indices of {count(size, 'byte')}",
        made(draw.buffer, "size"),
        Bars(("bound", (start, draw.bound_end)), (("reads", (start + size * first, start + needed)),)),
    )
    return unless(draw.command.device.has_feature("robustBufferAccess2"), NO_FEATURES, violation)


@check()
def stride_covers_attributes(bind: ShortStride) -> Verdict:
    at = ("pStrides", bind.binding - bind.command.info.firstBinding)
    return Violation(
        at,
        f"{member_text(at)} is {bind.stride}, but the attributes of binding {bind.binding} reach to byte {bind.extent}",
        related=(Related(bind.draw, "this draw fetches them"),),
    )
