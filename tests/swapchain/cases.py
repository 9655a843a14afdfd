"""For each check of the swapchain rules, a case on its boundary. Its last call is the one that is judged."""

from functools import partial

from tests.lifetime.calls import call, fence, idle, record, reset, semaphore, submit, wait
from tests.swapchain import calls
from tests.swapchain.calls import create, hold, present, swapchain, transition

_MODE_LIST = {"sType": "SWAPCHAIN_PRESENT_MODES_CREATE_INFO", "pPresentModes": ["FIFO"]}
_SHARED = {"presentMode": "SHARED_DEMAND_REFRESH", "minImageCount": 1, "imageUsage": "COLOR_ATTACHMENT"}


class Scene:
    def __init__(self, rule):
        self.rule = rule
        self.parameters = rule.parameters
        self.features = calls.FEATURES
        self.acquire = partial(calls.acquire, two=rule.page != "vkAcquireNextImageKHR")
        self.is_present = "Present" in rule.page

    def without(self, feature, bad):
        self.features = [each for each in calls.FEATURES if not (bad and each == feature)]

    def with_fence(self, name):
        return present(fences=[name]) if self.is_present else self.acquire(1, None, name)


def _concurrent(families, **more):
    return create(imageSharingMode="CONCURRENT", pQueueFamilyIndices=families, **more)


def _format_list(*formats):
    return {"sType": "IMAGE_FORMAT_LIST_CREATE_INFO", "pViewFormats": list(formats)}


def case_present_mode_list_is_enabled(scene, bad):
    scene.without("swapchainMaintenance1", bad)
    return create(pNext=_MODE_LIST)


def case_deferred_allocation_is_enabled(scene, bad):
    scene.without("swapchainMaintenance1", bad)
    return create(flags="DEFERRED_MEMORY_ALLOCATION")


def case_latest_ready_mode_is_enabled(scene, bad):
    scene.without("presentModeFifoLatestReady", bad)
    return create(presentMode="FIFO_LATEST_READY")


def case_shared_swapchain_has_one_image(scene, bad):
    return create(**_SHARED | {"minImageCount": 1 + bad})


def case_swapchain_extent_is_not_zero(scene, bad):
    return [calls.capabilities(minImageExtent=[0, 0]), create(imageExtent=[1, 1 - bad])]


def case_sharing_families_are_given(scene, bad):
    return _concurrent(None if bad else [0, 1], queueFamilyIndexCount=2)


def case_swapchain_is_shared_by_two_families(scene, bad):
    return _concurrent([0] if bad else [0, 1])


def case_sharing_families_are_distinct_and_exist(scene, bad):
    return _concurrent([0, 1 + bad])


def case_old_swapchain_is_current(scene, bad):
    return [create(), create("next", oldSwapchain="window"), create("last", oldSwapchain="window" if bad else "next")]


def case_implied_image_is_supported(scene, bad):
    limits = {"maxExtent": [64 - bad, 64, 1], "maxMipLevels": 1, "maxArrayLayers": 1, "sampleCounts": 1}
    question = {"format": calls.FORMAT, "type": "2D", "usage": calls.CREATE_INFO["imageUsage"]}
    return [call("vkGetPhysicalDeviceImageFormatProperties", **question, pImageFormatProperties=limits), create()]


def case_mutable_swapchain_lists_its_format(scene, bad):
    return create(flags="MUTABLE_FORMAT", pNext=_format_list("B8G8R8A8_SRGB", *[calls.FORMAT] * (not bad)))


def case_listed_formats_are_compatible(scene, bad):
    return create(flags="MUTABLE_FORMAT", pNext=_format_list(calls.FORMAT, "R8_UNORM" if bad else "R32_UINT"))


def case_fixed_format_lists_at_most_one(scene, bad):
    return create(flags=0, pNext=_format_list(calls.FORMAT, *["B8G8R8A8_SRGB"] * bad))


def case_device_supports_the_surface(scene, bad):
    return [calls.support(0, False), calls.support(1, not bad), create()]


def case_image_count_suits_the_surface(scene, bad):
    return create(minImageCount=2 - bad if scene.parameters["limit"] == "minImageCount" else 4 + bad)


def case_surface_has_the_format(scene, bad):
    return create(imageColorSpace="HDR10_ST2084" if bad else "SRGB_NONLINEAR")


def case_surface_has_the_present_mode(scene, bad):
    return create(presentMode="IMMEDIATE" if bad else "MAILBOX")


