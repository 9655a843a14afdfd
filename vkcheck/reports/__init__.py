"""One module for each output format. Each has `render(outcome, style)`, which gives the whole report."""

from importlib import import_module

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.style import Style

FOR_PEOPLE = ("full", "concise")
_MODULES = {"json": "json_report"}


def render(output_format: str, outcome: Outcome, style: Style) -> str:
    report: str = import_module(f"{__name__}.{_MODULES.get(output_format, output_format)}").render(outcome, style)
    return report
