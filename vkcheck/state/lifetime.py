"""The objects of which only the lifetime is followed, and the calls that may have made a command buffer invalid."""

from typing import Any, NamedTuple, cast

from vkcheck.compact import compact
from vkcheck.state.objects import NEVER_CREATED, Object, T, Table


class TypedHandle(NamedTuple):
    """An event or a query pool, with what the host can see of it."""

    type: str
    handle: int


@compact
class RenderPassObject(Object):
    TYPE = "VkRenderPass"


@compact
class Framebuffer(Object):
    TYPE = "VkFramebuffer"


@compact
class QueryPool(Object):
    TYPE = "VkQueryPool"


class Lifetimes:
    def __init__(self) -> None:
        self.render_passes = Table(RenderPassObject)
        self.framebuffers = Table(Framebuffer)
        self.query_pools = Table(QueryPool)
        # The indices of the last call that destroyed anything that a command buffer can hold, and that updated a set.
        self.latest_destroy = -1
        self.latest_update = -1

    def table_of(self, kind: type[Object]) -> Table[Any]:
        tables = {RenderPassObject: self.render_passes, Framebuffer: self.framebuffers, QueryPool: self.query_pools}
        return cast(Table[Any], tables[kind])

    def by_object_type(self) -> dict[str, Table[Any]]:
        return {"RENDER_PASS": self.render_passes, "FRAMEBUFFER": self.framebuffers, "QUERY_POOL": self.query_pools}


def adopt(table: Table[T], handle: int, names: dict[int, str]) -> T:
    """A command may name an object whose creation the capture lacks. Its destruction counts all the same."""
    found = table[handle]
    if found.why_unusable is NEVER_CREATED and handle not in table:
        table[handle], found.name = found, names.get(handle)
    return found
