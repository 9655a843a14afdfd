"""The JSON of the Vulkan SDK's api_dump layer, where handles and host pointers are real addresses."""

import re
from collections.abc import Iterator
from io import BufferedReader
from typing import Any

from vkcheck.calls import Call, CaptureStart, Source
from vkcheck.readers.json_values import CUT_OFF, TOO_DEEP, Broken, ObjectStream
from vkcheck.readers.recorded import CallBuilder
from vkcheck.results import CaptureResult
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import parse_number
from vkcheck.vulkan.models import model_of

_CALL_START = re.compile(r'\{\s*"name"\s*:\s*"vk[A-Z]')
_NULLS = ("address", "NULL", "0", None)
_HIDDEN_HANDLES = "api_dump wrote no handles; record again with VK_APIDUMP_NO_ADDR unset"


class _HiddenHandles(Exception):
    pass


def _by_name(members: Any) -> dict[str, Any]:
    return {member["name"]: _value(member) for member in members}


def _value(item: dict[str, Any]) -> Any:
    if "members" in item:
        return _by_name(item["members"])
    if "elements" in item:
        return [_value(element) for element in item["elements"]]
    kind, value = item.get("type", ""), item.get("value")
    if value is None:
        if item.get("name") == "ppData":
            return "unknown"  # the address is that of the caller's variable, not of the mapping
        return None if item.get("address") in _NULLS else item["address"]
    if "char" in kind or not isinstance(value, str):
        return value
    if value == "address" and registry.canonical(kind.strip("*")) in registry.HANDLES:
        raise _HiddenHandles
    # Flags and versions come as `6 (A | B)`, and an enumerant with no name as `UNKNOWN (1234)`.
    word, _, remark = value.partition(" ")
    word = remark.strip("()") if word == "UNKNOWN" else word
    number = parse_number(word)
    return number if number is not None else 0 if word in ("NULL", "(nil)") else word


def read_api_dump(stream: BufferedReader, file: str, result: CaptureResult) -> Iterator[Call]:
    build = CallBuilder(Source(file), result)
    yield build.fact(CaptureStart(shows_host_writes=False), 1)
    for index, (line, entry) in enumerate(ObjectStream(stream, _CALL_START)):
        if isinstance(entry, Broken):
            if entry.cause == CUT_OFF:
                build.error(CUT_OFF, line)
            else:
                yield build.broken(entry.cause, entry.text, line)
            continue
        name = entry.get("name")
        try:
            is_needed = model_of(name) or not registry.is_defined(name)
            args = _by_name(entry["args"]) if is_needed else None
        except _HiddenHandles:
            build.error(_HIDDEN_HANDLES, line)
            return
        except RecursionError:
            yield build.broken(TOO_DEEP, f'"name":"{name}"', line)
        except (KeyError, TypeError, AttributeError):
            yield build.broken("expected a name, and args that each have a name and a value", f'"name":"{name}"', line)
        else:
            yield from build.function(name, index, args, entry.get("returnValue"), line)
