"""What a pipeline barrier may do inside a render pass instance."""

from vkcheck.calls import MissingFact
from vkcheck.checks.base import NO_FEATURES, Related, Verdict, Violation, check, unless
from vkcheck.state.devices import any_of
from vkcheck.subjects.barrier.render_pass import (
    InInstance,
    InstanceBarrier,
    Masks,
    RenderingAttachment,
    ResourceBarrier,
    SelfDependency,
    SubpassBarrier,
    SubpassImage,
    ViewLocalBarrier,
)
from vkcheck.vulkan.constants import LAYOUTS, QUEUE_FAMILY_IGNORED
from vkcheck.vulkan.models.barriers import BY_REGION, DEPENDENCY_FLAGS, VIEW_LOCAL, VkImageMemoryBarrier
from vkcheck.vulkan.scopes import barrier_scopes
from vkcheck.vulkan.stages import (
    ACCESSES,
    ALL_COMMANDS,
    BOTTOM_OF_PIPE,
    STAGES,
    TOP_OF_PIPE,
    bits_of,
    expand_accesses,
    expand_stages,
    stages_of_access,
    union,
    with_earlier_stages,
)

_FRAMEBUFFER_SPACE = STAGES["FRAGMENT_SHADER|EARLY_FRAGMENT_TESTS|LATE_FRAGMENT_TESTS|COLOR_ATTACHMENT_OUTPUT"]
_PER_TILE = STAGES["COMPUTE_SHADER|DRAW_INDIRECT"]  # these are framebuffer-space stages during per-tile execution
_GRAPHICS = expand_stages(STAGES["ALL_GRAPHICS"])
_ORDERED_GRAPHICS = with_earlier_stages(STAGES["COLOR_ATTACHMENT_OUTPUT"])
_OF_ANY_PIPELINE = TOP_OF_PIPE | BOTTOM_OF_PIPE | ALL_COMMANDS
_LOCAL_READ_LAYOUTS = (LAYOUTS["GENERAL"], LAYOUTS["RENDERING_LOCAL_READ"])
_BARRIERS_IN_RENDERING = (
    "dynamicRenderingLocalRead",
    *(f"shaderTileImage{aspect}ReadAccess" for aspect in ("Color", "Depth", "Stencil")),
)


def _instance(barrier: InInstance) -> Related:
    is_continued = barrier.begun_by.name == "vkBeginCommandBuffer"
    return Related(
        barrier.begun_by, "it continues an instance from here" if is_continued else "the instance begins here"
    )


def _if_kind(barrier: InInstance, verdict: Verdict, *, is_dynamic: bool) -> Verdict:
    if verdict and isinstance(barrier.is_dynamic, MissingFact):
        return barrier.is_dynamic
    return verdict if barrier.is_dynamic is is_dynamic else None


@check()
def view_local_barrier_is_in_an_instance(barrier: ViewLocalBarrier) -> Verdict:
    message = f"dependencyFlags has {DEPENDENCY_FLAGS.show(VIEW_LOCAL)} outside a render pass instance"
    return barrier.doubt or Violation(barrier.path, message)


@check()
def rendering_allows_barriers(barrier: InstanceBarrier) -> Verdict:
    is_allowed = any_of(*map(barrier.command.device.has_feature, _BARRIERS_IN_RENDERING))
    message = f"{barrier.command.call.name} is inside dynamic rendering, but dynamicRenderingLocalRead is not enabled"
    verdict = unless(is_allowed, NO_FEATURES, Violation((), message, related=(_instance(barrier),)))
    return _if_kind(barrier, verdict, is_dynamic=True)


@check()
def subpass_barrier_names_no_buffer(barrier: InstanceBarrier) -> Verdict:
    if not barrier.buffer_barriers:
        return None
    message = f"there is a barrier on {barrier.buffer_barriers[0]} inside a render pass instance"
    violation = Violation((*barrier.path, "pBufferMemoryBarriers", 0), message, related=(_instance(barrier),))
    return _if_kind(barrier, violation, is_dynamic=False)


def _other_stages(barrier: InstanceBarrier, allowed: int, problem: str) -> Violation | None:
    """Bits that no stage has break a rule of their own."""
    allowed |= _PER_TILE if barrier.is_per_tile else 0
    for masks in barrier.masks:
        for member, stages in (("srcStageMask", masks.src_stages), ("dstStageMask", masks.dst_stages)):
            if stray := union(
                bit for bit in bits_of(stages & STAGES.all_bits & ~allowed) if expand_stages(bit) & ~allowed
            ):
                message = f"{member} has {STAGES.show(stray)}, but {problem}"
                return Violation((*masks.at_stages, member), message, related=(_instance(barrier),))
    return None


@check()
def instance_barrier_has_graphics_stages(barrier: InstanceBarrier) -> Verdict:
    return _other_stages(barrier, _GRAPHICS | _OF_ANY_PIPELINE, "a render pass instance has only graphics stages")


@check()
def rendering_barrier_has_framebuffer_stages(barrier: InstanceBarrier) -> Verdict:
    violation = _other_stages(barrier, _FRAMEBUFFER_SPACE, "dynamic rendering allows only framebuffer-space stages")
    return _if_kind(barrier, violation, is_dynamic=True)


@check()
def framebuffer_barrier_is_by_region(barrier: InstanceBarrier) -> Verdict:
    sources = union(masks.src_stages for masks in barrier.masks)
    guilty = union(bit for bit in bits_of(sources) if expand_stages(bit) & _FRAMEBUFFER_SPACE)
    if not guilty or barrier.flags is None or barrier.flags & BY_REGION:
        return None
    message = f"dependencyFlags lacks BY_REGION, but the barrier waits for {STAGES.show(guilty)} inside a render pass"
    return Violation((*barrier.path, "dependencyFlags"), f"{message} instance", related=(_instance(barrier),))


