"""The implicit rules, and where a command may be recorded."""

from vkcheck.vulkan import registry

CREATE_EVENT = {"vkCreateEvent": {"pCreateInfo": {}, "pEvent": "done"}}


def _rendering(flags=0):
    return {"vkCmdBeginRendering": {"pRenderingInfo": {"flags": flags}}}


def case_feature_is_enabled(scene, bad, feature):
    scene.set_feature(feature, not bad)


def case_command_buffer_is_recording(scene, bad):
    (scene.before if bad else scene.after).append({"vkEndCommandBuffer": {}})


def case_command_buffer_is_valid(scene, bad):
    scene.arguments["commandBuffer"] = None if bad else "default"


def case_queue_supports_command(scene, bad):
    weakest, too_weak = ("COMPUTE", "TRANSFER") if "Event" in scene.command else ("TRANSFER", "SPARSE_BINDING")
    scene.families[0] = {"queueFlags": [too_weak if bad else weakest]}


def case_outside_render_pass(scene, bad):
    scene.before.append(_rendering())
    (scene.after if bad else scene.before).append({"vkCmdEndRendering": {}})


def case_outside_suspended_pass(scene, bad):
    end = {"vkCmdEndRendering": {}}
    scene.before += [_rendering("SUSPENDING"), end]
    (scene.after if bad else scene.before).extend([_rendering("RESUMING"), end])


def case_outside_per_tile_execution(scene, bad):
    scene.before.append({"vkCmdBeginPerTileExecutionQCOM": {}})
    (scene.after if bad else scene.before).append({"vkCmdEndPerTileExecutionQCOM": {}})


def case_event_is_valid(scene, bad):
    scene.before += [CREATE_EVENT, *[{"vkDestroyEvent": {"event": "done"}}] * bad]


case_awaited_events_are_valid = case_event_is_valid


def case_events_share_the_device(scene, bad):
    scene.before.append({"vkCreateDevice": {"pCreateInfo": {}, "pDevice": "second"}})
    scene.before.append({"vkCreateEvent": CREATE_EVENT["vkCreateEvent"] | {"device": "second" if bad else "default"}})


def case_structure_type_matches(scene, bad):
    scene.page()["sType"] = "APPLICATION_INFO" if bad else registry.STRUCTURE_TYPES[scene.rule.page]


def _extension_of(scene):
    names = registry.EXTENDED_BY.get(scene.rule.page, ())
    return [{"sType": registry.STRUCTURE_TYPES[name]} for name in names[:1]]


def case_chain_is_allowed(scene, bad):
    scene.page()["pNext"] = [{"sType": "APPLICATION_INFO"}] if bad else _extension_of(scene)


def case_chain_has_no_repeats(scene, bad):
    scene.page()["pNext"] = _extension_of(scene) * (1 + bad)


def case_handle_is_valid(scene, bad):
    if bad:
        scene.barrier[scene.rule.member] = None


def case_pointer_is_set(scene, bad):
    scene.arguments["pDependencyInfo"] = None if bad else {}


def case_array_is_whole(scene, bad):
    counter = registry.members(scene.rule.page)[scene.rule.member].length
    scene.page()[counter] = 1 + bad


def case_count_is_positive(scene, bad):
    scene.arguments |= {"eventCount": 0} if bad else {}


def case_enum_is_defined(scene, bad):
    member = scene.rule.member
    if "Layout" in member:
        scene.page()[member] = 99 if bad else "GENERAL"
    elif bad:
        is_wide = registry.members(scene.rule.page)[member].type.endswith("2")
        scene.page()[member] = 1 << (63 if is_wide else 31)
