"""Write rules/former-ids.txt.gz: the VUIDs that some Vulkan registry had and today's has not.

python scripts/generate_former_ids.py --history CLONE_OF_VULKAN_HEADERS [validusage.json ...]

Ids that the table already has stay in it, so each source is needed only once.
"""

import gzip
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

import click

from vkcheck.policy.id_tables import FORMER_IDS, REGISTRY_IDS, read_ids

_VUID = re.compile(rb'"vuid":\s*"(VUID-\w+-[^"\s]+)"')


def ids_in(validusage: bytes) -> set[str]:
    return {vuid.decode() for vuid in _VUID.findall(validusage)}


def versions_in(repository: Path) -> Iterator[bytes]:
    """Each validusage.json of a git history. One that a partial clone lacks is passed over."""
    git = ["git", "-C", str(repository)]
    changes = ["log", "--all", "--raw", "--no-abbrev", "--no-renames", "--format=", "--", "registry/validusage.json"]
    log = subprocess.run([*git, *changes], capture_output=True, text=True, check=True).stdout
    for blob in dict.fromkeys(line.split()[3] for line in log.splitlines() if line.startswith(":")):
        if content := subprocess.run([*git, "cat-file", "blob", blob], capture_output=True).stdout:
            yield content


def write_table(seen: set[str]) -> int:
    known = read_ids(FORMER_IDS) if FORMER_IDS.exists() else []
    former = sorted(seen.union(known).difference(read_ids(REGISTRY_IDS)))
    FORMER_IDS.write_bytes(gzip.compress("\n".join(former).encode(), mtime=0))
    return len(former)


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--history", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(files: tuple[Path, ...], history: Path | None) -> None:
    seen: set[str] = set()
    versions = 0
    for source in (map(Path.read_bytes, files), versions_in(history) if history else ()):
        for content in source:
            seen |= ids_in(content)
            versions += 1
    click.echo(f"Read {versions} registries; {write_table(seen)} ids have left.")


if __name__ == "__main__":
    main()
