"""The subjects of the rules about lifetimes. Whether work is pending is the scheduler's to say."""

from vkcheck.discovery import import_modules

import_modules(__name__, __path__)
