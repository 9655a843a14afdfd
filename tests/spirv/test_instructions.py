import struct

import pytest

from tests.spirv.assembler import COMPUTE, shader
from vkcheck.spirv.interface import AccessKind, ShaderAccess, Unreadable
from vkcheck.spirv.reader import Module, read_interface

READ, WRITE, ATOMIC, ATOMIC_READ, MEASURE = AccessKind
AT = "%at = AccessChain %word_pointer %words %0 %3;"
STORE = AT + "Store %at %0;"


def read(body, **parts):
    return read_interface(shader(body, **parts), "main", COMPUTE, {})


def word(kind, index=3, may_be_skipped=False):
    return ShaderAccess(0, 0, kind, 0, 4 * index, 4 * index + 4, True, may_be_skipped, "Words")


def texture(element, kind=READ, may_be_skipped=False):
    return ShaderAccess(0, 1, kind, element, may_be_skipped=may_be_skipped, name="textures")


def handle(name, index):
    return f"%{name}_at = AccessChain %image_pointer %textures {index}; %{name} = Load %image %{name}_at;"


def under(condition, body=STORE):
    branch = f"SelectionMerge %end None; BranchConditional {condition} %then %end;"
    return f"{branch} %then = Label; {body} Branch %end; %end = Label"


@pytest.mark.parametrize(
    ("body", "accesses"),
    [
        (AT, []),
        (STORE, [word(WRITE)]),
        (AT + "%x = Load %uint %at", [word(READ)]),
        (AT + "%x = AtomicIAdd %uint %at %1 %0 %1", [word(ATOMIC)]),
        (AT + "AtomicStore %at %1 %0 %1", [word(ATOMIC)]),
        (AT + "%x = AtomicLoad %uint %at %1 %0", [word(ATOMIC_READ)]),
        (AT + "%copy = CopyObject %word_pointer %at; Store %copy %0", [word(WRITE)]),
        (AT + "%x = ExtInst %float %glsl 51 %0 %at", [word(WRITE)]),
        (AT + "%to = AccessChain %word_pointer %words %0 %5; CopyMemory %to %at", [word(READ), word(WRITE, 5)]),
        ("%n = ArrayLength %uint %words 0", [ShaderAccess(0, 0, MEASURE, name="Words")]),
        (
            AT + "%moved = PtrAccessChain %word_pointer %at %1; Store %moved %0",
            [ShaderAccess(0, 0, WRITE, name="Words")],
        ),
        (AT + "CooperativeMatrixStoreKHR %at %0 %0 %4", [ShaderAccess(0, 0, WRITE, name="Words")]),
        (AT + "%m = CooperativeMatrixLoadKHR %uint %at %0 %4", [ShaderAccess(0, 0, READ, name="Words")]),
        (handle("t", "%2"), []),
        (handle("t", "%2") + "%x = ImageFetch %vec4 %t %0", [texture(2)]),
        (handle("t", "%pushed") + "%x = ImageFetch %vec4 %t %0", [texture(None)]),
        (handle("t", "%special") + "%x = ImageQueryLevels %uint %t", [texture(1, MEASURE)]),
        (
            "%all = Load %images %textures; %t = CompositeExtract %image %all 3; %x = ImageFetch %vec4 %t %0",
            [texture(3)],
        ),
        (
            handle("a", "%1") + handle("b", "%2") + "%c = IEqual %bool %pushed %0; %t = Select %image %c %a %b;"
            "%x = ImageFetch %vec4 %t %0",
            [texture(1, may_be_skipped=True), texture(2, may_be_skipped=True)],
        ),
        (
            AT + "%other = AccessChain %word_pointer %words %0 %7; %c = IEqual %bool %pushed %0;"
            f"{under('%c', '')}; %p = Phi %word_pointer %at %entry %other %then; Store %p %0",
            [word(WRITE, 3, True), word(WRITE, 7, True)],
        ),
    ],
)
def test_accesses(body, accesses):
    assert list(read(body).accesses) == accesses


def test_a_handle_is_followed_through_a_variable_and_a_call():
    found = read(
        "%kept = Variable %local Function;" + handle("t", "%2") + "Store %kept %t; %r = FunctionCall %void %f %kept",
        declarations="%local = TypePointer Function %image; %takes = TypeFunction %void %local",
        functions="%f = Function %void None %takes; %p = FunctionParameter %local; %start = Label;"
        "%u = Load %image %p; %x = ImageFetch %vec4 %u %0; Return; FunctionEnd",
    )
    assert found.accesses == (texture(2),)
    assert found.statically_used == {(0, 1)}


