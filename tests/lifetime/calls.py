"""Short ways to write the version 2 captures that the tests of lifetimes need."""

from tests.support.captures import capture, check_document, short
from vkcheck import catalogue

RULES = {rule.vuid: rule for rule in catalogue.rules_of_group("lifetime")}
FEATURES = ["synchronization2", "timelineSemaphore"]
EXTENSIONS = ["VK_EXT_frame_boundary", "VK_KHR_swapchain", "VK_ARM_render_pass_striped"]
FAMILIES = [{"queueFlags": ["GRAPHICS", "COMPUTE"]}, {"queueFlags": ["TRANSFER"]}]
BEFORE_ALL = [
    {"vkGetDeviceQueue": {"pQueue": "default"}},
    {"vkGetDeviceQueue": {"queueIndex": 1, "pQueue": "second"}},
    {"vkGetDeviceQueue": {"queueFamilyIndex": 1, "pQueue": "transfer"}},
]
DEVICE_IDLE = {"vkDeviceWaitIdle": {}}


def flat(items):
    return [each for item in items for each in (flat(item) if isinstance(item, list | tuple) else [item])]


def call(name, result=None, /, **arguments):
    return {name: arguments} | ({"result": result} if result else {})


def document(*commands, device=(), **sections):
    """With three queues, the command buffer "work" from "pool", the fence "done", and two kinds of semaphore."""
    known = {"features": FEATURES, "extensions": EXTENSIONS, "queueFamilies": FAMILIES} | dict(device)
    objects = pool(), allocate(), fence(), semaphore("binary"), semaphore("timeline", 0)
    sections.setdefault("devices", {"other": {}})
    return capture(*flat([BEFORE_ALL, objects, commands]), device=known, **sections) | {"vkcheck": 2}


def findings_in(result):
    assert result.errors == []
    return [finding for finding in result.findings if finding.vuid in RULES]


def findings(*commands, **sections):
    return findings_in(check_document(document(*commands, **sections)))


def verdicts_in(result):
    """The short ids of this group's findings, then each undecided one with a question mark."""
    undecided = {f"{short(each.vuid)}?" for each in result.undecided if each.vuid in RULES}
    return [short(each.vuid) for each in result.findings if each.vuid in RULES] + sorted(undecided)


def verdicts(*commands, **sections):
    result = check_document(document(*commands, **sections))
    assert result.errors == []
    return verdicts_in(result)


def pool(name="pool", family=0, flags="RESET_COMMAND_BUFFER", device="default"):
    info = {"flags": flags, "queueFamilyIndex": family}
    return call("vkCreateCommandPool", device=device, pCreateInfo=info, pCommandPool=name)


def allocate(name="work", pool="pool", level="PRIMARY"):
    info = {"commandPool": pool, "level": level}
    return call("vkAllocateCommandBuffers", pAllocateInfo=info, pCommandBuffers=[name])


def fence(name="done", flags=0, device="default"):
    return call("vkCreateFence", device=device, pCreateInfo={"flags": flags}, pFence=name)


def semaphore(name, value=None, device="default"):
    link = {"sType": "SEMAPHORE_TYPE_CREATE_INFO", "semaphoreType": "TIMELINE", "initialValue": value}
    info = {} if value is None else {"pNext": link}
    return call("vkCreateSemaphore", device=device, pCreateInfo=info, pSemaphore=name)


def begin(name="work", flags=0):
    return call("vkBeginCommandBuffer", commandBuffer=name, pBeginInfo={"flags": flags, "pInheritanceInfo": {}})


def end(name="work"):
    return call("vkEndCommandBuffer", commandBuffer=name)


def into(name, *commands):
    return [{key: own | {"commandBuffer": name} for key, own in each.items()} for each in flat(commands)]


def record(*commands, name="work", flags=0):
    return [begin(name, flags), *into(name, commands), end(name)]


def secondary(*commands, name="inner", flags=0):
    return [allocate(name, level="SECONDARY"), record(*commands, name=name, flags=flags)]


def execute(name="inner"):
    return call("vkCmdExecuteCommands", pCommandBuffers=[name])


def on_transfer(*commands, name="upload", flags=0):
    return [pool(f"{name} pool", 1), allocate(name, f"{name} pool"), record(*commands, name=name, flags=flags)]


def copy(source="staging", target="target", offset=0, size=64):
    region = {"srcOffset": offset, "dstOffset": offset, "size": size}
    return call("vkCmdCopyBuffer", srcBuffer=source, dstBuffer=target, pRegions=[region])


def fill(buffer="staging", offset=0, size=64):
    return call("vkCmdFillBuffer", dstBuffer=buffer, dstOffset=offset, size=size)


def clear(image="texture"):
    return call("vkCmdClearColorImage", image=image, imageLayout="GENERAL", pColor={}, pRanges=[{}])


def barrier(**members):
    kind = "Buffer" if "buffer" in members else "Image" if "image" in members else ""
    return call("vkCmdPipelineBarrier2", pDependencyInfo={f"p{kind}MemoryBarriers": [members]})


def handover(src=1, dst=0, **members):
    resource = {} if "image" in members else {"buffer": "staging", "size": "VK_WHOLE_SIZE"}
    return barrier(srcQueueFamilyIndex=src, dstQueueFamilyIndex=dst, **resource | members)


def _pairs(semaphores):
    return [(each, 0) if isinstance(each, str) else each for each in semaphores]


def batch(*buffers, wait=(), signal=(), stages="ALL_COMMANDS", two=False):
    """A semaphore is a name, or a name and a value."""
    waits, signals = _pairs(wait), _pairs(signal)
    if two:
        return {
            "pWaitSemaphoreInfos": [{"semaphore": name, "value": n, "stageMask": stages} for name, n in waits],
            "pCommandBufferInfos": [{"commandBuffer": name} for name in buffers],
            "pSignalSemaphoreInfos": [{"semaphore": name, "value": n, "stageMask": stages} for name, n in signals],
        }
    values = {
        "sType": "TIMELINE_SEMAPHORE_SUBMIT_INFO",
        "pWaitSemaphoreValues": [value for _, value in waits],
        "pSignalSemaphoreValues": [value for _, value in signals],
    }
    return {
        "pNext": values,
        "pWaitSemaphores": [name for name, _ in waits],
        "pWaitDstStageMask": [stages] * len(waits),
        "pCommandBuffers": list(buffers),
        "pSignalSemaphores": [name for name, _ in signals],
    }


def submit(*buffers, queue="default", fence=0, two=False, also=(), result=None, **more):
    """`also` replaces members of the batch."""
    batches = [batch(*buffers, two=two, **more) | dict(also)]
    return call("vkQueueSubmit2" if two else "vkQueueSubmit", result, queue=queue, fence=fence, pSubmits=batches)


def wait(*fences, result=None, every=True):
    return call("vkWaitForFences", result, pFences=list(fences or ["done"]), waitAll=every)


def reset(name="done"):
    return call("vkResetFences", pFences=[name])


def wait_value(value, name="timeline", result=None):
    return call("vkWaitSemaphores", result, pWaitInfo={"pSemaphores": [name], "pValues": [value]})


def signal(value, name="timeline"):
    return call("vkSignalSemaphore", pSignalInfo={"semaphore": name, "value": value})


def idle(queue="default"):
    return call("vkQueueWaitIdle", queue=queue)


def destroy(name="staging", kind="Buffer"):
    return call(f"vkDestroy{kind}", **{kind[0].lower() + kind[1:]: name})


def free(*buffers, pool="pool"):
    return call("vkFreeCommandBuffers", commandPool=pool, pCommandBuffers=list(buffers))
