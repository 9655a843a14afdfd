"""Check a capture, and print the CPU seconds from its first vkBeginCommandBuffer on, without the reading."""

import gc
import sys
import time
from collections.abc import Iterator
from typing import Any
from unittest.mock import patch

from vkcheck import readers
from vkcheck.calls import Call
from vkcheck.engine.run import check_capture


def main(file: str) -> None:
    calls: list[Call] = []
    read, begins = readers.read, []

    def read_ahead(*arguments: Any, **options: Any) -> Iterator[Call]:
        calls.extend(read(*arguments, **options))
        for call in calls:
            if call.name == "vkBeginCommandBuffer":
                gc.freeze()  # or a collection would walk through all that was read ahead
                begins.append(time.process_time())
            yield call

    with patch.object(readers, "read", read_ahead):
        result = check_capture((file,))
    seconds = time.process_time() - begins[0]
    if faults := result.errors or result.findings or result.unfollowed_draws:
        sys.exit(f"{file} is not clean, or not followed in full: {str(faults)[:1000]}")
    print(seconds)


if __name__ == "__main__":
    main(sys.argv[1])
