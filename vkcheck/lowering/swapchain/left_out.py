"""A written capture may leave out members of which Vulkan needs a value. Those are not judged."""

from vkcheck.subjects.commands import Command
from vkcheck.vulkan import registry


def left_out(command: Command, structure: str) -> frozenset[str]:
    """Of the structure at the command's `base`."""
    if command.capture.is_recording:
        return frozenset()
    written = command.call.node.plain()
    for step in command.base:
        written = (written or {}).get(step)
    return frozenset(registry.members(structure)).difference(written or ())
