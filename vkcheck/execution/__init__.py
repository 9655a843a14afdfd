"""What commands do when they run: effects, the order in which queues run them, and the trackers that follow them."""

from vkcheck.discovery import ByGroup, import_modules
from vkcheck.groups import BARRIER, DRAW, HAZARD, LIFETIME, SWAPCHAIN

# These are imported only when their group runs.
DEFERRED: ByGroup = {
    BARRIER: ("barrier.events",),
    DRAW: ("draw.uses",),
    HAZARD: ("barrier.events", "hazard"),
    LIFETIME: ("lifetime.family_ranges", "lifetime.ownership"),
    SWAPCHAIN: ("swapchain",),
}

import_modules(__name__, __path__, DEFERRED)
