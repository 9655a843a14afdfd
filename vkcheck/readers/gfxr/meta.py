"""The layouts of GFXReconstruct's own commands, named as its converter names them."""

import struct
from collections.abc import Callable
from typing import Any

from vkcheck.limits import ELEMENTS, TOO_MANY_ELEMENTS
from vkcheck.readers.gfxr.faults import Corrupt
from vkcheck.readers.streams import decode


class Fields:
    """Named numbers, stored one after the other."""

    def __init__(self, **codes: str) -> None:
        self._names = tuple(codes)
        self._layout = struct.Struct("<" + "".join(codes.values()))
        self.size = self._layout.size

    def read(self, data: bytes, at: int = 0) -> dict[str, Any]:
        return dict(zip(self._names, self._layout.unpack_from(data, at), strict=True))

    def read_array(self, data: bytes, at: int, count: int) -> list[dict[str, Any]]:
        if count > ELEMENTS:
            raise Corrupt(f"an array {TOO_MANY_ELEMENTS}")
        return [self.read(data, at + index * self.size) for index in range(count)]


_PROPERTIES = Fields(
    physical_device_id="Q",
    api_version="I",
    driver_version="I",
    vendor_id="I",
    device_id="I",
    device_type="I",
    pipeline_cache_uuid="16s",
    name_length="I",
)
_MEMORY_PROPERTIES = Fields(physical_device_id="Q", type_count="I", heap_count="I")
_MEMORY_TYPE = Fields(property_flags="I", heap_index="I")
_MEMORY_HEAP = Fields(size="Q", flags="I")
_SWAPCHAIN = Fields(device_id="Q", swapchain_id="Q", last_presented_image="I", image_count="I")
_SWAPCHAIN_IMAGE = Fields(
    image_id="Q",
    image_index="I",
    image_layout="i",
    acquired="I",
    acquire_device_mask="I",
    acquire_semaphore_id="Q",
    acquire_fence_id="Q",
    last_presented_queue_id="Q",
)
_ASSET_BLOCKS = Fields(count="I", position="q", name_length="I")


def _properties(body: bytes) -> dict[str, Any]:
    args = _PROPERTIES.read(body)
    return args | {"device_name": decode(body[_PROPERTIES.size :][: args["name_length"]])}


def _memory_properties(body: bytes) -> dict[str, Any]:
    args = _MEMORY_PROPERTIES.read(body)
    types = _MEMORY_TYPE.read_array(body, _MEMORY_PROPERTIES.size, args["type_count"])
    heaps = _MEMORY_HEAP.read_array(body, _MEMORY_PROPERTIES.size + len(types) * _MEMORY_TYPE.size, args["heap_count"])
    return args | {"memory_types": types, "memory_heaps": heaps}


def _swapchain_state(body: bytes) -> dict[str, Any]:
    args = _SWAPCHAIN.read(body)
    return args | {"image_state": _SWAPCHAIN_IMAGE.read_array(body, _SWAPCHAIN.size, args["image_count"])}


def asset_blocks(body: bytes) -> dict[str, Any]:
    args = _ASSET_BLOCKS.read(body)
    return args | {"name": decode(body[_ASSET_BLOCKS.size :][: args["name_length"]]).rstrip("\0")}


EXECUTE_BLOCKS_FROM_FILE = 34
# These are small, and are read whole.
WHOLE: dict[int, tuple[str, Callable[[bytes], dict[str, Any]]]] = {
    1: ("DisplayMessageCommand", lambda body: {"message": decode(body)}),
    4: ("SetSwapchainImageStateCommand", _swapchain_state),
    11: ("SetDevicePropertiesCommand", _properties),
    12: ("SetDeviceMemoryPropertiesCommand", _memory_properties),
}
# These end in memory contents. The last item is the field with the size of those, where a rule may want them.
WITH_CONTENTS: dict[int, tuple[str, Fields, str | None]] = {
    2: ("FillMemoryCommand", Fields(memory_id="Q", offset="Q", size="Q"), "size"),
    7: ("InitBufferCommand", Fields(device_id="Q", buffer_id="Q", data_size="Q"), "data_size"),
    8: ("InitImageCommand", Fields(device_id="Q", image_id="Q", data_size="Q", aspect="I", layout="i"), None),
}
