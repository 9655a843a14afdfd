"""What `vkcheck.check` runs."""

from dataclasses import fields, replace

from vkcheck.engine.run import check_capture
from vkcheck.policy.damage import explain_loss
from vkcheck.policy.inline import apply_directives
from vkcheck.policy.outcome import Outcome
from vkcheck.readers.profile import read_profile
from vkcheck.results import Result, Unusable, numbered


def check_file(file: str, device_profile: str | None, possible_hazards: bool) -> Result:
    try:
        profile = read_profile(device_profile) if device_profile else None
    except Unusable as problem:
        return Result(errors=list(problem.errors))
    result = check_capture((file,), profile)
    explain_loss(result)
    if possible_hazards:
        result.report_possible_hazards()
    apply_directives(result, Outcome())
    result.findings = [replace(finding, group=group) for group, finding in numbered([result])]
    return Result(**{field.name: getattr(result, field.name) for field in fields(Result)})
