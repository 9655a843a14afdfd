"""Many draws read one buffer, each at its own dynamic offset. They are told apart only if one may be in a hazard."""

from dataclasses import replace

from vkcheck.execution.effects import BufferRead, RepeatedRead
from vkcheck.execution.hazard.uses import Use
from vkcheck.subjects.hazard import Certainty


def hull_of(use: Use, read: RepeatedRead) -> Use:
    """A use that may touch anything from the lowest of their bytes to the highest."""
    lowest = min(0, min(read.others) - read.dynamic_offset)
    highest = max(0, max(read.others) - read.dynamic_offset)
    start = lowest + min(each.start for each in read.ranges)
    end = highest + max(each.start + each.size for each in read.ranges)
    hull = replace(read, ranges=[replace(read.ranges[0], start=start, size=end - start)])
    return replace(use, effect=hull, manner=use.manner._replace(certainty=Certainty.MAYBE), stands_for=use)


def each_read_of(use: Use) -> list[Use]:
    read = use.effect
    assert isinstance(read, RepeatedRead)
    if read.expanded is None:  # it is kept, so that a command is reported once however often it runs
        read.expanded = []
        for offset, call in read.others.items():
            if offset != read.dynamic_offset:
                command, shift = read.command.again(call), offset - read.dynamic_offset
                ranges = [replace(each, command=command, start=each.start + shift) for each in read.ranges]
                read.expanded.append(BufferRead(command, ranges, read.stage, read.access, manner=read.manner))
    return [use, *map(use.for_access, read.expanded)]
