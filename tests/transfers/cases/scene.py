"""One valid transfer, described without regard to its command, and written out as a capture of any of them."""

import copy
import re

from vkcheck.vulkan import registry
from vkcheck.vulkan.constants import BUFFER_USAGES, FORMAT_FEATURES, IMAGE_USAGES, LAYOUTS

SIDES = ("src", "dst")
AXES = {"x": 0, "y": 1, "z": 2}
ALL_LAYOUTS = list(LAYOUTS.names.values())
FEATURES = """maintenance5 indirectMemoryCopy indirectMemoryToImageCopy indirectCopy synchronization2
    selectableCubicWeights zeroInitializeDeviceMemory attachmentFeedbackLoopLayout dynamicRenderingLocalRead"""


def other(side):
    return "dst" if side == "src" else "src"


def _image_sides(command):
    if re.search("CopyImage2?$|Blit|Resolve|ImageToImage", command):
        return SIDES
    if "ImageTo" in command:
        return ("src",)
    return ("dst",) if re.search("Image|Barrier|WaitEvents", command) else ()


class Region:
    def __init__(self, aspect):
        self.sub = {side: {"aspectMask": aspect} for side in SIDES}
        self.offset = {side: [0, 0, 0] for side in SIDES}
        self.extent = [4, 4, 1]
        self.pitch = [0, 0]
        self.start = {"src": 0, "dst": 0}  # in the buffer; text stands for a whole address
        self.size = 64
        self.flags = {"src": 0, "dst": 0}
        self.extra = {}  # members to add as they are


