"""A recording shows all that is bound, unless it has lost some of its calls."""

from tests.support.recorded_scenes import BUFFER, A, like, recorded, snapshot, unreadable, verdict
from tests.support.recording import call
from tests.support.scenes import FOUND, HOLDS, UNDECIDED

NO_INDICES = "07312"
BEGIN = like("vkBeginCommandBuffer", commandBuffer=A)
INDICES = call("vkCmdBindIndexBuffer", commandBuffer=A, buffer=BUFFER, offset=0, indexType="VK_INDEX_TYPE_UINT16")


def draw(indices=3):
    counts = {"indexCount": indices, "instanceCount": 1, "firstIndex": 0, "vertexOffset": 0, "firstInstance": 0}
    return call("vkCmdDrawIndexed", commandBuffer=A, **counts)


def test_the_index_buffer_is_judged_without_the_shaders():
    assert verdict(NO_INDICES, *recorded(A, draw())) == FOUND
    assert verdict(NO_INDICES, *recorded(A, INDICES, draw())) == HOLDS
    assert verdict("08798", *recorded(A, INDICES, draw(1 << 20))) == FOUND
    assert verdict("08798", *recorded(A, INDICES, draw())) == HOLDS


def test_nothing_is_bound_before_the_begin():
    assert verdict(NO_INDICES, draw()) == FOUND


def test_a_bind_may_be_among_the_calls_that_are_lost():
    assert verdict(NO_INDICES, BEGIN, unreadable(INDICES), draw(), errors=1) == UNDECIDED
    assert verdict(NO_INDICES, unreadable(BEGIN), draw(), errors=1) == UNDECIDED
    assert verdict(NO_INDICES, *snapshot(like("vkAllocateCommandBuffers")), draw()) == UNDECIDED


def test_what_a_snapshot_restates_is_not_judged():
    assert verdict(NO_INDICES, *snapshot(*recorded(A, draw()))) == HOLDS
