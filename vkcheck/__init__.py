"""A linter for recorded Vulkan command streams. The names in `__all__` are the whole public library."""

import os

from vkcheck.results import Finding, InputError, Place, Result, Undecided, Unmatched
from vkcheck.version import __version__

__all__ = ["Finding", "InputError", "Place", "Result", "Undecided", "Unmatched", "__version__", "check"]


def check(
    path: str | os.PathLike[str],
    *,
    device_profile: str | os.PathLike[str] | None = None,
    possible_hazards: bool = False,
) -> Result:
    """Check one capture as `vkcheck check --isolated` does. What is wrong with a file comes back in `errors`."""
    from vkcheck.api import check_file  # here, so that `vkcheck --help` need not load the engine

    return check_file(os.fspath(path), os.fspath(device_profile) if device_profile else None, possible_hazards)
