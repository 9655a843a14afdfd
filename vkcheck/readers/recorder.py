"""What GFXReconstruct adds to the application's calls: frames, snapshots and notices. Its two formats share this."""

import re
from collections.abc import Iterator
from typing import Any

from vkcheck.calls import Call, CaptureStart, Gap, Snapshot
from vkcheck.compact import compact
from vkcheck.vulkan import registry
from vkcheck.vulkan.models import device
from vkcheck.vulkan.models.base import Model

FIRST_FRAME = 1  # as in GFXRECON_CAPTURE_FRAMES
_PRESENTS = ("vkQueuePresentKHR", "vkFrameBoundaryANDROID")
_MOST_WAITING = 20_000
_FIRST_TEMPORARY_ID = (1 << 64) - 16
# Of a snapshot's calls, only the commands that it records again count as the application's. Even there, a secondary
# command buffer may have been reset since it was executed.
_OWN_CALLS = re.compile(r"vk(Begin|End)CommandBuffer|vkCmd(?!ExecuteCommands)")
_LAYER_VERSION = re.compile(r'"vulkan-version"\s*:\s*"([\d.]+)"')
_ASSISTED = re.compile(r'"memory-tracking-mode"\s*:\s*"assisted"')


@compact
class FrameEnd:
    frame: int


@compact
class SnapshotMarker:
    begins: bool
    frame: int | None


@compact
class SkippedBlocks:
    """The converter was asked for only some frames. `are_lost` is false if an earlier file had the others."""

    are_lost: bool = True


def note_operation(start: CaptureStart, text: str) -> None:
    """Learns from an `operation` annotation. The first is the capture layer's, and tools add others."""
    if found := _LAYER_VERSION.search(text):
        start.is_newer |= registry.is_newer(found[1])
        if not start.layer_version and '"capture"' in text:
            start.layer_version = registry.parse_version(found[1])
    start.shows_only_flushed_writes |= bool(_ASSISTED.search(text))


def tells_of_dropped_structure(message: str) -> bool:
    """The capture layer writes this notice just before the call from whose chain it left a structure out."""
    return "pNext" in message and "omitted" in message


def is_spoilt_by_dropped_structure(command: str) -> bool:
    """A query whose only structures are its answers just says less."""
    members = registry.members(command).values()
    return not command.startswith("vkGet") or any(member.is_pointer and not member.is_output for member in members)


def _without_invented_facts(args: Any) -> Any:
    """None if nothing is left."""
    if isinstance(args, device.GetPhysicalDeviceProperties2) and not args.pProperties.properties.apiVersion:
        return None
    if isinstance(args, device.QueueFamilyQuery) and (families := getattr(args, "pQueueFamilyProperties", None)):
        return args.model_copy(update={"pQueueFamilyProperties": list(map(_observed_part, families))})
    return args


def _observed_part(family: device.VkQueueFamilyProperties | device.VkQueueFamilyProperties2) -> Model:
    """Capture layers keep only the first few bytes of the application's answer, and write zero for the rest."""
    if isinstance(family, device.VkQueueFamilyProperties2):
        return family.model_copy(update={"queueFamilyProperties": _observed_part(family.queueFamilyProperties)})
    if family.queueFlags and family.minImageTransferGranularity and family.minImageTransferGranularity.depth:
        return family
    return family.model_copy(
        update=dict.fromkeys(type(family).model_fields) | {"queueFlags": family.queueFlags or None}
    )


def _is_own_call(call: Call) -> bool:
    return bool(_OWN_CALLS.match(call.name)) and getattr(call.args, "commandBuffer", 0) < _FIRST_TEMPORARY_ID


class Recorder:
    """Gives calls their frames, and marks those that the application never made."""

    def __init__(self) -> None:
        self._frame: int | None = FIRST_FRAME
        self._last_ended: int | None = None
        self._in_snapshot = False
        self._waiting: list[Call] = []  # after skipped blocks, only the marker at a frame's end tells its number

    def follow(self, calls: Iterator[Call]) -> Iterator[Call]:
        for call in calls:
            call.frame = self._frame
            if call.index is None or self._in_snapshot or self._frame is None:
                yield from self._follow_unusual(call)
                continue
            # Older captures have no frame markers.
            if call.name in _PRESENTS:
                self._frame += 1
            yield call
        yield from self._release(None)

    def _release(self, frame: int | None) -> Iterator[Call]:
        waiting, self._waiting = self._waiting, []
        for call in waiting:
            call.frame = frame
            yield call

    def _follow_unusual(self, call: Call) -> Iterator[Call]:
        args = call.args
        if isinstance(args, FrameEnd):
            yield from self._release(args.frame)
            has_jumped = self._last_ended is not None and args.frame > self._last_ended + 1
            self._frame, self._last_ended = args.frame + 1, args.frame
            if has_jumped:
                yield Call("Gap", None, Gap(spans_frames=True), None, call.source, call.line, frame=args.frame)
            return
        if isinstance(args, SkippedBlocks):
            yield from self._release(None)
            self._frame = self._last_ended = None
            if not args.are_lost:
                return
            call.name, call.args = "Gap", Gap(spans_frames=True)
        elif isinstance(args, SnapshotMarker):
            yield from self._release(args.frame)
            self._in_snapshot, self._frame, self._last_ended = args.begins, args.frame, None
            call.name, call.args, call.frame = "Snapshot", Snapshot(args.begins), args.frame
        elif isinstance(args, Gap):
            if args.name in _PRESENTS and self._frame is not None:
                self._frame += 1
        elif self._in_snapshot and call.index is not None:
            call.args = _without_invented_facts(args)
            if call.args is None:
                return
            call.is_made_up, call.is_in_snapshot = not _is_own_call(call), True
        if self._frame is not None:
            yield call
            return
        self._waiting.append(call)
        if len(self._waiting) >= _MOST_WAITING:
            yield from self._release(None)
