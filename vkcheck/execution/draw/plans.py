"""What a program and the fixed-function state make a draw access, before it is known what is bound."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from vkcheck.calls import MissingFact
from vkcheck.compact import compact
from vkcheck.execution.draw.programs import FRAGMENT, VERTEX, Program, Programs, SetUse
from vkcheck.execution.effects import TargetAccess
from vkcheck.state.draw.bound import COMPUTE, Bound
from vkcheck.state.draw.pipelines import PipelineDescription, VertexBinding
from vkcheck.subjects.hazard import Certainty
from vkcheck.vulkan.constants import COLOR, DEPTH, STENCIL
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.formats import find_format

FACES = ("front", "back")
_MOST_COLORS = 8  # that a draw is taken to have if its state does not say
_MOST_PLANS = 256  # of one program
_BOTH_FACES = enum("VkCullModeFlags")["FRONT_AND_BACK"]
_NEVER = enum("VkCompareOp")["NEVER"]
_BY_ADDRESS = MissingFact("their shaders use device addresses")
_NO_VERTEX_INPUT = MissingFact("their vertex input state is unknown")

# The VkDynamicState of each key of `Bound.dynamic`. Some keys also have a face or the index of an attachment.
_DYNAMIC_STATES = {
    key: enum("VkDynamicState")[name]
    for key, name in {
        "rasterizerDiscardEnable": "RASTERIZER_DISCARD_ENABLE",
        "cullMode": "CULL_MODE",
        "depthTestEnable": "DEPTH_TEST_ENABLE",
        "depthWriteEnable": "DEPTH_WRITE_ENABLE",
        "depthCompareOp": "DEPTH_COMPARE_OP",
        "depthBoundsTestEnable": "DEPTH_BOUNDS_TEST_ENABLE",
        "stencilTestEnable": "STENCIL_TEST_ENABLE",
        "stencilOps": "STENCIL_OP",
        "writeMask": "STENCIL_WRITE_MASK",
        "blendEnable": "COLOR_BLEND_ENABLE",
        "colorWriteMask": "COLOR_WRITE_MASK",
        "colorWriteEnable": "COLOR_WRITE_ENABLE",
        "vertexInput": "VERTEX_INPUT",
        "stride": "VERTEX_INPUT_BINDING_STRIDE",
    }.items()
}


class VertexAttribute(NamedTuple):
    location: int
    binding: int
    format: int
    offset: int

    @property
    def size(self) -> int:
        return found.block_size if (found := find_format(self.format)) else 1


class VertexLayout(NamedTuple):
    bindings: tuple[tuple[int, VertexBinding], ...]
    attributes: tuple[VertexAttribute, ...]


@compact
class Stream:
    """The attributes that are fetched from one vertex buffer binding."""

    binding: int
    stride: int | None  # None if it is dynamic
    divisor: int | None  # None if the binding steps with the vertices
    start: int  # of the first byte that is fetched from an element,
    end: int  # and just past the last
    size: int  # how many of the bytes between are fetched
    is_used: bool  # false if the shader may ignore all of the attributes


# Equal streams are one object, so that a draw need not hash their members.
_stream = lru_cache(maxsize=4096)(Stream)


@compact
class Plan:
    program: Program
    sets: Sequence[SetUse]
    missing: MissingFact | None  # why it may access more
    may_be_skipped: bool
    has_writes: bool = False  # through descriptors
    streams: Sequence[Stream] = ()
    targets: tuple[TargetAccess, ...] = ()
    enabled_writes: int = 0  # the depth and stencil aspects that need a layout which is not read-only


def _static_state(description: PipelineDescription) -> dict[Hashable, Any]:
    state: dict[Hashable, Any] = {
        "rasterizerDiscardEnable": description.rasterizer_discard,
        "cullMode": description.cull_mode,
    }
    if tests := description.depth_stencil:
        state |= {key: value for key, value in vars(tests).items() if key in _DYNAMIC_STATES}
        for face, own in zip(FACES, (tests.front, tests.back), strict=True):
            state["stencilOps", face], state["writeMask", face] = (
                (own.failOp, own.passOp, own.depthFailOp),
                own.writeMask,
            )
    else:  # which only a pipeline without such an attachment may leave out
        state |= dict.fromkeys(("depthTestEnable", "depthBoundsTestEnable", "stencilTestEnable"), False)
    blend = description.color_blend
    for index, each in enumerate((blend and blend.pAttachments) or ()):
        state["blendEnable", index], state["colorWriteMask", index] = each.blendEnable, each.colorWriteMask
    state |= {("colorWriteEnable", index): each for index, each in enumerate(description.color_write_enables or ())}
    if given := description.vertex_input:
        attributes = (
            VertexAttribute(each.location, each.binding, each.format, each.offset) for each in given.attributes
        )
        state["vertexInput"] = VertexLayout(tuple(given.bindings.items()), tuple(attributes))
    return state


def _is_dynamic(program: Program, key: Hashable) -> bool:
    state = _DYNAMIC_STATES.get(key[0] if isinstance(key, tuple) else key)  # type: ignore[arg-type]
    return program.description is None or state is None or state in program.description.dynamic_states


def _all_of(*answers: object) -> bool | None:
    """None stands for unknown."""
    return False if any(each is not None and not each for each in answers) else None if None in answers else True


def _any_of(*answers: object) -> bool | None:
    return True if any(answers) else None if None in answers else False


def _streams(program: Program, layout: VertexLayout) -> list[Stream]:
    inputs, found = program.interfaces[VERTEX].inputs, []
    for number, binding in layout.bindings:
        own = [each for each in layout.attributes if each.binding == number]
        used = [each for each in own if inputs is None or each.location in inputs]
        fetched = {at for each in used or own for at in range(each.offset, each.offset + each.size)}
        if fetched:
            is_dynamic = _is_dynamic(program, "stride") or _is_dynamic(program, "vertexInput")
            stride, divisor = (
                None if is_dynamic else binding.stride,
                binding.divisor if binding.is_per_instance else None,
            )
            found.append(_stream(number, stride, divisor, min(fetched), max(fetched) + 1, len(fetched), bool(used)))
    return found


def _add_targets(plan: Plan, state: dict[Hashable, Any], is_rasterized: bool | None) -> None:
    value, targets = state.get, []

    def add(aspect: int, index: int, is_write: bool, does: bool | None) -> None:
        if (does := _all_of(does, is_rasterized)) is not False:
            is_sure = does and not plan.may_be_skipped
            targets.append(TargetAccess(aspect, index, is_write, Certainty.SOMEWHERE if is_sure else Certainty.MAYBE))

    writes_depth = _all_of(value("depthTestEnable"), value("depthWriteEnable"))
    add(DEPTH, 0, False, _any_of(value("depthTestEnable"), value("depthBoundsTestEnable")))
    add(DEPTH, 0, True, _all_of(writes_depth, value("depthCompareOp") != _NEVER))
    faces = (_all_of(value(("writeMask", face)), (ops := value(("stencilOps", face))) and any(ops)) for face in FACES)
    writes_stencil = _all_of(value("stencilTestEnable"), _any_of(*faces))
    add(STENCIL, 0, False, _all_of(value("stencilTestEnable")))
    add(STENCIL, 0, True, writes_stencil)
    if state.get("rasterizerDiscardEnable") == 0:  # otherwise a pipeline's depth and stencil state may be ignored
        has_both_masks = all(value(("writeMask", face)) for face in FACES)
        plan.enabled_writes = (DEPTH if writes_depth else 0) | (STENCIL if writes_stencil and has_both_masks else 0)
    description, shader = plan.program.description, plan.program.interfaces.get(FRAGMENT)
    is_remapped = value("attachmentLocations") or (description and description.attachment_locations)
    for index in range(_MOST_COLORS):
        if ("colorWriteMask", index) in state or _is_dynamic(plan.program, "colorWriteMask"):
            has_output = shader and not is_remapped and (shader.outputs is None or index in shader.outputs)
            writes = _all_of(
                value(("colorWriteMask", index)), value(("colorWriteEnable", index), True), has_output or None
            )
            add(COLOR, index, False, _all_of(writes, value(("blendEnable", index))))
            add(COLOR, index, True, writes)
    plan.targets = tuple(targets)


def _new_plan(
    programs: Programs, program: Program, bind_point: int, dynamic: dict[Hashable, Any], may_be_skipped: bool
) -> Plan:
    uses_addresses = any(each.reads_addresses or each.writes_addresses for each in program.interfaces.values())
    plan = Plan(program, (), _BY_ADDRESS if uses_addresses else None, may_be_skipped)
    absent, doubtful = 0, -1 if may_be_skipped else 0
    if bind_point != COMPUTE:
        static = _static_state(program.description) if program.description else {}
        state = {key: value for key, value in static.items() if not _is_dynamic(program, key)} | dynamic
        discards = state.get("rasterizerDiscardEnable")
        # Culling spares points and lines.
        is_rasterized = (
            None if discards is None or (not discards and state.get("cullMode") == _BOTH_FACES) else not discards
        )
        absent, doubtful = FRAGMENT if is_rasterized is False else 0, doubtful | (0 if is_rasterized else FRAGMENT)
        _add_targets(plan, state, is_rasterized)
        if VERTEX in program.interfaces and (layout := state.get("vertexInput")):
            plan.streams = _streams(program, layout)
        elif VERTEX in program.interfaces and program.interfaces[VERTEX].inputs:
            plan.missing = plan.missing or _NO_VERTEX_INPUT
    plan.sets = programs.set_uses(program, absent, doubtful)
    plan.has_writes = any(each.has_writes for each in plan.sets)
    return plan


def plan_of(programs: Programs, bound: Bound, bind_point: int, *, may_be_skipped: bool = False) -> Plan | MissingFact:
    program = programs.bound_at(bound.points[bind_point])
    if isinstance(program, MissingFact):
        return program
    given = bound.dynamic.items() if bind_point != COMPUTE else ()
    key = tuple(each for each in given if _is_dynamic(program, each[0])), may_be_skipped or bound.predicate is not None
    if key not in program.plans:
        if len(program.plans) >= _MOST_PLANS:
            program.plans.clear()
        program.plans[key] = _new_plan(programs, program, bind_point, dict(key[0]), key[1])
    plan: Plan = program.plans[key]
    return plan
