"""Lower every command to a few kinds of subject, with side and axis as data, for the checks to judge."""

from importlib import import_module

for _family in ("address", "barriers", "buffers", "host", "images", "indirect"):
    import_module(f"{__name__}.lower_{_family}")  # each fills lowering.LOWERINGS
