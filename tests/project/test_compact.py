"""A compact record behaves as a dataclass with slots, whatever is asked of it first."""

import pickle
from dataclasses import field, fields, replace
from typing import ClassVar

import pytest

from vkcheck.compact import compact
from vkcheck.policy.outcome import PassedOver


@pytest.fixture
def kinds():
    @compact
    class Base:
        KIND: ClassVar[str] = "base"
        first: int
        second: int = 2

    @compact
    class Derived(Base):
        second: int = 20
        items: list = field(default_factory=list)

    return Base, Derived


def test_a_subclass_can_be_made_before_its_base(kinds):
    base, derived = kinds
    one, other = derived(1), derived(first=1)
    assert (one.first, one.second, one.items, one.KIND, base(1).second) == (1, 20, [], "base", 2)
    assert one.items is not other.items and not hasattr(one, "__dict__")


def test_the_fields_are_there_before_any_instance(kinds):
    assert [each.name for each in fields(kinds[1])] == ["first", "second", "items"]


def test_a_record_can_be_copied_and_pickled():
    copy = pickle.loads(pickle.dumps(replace(PassedOver("a", "b"), reason="c")))
    assert (type(copy), copy.file, copy.reason) == (PassedOver, "a", "c")
