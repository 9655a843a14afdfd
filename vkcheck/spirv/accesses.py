"""Boils the uses of pointers down to a few accesses for each binding."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from vkcheck.spirv.declarations import BINDING, DESCRIPTOR_SET, Declarations
from vkcheck.spirv.faults import CannotFollow
from vkcheck.spirv.interface import AccessKind, ShaderAccess
from vkcheck.spirv.layout import MAX_SPANS, WHOLE_BINDING, Layout, Span, coalesced, hull
from vkcheck.spirv.memory import Use
from vkcheck.spirv.values import Storage, Variable

_MAX_ACCESSES = 2 * MAX_SPANS  # of one kind to one variable, over all its elements


class _Group(NamedTuple):
    variable: Variable
    kind: AccessKind
    may_be_skipped: bool


def binding_of(module: Declarations, variable: Variable) -> tuple[int, int]:
    decorations = module.decorations[variable.id]
    if DESCRIPTOR_SET not in decorations or BINDING not in decorations:
        raise CannotFollow("a resource has no set or binding")
    return decorations[DESCRIPTOR_SET], decorations[BINDING]


def _spans_of(use: Use, layout: Layout) -> list[Span]:
    if use.pointer.variable.storage is not Storage.BUFFER or use.kind is AccessKind.MEASURE:
        return [WHOLE_BINDING]
    spans = layout.spans(use.pointer)
    return [hull(spans)] if spans and not use.is_whole and layout.is_aggregate(use.pointer) else spans


def _adds_nothing(span: Span, certain: list[Span]) -> bool:
    return any(
        other == span or (other.is_exact and span.end and other.start <= span.start and span.end <= (other.end or 0))
        for other in certain
    )


def accesses_from(uses: Mapping[Use, bool], module: Declarations, layout: Layout) -> tuple[ShaderAccess, ...]:
    groups: defaultdict[_Group, dict[int | None, list[Span]]] = defaultdict(dict)
    for use, may_be_skipped in uses.items():
        elements = groups[_Group(use.pointer.variable, use.kind, may_be_skipped)]
        elements.setdefault(layout.element(use.pointer), []).extend(_spans_of(use, layout))
    for group, elements in groups.items():
        elements.update({element: coalesced(spans) for element, spans in elements.items()})
        if sum(map(len, elements.values())) > _MAX_ACCESSES:
            groups[group] = {None: [hull([span for spans in elements.values() for span in spans])]}

    accesses: list[ShaderAccess] = []
    for (variable, kind, may_be_skipped), elements in groups.items():
        set_number, binding = binding_of(module, variable)
        name = module.name_of(variable.id) or module.name_of(layout.element_type(variable.type))
        certain = groups.get(_Group(variable, kind, False), {}) if may_be_skipped else {}
        accesses += [
            ShaderAccess(set_number, binding, kind, element, *span, may_be_skipped, name)
            for element, spans in elements.items()
            for span in spans
            if not _adds_nothing(span, certain.get(element, []))
        ]
    return tuple(sorted(dict.fromkeys(accesses), key=_place))


def _place(access: ShaderAccess) -> tuple[object, ...]:
    element = -1 if access.element is None else access.element
    return access.set, access.binding, access.may_be_skipped, access.kind.value, element, access.start, access.end or 0
