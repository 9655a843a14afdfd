"""What `vkcheck.check` runs."""

from vkcheck.engine.run import check_capture
from vkcheck.policy.inline import apply_directives
from vkcheck.policy.outcome import Outcome
from vkcheck.readers.profile import read_profile
from vkcheck.results import Result, Unusable


def check_file(file: str, device_profile: str | None) -> Result:
    try:
        profile = read_profile(device_profile) if device_profile else None
    except Unusable as problem:
        return Result(errors=list(problem.errors))
    result = check_capture((file,), profile)
    apply_directives(result, Outcome())
    return Result(result.findings, result.errors, result.undecided, result.missing_expected, result.calls)