def case_extent_suits_the_surface(scene, bad):
    if scene.parameters["scaled"] == "false":
        return create(imageExtent=[32, 128 + bad])
    limits = {"minScaledImageExtent": [8, 8], "maxScaledImageExtent": [512, 512]}
    query = calls.capabilities2("FIFO", {"sType": "SURFACE_PRESENT_SCALING_CAPABILITIES", **limits})
    link = {"sType": "SWAPCHAIN_PRESENT_SCALING_CREATE_INFO", "scalingBehavior": "STRETCH"}
    return [query, create(pNext=link, imageExtent=[8 - bad, 512])]


def case_layers_suit_the_surface(scene, bad):
    return [calls.capabilities(maxImageArrayLayers=2), create(imageArrayLayers=2 + bad)]


def case_surface_has_the_usage(scene, bad):
    if scene.parameters["shared"] == "false":
        return create(imageUsage="SAMPLED" if bad else "TRANSFER_DST")
    link = {"sType": "SHARED_PRESENT_SURFACE_CAPABILITIES", "sharedPresentSupportedUsageFlags": "SAMPLED"}
    query = calls.capabilities2(_SHARED["presentMode"], link)
    return [query, create(**_SHARED | {"imageUsage": "TRANSFER_DST" if bad else "SAMPLED"})]


def case_surface_has_the_bit(scene, bad):
    member = scene.parameters["member"]
    choices = ("ROTATE_90", "ROTATE_180") if member == "preTransform" else ("INHERIT", "PRE_MULTIPLIED")
    return create(**{member: choices[bad]})


def case_swapchain_is_not_retired(scene, bad):
    return [create(), create("next", oldSwapchain="window"), scene.acquire(name="window" if bad else "next")]


def case_acquire_signals_something(scene, bad):
    return [create(), scene.acquire(0, None, None if bad else "done")]


def case_semaphore_is_binary(scene, bad):
    name = "timeline" if bad else "binary"
    last = [submit(signal=["binary"]), present(wait=[name])] if scene.is_present else scene.acquire(1, name)
    return [create(), hold(), last]


def case_binary_semaphore_is_unsignaled(scene, bad):
    return [create(), scene.acquire(), [submit(wait=["binary"]), idle()] * (not bad), scene.acquire(1)]


def case_acquire_semaphore_is_idle(scene, bad):
    return [create(), scene.acquire(), submit(wait=["binary"], fence="done"), [wait()] * (not bad), scene.acquire(1)]


def case_fence_is_unsignaled(scene, bad):
    return [create(), hold(), fence("set", "SIGNALED"), [reset("set")] * (not bad), scene.with_fence("set")]


def case_fence_is_idle(scene, bad):
    return [create(), hold(), submit(fence="done"), [wait(), reset()] * (not bad), scene.with_fence("done")]


def case_endless_acquire_can_return(scene, bad):
    return [swapchain(), hold(0), [hold(1)] * bad, scene.acquire(2, timeout=calls.FOR_EVER)]


def case_queue_can_present(scene, bad):
    return [calls.support(1, not bad), create(), hold(), present(queue="transfer")]


def case_one_queue_waits(scene, bad):
    taken = [submit(signal=["binary"]), submit(wait=["binary"], queue="second")]
    return [create(), hold(), taken, [idle("second"), submit(signal=["binary"])] * (not bad), present(wait=["binary"])]


def case_wait_has_a_signal(scene, bad):
    return [create(), hold(), [submit(signal=["binary"])] * (not bad), present(wait=["binary"])]


def _two_windows(**second):
    return [
        calls.queries("wall"),
        create(),
        create("other", surface="wall", **second),
        hold(),
        hold(1),
        hold(1, "other"),
    ]


def case_swapchains_are_distinct(scene, bad):
    return [_two_windows(), present([0, 1], names=["window", "window" if bad else "other"])]


def case_swapchains_all_list_modes_or_none(scene, bad):
    return [_two_windows(pNext=_MODE_LIST if bad else None), present([0, 1], names=["window", "other"])]


def case_present_fences_are_enabled(scene, bad):
    scene.without("swapchainMaintenance1", bad)
    return [create(), hold(), present(fences=["done"])]


def case_each_swapchain_has_a_fence(scene, bad):
    return [create(), hold(), present(fences=["done", *[None] * bad])]


def case_acquire_is_awaited(scene, bad):
    return [create(), semaphore("got"), calls.acquire(0, "got"), present(wait=["got"] * (not bad))]


def case_used_image_is_acquired(scene, bad):
    return [swapchain(), hold(), [present()] * bad, record(transition()), submit("work")]


def case_released_image_is_acquired(scene, bad):
    return [swapchain(), hold(), [present()] * bad, calls.release()]


def case_object_is_idle(scene, bad):
    last = calls.destroy() if "Destroy" in scene.rule.page else calls.release()
    return [swapchain(), hold(), record(transition()), submit("work"), [idle()] * (not bad), last]
