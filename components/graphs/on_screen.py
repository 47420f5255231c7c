"""One graph as it is on screen, which is what its snippet is written from."""

from typing import NamedTuple

from fixation_lab.components.graphs import source
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.types import Json
from fixation_lab.components.words.rules import RULE_WORDS

_LARGEST_POWER = 300  # of ten, in a float


class Runs(NamedTuple):
    """What was simulated for one curve."""

    seed: int
    starts: list[int]


class OnScreen(NamedTuple):
    settings: Settings
    drawing: Drawing
    simulated: list[Runs]

    @property
    def scenario(self) -> Scenario:
        return self.settings.scenario

    @property
    def formula_name(self) -> str:
        return RULE_WORDS[self.scenario.rule].form.label

    def traces(self, kind: str) -> list[Json]:
        return [
            trace
            for trace in self.drawing.figure["data"]
            if trace["meta"]["kind"] == kind and trace.get("visible", True)
        ]

    def along(self, kind: str, name: str) -> str:
        """The line that lists where a curve was computed."""
        return source.listed(name, self.traces(kind)[0]["x"])

    def chance(self, process: str, method: str = "fixation", at: str = "") -> str:
        if self.settings.display.axis == "log":
            return f"{process}.log_{method}(){at} / np.log(10)"
        return f"{process}.{method}(){at}"

    def chances_are(self) -> str:
        scale = {"log": ", as powers of ten", "ratio": ". The graph divides them by drift's k/N"}
        return f"Chances{scale.get(self.settings.display.axis, '')}."

    def time(self, times: str, kind: str = "time", at: str = "", pace: str = "") -> str:
        """In the unit on screen. `pace` gives the steps in a generation of another rule."""
        if self._has_huge_times():
            return self.power_of_ten(f"{times}.log_{kind}{at}", pace)
        return f"{times}.{kind}{at}{self._per_unit(' / {}', pace)}"

    def times_are(self) -> str:
        scale = ", as powers of ten" if self._has_huge_times() else ""
        return f"Mean {self.settings.display.unit}{scale}."

    def power_of_ten(self, log_steps: str, pace: str = "") -> str:
        return f"({log_steps}{self._per_unit(' - np.log({})', pace)}) / np.log(10)"

    def simulation(self, process: str, method: str, runs: Runs) -> str:
        starts = runs.starts
        is_unbroken = len(starts) > 2 and starts[-1] - starts[0] == len(starts) - 1
        k = range(starts[0], starts[-1] + 1) if is_unbroken else starts
        return f"{process}.{method}(runs={self.scenario.runs}, seed={runs.seed}, k={k})"

    def _per_unit(self, template: str, pace: str) -> str:
        is_in_steps = self.settings.display.unit == "steps"
        return "" if is_in_steps else template.format(pace or self.scenario.steps_a_generation)

    def _has_huge_times(self) -> bool:
        return any(y > _LARGEST_POWER for trace in self.drawing.figure["data"] for y in trace["y"])
