"""What two colliding commands share, and why the dependency between them falls short."""

from shlex import quote

from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.hazard.advice import changes_for
from vkcheck.checks.hazard.masks import access_text, stage_text
from vkcheck.checks.words import from_to, member_text, route_of
from vkcheck.readers.streams import STANDARD_INPUT
from vkcheck.state.objects import Image
from vkcheck.subjects.hazard import Certainty, Hazard, NearMiss, Operation, Party, ShaderBinding, Shortfall
from vkcheck.vulkan.constants import ASPECTS, TYPE_3D, Stage
from vkcheck.vulkan.models.barriers import FirstGenerationBarriers

_SEMAPHORE_MASKS = {"srcStageMask": "the signal's stageMask", "dstStageMask": "the wait's stage mask"}


def _subresources(image: Image, start: int, end: int) -> list[str]:
    (aspect, mip, layer), (_, last_mip, last_layer) = image.subresource_at(start), image.subresource_at(end - 1)
    parts = [ASPECTS.show(aspect)] if image.format.aspects.bit_count() > 1 else []
    parts += [from_to("mip", mip, min(last_mip, image.mips - 1))] if image.mips > 1 else []
    if image.layers > 1 or image.slices_are_layers:
        parts.append(from_to("slice" if image.slices_are_layers else "layer", layer, last_layer))
    return parts


def _shared_part(hazard: Hazard) -> str:
    resource, texels = hazard.later.resource, hazard.texels
    if not isinstance(resource, Image):
        return f"{from_to('byte', hazard.start, hazard.end - 1)} of {resource}"
    parts = _subresources(resource, hazard.start, hazard.end)
    whole = f"{', '.join(parts)} of {resource}" if parts else str(resource)
    if texels is None:
        return whole
    axes = 3 if resource.type == TYPE_3D and not resource.slices_are_layers else 2
    first, last = texels[: 2 * axes : 2], (edge - 1 for edge in texels[1 : 2 * axes : 2])
    return f"texels ({', '.join(map(str, first))}) to ({', '.join(map(str, last))}) of {whole}"


def _verb(party: Party) -> str:
    if party.operation is Operation.LAYOUT_TRANSITION:
        return "changes the layout of"
    if party.operation is Operation.PRESENT:
        return "presents"
    return "writes" if party.is_write else "reads"


def _descriptor_of(party: Party) -> list[Related]:
    through = party.manner.through
    if not isinstance(through, ShaderBinding):
        return []
    return [Related(through.written_by, f"{party.resource} is written to the descriptor here", through.written_at)]


def _why_only_possible(hazard: Hazard) -> str:
    for party in (hazard.later, hazard.earlier):
        if party.manner.certainty is Certainty.MAYBE:
            return f"{party.command.call.name} may skip this access"
    for party in (hazard.later, hazard.earlier):
        if party.manner.certainty is Certainty.SOMEWHERE:
            return f"the capture does not show where in its range the access of {party.command.call.name} falls"
    if hazard.later.operation is Operation.LOAD:
        return "a load after the store of another render pass is off by default, as it is in the validation layer"
    return "the shader also reads these bytes, which may put its write after the earlier one"


def _still_busy(party: Party, later: Party) -> str:
    name = party.command.call.name
    name = f"an earlier {name}" if name == later.command.call.name and party.command is not later.command else name
    if party.operation is Operation.PRESENT:
        return f"{name} has given it to the presentation engine"
    if party.operation is Operation.ACQUIRE:
        return "the presentation engine may still be reading it"
    if party.operation is Operation.LAYOUT_TRANSITION:
        return f"the layout transition of {name} may not be finished"
    return (
        f"the write of {name} may not be finished or visible" if party.is_write else f"{name} may still be reading it"
    )


def _label(party: Party, hazard: Hazard) -> str:
    if party.operation is Operation.ACQUIRE:
        return "acquired here; that is complete only when its semaphore or fence is signalled"
    through = "it" if party.resource is hazard.later.resource else f"the same bytes through {party.resource}"
    if party.operation in (Operation.LAYOUT_TRANSITION, Operation.PRESENT):
        return f"{_verb(party)} {through} here"
    if party.stage == Stage.HOST:
        return f"{_verb(party)} {through} here, on the host"
    masks = stage_text(party.stage, hazard.is_second_generation), access_text(party.access, hazard.is_second_generation)
    return (
        f"{_verb(party)} {through} here ({', '.join(masks)}){'' if party is hazard.later else route_of(party.manner)}"
    )


