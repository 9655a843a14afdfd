"""The vkcheck capture format: YAML or JSON that people write by hand. docs/capture-format.md describes it."""

from collections.abc import Generator

from vkcheck import yaml_tree
from vkcheck.calls import Call, CaptureStart
from vkcheck.groups import ALL_GROUPS, ONLY_TRANSFERS
from vkcheck.readers.native.commands import read_commands
from vkcheck.readers.native.context import Context, TextSource
from vkcheck.readers.native.declarations import SECTIONS, read_declarations
from vkcheck.results import CaptureResult, InputError

# Version 1 files leave out masks, barriers and waits, which the other rules would hold against them.
GROUPS_BY_VERSION = {"1": ONLY_TRANSFERS, "2": ALL_GROUPS}


def read_native(text: str, file: str, result: CaptureResult) -> Generator[Call, None, bool]:
    """Each YAML document is a capture. Returns whether the text held any."""
    source = TextSource(file, text)
    strangers: list[InputError] = []
    number = 0
    for document in yaml_tree.parse(text):
        context = Context(source, result, number, is_whole=document.is_whole)
        root = document.root
        is_capture = isinstance(root.value, dict) and ("vkcheck" in root.value or "commands" in root.value)
        if is_capture or not document.is_whole:
            for flaw in document.flaws:
                result.add_error(InputError(file, flaw.message, flaw.line + 1, flaw.column + 1))
            if is_capture:
                yield from _read_document(root, context)
            number += 1
        elif root.value is not None:
            strangers.append(InputError(file, "this document has no `vkcheck` key", root.line + 1, root.column + 1))
    if number:
        for error in strangers:
            result.add_error(error)
    result.errors.sort(key=lambda error: (error.line or 0, error.column or 0))
    return number > 0


def _read_document(root: yaml_tree.Node, context: Context) -> Generator[Call, None, None]:
    sections = context.mapping(root, ("vkcheck", "commands", *SECTIONS), "a capture")
    for key in ("vkcheck", "commands"):
        if key not in sections and context.is_whole:
            context.error(root, f"the capture has no `{key}` key")
    version = sections["vkcheck"].value if "vkcheck" in sections else "1"
    if not isinstance(version, str) or version not in GROUPS_BY_VERSION:
        shown = version if isinstance(version, str) else "?"
        context.error(sections["vkcheck"], f"format version {shown} is unknown; this vkcheck reads 1 and 2")
        return
    context.groups = GROUPS_BY_VERSION[version]
    start = CaptureStart(context.document, is_recording=False, names=context.names.by_handle, groups=context.groups)
    yield context.call("capture", start, root)
    yield from read_declarations(sections, context)
    if "commands" in sections:
        yield from read_commands(sections["commands"], context)
