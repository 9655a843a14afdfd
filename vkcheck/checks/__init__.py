"""Small pure functions, one module for each file of rules/. A check's first parameter decides what reaches it."""

from importlib import import_module

from vkcheck.checks.base import CHECKS, Check


def find_check(module: str, name: str) -> Check:
    import_module(f"{__name__}.{module}")
    return CHECKS[name]
