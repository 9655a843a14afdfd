"""For each check of the barrier rules, `case(scene, bad, **parameters)` makes a scene just valid, or just not."""

from importlib import import_module

CASES = {}
for _module in ("commands", "masks", "resources"):
    _functions = vars(import_module(f"{__name__}.{_module}"))
    CASES |= {name.removeprefix("case_"): case for name, case in _functions.items() if name.startswith("case_")}
