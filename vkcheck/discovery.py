"""Modules that register themselves when imported, so that adding one means adding one file."""

from collections.abc import Iterable, Mapping
from importlib import import_module
from pkgutil import iter_modules

ByGroup = Mapping[str, tuple[str, ...]]  # the modules of a package that only one group of rules needs


def import_modules(package: str, folders: Iterable[str], deferred: ByGroup | None = None) -> None:
    later = {name for names in (deferred or {}).values() for name in names}
    for module in iter_modules(list(folders)):
        if module.name not in later:
            import_module(f"{package}.{module.name}")


def import_deferred(package: str, deferred: ByGroup, groups: Iterable[str]) -> None:
    for group in groups:
        for name in deferred.get(group, ()):
            import_module(f"{package}.{name}")


def in_module_order(registered: object) -> tuple[int, str]:
    """A sort key that does not depend on what was imported first: by name, with the modules in folders last."""
    return registered.__module__.count("."), registered.__module__
