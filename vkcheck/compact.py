"""A dataclass for the many small internal records, of which only the slots and the constructor are needed.

Making a dataclass takes longer than importing most modules, and the hook pays for that on each commit. A run uses few
of the kinds of record, so each becomes a dataclass only when it is first constructed or inspected.
"""

from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar, dataclass_transform

_T = TypeVar("_T")
_GENERATED = ("__init__", "__dataclass_fields__", "__dataclass_params__")


class _Generated:
    """Stands for an attribute that `dataclass` makes, until any of them is needed."""

    def __init__(self, declared: type) -> None:
        self._declared = declared

    def __set_name__(self, record: type, name: str) -> None:
        self._record, self._name = record, name

    def __get__(self, instance: object, owner: type) -> Any:
        declared = self._declared
        declared.__doc__ = declared.__name__  # or `dataclass` would work one out from the signature
        dataclass(eq=False, repr=False, match_args=False)(declared)
        for name in _GENERATED:
            setattr(self._record, name, vars(declared)[name])
        generated = vars(declared)[self._name]
        return generated.__get__(instance, owner) if self._name == "__init__" else generated


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def compact(cls: type[_T]) -> type[_T]:
    annotated = cls.__annotations__
    members = [name for name, kind in annotated.items() if getattr(kind, "__origin__", None) is not ClassVar]
    inherited = {slot for base in cls.__mro__[1:] for slot in getattr(base, "__slots__", ())}
    left_out = {*members, "__dict__", "__weakref__"}
    namespace = {name: value for name, value in vars(cls).items() if name not in left_out}
    namespace |= {name: _Generated(cls) for name in _GENERATED}
    namespace |= {
        "__slots__": tuple(name for name in members if name not in inherited),
        "__qualname__": cls.__qualname__,
    }
    return type(cls.__name__, cls.__bases__, namespace)
