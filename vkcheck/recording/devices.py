"""Which GPU a recording is of, and a profile of that GPU from `vulkaninfo`."""

import os
import subprocess
from contextlib import ExitStack, closing, suppress
from typing import NamedTuple

from vkcheck import readers
from vkcheck.readers.profile import read_profile
from vkcheck.recording import layer
from vkcheck.recording.folder import Folder
from vkcheck.results import CaptureResult, Unusable
from vkcheck.vulkan.models.device import CreateDevice
from vkcheck.vulkan.models.meta import SetDevicePropertiesCommand

_MOST_GPUS = 16
_SECONDS_FOR_VULKANINFO = 30


class Gpu(NamedTuple):
    vendor_id: int | None = None
    device_id: int | None = None
    name: str | None = None  # which tells two drivers of one GPU apart


def first_gpu(file: str) -> Gpu | None:
    """That of the first device. None if the recording creates no device."""
    described = {}
    with (
        suppress(readers.NotACapture),
        ExitStack() as cleanup,
        closing(readers.read(file, "", CaptureResult(), cleanup)) as calls,
    ):
        for call in calls:
            if isinstance(args := call.args, SetDevicePropertiesCommand):
                described[args.physical_device_id] = Gpu(args.vendor_id, args.device_id, args.device_name)
            elif call.name == "vkCreateDevice" and not call.failed:
                return described.get(args.physicalDevice, Gpu()) if isinstance(args, CreateDevice) else Gpu()
    return None


def make_profiles(gpus: set[Gpu], folder: Folder) -> dict[Gpu, str]:
    """A GPU gets none if `vulkaninfo` is absent, fails or does not see it: another GPU's would give false findings."""
    profiles: dict[Gpu, str] = {}
    draft = folder.scratch / "profile.json"
    with suppress(OSError, subprocess.SubprocessError, Unusable):
        for index in range(_MOST_GPUS):
            if len(profiles) == len(gpus):
                break
            subprocess.run(
                ["vulkaninfo", f"--json={index}", "-o", draft],
                env=layer.without_layer(os.environ),
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_SECONDS_FOR_VULKANINFO,
                check=True,
            )
            properties = read_profile(str(draft)).properties
            gpu = Gpu(properties.vendorID, properties.deviceID, properties.deviceName)
            if gpu in gpus and gpu not in profiles:
                profiles[gpu] = folder.add(draft, ".json")
    return profiles
