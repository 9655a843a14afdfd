"""Write the tables of docs/coverage.md from the catalogue."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

from vkcheck import catalogue
from vkcheck.catalogue import STATUSES, Rule
from vkcheck.vulkan import registry

PAGE = Path(__file__).resolve().parent.parent / "docs" / "coverage.md"
MARKER = "<!-- scripts/generate_coverage.py writes everything below this line. -->\n"


def table(heading: str, keys_of: Callable[[Rule], Iterable[str]]) -> list[str]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for rule in catalogue.rules().values():
        for key in keys_of(rule):
            counts[key][rule.status] += 1
    rows = [f"| `{key}` | {' | '.join(str(counts[key][status]) for status in STATUSES)} |" for key in sorted(counts)]
    return [f"| {heading} | {' | '.join(STATUSES)} |", "|---|--:|--:|--:|", *rows]


def generate() -> str:
    rules = catalogue.rules().values()
    totals = Counter(rule.status for rule in rules)
    reasons = Counter((rule.status, rule.summary, rule.help) for rule in rules if not rule.check)
    lines = [
        "",
        f"Vulkan {registry.VERSION}: {len(rules):,} VUIDs, of which "
        + ", ".join(f"{totals[status]:,} are {status}" for status in STATUSES)
        + ".",
        "\n## By category\n",
        *table("category", lambda rule: [rule.category]),
        "\n## By command\n\nA structure's VUIDs count for every command that takes it.\n",
        *table("command", lambda rule: rule.commands),
        "\n## Not checked under their own id\n\n| status | VUIDs | rule | reason |\n|---|--:|---|---|",
        *(f"| {status} | {count} | {summary} | {reason} |" for (status, summary, reason), count in reasons.items()),
    ]
    return PAGE.read_text(encoding="utf-8").partition(MARKER)[0] + MARKER + "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(generate(), encoding="utf-8")
