"""For each check of the lifetime rules, a case on its boundary. Its last call is the one that is judged."""

from functools import partial

from tests.lifetime import calls, scenes
from tests.lifetime.calls import allocate, begin, call, destroy, end, execute, fence, pool, record, secondary, semaphore
from vkcheck.vulkan import registry

_SECOND_GENERATION = ("vkQueueSubmit2", "VkSubmitInfo2", "VkSemaphoreSubmitInfo", "VkCommandBufferSubmitInfo")
_LIMIT = (1 << 31) - 1
_STRIPES = {"sType": "RENDER_PASS_STRIPE_SUBMIT_INFO"}
_OBJECTS = {"buffer": "staging", "image": "texture", "memory": "heap", "commandPool": "pool", "fence": "done"}
_OBJECTS |= {"semaphore": "timeline", "commandBuffer": "work", "queue": "default"}


class Scene:
    def __init__(self, rule):
        self.rule = rule
        self.two = rule.page in _SECOND_GENERATION
        self.submit = partial(calls.submit, two=self.two)
        self.side = rule.parameters.get("side")
        self.device = {}
        self.sections = {"memory": {"heap": {"allocationSize": 4096}}, "buffers": {"staging": {"memory": "heap"}}}
        if rule.page in (*scenes.REMOVALS, "vkUpdateDescriptorSets"):
            self.sections = scenes.sections()

    def valid_call(self):
        """What must come first, and then a valid call of the rule's command with the structure of its page."""
        page = self.rule.page
        if "Submit" in page:
            last = self.submit("work", wait=["binary"], signal=[("timeline", 1)], fence="done")
            (arguments,) = last.values()
            info = arguments["pSubmits"][0]
            inner = {
                "VkSemaphoreSubmitInfo": "pSignalSemaphoreInfos",
                "VkCommandBufferSubmitInfo": "pCommandBufferInfos",
            }
            structure = arguments if page[0] == "v" else info[inner[page]][0] if page in inner else info
            return [record(), self.submit(signal=["binary"])], last, structure
        last = {
            "vkBeginCommandBuffer": begin(),
            "vkEndCommandBuffer": end(),
            "vkFreeCommandBuffers": calls.free("work"),
            "vkResetFences": calls.reset(),
            "vkSignalSemaphore": calls.signal(1),
            "VkSemaphoreSignalInfo": calls.signal(1),
        }.get(page) or {page: {name: _OBJECTS[name] for name in registry.members(page) if name in _OBJECTS}}
        (arguments,) = last.values()
        first = [begin()] if page == "vkEndCommandBuffer" else []
        return first, last, arguments if page[0] == "v" else arguments["pSignalInfo"]

    def changed(self, bad, **members):
        first, last, structure = self.valid_call()
        structure |= members if bad else {}
        return [first, last]


def _removal(member):
    return {
        "memory": call("vkFreeMemory", memory="heap"),
        "commandBuffer": calls.free("work"),
        "pCommandBuffers": calls.free("work"),
        "pWaitSemaphores": destroy("binary", "Semaphore"),
        "pSignalSemaphores": destroy("timeline", "Semaphore"),
        "pFences": destroy("done", "Fence"),
        "queue": call("vkDestroyDevice"),
    }.get(member) or destroy(_OBJECTS[member], member[0].upper() + member[1:])


def case_named_object_exists(scene, bad):
    first, last, _ = scene.valid_call()
    return [first, [_removal(scene.rule.member)] * bad, last]


case_destroyed_object_exists = case_array_holds_live_objects = case_freed_buffers_exist = case_named_object_exists


def case_named_object_is_of_the_device(scene, bad):
    return scene.changed(bad, device="other")


case_array_is_of_the_device = case_named_object_is_of_the_device


def case_named_objects_share_a_device(scene, bad):
    return [fence("foreign", device="other"), scene.changed(bad, fence="foreign")]


def case_batch_is_of_one_device(scene, bad):
    return [semaphore("foreign", 0, device="other"), scene.changed(bad, pSignalSemaphores=["foreign"])]


def case_freed_buffers_are_of_the_pool(scene, bad):
    return [pool("spare"), scene.changed(bad, commandPool="spare")]


def case_image_is_not_of_a_swapchain(scene, bad):
    info = {"imageFormat": "R8G8B8A8_UNORM", "imageExtent": [4, 4], "imageUsage": "TRANSFER_DST"}
    return [
        call("vkCreateSwapchainKHR", pCreateInfo=info, pSwapchain="window"),
        call("vkGetSwapchainImagesKHR", swapchain="window", pSwapchainImages=["shown"]),
        destroy("shown" if bad else "texture", "Image"),
    ]


