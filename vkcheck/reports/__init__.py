"""One module for each output format. Each has `body(outcome, style)`, which yields the report piece by piece.

The summary for people is a separate `closing`, so that input errors can be shown ahead of it.
"""

from collections.abc import Iterable, Iterator
from importlib import import_module

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.style import Style
from vkcheck.reports.summary import other_entries, summary_lines, totals

FOR_PEOPLE = ("full", "concise")
_MODULES = {"json": "json_report"}


def body(output_format: str, outcome: Outcome, style: Style) -> Iterable[str]:
    if output_format in FOR_PEOPLE and not (outcome.findings or any(other_entries(outcome, style))):
        return ()  # which spares a clean run the import of rich
    pieces: Iterable[str] = import_module(f"{__name__}.{_MODULES.get(output_format, output_format)}").body(
        outcome, style
    )
    return pieces


def _wrapped(line: str, width: int | None) -> list[str]:
    if not width or len(line) <= width:
        return [line]
    import textwrap

    return textwrap.wrap(line, width, subsequent_indent="    ", break_on_hyphens=False)


def _coloured(verdict: list[str], outcome: Outcome, style: Style) -> Iterator[str]:
    from rich.text import Text

    from vkcheck.reports.console import to_text

    colour = "red" if outcome.exit_code else "green" if totals(outcome)["judged_calls"] else "yellow"
    return to_text((Text(part, f"bold {colour}") for part in verdict), style)


def closing(output_format: str, outcome: Outcome, style: Style) -> Iterator[str]:
    if output_format == "github":
        yield from (f"{line}\n" for line in summary_lines(outcome))
    elif output_format in FOR_PEOPLE:
        for index, line in enumerate(summary_lines(outcome)):
            parts = _wrapped(line, style.width)
            yield from (
                _coloured(parts, outcome, style) if style.has_color and not index else (f"{part}\n" for part in parts)
            )


def render(output_format: str, outcome: Outcome, style: Style) -> str:
    return "".join((*body(output_format, outcome, style), *closing(output_format, outcome, style)))
