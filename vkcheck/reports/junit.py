"""JUnit XML, with a test case for each capture."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import chain

from vkcheck.compact import compact
from vkcheck.policy.outcome import Outcome
from vkcheck.policy.runs import names_of
from vkcheck.reports.entries import Entry, of_error, of_finding, remarks_on, remarks_on_run
from vkcheck.reports.style import Style, plural, printable
from vkcheck.reports.summary import summary_lines, totals
from vkcheck.results import Finding


@compact
class _Case:
    file: str
    errors: Sequence[Entry] = ()
    remarks: Sequence[Entry] = ()
    findings: Sequence[Finding] = ()  # too many to be held as entries

    @property
    def failures(self) -> int:
        return len(self.findings) + sum(entry.level == "error" for entry in self.remarks)


def _escaped(text: object, *, quote: bool = False) -> str:
    return escape(str(text), quote).encode("ascii", "xmlcharrefreplace").decode()


def _attributes(**values: object) -> str:
    return "".join(f' {name}="{_escaped(value, quote=True)}"' for name, value in values.items())


def _element(indent: int, tag: str, lines: Iterable[object], attributes: str = "") -> Iterator[str]:
    yield f"{'':{indent}}<{tag}{attributes}>"
    yield from ("\n" * bool(index) + _escaped(line) for index, line in enumerate(lines))
    yield f"</{tag}>\n"


def _problem(tag: str, entries: Iterator[Entry], count: int) -> Iterator[str]:
    if first := next(entries, None):
        more = f" (and {plural(count - 1, 'other')})" if count > 1 else ""
        yield from _element(6, tag, chain([first], entries), _attributes(message=first.message + more, type=first.code))


def _case(case: _Case) -> Iterator[str]:
    yield f"    <testcase{_attributes(name=printable(case.file), classname='vkcheck', file=printable(case.file))}>\n"
    yield from _problem("error", iter(case.errors), len(case.errors))
    failed = (entry for entry in case.remarks if entry.level == "error")
    yield from _problem("failure", chain(map(of_finding, case.findings), failed), case.failures)
    if others := [entry for entry in case.remarks if entry.level != "error"]:
        yield from _element(6, "system-out", others)
    yield "    </testcase>\n"


def body(outcome: Outcome, style: Style) -> Iterator[str]:
    remarks = list(remarks_on_run(outcome, style))
    cases = [
        _Case(names_of(each)[0], list(map(of_error, each.errors)), list(remarks_on(each, style)), each.findings)
        for each in outcome.captures
    ]
    cases += [_Case(error.file, errors=[of_error(error)]) for error in outcome.own_errors]
    cases += [_Case(entry.file, remarks=[entry]) for entry in remarks if entry.level == "error"]
    counts = _attributes(
        name="vkcheck",
        tests=len(cases),
        failures=sum(bool(case.failures) for case in cases),
        errors=sum(bool(case.errors) for case in cases),
    )
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites{counts}>\n  <testsuite{counts}>\n    <properties>\n'
    for name, value in totals(outcome).items():
        yield f"      <property{_attributes(name=name, value=value)} />\n"
    yield "    </properties>\n"
    for case in cases:
        yield from _case(case)
    others = (entry for entry in remarks if entry.level != "error")
    yield from _element(4, "system-out", (*others, *summary_lines(outcome)))
    yield "  </testsuite>\n</testsuites>\n"
