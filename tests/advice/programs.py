"""A capture of any format as a list of calls, which a test can edit and check again."""

from collections import Counter
from contextlib import ExitStack
from dataclasses import is_dataclass, replace
from functools import partial
from types import SimpleNamespace
from unittest.mock import patch

from vkcheck import readers
from vkcheck.calls import Call, Source
from vkcheck.checks.hazard import order
from vkcheck.engine import run
from vkcheck.results import CaptureResult
from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import structure_type
from vkcheck.vulkan.models.base import CALL_MODELS, member_at

IGNORED = 0xFFFFFFFF


def with_member(root, path, value):
    if not path:
        return value
    inner = with_member(member_at(root, path[:1]), path[1:], value)
    if isinstance(root, list):
        return [*root[: path[0]], inner, *root[path[0] + 1 :]]
    return replace(root, **{path[0]: inner}) if is_dataclass(root) else root.model_copy(update={path[0]: inner})


def _with_arguments(call, arguments):
    """It has no text in the file any more, and counts as if all of its members were written out."""
    node = SimpleNamespace(plain=partial(arguments.model_dump, warnings=False))
    return replace(call, args=arguments, source=Source(call.source.file), node=node)


def typed(structure, **members):
    return {"sType": structure_type(structure), **members}


class Program:
    def __init__(self, calls, profile=None):
        self.calls, self.profile = list(calls), profile

    @classmethod
    def read(cls, file, cleanup: ExitStack, profile=None):
        return cls(readers.read(str(file), "", CaptureResult(), cleanup), profile)

    def copy(self):
        return Program(self.calls, self.profile)

    def check(self):
        """All findings, the possible ones too, and the subject behind each help on a hazard."""
        hazards = {}

        def noting(hazard, changes_for=order.changes_for):
            changes = changes_for(hazard)
            hazards.setdefault((hazard.command.call.index, " ".join(map(str, changes))), hazard)
            return changes

        def calls(base, groups, result, cleanup, **_options):
            result.calls = len(self.calls)
            return iter(self.calls)

        with patch.object(run, "read_calls", calls), patch.object(order, "changes_for", noting):
            result = run.check_capture((self.calls[0].source.file,), self.profile)
        assert result.errors == [], result.errors
        result.report_possible_hazards()
        return result.findings, hazards

    def findings(self):
        return self.check()[0]

    def position(self, call):
        """Of a call, or of what an edit has made of it."""
        return next(
            at
            for at, each in enumerate(self.calls)
            if (each.index, each.name, each.line) == (call.index, call.name, call.line)
        )

    def numbered(self, index):
        return next(call for call in self.calls if call.index == index)

    def get(self, call, path=()):
        return member_at(self.calls[self.position(call)].args, path)

    def set(self, call, path, value):
        at = self.position(call)
        self.calls[at] = _with_arguments(self.calls[at], with_member(self.calls[at].args, tuple(path), value))

    def add_bits(self, call, path, bits):
        self.set(call, path, self.get(call, path) | bits)

    def append(self, call, path, value, count=None):
        values = [*(self.get(call, path) or ()), value]
        self.set(call, path, values)
        if count:
            self.set(call, (*path[:-1], count), len(values))

    def insert(self, at, name, arguments):
        """The new call is numbered between its neighbours, so that all others keep their numbers."""
        if isinstance(arguments, dict):
            arguments = CALL_MODELS[registry.canonical(name)].model_validate(arguments)
        before = next((call.index for call in reversed(self.calls[:at]) if call.index is not None), -1)
        after = next((call.index for call in self.calls[at:] if call.index is not None), before + 1)
        self.calls.insert(
            at, _with_arguments(Call(name, (before + after) / 2, None, None, self.calls[0].source, 1), arguments)
        )

    def insert_barrier(self, at, buffer, src, dst, is_second_generation=False, flags=0, image=None):
        """`src` and `dst` are pairs of stages and accesses. `image` has the other members of an image barrier."""
        stages = {"srcStageMask": src[0], "dstStageMask": dst[0]}
        kind = f"Vk{'Image' * bool(image)}MemoryBarrier{'2' * is_second_generation}"
        barrier = typed(kind, srcAccessMask=src[1], dstAccessMask=dst[1], **stages)
        barrier |= {"srcQueueFamilyIndex": IGNORED, "dstQueueFamilyIndex": IGNORED, **image} if image else {}
        lists = {
            "dependencyFlags": flags,
            "memoryBarrierCount": int(not image),
            "pMemoryBarriers": None if image else [barrier],
            "bufferMemoryBarrierCount": 0,
            "pBufferMemoryBarriers": None,
            "imageMemoryBarrierCount": int(bool(image)),
            "pImageMemoryBarriers": [barrier] if image else None,
        }
        if is_second_generation:
            arguments = {"pDependencyInfo": typed("VkDependencyInfo", **lists)}
            self.insert(at, "vkCmdPipelineBarrier2", {"commandBuffer": buffer, **arguments})
        else:
            self.insert(at, "vkCmdPipelineBarrier", {"commandBuffer": buffer, **stages, **lists})

    def outside_instance(self, call):
        """The last position up to a command that is in no render pass instance, with the command buffer there."""
        at, buffer = self.position(call), call.args.commandBuffer
        found = at
        for earlier in range(at, -1, -1):
            each = self.calls[earlier]
            if getattr(each.args, "commandBuffer", None) != buffer:
                continue
            if each.name.startswith("vkCmdBeginRender"):
                found, info = earlier, getattr(each.args, "pRenderingInfo", None)
                if not (info and info.flags & 4):  # RESUMING
                    break
            elif each.name.startswith("vkCmdEndRender") and earlier < at and found == at:
                break
            elif each.name == "vkBeginCommandBuffer":
                if each.args.pBeginInfo and each.args.pBeginInfo.flags & 2:  # RENDER_PASS_CONTINUE
                    executes = (other for other in self.calls[at:] if other.name == "vkCmdExecuteCommands")
                    return self.outside_instance(next(one for one in executes if buffer in one.args.pCommandBuffers))
                break
        return found, buffer


def new_findings(before, after):
    """By rule and call, so that a finding counts as the same if only its wording changes."""
    return list(Counter((each.vuid, each.call) for each in after) - Counter((each.vuid, each.call) for each in before))
