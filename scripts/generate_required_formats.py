"""Write vkcheck/vulkan/tables/required_formats.json from chapters/formats.adoc of the Vulkan specification."""

import re
from collections import defaultdict
from pathlib import Path

import click
from generate_tables import TABLES, render

TABLE = TABLES / "required_formats.json"
ALWAYS = "always"

_SECTION = re.compile(r"^\[\[formats-mandatory-features-([\w-]+)\]\]$(.*?)^\|====$(.*?)^\|====$", re.M | re.S)
_COLUMN = re.compile(r"^(\d+)\+>\| ename:VK_FORMAT_FEATURE_(?:2_)?(\w+?)_BIT", re.M)
_ROW = re.compile(r"^\| ename:VK_FORMAT_(\w+)\s*\|((?:[\s|]|\{sym\d\})*)$", re.M)
_DIRECTIVE = re.compile(r"^(ifn?def|endif)::.*\n", re.M)  # one within a row holds the mark of an extension
_FOOTNOTE = re.compile(r"marked with (\{sym\d\}) must: be supported for[^|]*?supports\s+the\s+<<features-(\w+),")
# These tables ask for one family of the three. The chapter on features ties each family to a feature.
_COMPRESSION = {"bcn": "textureCompressionBC", "etc": "textureCompressionETC2", "astc": "textureCompressionASTC_LDR"}
# The tables mark it without a condition, although it exists only with an extension.
_NOT_IN_CORE = "COPY_IMAGE_INDIRECT_DST"


def required_formats(chapter: str) -> dict[str, dict[str, str]]:
    """The features of each format, under `always` or under the device feature that requires them."""
    found: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name, _, table in _SECTION.findall(chapter):
        columns = {int(number): feature for number, feature in _COLUMN.findall(table)}
        conditions = {"{sym1}": ALWAYS, **dict(_FOOTNOTE.findall(table))}
        if name in _COMPRESSION:
            conditions["{sym2}"] = _COMPRESSION[name]
        for format, cells in _ROW.findall(_DIRECTIVE.sub("", table)):
            for (_, feature), cell in zip(sorted(columns.items()), cells.split("|"), strict=True):
                condition = conditions.get(cell.strip())
                # The footnotes speak of optimal tiling alone.
                if condition and feature != _NOT_IN_CORE and (condition == ALWAYS or "BUFFER" not in feature):
                    found[condition][format].append(feature)
    return {condition: {name: "|".join(bits) for name, bits in rows.items()} for condition, rows in found.items()}


@click.command(help=__doc__)
@click.argument("chapter", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def main(chapter: Path) -> None:
    table = required_formats(chapter.read_text(encoding="utf-8"))
    if ALWAYS not in table:
        raise click.ClickException(f"{chapter} has no tables of mandatory format support")
    TABLE.write_text(render(table), encoding="utf-8")


if __name__ == "__main__":
    main()
