"""How large an input may be. docs/input.md states these; past them a capture is refused."""

YAML_NESTING = 100
YAML_BYTES = 64 << 20
YAML_VALUES = 3_000_000  # with every alias expanded
JSON_NESTING = 900  # a pNext chain nests one level for each structure
LINE_BYTES = 32 << 20
REGIONS_PER_CALL = 100_000
ERRORS_PER_FILE = 1_000


class LimitExceeded(Exception):
    """An input is past one of the limits above; the text says which."""
