"""What a snapshot may lack because its capture layer was older than the application's structures.

The layer drops a structure that it does not know. It says so at the call, but not when a snapshot restates that call.
"""

from vkcheck.calls import Call
from vkcheck.state.devices import Device
from vkcheck.state.queue.command_buffers import CommandBuffer
from vkcheck.state.world import World
from vkcheck.vulkan.providers import providers_of_structure

# The Vulkan headers from which a capture layer is sure to know the structures of each provider.
_KNOWN_FROM = {
    "VK_EXT_host_image_copy": (1, 3, 258),
    "VK_KHR_maintenance5": (1, 3, 260),
    "VK_KHR_dynamic_rendering_local_read": (1, 3, 276),
    "1.4": (1, 4, 303),
    "VK_KHR_maintenance8": (1, 4, 306),
    "VK_EXT_zero_initialize_device_memory": (1, 4, 315),
    "VK_KHR_maintenance9": (1, 4, 317),
    "VK_KHR_copy_memory_indirect": (1, 4, 328),
    "VK_KHR_maintenance10": (1, 4, 330),
    "VK_KHR_maintenance11": (1, 4, 357),
    "VK_KHR_extended_flags": (1, 4, 357),
}


class Omissions:
    """What a recording has left out so far."""

    has_snapshot = False
    has_gap = False


class SubmittedAsRestated(set[CommandBuffer]):
    """Those that the application submitted with the commands that a snapshot recorded. The others are leftovers."""


def is_restated(call: Call) -> bool:
    """Whether a snapshot made the call up. A declaration has no index."""
    return call.is_made_up and call.index is not None


def _is_unknown_to_layer(world: World, provider: str) -> bool:
    return world.start.layer_version < _KNOWN_FROM.get(provider, ())


def may_lack(world: World, device: Device, structure: str) -> bool:
    """Whether the application could use a structure that the capture layer may not know."""
    providers = providers_of_structure(structure)
    return all(_is_unknown_to_layer(world, each) for each in providers) and any(map(device.has_provider, providers))


def may_lack_features(world: World, device: Device) -> bool:
    return any(_is_unknown_to_layer(world, each) and device.has_provider(each) for each in _KNOWN_FROM)
