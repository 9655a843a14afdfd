"""For each check, a case on its boundary: `case(scene, bad, **parameters)` makes it just valid, or just not.

One case serves every sibling VUID, because a scene can be written out as any command.
"""

from importlib import import_module

from tests.transfers.cases.scene import AXES, Scene
from vkcheck import catalogue

CASES = {}
for _module in ("implicit", "device", "creation", "geometry", "memory"):
    _functions = vars(import_module(f"{__name__}.{_module}"))
    CASES |= {name.removeprefix("case_"): case for name, case in _functions.items() if name.startswith("case_")}

CHECKED = [rule for rule in catalogue.rules_of_group("transfers") if rule.status == "checked"]


def commands_of(rule):
    # The NV commands take a bare address, whose being in no buffer has a VUID of their own.
    return [name for name in rule.commands if not (rule.vuid.endswith("11364") and name.endswith("NV"))]


def scene_of(rule, command, bad):
    values = {"true": True, "false": False, **AXES}
    parameters = {name: values.get(text, text) for name, text in rule.parameters.items() if name != "side"}
    scene = Scene(command, rule)
    CASES[rule.check](scene, bad, **parameters)
    return scene
