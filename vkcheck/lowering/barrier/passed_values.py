"""Values that every rule has passed. A program repeats a few barriers all its life, so each is judged only once."""

from vkcheck.subjects.commands import Command

_MOST_KEPT = 8192


class PassedValues:
    """A key has to hold all that its subjects' rules read, except for what never changes."""

    __slots__ = ("_command", "_passed", "_pending")

    def __init__(self) -> None:
        self._passed: set[object] = set()
        self._command: Command | None = None
        self._pending: list[object] = []

    def is_new(self, command: Command, key: object) -> bool:
        """If so, the caller has to add the subjects for this key to those of the command."""
        if key in self._passed:
            return False
        if command is not self._command:
            self._command, self._pending = command, []
        self._pending.append(key)
        return True

    def note_verdict(self, command: Command) -> None:
        """For a command that has been judged. One violated or undecided rule keeps all its values from passing."""
        if command is self._command and command.reported is None and not command.call.is_made_up:
            if len(self._passed) >= _MOST_KEPT:
                self._passed.clear()
            self._passed.update(self._pending)
