"""Write vkcheck/readers/gfxr/call_ids.txt: the number under which GFXReconstruct records each Vulkan command.

python scripts/generate_call_ids.py CLONE_OF_GFXRECONSTRUCT/framework/format/api_call_id.h

GFXReconstruct never changes or reuses a number, so the newest header serves for every capture.
"""

import re
from pathlib import Path

import click

from vkcheck.readers.gfxr.commands import CALL_IDS

_ID = re.compile(r"ApiCall_(vk\w+)\s*=\s*MakeApiCallId\(ApiFamily_Vulkan,\s*0x([0-9a-fA-F]+)\)")
_ABOUT = "# Written by scripts/generate_call_ids.py. Each line is a serial number, in hexadecimal, and its command.\n"


@click.command(help=__doc__)
@click.argument("header", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def main(header: Path) -> None:
    ids = sorted((int(serial, 16), name) for name, serial in _ID.findall(header.read_text(encoding="utf-8")))
    if not ids:
        raise click.ClickException(f"{header} holds no ids of Vulkan calls")
    CALL_IDS.write_text(_ABOUT + "".join(f"{serial:x} {name}\n" for serial, name in ids), encoding="ascii")


if __name__ == "__main__":
    main()
