"""For each check of the memory rules, a case on its boundary, which serves every VUID and command of the check."""

from tests.memory import calls
from tests.memory.calls import HEAP, LOCAL, PLANAR, PROTECTED, VISIBLE
from vkcheck.vulkan import registry

ADDRESS_FLAG = {"sType": "MEMORY_ALLOCATE_FLAGS_INFO", "flags": "DEVICE_ADDRESS"}
_LINKS = {
    "VkMemoryAllocateInfo": {"sType": "MEMORY_ALLOCATE_FLAGS_INFO"},
    "VkBindBufferMemoryInfo": {"sType": "BIND_MEMORY_STATUS"},
    "VkBindImageMemoryInfo": {"sType": "BIND_MEMORY_STATUS"},
    "VkMemoryMapInfo": {"sType": "MEMORY_MAP_PLACED_INFO"},
}


class Scene:
    """A resource "it", an allocation "heap", and one valid call on them, whose structure is `info`."""

    def __init__(self, command, rule):
        self.command, self.rule = command, rule
        self.kind = "image" if "Image" in command or rule.member == "image" else "buffer"
        self.features, self.extensions, self.limits = [], ["VK_EXT_map_memory_placed"], {}
        self.resource, self.requirements, self.allocation, self.arguments = {}, {}, {}, {}
        self.first, self.before, self.siblings = [], [], []
        self.mapping = calls.map_memory() if "Unmap" in command or "Mapped" in command else None
        self.info = {"memory": "heap"}
        if command == "vkAllocateMemory":
            self.info = {"allocationSize": 4096}
        elif command.endswith("Address"):
            self.info, self.resource["usage"] = {"buffer": "it"}, "SHADER_DEVICE_ADDRESS"
        elif "Bind" in command:
            self.info[self.kind] = "it"
        elif "Unmap" not in command:
            self.info["size"] = "VK_WHOLE_SIZE"

    def bind_planes(self):
        self.resource |= PLANAR
        self.info["pNext"] = calls.plane("PLANE_1")
        self.requirements["aspect"] = "PLANE_1"
        self.before.append(calls.query("image", aspect="PLANE_0"))
        self.siblings.append({"image": "it", "memory": "heap", "memoryOffset": 1024, "pNext": calls.plane("PLANE_0")})

    def _call(self):
        members = registry.members(self.command).values()
        holder = next((each for each in members if each.type.endswith(("Info", "Range"))), None)
        arguments = dict(self.info)
        if holder:
            arguments = {holder.name: [self.info, *self.siblings] if holder.length else self.info}
        if self.command == "vkAllocateMemory":
            arguments["pMemory"] = "new"
        return {self.command: arguments | self.arguments}

    def document(self):
        made = [calls.create(self.kind, **self.resource), calls.query(self.kind, **self.requirements)]
        made += [calls.allocate(**self.allocation), *([self.mapping] if self.mapping else [])]
        document = calls.document(
            *self.first, *made, *self.before, self._call(), features=self.features, extensions=self.extensions
        )
        document["device"]["properties"] |= self.limits
        return document | {"devices": {"other": document["device"]}}


def _dedicate(s):
    if s.rule.page == "VkMemoryDedicatedAllocateInfo":
        s.info["pNext"] = calls.dedicated(**{s.kind: "it"})


def case_structure_type_matches(s, bad):
    if bad:
        s.info["sType"] = "APPLICATION_INFO"


def case_chain_is_allowed(s, bad):
    s.info["pNext"] = {"sType": "APPLICATION_INFO"} if bad else _LINKS.get(s.rule.page)


def case_chain_has_no_repeats(s, bad):
    s.info["pNext"] = [dict(_LINKS[s.rule.page]) for _ in range(1 + bad)]


def case_pointer_is_set(s, bad):
    if bad:
        s.arguments[s.rule.member] = None


def case_array_is_whole(s, bad):
    s.arguments[registry.members(s.command)[s.rule.member].length] = 1 + bad


def case_count_is_positive(s, bad):
    s.arguments[s.rule.member] = 1 - bad


def case_enum_is_defined(s, bad):
    if s.rule.member == "planeAspect":
        s.bind_planes()
        s.info["pNext"] = calls.plane(["PLANE_1", "PLANE_2"] if bad else "PLANE_1")
    else:
        s.info["flags"] = bad << 20


def case_named_object_exists(s, bad):
    _dedicate(s)
    if bad:
        s.before.append(calls.FREE if s.rule.member == "memory" else {f"vkDestroy{s.kind.title()}": {s.kind: "it"}})


case_handle_is_valid = case_named_object_exists


def case_named_object_is_of_the_device(s, bad):
    (s.allocation if s.rule.member == "memory" else s.resource)["device"] = "other" if bad else "default"


def case_named_objects_share_a_device(s, bad):
    s.resource["device"] = "other" if bad else "default"
    if s.command == "vkAllocateMemory":
        s.before.append(calls.create("image", "second"))
        s.info["pNext"] = calls.dedicated(buffer="it", image="second" if bad else None)


def case_allocation_fits_its_heap(s, bad):
    s.info["allocationSize"] = HEAP + bad


def case_memory_type_exists(s, bad):
    s.features.append("protectedMemory")
    s.info["memoryTypeIndex"] = 2 + bad


def case_allocations_are_few_enough(s, bad):
    s.limits["maxMemoryAllocationCount"] = 2
    s.before += [calls.allocate("second")] + [calls.FREE] * (not bad)


