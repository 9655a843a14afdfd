"""For each check of the descriptor rules, a case on its boundary. Its last call is the one that is judged."""

from tests.descriptor import calls
from tests.descriptor.calls import LIMITS, WHOLE, binding, bytes_of, layout, texels_of, update, write

_IMAGE_TYPES = {"sampled": "SAMPLED_IMAGE", "storage": "STORAGE_IMAGE", "input": "INPUT_ATTACHMENT"}


class Scene(calls.Scene):
    def __init__(self, rule, send):
        super().__init__()
        self.parameters, self.send, self.is_second = rule.parameters, send, rule.page == "VkBindDescriptorSetsInfo"
        self.side = self.parameters.get("side")

    def one(self, kind, info, **more):
        self.layout = layout(binding(0, kind))
        return self.send(write(kind, info) | more)

    def of_buffer(self, *arguments, **more):
        return self.one(f"{self.side or 'uniform'}_BUFFER".upper(), bytes_of(*arguments), **more)

    def of_texels(self, view="texels"):
        return self.one(f"{self.side or 'uniform'}_TEXEL_BUFFER".upper(), view)

    def of_image(self, *arguments):
        return self.one(self.parameters.get("only_type", _IMAGE_TYPES[self.side or "sampled"]), texels_of(*arguments))

    def dynamic(self, *offsets, start=0, size=64, **more):
        kind = f"{self.side or 'uniform'}_BUFFER_DYNAMIC".upper()
        self.layout = layout(binding(0, kind))
        return [update(write(kind, bytes_of("data", start, size))), calls.bind(*offsets, two=self.is_second, **more)]

    def without(self, feature, bad):
        self.device["features"] = [each for each in calls.FEATURES if not (bad and each == feature)]

    def as_volume(self, view_type="2D", flags="2D_ARRAY_COMPATIBLE|2D_VIEW_COMPATIBLE"):
        self.image |= {"extent": [4, 4, 4], "flags": flags}
        self.view = {"viewType": view_type, "subresourceRange": {"layerCount": 1}}

    def as_depth(self, aspect):
        self.image["format"] = "D24_UNORM_S8_UINT"
        self.view["subresourceRange"] = {"aspectMask": aspect}

    def usage(self, usages, bad):
        wanted = self.parameters["usage"]
        return [each for each in usages if each != wanted] if bad else [wanted]


def _destroy(kind, name, bad):
    return [{f"vkDestroy{kind}": {kind[0].lower() + kind[1:]: name}}] * bad


def case_written_set_is_valid(scene, bad):
    return [*_destroy("DescriptorSetLayout", "shape", bad), scene.of_buffer()]


def case_written_layout_has_bindings(scene, bad):
    call = scene.of_buffer()
    scene.layout = layout() if bad else scene.layout
    return [call]


def case_written_binding_is_not_past_the_last(scene, bad):
    return [scene.of_buffer(dstBinding=int(bad))]


def case_written_binding_has_descriptors(scene, bad):
    call = scene.of_buffer(dstBinding=1)
    scene.layout = layout(binding(0, "UNIFORM_BUFFER"), binding(1, "UNIFORM_BUFFER", 1 - bad))
    return [call]


def case_written_type_is_the_bindings(scene, bad):
    return [scene.of_buffer(descriptorType="STORAGE_BUFFER" if bad else "UNIFORM_BUFFER")]


def case_written_elements_exist(scene, bad):
    return [scene.of_buffer(dstArrayElement=int(bad))]


def case_written_buffer_exists(scene, bad):
    return [*_destroy("Buffer", "data", bad), scene.of_buffer()]


def case_written_buffer_view_exists(scene, bad):
    return [*_destroy("BufferView", "texels", bad), scene.of_texels()]


def case_written_image_view_exists(scene, bad):
    return [*_destroy("ImageView", "view", bad), scene.of_image()]


def case_null_buffer_is_enabled(scene, bad):
    scene.without("nullDescriptor", bad)
    return [scene.of_buffer(None)]


def case_null_buffer_view_is_enabled(scene, bad):
    scene.without("nullDescriptor", bad)
    return [scene.of_texels(None)]


def case_null_image_view_is_enabled(scene, bad):
    scene.without("nullDescriptor", bad)
    return [scene.of_image(None, "UNDEFINED")]


