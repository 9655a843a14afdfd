"""All that is known at one point of a capture, and the table of functions that keep it up to date."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from vkcheck.calls import Call, CaptureStart
from vkcheck.discovery import ByModel, Handlers
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.state.devices import Device, PhysicalDevice
from vkcheck.state.memory.addresses import AddressMap
from vkcheck.state.objects import NEVER_CREATED, Buffer, HostBlock, Image, Memory, Table
from vkcheck.state.queue.command_buffers import CommandBuffer, CommandPool
from vkcheck.state.render_pass import RenderPass
from vkcheck.state.resource.views import Views
from vkcheck.state.swapchain import Swapchain
from vkcheck.vulkan.models.device import DeviceDescription
from vkcheck.vulkan.models.rendering import VkFramebufferCreateInfo

Track = Callable[["World", Call, Any], None]
TRACKS = Handlers("tracks")
_T = TypeVar("_T", bound=Track)
_P = TypeVar("_P")


def tracks(*models: type, only_for: Iterable[str] = ALL_GROUPS, even_if_failed: bool = False) -> Callable[[_T], _T]:
    """Registers what calls with these arguments do to the state. It rests while no rule of `only_for` runs."""
    return TRACKS.register(models, only_for, even_if_failed=even_if_failed)


def tracks_for(groups: Groups, *, has_failed: bool = False) -> ByModel[Track]:
    return ByModel(
        lambda model: [
            each.function
            for each in TRACKS.of(model, groups)
            if (each.only_for & groups or each.only_for == ALL_GROUPS) and (each.even_if_failed or not has_failed)
        ]
    )


class World:
    def __init__(self, start: CaptureStart, profile: DeviceDescription | None, groups: Groups) -> None:
        self.groups = groups  # the rules that run
        self.start = start
        self.profile = profile
        self.in_snapshot = False
        self._parts: dict[type, Any] = {}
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
        self.views = self.part(Views).of_images
        self.render_passes: dict[int, RenderPass] = {}
        self.framebuffers: dict[int, VkFramebufferCreateInfo] = {}

    def part(self, kind: type[_P]) -> _P:
        """The one `kind()` of this capture, for facts that only one family of rules needs."""
        try:
            part: _P = self._parts[kind]
        except KeyError:
            part = self._parts[kind] = kind()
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
