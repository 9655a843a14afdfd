"""One valid barrier, which can be written out in any synchronization command."""

ARRAYS = {"Memory": "pMemoryBarriers", "Buffer": "pBufferMemoryBarriers", "Image": "pImageMemoryBarriers"}
FIRST_GENERATION = ("vkCmdPipelineBarrier", "vkCmdWaitEvents")
EVERY_QUEUE = ["GRAPHICS", "COMPUTE", "TRANSFER", "VIDEO_DECODE", "VIDEO_ENCODE", "OPTICAL_FLOW"]


def _kind_of(rule):
    if "Range" in rule.page:
        return "Range"
    named = rule.parameters.get("barriers", "").split("|")[-1]
    return named or next((kind for kind in ("Buffer", "Image") if f"{kind}Memory" in rule.page + rule.member), "Memory")


class Scene:
    """`barrier`, `info` and `arguments` are the structures of the call; `stages` is the one with stage masks."""

    def __init__(self, rule, command):
        self.rule, self.command = rule, command
        self.features = {"synchronization2", "bufferDeviceAddress"}
        self.families = [{"queueFlags": EVERY_QUEUE} for _ in range(3)]
        self.device = {"apiVersion": "1.4", "queueFamilies": self.families, "properties": {"protectedNoFault": False}}
        self.buffer = {"size": 256, "usage": ["TRANSFER_DST", "SHADER_DEVICE_ADDRESS"]}
        self.image = {"format": "R8G8B8A8_UNORM", "extent": [8, 8], "usage": ["STORAGE"]}
        self.before, self.after = [], []
        self.tolerated = []  # the endings of other ids that the valid scene breaks
        self.side = rule.parameters.get("side", "src")
        self.range = {}
        self.barrier, self.info, self.arguments = {}, {}, {}
        self._fill_arguments()
        self.use(_kind_of(rule))

    def _fill_arguments(self):
        if self.command in FIRST_GENERATION:
            self.info = self.stages = self.arguments
        elif self.command in ("vkCmdPipelineBarrier2", "vkCmdSetEvent2"):
            self.stages, self.arguments["pDependencyInfo"] = self.barrier, self.info
        elif self.command == "vkCmdWaitEvents2":
            self.stages, self.arguments["pDependencyInfos"] = self.barrier, [self.info]
        else:
            self.stages = self.arguments
        if "Wait" in self.command:
            self.arguments["pEvents"] = ["done"]
            self.tolerated += ["01158", "03840", "03841"]  # nothing signals it
        elif "Event" in self.command:
            self.arguments["event"] = "done"
        for side in ("src", "dst"):
            self.set_stages("ALL_COMMANDS", side)

    def use(self, kind):
        """Chooses the type of the barrier."""
        for array in ARRAYS.values():
            self.info.pop(array, None)
        if kind == "Range":
            self.link = {"sType": "MEMORY_RANGE_BARRIERS_INFO", "pMemoryRangeBarriers": [self.barrier]}
            self.info["pNext"] = self.link
        else:
            self.info[ARRAYS[kind]] = [self.barrier]
        self.barrier |= {
            "Memory": {},
            "Buffer": {"buffer": "vertices", "size": "VK_WHOLE_SIZE"},
            "Image": {"image": "albedo", "newLayout": "GENERAL", "subresourceRange": self.range},
            "Range": {"addressRange": {"address": "vertices", "size": 256}},
        }[kind]
        self.resource = self.image if kind == "Image" else self.buffer

    def set_stages(self, stages, side=None):
        has_one_mask = self.command in ("vkCmdSetEvent", "vkCmdResetEvent", "vkCmdResetEvent2")
        self.stages["stageMask" if has_one_mask else f"{side or self.side}StageMask"] = stages

    def set_families(self, src, dst):
        self.barrier |= {"srcQueueFamilyIndex": src, "dstQueueFamilyIndex": dst}
        self.tolerated.append("02803")

    def set_feature(self, name, is_enabled):
        self.features = self.features | {name} if is_enabled else self.features - {name}
        if name == "synchronization2" and "synchronization2-038" not in self.rule.vuid:
            self.tolerated += ["03824", "03836", "03848"]

    def page(self):
        """The structure that the id belongs to."""
        pages = {self.command: self.arguments, "VkDependencyInfo": self.info}
        return self.link if self.rule.page.endswith("InfoKHR") else pages.get(self.rule.page, self.barrier)

    def document(self):
        if "extensions" in self.device:
            self.device["extensions"].append("VK_KHR_device_address_commands")
        return {
            "vkcheck": 2,
            "device": self.device | {"features": sorted(self.features)},
            "buffers": {"vertices": self.buffer},
            "images": {"albedo": self.image},
            "commands": [*self.before, {self.command: self.arguments}, *self.after],
        }
