"""The catalogue in rules/: every VUID in scope, with its status, its words and the check that answers for it."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from vkcheck import yaml_tree
from vkcheck.compact import compact
from vkcheck.vulkan import registry

CHECKED = "checked"
STATUSES = (CHECKED, "delegated", "undecidable")

# A wheel has the catalogue inside the package, and a checkout beside it.
_PACKAGE = Path(__file__).resolve().parent
FOLDER = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"

_CHAPTERS = {
    "fundamentals": "VkDeviceAddress|VkStridedDeviceAddress",
    "synchronization": "vkTransition|VkHostImageLayout|VkImageMemoryBarrier",
    "resources": "VkImageSubresourceRange",
    "clears": "vkCmdClear|VkClear|vkCmdFill|vkCmdUpdate",
}
_RECORDS = {
    "VkCopyMemoryIndirectCommandKHR": ("vkCmdCopyMemoryIndirectKHR", "vkCmdCopyMemoryIndirectNV"),
    "VkCopyMemoryToImageIndirectCommandKHR": ("vkCmdCopyMemoryToImageIndirectKHR", "vkCmdCopyMemoryToImageIndirectNV"),
}
# These are no transfers. Only what they say of images is judged.
_OTHER_COMMANDS = (
    "vkCmdPipelineBarrier",
    "vkCmdPipelineBarrier2",
    "vkCmdWaitEvents",
    "vkCmdWaitEvents2",
    "vkCreateImageView",
)


@compact
class Rule:
    vuid: str
    page: str  # the command or type that the id belongs to
    status: str
    category: str
    summary: str
    help: str  # or, for a rule that is not checked, the reason
    check: str | None
    parameters: dict[str, str]

    @property
    def member(self) -> str:
        return self.vuid.split("-")[2]

    @property
    def url(self) -> str:
        chapter = next((name for name, pages in _CHAPTERS.items() if re.match(pages, self.page)), "copies")
        return f"https://docs.vulkan.org/spec/latest/chapters/{chapter}.html#{self.vuid}"

    @property
    def commands(self) -> list[str]:
        """Those that it is judged on."""
        records = _RECORDS.get(self.page, ())
        return [command for command in commands() if command in records or self.page in pages_of(command)]


def load_file(name: str) -> Any:
    (document,) = yaml_tree.parse((FOLDER / name).read_text(encoding="utf-8"))
    if document.flaws:
        raise document.flaws[0]
    return document.root.plain()


@cache
def rules() -> dict[str, Rule]:
    found = {}
    for path in sorted(FOLDER.glob("*.yaml")):
        for entry in () if path.stem == "retired" else load_file(path.name):
            status = CHECKED if "check" in entry else path.stem
            shared = (
                status,
                entry.get("category", path.stem),
                entry["summary"],
                entry.get("help") or entry["reason"],
                entry.get("check"),
            )
            for vuid, parameters in entry["vuids"].items():
                assert vuid not in found, vuid
                found[vuid] = Rule(vuid, registry.canonical(vuid.split("-")[1]), *shared, parameters or {})
    return found


@cache
def categories() -> list[str]:
    return sorted({rule.category for rule in rules().values()})


@cache
def commands() -> list[str]:
    return sorted({rule.page for rule in rules().values() if rule.page.startswith("vk")}.union(_OTHER_COMMANDS))


def pages_of(owner: str) -> frozenset[str]:
    """The pages whose rules apply to a command, or to an indirect record by itself."""
    if owner in _RECORDS:
        return frozenset((owner, "VkDeviceAddress"))
    return frozenset(page for page in registry.nested_types(owner) if owner not in _OTHER_COMMANDS or "Image" in page)


@cache
def checked_rules_of(owner: str) -> list[Rule]:
    pages = pages_of(owner)
    return [rule for rule in rules().values() if rule.page in pages and rule.check]
