"""Commands of which only this is known: they read, or they may write."""

from typing import get_args

from vkcheck.execution.effects import ShaderWork, UnknownReads
from vkcheck.groups import FOLLOW_DRAWS, HAZARD
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.vulkan.models import draws, progress

_SHADER_WORK = (*get_args(draws.DirectDraw | draws.IndirectWork), draws.CmdDispatch, draws.CmdEndTransformFeedbackEXT)


@lowers(draws.OtherReads, only_for=[HAZARD])
def _read(lowering: Lowering, args: draws.OtherReads) -> None:
    lowering.effects.append(UnknownReads(lowering.command))


@lowers(progress.CmdEndQuery, only_for=[HAZARD])
def _query_properties(lowering: Lowering, args: progress.CmdEndQuery) -> None:
    if "Properties" in lowering.command.name:  # of acceleration structures or micromaps, which lie in buffers
        lowering.effects.append(UnknownReads(lowering.command))


@lowers(*_SHADER_WORK)
def _unfollowed(lowering: Lowering, args: object) -> None:
    """Where no rule asks what a draw uses, all that counts is that it may write."""
    if lowering.world.groups.isdisjoint(FOLLOW_DRAWS) or type(args) is draws.CmdEndTransformFeedbackEXT:
        lowering.effects.append(ShaderWork(lowering.command))
