"""The subjects that destroying or freeing any object has."""

from vkcheck.lowering.context import Lowering
from vkcheck.state.objects import Object
from vkcheck.subjects.commands import PLAIN, setting_for
from vkcheck.subjects.lifetime.objects import Destruction
from vkcheck.subjects.memory import Handles


def add_destruction(lowering: Lowering, member: str, target: Object) -> None:
    command = lowering.command
    lowering.subjects += (
        Destruction(command, "", setting_for(target.why_unusable), target, (member,)),
        Handles(command, "", PLAIN, (), {member: target}),
    )
