"""Which files `vkcheck check` takes, and how it runs many of them."""

import socket
import subprocess
import sys

import pytest

from tests.support.captures import BAD, GOOD, RECORDED, run, run_json, when_opening, write

OTHERS = {"ci.yml": "on: push\njobs: {a: [}\n", "package.json": '{"name": "viewer"}', "notes.txt": "vkcheck: 1"}


def files(report, kind="findings"):
    return [each["file"] for each in report[kind]]


@pytest.mark.parametrize(
    ("names", "code"), [(["good.yaml"], 0), (["good.yaml", "bad.json"], 1), (["absent", "bad.json"], 2)]
)
def test_exit_codes(tmp_path, names, code):
    write(tmp_path, {"good.yaml": GOOD, "bad.json": BAD})
    assert run("check", *names, cwd=tmp_path).returncode == code
    assert run("check", "--exit-zero", *names, cwd=tmp_path).returncode == code & 2


def test_a_bad_file_does_not_stop_the_others(tmp_path):
    write(tmp_path, {"broken.yaml": "vkcheck: 1\ncommands: []\nbufers: {}\n", "bad.json": BAD})
    process = run("check", "broken.yaml", "bad.json", cwd=tmp_path)
    assert process.stderr.startswith("error: broken.yaml:3:1: unknown key 'bufers' in a capture; did you mean buffers?")
    assert "VUID-VkBufferCopy-size-01988" in process.stdout


def test_a_directory_is_searched_and_other_files_are_passed_over(tmp_path):
    write(tmp_path, {"b/deep/one.yml": BAD, "a.json": BAD, ".git/hidden.json": BAD, "b/good.yaml": GOOD, **OTHERS})
    code, report = run_json(".", "a.json", cwd=tmp_path)
    assert (code, files(report), report["summary"]["files"]) == (1, ["a.json", "b/deep/one.yml"], 3)


@pytest.mark.parametrize("name", ["ci.yml", "package.json"])
def test_a_named_file_must_be_a_capture_except_under_the_hook(tmp_path, name):
    write(tmp_path, OTHERS)
    assert run("check", name, cwd=tmp_path).returncode == 2
    assert run("check", "--hook", name, cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("extra", [[], ["--shard", "2/2"]])
def test_a_directory_without_captures_cannot_pass(tmp_path, extra):
    process = run("check", write(tmp_path, OTHERS), *extra)
    assert process.returncode == 2 and "no capture was found" in process.stderr


@pytest.mark.parametrize(
    ("name", "text"), [("crash.jsonl", ""), ("crash.gfxr", "GF"), ("typo.yaml", "vkcheck: 1\ncommands: [\n")]
)
def test_a_broken_capture_in_a_directory_is_not_passed_over(tmp_path, name, text):
    code, report = run_json(cwd=write(tmp_path, {"good.yaml": GOOD, name: text}))
    assert (code, files(report, "errors")) == (2, [name])


def test_excluded_files_are_checked_only_by_name(tmp_path):
    write(tmp_path, {"good.yaml": GOOD, "old/bad.json": BAD, "bad.yaml": BAD, "vkcheck.toml": 'exclude = ["old"]'})
    assert run("check", "--exclude", "bad.y*", cwd=tmp_path).returncode == 0
    assert run("check", "--hook", "old/bad.json", cwd=tmp_path).returncode == 0
    assert run("check", "old/bad.json", cwd=tmp_path).returncode == 1


@pytest.fixture
def many(tmp_path):
    captures = {f"{number:02}.json": BAD if number % 3 else GOOD for number in range(40)}
    return write(
        tmp_path, captures | {"00.jsonl": RECORDED.read_text(), "20.yaml": "vkcheck: 3\ncommands: []", **OTHERS}
    )


def test_jobs_give_the_same_output(many):
    alone, *others = (run("check", *jobs, cwd=many) for jobs in (["-j1"], ["-j3"], []))
    assert "29 findings" in alone.stdout
    assert {(each.returncode, each.stdout, each.stderr) for each in others} == {(2, alone.stdout, alone.stderr)}


def test_shards_split_the_captures(many):
    shards = [files(run_json("--shard", f"{index}/3", cwd=many)[1]) for index in (1, 2, 3)]
    assert all(shards) and sorted(file for shard in shards for file in shard) == files(run_json(cwd=many)[1])
    assert run("check", "--shard", "0/3", cwd=many).returncode == 2


def test_an_empty_shard_passes(tmp_path):
    assert run("check", "--shard", "2/2", cwd=write(tmp_path, {"bad.json": BAD})).returncode == 0


def kill_the_worker(folder):
    write(folder, {"10.yaml": GOOD})
    return when_opening(folder, "10.yaml", "os.kill(os.getpid(), 9)")


def assert_only_one_file_is_lost(code, report):
    assert (code, len(report["findings"]), files(report, "errors")) == (2, 29, ["10.yaml", "20.yaml"])
    assert report["errors"][0]["message"] == "the worker that was checking this file died"


def test_a_worker_that_dies_costs_only_its_file(many):
    assert_only_one_file_is_lost(*run_json("-j2", cwd=many, env=kill_the_worker(many)))


CLUSTER = """
import distributed, sys
if __name__ == "__main__":
    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster:
        print(cluster.scheduler_address, flush=True)
        sys.stdin.read()
"""


def test_a_dask_cluster_gives_the_same_output(many, tmp_path_factory):
    pytest.importorskip("distributed")
    elsewhere = write(tmp_path_factory.mktemp("cluster"), {"cluster.py": CLUSTER})
    local, environment = run("check", cwd=many), kill_the_worker(elsewhere)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(
        [sys.executable, "cluster.py"], cwd=elsewhere, env=environment, text=True, **pipes
    ) as cluster:
        address = cluster.stdout.readline().strip()
        remote = run("check", "--scheduler", address, cwd=many)
        assert (remote.returncode, remote.stdout, remote.stderr) == (2, local.stdout, local.stderr)
        kill_the_worker(many)
        assert_only_one_file_is_lost(*run_json("--scheduler", address, cwd=many))


def test_a_scheduler_that_cannot_be_reached_is_an_error(tmp_path):
    pytest.importorskip("distributed")
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        process = run("check", RECORDED, "--scheduler", f"tcp://127.0.0.1:{unheard.getsockname()[1]}")
    assert process.returncode == 2 and "cannot reach the Dask scheduler" in process.stderr
