import generate_sync_tables
import pytest

from vkcheck.vulkan import stages
from vkcheck.vulkan.stages import ACCESSES, QUEUE_FLAGS, STAGES

TRANSFERS = "COPY|BLIT|RESOLVE|CLEAR|ACCELERATION_STRUCTURE_COPY"
GROUPS = STAGES["ALL_COMMANDS|ALL_GRAPHICS|ALL_TRANSFER|VERTEX_INPUT|PRE_RASTERIZATION_SHADERS"]
ON_DEVICE = STAGES.all_bits & ~GROUPS & ~STAGES["HOST|TOP_OF_PIPE|BOTTOM_OF_PIPE"]


def test_the_table_is_current():
    assert [path.name for path, text in generate_sync_tables.generate().items() if path.read_text() != text] == []


def test_groups_of_stages_become_single_stages():
    assert stages.expand_stages(STAGES["TRANSFER|HOST|TOP_OF_PIPE"]) == STAGES[f"{TRANSFERS}|HOST|TOP_OF_PIPE"]
    assert stages.expand_stages(STAGES["ALL_COMMANDS"]) == ON_DEVICE
    graphics = stages.expand_stages(STAGES["ALL_GRAPHICS"])
    assert graphics & (GROUPS | STAGES["INDEX_INPUT|COPY|COMPUTE_SHADER"]) == STAGES["INDEX_INPUT"]


@pytest.mark.parametrize(
    ("earlier", "later", "is_ordered"),
    [
        ("VERTEX_SHADER", "COLOR_ATTACHMENT_OUTPUT", True),
        ("COPY_INDIRECT", "COPY", True),
        ("FRAGMENT_DENSITY_PROCESS", "LATE_FRAGMENT_TESTS", True),
        ("VERTEX_SHADER", "FRAGMENT_DENSITY_PROCESS", False),
        ("COLOR_ATTACHMENT_OUTPUT", "FRAGMENT_SHADER", False),
        ("COPY", "BLIT", False),
        ("DRAW_INDIRECT", "COPY", False),
        ("CONDITIONAL_RENDERING", "COMPUTE_SHADER", False),
    ],
)
def test_logical_order(earlier, later, is_ordered):
    assert bool(stages.with_earlier_stages(STAGES[later]) & STAGES[earlier]) == is_ordered
    assert bool(stages.with_later_stages(STAGES[earlier]) & STAGES[later]) == is_ordered


def test_the_ends_of_the_pipe_mean_everything_on_one_side_only():
    top, bottom = STAGES["TOP_OF_PIPE"], STAGES["BOTTOM_OF_PIPE"]
    assert (stages.with_earlier_stages(bottom), stages.with_later_stages(bottom)) == (ON_DEVICE | bottom, bottom)
    assert (stages.with_earlier_stages(top), stages.with_later_stages(top)) == (top, ON_DEVICE | top)


def test_groups_of_accesses_become_single_accesses():
    groups = ACCESSES["MEMORY_READ|MEMORY_WRITE|SHADER_READ|SHADER_WRITE"]
    assert ACCESSES.all_bits == stages.READ_ACCESSES ^ stages.WRITE_ACCESSES
    assert stages.expand_accesses(ACCESSES["MEMORY_READ"]) == stages.READ_ACCESSES & ~groups
    assert stages.expand_accesses(ACCESSES["MEMORY_WRITE"]) == stages.WRITE_ACCESSES & ~groups
    assert (
        stages.expand_accesses(ACCESSES["SHADER_WRITE"]) & ACCESSES["SHADER_STORAGE_WRITE|SHADER_WRITE"]
        == (ACCESSES["SHADER_STORAGE_WRITE"])
    )


def test_stages_of_accesses_and_of_queues():
    assert stages.stages_of_access(ACCESSES["INDEX_READ"]) == STAGES["INDEX_INPUT"]
    assert stages.stages_of_access(ACCESSES["MEMORY_WRITE"]) & STAGES["HOST|COPY"] == STAGES["HOST|COPY"]
    supported = stages.stages_of_queue(QUEUE_FLAGS["TRANSFER"])
    assert supported & STAGES["COPY|HOST|ALL_COMMANDS|COMPUTE_SHADER"] == STAGES["COPY|HOST|ALL_COMMANDS"]
