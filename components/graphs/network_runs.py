"""What Simulate plays on the graph of a network's chance, for the overlay and for its snippet."""

from bisect import bisect_right
from contextlib import suppress
from typing import NamedTuple

from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.networks import (
    Choice,
    NetworkSettings,
    choice_of,
    on_network,
    start_of,
)
from fixation_lab.components.workload import WORK_LIMIT
from fixation_lab.model import OnNetwork, SettingError, UndefinedProcessError
from fixation_lab.model.networks.process import Start, has_exact_answer, size_of

_VALUES = 5  # of the game's main parameter, besides the one in force


class Point(NamedTuple):
    choice: Choice
    pin: int  # its number, or 0 for the network in force
    value: float
    process: OnNetwork
    start: Start

    def work(self, runs: int) -> int:
        return self.process.simulator().work(size_of(self.start), runs)


def planned_runs(settings: Settings) -> tuple[list[Point], int]:
    """The first point has the settings in force. The runs are as many as fit the work limit."""
    scenario, choice, start = settings.scenario, choice_of(settings), start_of(settings)
    if (k := size_of(start)) in (0, choice.N):
        raise SettingError("k", f"To simulate, k must be from 1 to {choice.N - 1:,}.")
    name = scenario.entry.main_parameter
    now = scenario.get(name)
    points = [Point(choice, 0, now, on_network(scenario, choice.network), start)]
    pinned = settings.group(NetworkSettings).pinned
    unsolved = {
        at: pin for at, pin in pinned.items() if not has_exact_answer(pin.network, min(k, pin.N))
    }
    for pin, each in {0: choice, **unsolved}.items():
        for value in scenario.entry.spread(name, now, _VALUES):
            with suppress(UndefinedProcessError):
                process = on_network(scenario.changed({name: value}), each.network)
                if pin or value != now:
                    points.append(Point(each, pin, value, process, k if pin else start))
    simulators = [(point.process.simulator(), size_of(point.start)) for point in points]

    def work(runs: int) -> int:
        return sum(simulator.work(k, runs) for simulator, k in simulators)

    if not (runs := bisect_right(range(1, scenario.runs + 1), WORK_LIMIT, key=work)):
        raise SettingError("N", "Here even one run would pass the work limit. Choose a smaller N.")
    return points, runs
