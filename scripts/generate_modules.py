"""Write vkcheck/modules.json: the modules that a command, a chained structure or a group of rules needs."""

import json
from collections.abc import Iterable
from importlib import import_module
from pkgutil import walk_packages

import vkcheck
from vkcheck.discovery import EVERY_GROUP, TABLE, full_name
from vkcheck.execution.tracker import Tracker
from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.lowering.context import LOWERINGS, PERFORMERS
from vkcheck.state.world import TRACKS
from vkcheck.vulkan.models.base import CALL_MODELS, LINK_MODELS


def import_everything() -> None:
    for module in walk_packages(vkcheck.__path__, "vkcheck."):
        if module.name != "vkcheck.__main__":
            import_module(module.name)


def _module_of(registered: object) -> str:
    return registered.__module__.removeprefix("vkcheck.")


def _groups_by_module(served: Iterable[tuple[object, Groups]]) -> dict[str, str]:
    found: dict[str, set[str]] = {}
    for registered, groups in served:
        found.setdefault(_module_of(registered), set()).update(groups)
    return {module: EVERY_GROUP if each == ALL_GROUPS else " ".join(sorted(each)) for module, each in found.items()}


def generate() -> str:
    import_everything()
    trackers = _groups_by_module((kind, kind.GROUPS) for kind in Tracker.__subclasses__())
    sections: dict[str, dict[str, object]] = {"trackers": {full_name(Tracker): trackers}}
    for classes in (CALL_MODELS, LINK_MODELS):
        sections[classes.section] = {name: _module_of(model) for name, model in classes.imported.items()}
    for stage in (LOWERINGS, PERFORMERS, TRACKS):
        sections[stage.section] = {
            full_name(model): _groups_by_module((each.function, each.only_for) for each in handlers)
            for model, handlers in stage.imported.items()
        }
    texts = []
    for section, entries in sections.items():  # one line for each entry, so that changes merge
        lines = (f'"{key}": {json.dumps(entries[key], sort_keys=True)}' for key in sorted(entries))
        texts.append(f'"{section}": {{\n' + ",\n".join(lines) + "\n}")
    return "{\n" + ",\n".join(texts) + "\n}\n"


if __name__ == "__main__":
    TABLE.write_text(generate(), encoding="utf-8")
