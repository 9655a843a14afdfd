"""The cases of the categories parameter and scope."""

from vkcheck.vulkan import registry
from vkcheck.vulkan.enums import enum

CUBIC_WEIGHTS = {"sType": "BLIT_IMAGE_CUBIC_WEIGHTS_INFO"}


def _put(s, member, value):
    s.patch(lambda structure: structure.update({member: value}))


def _extension(s):
    name = registry.EXTENDED_BY[s.rule.page][0]
    members = {
        "VkCopyCommandTransformInfoQCOM": {"transform": "IDENTITY"},
        "VkResolveImageModeInfoKHR": {"resolveMode": "AVERAGE"},
    }
    return {"sType": registry.STRUCTURE_TYPES[name], **members.get(name, {})}


def case_structure_type_matches(s, bad):
    _put(s, "sType", enum("VkStructureType")[registry.STRUCTURE_TYPES[s.rule.page]] + bad)


def case_chain_is_allowed(s, bad):
    allowed = _extension(s) if s.rule.page in registry.EXTENDED_BY else None
    _put(s, "pNext", {"sType": "MEMORY_BARRIER"} if bad else allowed)


def case_chain_has_no_repeats(s, bad):
    _put(s, "pNext", [_extension(s)] * (1 + bad))


def case_enum_is_defined(s, bad):
    if s.rule.page == "VkBlitImageCubicWeightsInfoQCOM":
        s.info["pNext"] = dict(CUBIC_WEIGHTS)
    if s.rule.page == "VkResolveImageModeInfoKHR":
        s.set_modes(resolveMode="AVERAGE")
    kind = enum(registry.members(s.rule.page)[s.rule.member].type)
    if bad:
        _put(s, s.rule.member, 1 << kind.all_bits.bit_length() if kind.is_bits else 999)


def case_aspect_mask_is_defined(s, bad):
    if bad:
        s.set_subs(aspectMask=1 << 11)


def case_transform_is_a_rotation(s, bad):
    s.rotate("HORIZONTAL_MIRROR" if bad else "IDENTITY")


def case_pointer_is_set(s, bad):
    if bad:
        _put(s, s.rule.member, None)


case_host_pointer_is_set = case_pointer_is_set


def case_array_is_whole(s, bad):
    counter = registry.members(s.rule.page)[s.rule.member].length
    s.patch(lambda structure: structure.update({counter: len(structure[s.rule.member]) + bad}))


def case_count_is_positive(s, bad):
    _put(s, s.rule.member, 0 if bad else 4 if s.rule.member == "dataSize" else 1)


def case_handle_is_valid(s, bad):
    is_buffer = "Buffer" in s.rule.member
    kind, name = ("Buffer", s.memory_side) if is_buffer else ("Image", s.side)
    destroy = {f"vkDestroy{kind}": {kind.lower(): name}}
    (s.before if bad else s.after).append(destroy)


def case_command_buffer_is_valid(s, bad):
    (s.before if bad else s.after).append({"vkFreeCommandBuffers": {"pCommandBuffers": ["default"]}})
    s.before.insert(0, {"vkBeginCommandBuffer": {}})


def case_device_is_valid(s, bad):
    (s.before if bad else s.after).append({"vkDestroyDevice": {}})


def case_objects_share_a_device(s, bad):
    s.sections["devices"] = {"second": {}}
    (s.image if s.images else s.buffer)["device"] = "second" if bad else "default"


def case_command_buffer_is_recording(s, bad):
    (s.before if bad else s.after).append({"vkEndCommandBuffer": {}})


def _inside(s, bad, opening, closing):
    s.before += opening
    (s.after if bad else s.before).extend(closing)


def case_outside_render_pass(s, bad):
    _inside(s, bad, [{"vkCmdBeginRendering": {"pRenderingInfo": {}}}], [{"vkCmdEndRendering": {}}])


def case_outside_suspended_pass(s, bad):
    instances = (
        [{"vkCmdBeginRendering": {"pRenderingInfo": {"flags": flag}}}, {"vkCmdEndRendering": {}}]
        for flag in ("SUSPENDING", "RESUMING")
    )
    _inside(s, bad, *instances)


def case_outside_video_coding(s, bad):
    _inside(s, bad, [{"vkCmdBeginVideoCodingKHR": {}}], [{"vkCmdEndVideoCodingKHR": {}}])


def case_feature_is_enabled(s, bad, feature):
    s.features = set() if bad else {feature}
