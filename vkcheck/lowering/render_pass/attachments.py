"""The texels that a render pass instance uses as attachments, and its loads, stores and resolves as accesses."""

from collections.abc import Sequence

from vkcheck.calls import MemberPath
from vkcheck.compact import compact
from vkcheck.execution.effects import ImageAccess, Rasterization, TargetAccess
from vkcheck.state.objects import Image, Spans
from vkcheck.state.resource.views import ImageView
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import Certainty, Leniency, Manner, Operation, TexelBox
from vkcheck.vulkan.addressing import mip_extent
from vkcheck.vulkan.constants import COLOR, DEPTH, DEPTH_STENCIL, REMAINING, TYPE_3D, Access, Stage
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.models.rendering import VkRect2D

_LOAD, _LOAD_NONE = (enum("VkAttachmentLoadOp")[name] for name in ("LOAD", "NONE"))
_STORE_NONE = enum("VkAttachmentStoreOp")["NONE"]

LayerRuns = list[tuple[int, int]]  # the first layer and the count of each, within a view


def rendered_layers(view_mask: int, layers: int) -> LayerRuns:
    return [(view, 1) for view in range(32) if view_mask >> view & 1] or [(0, layers or REMAINING)]


@compact
class Attachment:
    """One aspect of a view, or all of its planes."""

    view: ImageView
    aspect: int
    subresources: Spans  # of the layers that are rendered to
    texels: TexelBox | None  # the render area; None if that is all of them
    is_resolve_target: bool = False

    @property
    def image(self) -> Image:
        return self.view.image

    def load(self, command: Command, load_op: int, path: MemberPath) -> list[ImageAccess]:
        if load_op == _LOAD_NONE:
            return []
        leniency = Leniency.DEPTH_RESOLVE_TARGET if self.is_resolve_target else Leniency.LATE_TESTS_FOLLOW_LOAD
        manner = Manner(Operation.LOAD, leniency=leniency if self.aspect & DEPTH_STENCIL else None)
        return self._as_own_kind(command, Stage.EARLY_FRAGMENT_TESTS, load_op != _LOAD, manner, path)

    def store(self, command: Command, store_op: int) -> list[ImageAccess]:
        if store_op == _STORE_NONE:
            return []
        is_lenient = self.is_resolve_target and self.aspect & DEPTH_STENCIL
        manner = Manner(Operation.STORE, leniency=Leniency.DEPTH_RESOLVE_TARGET if is_lenient else None)
        return self._as_own_kind(command, Stage.LATE_FRAGMENT_TESTS, True, manner)

    def resolve(self, command: Command, *, is_target: bool) -> list[ImageAccess]:
        """A resolve takes both of its images as color attachments, whatever their aspect."""
        access = Access.COLOR_ATTACHMENT_WRITE if is_target else Access.COLOR_ATTACHMENT_READ
        is_lenient = self.is_resolve_target and self.aspect & DEPTH_STENCIL
        manner = Manner(Operation.RESOLVE, leniency=Leniency.DEPTH_RESOLVE_TARGET if is_lenient else None)
        return self._access(command, Stage.COLOR_ATTACHMENT_OUTPUT, access, manner)

    def rasterize(self, command: Command, is_write: bool, certainty: Certainty) -> list[ImageAccess]:
        leniency = Leniency.EITHER_FRAGMENT_TESTS if self.aspect & DEPTH_STENCIL else None
        manner = Manner(Operation.RASTERIZATION, certainty, leniency)
        return self._as_own_kind(command, Stage.EARLY_FRAGMENT_TESTS, is_write, manner)

    def assumed_reads(self, command: Command, *, is_input: bool, is_rendered_to: bool) -> list[ImageAccess]:
        """A store comes after the draws of its subpass, which are taken to read what the subpass lets them."""
        reads = self.rasterize(command, False, Certainty.ASSUMED) if is_rendered_to else []
        if is_input:
            manner = Manner(Operation.INPUT_ATTACHMENT, Certainty.ASSUMED)
            reads += self._access(command, Stage.FRAGMENT_SHADER, Access.INPUT_ATTACHMENT_READ, manner)
        return reads

    def _as_own_kind(
        self, command: Command, depth_stage: int, is_write: bool, manner: Manner, path: MemberPath = ()
    ) -> list[ImageAccess]:
        if self.aspect & DEPTH_STENCIL:
            access = Access.DEPTH_STENCIL_ATTACHMENT_WRITE if is_write else Access.DEPTH_STENCIL_ATTACHMENT_READ
            return self._access(command, depth_stage, access, manner, path)
        access = Access.COLOR_ATTACHMENT_WRITE if is_write else Access.COLOR_ATTACHMENT_READ
        return self._access(command, Stage.COLOR_ATTACHMENT_OUTPUT, access, manner, path)

    def _access(
        self, command: Command, stage: int, access: int, manner: Manner, path: MemberPath = ()
    ) -> list[ImageAccess]:
        if self.texels and (self.texels.x0 >= self.texels.x1 or self.texels.y0 >= self.texels.y1):
            return []
        return [ImageAccess(command, self.image, self.subresources, (), stage, access, None, self.texels, path, manner)]


