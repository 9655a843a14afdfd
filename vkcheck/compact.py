"""A dataclass for the many small internal records, of which only the slots and the constructor are needed.

Every generated method has to be compiled, and the hook pays for that on each commit.
"""

from dataclasses import dataclass, field
from typing import Any, TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def compact(cls: type[_T]) -> type[_T]:
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` would work one out from the signature
    record: Any = dataclass(slots=True, init=False, eq=False, repr=False, match_args=False)(cls)

    def first_init(self: Any, *arguments: Any, **keywords: Any) -> None:
        """A run makes few of the kinds of record, so each constructor is generated at its first use."""
        twin: Any = type(record.__name__, (record,), {"__doc__": record.__doc__})
        record.__init__ = dataclass(eq=False, repr=False, match_args=False)(twin).__init__
        record.__init__(self, *arguments, **keywords)

    record.__init__ = first_init
    return record  # type: ignore[no-any-return]
