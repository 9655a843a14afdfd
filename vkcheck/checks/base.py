"""What a check returns, and how it states its premises."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.results import Bars, Rectangles, Step
from vkcheck.subjects.commands import Command
from vkcheck.vulkan import constants as vk

# Types of a check's further parameters. Each says how the catalogue's text becomes a value.
Axis = Annotated[int, {"x": 0, "y": 1, "z": 2}]
AddressFlags = Annotated[int, vk.ADDRESS_COMMAND_FLAGS]
Aspect = Annotated[int, vk.ASPECTS]
BufferUsage = Annotated[int, vk.BUFFER_USAGES]
Features = Annotated[int, vk.FORMAT_FEATURES]
Filter = Annotated[int, vk.FILTERS]
ImageType = Annotated[int, vk.IMAGE_TYPES]
ImageUsage = Annotated[int, vk.IMAGE_USAGES]
Layout = Annotated[int, vk.LAYOUTS]
Queue = Annotated[int, vk.QUEUE_FLAGS]
Transform = Annotated[int, vk.TRANSFORMS]

NO_FEATURES = MissingFact("the device's `features`", Step.FROM_START)
NO_EXTENSIONS = MissingFact("the device's `extensions`", Step.FROM_START)
NO_VERSION = MissingFact("the device's `apiVersion` and `extensions`, or --device-profile", Step.PROFILE)
NO_QUEUE_FAMILY = MissingFact("the queue family's properties: pass --device-profile", Step.PROFILE)
NO_PROPERTY = MissingFact("device properties: pass --device-profile", Step.PROFILE)


@compact
class Related:
    call: Call | None
    label: str
    path: MemberPath = ()


@compact
class Violation:
    at: MemberPath
    message: str
    label: str = ""
    related: tuple[Related, ...] = ()
    sketch: Bars | Rectangles | None = None
    help: str = ""  # in place of the catalogue's, where the numbers give better advice
    records: tuple[Command, ...] = ()  # those that `at` and `related` lead into, where the subject spans several
    notes: tuple[str, ...] = ()  # each is a line of its own, between the places and the help
    underline: str = ""  # the member to underline, where `at` leads to a whole structure
    about: object = None  # tells it from another violation of the rule at the same member
    is_certain: bool = True


# A rule is violated, is undecided for lack of a fact, or holds.
Verdict = Violation | MissingFact | None


@compact
class Check:
    function: Callable[..., Verdict]
    needs_object: bool
    needs_mip: bool
    needs_aspect: bool
    takes_any_aspect: bool
    when: Callable[..., object] | None


CHECKS: dict[str, Check] = {}
_F = TypeVar("_F", bound=Callable[..., Verdict])


def check(
    *,
    alone: bool = False,
    mip: bool = False,
    aspect: bool = False,
    any_aspect: bool = False,
    when: Callable[..., Any] | None = None,
) -> Callable[[_F], _F]:
    """Registers a check with its premises. Where another rule refutes a premise, this one stays quiet.

    By default the objects must be valid and the aspect mask defined. `alone` drops the first and `any_aspect` the
    second; `mip` and `aspect` add that the image has that mip level or aspect. `when` takes the `Setting`, and any
    of the check's parameters, and says whether the rule can apply there at all.
    """

    def register(function: _F) -> _F:
        assert function.__name__ not in CHECKS, function.__name__
        CHECKS[function.__name__] = Check(function, not alone, mip, aspect, any_aspect, when)
        return function

    return register


def unless(is_allowed: bool | None, missing: MissingFact, violation: Violation) -> Verdict:
    """For a violation that a device fact, which may be unknown, would excuse."""
    return missing if is_allowed is None else None if is_allowed else violation


def only_if(applies: bool | None, missing: MissingFact, violation: Violation) -> Verdict:
    return missing if applies is None else violation if applies else None
