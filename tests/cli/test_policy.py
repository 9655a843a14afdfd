"""Configuration, choosing rules, and living with known findings."""

import json

import pytest

from tests.support.captures import BAD, GOOD, RECORDED, RECORDED_IDS, capture, copy, ids, run, run_json, upload, write
from tests.support.recording import call, lines, numbered, recorded_blocks

SIZE, LAYOUT, OVERLAP = RECORDED_IDS
TRACE = {"traces/app.jsonl": RECORDED.read_text()}
SHORT_ROWS = "VUID-VkBufferImageCopy-bufferRowLength-09101"


def configured(folder, config, *options, files=TRACE):
    return run_json(*options, cwd=write(folder, {"vkcheck.toml": config, **files}))


@pytest.mark.parametrize(("name", "table"), [("vkcheck.toml", ""), ("pyproject.toml", "[tool.vkcheck]\n")])
def test_configuration_is_found_upwards(tmp_path, name, table):
    write(
        tmp_path,
        {
            name: f'{table}ignore = ["layout"]',
            "traces/pyproject.toml": "[tool.ruff]",
            "other.toml": 'select = "layout"',
            **TRACE,
        },
    )
    folder = tmp_path / "traces"
    assert ids(run_json(cwd=folder)[1]) == [SIZE, OVERLAP]
    assert ids(run_json("--isolated", cwd=folder)[1]) == RECORDED_IDS
    assert ids(run_json("--config", "../other.toml", cwd=folder)[1]) == [LAYOUT]


def test_each_file_takes_the_nearest_configuration(tmp_path):
    files = {"a/bad.json": BAD, "b/bad.json": BAD, "b/vkcheck.toml": ""}
    _, report = configured(tmp_path, "ignore = [1988]", files=files)
    assert [finding["file"] for finding in report["findings"]] == ["b/bad.json"]


def test_configured_paths_count_from_the_configuration(tmp_path):
    family = {"VkQueueFamilyProperties": {"queueFlags": ["VK_QUEUE_SPARSE_BINDING_BIT"]}}
    files = {
        "vkcheck.toml": 'device-profile = "gpu.json"\noutput-format = "concise"',
        "gpu.json": {"capabilities": {"device": {"queueFamiliesProperties": [family]}}},
        "traces/copy.json": capture(copy((0, 0, 4)), device={"queueFamilies": []}),
    }
    first_line = run("check", cwd=write(tmp_path, files) / "traces").stdout.splitlines()[0]
    assert first_line.startswith("copy.json:") and "VUID-vkCmdCopyBuffer-commandBuffer-cmdpool" in first_line


@pytest.mark.parametrize(
    ("config", "line", "cause"),
    [
        ('\nigonre = ["layout"]', 2, "unknown key 'igonre'; did you mean ignore?"),
        ('\n\nignore = ["layuot"]', 3, "did you mean layout?"),
        ("\nselect = [", None, "invalid TOML"),
        ('fail-on-undecided = "yes"', 1, "fail-on-undecided"),
        ('\n[[waivers]]\nrules = ["layout"]', 2, "needs 'reason'"),
        ('[[waivers]]\nrules = "layout"\nreason = "old"\nfile = "*"', 4, "did you mean files?"),
        ("select = []", None, "no rule is selected"),
    ],
)
def test_a_bad_configuration_is_an_error(tmp_path, config, line, cause):
    code, report = configured(tmp_path, config)
    (error,) = report["errors"]
    assert (code, error["file"], error["line"]) == (2, str(tmp_path / "vkcheck.toml"), line)
    assert cause in error["message"]


@pytest.mark.parametrize(
    "rule",
    [
        "row-length",
        SHORT_ROWS,
        "VUID-VkBufferImageCopy-bufferRowLength-00195",
        "*-bufferRowLength-*",
        "09101",
        "00195",
        "0x24d32d4c",
        str(0x24D32D4C),
    ],
)
def test_every_way_to_name_a_rule(tmp_path, rule):
    short_rows = upload(extent=(2, 1))
    short_rows["vkCmdCopyBufferToImage"]["pRegions"][0]["bufferRowLength"] = 1
    write(tmp_path, {"capture.json": capture(short_rows, copy((0, 0, 0)))})
    assert ids(run_json("--select", rule, cwd=tmp_path)[1]) == ["09101"]
    assert ids(run_json("--ignore", rule, cwd=tmp_path)[1]) == ["01988"]


