"""Turn styled lines into the text of a report."""

from collections.abc import Iterable, Iterator

from rich.text import Text

from vkcheck.reports.style import Style

LEVEL_STYLES = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan"}


def to_text(lines: Iterable[Text], style: Style) -> Iterator[str]:
    if not style.has_color:
        yield from (f"{line.plain.rstrip()}\n" for line in lines)
        return
    from rich.console import Console  # slow to import, and not needed by a hook or a log

    console = Console(force_terminal=True, color_system="standard", no_color=False, legacy_windows=False)
    for line in lines:
        with console.capture() as capture:
            console.print(line, soft_wrap=True)
        yield capture.get()
