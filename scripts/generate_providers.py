"""Write vkcheck/vulkan/tables/providers.json: the versions and extensions that add each enumerant and structure."""

from collections import defaultdict
from collections.abc import Iterator
from importlib.resources import files
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from generate_tables import TABLES, render
from vulkan_object import get_vulkan_object

TABLE = TABLES / "providers.json"
FIRST_VERSION = "1.0"


def is_for_vulkan(element: Element) -> bool:
    """And not for Vulkan SC alone, or disabled."""
    return "vulkan" in element.get("supported", element.get("api", "vulkan")).split(",")


def with_promotions(name: str, extensions: dict[str, Any]) -> Iterator[str]:
    """An extension, and whatever took it over. A version is spelt `1.2`."""
    while name in extensions:
        yield name
        name = extensions[name].promotedTo or ""
    if name.startswith("VK_VERSION_"):
        yield name.removeprefix("VK_VERSION_").replace("_", ".")


def providers_by_name(extensions: dict[str, Any]) -> dict[str, set[str]]:
    root = ElementTree.fromstring(files("vulkan_object").joinpath("vk.xml").read_bytes())
    found: dict[str, set[str]] = defaultdict(set)
    for owner in filter(is_for_vulkan, (*root.findall("feature"), *root.findall("extensions/extension"))):
        names = (
            [owner.attrib["number"]] if owner.tag == "feature" else with_promotions(owner.attrib["name"], extensions)
        )
        providers = set(names)
        for block in filter(is_for_vulkan, owner.findall("require")):
            for item in filter(is_for_vulkan, (*block.findall("enum"), *block.findall("type"))):
                found[item.attrib["name"]] |= providers
    for enumerant in root.iterfind("enums/enum"):  # these come with their type
        found[enumerant.attrib["name"]].add(FIRST_VERSION)
    return found


def providers_table(vk: Any) -> dict[str, Any]:
    by_name = providers_by_name(vk.extensions)

    def providers_of(item: Any) -> str:
        """Empty for what is always there."""
        providers = set().union(*(by_name[name] for name in (item.name, *item.aliases)))
        versions = sorted(provider for provider in providers if provider[0].isdigit())
        return "" if FIRST_VERSION in versions else " ".join([*versions[:1], *sorted(providers.difference(versions))])

    def added(enumerants: list[Any]) -> dict[str, str]:
        return {str(each.value): providers for each in enumerants if (providers := providers_of(each))}

    values = {name: added(enum.fields) for name, enum in vk.enums.items() if name != "VkStructureType"}
    values |= {name: added(bits.flags) for name, bits in vk.bitmasks.items()}
    # The structures that describe a physical device need an extension to be supported, not to be enabled.
    links = {name: each for name, each in vk.structs.items() if each.extends and not name.startswith("VkPhysical")}
    return {
        "values": {name: each for name, each in values.items() if each},
        "structures": {name: providers for name, each in links.items() if (providers := providers_of(each))},
        "extensions": {"instance": sorted(name for name, each in vk.extensions.items() if each.instance)},
    }


def generate() -> str:
    return render(providers_table(get_vulkan_object()))


if __name__ == "__main__":
    TABLE.write_text(generate(), encoding="utf-8")
