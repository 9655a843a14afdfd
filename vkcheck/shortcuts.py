"""Switches for the caches and the fast paths. None may change a finding, and a test holds them to that.

VKCHECK_SHORTCUTS_OFF takes `all`, or some of their names with commas between.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager


class Shortcuts:
    decoded_calls = True  # calls with the same bytes share one model
    listed_reads = True  # a draw's read becomes an access only once pending work writes to the same memory
    plain_order = True  # the barrier next to an access is tried before any search
    read_ahead = True  # many calls of a .gfxr are decoded before the first of them is checked
    repeated_calls = True  # a command that has passed is not judged again while no object changes
    repeated_draws = True  # between two barriers, a draw adds only the accesses that no earlier one has made
    resubmits = True  # a command buffer that runs again from the same state is skipped


NAMES = tuple(name for name in vars(Shortcuts) if not name.startswith("_"))


def _set(names: tuple[str, ...], is_on: bool) -> None:
    for name in NAMES:
        if name in names or "all" in names:
            setattr(Shortcuts, name, is_on)


@contextmanager
def switched_off(*names: str) -> Iterator[None]:
    were_on = tuple(name for name in NAMES if getattr(Shortcuts, name))
    _set(names, False)
    try:
        yield
    finally:
        _set(were_on, True)


_set(tuple(os.environ.get("VKCHECK_SHORTCUTS_OFF", "").split(",")), False)
