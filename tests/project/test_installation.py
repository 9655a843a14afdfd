"""vkcheck away from its checkout: as a wheel, from a git URL, as a pre-commit hook, and as a library."""

import dataclasses
import os
import shutil
import subprocess
import sys

import pytest

import vkcheck
from tests.support.captures import BAD, GOOD, RECORDED, ROOT, run_json, write

GIT = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]


def succeed(*command, cwd):
    process = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert process.returncode == 0, process.stdout + process.stderr
    return process.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree, committed to a repository of its own."""
    if not shutil.which("git"):
        pytest.skip("needs git")
    folder = tmp_path_factory.mktemp("repository")
    for name in ("vkcheck", "rules"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md", ".pre-commit-hooks.yaml", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    for step in (["init"], ["add", "."], ["commit", "-m", "Release"]):
        succeed(*GIT, *step, cwd=folder)
    return folder


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_works_outside_the_checkout(repository, tmp_path, source):
    requirement = f"git+{repository.as_uri()}"
    if source == "wheel":
        succeed(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=repository)
        (requirement,) = tmp_path.glob("*.whl")
    succeed(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--target",
        ".",
        requirement,
        cwd=tmp_path,
    )
    program = (
        f"import vkcheck.catalogue as c; print(c.FOLDER, len(__import__('vkcheck').check({str(RECORDED)!r}).findings))"
    )
    assert succeed(sys.executable, "-c", program, cwd=tmp_path) == f"{tmp_path / 'vkcheck' / 'rules'} 3\n"
    assert "09101" in succeed(sys.executable, "-m", "vkcheck", "explain", "00195", cwd=tmp_path)
    assert (tmp_path / "vkcheck" / "py.typed").exists()


def test_the_hook_blocks_only_a_bad_capture(repository, tmp_path):
    """pre-commit builds its own environment, so this also proves the list of dependencies."""
    revision = succeed("git", "rev-parse", "HEAD", cwd=repository).strip()
    project = write(
        tmp_path / "project",
        {
            ".pre-commit-config.yaml": {
                "repos": [{"repo": str(repository), "rev": revision, "hooks": [{"id": "vkcheck"}]}]
            }
        },
    )
    environment = os.environ | {"PRE_COMMIT_HOME": str(tmp_path / "cache")}
    succeed("git", "init", cwd=project)
    subprocess.run([sys.executable, "-m", "pre_commit", "install"], cwd=project, env=environment, check=True)

    def commit(files):
        succeed("git", "add", ".", cwd=write(project, files))
        return subprocess.run(
            [*GIT, "commit", "-m", "Add"], cwd=project, env=environment, capture_output=True, text=True
        )

    for files in ({".gitlab-ci.yml": "vkcheck:\n  script: [vkcheck check]\n"}, {"good.yaml": GOOD}):
        process = commit(files)
        assert (process.returncode, "Passed" in process.stderr) == (0, True), process.stderr
    process = commit({"bad.yaml": BAD})
    assert process.returncode == 1 and "VUID-VkBufferCopy-size-01988" in process.stderr


def test_the_library_gives_what_the_command_does():
    result, (_, report) = vkcheck.check(RECORDED), run_json(RECORDED)
    fields = "vuid", "message", "file", "line", "column", "call", "command", "member"
    assert [[getattr(each, name) for name in fields] for each in result.findings] == [
        [each[name] for name in fields] for each in report["findings"]
    ]
    assert (len(result.findings), result.ok, result.calls) == (3, False, report["summary"]["calls"])


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("Result", "findings errors undecided missing_expected calls"),
        (
            "Finding",
            "vuid message file line column call document command member category summary help url objects "
            "related notes",
        ),
        ("Place", "file line column label call"),
        ("InputError", "file message line column"),
        ("Undecided", "vuid needs count places"),
        ("Unmatched", "vuid message file line call"),
    ],
)
def test_the_public_fields_stay(name, fields):
    assert name in vkcheck.__all__
    assert set(fields.split()) <= {field.name for field in dataclasses.fields(getattr(vkcheck, name))}
