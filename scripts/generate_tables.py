"""Write vkcheck/vulkan/tables/ from the installed `vulkan-object` package."""

import json
from pathlib import Path
from typing import Any

from vulkan_object import get_vulkan_object

TABLES = Path(__file__).resolve().parent.parent / "vkcheck" / "vulkan" / "tables"


def describe_member(member: Any, constants: dict[str, int]) -> str:
    """`name:Type`, then `*` for a pointer, `[count]` for an array, and `!` for what the call writes."""
    kind, depth = member.type, member.fullType.count("*")
    if kind == "char":
        kind, shape = "string", f"[{member.length}]" if depth == 2 else ""
    elif member.fixedSizeArray:
        size = member.fixedSizeArray[0]
        shape = f"[{constants.get(size, size)}]"
    elif depth and member.length:
        shape = f"[{member.length.replace(' ', '')}]"
    else:
        shape = "*" * min(depth, 1)
    return f"{member.name}:{kind}{shape}{'!' if depth and not member.const else ''}"


def types_table(vk: Any) -> dict[str, Any]:
    constants = {name: constant.value for name, constant in vk.constants.items() if isinstance(constant.value, int)}
    commands = {name: command for name, command in vk.commands.items() if not command.alias}
    members = {name: command.params for name, command in commands.items()}
    members |= {name: struct.members for name, struct in vk.structs.items()}
    aliases = {name: command.alias for name, command in vk.commands.items() if command.alias}
    for group in (vk.structs, vk.enums, vk.bitmasks, vk.flags, vk.handles):
        aliases |= {alias: name for name, item in group.items() for alias in item.aliases}
    queue_bits = {flag.name: flag.value for flag in vk.bitmasks["VkQueueFlagBits"].flags}
    return {
        "about": {"version": vk.headerVersionComplete, "source": "Vulkan API Registry, The Khronos Group"},
        "members": {name: " ".join(describe_member(m, constants) for m in each) for name, each in members.items()},
        "aliases": aliases,
        "sTypes": {name: struct.sType for name, struct in vk.structs.items() if struct.sType},
        "extendedBy": {name: struct.extendedBy for name, struct in vk.structs.items() if struct.extendedBy},
        "queues": {name: sum(queue_bits[bit] for bit in c.queues) for name, c in commands.items() if c.queues},
        "returns": {name: c.returnType for name, c in commands.items() if c.returnType != "void"},
        "constants": constants,
        "names": {
            "handles": sorted(vk.handles),
            "unions": sorted(name for name, struct in vk.structs.items() if struct.union),
            "wideFlags": sorted(name for name, kind in (vk.flags | vk.bitmasks).items() if kind.bitWidth == 64),
            "extensions": sorted(vk.extensions),
            "vendors": sorted(vk.vendorTags),
        },
    }


def enums_table(vk: Any) -> dict[str, Any]:
    def values(fields: list[Any]) -> dict[str, int]:
        # Aliases come last, so the first name of a value is the one to show.
        return {f.name: f.value for f in fields} | {alias: f.value for f in fields for alias in f.aliases}

    return {
        "enums": {name: values(enum.fields) for name, enum in vk.enums.items()},
        "bits": {name: values(bits.flags) for name, bits in vk.bitmasks.items()},
        "flags": {name: [flags.bitmaskName, flags.bitWidth] for name, flags in vk.flags.items()},
    }


def formats_table(vk: Any) -> dict[str, Any]:
    def describe(format: Any) -> dict[str, Any]:
        return {
            "class": format.className,
            "size": format.blockSize,
            "block": [int(n) for n in format.blockExtent] or [1, 1, 1],
            "compressed": bool(format.compressed),
            "ycbcr": bool(format.chroma),
            "components": [
                [c.type, int(c.bits) if c.bits.isdigit() else 0, c.numericFormat] for c in format.components
            ],
            "planes": [[plane.compatible, plane.widthDivisor, plane.heightDivisor] for plane in format.planes],
        }

    return {"formats": {name: describe(format) for name, format in vk.formats.items()}}


def render(table: dict[str, dict[str, Any]]) -> str:
    """JSON with one entry a line, so that a registry update is a readable diff."""

    def section(entries: dict[str, Any]) -> str:
        return ",\n".join(f'"{key}":{json.dumps(entries[key], separators=(",", ":"))}' for key in sorted(entries))

    return "{\n" + ",\n".join(f'"{name}":{{\n{section(entries)}\n}}' for name, entries in table.items()) + "\n}\n"


def generate() -> dict[Path, str]:
    vk = get_vulkan_object()
    tables = {"types": types_table(vk), "enums": enums_table(vk), "formats": formats_table(vk)}
    return {TABLES / f"{name}.json": render(table) for name, table in tables.items()}


def main() -> None:
    for path, text in generate().items():
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
