"""The layouts of an image memory barrier. The rules that a host transition shares are in the transfer checks."""

from vkcheck.checks.base import NO_FEATURES, ImageUsage, Layout, Verdict, Violation, check
from vkcheck.checks.transfers.layout import layout_is_enabled
from vkcheck.checks.transfers.usage import layout_has_usage
from vkcheck.subjects.barrier.parameters import BarrierSetting, BarrierTransition
from vkcheck.subjects.commands import PLAIN, LayoutUse
from vkcheck.vulkan.constants import LAYOUTS, UNDEFINED
from vkcheck.vulkan.stages import HOST

_INITIAL = (UNDEFINED, LAYOUTS["ZERO_INITIALIZED"], LAYOUTS["PREINITIALIZED"])
_WRITTEN_BY_HOST = (*_INITIAL, LAYOUTS["GENERAL"])


def _unless_ignored(part: BarrierTransition, verdict: Verdict) -> Verdict:
    if verdict is None or part.are_layouts_used is False:
        return None
    return verdict if part.are_layouts_used else NO_FEATURES


@check(any_aspect=True, when=lambda setting, layout: layout in setting.layouts)
def barrier_layout_has_usage(part: BarrierTransition, layout: Layout, usage: ImageUsage) -> Verdict:
    return _unless_ignored(part, layout_has_usage(part, layout, usage))


@check(alone=True, any_aspect=True, when=lambda setting: setting.layouts[1] in _INITIAL)
def new_layout_is_not_initial(part: BarrierTransition) -> Verdict:
    message = f"newLayout is {LAYOUTS.show(part.new)}, which an image can only start in"
    return _unless_ignored(part, Violation(part.at("newLayout"), message))


def _layout_among(setting: BarrierSetting, of: str, layouts: str) -> bool:
    return setting.layouts[of == "newLayout"] in [LAYOUTS[name] for name in layouts.split("|")]


@check(alone=True, any_aspect=True, when=_layout_among)
def barrier_layout_is_enabled(part: BarrierTransition, of: str, layouts: str, feature: str) -> Verdict:
    layout = part.new if of == "newLayout" else part.old
    return layout_is_enabled(LayoutUse(part.command, "", PLAIN, part.image, layout, part.at(of)), layouts, feature)


@check(alone=True, any_aspect=True, when=lambda setting: setting.stages & HOST)
def host_writes_in_a_host_layout(part: BarrierTransition) -> Verdict:
    if part.old in _WRITTEN_BY_HOST or not part.are_layouts_used:
        return None
    return Violation(
        part.at("oldLayout"),
        f"srcStageMask has HOST, but oldLayout is {LAYOUTS.show(part.old)}, which the host cannot access",
    )
