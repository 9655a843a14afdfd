"""The image that a present names."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.checks.transfers.layout import layout_is_current
from vkcheck.subjects.barrier.parameters import UnacquiredImage
from vkcheck.subjects.commands import LayoutClaim, Subject


def _not_acquired(image: UnacquiredImage) -> Verdict:
    if isinstance(image.cause, MissingFact):
        return image.cause
    problem = "was not acquired again after it was given back" if image.cause else "was never acquired"
    return Violation(
        image.path,
        f"image {image.index} of the swapchain {problem}",
        related=(Related(image.cause, "given back here"),),
        help="Present the index that vkAcquireNextImageKHR returned, once for each acquire.",
    )


@check()
def presented_image_is_ready(subject: Subject) -> Verdict:
    """One id asks for two things: an acquire before the call, and a layout when the present is executed."""
    if isinstance(subject, UnacquiredImage):
        return _not_acquired(subject)
    return layout_is_current(subject) if isinstance(subject, LayoutClaim) else None