def test_a_function_that_nothing_calls_is_not_read():
    found = read("", functions=f"%f = Function %void None %procedure; %start = Label; {STORE} Return; FunctionEnd")
    assert (found.accesses, found.statically_used) == ((), frozenset())


def test_one_module_serves_each_specialization():
    module = Module(shader(under("%on"), declarations="%on = SpecConstantOp %bool UGreaterThan %special %0"))
    for number, accesses in [(0, ()), (-1, (word(WRITE),)), (0, ())]:
        found = module.interface("main", COMPUTE, {0: struct.pack("<i", number)})
        assert (found.accesses, found.statically_used) == (accesses, {(0, 0)})
    assert module.interface("main", COMPUTE, {7: bytes(4)}).accesses == (word(WRITE),)
    assert module.interface("main", COMPUTE, {0: b"\0"}).accesses == (word(WRITE, may_be_skipped=True),)


@pytest.mark.parametrize(
    ("operation", "a", "b", "result"),
    [
        ("IAdd", -1, 3, 2),
        ("IMul", 1 << 31, 2, 0),
        ("UDiv", -2, 1 << 30, 3),
        ("SDiv", -7, 2, -3),
        ("SRem", -7, 2, -1),
        ("SMod", -7, 2, 1),
        ("UMod", -1, 10, 5),
        ("ShiftRightLogical", -1, 28, 15),
        ("ShiftRightArithmetic", -16, 2, -4),
        ("ShiftLeftLogical", 3, 31, 1 << 31),
        ("UDiv", 1, 0, None),
        ("ShiftLeftLogical", 1, 32, None),
    ],
)
def test_integers_are_folded_in_their_width(operation, a, b, result):
    found = read(
        f"%x = {operation} %uint %a %b; %differs = INotEqual %bool %x %result; {under('%differs')}",
        declarations=f"%a = Constant %uint {a}; %b = Constant %uint {b}; %result = Constant %uint {result or 0}",
    )
    assert found.accesses == ((word(WRITE, may_be_skipped=True),) if result is None else ())


@pytest.mark.parametrize(("combine", "may_be_skipped"), [("BitwiseAnd", True), ("BitwiseOr", False)])
def test_conditions_may_be_held_in_integers(combine, may_be_skipped):
    found = read(
        f"%inside = ULessThan %bool %id %9; %mask = Select %uint %inside %1 %0; %both = {combine} %uint %mask %pushed;"
        f"%c = INotEqual %bool %both %0; {under('%c')}"
    )
    assert found.accesses == (word(WRITE, may_be_skipped=may_be_skipped),)


def test_only_the_members_taken_from_a_loaded_structure_are_exact():
    found = read(
        "%whole = Load %Three %three; %x = CompositeExtract %uint %whole 1",
        decorations="Decorate %group DescriptorSet 2; %group = DecorationGroup; GroupDecorate %group %three;"
        "Decorate %three Binding 5;" + "".join(f"MemberDecorate %Three {n} Offset {8 * n};" for n in range(3)),
        declarations="%Three = TypeStruct %uint %uint %uint; %pointer = TypePointer Uniform %Three;"
        "%three = Variable %pointer Uniform",
    )
    assert found.accesses == (ShaderAccess(2, 5, READ, 0, 0, 20), ShaderAccess(2, 5, READ, 0, 8, 12, True))


@pytest.mark.parametrize(("step", "count", "is_exact"), [(1, 100, True), (2, 100, False)])
def test_many_words_become_one_access(step, count, is_exact):
    body = "".join(f"%p{n} = AccessChain %word_pointer %words %0 %{step * n}; Store %p{n} %0;" for n in range(count))
    end = 4 * step * (count - 1) + 4
    assert read(body).accesses == (ShaderAccess(0, 0, WRITE, 0, 0, end, is_exact, name="Words"),)


def test_an_unknown_instruction_matters_only_if_it_takes_a_resource():
    assert read("%x = Unknown %uint %id;" + STORE).accesses == (word(WRITE),)
    for body in (AT + "%x = Unknown %uint %at", handle("t", "%0") + "Unknown %t"):
        assert read(body) == Unreadable("a descriptor is used by the unknown instruction with opcode 60000")


def test_a_handle_from_nowhere_is_not_passed_over():
    found = read("%t = Unknown %image %id; %x = ImageFetch %vec4 %t %0")
    assert found == Unreadable("a descriptor is used through a handle that is not followed")
