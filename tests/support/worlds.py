"""The state at the end of a capture, for tests of what vkcheck knows and not of what it reports."""

import json
import tempfile
from contextlib import ExitStack
from pathlib import Path

from tests.support.captures import RECORDED
from tests.support.gfxr_writer import as_gfxr
from tests.support.recording import as_api_dump, as_version_1, lines, numbered
from vkcheck import readers
from vkcheck.calls import CaptureStart
from vkcheck.groups import ALL_GROUPS
from vkcheck.results import CaptureResult
from vkcheck.state.new_objects import tables_for_draws
from vkcheck.state.world import World, tracks_for

_HEADER = json.loads(RECORDED.read_text().splitlines()[0])


def _whole(blocks):
    return numbered([_HEADER, *blocks])


DIALECTS = {
    "0.9": lambda blocks: lines(_whole(blocks)),
    "1.0": lambda blocks: lines(as_version_1(_whole(blocks))),
    "api_dump": as_api_dump,
    "gfxr": lambda blocks: as_gfxr(blocks, "lz4"),
}


class Followed:
    def __init__(self, capture, folder=None):
        """`capture` is the content of a file, or a written capture as plain data."""
        text = json.dumps({"vkcheck": 2, **capture}) if isinstance(capture, dict) else capture
        result, tracks, self.calls = CaptureResult(), tracks_for(ALL_GROUPS), []
        self.world = World(CaptureStart(), None, ALL_GROUPS)
        with tempfile.TemporaryDirectory() as own, ExitStack() as cleanup:
            Path(folder or own, "capture").write_bytes(text.encode() if isinstance(text, str) else text)
            for call in readers.read("capture", str(folder or own), result, cleanup):
                if isinstance(call.args, CaptureStart):
                    self.world = World(call.args, None, ALL_GROUPS)
                self.calls.append(call)
                for track in () if call.failed else tracks.get(type(call.args), ()):
                    track(self.world, call, call.args)
        assert result.errors == []

    def all(self, object_type):
        return list(tables_for_draws(self.world)[object_type].values())

    def named(self, object_type, name):
        (handle,) = (handle for handle, each in self.world.start.names.items() if each == name)
        return tables_for_draws(self.world)[object_type][handle]
