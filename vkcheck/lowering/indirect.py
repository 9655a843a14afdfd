"""The indirect copies. Their parameters are judged when recorded, and their records when they execute."""

from typing import Any

from vkcheck.lowering.address import address_range, resolve
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import layers_fields
from vkcheck.lowering.records import RecordReader
from vkcheck.subjects.commands import DST, PLAIN, RECORDS
from vkcheck.subjects.ranges import Addressed, BareAddress, IndirectCopy
from vkcheck.subjects.regions import Layers
from vkcheck.vulkan.constants import REMAINING, TYPE_3D
from vkcheck.vulkan.models import indirect as vk
from vkcheck.vulkan.records import IMAGE_RECORD, MEMORY_RECORD, RecordType


def _parameters(lowering: Lowering, info: Any, record_type: RecordType) -> IndirectCopy:
    command = lowering.command
    records: Addressed
    if isinstance(info, vk.IndirectInfo):
        records = address_range(lowering, RECORDS, command.base, "copyAddressRange", "", info)
        stride, at_stride = info.copyAddressRange.stride, (*command.base, "copyAddressRange", "stride")
    else:
        holders, setting = resolve(lowering.world, command, info.copyBufferAddress)
        stride, at_stride = info.stride, ("stride",)
        size = info.copyCount and (info.copyCount - 1) * stride + record_type.size
        records = BareAddress(
            command,
            RECORDS,
            setting,
            info.copyBufferAddress,
            size,
            (),
            ("copyBufferAddress",),
            (),
            None,
            holders,
            0,
            (),
        )
        lowering.subjects.append(records)
    copy = IndirectCopy(command, "", PLAIN, records, record_type, info.copyCount, stride, at_stride)
    lowering.subjects.append(copy)
    return copy


@lowers(vk.CmdCopyMemoryIndirectKHR, vk.CmdCopyMemoryIndirectNV)
def _to_memory(lowering: Lowering, args: vk.CmdCopyMemoryIndirectKHR | vk.CmdCopyMemoryIndirectNV) -> None:
    if info := lowering.begin(None if isinstance(args, vk.CmdCopyMemoryIndirectNV) else "pCopyMemoryIndirectInfo"):
        reader = RecordReader(lowering.world, _parameters(lowering, info, MEMORY_RECORD), lowering.judge)
        lowering.on_execution(reader.copy_to_memory)


@lowers(vk.CmdCopyMemoryToImageIndirectKHR, vk.CmdCopyMemoryToImageIndirectNV)
def _to_image(lowering: Lowering, args: vk.CmdCopyMemoryToImageIndirectKHR | vk.CmdCopyMemoryToImageIndirectNV) -> None:
    is_nv = isinstance(args, vk.CmdCopyMemoryToImageIndirectNV)
    if not (info := lowering.begin(None if is_nv else "pCopyMemoryToImageIndirectInfo")):
        return
    copy = _parameters(lowering, info, IMAGE_RECORD)
    use, layout = lowering.use_image_in_layout(DST, "dstImage")
    image = use.resource
    for path, subresource in lowering.elements("pImageSubresources", info.pImageSubresources):
        layers = Layers(*layers_fields(lowering.command, DST, image, path, subresource))
        if image.type == TYPE_3D and subresource.layerCount == REMAINING:
            layers.layers = max(0, layers.size[2] - layers.layer)
        lowering.touch(layers, use, layout)
    lowering.on_execution(RecordReader(lowering.world, copy, lowering.judge).copy_to_image, image)
