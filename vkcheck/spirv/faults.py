"""How the reader gives up."""

from vkcheck.limits import SHADER_STEPS


class CannotFollow(Exception):
    """The module is damaged, or does something that the reader does not model; the text says what."""


class Budget:
    """Bounds the work on one entry point, since inlined calls and nested loops can multiply it."""

    __slots__ = ("left",)

    def __init__(self) -> None:
        self.left = SHADER_STEPS

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise CannotFollow(f"the shader takes more than the limit of {SHADER_STEPS:,} steps to follow")
