"""A written capture may leave out members of which Vulkan needs a value. Those are not judged."""

from vkcheck.calls import Call, CaptureStart, MemberPath
from vkcheck.vulkan import registry


def members_left_out(capture: CaptureStart, call: Call, path: MemberPath, structure: str) -> frozenset[str]:
    """Of the structure at `path`."""
    if capture.is_recording:
        return frozenset()
    written = call.node.plain()
    for step in path:
        written = written[step] if isinstance(step, int) else (written or {}).get(step)
    return frozenset(registry.members(structure)).difference(written or ())
