"""Modules that register themselves when imported, so that adding one means adding one file."""

from collections.abc import Iterable, Mapping
from importlib import import_module
from pkgutil import iter_modules

ByGroup = Mapping[str, tuple[str, ...]]  # the modules of a package that only one group of rules needs


def import_modules(package: str, folders: Iterable[str], deferred: ByGroup | None = None) -> None:
    later = {name for names in (deferred or {}).values() for name in names}
    pending = [("", list(folders))]
    for prefix, paths in pending:
        for module in iter_modules(paths, prefix):
            if module.name not in later:
                imported = import_module(f"{package}.{module.name}")
                if module.ispkg:
                    pending.append((f"{module.name}.", list(imported.__path__)))


def import_deferred(package: str, deferred: ByGroup, groups: Iterable[str]) -> None:
    for group in groups:
        for name in deferred.get(group, ()):
            module = import_module(f"{package}.{name}")
            import_modules(module.__name__, getattr(module, "__path__", ()))


def in_module_order(registered: object) -> tuple[int, bool, str]:
    """A sort key that does not depend on what was imported first.

    The modules that all topics share come first. Lifetimes come last, as they ask what the others made of a call.
    """
    module = registered.__module__
    return module.count("."), ".lifetime." in module, module
