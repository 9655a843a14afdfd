"""How large an input may be. docs/input.md states these; past them a capture is refused."""

YAML_NESTING = 100
YAML_BYTES = 64 << 20
JSON_NESTING = 900  # a pNext chain nests one level for each structure
LINE_BYTES = 32 << 20
BLOCK_BYTES = 16 << 30  # of any block of a .gfxr, stored or expanded
EXPANDED_BYTES = 192 << 20  # of one that must be held in memory
VALUES = 2_000_000  # in one recorded call, or in a YAML file with every alias expanded
ELEMENTS = 100_000  # of one array, or records of one indirect copy
JUNK_IN_A_ROW = 100_000  # lines or values of a recording that are no block of it
ERRORS_PER_FILE = 1_000
SHADER_BYTES = 16 << 20  # of a SPIR-V module; past this or the next, its draws are unknown work and nothing is refused
SHADER_STEPS = 3_000_000  # of following one entry point, with every call inlined

TOO_MANY_ELEMENTS = f"has more elements than the limit of {ELEMENTS:,}"


class LimitExceeded(Exception):
    """An input is past one of the limits above; the text says which."""
