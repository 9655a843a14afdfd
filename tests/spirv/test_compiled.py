"""Shaders as a compiler and an optimizer emit them."""

import shutil
import subprocess

import pytest

from tests.spirv.assembler import COMPUTE, FRAGMENT, VERTEX
from vkcheck.spirv.reader import read_interface

pytestmark = pytest.mark.skipif(
    not (shutil.which("glslangValidator") and shutil.which("spirv-opt")), reason="needs glslang and SPIRV-Tools"
)

PRELUDE = """
layout(binding = 0) buffer Words { uint words[]; };
layout(binding = 1) buffer Other { uint other[]; };
layout(push_constant) uniform Push { bool flag; uint n; };
layout(constant_id = 0) const bool OFF = false;
layout(constant_id = 1) const uint ZERO = 0;
layout(constant_id = 2) const float HALF = 0.5;
struct Pair { uint a; uint b; };
#define id gl_GlobalInvocationID.x
#define HIT words[0] = 1;
void hit() { HIT }
void hit_if(bool condition) { if (!condition) return; HIT }
bool is_on(uint bit) { return (ZERO >> bit & 1) != 0; }
bool inside() { if (id >= n) return false; return true; }
bool inside_if_flag() { if (id >= n) return false; if (!flag) return false; return true; }
"""
ABSENT, CERTAIN, SKIPPABLE = set(), {False}, {True}


@pytest.fixture(params=["plain", "optimized"])
def read(request, tmp_path):
    def compiled(source, stage=COMPUTE):
        path = tmp_path / {COMPUTE: "s.comp", VERTEX: "s.vert", FRAGMENT: "s.frag"}[stage]
        path.write_text("#version 460\n" + source)
        output = tmp_path / "s.spv"
        subprocess.run(["glslangValidator", "--target-env", "vulkan1.2", "-o", output, path], check=True)
        if request.param == "optimized":
            subprocess.run(["spirv-opt", "-O", output, "-o", output], check=True)
        return read_interface(output.read_bytes(), "main", stage, {})

    return compiled


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("if (OFF) HIT", ABSENT),
        ("if (!OFF) return; HIT", ABSENT),
        ("if (other[id] > 0 && OFF) HIT", ABSENT),
        ("if (OFF && words[0] > 0) other[0] = 1;", ABSENT),
        ("if (!OFF || words[0] > 0) other[0] = 1;", ABSENT),
        ("if (id < n && is_on(1)) HIT", ABSENT),
        ("if (n > 2 || !is_on(1)) return; HIT", ABSENT),
        ("if (is_on(3)) HIT", ABSENT),
        ("if (HALF > 1.0) HIT", ABSENT),
        ("hit_if(OFF);", ABSENT),
        ("switch (ZERO) { case 1: HIT case 0: other[0] = 1; break; default: HIT }", ABSENT),
        ("for (uint i = 0; i < ZERO; i++) HIT", ABSENT),
        ("for (uint j = 0; j < n; j++) for (uint i = 0; i < ZERO; i++) HIT", ABSENT),
        ("bool on = OFF; for (uint i = 0; i < n; i++) if (on) HIT", ABSENT),
        ("if (id < n) HIT", CERTAIN),
        ("if (id >= n) return; hit();", CERTAIN),
        ("if (any(greaterThanEqual(gl_GlobalInvocationID.xy, uvec2(n)))) return; HIT", CERTAIN),
        ("if (inside()) HIT", CERTAIN),
        ("if (other[id] == 7) HIT", CERTAIN),
        ("if (flag || id < n) HIT", CERTAIN),
        ("if (id > 2 && id < n) HIT", CERTAIN),
        ("if (flag) other[0] = 1; else other[1] = 2; HIT", CERTAIN),
        ("if (flag) { if (id > n) return; } HIT", CERTAIN),
        ("switch (n) { case 1: other[0] = 1; case 2: other[1] = 1; break; } HIT", CERTAIN),
        ("switch (ZERO) { case 0: other[0] = 1; case 1: HIT }", CERTAIN),
        ("for (uint i = 0; i < 4; i++) HIT", CERTAIN),
        ("for (uint i = id; i < n; i += 64) HIT", CERTAIN),
        ("for (uint i = 0; i < n; i++) { if (other[i] == 0) break; other[i] = 0; } HIT", CERTAIN),
        ("for (uint j = 0; j < n; j++) for (uint i = 0; i < n; i++) other[i] += j; HIT", CERTAIN),
        ("uint i = 0; do { HIT } while (++i < n);", CERTAIN),
        ("Pair p = Pair(id, n); if (p.a > 3) HIT", CERTAIN),
        ("if (flag) HIT", SKIPPABLE),
        ("if (other[0] == 7) HIT", SKIPPABLE),
        ("if (gl_NumWorkGroups.x > 1) HIT", SKIPPABLE),
        ("if (flag) return; hit();", SKIPPABLE),
        ("hit_if(flag);", SKIPPABLE),
        ("if (flag && id < n) HIT", SKIPPABLE),
        ("if (id < n && flag) HIT", SKIPPABLE),
        ("bool a = flag, b = id < n; if (a && b) HIT", SKIPPABLE),
        ("if (id >= n || !flag) return; HIT", SKIPPABLE),
        ("if (id < n && other[0] > 1) HIT", SKIPPABLE),
        ("if (id < n && n * n > 4) HIT", SKIPPABLE),
        ("bool s = id < n; if (s) s = flag; if (s) HIT", SKIPPABLE),
        ("bool s = id >= n; if (!s) s = flag; if (s) return; HIT", SKIPPABLE),
        ("if (all(bvec2(flag, id < n))) HIT", SKIPPABLE),
        ("if (inside_if_flag()) HIT", SKIPPABLE),
        ("uint x = 0; if (flag) x = id; if (x > 3) HIT", SKIPPABLE),
        ("uint x = id; x = n; if (x > 3) HIT", SKIPPABLE),
        ("Pair p = Pair(id, n); if (p.b > 3) HIT", SKIPPABLE),
        ("vec3 v = vec3(gl_GlobalInvocationID.xy, n) * 2.0; if (v.zx.x > 3.0) HIT", SKIPPABLE),
        ("switch (n) { case 1: HIT }", SKIPPABLE),
        ("for (uint i = 0; i < n; i++) HIT", SKIPPABLE),
        ("for (uint i = 0; i < n; i++) if (i == 3) HIT", SKIPPABLE),
        ("for (uint i = 0; i < 4; i++) if (other[i] == 0) return; HIT", SKIPPABLE),
        ("uint a = 0, b = 0; for (uint i = 0; i < n; i++) { if (b == 1) HIT b = a; a = 1; }", SKIPPABLE),
        ("bool seen = false; for (uint i = 0; i < n; i++) seen = true; if (!seen) HIT", SKIPPABLE),
    ],
)
def test_whether_an_access_is_made(read, body, expected):
    found = read(f"{PRELUDE} void main() {{ {body} }}")
    assert {access.may_be_skipped for access in found.accesses if access.binding == 0} == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("b.v.y = 1;", [(20, 24, True)]),
        ("b.padded = Padded(1, vec2(2));", [(32, 36, True), (40, 48, True)]),
        ("b.columns = mat2x3(1);", [(48, 60, True), (64, 76, True)]),
        ("b.rows[1] = vec3(1);", [(84, 88, True), (92, 96, True), (100, 104, True)]),
        ("b.rows = mat2x3(1);", [(80, 104, True)]),
        ("b.four[gl_LocalInvocationIndex].v = vec2(1);", [(112, 168, False)]),
        ("b.rest[2] = 1;", [(176, 180, True)]),
        ("b.rest[gl_LocalInvocationIndex] = 1;", [(168, None, False)]),
    ],
)
def test_bytes(read, body, expected):
    found = read(f"""
        struct Padded {{ float f; vec2 v; }};
        layout(binding = 0) buffer B {{
            uint first; vec4 v; Padded padded; mat2x3 columns; layout(row_major) mat2x3 rows; Padded four[4];
            uint rest[];
        }} b;
        void main() {{ {body} }}
    """)
    assert [(access.start, access.end, access.is_exact) for access in found.accesses] == expected


