"""Assembles SPIR-V from text, so that tests need no compiler.

The syntax is that of spirv-as without the `Op`, and `;` also ends an instruction. `%3` is the unsigned constant 3.
"""

import re
import shlex
import struct

from vkcheck.spirv import opcodes

VERTEX, FRAGMENT, COMPUTE = 0x1, 0x10, 0x20

OPCODES = {name.replace("_", ""): number for name, number in vars(opcodes).items() if isinstance(number, int)} | {
    "MEMORYMODEL": 14,
    "TYPEVOID": 19,
    "TYPESAMPLER": 26,
    "TYPESAMPLEDIMAGE": 27,
    "DECORATIONGROUP": 73,
    "IMAGESAMPLEEXPLICITLOD": 88,
    "IMAGEFETCH": 95,
    "IMAGEREAD": 98,
    "IMAGEQUERYLEVELS": 106,
    "CONVERTUTOPTR": 120,
    "ATOMICIADD": 234,
    "KILL": 252,
    "UNKNOWN": 60000,
}
ENUMERANTS = {
    "UniformConstant": 0,
    "Input": 1,
    "Uniform": 2,
    "Output": 3,
    "Private": 6,
    "Function": 7,
    "PushConstant": 9,
    "Image": 11,
    "StorageBuffer": 12,
    "PhysicalStorageBuffer": 5349,
    "SpecId": 1,
    "Block": 2,
    "RowMajor": 4,
    "ArrayStride": 6,
    "MatrixStride": 7,
    "BuiltIn": 11,
    "Location": 30,
    "Binding": 33,
    "DescriptorSet": 34,
    "Offset": 35,
    "None": 0,
}


def assemble(text):
    ids = {}
    words = []

    def encoded(token):
        if token.startswith("%"):
            return [ids.setdefault(token, len(ids) + 1)]
        if token.startswith('"'):
            data = token[1:-1].encode() + b"\0"
            data += bytes(-len(data) % 4)
            return list(struct.unpack(f"<{len(data) // 4}I", data))
        if token in ENUMERANTS:
            return [ENUMERANTS[token]]
        return [OPCODES[token.upper()] if token[0].isalpha() else int(token, 0) & 0xFFFFFFFF]

    for line in re.split(r"[;\n]", text):
        if not (tokens := shlex.split(line, posix=False) if '"' in line else line.split()):
            continue
        if tokens[1:2] == ["="]:
            result, _, name, *operands = tokens
            has_type = not name.startswith(("Type", "Label", "ExtInstImport", "DecorationGroup"))
            operands.insert(has_type, result)
        else:
            name, *operands = tokens
        body = [word for token in operands for word in encoded(token)]
        words += [(len(body) + 1) << 16 | OPCODES[name.upper()], *body]
    return struct.pack(f"<{5 + len(words)}I", 0x07230203, 0x10300, 0, len(ids) + 1, 0, *words)


def shader(body, *, stage=COMPUTE, decorations="", declarations="", functions=""):
    """A module whose `main` runs `body`, which may use what is declared here.

    Set 0 has the storage buffer `%words` at binding 0, and the four textures `%textures` at binding 1. `%id` differs
    between invocations, `%pushed` is a push constant, and `%special` is specialization constant 0, which is 1.
    """
    numbers = sorted({0, *map(int, re.findall(r"%(\d+)\b", " ".join((body, declarations, functions)))), 4})
    return assemble(f"""
        Capability 1; %glsl = ExtInstImport "GLSL.std.450"; MemoryModel 0 1
        EntryPoint {stage.bit_length() - 1} %main "main" %id_variable
        Name %Words "Words"; Name %textures "textures"
        Decorate %id_variable BuiltIn {({VERTEX: 42, FRAGMENT: 7}).get(stage, 29)}
        Decorate %uints ArrayStride 4; Decorate %Words Block; MemberDecorate %Words 0 Offset 0
        Decorate %words DescriptorSet 0; Decorate %words Binding 0
        Decorate %textures DescriptorSet 0; Decorate %textures Binding 1
        Decorate %Push Block; MemberDecorate %Push 0 Offset 0; Decorate %special SpecId 0
        {decorations}
        %void = TypeVoid; %bool = TypeBool; %uint = TypeInt 32 0; %float = TypeFloat 32; %vec4 = TypeVector %float 4
        %true = ConstantTrue %bool; %false = ConstantFalse %bool; %special = SpecConstant %uint 1
        {"; ".join(f"%{number} = Constant %uint {number}" for number in numbers)}
        %uints = TypeRuntimeArray %uint; %Words = TypeStruct %uints; %Words_pointer = TypePointer StorageBuffer %Words
        %word_pointer = TypePointer StorageBuffer %uint; %words = Variable %Words_pointer StorageBuffer
        %image = TypeImage %float 0 0 0 0 1 0; %image_pointer = TypePointer UniformConstant %image
        %images = TypeArray %image %4; %images_pointer = TypePointer UniformConstant %images
        %textures = Variable %images_pointer UniformConstant
        %id_pointer = TypePointer Input %uint; %id_variable = Variable %id_pointer Input
        %Push = TypeStruct %uint; %Push_pointer = TypePointer PushConstant %Push
        %push = Variable %Push_pointer PushConstant; %pushed_pointer = TypePointer PushConstant %uint
        %procedure = TypeFunction %void
        {declarations}
        %main = Function %void None %procedure; %entry = Label
        %id = Load %uint %id_variable; %pushed_at = AccessChain %pushed_pointer %push %0
        %pushed = Load %uint %pushed_at
        {body}
        Return; FunctionEnd
        {functions}
    """)
