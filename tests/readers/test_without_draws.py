"""While no rule follows draws, every reader leaves out what only they need."""

import pytest

from tests.support.recording import call, calls_of
from tests.support.worlds import DIALECTS

BIND = call("vkCmdBindPipeline", commandBuffer=1, pipelineBindPoint="VK_PIPELINE_BIND_POINT_COMPUTE", pipeline=2)
DISPATCH = call("vkCmdDispatch", commandBuffer=1, groupCountX=1, groupCountY=1, groupCountZ=1)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_bind_is_left_out_and_a_dispatch_is_only_some_work(dialect):
    data = DIALECTS[dialect]([BIND, BIND, BIND, DISPATCH])

    def models(**options):
        return [type(each.args).__name__ for each in calls_of(data, **options)]

    assert models() == [*["CmdBindPipeline"] * 3, "CmdDispatch"]
    assert models(follows_draws=False) == ["ShaderWork"]
