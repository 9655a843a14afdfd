"""Follow the debug labels that are open in each command buffer and on each queue."""

from vkcheck.calls import Call
from vkcheck.state.world import World, tracks
from vkcheck.vulkan.models import commands
from vkcheck.vulkan.models import debug as vk

_DEEPEST = 32  # an application that never ends its labels must not make every call keep a longer list

Owner = tuple[str, int]  # the argument that names a command buffer or a queue, and its handle


class Labels:
    def __init__(self) -> None:
        self.open: dict[Owner, tuple[str, ...]] = {}

    def around(self, args: object) -> tuple[str, ...]:
        return self.open.get(_owner(args), ())

    def begin(self, args: object, name: str | None) -> None:
        self.open[_owner(args)] = (*self.around(args), name or "")[-_DEEPEST:]

    def end(self, args: object) -> None:
        """A label that another command buffer began is not known here, and its end changes nothing."""
        if outer := self.open.pop(_owner(args), ())[:-1]:
            self.open[_owner(args)] = outer


def _owner(args: object) -> Owner:
    members = getattr(args, "__dict__", {})
    member = "commandBuffer" if "commandBuffer" in members else "queue"
    return member, members.get(member, -1)


@tracks(vk.CmdBeginDebugUtilsLabelEXT, vk.QueueBeginDebugUtilsLabelEXT)
def _begin_label(
    world: World, call: Call, args: vk.CmdBeginDebugUtilsLabelEXT | vk.QueueBeginDebugUtilsLabelEXT
) -> None:
    world.part(Labels).begin(args, args.pLabelInfo.pLabelName if args.pLabelInfo else None)


@tracks(vk.CmdDebugMarkerBeginEXT)
def _begin_marker(world: World, call: Call, args: vk.CmdDebugMarkerBeginEXT) -> None:
    world.part(Labels).begin(args, args.pMarkerInfo.pMarkerName if args.pMarkerInfo else None)


@tracks(vk.CmdEndDebugUtilsLabelEXT, vk.QueueEndDebugUtilsLabelEXT)
def _end_label(world: World, call: Call, args: object) -> None:
    world.part(Labels).end(args)


@tracks(commands.BeginCommandBuffer, commands.EndCommandBuffer)
def _forget_labels(world: World, call: Call, args: object) -> None:
    world.part(Labels).open.pop(_owner(args), None)
