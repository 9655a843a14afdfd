"""The subjects of descriptor writes, whether they come from an update, a template or a push."""

from vkcheck.calls import MemberPath, MissingFact
from vkcheck.groups import DESCRIPTOR
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.state.descriptor.objects import DescriptorObjects
from vkcheck.state.descriptor.sets import UNKNOWN_LAYOUT, UNREADABLE_UPDATE, DescriptorSet, DescriptorWrite
from vkcheck.state.descriptor.writes import descriptor_writes, push_target
from vkcheck.state.left_out import LEFT_OUT, leaves_out
from vkcheck.state.objects import NULL, Buffer, T, WhyUnusable
from vkcheck.state.resource.views import BufferView, ImageView, Views
from vkcheck.subjects.commands import PLAIN, Command, Unknown, setting_for, setting_of
from vkcheck.subjects.descriptor import (
    NO_ARRAY,
    SIDES,
    BufferDescriptor,
    ImageDescriptor,
    TexelDescriptor,
    WrittenPlace,
)
from vkcheck.vulkan.descriptor_types import DESCRIPTOR_TYPES, WITH_BUFFER_INFO, WITH_BUFFER_VIEW
from vkcheck.vulkan.models import descriptors as vk

# GFXReconstruct does not record the images of these.
_FOR_IMAGE_PROCESSING = (DESCRIPTOR_TYPES["SAMPLE_WEIGHT_IMAGE"], DESCRIPTOR_TYPES["BLOCK_MATCH_IMAGE"])
_UNFOLLOWED_IMAGES = MissingFact("the images of descriptors for image processing, which vkcheck does not read")


def _unless_left_out(command: Command, thing: T, path: MemberPath) -> T:
    """`thing` is a stand-in, and so nobody else's."""
    if thing.why_unusable is NULL and leaves_out(command.call, path):
        thing.why_unusable = LEFT_OUT
    return thing


# In these three, an element that repeats an earlier one of its write adds nothing. A bindless table is full of them.
def _add_buffers(lowering: Lowering, write: DescriptorWrite, infos: list[vk.VkDescriptorBufferInfo]) -> None:
    command, buffers, side, seen = lowering.command, lowering.world.buffers, SIDES[write.type], set()
    for index, info in enumerate(infos, write.first):
        if (key := (info.buffer, info.offset, info.range)) not in seen:
            seen.add(key)
            buffer, path, setting = buffers[info.buffer], (*write.path, write.member, index, "buffer"), PLAIN
            if buffer.why_unusable:
                setting = setting_for(_unless_left_out(command, buffer, path).why_unusable)
            lowering.subjects.append(BufferDescriptor(command, side, setting, buffer, path, info.offset, info.range))


def _add_texel_buffers(lowering: Lowering, write: DescriptorWrite, handles: list[int]) -> None:
    command, views, side, seen = lowering.command, lowering.world.part(Views).of_buffers, SIDES[write.type], set()
    for index, handle in enumerate(handles, write.first):
        if handle not in seen:
            seen.add(handle)
            view, path = views[handle], (*write.path, write.member, index)
            lowering.subjects.append(TexelDescriptor(command, side, setting_for(view.why_unusable), view, path))


def _add_images(lowering: Lowering, write: DescriptorWrite, infos: list[vk.VkDescriptorImageInfo]) -> None:
    command, views, side, seen = lowering.command, lowering.world.views, SIDES[write.type], set()
    for index, info in enumerate(infos, write.first):
        if (key := (info.imageView, info.imageLayout)) not in seen:
            seen.add(key)
            view, path = views[info.imageView], (*write.path, write.member, index, "imageView")
            if view.why_unusable:
                setting = setting_for(_unless_left_out(command, view, path).why_unusable)
            else:
                setting = setting_of(view.image.kind)
            lowering.subjects.append(ImageDescriptor(command, side, setting, view, path, write.type, info.imageLayout))


def _add_absent_array(lowering: Lowering, write: DescriptorWrite) -> None:
    """One descriptor with a stand-in for its resource stands for the whole array."""
    command, path, side = lowering.command, (*write.path, write.member), SIDES[write.type]
    why: WhyUnusable = UNREADABLE_UPDATE
    if write.has_null_array:
        why = LEFT_OUT if leaves_out(command.call, path) else NO_ARRAY
    add, setting = lowering.subjects.append, setting_for(why)
    if write.type in WITH_BUFFER_INFO:
        add(BufferDescriptor(command, side, setting, Buffer(0, why_unusable=why), path, 0, 0))
    elif write.type in WITH_BUFFER_VIEW:
        add(TexelDescriptor(command, side, setting, BufferView(0, why_unusable=why), path))
    else:
        add(ImageDescriptor(command, side, setting, ImageView(0, why_unusable=why), path, write.type, 0))


def _add_write(lowering: Lowering, write: DescriptorWrite, target: DescriptorSet) -> None:
    if not write.count:
        return
    command, layout, kind = lowering.command, target.layout, write.type
    setting = PLAIN if layout.key else setting_for(target.why_unusable or UNKNOWN_LAYOUT)
    binding = layout.bindings.get(write.binding)
    if binding and not target.size_of(binding):
        binding = None
    lowering.subjects.append(WrittenPlace(command, "", setting, write, target, binding))
    if kind not in SIDES:
        if kind in _FOR_IMAGE_PROCESSING:
            lowering.subjects.append(Unknown(command, "", PLAIN, (ImageDescriptor,), _UNFOLLOWED_IMAGES))
    elif write.infos is None:
        _add_absent_array(lowering, write)
    elif kind in WITH_BUFFER_INFO:
        _add_buffers(lowering, write, write.infos)
    elif kind in WITH_BUFFER_VIEW:
        _add_texel_buffers(lowering, write, write.infos)
    else:
        _add_images(lowering, write, write.infos)


def _writes_to_judge(lowering: Lowering) -> list[DescriptorWrite]:
    command = lowering.command
    if command.call.is_made_up or lowering.world.in_snapshot:
        return []
    writes = descriptor_writes(lowering.world, command.call)
    if isinstance(writes, MissingFact):
        kinds = WrittenPlace, BufferDescriptor, TexelDescriptor, ImageDescriptor
        lowering.subjects.append(Unknown(command, "", PLAIN, kinds, writes))
        return []
    return writes


@lowers(vk.UpdateDescriptorSets, vk.UpdateDescriptorSetWithTemplate, only_for=[DESCRIPTOR])
def _update(lowering: Lowering, args: object) -> None:
    sets = lowering.world.part(DescriptorObjects).sets
    for write in _writes_to_judge(lowering):
        _add_write(lowering, write, sets[write.set])


@lowers(
    vk.CmdPushDescriptorSet,
    vk.CmdPushDescriptorSet2,
    vk.CmdPushDescriptorSetWithTemplate,
    vk.CmdPushDescriptorSetWithTemplate2,
    only_for=[DESCRIPTOR],
)
def _push(lowering: Lowering, args: vk.PushCommand) -> None:
    if writes := _writes_to_judge(lowering):
        target = push_target(lowering.world, args)
        if target is None:
            pushed = DescriptorSet(0)
        elif len(target.layout.set_layouts) > 1 and leaves_out(writes[0].call, (*writes[0].holder_path, "set")):
            pushed = DescriptorSet(0, why_unusable=LEFT_OUT)
        else:
            pushed = target.empty_set()
        for write in writes:
            _add_write(lowering, write, pushed)