def case_input_attachment_is_not_null(scene, bad):
    return [scene.of_image(None if bad else "view")]


def case_null_buffer_is_taken_whole(scene, bad):
    return [scene.of_buffer(None, 0, 4 if bad else WHOLE)]


def case_buffer_is_bound(scene, bad):
    scene.buffer |= {"memory": None} if bad else {}
    return [scene.of_buffer()]


def case_buffer_has_usage(scene, bad):
    scene.buffer["usage"] = scene.usage(calls.BUFFER_USAGE, bad)
    return [scene.of_buffer()]


def case_buffer_view_has_usage(scene, bad):
    scene.buffer["usage"] = scene.usage(calls.BUFFER_USAGE, bad)
    return [scene.of_texels()]


def case_descriptor_offset_is_aligned(scene, bad):
    return [scene.of_buffer("data", LIMITS[scene.parameters["limit"]] >> bad)]


def case_descriptor_starts_in_the_buffer(scene, bad):
    scene.buffer["size"] = 65 - bad
    return [scene.of_buffer("data", 64)]


def case_descriptor_range_is_not_empty(scene, bad):
    return [scene.of_buffer("data", 0, 1 - bad)]


def case_descriptor_ends_in_the_buffer(scene, bad):
    return [scene.of_buffer("data", 64, 960 + bad)]


def case_descriptor_range_is_within_limit(scene, bad):
    scene.buffer["size"] = 64 + LIMITS[scene.parameters["limit"]] + bad
    return [scene.of_buffer("data", 64)]


def case_image_view_has_usage(scene, bad):
    scene.image["usage"] = scene.usage(calls.IMAGE_USAGE, bad)
    return [scene.of_image()]


def case_layout_suits_the_descriptor(scene, bad):
    if scene.side == "storage":
        return [scene.of_image("view", "SHADER_READ_ONLY_OPTIMAL" if bad else "GENERAL")]
    return [scene.of_image("view", "ATTACHMENT_OPTIMAL" if bad else "READ_ONLY_OPTIMAL")]


def case_layout_suits_the_aspect(scene, bad):
    if scene.parameters["aspect"] != "COLOR":
        scene.as_depth("STENCIL")
        return [scene.of_image("view", "COLOR_ATTACHMENT_OPTIMAL" if bad else "STENCIL_READ_ONLY_OPTIMAL")]
    if not bad:
        scene.as_depth("DEPTH")
    return [scene.of_image("view", "DEPTH_READ_ONLY_OPTIMAL")]


def case_view_shows_depth_or_stencil(scene, bad):
    scene.as_depth("DEPTH|STENCIL" if bad else "DEPTH")
    return [scene.of_image()]


def case_unsampled_view_has_no_swizzle(scene, bad):
    scene.view["components"] = {"r": "R", "a": "ONE" if bad else "A"}
    return [scene.one("STORAGE_IMAGE", texels_of())]


def case_view_is_no_array_of_slices(scene, bad):
    scene.as_volume("2D_ARRAY" if bad else "3D")
    return [scene.of_image()]


def case_input_attachment_is_no_slice(scene, bad):
    if bad:
        scene.as_volume()
    return [scene.of_image()]


def case_image_allows_slice_descriptors(scene, bad):
    scene.as_volume(flags="2D_ARRAY_COMPATIBLE" if bad else "2D_VIEW_COMPATIBLE")
    return [scene.of_image()]


def case_slice_descriptors_are_enabled(scene, bad):
    scene.as_volume()
    scene.without(scene.parameters["feature"], bad)
    return [scene.of_image()]


def case_bound_sets_are_in_the_layout(scene, bad):
    return scene.dynamic(0, firstSet=int(bad))


def case_each_dynamic_descriptor_has_an_offset(scene, bad):
    return scene.dynamic(*[0] * (1 - bad))


def case_dynamic_offset_is_aligned(scene, bad):
    return scene.dynamic(LIMITS[scene.parameters["limit"]] >> bad)


def case_dynamic_range_ends_in_the_buffer(scene, bad):
    return scene.dynamic(512, start=256, size=256 + bad)


def case_whole_buffer_is_not_shifted(scene, bad):
    return scene.dynamic(64 * bad, size=WHOLE)
