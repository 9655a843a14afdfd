"""One module for each family of calls, which keeps the `World` up to date."""

from vkcheck.discovery import import_modules

import_modules(__name__, __path__)
