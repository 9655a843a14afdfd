"""What many tests share: running vkcheck, and building small captures."""

import json
import os
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import pytest

import vkcheck

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "fixtures"
RECORDED = FIXTURES / "recorded" / "faulty_upload.jsonl"
BINARY = RECORDED.with_suffix(".gfxr")
RECORDED_FINDINGS = [("00171", 27), ("00180", 27), ("12483", 27)]
RECORDED_IDS = [vuid for vuid, _ in RECORDED_FINDINGS]
SHARED = ROOT.parent / "shared"
VKCHECK = str(Path(sys.executable).with_name("vkcheck"))

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the conformance data is not beside the checkout")


def check_bytes(data, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "capture")
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return vkcheck.check(path, **options)


def check_document(document, **options):
    return check_bytes(json.dumps(document, indent=1), **options)


def short(vuid):
    return vuid.split("-", 2)[2] if not vuid[-1].isdigit() else vuid[-5:]


def found(result):
    """The findings as sorted pairs of a short id and the call, from a result that has no error."""
    assert result.errors == []
    return despite_errors(result)


def despite_errors(result):
    return sorted((short(finding.vuid), finding.call) for finding in result.findings)


def undecided(result):
    return {short(entry.vuid): entry.needs for entry in result.undecided}


def run(*arguments, cwd=None, stdin=b"", env=None):
    """The installed command, with its output as text."""
    inherited = {
        name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "FORCE_COLOR", "COLUMNS")
    }
    process = subprocess.run(
        [VKCHECK, *map(str, arguments)],
        cwd=cwd,
        input=stdin,
        capture_output=True,
        env=inherited | (env or {}),
        timeout=300,
    )
    process.stdout, process.stderr = process.stdout.decode(errors="replace"), process.stderr.decode(errors="replace")
    assert "Traceback" not in process.stderr
    return process


def run_json(*arguments, **options):
    process = run("check", "--output-format", "json", *arguments, **options)
    return process.returncode, json.loads(process.stdout)


def when_opening(folder, name, statement):
    """The environment in which vkcheck runs a statement as it opens a file, to stand in for a fault of the machine."""
    hook = f"""
        import os, sys, time
        def hook(event, arguments):
            if event == "open" and str(arguments[0]).endswith({name!r}):
                {statement}
        sys.addaudithook(hook)
    """
    return {"PYTHONPATH": str(write(folder / ".site", {"sitecustomize.py": textwrap.dedent(hook)}))}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(
            content if isinstance(content, str) else json.dumps(content, indent=1), encoding="utf-8"
        )
    return folder


def ids(report):
    """The short ids of the findings in a JSON report."""
    return sorted(short(finding["vuid"]) for finding in report["findings"])


def capture(*commands, device=(), buffers=(), images=(), **sections):
    """A capture on a known device, with `staging`, `target` and `texture` ready for transfers."""
    transfers = ["TRANSFER_SRC", "TRANSFER_DST"]
    texture = {
        "format": "R8G8B8A8_UNORM",
        "extent": [16, 16],
        "usage": [*transfers, "HOST_TRANSFER"],
        "layout": "GENERAL",
    }
    images, buffers = {"texture": {}, **dict(images)}, {"staging": {}, "target": {}, **dict(buffers)}
    family = {"queueFlags": ["GRAPHICS"], "minImageTransferGranularity": [1, 1, 1]}
    return {
        "vkcheck": 1,
        "device": {
            "apiVersion": "1.3",
            "extensions": [],
            "features": [],
            "queueFamilies": [family, family],
            **dict(device),
        },
        "buffers": {name: {"size": 4096, "usage": transfers, **own} for name, own in buffers.items()},
        "images": {name: texture | own for name, own in images.items()},
        **sections,
        "commands": list(commands),
    }


def upload(layout="GENERAL", on="default", image="texture", source="staging", extent=(1, 1), **subresource):
    region = {"imageSubresource": subresource, "imageExtent": list(extent)}
    arguments = {
        "commandBuffer": on,
        "srcBuffer": source,
        "dstImage": image,
        "dstImageLayout": layout,
        "pRegions": [region],
    }
    return {"vkCmdCopyBufferToImage": arguments}


def image_barrier(old, new, image="texture", families=None, **part):
    barrier = {"image": image, "oldLayout": old, "newLayout": new, "subresourceRange": part}
    return barrier | dict(zip(("srcQueueFamilyIndex", "dstQueueFamilyIndex"), families or (), strict=False))


def barrier(old, new, on="default", **more):
    return {"vkCmdPipelineBarrier": {"commandBuffer": on, "pImageMemoryBarriers": [image_barrier(old, new, **more)]}}


def copy(*regions, source="staging", target="target", on="default"):
    listed = [dict(zip(("srcOffset", "dstOffset", "size"), region, strict=True)) for region in regions]
    return {"vkCmdCopyBuffer": {"commandBuffer": on, "srcBuffer": source, "dstBuffer": target, "pRegions": listed}}


def submit(*names, queue="default", **batch):
    return {"vkQueueSubmit": {"queue": queue, "pSubmits": [{"pCommandBuffers": list(names), **batch}]}}


def begin(name="default", **info):
    return {"vkBeginCommandBuffer": {"commandBuffer": name, "pBeginInfo": info}}


GOOD = capture(copy((0, 0, 4)))
BAD = capture(copy((0, 0, 0)))