class Scene:
    def __init__(self, command, rule):
        self.command, self.rule = command, rule
        self.image_sides = _image_sides(command)
        self.has_memory = len(self.image_sides) < 2 and not re.search("Clear|Transition|Barrier|Wait|View", command)
        given = rule.parameters.get("side") or rule.parameters.get("of")
        self.side = given if given in self.image_sides else (*self.image_sides, "dst")[0]
        self.memory_side = given or (other(self.side) if self.image_sides else "dst")
        is_depth = "DepthStencil" in command
        image = {
            "format": "D16_UNORM" if is_depth else "R8G8B8A8_UNORM",
            "extent": [16, 16, 1],
            "usage": IMAGE_USAGES.all_bits,
            "layout": "GENERAL",
        }
        self.images = {side: copy.deepcopy(image) for side in self.image_sides}
        if "Resolve" in command:
            self.images["src"]["samples"] = 4
        usage = BUFFER_USAGES["TRANSFER_SRC|TRANSFER_DST|INDIRECT_BUFFER"]
        self.buffers = {side: {"size": 1 << 17, "usage": usage} for side in (*SIDES, "records")}
        self.names = {side: side for side in SIDES}  # which object each side uses
        self.layouts = dict.fromkeys(SIDES, "GENERAL")
        self.regions = [Region("DEPTH" if is_depth else "COLOR")]
        if self.image_sides and "KHR" in command:
            self.region.size = 4096
        self.features = set(FEATURES.split())
        self.format_features = dict.fromkeys(SIDES, FORMAT_FEATURES.all_bits)
        self.family = {"queueFlags": "GRAPHICS|COMPUTE", "minImageTransferGranularity": [1, 1, 1]}
        self.properties = {
            "protectedNoFault": False,
            "supportedQueues": "GRAPHICS|COMPUTE|TRANSFER",
            "pCopySrcLayouts": ALL_LAYOUTS,
            "pCopyDstLayouts": ALL_LAYOUTS,
            "supportedDepthResolveModes": "SAMPLE_ZERO|MIN",
            "supportedStencilResolveModes": "SAMPLE_ZERO|MIN",
            "independentResolve": True,
            "independentResolveNone": True,
            "resolveSrgbFormatSupportsTransferFunctionControl": True,
        }
        self.device = {"apiVersion": "1.4", "extensions": []}
        self.sections = {"commandBuffers": {"default": {}}, "hostMemory": {"host": {"size": 1 << 17}}, "memory": {}}
        self.info = {}  # members to add to the structure that holds the parameters
        self.records = {"start": 0}
        self.before, self.after, self.patches = [], [], []
        self.tolerated = set()

    @property
    def region(self):
        return self.regions[0]

    @property
    def image(self):
        return self.images[self.side]

    @property
    def sub(self):
        return self.region.sub[self.side]

    @property
    def offset(self):
        return self.region.offset[self.side]

    @property
    def buffer(self):
        return self.buffers[self.memory_side]

    def tolerate(self, *endings):
        """Other rules that even the valid form of this case cannot avoid."""
        self.tolerated.update(endings)

    def set_images(self, **members):
        for image in self.images.values():
            image.update(copy.deepcopy(members))

    def set_subs(self, **members):
        for side in SIDES:
            self.region.sub[side].update(members)

    def set_format(self, name, aspect="COLOR"):
        self.set_images(format=name)
        self.set_subs(aspectMask=aspect)
        if "Resolve" in self.command and aspect != "COLOR":
            self.features.add("maintenance10")
            if self.command.endswith("2"):
                self.set_modes()

    def set_modes(self, **members):
        modes = {"resolveMode": "SAMPLE_ZERO", "stencilResolveMode": "SAMPLE_ZERO", **members}
        self.info["pNext"] = {"sType": "RESOLVE_IMAGE_MODE_INFO", **modes}

    def rotate(self, transform):
        self.region.extra["pNext"] = {"sType": "COPY_COMMAND_TRANSFORM_INFO", "transform": transform}
        if not self.command.startswith("vkCmd"):
            self.tolerate("pNext-pNext")

    def add_region(self):
        self.regions.append(copy.deepcopy(self.region))
        return self.regions[-1]

    def patch(self, change):
        """Changes every structure of the rule's page, once the arguments are written out."""
        self.patches.append(change)

    def _image(self, side):
        return {f"{side}Image": self.names[side], f"{side}ImageLayout": self.layouts[side]}

    def _address(self, side, region):
        start = region.start[side]
        return start if isinstance(start, str) else f"{self.names[side]}+{start}"

    def _range(self, side, region):
        return {"address": self._address(side, region), "size": region.size}

    def _part(self, region, prefix):
        side = self.image_sides[0]
        pitches = {f"{prefix}RowLength": region.pitch[0], f"{prefix}ImageHeight": region.pitch[1]}
        return {
            "imageSubresource": region.sub[side],
            "imageOffset": region.offset[side],
            "imageExtent": region.extent,
            **pitches,
        }

    def _between_images(self, region):
        written = {f"{side}Subresource": region.sub[side] for side in SIDES}
        for side, at in region.offset.items():
            far = [start + length for start, length in zip(at, region.extent, strict=True)]
            written |= {f"{side}Offsets": [at, far]} if "Blit" in self.command else {f"{side}Offset": at}
        return written if "Blit" in self.command else written | {"extent": region.extent}

    def _indirect(self):
        if self.image_sides:
            kind, size = "VkCopyMemoryToImageIndirectCommandKHR", 56
            records = [
                {"srcAddress": self._address("src", r), **self._part(r, "buffer"), **r.extra} for r in self.regions
            ]
            info = {**self._image("dst"), "pImageSubresources": [r.sub["dst"] for r in self.regions]}
        else:
            kind, size, info = "VkCopyMemoryIndirectCommandKHR", 24, {}
            records = [
                {**{f"{side}Address": self._address(side, r) for side in SIDES}, "size": r.size} for r in self.regions
            ]
        start, stride = self.records["start"], self.records.get("stride", size)
        address = start if isinstance(start, str) else f"records+{start}"
        offset = 0 if isinstance(start, str) else start
        self.buffers["records"]["contents"] = [{"offset": offset, "stride": max(stride, size), kind: records}]
        info["copyCount"] = len(records)
        if self.command.endswith("NV"):
            return info | {"copyBufferAddress": address, "stride": stride}
        flags = {f"{side}CopyFlags": self.region.flags[side] for side in SIDES if side not in self.image_sides}
        return (
            info
            | flags
            | {"copyAddressRange": {"address": address, "size": self.records.get("size", 256), "stride": stride}}
        )

    def _parameters(self):
        command, first = self.command, self.region

        def regions(write, member="pRegions"):
            return {member: [write(region) | region.extra for region in self.regions]}

        if "Indirect" in command:
            return self._indirect()
        if len(self.image_sides) == 2:
            return self._image("src") | self._image("dst") | regions(self._between_images)
        if re.search("Barrier|Wait|Transition|View|Clear", command):
            return self._on_ranges()
        if command.startswith(("vkCmdFill", "vkCmdUpdate")):
            data = {"data": 0} if "Fill" in command else {"pData": [0] * first.size}
            if "KHR" in command:
                return {"pDstRange": self._range("dst", first), "dstFlags": first.flags["dst"], **data}
            return {
                "dstBuffer": "dst",
                "dstOffset": first.start["dst"],
                **data,
                **({"size": first.size} if "Fill" in command else {}),
            }
        if command == "vkCmdCopyMemoryKHR":
            return regions(
                lambda r: {f"{s}Range": self._range(s, r) for s in SIDES} | {f"{s}Flags": r.flags[s] for s in SIDES}
            )
        if not self.image_sides:
            buffers = {f"{side}Buffer": self.names[side] for side in SIDES}
            return buffers | regions(
                lambda r: {"srcOffset": r.start["src"], "dstOffset": r.start["dst"], "size": r.size}
            )
        side = self.image_sides[0]
        if "KHR" in command:
            return {"image": side} | regions(self._with_memory)
        buffer = {f"{other(side)}Buffer": other(side)} if "Buffer" in command else {}
        return buffer | self._image(side) | regions(self._with_memory)

    def _with_memory(self, region):
        side = self.image_sides[0]
        start = region.start[other(side)]
        if "Buffer" in self.command:
            return self._part(region, "buffer") | {"bufferOffset": start}
        if "KHR" not in self.command:
            return self._part(region, "memory") | {"pHostPointer": start if isinstance(start, str) else f"host+{start}"}
        memory = {"addressRange": self._range(other(side), region), "addressFlags": region.flags[other(side)]}
        return self._part(region, "address") | memory | {"imageLayout": self.layouts[side]}

    def _on_ranges(self):
        command, part = self.command, self.region.sub["dst"]
        change = {
            "image": "dst",
            "oldLayout": self.layouts["src"],
            "newLayout": self.layouts["dst"],
            "subresourceRange": part,
        }
        if "Clear" in command:
            value = {"pColor": {}} if "Color" in command else {"pDepthStencil": {}}
            return {"image": "dst", "imageLayout": self.layouts["dst"], "pRanges": [part], **value}
        if "View" in command:
            return {"pCreateInfo": {"image": "dst", "subresourceRange": part}, "pView": "view"}
        if "Transition" in command:
            return {"pTransitions": [change]}
        barriers = {"pImageMemoryBarriers": [change]}
        return {"pDependencyInfos": [barriers]} if command == "vkCmdWaitEvents2" else barriers

    def _arguments(self):
        parameters = copy.deepcopy(self._parameters() | self.info)
        members = registry.members(self.command)
        wrapper = next((name for name in members if name.endswith("Info") and name not in parameters), None)
        arguments = {wrapper: parameters} if wrapper else parameters
        for structure in list(_structures(self.command, arguments, self.rule.page)):
            for change in self.patches:
                change(structure)
        return arguments

    def document(self):
        call = {self.command: self._arguments()}
        formats = {}
        for side, image in self.images.items():
            features = self.format_features[side] & formats.get(image["format"], {}).get("optimalTilingFeatures", -1)
            formats[image["format"]] = {"optimalTilingFeatures": features, "linearTilingFeatures": features}
        facts = {
            "features": sorted(self.features),
            "queueFamilies": [self.family],
            "properties": self.properties,
            "formats": formats,
        }
        return {
            "vkcheck": 1,
            "device": self.device | facts,
            **self.sections,
            "buffers": self.buffers,
            "images": self.images,
            "commands": [*self.before, call, *self.after],
        }


def _structures(owner, value, page):
    if owner == page:
        yield value
    for name, member in registry.members(owner).items():
        inner = value.get(name)
        for item in inner if isinstance(inner, list) else [inner]:
            if isinstance(item, dict) and name != "pNext" and registry.is_defined(member.type):
                yield from _structures(member.type, item, page)
            elif isinstance(item, dict) and name == "pNext" and item["sType"] in registry.STRUCTURE_TYPES.get(page, ""):
                yield item
