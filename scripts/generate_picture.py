"""Write the README's picture from a real run."""

import os
import re
import subprocess
import sys
import tempfile
from io import StringIO
from pathlib import Path

from rich.console import Console
from rich.terminal_theme import MONOKAI
from rich.text import Text

ROOT = Path(__file__).resolve().parent.parent
PICTURE = ROOT / "docs" / "findings.svg"
FIXTURE = ROOT / "fixtures" / "upload_wrong.yaml"
ARGUMENTS = ["check", FIXTURE.name]
COLUMNS = 132

# rich's own template loads a font from the web.
TEMPLATE = """<svg viewBox="0 0 {width} {height}" xmlns="http://www.w3.org/2000/svg" xml:space="preserve">
<style>
.{unique_id}-matrix {{ font: {char_height}px "DejaVu Sans Mono", Menlo, Consolas, monospace }}
{styles}
</style>
<defs>{lines}</defs>
{chrome}
<g transform="translate({terminal_x}, {terminal_y})" class="{unique_id}-matrix">{matrix}</g>
</svg>
"""


def generate() -> str:
    command = [sys.executable, "-m", "vkcheck", *ARGUMENTS, "--isolated", "--color", "always"]
    environment = os.environ | {"COLUMNS": str(COLUMNS), "PYTHONIOENCODING": "utf-8"}
    with tempfile.TemporaryDirectory() as folder:
        # A finding that the file expects would not be shown.
        Path(folder, FIXTURE.name).write_text(re.sub(r" +expect:.*\n", "", FIXTURE.read_text(encoding="utf-8")))
        output = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8").stdout
    console = Console(file=StringIO(), record=True, width=COLUMNS)
    console.print(Text(f"$ vkcheck {' '.join(ARGUMENTS)}"), Text.from_ansi(output.rstrip()), sep="\n")
    return console.export_svg(title="", theme=MONOKAI, code_format=TEMPLATE, unique_id="t", font_aspect_ratio=0.602)


if __name__ == "__main__":
    PICTURE.write_text(generate(), encoding="utf-8")
