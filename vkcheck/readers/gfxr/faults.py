"""The two ways in which a block cannot be read."""

from vkcheck.limits import BLOCK_BYTES


class Corrupt(Exception):
    """The bytes break the format or a limit; the text says how. This is an input error."""


class CutOff(Corrupt):
    def __init__(self) -> None:
        super().__init__("the capture is cut off, as a crash leaves it unless GFXRECON_CAPTURE_FILE_FLUSH=true")


class UnknownStructure(Exception):
    """Structures carry no length, so nothing after one that we do not know can be read. This is no error."""


def too_large(size: int, what: str, limit: int) -> Corrupt:
    return Corrupt(f"its {what} size of {size:,} bytes is past the limit of {limit >> 20:,} MiB")


def check_size(size: int, what: str, limit: int = BLOCK_BYTES) -> None:
    if size > limit:
        raise too_large(size, what, limit)
