"""What commands do when they run: effects, the order in which queues run them, and the trackers that follow them."""

from vkcheck.discovery import import_modules

import_modules(__name__, __path__)
