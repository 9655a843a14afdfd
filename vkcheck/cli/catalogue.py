"""`vkcheck rules`, `vkcheck explain` and `vkcheck schema`."""

import sys
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from vkcheck.cli import terminal
from vkcheck.reports.style import dump_json, printable

if TYPE_CHECKING:
    from vkcheck.catalogue import Rule


def _describe(rule: "Rule") -> dict[str, Any]:
    from vkcheck.policy.id_tables import message_id

    return {
        "vuid": rule.vuid,
        "status": rule.status,
        "category": rule.category,
        "summary": rule.summary,
        "help": rule.help if rule.check else None,
        "reason": None if rule.check else rule.help,
        "commands": rule.commands,
        "message_id": f"{message_id(rule.vuid):#010x}",
        "url": rule.url,
    }


def _require_among(given: list[str], known: list[str], option: str) -> None:
    from vkcheck.readers.native.context import suggestion

    for word in given:
        if word not in known:
            hint = suggestion(word, known) or f"; there are {', '.join(known)}"
            raise click.BadParameter(printable(f"no rule has {word!r}{hint}"), param_hint=option)


def _wrapped(lead: str, text: str, width: int) -> str:
    return textwrap.fill(
        text,
        width,
        initial_indent=lead,
        subsequent_indent=" " * len(lead),
        break_long_words=False,
        break_on_hyphens=False,
    )


def _listing(chosen: "list[Rule]", width: int | None) -> Iterator[str]:
    """A line for each rule. A terminal would break those that are too long in mid-word, so there they are wrapped."""
    longest = max((len(rule.vuid) for rule in chosen), default=0)
    lines = [f"{rule.vuid:{longest}}  {rule.status:11}  {rule.category:11}  {rule.summary}" for rule in chosen]
    if width is None or all(len(line) <= width for line in lines):
        yield from lines
        return
    for rule in chosen:
        yield rule.vuid
        yield _wrapped("    ", f"{rule.summary} ({rule.category}, {rule.status})", width)


@click.command()
@click.option("--category", multiple=True, help="Only those of this group or category.")
@click.option("--command", multiple=True, help="Only those that apply to this command, with its structures.")
@click.option("--status", multiple=True, type=click.Choice(("checked", "delegated", "undecidable")))
@click.option("--output-format", type=click.Choice(("text", "json")), default="text", show_default=True)
def rules(category: tuple[str, ...], command: tuple[str, ...], status: tuple[str, ...], output_format: str) -> None:
    """List the VUIDs in scope."""
    from vkcheck import catalogue
    from vkcheck.policy.ids import names_of_categories
    from vkcheck.vulkan.registry import canonical

    commands = [canonical(name) for name in command]
    _require_among(list(category), names_of_categories(), "--category")
    _require_among(commands, catalogue.commands(), "--command")
    chosen = [
        rule
        for rule in catalogue.rules().values()
        if (not category or rule.category in category or rule.group in category)
        and rule.status in (status or [rule.status])
        and (not commands or not set(commands).isdisjoint(rule.commands))
    ]
    if output_format == "json":
        terminal.write(dump_json({"rules": [_describe(rule) for rule in chosen]}), sys.stdout)
        return
    terminal.write("".join(f"{line}\n" for line in _listing(chosen, terminal.width())), sys.stdout)


def _paragraph(label: str, text: str) -> str:
    return _wrapped(f"  {label + ':':10}", text, max(40, min(terminal.width() or 120, 120)))


def _explanation(rule: "Rule", sentence: str | None, siblings: list[str]) -> Iterator[str]:
    described = _describe(rule)
    yield f"{rule.vuid} ({rule.category}, {rule.status}, MessageID {described['message_id']})"
    yield _paragraph("summary", rule.summary)
    yield _paragraph("help" if rule.check else "reason", rule.help)
    if sentence:
        yield _paragraph("wording", sentence)
    yield _paragraph("commands", ", ".join(rule.commands))
    yield _paragraph("spec", rule.url)
    for index, sibling in enumerate(siblings):
        yield f"  {'' if index else 'siblings:':10}{sibling}"
    yield ""


@click.command()
@click.argument("identifier", metavar="ID")
@click.option(
    "--validusage", metavar="FILE", help="The registry's validusage.json, for the specification's own wording."
)
def explain(identifier: str, validusage: str | None) -> None:
    """Explain a rule, by its current or retired VUID, its five digits or its MessageID."""
    from vkcheck import catalogue
    from vkcheck.cli.validusage import read_sentences
    from vkcheck.policy.ids import UnknownRule, resolve

    try:
        selection = resolve(identifier)
    except UnknownRule as error:
        raise click.BadParameter(printable(str(error)), param_hint="ID") from error
    everything = catalogue.rules().values()
    chosen = [rule for rule in everything if rule.vuid in selection.vuids]
    sentences = read_sentences(validusage, selection.vuids)
    lines = [printable(selection.note)] if selection.note else []
    if (
        chosen
        and identifier.startswith(("VUID-", "SYNC-"))
        and identifier not in selection.vuids
        and "*" not in identifier
    ):
        lines += [f"{printable(identifier)} is now:", ""]
    for index, rule in enumerate(chosen):
        # Siblings are listed once, under the last of the rules that share them.
        is_last = all(later.summary != rule.summary for later in chosen[index + 1 :])
        siblings = [
            other.vuid for other in everything if is_last and other.summary == rule.summary and other not in chosen
        ]
        lines += _explanation(rule, sentences.get(rule.vuid), siblings)
    terminal.write("\n".join(lines).rstrip() + "\n", sys.stdout)


@click.command()
def schema() -> None:
    """Print the JSON Schema of the vkcheck capture format."""
    from vkcheck.readers.native.schema import capture_schema

    terminal.write(dump_json(capture_schema()), sys.stdout)