def test_the_more_specific_selector_wins_and_the_command_line_over_the_file(tmp_path):
    assert ids(configured(tmp_path, f'select = ["overlap", "{SIZE}"]\nignore = ["size", "{OVERLAP}"]')[1]) == [SIZE]
    assert ids(configured(tmp_path, 'ignore = ["layout"]', "--select", "layout,size")[1]) == [SIZE, LAYOUT]
    assert ids(configured(tmp_path, 'ignore = ["layout"]', "--ignore", "size")[1]) == [OVERLAP]


def test_a_mistyped_id_gets_a_suggestion():
    process = run("check", RECORDED, "--ignore", "VUID-VkBufferImageCopy-bufferRowLenght-09101")
    assert process.returncode == 2 and f"did you mean {SHORT_ROWS}?" in process.stderr


def test_a_layers_filter_list_can_be_pasted_in():
    process = run("check", RECORDED, "--ignore", f"VUID-vkCmdDraw-None-08600, UNASSIGNED-Threading-Info,{LAYOUT}")
    assert process.returncode == 1 and "2 findings" in process.stdout
    assert process.stderr.count("is outside vkcheck's scope") == 2


@pytest.mark.parametrize(
    ("scope", "is_waived"),
    [
        ("", True),
        ('files = ["traces/*.jsonl"]', True),
        ('files = ["**/app.jsonl"]\nobjects = ["alb*"]', True),
        ('files = ["other/*"]', False),
        ('objects = ["normals"]', False),
    ],
)
def test_a_waiver_holds_in_its_scope_and_is_reported_if_it_matches_nothing(tmp_path, scope, is_waived):
    _, report = configured(tmp_path, f'\n[[waivers]]\nrules = ["layout"]\nreason = "driver bug"\n{scope}')
    assert (LAYOUT not in ids(report), report["summary"]["waived"]) == (is_waived, is_waived)
    assert [each["line"] for each in report["unused_waivers"]] == [2] * (not is_waived)


def test_the_hook_does_not_call_a_waiver_unused_for_files_that_it_did_not_see(tmp_path):
    config = '[[waivers]]\nrules = ["layout"]\nreason = "driver bug"\nfiles = ["traces"]'
    assert configured(tmp_path, config, "--hook", "good.json", files={"good.json": GOOD})[1]["unused_waivers"] == []


@pytest.mark.parametrize(
    ("size", "beside", "code", "said"),
    [
        (0, {"ignore": {"01988": "known"}}, 0, "1 waived"),
        (4, {"ignore": {"01988": "known"}}, 0, "warning[unused-waiver]"),
        (0, {"ignore": {"01988": ""}}, 2, "needs a reason"),
        (0, {"expect": ["VUID-VkBufferCopy-size-01988"]}, 0, "1 expected"),
        (4, {"expect": ["VUID-VkBufferCopy-size-01988"]}, 1, "error[missing-expected]"),
        (0, {"expect": ["VUID-VkBufferCopy-sise-01988"]}, 2, "did you mean"),
    ],
)
def test_inline_ignore_and_expect(tmp_path, size, beside, code, said):
    process = run("check", write(tmp_path, {"capture.json": capture(copy((0, 0, size)) | beside)}))
    assert process.returncode == code and said in process.stdout + process.stderr


def test_an_inline_directive_is_for_its_own_call_only(tmp_path):
    document = capture(copy((0, 0, 0)) | {"expect": "01988"}, copy((0, 0, 0)))
    assert [each["call"] for each in run_json(write(tmp_path, {"capture.json": document}))[1]["findings"]] == [1]


def test_expected_findings_of_recordings(tmp_path):
    config = f'[[expect]]\nfiles = ["traces/*"]\nrules = {RECORDED_IDS}'
    assert configured(tmp_path, config)[0] == 0
    assert configured(tmp_path, config, "--select", "usage")[0] == 0
    code, report = configured(
        tmp_path, config, files={"traces/app.jsonl": RECORDED.read_text().replace("19456", "20480")}
    )
    assert (code, [each["vuid"] for each in report["missing_expected"]]) == (1, [SIZE])


