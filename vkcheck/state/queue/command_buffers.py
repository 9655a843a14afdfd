"""Command pools and command buffers."""

from dataclasses import field

from vkcheck.calls import Call, MissingFact
from vkcheck.compact import compact
from vkcheck.state.devices import UNKNOWN_FAMILY, QueueFamily
from vkcheck.state.objects import Object


@compact
class CommandPool(Object):
    TYPE = "VkCommandPool"
    family_index: int | None = None
    is_protected: bool | None = None
    allows_reset: bool | None = None  # of one command buffer by itself
    buffers: dict["CommandBuffer", None] = field(default_factory=dict)


@compact
class CommandBuffer(Object):
    TYPE = "VkCommandBuffer"
    pool: CommandPool | None = None
    is_secondary: bool = False
    may_be_protected: bool = True
    family: QueueFamily = UNKNOWN_FAMILY
    is_for_simultaneous_use: bool = False
    is_open: bool = False
    has_ended: bool = False
    is_state_lost: bool = False  # a begin may be missing from the capture, or could not be read
    doubt: MissingFact | None = None  # why its state may differ, until it is next begun or reset
    last_change: Call | None = None

    def begin(self) -> None:
        self.is_open, self.has_ended = True, False
        if self.device and self.pool and self.pool.family_index is not None:
            self.family = self.device.family(self.pool.family_index)
