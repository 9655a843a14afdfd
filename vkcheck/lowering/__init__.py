"""One folder for each topic. A call becomes subjects, judged now, and effects, which run later."""

from vkcheck.discovery import ByGroup, import_modules
from vkcheck.groups import BARRIER, DESCRIPTOR, DRAW, HAZARD, LIFETIME, MEMORY, RESOURCE, SWAPCHAIN

# These are imported only when their group runs.
DEFERRED: ByGroup = {
    BARRIER: ("barrier.events", "barrier.parameters", "barrier.render_pass", "swapchain.acquired_images"),
    DESCRIPTOR: ("descriptor.dynamic_offsets", "descriptor.writes"),
    DRAW: ("draw.parameters",),
    HAZARD: ("barrier.events",),
    LIFETIME: ("lifetime",),
    MEMORY: ("memory.allocations",),
    RESOURCE: ("resource.creation", "resource.image_formats"),
    SWAPCHAIN: (
        "swapchain.acquires",
        "swapchain.creation",
        "swapchain.present_info",
        "swapchain.releases",
        "swapchain.signals",
    ),
}

import_modules(__name__, __path__, DEFERRED)
