"""A dataclass for the many small internal records, of which only the slots and the constructor are needed.

Every further generated method is compiled at import, and the hook pays for that on each commit.
"""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

_T = TypeVar("_T")


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def compact(cls: type[_T]) -> type[_T]:
    cls.__doc__ = cls.__doc__ or cls.__name__  # or `dataclass` would work one out from the signature
    return dataclass(slots=True, eq=False, repr=False, match_args=False)(cls)
