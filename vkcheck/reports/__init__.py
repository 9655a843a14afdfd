"""One module for each output format. Each has `body(outcome, style)`, which yields the report piece by piece.

A format that ends in a summary for people also has `closing`, so that input errors can be shown ahead of it.
"""

from collections.abc import Iterable
from importlib import import_module
from types import ModuleType

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.style import Style

FOR_PEOPLE = ("full", "concise")
_MODULES = {"json": "json_report"}


def _module(output_format: str) -> ModuleType:
    return import_module(f"{__name__}.{_MODULES.get(output_format, output_format)}")


def body(output_format: str, outcome: Outcome, style: Style) -> Iterable[str]:
    pieces: Iterable[str] = _module(output_format).body(outcome, style)
    return pieces


def closing(output_format: str, outcome: Outcome, style: Style) -> Iterable[str]:
    function = getattr(_module(output_format), "closing", None)
    return function(outcome, style) if function else ()


def render(output_format: str, outcome: Outcome, style: Style) -> str:
    return "".join((*body(output_format, outcome, style), *closing(output_format, outcome, style)))
