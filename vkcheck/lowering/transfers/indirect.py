"""The indirect copies. Their parameters are judged when recorded, and their records when they execute."""

from functools import partial
from typing import Any

from vkcheck.execution.effects import BufferRead, Deferred, ImageAccess
from vkcheck.lowering.context import Lowering, lowers
from vkcheck.lowering.geometry import layers_fields
from vkcheck.lowering.transfers.address import address_range, resolve
from vkcheck.lowering.transfers.records import RecordReader
from vkcheck.state.objects import Spans
from vkcheck.subjects.commands import DST, PLAIN, RECORDS
from vkcheck.subjects.transfers.ranges import Addressed, BareAddress, IndirectCopy
from vkcheck.subjects.transfers.regions import Layers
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
    lowering.effects.append(BufferRead(command, [records], 0, 0))  # which of its bytes are read shows when it runs
    return copy


@lowers(vk.CmdCopyMemoryIndirectKHR, vk.CmdCopyMemoryIndirectNV)
def _to_memory(lowering: Lowering, args: vk.CmdCopyMemoryIndirectKHR | vk.CmdCopyMemoryIndirectNV) -> None:
    if info := lowering.begin(None if isinstance(args, vk.CmdCopyMemoryIndirectNV) else "pCopyMemoryIndirectInfo"):
        reader = RecordReader(lowering.world, _parameters(lowering, info, MEMORY_RECORD))
        lowering.effects.append(Deferred(lowering.command, reader.copy_to_memory))


@lowers(vk.CmdCopyMemoryToImageIndirectKHR, vk.CmdCopyMemoryToImageIndirectNV)
def _to_image(lowering: Lowering, args: vk.CmdCopyMemoryToImageIndirectKHR | vk.CmdCopyMemoryToImageIndirectNV) -> None:
    is_nv = isinstance(args, vk.CmdCopyMemoryToImageIndirectNV)
    if not (info := lowering.begin(None if is_nv else "pCopyMemoryToImageIndirectInfo")):
        return
    copy = _parameters(lowering, info, IMAGE_RECORD)
    use, layout = lowering.use_image_in_layout(DST, "dstImage")
    image = use.resource
    subresources: Spans = []
    for path, subresource in lowering.elements("pImageSubresources", info.pImageSubresources):
        layers = Layers(*layers_fields(lowering.command, DST, image, path, subresource))
        if image.type == TYPE_3D and subresource.layerCount == REMAINING:
            layers.layers = max(0, layers.size[2] - layers.layer)
        lowering.subjects.append(layers)
        use.aspects |= layers.aspect
        subresources += layers.subresources()
    lowering.effects += (
        ImageAccess(lowering.command, image, subresources, (), 0, 0, layout),  # the records say which texels
        Deferred(lowering.command, partial(RecordReader(lowering.world, copy).copy_to_image, image)),
    )
