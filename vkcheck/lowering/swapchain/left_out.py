"""The members that a written capture leaves out of a swapchain command's structure."""

from vkcheck.state.left_out import members_left_out
from vkcheck.subjects.commands import Command


def left_out(command: Command, structure: str) -> frozenset[str]:
    """Of the structure at the command's `base`."""
    return members_left_out(command.call, command.base, structure)
