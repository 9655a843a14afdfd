"""Write the table of pipeline stages and access types from the installed `vulkan-object` package."""

from pathlib import Path
from typing import Any

from generate_tables import TABLES, render
from vulkan_object import get_vulkan_object


def short(name: str) -> str:
    for prefix in ("VK_PIPELINE_STAGE_2_", "VK_ACCESS_2_", "VK_QUEUE_"):
        name = name.removeprefix(prefix)
    return name.replace("_BIT", "")


def mask(flags: list[Any]) -> str:
    return "|".join(short(flag.name) for flag in flags)


def orders(pipeline: Any) -> dict[str, list[str]]:
    """The stages of a pipeline in logical order, and one more order for each stage that precedes only some of them."""
    ordered = [short(stage.value) for stage in pipeline.stages if stage.order != "None"]
    found = {pipeline.name: ordered}
    for stage in pipeline.stages:
        name = short(stage.value)
        if stage.before:
            found[f"{pipeline.name}, from {name}"] = [name, *ordered[ordered.index(short(stage.before)) :]]
        if stage.after:
            found[f"{pipeline.name}, to {name}"] = [*ordered[: ordered.index(short(stage.after)) + 1], name]
    return {name: stages for name, stages in found.items() if len(stages) > 1}


def sync_table(vk: Any) -> dict[str, dict[str, Any]]:
    """What has no limit in the registry (`max`) has no entry."""
    stages = {short(stage.flag.name): stage for stage in vk.syncStage}
    accesses = {short(access.flag.name): access for access in vk.syncAccess}
    return {
        "queuesOfStage": {n: "|".join(map(short, s.support.queues)) for n, s in stages.items() if not s.support.max},
        "stagesOfAccess": {n: mask(a.support.stages) for n, a in accesses.items() if not a.support.max},
        "stageGroups": {n: mask(s.equivalent.stages) for n, s in stages.items() if not s.equivalent.max},
        "accessGroups": {n: mask(a.equivalent.accesses) for n, a in accesses.items() if not a.equivalent.max},
        "orders": {name: order for pipeline in vk.syncPipeline for name, order in orders(pipeline).items()},
    }


def generate() -> dict[Path, str]:
    return {TABLES / "sync.json": render(sync_table(get_vulkan_object()))}


def main() -> None:
    for path, text in generate().items():
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
