"""Reasons for disputes about barriers and mappings."""

TRANSFER_ACCESSES = 0x800 | 0x1000
TRANSFER, HOST, ALL_GRAPHICS, ALL_COMMANDS = 0x1000, 0x4000, 0x8000, 0x10000
WHOLE_SIZE = 2**64 - 1


def _barriers(call):
    """In the first generation each gets the stage masks of its command."""
    info = call["args"].get("pDependencyInfo") or call["args"]
    for kind in ("", "Buffer", "Image"):
        for barrier in info[f"p{kind}MemoryBarriers"] or ():
            yield info | barrier


def _side(vuid):
    return "src" if "-src" in vuid or vuid.endswith(("02817", "02819")) else "dst"


def _mask(barrier, side, kind):
    return int(barrier[f"{side}{kind}Mask"], 0)


def _latest(calls, index, name, is_meant):
    earlier = (calls[at] for at in range(index, -1, -1) if at in calls)
    return next(
        c["args"] for c in earlier if (c["name"], c.get("return")) == (name, "VK_SUCCESS") and is_meant(c["args"])
    )


def transfer_access_at_all_graphics(calls, index, vuid):
    side = _side(vuid)
    return any(
        _mask(each, side, "Access") & TRANSFER_ACCESSES
        and _mask(each, side, "Stage") & (ALL_GRAPHICS | TRANSFER | ALL_COMMANDS) == ALL_GRAPHICS
        for each in _barriers(calls[index])
    )


def side_of_another_family(calls, index, vuid):
    buffer = calls[index]["args"]["commandBuffer"]
    allocation = _latest(calls, index, "vkAllocateCommandBuffers", lambda args: buffer in args["pCommandBuffers"])
    pool = allocation["pAllocateInfo"]["commandPool"]
    creation = _latest(calls, index, "vkCreateCommandPool", lambda args: args["pCommandPool"] == pool)
    return all(
        each["srcQueueFamilyIndex"] != each["dstQueueFamilyIndex"]
        and each[f"{_side(vuid)}QueueFamilyIndex"] != creation["pCreateInfo"]["queueFamilyIndex"]
        for each in _barriers(calls[index])
    )


def at_all_commands(calls, index, vuid):
    return all(_mask(each, _side(vuid), "Stage") & ALL_COMMANDS for each in _barriers(calls[index]))


def host_among_other_stages(calls, index, vuid):
    return any(
        each["srcQueueFamilyIndex"] != each["dstQueueFamilyIndex"] and mask & HOST and mask != HOST
        for each in _barriers(calls[index])
        for mask in (_mask(each, "src", "Stage"), _mask(each, "dst", "Stage"))
    )


def offset_past_the_mapping(calls, index, vuid):
    (part,) = calls[index]["args"]["pMemoryRanges"]
    mapping = _latest(calls, index, "vkMapMemory", lambda args: args["memory"] == part["memory"])
    allocation = _latest(calls, index, "vkAllocateMemory", lambda args: args["pMemory"] == part["memory"])
    end = min(mapping["offset"] + mapping["size"], allocation["pAllocateInfo"]["allocationSize"])
    return part["size"] == WHOLE_SIZE and part["offset"] >= end


REASONS = {
    "transfer access at ALL_GRAPHICS": transfer_access_at_all_graphics,
    "side of another family": side_of_another_family,
    "ALL_COMMANDS": at_all_commands,
    "HOST among other stages": host_among_other_stages,
    "offset past the mapping": offset_past_the_mapping,
}
