"""The catalogue in rules/: every VUID in scope, with its status, its words and the check that answers for it."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from vkcheck import yaml_tree
from vkcheck.compact import compact
from vkcheck.groups import ALL_GROUPS, TRANSFERS, Groups
from vkcheck.vulkan import registry

CHECKED = "checked"
STATUSES = (CHECKED, "delegated", "undecidable")

# A wheel has the catalogue inside the package, and a checkout beside it.
_PACKAGE = Path(__file__).resolve().parent
FOLDER = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"

_CHAPTERS = {
    "fundamentals": "VkDeviceAddress|VkStridedDeviceAddress",
    "synchronization": r"HAZARD|vkTransition|VkHostImageLayout|VkDependency|\w*(Barrier|Event|Fence)"
    r"|\w*Semaphore(?!Submit)",
    "cmdbuffers": r"\w*(CommandBuffer|CommandPool|Submit)",
    "renderpass": "vkCmdBeginRender",
    "VK_KHR_surface/wsi": "VkPresentInfo",
    "memory": r"VkMemory(Allocate|Dedicated|Map|Unmap)|vk(Allocate|Free|Map|Unmap)Memory|\w*MappedMemory",
    "resources": r"VkImageSubresourceRange|vk(Create|Destroy|Bind|Get)|VkBind|VkBufferDeviceAddress|\w*CreateInfo",
    "clears": "vkCmdClear|VkClear|vkCmdFill|vkCmdUpdate",
}
_RECORDS = {
    "VkCopyMemoryIndirectCommandKHR": ("vkCmdCopyMemoryIndirectKHR", "vkCmdCopyMemoryIndirectNV"),
    "VkCopyMemoryToImageIndirectCommandKHR": ("vkCmdCopyMemoryToImageIndirectKHR", "vkCmdCopyMemoryToImageIndirectNV"),
}
# Their own pages have no rule in scope, but those of their structures do.
_OTHER_COMMANDS = ("vkQueuePresentKHR", "vkGetBufferOpaqueCaptureAddress")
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
_ACCESSING_COMMANDS = re.compile(
    "vkCmd(Copy|Blit|Resolve|Clear|Fill|Update|PipelineBarrier|WaitEvents|(Begin|End)Render|NextSubpass)"
    "|vkCopy|vkTransition|vkQueuePresent"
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
        anchor = "synchronization-dependencies" if self.page == _HAZARD_PAGE else self.vuid
        return f"https://docs.vulkan.org/spec/latest/chapters/{chapter}.html#{anchor}"

    @property
    def commands(self) -> list[str]:
        """Those that it is judged on."""
        records = _RECORDS.get(self.page, ())
        return [command for command in commands() if command in records or self.applies_to(command)]

    def applies_to(self, owner: str) -> bool:
        if self.group == TRANSFERS and owner in _WITH_IMAGE_RANGES and "Image" not in self.page:
            return False
        return self.page in pages_of(owner) and (self.group != TRANSFERS or _answers_to_transfers(owner))


def load_file(name: str) -> Any:
    (document,) = yaml_tree.parse((FOLDER / name).read_text(encoding="utf-8"))
    if document.flaws:
        raise document.flaws[0]
    return document.root.plain()


@cache
def rules_of_group(group: str) -> list[Rule]:
    """Those about transfers have a file for each category, and each other group has a folder."""
    found = []
    for path in sorted((FOLDER if group == TRANSFERS else FOLDER / group).glob("*.yaml")):
        relative = path.relative_to(FOLDER)
        own_module = ".".join(relative.with_suffix("").parts).replace("-", "_")
        for entry in () if path.stem == "retired" else load_file(str(relative)):
            module, _, check = entry.get("check", "").rpartition(".")
            shared = (
                CHECKED if check else path.stem,
                group,
                entry.get("category", path.stem) if group == TRANSFERS else group,
                entry["summary"],
                entry.get("help") or entry["reason"],
                module or own_module,
                check or None,
            )
            for vuid, parameters in entry["vuids"].items():
                found.append(Rule(vuid, registry.canonical(vuid.split("-")[1]), *shared, parameters or {}))
    return found


@cache
def rules() -> dict[str, Rule]:
    return {rule.vuid: rule for group in sorted(ALL_GROUPS, reverse=True) for rule in rules_of_group(group)}


@cache
def categories() -> list[str]:
    return sorted({rule.category for rule in rules().values()})


@cache
def commands() -> list[str]:
    pages = {rule.page for rule in rules().values() if rule.page.startswith("vk")}
    return sorted(pages.union(_OTHER_COMMANDS, _WITH_IMAGE_RANGES))


@cache
def _answers_to_transfers(owner: str) -> bool:
    is_transfer = any(rule.page == owner for rule in rules_of_group(TRANSFERS))
    return is_transfer or owner in _WITH_IMAGE_RANGES


@cache
def pages_of(owner: str) -> frozenset[str]:
    """The pages whose rules apply to a command, or to an indirect record by itself."""
    if owner in _RECORDS:
        return frozenset((owner, "VkDeviceAddress", _HAZARD_PAGE))
    return registry.nested_types(owner) | ({_HAZARD_PAGE} if _ACCESSING_COMMANDS.match(owner) else set())


@cache
def checked_rules_of(owner: str, groups: Groups = ALL_GROUPS) -> list[Rule]:
    pages = pages_of(owner)
    return [
        rule
        for group in sorted(groups, reverse=True)
        for rule in rules_of_group(group)
        if rule.page in pages and rule.check and rule.applies_to(owner)
    ]
