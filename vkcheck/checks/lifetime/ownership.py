"""The queue families that use a resource, and the two halves of an ownership transfer."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_FEATURES, Related, Verdict, Violation, check
from vkcheck.checks.words import made
from vkcheck.state.objects import Buffer, Image
from vkcheck.subjects.lifetime.ownership import (
    FamilyUse,
    ForeignRead,
    OwnershipTransfer,
    UnlistedFamily,
    UnmatchedAcquire,
)
from vkcheck.vulkan.constants import IMAGE_USAGES, LAYOUTS, LINEAR_TILING

_NO_TRANSFER_PROPERTIES = MissingFact("the queue family's `optimalImageTransferToQueueFamilies`")
_ATTACHMENT_USAGES = IMAGE_USAGES[
    "COLOR_ATTACHMENT|DEPTH_STENCIL_ATTACHMENT|TRANSIENT_ATTACHMENT|INPUT_ATTACHMENT|ATTACHMENT_FEEDBACK_LOOP"
    "|FRAGMENT_SHADING_RATE_ATTACHMENT"
]


def _violation(use: FamilyUse, problem: str, *related: Related, at: tuple[str | int, ...] = ()) -> Violation:
    """Where a hand-written capture leaves the submit out, the finding is on the command itself."""
    command = use.used_by
    message = f"{command.call.name} on queue family {command.family.index} {problem}"
    if use.command.call is command.call:
        return Violation(at, message, related=related)
    return Violation(("pSubmits",), message, related=(Related(command.call, "recorded here", at), *related))


def _may_skip_transfer(resource: Buffer | Image) -> MissingFact | bool:
    """With maintenance9, most resources keep their contents when another family simply uses them."""
    is_optimal = isinstance(resource, Image) and resource.tiling != LINEAR_TILING
    has_feature = resource.device.has_feature("maintenance9") if resource.device else None
    if has_feature is False or (is_optimal and (resource.usage or 0) & _ATTACHMENT_USAGES):
        return False
    return NO_FEATURES if has_feature is None else _NO_TRANSFER_PROPERTIES if is_optimal else True


@check()
def reader_owns_the_resource(read: ForeignRead) -> Verdict:
    excuse = _may_skip_transfer(read.resource)
    if excuse is True:
        return None
    if excuse or read.doubt:
        return excuse or read.doubt
    verdict = _violation(
        read,
        f"reads {read.resource}, which queue family {read.owner} owns",
        Related(read.taken_by.call, f"queue family {read.owner} takes it here"),
    )
    verdict.help = (
        f"Record a barrier with srcQueueFamilyIndex {read.owner} and dstQueueFamilyIndex {read.used_by.family.index} "
        "on both queues, with a semaphore between them; or create the resource with CONCURRENT sharing."
    )
    return verdict


@check()
def family_is_listed(use: UnlistedFamily) -> Verdict:
    problem = f"uses {use.resource}, which is shared only between the families {', '.join(map(str, use.listed))}"
    return use.doubt or _violation(use, problem, *made(use.resource, "pQueueFamilyIndices"))


def _layouts(transfer: OwnershipTransfer) -> str:
    return f"changes {' to '.join(map(LAYOUTS.show, transfer.layouts))}" if transfer.layouts else "keeps the layout"


def _difference(resource: Buffer | Image, release: OwnershipTransfer, acquire: OwnershipTransfer) -> str:
    if (release.src_family, release.dst_family) != (acquire.src_family, acquire.dst_family):
        return f"the release is from family {release.src_family} to {release.dst_family}"
    if release.ranges != acquire.ranges and isinstance(resource, Buffer):
        (start, end), (low, high) = release.ranges[0], acquire.ranges[0]
        return f"the release has {end - start} bytes at offset {start}, and the acquire {high - low} at {low}"
    if release.ranges != acquire.ranges:
        return "the release has other subresources"
    return f"the release {_layouts(release)}, and the acquire {_layouts(acquire)}"


@check()
def acquire_follows_its_release(use: UnmatchedAcquire) -> Verdict:
    if use.doubt:
        return use.doubt
    acquire, release = use.acquire, use.release
    action = f"acquires {use.resource} from family {acquire.transfer.src_family}"
    if release is None:
        return _violation(use, f"{action}, which has not released it", at=acquire.path)
    related = Related(release.command.call, "released here", release.path)
    if release.transfer != acquire.transfer:
        difference = _difference(use.resource, release.transfer, acquire.transfer)
        return _violation(use, f"{action}, but {difference}", related, at=acquire.path)
    verdict = _violation(use, f"{action}, but nothing orders the release before it", related, at=acquire.path)
    verdict.help = "Signal a semaphore in the submit of the release, and wait for it in this one."
    return verdict
