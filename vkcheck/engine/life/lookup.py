"""Find the buffer, image or allocation that a name or a handle stands for."""

from collections.abc import Iterable, Iterator
from dataclasses import field

from vkcheck.calls import Call, CaptureStart
from vkcheck.compact import compact
from vkcheck.state.objects import Buffer, Image, Memory
from vkcheck.state.resource.views import BufferView, ImageView
from vkcheck.state.track.names import object_type_of
from vkcheck.vulkan.enums import parse_number
from vkcheck.vulkan.models import memory, resources, swapchains
from vkcheck.vulkan.models.debug import SetDebugUtilsObjectNameEXT

_MOST_LISTED = 10
_BY_OBJECT_TYPE = {
    "BUFFER": Buffer.TYPE,
    "IMAGE": Image.TYPE,
    "DEVICE_MEMORY": Memory.TYPE,
    "IMAGE_VIEW": ImageView.TYPE,
    "BUFFER_VIEW": BufferView.TYPE,
}


class NotFound(Exception):
    """Says why no one object is meant."""


@compact
class Created:
    """An object as the calls alone show it."""

    type: str
    handle: int
    document: int
    call_name: str
    call_index: int | None
    names: list[str] = field(default_factory=list)
    viewed: "Created | None" = None  # by a view

    def is_made_by(self, call: Call) -> bool:
        is_alike = (call.name, call.index) == (self.call_name, self.call_index)
        return is_alike and (self.type, self.handle) in _created_by(call)


def _created_by(call: Call) -> list[tuple[str, int]]:
    match call.args:
        case _ if call.failed:
            return []
        case resources.CreateBuffer(pBuffer=handle):
            return [(Buffer.TYPE, handle)]
        case resources.CreateImage(pImage=handle):
            return [(Image.TYPE, handle)]
        case memory.AllocateMemory(pMemory=allocated):
            return [(Memory.TYPE, allocated or 0)]
        case resources.CreateImageView(pView=handle):
            return [(ImageView.TYPE, handle)]
        case resources.CreateBufferView(pView=handle):
            return [(BufferView.TYPE, handle)]
        case swapchains.GetSwapchainImagesKHR(pSwapchainImages=handles):
            return [(Image.TYPE, each) for each in handles or ()]
    return []


def viewed_by(call: Call) -> tuple[str, int] | None:
    args = call.args
    if isinstance(args, resources.CreateImageView) and args.pCreateInfo:
        return Image.TYPE, args.pCreateInfo.image
    if isinstance(args, resources.CreateBufferView) and args.pCreateInfo:
        return Buffer.TYPE, args.pCreateInfo.buffer
    return None


def _all_created(calls: Iterable[Call]) -> Iterator[Created]:
    """The names of each are complete only at the end."""
    start, latest, queried = CaptureStart(), dict[tuple[str, int], Created](), set[tuple[int, int]]()
    for call in calls:
        args = call.args
        if isinstance(args, CaptureStart):
            start, latest, queried = args, {}, set()
        elif isinstance(args, SetDebugUtilsObjectNameEXT):
            info, kind = args.pNameInfo, _BY_OBJECT_TYPE.get(object_type_of(args.pNameInfo))
            if info.pObjectName and kind and (named := latest.get((kind, info.handle))):
                named.names.append(info.pObjectName)
        elif isinstance(args, swapchains.DestroySwapchainKHR):
            queried = {each for each in queried if each[0] != args.swapchain}
        for type_name, handle in _created_by(call):
            if isinstance(args, swapchains.GetSwapchainImagesKHR):
                if (args.swapchain, handle) in queried:
                    continue
                queried.add((args.swapchain, handle))
            names, viewed = [start.names[handle]] if handle in start.names else [], viewed_by(call)
            new = Created(
                type_name, handle, start.document, call.name, call.index, names, viewed and latest.get(viewed)
            )
            latest[type_name, handle] = new
            if handle and (new.viewed or not viewed):
                yield new


def _answering_to(text: str, created: list[Created]) -> list[Created]:
    handle = parse_number(text)
    return [each for each in created if each.handle == handle or text in each.names]


def _choice(each: Created, rivals: list[Created]) -> str:
    is_reused = sum(other.handle == each.handle for other in rivals) > 1
    handle = f"{each.handle:#x}" if each.handle >> 24 else str(each.handle)
    origin = "declared" if each.call_index is None else f"from call {each.call_index}"
    return f"{handle}{f'@{each.call_index}' * is_reused} (a {each.type} {origin})"


def _only_one(text: str, matches: list[Created]) -> Created:
    """An allocation often has the name of the one resource in it, and a view that of its image."""
    found = list(dict.fromkeys(each.viewed or each for each in matches))
    if len(in_memory := [each for each in found if each.type != Memory.TYPE]) == 1:
        return in_memory[0]
    if len(found) == 1:
        return found[0]
    listed = ", ".join(_choice(each, found) for each in found[:_MOST_LISTED])
    more = f", and {len(found) - _MOST_LISTED} more" * (len(found) > _MOST_LISTED)
    raise NotFound(f'"{text}" stands for {len(found)} objects; give --object one of these: {listed}{more}')


def _unknown(text: str, created: list[Created]) -> NotFound:
    from difflib import get_close_matches

    problem = f'it creates no buffer, image, view or memory with the name or handle "{text}"'
    names = list(dict.fromkeys(name for each in created for name in each.names))
    close = [name for name in names if text.lower() in name.lower()][:3] or get_close_matches(text, names)
    return NotFound(problem + ("; did you mean " + " or ".join(f'"{name}"' for name in close) + "?") * bool(close))


def find_objects(calls: Iterable[Call], text: str) -> list[Created]:
    """The one that `text` means in each document that has any. `TEXT@N` is the last that is created up to call N."""
    created = list(_all_created(calls))
    matches, (stem, _, limit) = _answering_to(text, created), text.rpartition("@")
    is_limited = not matches and stem and limit.isascii() and limit.isdigit() and len(limit) < 20
    if is_limited:
        matches = [each for each in _answering_to(stem, created) if (each.call_index or 0) <= int(limit)]
    by_document: dict[int, list[Created]] = {}
    for each in matches:
        by_document.setdefault(each.document, []).append(each)
    if not by_document:
        raise _unknown(text, created)
    if is_limited:
        by_document = {at: list({each.type: each for each in own}.values()) for at, own in by_document.items()}
    return [_only_one(text, own) for own in by_document.values()]
