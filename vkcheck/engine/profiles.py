"""Notice a device profile that describes another GPU than the capture's."""

from typing import Any

from vkcheck.results import CaptureResult, InputError
from vkcheck.state.world import World

_IDS = ("vendorID", "deviceID")


def _describe(properties: dict[str, Any]) -> str:
    ids = ", ".join(f"{name} {properties[name]:#x}" for name in _IDS if properties.get(name) is not None)
    return f'"{name}" ({ids})' if (name := properties.get("deviceName")) else f"a device with {ids}"


def warn_of_another_gpu(world: World, result: CaptureResult) -> None:
    """A physical device starts with the profile's properties, so it differs only where the capture says otherwise."""
    if world.profile is None:
        return
    profiled = vars(world.profile.properties)
    for device in world.devices.values():
        own = dict(device.physical.properties)
        if any(profiled.get(name) not in (None, own.get(name)) for name in _IDS):
            if own.get("deviceName") == profiled.get("deviceName"):
                own.pop("deviceName", None)
            message = (
                f"the device profile is of {_describe(profiled)}, but the capture is of {_describe(own)}; "
                "findings that rest on the profile may be false"
            )
            if (warning := InputError(result.files[0], message)) not in result.warnings:
                result.warnings.append(warning)
