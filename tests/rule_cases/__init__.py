"""For each check, a case on its boundary: `case(scene, bad, **parameters)` makes it just valid, or just not.

One case serves every sibling VUID, because a scene can be written out as any command.
"""

from importlib import import_module

CASES = {}
for _module in ("implicit", "device", "creation", "geometry", "memory"):
    _functions = vars(import_module(f"{__name__}.{_module}"))
    CASES |= {name.removeprefix("case_"): case for name, case in _functions.items() if name.startswith("case_")}
