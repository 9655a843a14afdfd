"""All that is known at one point of a capture, and the table of functions that keep it up to date."""

from collections.abc import Callable
from typing import Any, TypeVar

from vkcheck.calls import Call, CaptureStart
from vkcheck.groups import Groups
from vkcheck.state.devices import Device, PhysicalDevice
from vkcheck.state.memory.addresses import AddressMap
from vkcheck.state.objects import NEVER_CREATED, Buffer, HostBlock, Image, Memory, Swapchain, Table
from vkcheck.state.queue.command_buffers import CommandBuffer, CommandPool
from vkcheck.state.render_pass import ImageView, RenderPass
from vkcheck.vulkan.models.device import DeviceDescription
from vkcheck.vulkan.models.rendering import VkFramebufferCreateInfo

Track = Callable[["World", Call, Any], None]
TRACK_FUNCTIONS: dict[type, list[Track]] = {}
_T = TypeVar("_T", bound=Track)
_P = TypeVar("_P")


def tracks(*models: type) -> Callable[[_T], _T]:
    """Registers a function as what calls with these arguments do to the state."""

    def register(function: _T) -> _T:
        for model in models:
            TRACK_FUNCTIONS.setdefault(model, []).append(function)
        return function

    return register


class World:
    def __init__(self, start: CaptureStart, profile: DeviceDescription | None, groups: Groups) -> None:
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
        self.bindings_version = 0  # rises whenever an address or a sparse page comes to mean something else
        self.host_blocks: list[HostBlock] = []
        self.external_images: dict[Image, None] = {}  # those that are bound
        self.mapped: dict[Memory, None] = {}
        # Objects that matter only for the images that they lead to.
        self.swapchains: dict[int, Swapchain] = {}
        self.views: dict[int, ImageView] = {}
        self.render_passes: dict[int, RenderPass] = {}
        self.framebuffers: dict[int, VkFramebufferCreateInfo] = {}
        self._parts: dict[type, Any] = {}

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
