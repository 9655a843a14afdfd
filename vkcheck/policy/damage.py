"""Tell a capture that was lost from a file that never was one."""

import os
import re

from vkcheck.readers.streams import open_input
from vkcheck.results import CaptureResult, InputError

_RECORDING = re.compile(r"\.(gfxr|jsonl?|ndjson)(\.(gz|xz|zstd?))?$", re.IGNORECASE)
_LFS_POINTER = re.compile(rb"version https://\S+/spec/v1\s.*^oid sha256:", re.DOTALL | re.MULTILINE)
_HEADER = b'{"header":{"source-path"'


def why_lost(file: str, base: str = "") -> str | None:
    """For a file that no reader took. None if nothing suggests that a capture should be there."""
    if not os.path.isfile(os.path.join(base, file)):
        return None
    try:
        with open_input(file, base) as source:
            head = source.head
    except OSError:
        return None
    recording = _RECORDING.search(file)
    if _LFS_POINTER.match(head):
        return "this is a Git LFS pointer, not the file itself; run `git lfs pull`, or check out with LFS"
    if head and not head[:8].strip(b"\0"):
        return "the file starts with zero bytes, as a crash or a full disk leaves it; record or copy it again"
    if recording and not head.strip():
        return "the file is empty; the recorder may have stopped before it wrote anything"
    if recording and b"\n" not in head.strip() and _HEADER.startswith(head.strip()[: len(_HEADER)]):
        return "the recording is cut off in its header"
    return "this is no GFXReconstruct capture" if recording and recording[1].lower() == "gfxr" else None


def explain_loss(result: CaptureResult, base: str = "") -> None:
    """A lost capture counts as a capture with an error, so that no search of a directory passes over it."""
    if not result.is_capture and (cause := why_lost(result.files[0], base)):
        result.is_capture, result.errors = True, [InputError(result.files[0], cause)]
