"""What a draw asks of its descriptors and attachments when it runs."""

from vkcheck.compact import compact
from vkcheck.execution.draw.descriptors import UsedDescriptors
from vkcheck.execution.effects import Effect
from vkcheck.execution.recording import FirstDraws
from vkcheck.state.descriptor.sets import DescriptorSet
from vkcheck.state.draw.pipelines import Pipeline


@compact
class DescriptorUses(Effect):
    set: DescriptorSet
    used: UsedDescriptors
    firsts: FirstDraws
    is_empty: bool = False  # then it accesses no image, but Vulkan still asks that its descriptors be valid


@compact
class EnabledWrites(Effect):
    """A draw's state would change these aspects of a depth/stencil attachment, whether or not it has fragments."""

    aspects: int
    pipeline: Pipeline | None
