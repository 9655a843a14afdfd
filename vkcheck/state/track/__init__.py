"""One module for each family of calls, which keeps the `World` up to date."""

from vkcheck.discovery import import_modules
from vkcheck.state.world import TRACK_FUNCTIONS

__all__ = ["TRACK_FUNCTIONS"]

import_modules(__name__, __path__)