def _stages_beyond(given: int, own_scope: int, allowed_scope: int) -> int:
    """Within an instance, a mask that stands for all commands reaches only those of the graphics pipeline."""
    beyond = own_scope & ~allowed_scope
    return union(
        bit
        for bit in bits_of(given)
        if beyond & (_ORDERED_GRAPHICS if bit & _OF_ANY_PIPELINE | bit & STAGES["ALL_GRAPHICS"] else expand_stages(bit))
    )


def _accesses_beyond(given: int, stages: int, allowed: int) -> int:
    """An access that none of the stages can make is in no scope."""
    reach = expand_stages(stages) & (_GRAPHICS if stages & ALL_COMMANDS else -1)
    return union(
        bit
        for bit in bits_of(given)
        if any(stages_of_access(each) & reach for each in bits_of(expand_accesses(bit) & ~expand_accesses(allowed)))
    )


def _shortfalls(masks: Masks, flags: int | None, dependency: SelfDependency) -> list[str]:
    """What keeps a dependency from covering a barrier."""
    wide, found = dependency.masks, []
    if flags is not None and (extra := dependency.flags & (BY_REGION | VIEW_LOCAL) & ~flags):
        found.append(f"has {DEPENDENCY_FLAGS.show(extra)} where the barrier does not")
    own, allowed = barrier_scopes(masks.src_stages, 0, masks.dst_stages, 0), barrier_scopes(*wide[:4])
    src_stages, dst_stages = masks.src_stages & ~TOP_OF_PIPE, masks.dst_stages & ~BOTTOM_OF_PIPE
    for member, kind, beyond in (
        ("srcStageMask", STAGES, _stages_beyond(src_stages, own.first, allowed.first)),
        ("dstStageMask", STAGES, _stages_beyond(dst_stages, own.second, allowed.second)),
        ("srcAccessMask", ACCESSES, _accesses_beyond(masks.src_access, src_stages, wide.src_access)),
        ("dstAccessMask", ACCESSES, _accesses_beyond(masks.dst_access, dst_stages, wide.dst_access)),
    ):
        if beyond:
            found.append(f"lacks {kind.show(beyond)} in its {member}")
    return found


@check()
def subpass_depends_on_itself(use: SubpassBarrier) -> Verdict:
    """Each memory barrier of the command may be covered by another dependency."""
    barrier, subpass = use.barrier, f"subpass {use.subpass}"
    if not use.dependencies:
        message = f"{barrier.command.call.name} is inside {subpass}, which has no dependency on itself"
        creation = Related(use.render_pass, "the render pass is created here", ("pCreateInfo", "pDependencies"))
        return Violation((), message, related=(_instance(barrier), creation))
    for masks in barrier.masks:
        tried = ((_shortfalls(masks, barrier.flags, each), each) for each in use.dependencies)
        shortfalls, nearest = min(tried, key=lambda pair: len(pair[0]))
        if shortfalls:
            which = "the" if len(use.dependencies) == 1 else "the nearest"
            message = f"{which} dependency of {subpass} on itself {', and '.join(shortfalls)}"
            declaration = Related(use.render_pass, "declared here", nearest.masks.path)
            return Violation(masks.path, message, related=(_instance(barrier), declaration))
    return None


@check()
def instance_barrier_keeps_the_layout(use: ResourceBarrier) -> Verdict:
    barrier = use.barrier
    if not isinstance(barrier, VkImageMemoryBarrier) or barrier.oldLayout == barrier.newLayout:
        return None
    change = f"from {LAYOUTS.show(barrier.oldLayout)} to {LAYOUTS.show(barrier.newLayout)}"
    message = f"the barrier changes {use.resource} {change} inside a render pass instance"
    return Violation((*use.path, "newLayout"), message, related=(_instance(use),))


@check()
def instance_barrier_keeps_the_family(use: ResourceBarrier) -> Verdict:
    families = use.barrier.srcQueueFamilyIndex, use.barrier.dstQueueFamilyIndex
    if families[0] == families[1]:
        return None
    src, dst = ("VK_QUEUE_FAMILY_IGNORED" if each == QUEUE_FAMILY_IGNORED else each for each in families)
    message = f"srcQueueFamilyIndex is {src} and dstQueueFamilyIndex is {dst} inside a render pass instance"
    return Violation((*use.path, "srcQueueFamilyIndex"), message, related=(_instance(use),))


@check()
def subpass_barrier_names_a_target(use: SubpassImage) -> Verdict:
    """It need not be an input attachment too: a feedback loop or an advanced blend reads it without that."""
    if use.is_rendered_to:
        return None
    role = "only an input attachment" if use.is_input else "no attachment"
    description = Related(use.render_pass, "the subpass is described here", ("pCreateInfo", "pSubpasses", use.subpass))
    return Violation(use.path, f"{use.image} is {role} of subpass {use.subpass}", related=(_instance(use), description))


@check()
def rendering_attachment_allows_local_reads(use: RenderingAttachment) -> Verdict:
    if use.layout in _LOCAL_READ_LAYOUTS:
        return None
    message = f"{use.image} is an attachment in {LAYOUTS.show(use.layout)}, which allows no barrier during rendering"
    return Violation(use.path, message, related=(Related(use.begun_by, "attached here", use.at_layout),))
