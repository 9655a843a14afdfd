"""What the result of a call says about its effects."""

from vkcheck.calls import Call
from vkcheck.vulkan.enums import enum

_RESULTS = enum("VkResult")
REFUSED = _RESULTS["ERROR_VALIDATION_FAILED"]
DEVICE_LOST = _RESULTS["ERROR_DEVICE_LOST"]
_OUT_OF_MEMORY = (_RESULTS["ERROR_OUT_OF_HOST_MEMORY"], _RESULTS["ERROR_OUT_OF_DEVICE_MEMORY"])


def result_of(call: Call) -> int | None:
    """As a VkResult, however the capture spells it. A call without one has succeeded."""
    return 0 if call.result is None else _RESULTS.find(str(call.result).partition(" ")[0])


def had_no_effect(failed: Call) -> bool:
    """Running out of memory modifies no object, unless the specification says otherwise for the command."""
    return result_of(failed) in (REFUSED, *_OUT_OF_MEMORY)


def may_have_acted(call: Call) -> bool:
    return call.failed and not had_no_effect(call)


def failed_in_driver(call: Call) -> bool:
    return call.failed and result_of(call) != REFUSED
