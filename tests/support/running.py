"""`vkcheck run` on tests/cli/suite.c."""

import json

from tests.support.captures import run

MISALIGNED, EMPTY = "10739", "00912"


def run_report(*arguments, **options):
    process = run("run", "--output-format", "json", *arguments, **options)
    return process.returncode, json.loads(process.stdout)


def messages(report, kind="errors"):
    return "\n".join(each["message"] for each in report[kind])
