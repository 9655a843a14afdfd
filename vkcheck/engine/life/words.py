"""How a life words an object, an access, a dependency and a batch."""

from collections.abc import Iterable

from vkcheck.checks.words import count, dimensions, from_to, route_of, subresources_text
from vkcheck.execution.effects import BufferAccess, Dependency, ImageAccess
from vkcheck.execution.queue.batches import Batch, SemaphoreSignal, SemaphoreWait
from vkcheck.state.objects import Buffer, Image, Memory, Spans
from vkcheck.state.queue.queues import QueueObjects
from vkcheck.state.world import World
from vkcheck.subjects.hazard import Certainty, Operation
from vkcheck.vulkan.constants import BUFFER_USAGES, IMAGE_USAGES, LAYOUTS
from vkcheck.vulkan.stages import ACCESSES, STAGES, WRITE_ACCESSES, union

_ROLES = {
    Operation.LOAD: " in the load of an attachment",
    Operation.RASTERIZATION: " as an attachment",
    Operation.RESOLVE: " in the resolve of an attachment",
    Operation.STORE: " in the store of an attachment",
}
_HEDGES = {Certainty.EXACT: "{}s", Certainty.SOMEWHERE: "{}s", Certainty.MAYBE: "may {}"}


def description(thing: Buffer | Image | Memory) -> str:
    handle = f"{thing.TYPE} {thing.handle:#x}" if thing.handle >> 24 else f"{thing.TYPE} {thing.handle}"
    if isinstance(thing, Memory):
        facts = [
            count(thing.size, "byte") if thing.size else "",
            "" if thing.type_index is None else f"memory type {thing.type_index}",
        ]
    elif isinstance(thing, Buffer):
        facts = [count(thing.size, "byte") * thing.is_sized, BUFFER_USAGES.show(thing.usage) if thing.usage else ""]
    elif thing.why_unusable:
        facts = []
    else:
        several = (count(number, noun) for number, noun in ((thing.mips, "mip"), (thing.layers, "layer")) if number > 1)
        facts = [
            thing.format.name,
            dimensions(thing.extent),
            *several,
            IMAGE_USAGES.show(thing.usage) if thing.usage else "",
        ]
    return ", ".join(filter(None, (f"{handle} {thing}" if thing.name else handle, *facts)))


def bytes_text(part: range) -> str:
    return from_to("byte", part.start, part.stop - 1)


def part_text(image: Image, subresources: Spans) -> str:
    """Empty for the whole image."""
    whole = image.layout_spans(image.format.aspects, 0, image.mips, 0, image.extent[2] * image.layers)
    part = subresources_text(image, subresources)
    return "" if part == subresources_text(image, whole) else part or "some subresources"


def access_text(access: BufferAccess | ImageAccess, what: str, layouts: Iterable[int] = ()) -> str:
    manner, named = access.manner, " or ".join(map(LAYOUTS.show, layouts))
    verb = _HEDGES[manner.certainty].format("write" if access.access & WRITE_ACCESSES else "read")
    how = route_of(manner) or _ROLES.get(manner.operation, "")
    masks = f"{STAGES.show(access.stage)}, {ACCESSES.show(access.access)}"
    return f"{verb} {what}{how} ({masks}){f' in {named}' * bool(named)}"


def masks_text(first: Iterable[Dependency], second: Iterable[Dependency]) -> str:
    """The source masks of some dependencies and the destination masks of others."""

    def side(masks: list[tuple[int, int]]) -> str:
        stages, accesses = union(each[0] for each in masks), union(each[1] for each in masks)
        return STAGES.show(stages) + f" ({ACCESSES.show(accesses)})" * bool(accesses)

    src, dst = (
        [(each.src_stages, each.src_access) for each in first],
        [(each.dst_stages, each.dst_access) for each in second],
    )
    return f"{side(src)} -> {side(dst)}"


def queue_text(world: World, batch: Batch) -> str:
    return str(world.part(QueueObjects).queues[batch.queue.handle]) if batch.queue else ""


def semaphores_text(world: World, batch: Batch) -> str:
    objects = world.part(QueueObjects)

    def named(kind: str, handle: int) -> str:
        found = (objects.fences if kind == "fence" else objects.semaphores)[handle]
        return f'"{name}"' if (name := found.name or world.start.names.get(handle)) else str(found)

    def listed(uses: Iterable[SemaphoreWait | SemaphoreSignal], word: str) -> list[str]:
        return [f"{named('semaphore', each.semaphore)} {word} {STAGES.show(each.stages)}" for each in uses]

    waits = listed(batch.waits, "in")
    signals = listed(batch.signals, "after") + [named("fence", batch.fence)] * bool(batch.fence)
    return "; ".join(
        f"{verb} {', '.join(items)}" for verb, items in (("waits for", waits), ("signals", signals)) if items
    )
