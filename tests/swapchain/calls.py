"""Short ways to write the captures that the tests of swapchains need."""

from tests.lifetime import calls
from tests.lifetime.calls import call
from tests.support.captures import check_document, short
from vkcheck import catalogue

RULES = {rule.vuid: rule for rule in catalogue.rules_of_group("swapchain")}
SECOND_SIGNALS = ("VUID-vkQueueSubmit-pSignalSemaphores-00067", "VUID-vkQueueSubmit2-semaphore-03868")
FEATURES = [*calls.FEATURES, "swapchainMaintenance1", "presentModeFifoLatestReady"]
FOR_EVER = (1 << 64) - 1
FORMAT = "B8G8R8A8_UNORM"
CAPABILITIES = {
    "minImageCount": 2,
    "maxImageCount": 4,
    "currentExtent": [64, 64],
    "minImageExtent": [32, 32],
    "maxImageExtent": [128, 128],
    "maxImageArrayLayers": 1,
    "supportedTransforms": ["IDENTITY", "ROTATE_90"],
    "supportedCompositeAlpha": ["OPAQUE", "INHERIT"],
    "supportedUsageFlags": ["COLOR_ATTACHMENT", "TRANSFER_DST"],
}
CREATE_INFO = {
    "surface": "screen",
    "minImageCount": 3,
    "imageFormat": FORMAT,
    "imageColorSpace": "SRGB_NONLINEAR",
    "imageExtent": [64, 64],
    "imageUsage": ["COLOR_ATTACHMENT", "TRANSFER_DST"],
    "preTransform": "IDENTITY",
    "compositeAlpha": "OPAQUE",
    "presentMode": "FIFO",
}
MODES = ["FIFO", "MAILBOX", "FIFO_LATEST_READY", "SHARED_DEMAND_REFRESH"]


def support(family=0, is_supported=True, surface="screen"):
    return call(
        "vkGetPhysicalDeviceSurfaceSupportKHR", queueFamilyIndex=family, surface=surface, pSupported=is_supported
    )


def capabilities(surface="screen", **changes):
    return call(
        "vkGetPhysicalDeviceSurfaceCapabilitiesKHR", surface=surface, pSurfaceCapabilities=CAPABILITIES | changes
    )


def capabilities2(mode, link=None, **changes):
    info = {"surface": "screen", "pNext": {"sType": "SURFACE_PRESENT_MODE", "presentMode": mode}}
    answer = {"pNext": link, "surfaceCapabilities": CAPABILITIES | changes}
    return call("vkGetPhysicalDeviceSurfaceCapabilities2KHR", pSurfaceInfo=info, pSurfaceCapabilities=answer)


def formats(result=None, surface="screen"):
    listed = [{"format": FORMAT, "colorSpace": "SRGB_NONLINEAR"}]
    return call("vkGetPhysicalDeviceSurfaceFormatsKHR", result, surface=surface, pSurfaceFormats=listed)


def queries(surface="screen"):
    modes = call("vkGetPhysicalDeviceSurfacePresentModesKHR", surface=surface, pPresentModes=MODES)
    return [support(surface=surface), capabilities(surface), formats(surface=surface), modes]


def create(name="window", result=None, **changes):
    return call("vkCreateSwapchainKHR", result, pCreateInfo=CREATE_INFO | changes, pSwapchain=name)


def swapchain(name="window", **changes):
    images = [f"{name} {index}" for index in range(3)]
    return [create(name, **changes), call("vkGetSwapchainImagesKHR", swapchain=name, pSwapchainImages=images)]


def acquire(index=0, semaphore="binary", fence=None, name="window", timeout=0, result=None, two=False):
    info = {"swapchain": name, "semaphore": semaphore, "fence": fence, "timeout": timeout}
    if two:
        return call("vkAcquireNextImage2KHR", result, pAcquireInfo=info, pImageIndex=index)
    return call("vkAcquireNextImageKHR", result, **info, pImageIndex=index)


def hold(index=0, name="window"):
    """An acquire that the host has waited for."""
    return [acquire(index, None, "done", name), calls.wait(), calls.reset()]


def present(index=0, wait=(), fences=None, names=("window",), queue="default", result=None):
    link = fences and {"sType": "SWAPCHAIN_PRESENT_FENCE_INFO", "pFences": fences}
    indices = index if isinstance(index, list) else [index] * len(names)
    info = {"pNext": link, "pWaitSemaphores": list(wait), "pSwapchains": list(names), "pImageIndices": indices}
    return call("vkQueuePresentKHR", result, queue=queue, pPresentInfo=info)


def release(index=0):
    return call("vkReleaseSwapchainImagesKHR", pReleaseInfo={"swapchain": "window", "pImageIndices": [index]})


def destroy(name="window"):
    return call("vkDestroySwapchainKHR", swapchain=name)


def transition(image="window 0"):
    return calls.barrier(image=image, oldLayout="UNDEFINED", newLayout="PRESENT_SRC")


def document(*commands, features=FEATURES):
    return calls.document(*commands, device={"features": features})


def verdicts_in(result):
    """The short ids of the findings about swapchains, then each undecided one with a question mark."""
    assert result.errors == []
    ids = {*RULES, *SECOND_SIGNALS}
    undecided = {f"{short(each.vuid)}?" for each in result.undecided if each.vuid in ids}
    return [short(each.vuid) for each in result.findings if each.vuid in ids] + sorted(undecided)


def verdicts(*commands):
    return verdicts_in(check_document(document(queries(), *commands)))