def _shortfall(miss: NearMiss, shortfall: Shortfall, hazard: Hazard) -> str:
    if shortfall.member == "event":
        return "its event is set before the earlier command"
    if not shortfall.needed:
        is_other = miss.resource not in (hazard.earlier.resource, hazard.later.resource)
        return f"it is for {miss.resource}" if is_other else f"its range leaves out {_shared_part(hazard)}"
    member, text = shortfall.member, stage_text if shortfall.member in _SEMAPHORE_MASKS else access_text
    is_second = hazard.is_second_generation or (miss.is_semaphore and member == "srcStageMask")
    given, needed = (text(mask, is_second) for mask in (shortfall.given, shortfall.needed))
    return f"{_SEMAPHORE_MASKS[member] if miss.is_semaphore else member} is {given} and lacks {needed}"


def _near_miss(miss: NearMiss, hazard: Hazard) -> Related:
    reasons = "; ".join(_shortfall(miss, each, hazard) for each in miss.shortfalls)
    if miss.is_semaphore:
        return Related(miss.call, f"this semaphore wait comes closest, but {reasons}", miss.path)
    if miss.path[:1] == ("pCreateInfo",):
        return Related(
            miss.call,
            f"{member_text(miss.path[1:]) or 'the implicit dependency'} comes closest, but {reasons}",
            miss.path,
        )
    member = miss.shortfalls[0].member
    is_in_command = member in _SEMAPHORE_MASKS and isinstance(miss.call.args, FirstGenerationBarriers)
    at = miss.path if not miss.shortfalls[0].needed else (member,) if is_in_command else (*miss.path, member)
    return Related(miss.call, f"this barrier comes closest, but {reasons}", at)


def _nothing_between(hazard: Hazard) -> str:
    if hazard.earlier.operation is Operation.ACQUIRE:
        return "nothing waits for the acquire before this"
    if hazard.later.operation is Operation.PRESENT:
        return "the present waits for no semaphore that is signaled after the earlier command"
    if hazard.is_on_other_queue:
        return "no semaphore leads from the one queue to the other"
    return "no barrier stands between the two"


def _pointer_to_life(hazard: Hazard) -> list[str]:
    """Names in a recording need not differ, and addresses that serve as handles come again."""
    resource, call = hazard.later.resource, hazard.command.call
    if not resource.handle or not resource.created_by or call.source.file == STANDARD_INPUT:
        return []
    if hazard.command.capture.is_recording:
        name = f"{resource.handle:#x}@{call.index}" if resource.handle >> 24 else str(resource.handle)
    else:
        name = f"{resource.name}{f'@{call.index}' * (resource.created_by.index is not None)}"
    file = f"./{call.source.file}" if call.source.file.startswith("-") else call.source.file
    return [f"its whole life: vkcheck show {quote(file)} --object {quote(name)}"]


@check()
def accesses_are_ordered(hazard: Hazard) -> Verdict:
    if hazard.missing:
        return hazard.missing
    earlier, later, miss = hazard.earlier, hazard.later, hazard.near_miss
    related = [Related(earlier.command.call, f"earlier: {_label(earlier, hazard)}", earlier.path)]
    related += _descriptor_of(later) + _descriptor_of(earlier)
    notes = [] if hazard.is_certain else [f"this is only possible: {_why_only_possible(hazard)}"]
    if earlier.command.call is later.command.call and earlier.operation is later.operation:
        notes.append("the command collides with its own earlier execution")
    if miss:
        related.append(_near_miss(miss, hazard))
        if miss.shortfalls[0].member == "event":
            related.append(Related(miss.set_by, "the event is set here"))
    elif wait := hazard.semaphore_wait:
        related.append(Related(wait.call, "no chain of dependencies joins the two through this wait", wait.path))
    elif later.stage != Stage.HOST and earlier.operation is not Operation.PRESENT:
        notes.append(_nothing_between(hazard))
    if earlier.submitted_by and earlier.submitted_by is not later.submitted_by:
        related.append(Related(earlier.submitted_by, "the earlier command is submitted here"))
        related.append(Related(later.submitted_by, "and the later one here"))
    notes += _pointer_to_life(hazard)
    access = f"{later.command.call.name} {_verb(later)} {_shared_part(hazard)}{route_of(later.manner)}"
    message = f"{access}, but {_still_busy(earlier, later)}"
    records = tuple(party.command for party in (later, earlier) if party.command.record)
    return Violation(
        later.path,
        message,
        _label(later, hazard),
        tuple(related),
        help=" ".join(map(str, changes_for(hazard))),
        records=records,
        notes=tuple(notes),
        about=None if later.manner.through is None else later.resource,
        is_certain=hazard.is_certain,
    )
