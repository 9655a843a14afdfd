"""The texels of an image that a render pass instance uses as an attachment."""

from vkcheck.calls import MemberPath
from vkcheck.compact import compact
from vkcheck.state.objects import Image, Spans
from vkcheck.state.render_passes import ImageView
from vkcheck.vulkan.constants import REMAINING, TYPE_3D


@compact
class Attachment:
    """One aspect of a view, or all of its planes."""

    image: Image
    aspect: int
    subresources: Spans  # of the layers that are rendered to
    path: MemberPath


def rendered_layers(view_mask: int, layers: int) -> list[tuple[int, int]]:
    """The first layer and the count, within a view, of each run of layers that an instance uses."""
    return [(view, 1) for view in range(32) if view_mask >> view & 1] or [(0, layers or REMAINING)]


def attachment_of(view: ImageView, aspect: int, rendered: list[tuple[int, int]], path: MemberPath) -> Attachment:
    image, part = view
    first, count = part.baseArrayLayer, part.layerCount
    if image.type == TYPE_3D:
        first, count = (first, count) if image.slices_are_layers else (0, 1)
        rendered = [(0, count)]
    subresources: Spans = []
    for layer, layers in rendered:
        subresources += image.layout_spans(aspect, part.baseMipLevel, 1, first + layer, min(layers, count - layer))
    return Attachment(image, aspect, subresources, path)
