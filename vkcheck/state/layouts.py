"""What is known of the layout of an image subresource."""

from typing import NamedTuple

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.results import Step

EARLIER_LAYOUT = MissingFact("the layout that the image had before the capture began", Step.FROM_START)
ALIASED_LAYOUT = MissingFact("the layout of an image that shares it with an alias")
FOREIGN_LAYOUT = MissingFact("the layout of an image that is shared with another API or process")
LOST_LAYOUT = MissingFact("the image's layout, which a call that could not be followed may have changed", Step.NO_GAPS)


class Release(NamedTuple):
    """What the two halves of a queue family ownership transfer must agree on."""

    src_family: int
    dst_family: int
    old_layout: int


class KnownLayout(NamedTuple):
    layout: int
    set_by: Call
    at_range: MemberPath = ()  # the range or the attachment in that call
    release: Release | None = None  # that still waits for its acquire
    # An unknown layout is taken from the first command that names it. A later one that disagrees proves a fault.
    is_assumed: bool = False
    view_created_by: Call | None = None  # where a render pass set it


CurrentLayout = KnownLayout | MissingFact
