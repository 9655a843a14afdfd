"""What checking a capture gives. docs/library.md says which of these fields are public."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from vkcheck.groups import ALL_GROUPS, Groups
from vkcheck.limits import ERRORS_PER_FILE

Range = tuple[int, int]

LONGEST_UNDERLINE = 60  # under a whole structure


@dataclass(frozen=True, slots=True)
class Excerpt:
    """One line to show, and the characters of it to underline."""

    text: str
    start: int
    end: int
    is_whole: bool = False  # a structure that is too long for an underline to single anything out


@dataclass(frozen=True, slots=True)
class Place:
    """A call, or a member of one, in a file."""

    file: str
    line: int
    column: int
    label: str = ""
    call: int | None = None
    excerpt: Excerpt | None = None
    frame: int | None = None
    end_column: int | None = None  # after the text that is meant, where the file has such text
    has_lines: bool = True  # in a binary file, `line` and `column` are 1
    labels: tuple[str, ...] = ()  # the debug labels around the call, outermost first


@dataclass(frozen=True, slots=True)
class Bars:
    """Byte ranges to draw against the range that should hold them."""

    whole: tuple[str, Range]
    parts: tuple[tuple[str, Range], ...]


@dataclass(frozen=True, slots=True)
class Rectangles:
    """Regions to draw against a mip level, on two of the three axes."""

    axes: str
    size: tuple[int, int]
    parts: tuple[tuple[str, Range, Range], ...]


class Mistake(NamedTuple):
    """What the findings from one place in a program have in common, whatever the handle, offset or frame."""

    vuid: str = ""
    command: str = ""
    member: str = ""  # without indices
    values: str = ""  # those that are wrong
    labels: str = ""  # without numbers
    other_command: str = ""
    certain: bool = True
    wording: str = ""  # what else its texts name. They may change in any release, so a baseline leaves this out


_UNKNOWN_MISTAKE = Mistake()


@dataclass(frozen=True, slots=True)
class Finding:
    """One rule that one call breaks."""

    vuid: str
    message: str
    file: str
    line: int
    column: int
    call: int
    command: str
    member: str
    category: str
    summary: str
    help: str
    url: str
    objects: tuple[str, ...] = ()
    related: tuple[Place, ...] = ()
    notes: tuple[str, ...] = ()
    document: int = 0
    label: str = ""
    excerpt: Excerpt | None = None
    sketch: Bars | Rectangles | None = None
    identity: str = ""  # of its objects, as a baseline of format 1 has it
    frame: int | None = None
    labels: tuple[str, ...] = ()  # the debug labels around the call, outermost first
    end_column: int | None = None
    has_lines: bool = True
    certain: bool = True  # false for a hazard that depends on where in its range an access falls
    mistake: Mistake = _UNKNOWN_MISTAKE
    culprits: tuple[str, ...] = ()  # the objects that it is about, as a message calls them
    lasting_names: tuple[str, ...] = ()  # the same, as a baseline of format 2 calls them
    group: int = 0  # the number of its mistake, once `vkcheck.check` has counted them


def grouped(findings: Iterable[Finding]) -> list[list[Finding]]:
    """The findings of one capture, by their mistake."""
    groups: dict[tuple[int, Mistake], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.document, finding.mistake), []).append(finding)
    return list(groups.values())


def numbered(captures: "Iterable[Result]") -> Iterator[tuple[int, Finding]]:
    """Each finding with the number of its mistake, from 1. Two captures share none."""
    numbers: dict[tuple[int, int, Mistake], int] = {}
    for index, capture in enumerate(captures):
        for finding in capture.findings:
            yield numbers.setdefault((index, finding.document, finding.mistake), len(numbers) + 1), finding


@dataclass(frozen=True, slots=True)
class InputError:
    """Why a file, or a part of it, could not be checked; or, as a warning, what is doubtful in it."""

    file: str
    message: str
    line: int | None = None
    column: int | None = None


class Unusable(Exception):
    """A configuration, profile or baseline without which nothing can be checked."""

    def __init__(self, *errors: InputError) -> None:
        super().__init__(*errors)
        self.errors = errors


class Step(StrEnum):
    """What a user can do to supply a fact that a capture lacks."""

    PROFILE = "pass --device-profile with the output of `vulkaninfo --json`"
    FULLER_PROFILE = "add them to the profile; --show-undecided names them"
    DECLARE = "add that to the capture"
    FROM_START = "record from the first frame, without GFXRECON_CAPTURE_FRAMES or a trigger"
    NO_GAPS = "check a recording without skipped frames, input errors or calls that are newer than vkcheck"
    BINARY = "check the .gfxr itself, or use `gfxrecon-convert --include-binaries` of version 1.0 or later"
    ALL_WRITES = "record with GFXRECON_MEMORY_TRACKING_MODE=page_guard"
    QUERY = "have the program make that query first"
    SUBMIT = "record until the program submits it"
    NEWER_RECORDER = "record with a newer GFXReconstruct"
    UPGRADE = "upgrade vkcheck"


@dataclass(slots=True)
class Undecided:
    """A rule that the capture lacks a fact for, with the first few places where that happened."""

    vuid: str
    needs: str
    count: int = 0
    places: list[Place] = field(default_factory=list)
    step: Step | None = None  # None if nothing that a user does can supply the fact


@dataclass(frozen=True, slots=True)
class Directive:
    """An `expect` or `ignore` beside a call."""

    vuid: str
    is_expected: bool
    place: Place
    document: int
    groups: Groups = ALL_GROUPS  # those that the version of its capture answers to


@dataclass(frozen=True, slots=True)
class Unmatched:
    """An expected finding that is absent, or a waiver that waived nothing."""

    vuid: str
    message: str
    file: str
    line: int | None = None
    call: int | None = None


@dataclass(slots=True)
class Result:
    """All that is known of one capture."""

    findings: list[Finding] = field(default_factory=list)
    errors: list[InputError] = field(default_factory=list)
    undecided: list[Undecided] = field(default_factory=list)
    missing_expected: list[Unmatched] = field(default_factory=list)
    calls: int = 0
    judged_calls: int = 0  # those that a rule was run on
    warnings: list[InputError] = field(default_factory=list)  # of what was checked, but maybe not as it was meant
    unknown_calls: int = 0  # those that are newer than vkcheck

    @property
    def ok(self) -> bool:
        return not (self.findings or self.errors or self.missing_expected)


@dataclass(slots=True)
class CaptureResult(Result):
    """The result for one input, with what the policy and the reports need beside it."""

    files: tuple[str, ...] = ()
    directives: list[Directive] = field(default_factory=list)
    possible: list[Finding] = field(default_factory=list)  # those that are not certain, until they are asked for
    followed_draws: int = 0  # and dispatches
    unfollowed_draws: Counter[str] = field(default_factory=Counter)  # by the reason
    is_capture: bool = True
    must_be_decided: bool = False

    def in_order(self, findings: Iterable[Finding]) -> list[Finding]:
        order = {file: index for index, file in enumerate(self.files)}
        return sorted(findings, key=lambda finding: (order.get(finding.file, 0), finding.document, finding.call))

    def report_possible_hazards(self) -> None:
        self.findings, self.possible = self.in_order(self.findings + self.possible), []

    def add_error(self, error: InputError) -> None:
        if len(self.errors) < ERRORS_PER_FILE:
            self.errors.append(error)
        elif len(self.errors) == ERRORS_PER_FILE:
            self.errors.append(
                InputError(error.file, f"more than {ERRORS_PER_FILE} errors; no more are listed", error.line)
            )
