"""The way into the package. Nothing here raises, whatever the module holds."""

from collections.abc import Mapping

from vkcheck.spirv.accesses import accesses_from, binding_of
from vkcheck.spirv.declarations import INPUT_ATTACHMENT_INDEX, Declarations
from vkcheck.spirv.faults import Budget, CannotFollow
from vkcheck.spirv.flow import Flow
from vkcheck.spirv.functions import Function, decode_function
from vkcheck.spirv.interface import ShaderInterface, Unreadable
from vkcheck.spirv.layout import Layout
from vkcheck.spirv.values import Variable

_VERTEX = 0x1
_FRAGMENT = 0x10
# The execution models of each VkShaderStageFlagBits. Task and mesh shaders have one from each of two extensions.
_MODELS = {
    **{1 << model: (model,) for model in range(6)},
    0x40: (5364, 5267),
    0x80: (5365, 5268),
}
# Checking each operand would double the time, so a missing operand or id shows as one of these.
_DAMAGE = (LookupError, TypeError, ValueError, RecursionError)


def _unreadable(fault: Exception) -> Unreadable:
    return Unreadable(str(fault) if isinstance(fault, CannotFollow) else "the module is damaged")


class Module:
    """Keeps what was decoded, for other entry points and specializations."""

    def __init__(self, code: bytes) -> None:
        self._functions: dict[int, Function] = {}
        self._declarations: Declarations | Unreadable
        try:
            self._declarations = Declarations(code)
        except (CannotFollow, *_DAMAGE) as fault:
            self._declarations = _unreadable(fault)

    def interface(
        self, entry_point: str, stage: int, specialization: Mapping[int, bytes]
    ) -> ShaderInterface | Unreadable:
        """`stage` is a VkShaderStageFlagBits, and `specialization` has the bytes of each constantID."""
        module = self._declarations
        if isinstance(module, Unreadable):
            return module
        for model in _MODELS.get(stage, ()):
            if (model, entry_point) in module.entry_points:
                try:
                    return self._follow(module, module.entry_points[model, entry_point], stage, specialization)
                except (CannotFollow, *_DAMAGE) as fault:
                    return _unreadable(fault)
        return Unreadable(f'the module has no entry point "{entry_point}" for this stage')

    def _decode_from(self, module: Declarations, entry_point: int, budget: Budget) -> list[Variable]:
        """Decodes each function that the entry point may call, and returns the resources that they mention."""
        found, waiting = {entry_point}, [entry_point]
        resources: set[int] = set()
        while waiting:
            function_id = waiting.pop()
            if function_id not in self._functions:
                self._functions[function_id] = decode_function(module, function_id, budget)
            mentions = self._functions[function_id].mentions
            resources |= module.resources.keys() & mentions
            called = (module.function_starts.keys() & mentions) - found
            found |= called
            waiting += called
        return [module.resources[resource] for resource in sorted(resources)]

    def _follow(
        self, module: Declarations, entry_point: int, stage: int, specialization: Mapping[int, bytes]
    ) -> ShaderInterface:
        resources = self._decode_from(module, entry_point, Budget())
        budget = Budget()  # apart from the first, so that the result does not depend on what was decoded before
        flow = Flow(module, self._functions, budget)
        flow.specialize(specialization)
        flow.run(entry_point)
        layout = Layout(module, flow.values, budget)
        return ShaderInterface(
            accesses=accesses_from(flow.uses, module, layout),
            inputs=layout.locations(flow.inputs) if stage == _VERTEX else None,
            outputs=layout.locations(flow.outputs) if stage == _FRAGMENT else None,
            reads_addresses=flow.reads_addresses,
            writes_addresses=flow.writes_addresses,
            has_early_fragment_tests=entry_point in module.with_early_fragment_tests,
            statically_used=frozenset(binding_of(module, variable) for variable in resources),
            input_attachments=tuple(
                (*binding_of(module, variable), module.decorations[variable.id].get(INPUT_ATTACHMENT_INDEX))
                for variable in resources
                if module.is_input_attachment(layout.element_type(variable.type))
            ),
        )


def read_interface(
    code: bytes, entry_point: str, stage: int, specialization: Mapping[int, bytes]
) -> ShaderInterface | Unreadable:
    return Module(code).interface(entry_point, stage, specialization)
