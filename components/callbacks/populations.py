"""One population or a hundred from the chosen k, as frames for the browser to play."""

import math

import numpy as np

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.graphs import style
from fixation_lab.components.overlays.chances import tally_trace
from fixation_lab.components.replies import Populations
from fixation_lab.components.settings import Scenario
from fixation_lab.components.settings.names import Names
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.rules import RULE_WORDS, past_the_limit
from fixation_lab.components.workload import WORK_LIMIT, curve_work
from fixation_lab.load import LoadController
from fixation_lab.model import Equilibrium, Process, SettingError
from fixation_lab.model.numerics.logspace import IntArray
from fixation_lab.model.simulation import draw_seed, side_by_side
from fixation_lab.model.simulation.estimates import wilson_interval

_PLAYED_STEPS, _PLAYED_GENERATIONS = 40_000, 3000  # the second where a step is a generation
_MOST_WORK_TO_SKIP = WORK_LIMIT // 4
_FRAMES = 90
_TOO_LONG = "That is too long to skip, since every generation must be drawn."
_TOO_LARGE = "At this N, that is too much work to skip."
_LOG_HELD = math.log(3)  # how much longer than drift a wait must be to blame selection


def answer(load: LoadController, request: Request) -> Populations:
    """With `skip`, the same seed's populations are carried on to their ends."""
    settings, count = request.settings().effective(), request.choice("count", {"1": 1, "100": 100})
    scenario, names = settings.scenario, settings.names
    if scenario.start in (0, scenario.N):
        raise SettingError("k", f"To play populations, k must be from 1 to {scenario.N - 1:,}.")
    seed, process = draw_seed() if scenario.seed is None else scenario.seed, scenario.process()
    rng = np.random.default_rng([seed, count])
    moments, skips = _moments(scenario.steps_a_generation), request.field("skip", bool, False)
    with load.heavy_work.admit(WORK_LIMIT if count > 1 or skips else curve_work(scenario)):
        frames = side_by_side.snapshots(process, scenario.start, count, moments, rng)
        shown = min(int(np.any(frames % scenario.N, axis=1).sum()) + 1, len(frames))
        frames = frames[:shown]
        clocks = [wording.rounded(each / scenario.steps_a_generation) for each in moments[:shown]]
        is_too_long = side_by_side.work_to_finish(process, frames[-1]) > _MOST_WORK_TO_SKIP
        can_end, remark = not (process.trapped or is_too_long), ""
        if is_too_long and not process.trapped:
            remark = _TOO_LONG if scenario.steps_a_generation == 1 else _TOO_LARGE
        if skips and can_end:
            remark = _skipped(scenario, process, frames[-1])
            frames, clocks = side_by_side.finished(process, frames[-1], rng)[None], [""]
        is_over = not np.any(frames[-1] % scenario.N)
        outcome = (_outcome if is_over else _delay)(scenario, process, frames[-1], names)
    return {
        "seed": str(seed),
        "N": scenario.N,
        "frames": frames.tolist(),
        "tallies": [_tally(scenario, *each, names) for each in zip(frames, clocks, strict=True)],
        "outcome": wording.joined(outcome, remark),
        "canSkip": can_end and not is_over,
        "points": _points(scenario, frames[-1]) if is_over and count > 1 else {},
    }


def _moments(a_generation: int) -> IntArray:
    """The clock speeds up, so that both the first steps and the last stragglers can be seen."""
    early, last = (
        (a_generation / 2, _PLAYED_STEPS) if a_generation > 1 else (10, _PLAYED_GENERATIONS)
    )
    return np.unique(np.rint(np.geomspace(early, last + early, _FRAMES) - early)).astype(int)


def _tally(scenario: Scenario, states: IntArray, clock: str, names: Names) -> str:
    when = f"Generation {clock}" if clock else "In the end"
    if states.size == 1:
        return f"{when}: {names.c.counted(int(states[0]))} among {scenario.N:,}."
    won, lost = int(np.sum(states == scenario.N)), int(np.sum(states == 0))
    going = states.size - won - lost
    score = f"{when}: {names.c.many} have won {won}, {names.d.many} {lost}"
    return f"{score}; {going} to go." if going else f"{score}."


def _outcome(scenario: Scenario, process: Process, ends: IntArray, names: Names) -> str:
    if ends.size == 1:
        return f"This time the {(names.c if ends[0] else names.d).many} took over."
    wins = np.sum(ends == scenario.N, keepdims=True)
    (low,), (high,) = wilson_interval(wins, ends.size)
    return wording.joined(
        f"{names.c.capitalised} won {wins[0]} of {ends.size}, which points to a chance from "
        f"{low:.0%} to {high:.0%} (95% interval).",
        _computed_chance(scenario, process),
    )


def _computed_chance(scenario: Scenario, process: Process) -> str:
    """As on the curve, the closed form stands in for an exact chance that is out of reach."""
    if process.is_within_reach:
        return f"The exact chance is {sentence.fixation_chance(process, scenario.start)}."
    log_chance = process.log_erf_fixation()[scenario.start]
    if math.isnan(log_chance):
        return past_the_limit(scenario.update_rule)
    form = RULE_WORDS[scenario.rule].form.phrase
    return f"By {form}, an approximation, the chance is {wording.chance(log_chance)}."


def _delay(scenario: Scenario, process: Process, states: IntArray, names: Names) -> str:
    if process.trapped:
        return sentence.trapped(scenario)
    going = states[states % scenario.N > 0]
    slow = f"Too slow to watch: {going.size} {'is' if going.size == 1 else 'are'}"
    if not process.is_within_reach:
        return f"{slow} still mixed."
    middle = int(np.median(going))
    where = "still mixed"
    if holding := _holding(scenario, process, middle):
        where = f"stuck near k* = {wording.place(holding.k)}"
    waits = sentence.mean_waits(process.times(), middle, scenario.steps_a_generation, names)
    return f"{slow} {where}. From k = {middle:,}, {waits}"


def _skipped(scenario: Scenario, process: Process, states: IntArray) -> str:
    """The wait is the point of a skip, so it stays beside the result."""
    going = states[states % scenario.N > 0]
    if not (going.size and process.is_within_reach):
        return ""
    middle = int(np.median(going))
    wait = wording.duration(process.times().log_time[middle], scenario.steps_a_generation)
    return f"The mean wait that was skipped, from k = {middle:,}, is {wait}."


def _holding(scenario: Scenario, process: Process, k: int) -> Equilibrium | None:
    """The stable mix near k, if it holds the population. A large one is slow by drift alone."""
    if process.times().log_time[k] < scenario.process(0).times().log_time[k] + _LOG_HELD:
        return None
    stable = (each for each in process.equilibria() if each.stable)
    return next((each for each in stable if abs(k - each.k) < 0.1 * scenario.N), None)


def _points(scenario: Scenario, ends: IntArray) -> Json:
    """The tally as a trace, for each axis that can show it."""
    tally = (
        np.array([scenario.start]),
        np.sum(ends == scenario.N, keepdims=True),
        np.array([ends.size]),
    )
    axes = ("linear", "ratio", "log") if scenario.N in ends else ("linear", "ratio")
    traces = {axis: tally_trace(*tally, scenario.N, axis, style.INK, "diamond") for axis in axes}
    for drawn in traces.values():
        drawn |= {"name": "100 populations", "meta": {"kind": "populations"}}
        drawn["marker"]["size"], drawn["error_y"]["thickness"] = 13, 2.5
    return traces