def test_each_kind_of_descriptor(read):
    found = read(
        """
        layout(early_fragment_tests) in;
        layout(binding = 0) uniform texture2D picture;
        layout(binding = 1) uniform sampler filtering;
        layout(binding = 2) uniform sampler2D measured;
        layout(binding = 3, r32ui) uniform uimage2D counted;
        layout(binding = 4, r32f) uniform imageBuffer texels;
        layout(binding = 5, input_attachment_index = 2) uniform subpassInput earlier;
        layout(binding = 6) uniform Blocks { vec4 tint; } blocks[3];
        layout(location = 1) out vec4 colours[3];
        layout(location = 0) out vec4 never;
        vec4 sampled(texture2D t, sampler s) { return texture(sampler2D(t, s), gl_FragCoord.xy); }
        void main() {
            if (subpassLoad(earlier).a < 0.5) discard;
            imageAtomicAdd(counted, textureSize(measured, 0), 1);
            imageStore(texels, 0, blocks[2].tint);
            colours[1] = sampled(picture, filtering);
            gl_FragDepth = 0;
        }
        """,
        FRAGMENT,
    )
    assert [(access.name, access.kind.name, access.element) for access in found.accesses] == [
        ("picture", "READ", 0),
        ("filtering", "MEASURE", 0),
        ("measured", "MEASURE", 0),
        ("counted", "ATOMIC", 0),
        ("texels", "WRITE", 0),
        ("earlier", "READ", 0),
        ("blocks", "READ", 2),
    ]
    assert not any(access.may_be_skipped for access in found.accesses)
    assert (found.outputs, found.input_attachments, found.has_early_fragment_tests) == ({2}, ((0, 5, 2),), True)


def test_vertex_inputs(read):
    found = read(
        """
        layout(constant_id = 0) const bool OFF = false;
        layout(location = 0) in vec4 unused;
        layout(location = 1) in mat2 matrix;
        layout(location = 3) in dvec4 wide;
        layout(location = 5) in float array[3];
        layout(location = 8) in float removed;
        void main() {
            gl_Position = vec4(wide) + vec4(matrix * vec2(array[1]), gl_VertexIndex, 0);
            if (OFF) gl_Position.x = removed;
        }
        """,
        VERTEX,
    )
    assert found.inputs == {1, 2, 3, 4, 6}


@pytest.mark.parametrize(("body", "expected"), [("result = at.word;", (True, False)), ("at.word = 1;", (False, True))])
def test_device_addresses(read, body, expected):
    found = read(f"""
        #extension GL_EXT_buffer_reference : require
        layout(buffer_reference) buffer Word {{ uint word; }};
        layout(binding = 0) buffer B {{ Word at; uint result; }};
        void main() {{ {body} }}
    """)
    assert (found.reads_addresses, found.writes_addresses) == expected
    assert (found.accesses[0].start, found.accesses[0].end) == (0, 8)
