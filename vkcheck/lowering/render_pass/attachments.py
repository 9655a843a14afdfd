"""The texels that a render pass instance uses as attachments, and its loads, stores and resolves as accesses."""

from vkcheck.calls import MemberPath
from vkcheck.compact import compact
from vkcheck.execution.effects import AttachmentAccess
from vkcheck.state.objects import Image, Spans
from vkcheck.state.render_pass import ImageView
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import TexelBox
from vkcheck.vulkan.addressing import mip_extent
from vkcheck.vulkan.constants import DEPTH_STENCIL, REMAINING, TYPE_3D, Access, Stage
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

    image: Image
    aspect: int
    subresources: Spans  # of the layers that are rendered to
    texels: TexelBox | None  # the render area; None if that is all of them

    def load(self, command: Command, load_op: int, path: MemberPath) -> list[AttachmentAccess]:
        if load_op == _LOAD_NONE:
            return []
        if self.aspect & DEPTH_STENCIL:
            access = Access.DEPTH_STENCIL_ATTACHMENT_READ if load_op == _LOAD else Access.DEPTH_STENCIL_ATTACHMENT_WRITE
            return self._access(command, Stage.EARLY_FRAGMENT_TESTS, access, path)
        access = Access.COLOR_ATTACHMENT_READ if load_op == _LOAD else Access.COLOR_ATTACHMENT_WRITE
        return self._access(command, Stage.COLOR_ATTACHMENT_OUTPUT, access, path)

    def store(self, command: Command, store_op: int, path: MemberPath = ()) -> list[AttachmentAccess]:
        if store_op == _STORE_NONE:
            return []
        if self.aspect & DEPTH_STENCIL:
            return self._access(command, Stage.LATE_FRAGMENT_TESTS, Access.DEPTH_STENCIL_ATTACHMENT_WRITE, path)
        return self._access(command, Stage.COLOR_ATTACHMENT_OUTPUT, Access.COLOR_ATTACHMENT_WRITE, path)

    def resolve(self, command: Command, path: MemberPath = ()) -> list[AttachmentAccess]:
        """The write of its target, which counts as one of a colour attachment whatever the aspect."""
        return self._access(command, Stage.COLOR_ATTACHMENT_OUTPUT, Access.COLOR_ATTACHMENT_WRITE, path)

    def _access(self, command: Command, stage: int, access: int, path: MemberPath) -> list[AttachmentAccess]:
        if self.texels and (self.texels.x0 >= self.texels.x1 or self.texels.y0 >= self.texels.y1):
            return []
        return [AttachmentAccess(command, self.image, self.subresources, (), stage, access, None, self.texels, path)]


def attachment_of(view: ImageView, aspect: int, rendered: LayerRuns, area: VkRect2D | None = None) -> Attachment:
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
        x, y = area.offset.x, area.offset.y
        right, bottom = min(width, x + area.extent.width), min(height, y + area.extent.height)
        texels = TexelBox(max(0, x), right, max(0, y), bottom, near, far)
    return Attachment(image, aspect, subresources, None if texels == whole else texels)
