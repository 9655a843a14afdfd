"""The other stages and accesses that a dependency may name for an operation on an attachment."""

from dataclasses import replace

from vkcheck.execution.hazard.uses import Use
from vkcheck.subjects.hazard import Leniency
from vkcheck.vulkan.constants import Access, Stage


def readings_of(use: Use, *, is_earlier: bool) -> list[Use]:
    """Two uses are in order if any reading of the one comes before any reading of the other."""
    leniency = use.manner.leniency
    if leniency is None or leniency is Leniency.RASTERIZATION_ORDER:
        return [use]
    if leniency is Leniency.LATE_TESTS_FOLLOW_LOAD and not is_earlier:
        return [use]
    if leniency is not Leniency.DEPTH_RESOLVE_TARGET:
        return [use, replace(use, stage=Stage.LATE_FRAGMENT_TESTS)]
    tests = Stage.LATE_FRAGMENT_TESTS if is_earlier else Stage.EARLY_FRAGMENT_TESTS
    depth = Access.DEPTH_STENCIL_ATTACHMENT_WRITE if use.is_write else Access.DEPTH_STENCIL_ATTACHMENT_READ
    color = Access.COLOR_ATTACHMENT_WRITE if use.is_write else Access.COLOR_ATTACHMENT_READ
    return [
        use,
        replace(use, stage=tests, access=depth),
        replace(use, stage=Stage.COLOR_ATTACHMENT_OUTPUT, access=color),
    ]
