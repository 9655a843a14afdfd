"""Turn styled lines into the text of a report."""

from collections.abc import Iterable
from io import StringIO

from rich.text import Text

from vkcheck.reports.style import Style

LEVEL_STYLES = {"error": "bold red", "warning": "bold yellow", "note": "bold cyan"}


def to_text(lines: Iterable[Text], style: Style) -> str:
    if not style.has_color:
        return "".join(f"{line.plain.rstrip()}\n" for line in lines)
    from rich.console import Console  # slow to import, and not needed by a hook or a log

    output = StringIO()
    console = Console(file=output, force_terminal=True, color_system="standard", no_color=False, legacy_windows=False)
    for line in lines:
        console.print(line, soft_wrap=True)
    return output.getvalue()
