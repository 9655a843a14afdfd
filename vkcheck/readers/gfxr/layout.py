"""The start of every block: its size, its kind, and for a call its id and thread."""

import struct

FRAME_MARKER, STATE_MARKER, META, FUNCTION, ANNOTATION = 1, 2, 3, 4, 5
COMPRESSED = 1 << 31  # a bit of the kind

HEADER = 12  # the size and the kind; the size does not count them
# A block's key is its kind, with the first word of its body in the upper half: for a call, that is its id.
SIZE_AND_KEY = struct.Struct("<QQ")
CALL_ID_SHIFT = 32
U64 = struct.Struct("<Q")
