"""What work costs, and how much of it is allowed.

Work is counted in draws: the time that the simulator takes for one level of one run.
"""

from bisect import bisect_right
from collections.abc import Callable
from functools import lru_cache

from fixation_lab.components.settings import Scenario
from fixation_lab.model import SettingError
from fixation_lab.model.games.groups import GroupGame
from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.simulation.one_step import Simulator

WORK_LIMIT = 400_000_000
LESSON_WORK_LIMIT = WORK_LIMIT // 4  # for the numbers and checks of a lesson that a visitor brings
# The distribution over time squares a matrix, at a cost of N³, each time that the time doubles.
LARGEST_COURSE = 300  # up to this N it reaches any time
LARGEST_IN_GENERATIONS, MOST_GENERATIONS = 2000, 10_000  # beyond, where a step is a generation


def curve_work(scenario: Scenario) -> int:
    """Roughly what the curves for one setting cost."""
    chain = scenario.update_rule.exact_work(scenario.N) * (5 if scenario.noise else 1)
    if isinstance(scenario.game, GroupGame):  # its payoffs are sums over the groups of each mix
        return chain + scenario.N * scenario.game.group // 2
    return chain


def curves_within(work: int, scenario: Scenario) -> int:
    """How many settings like this one a graph can afford."""
    return work // curve_work(scenario)


def check_distribution(scenario: Scenario, steps: int = 0) -> None:
    """Refuses a distribution over time that is too much work."""
    if scenario.N <= LARGEST_COURSE:
        return
    if scenario.steps_a_generation > 1:
        raise SettingError(
            "N",
            f"Under this rule, the whole distribution needs N of at most {LARGEST_COURSE}. "
            f"Under Wright–Fisher it reaches N = {LARGEST_IN_GENERATIONS:,}.",
        )
    if scenario.N > LARGEST_IN_GENERATIONS:
        raise SettingError(
            "N", f"The whole distribution needs N of at most {LARGEST_IN_GENERATIONS:,}."
        )
    if steps > MOST_GENERATIONS:
        raise SettingError(
            "steps",
            f"Past N = {LARGEST_COURSE}, steps must be at most {MOST_GENERATIONS:,} generations.",
        )


def is_followed_to_fixation(scenario: Scenario) -> bool:
    """Otherwise the distribution is followed for a limited time."""
    return scenario.N <= LARGEST_COURSE and not scenario.mutate


@lru_cache(maxsize=8)  # both graphs of the distribution ask
def distribution_after(scenario: Scenario, steps: int) -> FloatArray:
    check_distribution(scenario, steps)
    if is_followed_to_fixation(scenario):
        return scenario.process().course(scenario.start).after(steps)
    return scenario.mutating_chain().transient(scenario.start).after(steps)


def work_a_start(simulator: Simulator, starts: IntArray, runs: int) -> int:
    """The mean over these starts, or over a few that stand for them."""
    few = starts[:: 1 + len(starts) // 50].tolist()
    return sum(simulator.work(k, runs) for k in few) // max(len(few), 1)


def check_simulation(
    work: Callable[[int], int], N: int, runs: int, starts: int, *, starts_are_chosen: bool = True
) -> None:
    """Refuse a simulation past the work limit, and say what would fit. `work` is one start's."""
    needed = starts * work(runs)
    if needed <= WORK_LIMIT:
        return
    fitting = bisect_right(range(1, runs), WORK_LIMIT, key=lambda fewer: starts * work(fewer))
    advice = [f"{fitting:,} runs"] if fitting else []
    if starts_are_chosen and (most_starts := WORK_LIMIT // work(runs)):
        advice.append(f"{most_starts:,} starts k")
    if not advice:
        advice.append("fewer runs from fewer starts k" if starts_are_chosen else "a smaller N")
    raise SettingError(
        "runs" if fitting else "k" if starts_are_chosen else "N",
        f"{runs:,} runs at N = {N:,} would take {needed:,} draws, and the work limit is "
        f"{WORK_LIMIT:,}. What would fit: {', or '.join(advice)}.",
    )
