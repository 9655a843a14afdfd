"""One module for each family of commands. A call becomes subjects, judged now, and effects, which run later."""

from vkcheck.discovery import ByGroup, import_modules
from vkcheck.groups import BARRIER, LIFETIME, MEMORY, RESOURCE

# These are imported only when their group runs.
DEFERRED: ByGroup = {
    BARRIER: ("acquired_images", "barrier_parameters", "events", "passed_values"),
    LIFETIME: ("lifetime",),
    MEMORY: ("memory",),
    RESOURCE: ("creation", "image_formats"),
}

import_modules(__name__, __path__, DEFERRED)