def case_structure_type_matches(scene, bad):
    return scene.changed(bad, sType="APPLICATION_INFO")


def case_chain_is_allowed(scene, bad):
    return scene.changed(bad, pNext={"sType": "APPLICATION_INFO"})


def case_chain_has_no_repeats(scene, bad):
    first, last, structure = scene.valid_call()
    link = _STRIPES if scene.rule.page == "VkCommandBufferSubmitInfo" else {"sType": "FRAME_BOUNDARY"}
    structure["pNext"] = [*filter(None, [structure.get("pNext")]), *[link] * (1 + bad)]
    return [first, last]


def case_array_is_whole(scene, bad):
    return scene.changed(bad, **{registry.members(scene.rule.page)[scene.rule.member].length: 2})


def case_pointer_is_set(scene, bad):
    return scene.changed(bad, **{scene.rule.member: None})


def case_enum_is_defined(scene, bad):
    return scene.changed(bad, **{scene.rule.member: 1 << 62 if scene.rule.member == "stageMask" else 1 << 30})


def case_count_is_positive(scene, bad):
    return scene.changed(bad, **{scene.rule.member: 0})


def case_wait_stages_are_defined(scene, bad):
    return scene.changed(bad, pWaitDstStageMask=None)


def case_feature_is_enabled(scene, bad):
    scene.device["features"] = ["synchronization2"] * (not bad)
    return [scene.submit()]


def _wait_at(scene, stages, queue="default"):
    if scene.side == "signal":
        return [scene.submit(signal=["binary"], stages=stages, queue=queue)]
    return [calls.submit(signal=["binary"]), scene.submit(wait=["binary"], stages=stages, queue=queue)]


def case_stage_is_enabled(scene, bad):
    given = scene.rule.parameters
    scene.device["features"] = calls.FEATURES + [given["features"].split("|")[0]] * (not bad)
    scene.device["extensions"] = sorted(registry.EXTENSIONS - {given.get("extension")})
    return _wait_at(scene, given["stages"])


def case_stage_mask_is_not_empty(scene, bad):
    scene.device["features"] = ["synchronization2"] * (not bad)
    return _wait_at(scene, 0)


def case_stage_mask_avoids_host(scene, bad):
    return _wait_at(scene, "HOST" if bad else "TRANSFER")


def case_queue_supports_stages(scene, bad):
    return _wait_at(scene, "FRAGMENT_SHADER", "transfer" if bad else "default")


def case_updated_set_is_idle(scene, bad):
    return [scenes.pending(), [calls.wait()] * (not bad), scenes.update(scenes.UNIFORMS)]


def case_object_is_idle(scene, bad):
    if removal := scenes.REMOVALS.get(scene.rule.page):
        return [scenes.pending(), [calls.wait()] * (not bad), removal]
    work = [record(calls.copy(), calls.clear()), calls.submit("work", signal=[("timeline", 1)], fence="done")]
    return [work, [calls.wait()] * (not bad), scene.valid_call()[1]]


def case_fence_is_idle(scene, bad):
    return [scene.submit(fence="done"), [calls.wait(), calls.reset()] * (not bad), scene.submit(fence="done")]


def case_fence_is_unsignaled(scene, bad):
    return [scene.submit(fence="done"), calls.wait(), [calls.reset()] * (not bad), scene.submit(fence="done")]


def case_buffer_is_submitted_once_at_a_time(scene, bad):
    flags = 0 if bad else "SIMULTANEOUS_USE"
    nested = [secondary(flags=flags), record(execute(), flags="SIMULTANEOUS_USE")]
    return [nested if scene.side == "secondary" else record(flags=flags), scene.submit("work"), scene.submit("work")]


def case_buffer_is_in_its_state(scene, bad):
    if scene.side == "secondary":
        spoil = [call("vkResetCommandBuffer", commandBuffer="inner")] * bad
        return [secondary(), record(execute()), spoil, scene.submit("work")]
    first, last = ([end()], scene.submit("work")) if scene.side else ([], end())
    return [begin(), calls.into("work", calls.copy()), first, [destroy()] * bad, last]


def case_pool_allows_reset(scene, bad):
    return [pool("own", flags=0), allocate("it", "own" if bad else "pool"), call(scene.rule.page, commandBuffer="it")]


def case_pool_allows_second_begin(scene, bad):
    reset = [call("vkResetCommandPool", commandPool="own")] * (not bad)
    return [pool("own", flags=0), allocate("it", "own"), record(name="it"), reset, begin("it")]


