"""Move the project to another Vulkan registry, and list the VUIDs in scope that appeared or vanished.

pip install vulkan-object==VERSION
python scripts/update_registry.py path/to/validusage.json
"""

import gzip
import json
import lzma
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import click
import generate_former_ids

from vkcheck import catalogue
from vkcheck.groups import TRANSFERS
from vkcheck.policy import id_tables

ROOT = Path(__file__).resolve().parent.parent


def read_ids(path: Path) -> tuple[str, dict[str, str]]:
    """The registry's version, and the page of each of its VUIDs."""
    data = path.read_bytes()
    document = json.loads(lzma.decompress(data) if path.suffix == ".xz" else data)
    pages = document["validation"].items()
    ids = {entry["vuid"]: page for page, groups in pages for entries in groups.values() for entry in entries}
    return document["version info"]["api version"], ids


def differences(ids: dict[str, str]) -> tuple[list[str], list[str]]:
    rules = {vuid: rule for vuid, rule in catalogue.rules().items() if vuid.startswith("VUID-")}
    # Only the pages of transfers are wholly in scope, so a new id of another page is no news.
    pages = {rule.page for rule in rules.values() if rule.group == TRANSFERS and "Barrier" not in rule.page}
    return sorted(v for v, page in ids.items() if page in pages and v not in rules), sorted(rules.keys() - ids.keys())


def write_files(registry_version: str, ids: dict[str, str]) -> None:
    before = set(id_tables.read_ids(id_tables.REGISTRY_IDS))
    id_tables.REGISTRY_IDS.write_bytes(gzip.compress("\n".join(sorted(ids)).encode(), mtime=0))
    generate_former_ids.write_table(before)
    project = ROOT / "pyproject.toml"
    project.write_text(re.sub(r"(?<=vulkan-object==)[\d.]+", registry_version, project.read_text()))
    scripts = "generate_tables.py", "generate_providers.py", "generate_sync_tables.py", "generate_coverage.py"
    for script in scripts:  # in new processes, which load the new tables
        subprocess.run([sys.executable, ROOT / "scripts" / script], check=True)


@click.command(help=__doc__)
@click.argument("validusage", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--dry-run", is_flag=True, help="Only list the differences.")
def main(validusage: Path, dry_run: bool) -> None:
    registry_version, ids = read_ids(validusage)
    if not dry_run:
        if version("vulkan-object") != registry_version:
            raise click.ClickException(f"first run: pip install vulkan-object=={registry_version}")
        write_files(registry_version, ids)
    appeared, vanished = differences(ids)
    for word, vuids in (("appeared", appeared), ("vanished", vanished)):
        for vuid in vuids:
            click.echo(f"{word} {vuid}")
    click.echo(f"Vulkan {registry_version}: {len(appeared)} appeared, {len(vanished)} vanished")


if __name__ == "__main__":
    main()
