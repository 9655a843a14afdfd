"""Small pure functions, one module for each category of rules/. A check's first parameter decides what reaches it."""

from importlib import import_module

from vkcheck.checks.base import CHECKS, Check


def find_check(category: str, name: str) -> Check:
    import_module(f"{__name__}.{category.replace('-', '_')}")
    return CHECKS[name]
