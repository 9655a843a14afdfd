"""A written capture may leave out members of which Vulkan needs a value. The zero in their place convicts no one."""

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.results import Step
from vkcheck.vulkan import registry
from vkcheck.yaml_tree import Node

LEFT_OUT = MissingFact("a member that a written call leaves out", Step.DECLARE)


def leaves_out(call: Call | None, path: MemberPath) -> bool:
    """Whether the member, or one that holds it, is not written. A recording and a declaration state everything."""
    node = call.node if call and not call.is_made_up else None
    if not isinstance(node, Node):
        return False
    for step in path:
        inner = node.value
        if isinstance(step, int):
            node = inner[step] if isinstance(inner, list) and step < len(inner) else None
        else:
            node = inner.get(step) if isinstance(inner, dict) else None
        if node is None:
            return True
    return False


def members_left_out(call: Call, path: MemberPath, structure: str) -> frozenset[str]:
    """Of the structure at `path`."""
    members = registry.members(structure) if isinstance(call.node, Node) else ()
    return frozenset(member for member in members if leaves_out(call, (*path, member)))
