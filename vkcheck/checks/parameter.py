"""The implicit rules: structure types, chains, pointers, enumerants and handles."""

from collections.abc import Iterable

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.checks.base import NO_VERSION, Related, Verdict, Violation, check
from vkcheck.checks.words import count, last_member, made
from vkcheck.groups import ONLY_TRANSFERS
from vkcheck.results import Step
from vkcheck.state.devices import any_of
from vkcheck.state.objects import DESTROYED, NEVER_CREATED, NULL, Object
from vkcheck.subjects.commands import Command, Invocation, Structure, Use
from vkcheck.subjects.transfers.collisions import NO_HOST_ADDRESS
from vkcheck.subjects.transfers.regions import MemoryImageRegion, Subresources
from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import ASPECTS, ROTATIONS, TRANSFORMS
from vkcheck.vulkan.enums import UNNAMED, UNNAMED_BIT, EnumType, enum, structure_type, structures_by_type
from vkcheck.vulkan.providers import Providers, added_parts, providers_of_structure

_NEWER = MissingFact("a newer vkcheck: the capture uses values from a later Vulkan", Step.UPGRADE)
_MOST_REMEMBERED_VALUES = 4096
_MAY_REPEAT = ("VkExportMetalObjectCreateInfoEXT", "VkImportMetalTextureInfoEXT")
_FIRST_ASPECTS = ASPECTS["COLOR|DEPTH|STENCIL|METADATA"]  # those of Vulkan 1.0


def _is_newer(command: Command, kind: EnumType, value: int) -> bool:
    if value == UNNAMED or (value > 0 and value & UNNAMED_BIT):
        return True
    # Only an extension can add a value, and it gets a bit or a number from the range for extensions.
    return (
        command.capture.is_newer
        and not kind.defines(value)
        and (kind.is_bits or 1_000_000_000 <= value < 1_100_000_000)
    )


def _undefined(command: Command, kind: EnumType, value: int, at: MemberPath) -> Verdict:
    if _is_newer(command, kind, value):
        return _NEWER
    shown = f"has the bits {value & ~kind.all_bits:#x}" if kind.is_mask else f"is {value}"
    return Violation(at, f"{last_member(at)} {shown}, which {kind.name} does not define")


def _not_enabled(command: Command, providers: Providers, at: MemberPath, what: str) -> Verdict:
    """Judged only where the capture lists what is enabled. Version 1 files were written before that was asked."""
    device = command.device
    if not providers or device.extensions is None or command.capture.groups == ONLY_TRANSFERS:
        return None
    is_enabled = any_of(*map(device.has_provider, providers))
    if is_enabled is not False:
        return None if is_enabled else NO_VERSION
    if not device.extensions <= registry.EXTENSIONS:  # a later extension may have taken it over
        return _NEWER
    needed = " or ".join(f"Vulkan {name}" if name[0].isdigit() else name for name in providers)
    return Violation(
        at,
        f"{last_member(at)} {what}, which needs {needed}",
        related=(Related(device.created_by, "the device was created without it"),),
        help=f"Enable {needed}, or do without it.",
    )


