"""The JSON of the Vulkan SDK's api_dump layer, where handles and host pointers are real addresses."""

import re
from collections.abc import Iterator
from io import BufferedReader
from typing import Any

from vkcheck.calls import Call, CaptureStart, Gap, Source
from vkcheck.readers.api_dump_text import as_json
from vkcheck.readers.json_values import CUT_OFF, TOO_DEEP, Broken, ObjectStream
from vkcheck.readers.recorded import CallBuilder
from vkcheck.results import CaptureResult
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import parse_number

_CALL_START = re.compile(r'\{\s*"name"\s*:\s*"vk[A-Z]')
_HIDDEN_HANDLES = "api_dump wrote no handles; record again with VK_APIDUMP_NO_ADDR unset"
_NULLS = ("NULL", "(nil)")
# The layer prints with C++ streams, which follow the program's locale and the platform's way with pointers.
_GROUPED = re.compile(r"-?(?:0[xX])?[0-9A-Fa-f]{1,4}([,.' \xa0\u202f\u2019])[0-9A-Fa-f]{2,4}(?:\1[0-9A-Fa-f]{2,4})*")
_WINDOWS_POINTER = re.compile(r"[0-9A-F]{8}|[0-9A-F]{16}")


class _HiddenHandles(Exception):
    pass


class _Arguments:
    """Turns the layer's lists of named items into plain data."""

    def __init__(self) -> None:
        self._separator = ""  # of groups of digits, once an integer has shown it

    def by_name(self, members: Any) -> dict[str, Any]:
        return {member["name"]: self._value(member) for member in members}

    def result(self, value: object) -> object:
        """A returned address has its digits grouped like any other number."""
        is_grouped = isinstance(value, str) and _GROUPED.fullmatch(value)
        return self._integer(str(value), is_pointer=False) if is_grouped else value

    def _integer(self, word: str, *, is_pointer: bool) -> int | None:
        if grouped := _GROUPED.fullmatch(word):
            self._separator = grouped[1]
            word = word.replace(grouped[1], "")
        if is_pointer and _WINDOWS_POINTER.fullmatch(word):
            return int(word, 16)
        return 0 if word in _NULLS else parse_number(word)

    def _address(self, address: Any) -> Any:
        if not isinstance(address, str) or address == "address":
            return None
        number = self._integer(address, is_pointer=True)
        return address if number is None else f"{number:#x}" if number else None

    def _value(self, item: dict[str, Any]) -> Any:
        if "members" in item:
            return self.by_name(item["members"])
        if "elements" in item:
            return [self._value(element) for element in item["elements"]]
        name, kind, value = item.get("name"), item.get("type", ""), item.get("value")
        if value is None:
            # The address of `ppData` is that of the caller's variable, not of the mapping.
            return "unknown" if name == "ppData" else self._address(item.get("address"))
        if "char" in kind or not isinstance(value, str):
            return value
        if name in ("pData", "pNext") and "void" in kind:  # older layers write the pointer, and not what it leads to
            return self._address(value) or (value if value == "address" and name == "pData" else None)
        kind = kind.removeprefix("const ").strip("*")
        if kind in ("float", "double"):
            return value.replace(self._separator, "").replace(",", ".")
        is_handle = registry.canonical(kind) in registry.HANDLES
        if is_handle and value == "address":
            raise _HiddenHandles
        # Flags and versions come as `6 (A | B)`, and an enumerant with no name as `UNKNOWN (1234)`.
        word, _, remark = value.partition(" (")
        word = remark.strip(")") if word == "UNKNOWN" else word
        number = self._integer(word, is_pointer=is_handle or kind == "void")
        return word if number is None else number


def read_api_dump(
    stream: BufferedReader, file: str, result: CaptureResult, *, follows_draws: bool = True
) -> Iterator[Call]:
    build, arguments = CallBuilder(Source(file), result, follows_draws=follows_draws), _Arguments()
    yield build.fact(CaptureStart(shows_host_writes=False), 1)
    entries, index = ObjectStream(stream, _CALL_START, as_json), -1
    for line, entry in entries:
        if entries.has_skipped_frames:
            entries.has_skipped_frames = False
            yield build.fact(Gap(spans_frames=True), line)
        if isinstance(entry, dict) and not entry.keys() & {"name", "args"}:
            continue  # the program's own JSON
        index += 1
        if isinstance(entry, Broken):
            if entry.cause == CUT_OFF:
                build.error(CUT_OFF, line)
            else:
                yield build.broken(entry.cause, entry.text, line)
            continue
        name = entry.get("name")
        try:
            is_needed = build.model_of(name) or not registry.is_defined(name)
            args = arguments.by_name(entry["args"]) if is_needed else None
        except _HiddenHandles:
            build.error(_HIDDEN_HANDLES, line)
            return
        except RecursionError:
            yield build.broken(TOO_DEEP, f'"name":"{name}"', line)
        except (KeyError, TypeError, AttributeError):
            yield build.broken("expected a name, and args that each have a name and a value", f'"name":"{name}"', line)
        else:
            for call in build.function(name, index, args, arguments.result(entry.get("returnValue")), line):
                call.frame = entries.frame
                yield call
