"""The specification's own sentence for a VUID, from a validusage.json that the user has."""

import html
import json
import os
import re
from collections.abc import Collection

import click

from vkcheck.readers.streams import decode, open_input
from vkcheck.reports.style import printable

_UNDER_A_PREFIX = "share/vulkan/registry/validusage.json"


def _read(file: str, vuids: Collection[str]) -> dict[str, str]:
    with open_input(file) as source:
        document = json.loads(decode(source.stream.read()))
    version = document["version info"]["api version"]
    entries = (entry for groups in document["validation"].values() for group in groups.values() for entry in group)
    return {
        entry["vuid"]: printable(
            f"{' '.join(html.unescape(re.sub('<[^>]*>', '', entry['text'])).split())} (Vulkan {version})"
        )
        for entry in entries
        if entry["vuid"] in vuids
    }


def read_sentences(given: str | None, vuids: Collection[str]) -> dict[str, str]:
    prefixes = (os.environ.get("VULKAN_SDK"), "/usr/local", "/usr")
    for file in [given] if given else [os.path.join(prefix, _UNDER_A_PREFIX) for prefix in prefixes if prefix]:
        try:
            if sentences := _read(file, vuids):
                return sentences
        except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            if given:
                cause = error.strerror if isinstance(error, OSError) else "it is no validusage.json"
                raise click.BadParameter(printable(f"{file}: {cause}"), param_hint="--validusage") from error
    return {}