def case_secondary_has_inheritance(scene, bad):
    return [
        allocate("it", level="SECONDARY" if bad else "PRIMARY"),
        call(scene.rule.page, commandBuffer="it", pBeginInfo={}),
    ]


def case_usage_flags_agree(scene, bad):
    return [allocate("it", level="PRIMARY" if bad else "SECONDARY"), begin("it", "ONE_TIME_SUBMIT|SIMULTANEOUS_USE")]


def case_render_pass_has_ended(scene, bad):
    return record(call("vkCmdBeginRendering", pRenderingInfo={}), [call("vkCmdEndRendering")] * (not bad))


def case_submitted_buffer_is_primary(scene, bad):
    return [secondary(), record(), scene.submit("inner" if bad else "work")]


def case_buffer_is_for_the_queue_family(scene, bad):
    return [record(), scene.submit("work", queue="transfer" if bad else "second")]


def _protection(scene, is_protected):
    link = {"sType": "PROTECTED_SUBMIT_INFO", "protectedSubmit": is_protected}
    return {"flags": "PROTECTED" if is_protected else 0} if scene.two else {"pNext": link}


_PROTECTED_QUEUE = call("vkGetDeviceQueue2", pQueueInfo={"flags": "PROTECTED"}, pQueue="guarded")


def case_buffer_is_protected_like_its_batch(scene, bad):
    is_protected = scene.rule.parameters["protected"] == "true"
    own = [pool("own", flags="PROTECTED" if is_protected != bad else 0), allocate("it", "own"), record(name="it")]
    return [_PROTECTED_QUEUE, own, scene.submit("it", queue="guarded", also=_protection(scene, is_protected))]


def case_queue_is_protected(scene, bad):
    return [_PROTECTED_QUEUE, scene.submit(queue="default" if bad else "guarded", also=_protection(scene, True))]


def case_wait_has_a_signal(scene, bad):
    return [[scene.submit(signal=["binary"])] * (not bad), scene.submit(wait=["binary"])]


def case_one_queue_waits(scene, bad):
    signal = scene.submit(signal=["binary"])
    return [signal, scene.submit(wait=["binary"]), [signal] * (not bad), scene.submit(wait=["binary"], queue="second")]


def case_binary_semaphore_is_unsignaled(scene, bad):
    return [scene.submit(signal=["binary"]), scene.submit(wait=["binary"] * (not bad), signal=["binary"])]


def case_timeline_has_values(scene, bad):
    return [scene.submit(signal=["timeline" if bad else "binary"], also={"pNext": None})]


def case_each_semaphore_has_a_value(scene, bad):
    first, last, structure = scene.valid_call()
    structure["pWaitSemaphores"] = ["timeline"]
    structure["pNext"][f"p{scene.side.title()}SemaphoreValues"] *= 1 + bad
    return [first, last]


def _use_value(scene, value):
    if scene.rule.page == "VkSemaphoreSignalInfo":
        return calls.signal(value)
    return scene.submit(**{scene.side: [("timeline", value)]})


def case_signal_raises_the_value(scene, bad):
    if scene.side == "own_wait":
        return [scene.submit(wait=[("timeline", 5)], signal=[("timeline", 6 - bad)])]
    return [calls.signal(5), _use_value(scene, 6 - bad)]


def case_host_signal_stays_below_pending(scene, bad):
    return [calls.submit(wait=[("timeline", 1)], signal=[("timeline", 5)]), calls.signal(4 + bad)]


def case_values_are_near_enough(scene, bad):
    scene.device["properties"] = {"maxTimelineSemaphoreValueDifference": _LIMIT + 9}
    return [calls.signal(5), _use_value(scene, 5 + _LIMIT + 9 + bad)]


def case_host_signals_a_timeline(scene, bad):
    return [calls.signal(1, "binary" if bad else "timeline")]


def _after_upload(scene, uploading, using):
    first = [calls.on_transfer(uploading), scene.submit("upload", queue="transfer", signal=["binary"])]
    return [first, record(using), scene.submit("work", wait=["binary"])]


def case_acquire_follows_its_release(scene, bad):
    return _after_upload(scene, [calls.handover()] * (not bad), calls.handover())


def case_reader_owns_the_resource(scene, bad):
    transfer = [calls.handover()] * (not bad)
    return _after_upload(scene, [calls.fill(), transfer], [transfer, calls.copy()])


def case_family_is_listed(scene, bad):
    scene.device["queueFamilies"] = calls.FAMILIES * 2
    scene.sections["buffers"]["staging"] |= {"sharingMode": "CONCURRENT", "pQueueFamilyIndices": [2 * bad, 1]}
    return [record(calls.copy()), scene.submit("work")]
