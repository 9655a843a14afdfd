"""One module for each family of calls, which keeps the `World` up to date."""

from vkcheck.discovery import import_modules
from vkcheck.state.world import tracks_for

__all__ = ["tracks_for"]

import_modules(__name__, __path__)
