"""Commands that are no draws and no transfers, but read memory."""

from vkcheck.execution.effects import UnknownReads
from vkcheck.groups import HAZARD
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.vulkan.models import draws, progress


@lowers(draws.OtherReads, only_for=[HAZARD])
def _read(lowering: Lowering, args: draws.OtherReads) -> None:
    lowering.effects.append(UnknownReads(lowering.command))


@lowers(progress.CmdEndQuery, only_for=[HAZARD])
def _query_properties(lowering: Lowering, args: progress.CmdEndQuery) -> None:
    if "Properties" in lowering.command.name:  # of acceleration structures or micromaps, which lie in buffers
        lowering.effects.append(UnknownReads(lowering.command))
