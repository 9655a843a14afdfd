"""What is true at a call: devices, objects, bindings, addresses, contents, layouts and command buffers."""

from importlib import import_module

for _subject in ("commands", "devices", "gaps", "images", "queues", "rendering", "resources"):
    import_module(f"{__name__}.track_{_subject}")  # each fills world.TRACKERS
