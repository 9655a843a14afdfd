"""One module for each family of commands. A call becomes subjects, judged now, and effects, which run later."""

from vkcheck.discovery import import_modules

import_modules(__name__, __path__)
