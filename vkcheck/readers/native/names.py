"""The names in a hand-written capture, and the handles and addresses that stand for them."""

from itertools import count
from typing import Any

from vkcheck.calls import HOST_BLOCK_REACH

DEFAULT = "default"  # the name of the device, queue and command buffer that a call may leave out
DEFAULTED_TYPES = frozenset(("VkDevice", "VkPhysicalDevice", "VkQueue", "VkCommandBuffer"))

# Handles of other types (pipelines, fences, …) need no declaration. Without one, little is known of their objects.
DECLARED_TYPES = {
    "VkBuffer": "buffer",
    "VkImage": "image",
    "VkDeviceMemory": "memory",
    "VkCommandBuffer": "command buffer",
    "VkCommandPool": "command pool",
    "VkDevice": "device",
    "VkImageView": "image view",
    "VkRenderPass": "render pass",
    "VkFramebuffer": "framebuffer",
    "VkSwapchainKHR": "swapchain",
}

# A multiple of every texel block size, 3 and 24 bytes among them, and far above the addresses that people write.
_ADDRESS_STEP = 3 << 32
_FIRST_ADDRESS = _ADDRESS_STEP << 24
_FIRST_HOST_BLOCK = 1 << 62


class Names:
    def __init__(self) -> None:
        self.by_handle: dict[int, str] = {}
        self.addresses: dict[int, int] = {}  # of buffers, by handle
        self.sizes: dict[int, int] = {}
        self.images: dict[int, dict[str, Any]] = {}  # the create infos of the declared ones
        self.host_blocks: dict[str, int] = {}
        self.command_buffers: dict[int, bool] = {}  # the declared ones, and whether each is primary
        self._handles: dict[str, dict[str, int]] = {}
        self._next_address = _FIRST_ADDRESS
        self._next_handle = count(1)

    def of_type(self, handle_type: str) -> dict[str, int]:
        return self._handles.setdefault(handle_type, {})

    def unnamed(self) -> int:
        return next(self._next_handle)

    def declare(self, handle_type: str, name: str) -> int:
        handle = self.of_type(handle_type)[name] = self.unnamed()
        self.by_handle[handle] = name
        return handle

    def assign_address(self, buffer: int) -> int:
        address = self.addresses[buffer] = self._next_address
        self._next_address += (min(self.sizes.get(buffer, 0), 1 << 56) // _ADDRESS_STEP + 2) * _ADDRESS_STEP
        return address

    def assign_host_block(self, name: str) -> int:
        address = self.host_blocks[name] = _FIRST_HOST_BLOCK + len(self.host_blocks) * HOST_BLOCK_REACH
        return address
