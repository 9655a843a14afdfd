"""Run `vkcheck check` with these arguments, and print the share of each stage in its time."""

import signal
import sys
from collections import Counter
from types import FrameType

_INTERVAL = 0.001
_ONE_TIME_WORK = ("<module>", "model_rebuild", "plan")
_STAGES = {
    "vkcheck.readers": "reading and validating",
    "vkcheck.lowering": "lowering to subjects",
    "vkcheck.engine.judge": "running the rules",
    "vkcheck.execution.hazard": "following hazards",
    "vkcheck.execution": "scheduling, and the other trackers",
    "vkcheck.state.track": "following the objects",
    "vkcheck.engine.run": "dispatching calls",
}

samples: Counter[str] = Counter()


def stage_of(frame: FrameType | None) -> str:
    """That of the innermost frame which has one. A rule counts as a rule, whatever it calls."""
    stage = None
    while frame and frame.f_back:
        if frame.f_code.co_name in _ONE_TIME_WORK:
            return "starting: imports, validators and plans"
        module = frame.f_globals.get("__name__", "")
        found = next((name for prefix, name in _STAGES.items() if module.startswith(prefix)), None)
        stage = found if module.startswith("vkcheck.engine.judge") else stage or found
        frame = frame.f_back
    return stage or "the rest"


def main() -> None:
    signal.signal(signal.SIGPROF, lambda _signal, frame: samples.update([stage_of(frame)]))
    signal.setitimer(signal.ITIMER_PROF, _INTERVAL, _INTERVAL)
    try:
        from vkcheck.cli import main as vkcheck  # here, so that the import is sampled too

        vkcheck(["check", "--isolated", *sys.argv[1:]])
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        for stage, count in samples.most_common():
            print(f"{count / samples.total():4.0%}  {stage}")


if __name__ == "__main__":
    main()
