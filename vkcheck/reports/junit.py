"""JUnit XML, with a test case for each capture."""

from xml.etree import ElementTree

from vkcheck.policy.outcome import Outcome
from vkcheck.reports.entries import Entry, of_error, of_finding, of_waivers, remarks_on
from vkcheck.reports.style import Style, plural, printable
from vkcheck.reports.summary import entry_line


def _add_case(suite: ElementTree.Element, file: str, errors: list[Entry], others: list[Entry]) -> None:
    case = ElementTree.SubElement(suite, "testcase", name=printable(file), classname="vkcheck", file=printable(file))
    failures = [entry for entry in others if entry.level == "error"]
    remarks = [entry for entry in others if entry.level != "error"]
    for tag, entries in (("error", errors), ("failure", failures), ("system-out", remarks)):
        if entries:
            element = ElementTree.SubElement(case, tag)
            element.text = "\n".join(map(entry_line, entries))
            if tag != "system-out":
                more = f" (and {plural(len(entries) - 1, 'other')})" if len(entries) > 1 else ""
                element.attrib = {"message": entries[0].message + more, "type": entries[0].code}


def render(outcome: Outcome, style: Style) -> str:
    root = ElementTree.Element("testsuites", name="vkcheck")
    suite = ElementTree.SubElement(root, "testsuite", name="vkcheck")
    for capture in outcome.captures:
        others = [*map(of_finding, capture.findings), *remarks_on(capture, style)]
        _add_case(suite, capture.files[0], list(map(of_error, capture.errors)), others)
    for error in outcome.own_errors:
        _add_case(suite, error.file, [of_error(error)], [])
    counts = {"tests": "testcase", "failures": "testcase/failure", "errors": "testcase/error"}
    for element in (root, suite):
        element.attrib |= {name: str(len(suite.findall(path))) for name, path in counts.items()}
    if waivers := of_waivers(outcome):
        ElementTree.SubElement(suite, "system-out").text = "\n".join(map(entry_line, waivers))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, encoding="us-ascii").decode()}\n'
