"""The catalogue in rules/: every VUID in scope, with its status, its words and the check that answers for it."""

import re
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from vkcheck import yaml_tree
from vkcheck.compact import compact
from vkcheck.groups import ALL_GROUPS, SWAPCHAIN, TRANSFERS, Groups
from vkcheck.vulkan import registry

CHECKED = "checked"
STATUSES = (CHECKED, "delegated", "undecidable")

# A wheel has the catalogue inside the package, and a checkout beside it.
_PACKAGE = Path(__file__).resolve().parent
FOLDER = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"

_IN_ORDER = sorted(ALL_GROUPS, reverse=True)  # the transfers first
_LISTED_ID = re.compile(r"\n    ((?:VUID|SYNC|UNASSIGNED)-(\w+)-[\w-]+):")

_CHAPTERS = {
    "VK_KHR_surface/wsi": r"PRESENTABLE|\w*(Swapchain|AcquireNextImage|PresentInfo|QueuePresent)",
    "descriptorsets": r"\w*Descriptor",
    "fundamentals": "VkDeviceAddress|VkStridedDeviceAddress",
    "synchronization": r"HAZARD|vkTransition|VkHostImageLayout|VkDependency|\w*(Barrier|Event|Fence)"
    r"|\w*Semaphore(?!Submit)",
    "cmdbuffers": r"\w*(CommandBuffer|CommandPool|Submit)",
    "renderpass": "vkCmdBeginRender|vkDestroy(RenderPass|Framebuffer)",
    "pipelines": "vkDestroyPipeline",
    "queries": "vkDestroyQueryPool",
    "samplers": "vkDestroySampler",
    "drawing": "vkCmdDraw|vkCmdBindIndex",
    "dispatch": "vkCmdDispatch",
    "fxvertex": "vkCmdBindVertex",
    "memory": r"VkMemory(Allocate|Dedicated|Map|Unmap)|vk(Allocate|Free|Map|Unmap)Memory|\w*MappedMemory",
    "resources": r"VkImageSubresourceRange|vk(Create|Destroy|Bind|Get)|VkBind|VkBufferDeviceAddress|\w*CreateInfo",
    "clears": "vkCmdClear|VkClear|vkCmdFill|vkCmdUpdate",
}
_RECORDS = {
    "VkCopyMemoryIndirectCommandKHR": ("vkCmdCopyMemoryIndirectKHR", "vkCmdCopyMemoryIndirectNV"),
    "VkCopyMemoryToImageIndirectCommandKHR": ("vkCmdCopyMemoryToImageIndirectKHR", "vkCmdCopyMemoryToImageIndirectNV"),
}
# Their own pages have no rule in scope, but those of their structures do.
_OTHER_COMMANDS = (
    "vkCmdBindDescriptorSets2",
    "vkCreateSwapchainKHR",
    "vkReleaseSwapchainImagesKHR",
    "vkGetBufferOpaqueCaptureAddress",
)
# These write descriptors, with a VkWriteDescriptorSet or with a template that stands for some.
_WRITING_DESCRIPTORS = (
    "vkUpdateDescriptorSets",
    "vkUpdateDescriptorSetWithTemplate",
    "vkCmdPushDescriptorSet",
    "vkCmdPushDescriptorSet2",
    "vkCmdPushDescriptorSetWithTemplate",
    "vkCmdPushDescriptorSetWithTemplate2",
)
# These are no transfers. Of the rules for transfers, they answer only to those about images.
_WITH_IMAGE_RANGES = (
    "vkCmdPipelineBarrier",
    "vkCmdPipelineBarrier2",
    "vkCmdWaitEvents",
    "vkCmdWaitEvents2",
    "vkCreateImageView",
)
# A hazard's id names no page. It is about whichever command reads, writes or changes a layout.
_HAZARD_PAGE = "HAZARD"
# Nor does the validation layer's own id for a use of a presentable image.
_PRESENTABLE_PAGE = "PRESENTABLE"
_PAGES_BY_ID = {"UNASSIGNED-non-acquired-swapchain-image-used": _PRESENTABLE_PAGE}
_SECTIONS = {"SYNC": "synchronization-dependencies", "UNASSIGNED": "wsi-swapchain"}  # for ids that are no anchor
_ACCESSING_COMMANDS = re.compile(
    "vkCmd(Copy|Blit|Resolve|Clear|Fill|Update|PipelineBarrier|WaitEvents|(Begin|End)Render|NextSubpass)"
    "|vkCmd(Draw|Dispatch|BeginConditional)|vkCopy|vkTransition|vkQueuePresent"
)
_ONLY_BUFFERS_OR_PRESENTS = re.compile(
    r"vkCmd(Fill|Update|BeginConditional)\w*|vkCmdCopy(Buffer2?|Query\w*|Memory(Indirect)?[A-Z]+)|vkQueue\w*"
)