def recorded_again():
    """The same program, with other handles and call indices."""
    blocks = recorded_blocks()
    blocks[3:3] = [call("vkDeviceWaitIdle", "VK_SUCCESS", device=3)] * 7
    text = lines(numbered(blocks))
    for old, new in ((5, 505), (7, 707), (10, 1010)):
        for member in ("uffer", "mage", "objectHandle"):
            text = text.replace(f'{member}":{old},', f'{member}":{new},').replace(
                f'{member}":{old}}}', f'{member}":{new}}}'
            )
    return text.replace("[10]", "[1010]")


@pytest.mark.parametrize("has_names", [True, False])
def test_a_baseline_survives_recording_again(tmp_path, has_names):
    def record(text):
        kept = [line for line in text.splitlines(keepends=True) if has_names or "ObjectName" not in line]
        write(tmp_path, {"traces/app.jsonl": "".join(kept)})

    record(RECORDED.read_text())
    assert run("check", "--write-baseline", "known.json", cwd=tmp_path).returncode == 0
    record(recorded_again())
    code, report = run_json("--baseline", "../known.json", cwd=tmp_path / "traces")
    assert (code, report["summary"]["baselined"]) == (0, 3)


def test_only_new_findings_fail(tmp_path):
    write(tmp_path, {"vkcheck.toml": 'baseline = "known.json"', "one.json": BAD, "two.json": BAD})
    assert run("check", cwd=tmp_path).returncode == 2
    for name in ("one.json", "two.json"):
        assert run("check", name, "--write-baseline", "known.json", cwd=tmp_path).returncode == 0
    assert run("check", cwd=tmp_path).returncode == 0
    write(tmp_path, {"one.json": capture(copy((0, 0, 0)), copy((0, 0, 0), source="target")), "three.json": BAD})
    assert [(each["file"], each["call"]) for each in run_json(cwd=tmp_path)[1]["findings"]] == [
        ("one.json", 1),
        ("three.json", 0),
    ]


def test_a_baseline_of_version_1_is_read(tmp_path):
    entry = {
        "file": "bad.json",
        "vuid": "VUID-VkBufferCopy-size-01988",
        "command": "vkCmdCopyBuffer",
        "member": "pRegions.size",
        "objects": "staging",
        "count": 1,
    }
    write(
        tmp_path,
        {
            "bad.json": BAD,
            "known.json": {"vkcheck-baseline": 1, "findings": [entry]},
            "later.json": {"vkcheck-baseline": 3},
        },
    )
    assert run("check", "bad.json", "--baseline", "known.json", cwd=tmp_path).returncode == 0
    assert "format version 3" in run("check", "bad.json", "--baseline", "later.json", cwd=tmp_path).stderr


def test_writing_a_baseline_never_replaces_another_file(tmp_path):
    write(tmp_path, {"bad.json": BAD})
    assert run("check", "--write-baseline", "bad.json", cwd=tmp_path).returncode == 2
    assert json.loads((tmp_path / "bad.json").read_text()) == BAD


def test_undecided_rules_can_be_listed_and_can_fail(tmp_path):
    write(tmp_path, {"capture.json": capture(upload(), upload())})
    plain, listed = run("check", cwd=tmp_path), run("check", "--show-undecided", cwd=tmp_path)
    assert (plain.returncode, listed.returncode) == (0, 0)
    assert "1 undecided rule" in plain.stdout and "--device-profile" in plain.stdout
    assert (
        "note[undecided]: VUID-vkCmdCopyBufferToImage-dstImage-01997" in listed.stdout
        and "(2 calls: 0, 1)" in listed.stdout
    )
    assert run("check", "--fail-on-undecided", cwd=tmp_path).returncode == 1
    assert run("check", "--fail-on-undecided", "--ignore", "01997", cwd=tmp_path).returncode == 0
    assert configured(tmp_path, "fail-on-undecided = true", files={})[0] == 1
    assert run("check", "--no-fail-on-undecided", cwd=tmp_path).returncode == 0
