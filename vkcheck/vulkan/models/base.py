"""What all models share: their base classes, `pNext` chains, and the smallest structures."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict

from vkcheck.discovery import Classes
from vkcheck.vulkan.arrays import restore_arrays
from vkcheck.vulkan.enums import UNNAMED, structure_type, structures_by_type
from vkcheck.vulkan.models.scalars import I32, U32, AspectMask, Handle, Layout, StructureType, parsed_by

CALL_MODELS: Classes[type["Arguments"]] = Classes("commands")
LINK_MODELS: Classes[type["Link"]] = Classes("links")
EXTENSIBLE_MODELS: set[type] = set()  # `isinstance` is slow on a pydantic model


class Model(BaseModel):
    model_config = ConfigDict(defer_build=True, frozen=True)  # calls with the same bytes share one model


class Leaf:
    """A small structure that comes many times in a call. Pydantic validates it as a member of a model.

    As a dataclass with slots it takes about an eighth of a model's memory, which shows in the time as well.
    """

    __slots__ = ()


def members_of(structure: Model | Leaf) -> dict[str, Any]:
    if isinstance(structure, Model):
        return structure.__dict__
    return {member.name: getattr(structure, member.name) for member in fields(structure)}  # type: ignore[arg-type]


def member_at(root: Any, path: Iterable[str | int]) -> Any:
    """None if the path leads nowhere."""
    for step in path:
        if isinstance(step, int):
            root = root[step] if isinstance(root, list | tuple) and step < len(root) else None
        else:
            root = getattr(root, step, None)
    return root


class Arguments(Model):
    """The arguments of a call. `also` names other commands whose needed arguments are the same."""

    def __init_subclass__(cls, also: tuple[str, ...] = ()) -> None:
        super().__init_subclass__()
        CALL_MODELS.imported.update(dict.fromkeys((f"vk{cls.__name__}", *also), cls))


class Link(Model):
    """A structure in a `pNext` chain."""

    sType: StructureType

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__name__.startswith("Vk"):
            LINK_MODELS.imported[cls.__name__] = cls


class OtherLink(Link):
    """One with no model of its own."""

    members: dict[str, Any]


@cache
def _modelled_links() -> dict[int, str]:
    return {structure_type(name): name for name in LINK_MODELS}


def _flatten(link: Any) -> list[Link]:
    links: list[Link] = []
    while link is not None:
        if not isinstance(link, dict):
            return [*links, OtherLink.model_construct(sType=UNNAMED, members={})]
        other = OtherLink.model_validate({"sType": link.get("sType", "VK_UNNAMED"), "members": link})
        restore_arrays(structures_by_type().get(other.sType, ""), other.members)
        name = _modelled_links().get(other.sType)
        links.append(LINK_MODELS[name].model_validate(other.members) if name else other)
        link = link.get("pNext")
    return links


Chain = Annotated[list[Link], parsed_by(_flatten)] | None
_L = TypeVar("_L", bound=Link)


def find_link(chain: Chain, model: type[_L]) -> _L | None:
    for link in chain or ():
        if isinstance(link, model):
            return link
    return None


def has_link(chain: Chain, *structures: str) -> bool:
    return chain is not None and any(link.sType == structure_type(name) for link in chain for name in structures)


class Extended(Model):
    """A structure whose chain matters, but whose own `sType` no rule judges."""

    pNext: Chain = None


class Extensible(Extended):
    sType: StructureType

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        EXTENSIBLE_MODELS.add(cls)


class Recorded(Arguments):
    """A command that goes into a command buffer."""

    commandBuffer: Handle


@dataclass(slots=True)
class VkOffset3D(Leaf):
    x: I32
    y: I32
    z: I32


@dataclass(slots=True)
class VkExtent2D(Leaf):
    width: U32
    height: U32


@dataclass(slots=True)
class VkExtent3D(VkExtent2D):
    depth: U32


@dataclass(slots=True)
class VkImageSubresourceLayers(Leaf):
    aspectMask: AspectMask
    mipLevel: U32
    baseArrayLayer: U32
    layerCount: U32


@dataclass(slots=True)
class VkImageSubresourceRange(Leaf):
    aspectMask: AspectMask
    baseMipLevel: U32
    levelCount: U32
    baseArrayLayer: U32
    layerCount: U32


class ImagePart(Model):
    """The image side of a copy between an image and memory."""

    imageSubresource: VkImageSubresourceLayers
    imageOffset: VkOffset3D
    imageExtent: VkExtent3D


class FromImage(Model):
    srcImage: Handle
    srcImageLayout: Layout


class ToImage(Model):
    dstImage: Handle
    dstImageLayout: Layout
