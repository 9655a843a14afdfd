"""What is known of the layout of an image subresource."""

from typing import NamedTuple

from vkcheck.calls import Call, MissingFact

LOST_LAYOUT = MissingFact("the image's layout, which a call that could not be followed may have changed")


class KnownLayout(NamedTuple):
    layout: int
    set_by: Call
    # An unknown layout is taken from the first command that names it. A later one that disagrees proves a fault.
    is_assumed: bool = False


CurrentLayout = KnownLayout | MissingFact
