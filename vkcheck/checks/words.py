"""Phrases that many messages share."""

from collections.abc import Iterable

from vkcheck.calls import MemberPath
from vkcheck.checks.base import Related
from vkcheck.state.objects import Image, Object
from vkcheck.subjects.commands import Command
from vkcheck.subjects.hazard import ShaderBinding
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
    return member_text(path[-steps:])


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
