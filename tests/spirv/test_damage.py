from array import array

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.spirv.assembler import COMPUTE, FRAGMENT, OPCODES, shader
from vkcheck import limits
from vkcheck.spirv import faults
from vkcheck.spirv.interface import ShaderInterface, Unreadable
from vkcheck.spirv.reader import read_interface

SOUND = shader(
    """
    %sum = Variable %local Function; Store %sum %special; Branch %head
    %head = Label; %i = Phi %uint %0 %entry %next %again; LoopMerge %done %again None
    %more = ULessThan %bool %i %pushed; BranchConditional %more %body %done
    %body = Label; SelectionMerge %again None; Switch %id %again 1 %one 2 %two
    %one = Label; %r = FunctionCall %void %f %i; Branch %again
    %two = Label; %slot = AccessChain %image_pointer %textures %i; %t = Load %image %slot
    %texel = ImageFetch %vec4 %t %id; %red = CompositeExtract %float %texel 0; Store %sum %red; Branch %again
    %again = Label; %next = IAdd %uint %i %1; Branch %head
    %done = Label; %all = Load %Words %words
    """,
    declarations="%local = TypePointer Function %uint; %takes = TypeFunction %void %uint",
    functions="%f = Function %void None %takes; %p = FunctionParameter %uint; %start = Label;"
    "%at = AccessChain %word_pointer %words %0 %p; Store %at %p; Return; FunctionEnd",
)
EMPTY_VECTOR = shader(
    "%at = AccessChain %word_pointer %b %0 %id; Store %at %0",
    decorations="Decorate %b DescriptorSet 0; Decorate %b Binding 2; MemberDecorate %B 0 Offset 0",
    declarations="%empty = TypeVector %uint 0; %B = TypeStruct %empty; %pointer = TypePointer StorageBuffer %B;"
    "%b = Variable %pointer StorageBuffer",
)


def read(code):
    return read_interface(code, "main", COMPUTE, {})


def calling(depth, times):
    """Each function calls the next, and the last is empty."""
    functions = "".join(
        f"%f{n} = Function %void None %procedure; %start{n} = Label;"
        + "".join(f"%r{n}_{call} = FunctionCall %void %f{n + 1};" for call in range(times * (n < depth)))
        + "Return; FunctionEnd;"
        for n in range(depth + 1)
    )
    return shader("%r = FunctionCall %void %f0", functions=functions)


def test_both_byte_orders_are_read():
    words = array("I", SOUND)
    words.byteswap()
    assert {access.binding for access in read(SOUND).accesses} == {0, 1}
    assert read(words.tobytes()) == read(SOUND)


@pytest.mark.parametrize(
    ("code", "why"),
    [
        (b"", "cut short"),
        (SOUND[:-1], "cut short"),
        (SOUND[:-8], "damaged"),
        (bytes(40), "not SPIR-V"),
        (SOUND[:20] + bytes(4), "wrong length"),
        (SOUND[:12] + b"\xff" * 4 + SOUND[16:], "header"),
        (shader("", decorations="Capability 5128"), "descriptor heaps"),
        (shader("%r = FunctionCall %void %main"), "nested too deeply"),
        (calling(2000, 1), "nested too deeply"),
        (shader("Branch %a; %a = Label; Branch %a; %b = Label"), "not structured"),
        (EMPTY_VECTOR, "no components"),
        (shader("Store %pushed %0"), "pointer that is not followed"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_module_that_cannot_be_followed_says_why(code, why):
    assert why in read(code).why


def test_the_entry_point_must_have_the_name_and_the_stage():
    assert "no entry point" in read_interface(SOUND, "other", COMPUTE, {}).why
    assert "no entry point" in read_interface(SOUND, "main", FRAGMENT, {}).why


def test_size_is_limited():
    assert "16 MiB" in read(SOUND + bytes(limits.SHADER_BYTES)).why


def test_work_is_limited(monkeypatch):
    monkeypatch.setattr(faults, "SHADER_STEPS", 10_000)
    assert isinstance(read(calling(4, 2)), ShaderInterface)
    assert "steps" in read(calling(50, 2)).why
    assert "steps" in read(shader("%x = IAdd %uint" + " %id" * 60_000)).why


_WORDS = st.one_of(
    st.integers(0, array("I", SOUND)[3]),
    st.integers(0, 0xFFFFFFFF),
    st.builds(lambda size, opcode: size << 16 | opcode, st.integers(0, 7), st.sampled_from(sorted(OPCODES.values()))),
)


@settings(max_examples=max(500, settings().max_examples))
@given(st.lists(st.tuples(st.integers(0, len(SOUND) // 4 - 1), _WORDS), min_size=1, max_size=4))
def test_a_mutated_module_never_raises_or_hangs(changes):
    words = array("I", SOUND)
    for position, word in changes:
        words[position] = word
    found = read(words.tobytes())
    if not isinstance(found, Unreadable):
        for access in found.accesses:
            assert access.start >= 0 and (access.end is None or access.start < access.end)
            assert access.end is not None or not access.is_exact