@compact
class SubpassTargets:
    """What the draws of one subpass render to."""

    rendered: LayerRuns
    is_multiview: bool
    area: TexelBox | None
    colors: Sequence[Attachment | None] = ()
    depth: Attachment | None = None
    stencil: Attachment | None = None
    read_only_aspects: int = 0  # by their layouts

    def _target_of(self, access: TargetAccess) -> Attachment | None:
        if access.aspect == COLOR:
            return self.colors[access.color_index] if access.color_index < len(self.colors) else None
        if access.is_write and access.aspect & self.read_only_aspects:
            return None  # which breaks a rule of its own
        return self.depth if access.aspect == DEPTH else self.stencil

    def may_write(self, image: Image) -> bool:
        targets = (*self.colors, self.depth, self.stencil)
        return any(each and each.image is image and not each.aspect & self.read_only_aspects for each in targets)

    def read_only_image(self, aspect: int) -> Image | None:
        """Of the depth or the stencil attachment, if its layout for that aspect is read-only."""
        target = self.depth if aspect == DEPTH else self.stencil
        return target.image if target and aspect & self.read_only_aspects & target.image.format.aspects else None

    def accesses_of(self, work: Rasterization) -> list[ImageAccess]:
        found = []
        for access in work.accesses:
            if target := self._target_of(access):
                if access.layers:
                    layers = self.rendered if self.is_multiview else [access.layers]
                    target = attachment_of(target.view, target.aspect, layers, access.texels or self.area)
                found += target.rasterize(work.command, access.is_write, access.certainty)
        return found


def box_of(area: VkRect2D | None) -> TexelBox | None:
    if area is None:
        return None
    x, y = area.offset.x, area.offset.y
    return TexelBox(max(0, x), x + area.extent.width, max(0, y), y + area.extent.height, 0, REMAINING)


def attachment_of(view: ImageView, aspect: int, rendered: LayerRuns, area: TexelBox | None = None) -> Attachment:
    image, part = view.image, view.range
    first, count = part.baseArrayLayer, part.layerCount
    width, height, depth = mip_extent(image.extent, part.baseMipLevel)
    near, far = 0, 1
    if image.type == TYPE_3D and not image.slices_are_layers:  # the layers of the view are slices of one subresource
        near, far = first + rendered[0][0], min(depth, first + min(count, sum(rendered[-1])))
        first, count, rendered = 0, 1, [(0, 1)]
    else:
        depth = 1
    subresources: Spans = []
    for layer, layers in rendered:
        subresources += image.layout_spans(aspect, part.baseMipLevel, 1, first + layer, min(layers, count - layer))
    texels = whole = TexelBox(0, width, 0, height, 0, depth)
    if area and near < far:
        texels = TexelBox(area.x0, min(width, area.x1), area.y0, min(height, area.y1), near, far)
    return Attachment(view, aspect, subresources, None if texels == whole else texels)