def case_protected_memory_is_enabled(s, bad):
    s.info["memoryTypeIndex"] = PROTECTED
    s.features += ["protectedMemory"] * (not bad)


def case_device_addresses_are_enabled(s, bad):
    s.info["pNext"] = ADDRESS_FLAG
    s.features += ["bufferDeviceAddress"] * (not bad)


def case_dedication_names_one_resource(s, bad):
    s.before.append(calls.create("buffer", "second"))
    s.info["pNext"] = calls.dedicated(image="it", buffer="second" if bad else None)


def case_dedicated_resource_lacks_flag(s, bad):
    _dedicate(s)
    s.resource["flags"] = s.rule.parameters["flag"] if bad else 0


def case_resource_is_not_yet_bound(s, bad):
    s.before.append(calls.bind(s.kind) | {"result": "VK_SUCCESS" if bad else "VK_ERROR_OUT_OF_DEVICE_MEMORY"})


def case_bound_resource_is_not_sparse(s, bad):
    s.resource["flags"] = "SPARSE_BINDING" if bad else 0


def case_binding_starts_inside_memory(s, bad):
    s.requirements |= {"size": 1, "alignment": 1}
    s.info["memoryOffset"] = 4095 + bad


def case_required_dedication_is_given(s, bad):
    s.requirements["requires_dedication"] = True
    s.allocation["pNext"] = calls.dedicated(**{s.kind: None if bad else "it"})


def case_dedicated_memory_holds_its_resource(s, bad):
    s.first.append(calls.create(s.kind, "second"))
    s.allocation["pNext"] = calls.dedicated(**{s.kind: "second" if bad else "it"})


def case_dedicated_memory_is_of_the_right_kind(s, bad):
    other = "image" if s.kind == "buffer" else "buffer"
    s.first.append(calls.create(other, "second"))
    s.allocation["pNext"] = calls.dedicated(**{other: "second" if bad else None})


def case_memory_protection_matches(s, bad):
    is_protected = s.rule.parameters["protected"] == "true"
    s.features.append("protectedMemory")
    s.resource["flags"] = "PROTECTED" if is_protected else 0
    s.allocation["memoryTypeIndex"] = PROTECTED if is_protected != bad else LOCAL


def case_addressed_buffer_has_addressable_memory(s, bad):
    s.features.append("bufferDeviceAddress")
    s.resource["usage"], s.allocation["pNext"] = "SHADER_DEVICE_ADDRESS", None if bad else ADDRESS_FLAG


def case_buffer_has_usage(s, bad):
    s.resource["usage"] = "STORAGE_BUFFER" if bad else "SHADER_DEVICE_ADDRESS"


def _require(s, **requirements):
    s.requirements |= requirements
    if "of_plane" in s.rule.parameters:
        s.bind_planes()


def case_memory_type_is_allowed(s, bad):
    _require(s, memoryTypeBits=0b101 if bad else 0b010)
    s.allocation["memoryTypeIndex"] = LOCAL


def case_binding_is_aligned(s, bad):
    _require(s, alignment=64)
    s.info["memoryOffset"] = 32 if bad else 64


def case_binding_fits_memory(s, bad):
    _require(s, size=2048 + bad)
    s.info["memoryOffset"] = 2048


def case_disjoint_image_is_bound_by_plane(s, bad):
    s.resource |= PLANAR if bad else {"format": PLANAR["format"]}


def case_plane_is_of_a_disjoint_image(s, bad):
    s.bind_planes()
    s.resource["flags"] = 0 if bad else "DISJOINT"


def case_bound_plane_exists(s, bad):
    s.bind_planes()
    s.info["pNext"] = calls.plane("PLANE_2" if bad else "PLANE_1")


def case_all_planes_are_bound_together(s, bad):
    s.bind_planes()
    s.siblings *= not bad


def case_each_part_is_bound_once(s, bad):
    s.bind_planes()
    s.siblings *= 1 + bad


def case_memory_is_not_yet_mapped(s, bad):
    s.before += [calls.map_memory(0, 64)] + [calls.UNMAP] * (not bad)


def case_mapping_starts_inside_memory(s, bad):
    s.info["offset"] = 4095 + bad


def case_mapping_is_not_empty(s, bad):
    s.info["size"] = 1 - bad


def case_mapping_fits_memory(s, bad):
    s.info |= {"offset": 96, "size": 4000 + bad}


def case_mapped_memory_is_host_visible(s, bad):
    s.allocation["memoryTypeIndex"] = LOCAL if bad else VISIBLE


def case_memory_is_mapped(s, bad):
    s.before += [calls.UNMAP] * bad


def case_range_is_inside_mapping(s, bad):
    s.mapping = calls.map_memory(64, 128 - bad)
    s.info |= {"offset": 64, "size": 128}


def case_whole_range_starts_inside_mapping(s, bad):
    s.mapping, s.info["offset"] = calls.map_memory(64 + bad), 64


def case_range_starts_on_an_atom(s, bad):
    s.info["offset"] = 32 if bad else 64


def case_mapping_ends_on_an_atom(s, bad):
    s.allocation["allocationSize"], s.mapping = 100 + bad, calls.map_memory(0, 100)


def case_range_is_whole_atoms(s, bad):
    s.allocation["allocationSize"] = 100 + bad
    s.info |= {"offset": 64, "size": 36}