@compact
class Rule:
    vuid: str
    page: str  # the command or type that the id belongs to
    status: str
    group: str
    category: str
    summary: str
    help: str  # or, for a rule that is not checked, the reason
    module: str  # in vkcheck.checks
    check: str | None
    parameters: dict[str, str]

    @property
    def member(self) -> str:
        return self.vuid.split("-")[2]

    @property
    def url(self) -> str:
        chapter = next((name for name, pages in _CHAPTERS.items() if re.match(pages, self.page)), "copies")
        anchor = _SECTIONS.get(self.vuid.partition("-")[0], self.vuid)
        return f"https://docs.vulkan.org/spec/latest/chapters/{chapter}.html#{anchor}"

    @property
    def commands(self) -> list[str]:
        """Those that it is judged on."""
        records = _RECORDS.get(self.page, ())
        return [command for command in commands() if command in records or self.applies_to(command)]

    def applies_to(self, owner: str) -> bool:
        if self.group == TRANSFERS and owner in _WITH_IMAGE_RANGES and "Image" not in self.page:
            return False
        if self.group != SWAPCHAIN and owner == "vkCreateSwapchainKHR":  # whose chain shares structures with images
            return False
        return self.page in pages_of(owner) and (self.group != TRANSFERS or _answers_to_transfers(owner))


def _parse(text: str) -> Any:
    (document,) = yaml_tree.parse(text)
    if document.flaws:
        raise document.flaws[0]
    return document.root.plain()


def load_file(name: str) -> Any:
    return _parse((FOLDER / name).read_text(encoding="utf-8"))


_parse_once = cache(_parse)  # many ids share their entry, or their parameters


class Listing(NamedTuple):
    """An id as it stands in rules/. Parsing all the YAML would take longer than checking a small capture."""

    vuid: str
    page: str
    group: str
    file: str  # from rules/, without its suffix
    entry: str  # the YAML that it shares with its siblings
    own: str  # the YAML after the id

    @property
    def is_checked(self) -> bool:
        return "\n- check:" in self.entry or "\n  check:" in self.entry

    @property
    def category(self) -> str:
        """The transfers have one for each file, and each other group is one."""
        if self.group != TRANSFERS:
            return self.group
        category: str = _parse_once(self.entry)[0].get("category", self.file.partition("/")[2])
        return category


@cache
def rule_of(listing: Listing) -> Rule:
    (entry,) = _parse_once(listing.entry)
    module, _, check = entry.get("check", "").rpartition(".")
    return Rule(
        listing.vuid,
        listing.page,
        CHECKED if check else listing.file.rpartition("/")[2],
        listing.group,
        listing.category,
        entry["summary"],
        entry.get("help") or entry["reason"],
        module or listing.file.replace("/", ".").replace("-", "_"),
        check or None,
        _parse_once(f"    id:{listing.own.rstrip()}")["id"] or {},
    )


@cache
def listings_of_group(group: str) -> dict[str, Listing]:
    found = {}
    for path in sorted((FOLDER / group).glob("*.yaml")):
        file = f"{group}/{path.stem}"
        for text in f"\n{path.read_text(encoding='utf-8')}".split("\n- ")[1:]:
            entry, *rest = _LISTED_ID.split(f"\n- {text}")
            assert rest, f"{path}: an entry ends with its `vuids`, one on each line"
            for vuid, page, own in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
                found[vuid] = Listing(vuid, _PAGES_BY_ID.get(vuid) or registry.canonical(page), group, file, entry, own)
    return found


@cache
def listings() -> dict[str, Listing]:
    return {vuid: each for group in _IN_ORDER for vuid, each in listings_of_group(group).items()}


def find_listing(vuid: str) -> Listing | None:
    """Reads no more groups than it must."""
    return next(filter(None, (listings_of_group(group).get(vuid) for group in _IN_ORDER)), None)


def find_rule(vuid: str) -> Rule | None:
    return rule_of(listing) if (listing := find_listing(vuid)) else None


@cache
def rules_of_group(group: str) -> list[Rule]:
    return list(map(rule_of, listings_of_group(group).values()))


@cache
def rules() -> dict[str, Rule]:
    return {vuid: rule_of(listing) for vuid, listing in listings().items()}


@cache
def categories() -> list[str]:
    return sorted({listing.category for listing in listings().values()})


@cache
def commands() -> list[str]:
    pages = {listing.page for listing in listings().values() if listing.page.startswith("vk")}
    return sorted(pages.union(_OTHER_COMMANDS, _WRITING_DESCRIPTORS, _WITH_IMAGE_RANGES))


@cache
def _answers_to_transfers(owner: str) -> bool:
    is_transfer = any(listing.page == owner for listing in listings_of_group(TRANSFERS).values())
    return is_transfer or owner in _WITH_IMAGE_RANGES


@cache
def pages_of(owner: str) -> frozenset[str]:
    """The pages whose rules apply to a command, or to an indirect record by itself."""
    if owner in _RECORDS:
        return frozenset((owner, "VkDeviceAddress", _HAZARD_PAGE))
    if owner in _WRITING_DESCRIPTORS:
        return registry.nested_types(owner) | registry.nested_types("VkWriteDescriptorSet")
    if not _ACCESSING_COMMANDS.match(owner):
        return registry.nested_types(owner)
    may_use_image = not _ONLY_BUFFERS_OR_PRESENTS.fullmatch(owner)
    return registry.nested_types(owner) | ({_HAZARD_PAGE, _PRESENTABLE_PAGE} if may_use_image else {_HAZARD_PAGE})


@cache
def checked_rules_of(owner: str, groups: Groups = ALL_GROUPS) -> list[Rule]:
    pages = pages_of(owner)
    listed = (each for group in _IN_ORDER if group in groups for each in listings_of_group(group).values())
    candidates = (rule_of(each) for each in listed if each.page in pages and each.is_checked)
    return [rule for rule in candidates if rule.applies_to(owner)]
