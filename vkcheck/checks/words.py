"""Phrases that many messages share."""

from collections.abc import Iterable

from vkcheck.calls import MemberPath
from vkcheck.checks.base import Related
from vkcheck.state.objects import Image, Object, Spans
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import Manner, ShaderBinding
from vkcheck.subjects.transfers.regions import Layers
from vkcheck.vulkan.constants import ANY_PLANE, ASPECTS, IMAGE_TYPES, QUEUE_FLAGS
from vkcheck.vulkan.enums import enum

WIDE_HIGH_DEEP = ("wide", "high", "deep")


def made(thing: Object, member: str = "") -> tuple[Related, ...]:
    """Where an object was created, pointing at the member that matters."""
    return (Related(thing.created_by, f"{thing} created here", ("pCreateInfo", member) if member else ()),)


def member_text(path: MemberPath) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def last_member(path: MemberPath, steps: int = 1) -> str:
    """An index comes with the name of its array."""
    return member_text(path[-steps - isinstance(path[-steps:][0], int) :]) if path else ""


def from_to(noun: str, first: int, last: int) -> str:
    return f"{noun} {first}" if first == last else f"{noun}s {first} to {last}"


def subresources_text(image: Image, subresources: Spans) -> str | None:
    """Such as "DEPTH, mips 1 to 3", for the axes that the image has. None unless one range holds just these."""
    corners = [image.subresource_at(at) for start, end in subresources for at in (start, end - 1)]
    if not corners:
        return None
    aspects, mips, layers = (sorted({corner[axis] for corner in corners}) for axis in range(3))
    box = image.layout_spans(sum(aspects), mips[0], mips[-1] - mips[0] + 1, layers[0], layers[-1] - layers[0] + 1)
    if sum(end - start for start, end in box) != sum(end - start for start, end in set(subresources)):
        return None
    parts = [ASPECTS.show(sum(aspects))] if image.format.aspects.bit_count() > 1 else []
    parts += [from_to("mip", mips[0], mips[-1])] if image.mips > 1 else []
    if image.layers > 1 or image.slices_are_layers:
        parts.append(from_to("slice" if image.slices_are_layers else "layer", layers[0], layers[-1]))
    return ", ".join(parts)


def count(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def one_of(choices: Iterable[str]) -> str:
    *others, last = choices
    return f"{', '.join(others)} or {last}" if others else last


def advice_on_size(layers: Layers) -> str:
    """Why a region may be larger than its mip, with only the causes that this image can have."""
    format = layers.image.format
    causes = (
        ("Each mip halves the size, rounding down, to no less than 1.", layers.mip > 0),
        ("A subsampled plane is smaller than its image.", any(plane[1:] != (1, 1) for plane in format.planes)),
        ("A compressed mip is not padded to whole blocks.", format.is_compressed),
    )
    return " ".join(("Keep offset + extent within the image.", *(cause for cause, applies in causes if applies)))


def advice_on_empty_axis(layers: Layers, axis: int, one: str) -> str:
    """`one` says how the region spans a single texel on that axis."""
    image = layers.image
    if not image.why_unusable and image.type < axis:  # 1D, 2D and 3D are 0, 1 and 2
        return f"A {image_type(image)} image lacks this axis, so {one}."
    if not image.why_unusable and layers.mip and not image.extent[axis] >> layers.mip:
        return f"Mip {layers.mip} is 1 {WIDE_HIGH_DEEP[axis]}, so {one}. Halve a size with max(1, size >> mip)."
    return f"Make the region at least 1 {WIDE_HIGH_DEEP[axis]}, or leave it out."


def dimensions(size: Iterable[int]) -> str:
    return "x".join(map(str, size))


def image_type(image: Image) -> str:
    return IMAGE_TYPES.show(image.type)


def mip_of(layers: Layers) -> str:
    plane = f"{ASPECTS.show(layers.aspect)} of " if layers.aspect & ANY_PLANE and layers.setting.has_aspect else ""
    return f"mip {layers.mip} of {plane}{layers.image}"


def shader_of(through: ShaderBinding) -> str:
    return f"{enum('VkShaderStageFlags').show(through.stage).lower().replace('_', ' ')} shader"


def binding_of(through: ShaderBinding) -> str:
    element = "" if through.element is None else f", element {through.element}"
    name = f' ("{through.name}")' if through.name else ""
    return f"set {through.set}, binding {through.binding}{element}{name}"


def family_of(command: Command) -> str:
    return f"queue family {command.family.index} ({QUEUE_FLAGS.show(command.family.flags or 0)})"


def pool_of(command: Command) -> tuple[Related, ...]:
    pool = command.buffer and command.buffer.pool
    return (Related(pool.created_by, "queue family chosen here", ("pCreateInfo", "queueFamilyIndex")),) if pool else ()


def route_of(manner: Manner) -> str:
    """How a draw comes to a resource, to follow a verb and its object."""
    through = manner.through
    if not isinstance(through, ShaderBinding):
        return f" for its {through}" if through else ""
    return f" in its {shader_of(through)}, through {binding_of(through)}"
