"""Only an image that the application holds may be used or released."""

from dataclasses import replace

from vkcheck.checks.barrier.presentation import presented_image_is_ready
from vkcheck.checks.base import Related, Verdict, Violation, check
from vkcheck.subjects.barrier.parameters import UnacquiredImage
from vkcheck.subjects.swapchain import Custody, ForeignImageUse

_WORDS = {
    Custody.NEVER_ACQUIRED: ("was never acquired", ""),
    Custody.GIVEN_BACK: ("was not acquired again after it was given back", "given back here"),
    Custody.NOT_AWAITED: ("is used without a wait for its acquire", "acquired here"),
}
_WAIT = "Make the submit wait for the semaphore of the acquire, or wait for its fence before you submit."


@check()
def used_image_is_acquired(use: ForeignImageUse) -> Verdict:
    if use.doubt:
        return use.doubt
    problem, label = _WORDS[use.custody]
    return Violation(
        use.path,
        f"{use.target}, image {use.index} of its swapchain, {problem}",
        related=(Related(use.last_call, label), Related(use.submit, "submitted here")),
        help=_WAIT if use.custody is Custody.NOT_AWAITED else "",
    )


@check()
def released_image_is_acquired(image: UnacquiredImage) -> Verdict:
    verdict = presented_image_is_ready(image)
    return replace(verdict, help="") if isinstance(verdict, Violation) else verdict