def invalid_value(command: Command, kind: EnumType, value: int, at: MemberPath) -> Verdict:
    """An enumerant or a mask is valid if Vulkan defines it, and what added it is enabled."""
    if (kind, value) in command.device.valid_values:
        return None
    if not kind.defines(value):
        return _undefined(command, kind, value, at)
    verdict = worst(
        _not_enabled(command, providers, at, f"{'has' if kind.is_mask else 'is'} {kind.show(part)}")
        for part, providers in added_parts(kind, value).items()
    )
    if verdict is None and len(command.device.valid_values) < _MOST_REMEMBERED_VALUES:
        command.device.valid_values.add((kind, value))
    return verdict


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The first violation, or else the first missing fact."""
    found = [verdict for verdict in verdicts if verdict]
    return next((verdict for verdict in found if isinstance(verdict, Violation)), found[0] if found else None)


@check()
def structure_type_matches(structure: Structure) -> Verdict:
    found, wanted, types = structure.model.sType, structure_type(structure.side), enum("VkStructureType")
    if found == wanted:
        return None
    if found == UNNAMED:
        return _NEWER
    return Violation(
        (*structure.path, "sType"), f"sType is {types.show(found)}, but a {structure.side} takes {types.show(wanted)}"
    )


def _invalid_link(structure: Structure, s_type: int) -> Verdict:
    name, at = structures_by_type().get(s_type), (*structure.path, "pNext")
    if name and name in registry.EXTENDED_BY.get(structure.side, ()):
        return _not_enabled(structure.command, providers_of_structure(name), at, f"holds {name}")
    if _is_newer(structure.command, enum("VkStructureType"), s_type):
        return _NEWER
    shown = name or f"a structure of type {s_type}"
    return Violation(at, f"pNext holds {shown}, which does not extend {structure.side}")


@check()
def chain_is_allowed(structure: Structure) -> Verdict:
    chain = structure.model.pNext
    return worst(_invalid_link(structure, link.sType) for link in chain) if chain else None


@check()
def chain_has_no_repeats(structure: Structure) -> Verdict:
    types = [link.sType for link in structure.model.pNext or () if link.sType in structures_by_type()]
    for kind in types:
        if types.count(kind) > 1 and structures_by_type()[kind] not in _MAY_REPEAT:
            return Violation(
                (*structure.path, "pNext"), f"pNext holds {structures_by_type()[kind]} {types.count(kind)} times"
            )
    return None


@check()
def enum_is_defined(structure: Structure, member: str, kind: EnumType) -> Verdict:
    value = getattr(structure.model, member)
    if (kind, value) in structure.command.device.valid_values:
        return None
    return invalid_value(structure.command, kind, value, (*structure.path, member))


@check(alone=True, any_aspect=True, when=lambda setting: setting.aspect & ~_FIRST_ASPECTS)
def aspect_mask_is_defined(part: Subresources) -> Verdict:
    return invalid_value(part.command, ASPECTS, part.aspect, part.at_subresource("aspectMask"))


@check()
def transform_is_a_rotation(structure: Structure) -> Verdict:
    transform = structure.model.transform
    if transform in ROTATIONS:
        return None
    if _is_newer(structure.command, TRANSFORMS, transform):
        return _NEWER
    return Violation(
        (*structure.path, "transform"), f"transform is {TRANSFORMS.show(transform)}, which is no plain rotation"
    )


@check()
def pointer_is_set(structure: Structure, member: str) -> Verdict:
    value = getattr(structure.model, member)
    return Violation((*structure.path, member), f"{member} is NULL") if value is None else None


@check(alone=True)
def host_pointer_is_set(region: MemoryImageRegion) -> Verdict:
    if region.address:
        return None
    # GFXReconstruct records the bytes and not the pointer, and writes null where it counted no bytes.
    if region.command.capture.shows_only_host_bytes and not (
        region.setting.has_aspect and region.footprint and region.footprint.span
    ):
        return NO_HOST_ADDRESS
    return Violation((*region.path, "pHostPointer"), "pHostPointer is NULL")


@check()
def array_is_whole(structure: Structure, member: str, counter: str) -> Verdict:
    array, wanted = getattr(structure.model, member), getattr(structure.model, counter)
    if wanted and (array is None or (len(array) < wanted and not isinstance(array, str))):
        found = "is NULL" if array is None else f"has {count(len(array), 'element')}"
        return Violation((*structure.path, member), f"{member} {found}, but {counter} is {wanted}")
    return None


@check()
def count_is_positive(structure: Structure, member: str) -> Verdict:
    return None if getattr(structure.model, member) else Violation((*structure.path, member), f"{member} is 0")


def invalid_handle(thing: Object, at: MemberPath) -> Verdict:
    if thing.why_unusable is DESTROYED:
        related = (*made(thing), Related(thing.destroyed_by, "destroyed here"))
        return Violation(at, f"{last_member(at)} is {thing}, which {DESTROYED}", related=related)
    if thing.why_unusable is NULL:
        return Violation(at, f"{last_member(at)} {NULL}")
    return NEVER_CREATED if thing.why_unusable is NEVER_CREATED else None


@check(alone=True, when=lambda setting: setting.why_unusable)
def handle_is_valid(use: Use) -> Verdict:
    return invalid_handle(use.resource, use.path)


@check()
def command_buffer_is_valid(call: Invocation) -> Verdict:
    buffer = call.command.buffer
    return invalid_handle(buffer, ("commandBuffer",)) if buffer and buffer.why_unusable else None


@check()
def device_is_valid(call: Invocation) -> Verdict:
    device = call.command.device
    if device.is_destroyed or not device.handle:
        return Violation(("device",), f"device {DESTROYED if device.handle else NULL}")
    return None if device.is_created else NEVER_CREATED


@check()
def objects_share_a_device(call: Invocation, page: str) -> Verdict:
    """A command's rule takes in its command buffer; a structure's, only the handles in the structure."""
    command = call.command
    first: Object | None = command.buffer if page[0] == "v" and command.buffer and command.buffer.device else None
    for resource in command.resources:
        if resource.device is None:
            continue
        if first is None:
            first = resource
        elif resource.device is not first.device:
            return Violation(
                command.base,
                f"{first} and {resource} belong to different devices",
                related=made(first) + made(resource),
            )
    return None
