"""What the benchmark measures, without timing anything."""

import benchmark
import benchmark_captures
import click
import pytest
from benchmark_runs import Cost

from tests.support.captures import run
from vkcheck import shortcuts


def test_every_shortcut_has_a_trace_that_shows_it():
    assert set(benchmark.SHOWN_BY) == set(shortcuts.NAMES)


def test_a_row_of_draws_fails_unless_the_report_says_that_all_were_followed(tmp_path):
    (tmp_path / "a.yaml").write_text("".join(benchmark_captures.bindless(3)))
    done = run("check", "a.yaml", cwd=tmp_path)
    report = done.stdout + done.stderr
    assert done.returncode == 0
    benchmark.require_followed(Cost(0, 0, report))
    for wrong in (report.replace("1,000 of", "999 of"), ""):
        with pytest.raises(click.ClickException):
            benchmark.require_followed(Cost(0, 0, wrong))
