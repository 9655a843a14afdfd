"""Modules that register themselves when imported, so that adding one means adding one file."""

from collections.abc import Iterable
from importlib import import_module
from pkgutil import iter_modules


def import_modules(package: str, folders: Iterable[str]) -> None:
    for module in iter_modules(list(folders)):
        import_module(f"{package}.{module.name}")
