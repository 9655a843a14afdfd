"""What the readers of recordings share: turning one call's JSON into a model, or into an error and a gap."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from pydantic import ValidationError

from vkcheck.calls import Call, Gap, Source
from vkcheck.limits import ELEMENTS, TOO_MANY_ELEMENTS
from vkcheck.results import CaptureResult, InputError
from vkcheck.vulkan import registry
from vkcheck.vulkan.arrays import restore_arrays
from vkcheck.vulkan.models import model_of
from vkcheck.vulkan.models.base import Model

_NAME = re.compile(r'"name"\s*:\s*"(\w+)"')
_HANDLE_MEMBERS = ("commandBuffer", "buffer", "image")
# What a call does that starts like this can be told from its name, even if it is newer than our registry.
_TELLING_NAME = re.compile(
    "vkCmd(Bind|Push|Set(?!Event)|Draw|Dispatch|Trace|Build|Copy|Fill|Update|Write|PipelineBarrier|WaitEvents)"
    "|vk(Get|Enumerate|Create|Destroy|Allocate|Free|Bind|Map|Unmap|Set|Update|Wait|Reset|QueueSubmit)"
)
_UNREGISTERED = "vkFrameBoundaryANDROID"  # it only marks a frame


def describe_invalid(error: ValidationError) -> str:
    problems = error.errors(include_url=False, include_input=False)
    # An integer is tried as a number and then as text; the second attempt has the message worth showing.
    problem = next((p for p in problems if "constrained-int" not in p["loc"]), problems[0])
    steps = (step for step in problem["loc"] if not str(step).startswith("function-"))
    path = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in steps).lstrip(".") or "args"
    if problem["type"] == "missing":
        return f"{path} is missing"
    if problem["type"] == "too_long" and problem["ctx"]["max_length"] == ELEMENTS:
        return f"{path} {TOO_MANY_ELEMENTS}"
    if problem["type"] in ("model_type", "dataclass_type"):
        return f"{path}: Input should be a valid dictionary"  # pydantic goes on to name our class
    return f"{path}: {problem['msg'].removeprefix('Value error, ')}"


def handles_in(args: Any) -> dict[str, list[int]]:
    """The objects that a call names. A member with any unreadable value is left out: it could be any object."""
    found: dict[str, list[Any]] = {}
    pending = [args]
    while pending:
        value = pending.pop()
        if isinstance(value, list):
            pending += value
        elif isinstance(value, dict):
            pending += value.values()
            for member in _HANDLE_MEMBERS:
                if member in value:
                    found.setdefault(member, []).append(value[member])
    return {member: values for member, values in found.items() if all(type(value) is int for value in values)}


def _validate(model: type[Model], name: str, args: Any) -> Model:
    try:
        return model.model_validate(args)
    except ValidationError:
        if not restore_arrays(name, args):
            raise
    return model.model_validate(args)


class CallBuilder:
    def __init__(self, source: Source, result: CaptureResult, *, follows_draws: bool = True) -> None:
        self.model_of = partial(model_of, follows_draws=follows_draws)
        self._source = source
        self._result = result

    def fact(self, fact: object, line: int) -> Call:
        return Call(type(fact).__name__, None, fact, None, self._source, line)

    def error(self, message: str, line: int) -> None:
        self._result.add_error(InputError(self._source.file, message, line if self._source.has_lines else None))

    def broken(self, cause: str, text: str, line: int) -> Call:
        name = found[1] if (found := _NAME.search(text, 0, 256)) else None
        self.error(f"{name}: {cause}" if name else cause, line)
        return self.fact(Gap(name if name and registry.is_defined(name) else None), line)

    def unknown(self, name: str, handles: dict[str, list[int]], line: int) -> Call:
        """A call that our registry lacks."""
        is_newer = name.startswith("vk") and name != _UNREGISTERED
        self._result.unknown_calls += is_newer
        return self.fact(Gap(name, handles, is_opaque=is_newer and not _TELLING_NAME.match(name)), line)

    def function(self, name: str, index: int, args: Any, returned: object, line: int) -> Iterator[Call]:
        self._result.calls += 1
        if model := self.model_of(name):
            yield from self.validated(model, name, index, args, returned, line)
        elif not registry.is_defined(name):
            yield self.unknown(name, handles_in(args), line)

    def validated(
        self, model: type[Model], name: str, index: int, args: Any, returned: object, line: int
    ) -> Iterator[Call]:
        call = Call(name, index, None, returned, self._source, line)
        try:
            call.args = _validate(model, name, args)
        except ValidationError as error:
            # A call that failed may have left its outputs unwritten, and changes nothing anyway.
            if not (call.failed and not name.startswith(("vkCopy", "vkTransition"))):
                self.error(f"{name} (call {index}) is malformed: {describe_invalid(error)}", line)
                yield self.fact(Gap(name, handles_in(args)), line)
        else:
            yield call
