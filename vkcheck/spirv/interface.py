"""What the reader says about one entry point."""

from enum import Enum
from typing import NamedTuple


class AccessKind(Enum):
    READ = "read"
    WRITE = "write"
    ATOMIC = "atomic"  # a read-modify-write or an atomic store
    ATOMIC_READ = "atomic read"
    MEASURE = "measure"  # the descriptor is used and no memory is: a query of size or levels, or a sampler


class ShaderAccess(NamedTuple):
    set: int
    binding: int
    kind: AccessKind
    element: int | None = 0  # None if the index into the array of descriptors is not a constant
    start: int = 0  # in bytes from the start of what is bound; 0 for an image or a texel buffer
    end: int | None = None  # None for the end of what is bound
    is_exact: bool = False  # all of start..end is accessed, and not just something within it
    may_be_skipped: bool = False  # under a branch that all invocations may take alike
    name: str = ""  # of the variable, or else of its block


class ShaderInterface(NamedTuple):
    accesses: tuple[ShaderAccess, ...] = ()
    inputs: frozenset[int] | None = None  # the Locations that are loaded; None if that is unknown
    outputs: frozenset[int] | None = None  # the Locations that are stored to; None if that is unknown
    reads_addresses: bool = False  # through PhysicalStorageBuffer pointers
    writes_addresses: bool = False
    has_early_fragment_tests: bool = False
    # Each (set, binding) that the entry point's functions refer to, even in code that specialization removes.
    statically_used: frozenset[tuple[int, int]] = frozenset()
    # The (set, binding) of each input attachment that is used, with its InputAttachmentIndex if it has one.
    input_attachments: tuple[tuple[int, int, int | None], ...] = ()


class Unreadable(NamedTuple):
    why: str
