"""All that is known at one point of a capture, and the table of functions that keep it up to date."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from vkcheck.calls import Call, CaptureStart, MissingFact
from vkcheck.groups import Groups
from vkcheck.state.addresses import AddressMap
from vkcheck.state.command_buffers import CommandBuffer, CommandPool, Recording
from vkcheck.state.contents import Contents
from vkcheck.state.devices import Device, PhysicalDevice
from vkcheck.state.layouts import EVERYTHING, LOST_LAYOUT
from vkcheck.state.objects import NEVER_CREATED, Buffer, HostBlock, Image, Memory, Table
from vkcheck.state.queues import Queues
from vkcheck.state.timeline import Observer, Timeline
from vkcheck.vulkan.models.device import DeviceDescription

Tracker = Callable[["World", Call, Any], None]
TRACKERS: dict[type, list[Tracker]] = {}
_T = TypeVar("_T", bound=Tracker)
_P = TypeVar("_P")


def tracks(*models: type) -> Callable[[_T], _T]:
    """Registers a function as what calls with these arguments do to the state."""

    def register(function: _T) -> _T:
        for model in models:
            TRACKERS.setdefault(model, []).append(function)
        return function

    return register


def _unknown_contents(start: CaptureStart) -> MissingFact:
    if not start.is_recording:
        return MissingFact("the buffer's `contents`")
    if start.shows_host_writes:
        return MissingFact("the memory contents: no write of these bytes was recorded")
    return MissingFact("the memory contents, which api_dump does not record")


class World:
    def __init__(
        self, start: CaptureStart, profile: DeviceDescription | None, groups: Groups, observer: Observer
    ) -> None:
        self.groups = groups  # the rules that run
        self.start = start
        self.profile = profile
        self.in_snapshot = False
        self.instance_versions: dict[int, int] = {}
        self.physical_devices: dict[int, PhysicalDevice] = {}
        self.devices: dict[int, Device] = {}
        self.memories = Table(Memory)
        self.buffers = Table(Buffer)
        self.images = Table(Image)
        self.pools = Table(CommandPool)
        self.command_buffers = Table(CommandBuffer)
        self.addresses: dict[Device | None, AddressMap] = {}
        self.are_addresses_complete = not start.is_recording  # a recording has to show its start first
        self.host_blocks: list[HostBlock] = []
        self.mapped: dict[Memory, None] = {}
        # Objects that matter only for the images that they lead to.
        self.swapchains: dict[int, tuple[Call, list[int]]] = {}
        self.views: dict[int, tuple[Image, Any]] = {}
        self.render_passes: dict[int, Any] = {}
        self.framebuffers: dict[int, Any] = {}
        self._parts: dict[type, Any] = {}
        self.queues = Queues()
        self.timeline = Timeline(observer, _unknown_contents(start))

    def part(self, kind: type[_P]) -> _P:
        """The one `kind()` of this capture, for facts that only one family of rules needs."""
        if kind not in self._parts:
            self._parts[kind] = kind()
        part: _P = self._parts[kind]
        return part

    def physical_device(self, handle: int) -> PhysicalDevice:
        if handle not in self.physical_devices:
            latest_instance = next(reversed(self.instance_versions.values()), None)
            physical = self.physical_devices[handle] = PhysicalDevice(latest_instance)
            if self.profile:
                physical.learn(self.profile)
        return self.physical_devices[handle]

    def device(self, handle: int) -> Device:
        if handle not in self.devices:
            self.devices[handle] = Device(handle, self.physical_device(-1), is_created=False)
        return self.devices[handle]

    def address_map(self, device: Device | None) -> AddressMap:
        if device not in self.addresses:
            self.addresses[device] = AddressMap()
        return self.addresses[device]

    def host_block(self, pointer: int) -> HostBlock | None:
        return next((block for block in self.host_blocks if 0 <= pointer - block.address < block.reach), None)

    def command_buffer(self, handle: int) -> CommandBuffer:
        """One whose allocation the capture lacks is adopted, so that its commands are still followed."""
        buffer = self.command_buffers[handle]
        if buffer.why_unusable is NEVER_CREATED and handle not in self.command_buffers:
            buffer.is_state_lost = True
            self.command_buffers[handle] = buffer
        return buffer

    def open_recording(self, buffer: CommandBuffer) -> Recording | None:
        if not buffer.is_open and buffer.is_state_lost:
            self.begin(buffer)
        return buffer.recording if buffer.is_open else None

    def recording_of(self, handle: int) -> Recording | None:
        return self.open_recording(self.command_buffer(handle))

    def begin(self, buffer: CommandBuffer) -> Recording:
        self.discard(buffer)
        buffer.recording, buffer.is_open = Recording(), True
        if buffer.device and buffer.pool and buffer.pool.family_index is not None:
            buffer.family = buffer.device.family(buffer.pool.family_index)
        return buffer.recording

    def discard(self, buffer: CommandBuffer) -> None:
        if recording := buffer.recording:
            buffer.recording, buffer.is_open = None, False
            if self.queues.waiting:
                self.queues.finish(lambda batch: recording in batch.recordings)
            if recording.steps and not recording.has_run and not recording.is_embedded:
                self.timeline.run_alone(recording)

    def forget_layouts(self, images: Iterable[Image]) -> None:
        for image in images:
            self.timeline.apply_now(image, (EVERYTHING, None, None, LOST_LAYOUT))

    def forget_contents(self, contents: Contents) -> None:
        for memory in self.memories.values():
            contents.forget(memory)

    def finish(self) -> None:
        """The capture ends. Work that is still waiting may have lacked only a later submit, so it is judged alone."""
        self.queues.waiting.clear()
        for buffer in self.command_buffers.values():
            self.discard(buffer)
