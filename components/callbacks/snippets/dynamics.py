"""The Python for the graphs of Dynamics."""

import math
from collections.abc import Iterator

import numpy as np

from fixation_lab.components.callbacks.snippets import phrases
from fixation_lab.components.callbacks.snippets.shown import Shown
from fixation_lab.components.graphs import needs, paths, transient
from fixation_lab.components.graphs.distribution import Moment
from fixation_lab.components.graphs.paths import RunSettings
from fixation_lab.components.graphs.times import log_unit
from fixation_lab.components.workload import LARGEST_COURSE, is_followed_to_fixation

_LOG_MOST_LISTED = 20  # beyond it, the graphs do not keep to whole steps
_TIMES = {"time": "To either end", "time_c": "If C takes over", "time_d": "If D takes over"}


def trajectory(shown: Shown) -> Iterator[str]:
    k = shown.scenario.start
    yield "# The run that you play has no Python, because it is not kept. Its CSV holds it."
    if not (shown.scenario.mutate or needs.exact_answers(shown.settings)):
        yield f'print("Mean steps", process.times().time[{k}], process.times().time_c[{k}])'
    if others := shown.traces("others"):
        yield f"rng = np.random.default_rng({shown.settings.group(RunSettings).sample})"
        chain = _mutating(shown) if shown.scenario.mutate else "process"
        yield from _walks(shown, "others", len(others), chain)


def bundle(shown: Shown) -> Iterator[str]:
    k = shown.scenario.start
    sample = shown.settings.group(RunSettings).sample
    yield f"rng, sde_rng = np.random.default_rng({sample}).spawn(2)"
    yield from _walks(shown, "trajectory", len(shown.traces("trajectory")))
    yield f"t = kept / {shown.scenario.steps_a_generation}  # in generations"
    yield f'print("Deterministic", deterministic_path(process, {k}, t))'
    if shown.traces("replicator"):
        yield f'print("Replicator", replicator_path(process, {k}, t))'
    if samples := shown.traces("sde"):
        generations = round(samples[0]["x"][-1])
        substeps = paths.diffusion_substeps(generations)
        yield f"fine = np.linspace(0, {generations}, {(len(samples[0]['x']) - 1) * substeps + 1})"
        yield f"samples = diffusion_paths(process, {k}, fine, {len(samples)}, sde_rng)"
        yield f'print("Diffusion paths", samples[:, ::{substeps}])'


def _walks(shown: Shown, kind: str, count: int, chain: str = "process") -> Iterator[str]:
    moments = shown.traces(kind)[0]["x"]
    steps, gaps = round(moments[-1] * shown.scenario.steps_a_generation), len(moments) - 1
    yield f"kept = np.arange({gaps + 1}) * {steps} // {gaps}  # the steps that are drawn"
    yield f"walker = {chain}.walker()"
    yield f"runs = [walker.path({shown.scenario.start}, {steps}, rng) for _ in range({count})]"
    yield 'print("Runs", np.array([run.take(kept, mode="clip") for run in runs]))'


def gradient(_: Shown) -> Iterator[str]:
    yield 'print("Gradient", process.gradient())'


def copying(shown: Shown) -> Iterator[str]:
    if not shown.traces("fermi"):
        yield 'print("Payoff gaps, from k = 1", process.gap(process.interior))'
        yield 'print("Chance that a change is a gain", np.exp(process.log_gain_share()))'
        return
    reach = phrases.number(shown.traces("fermi")[0]["x"][-1])
    yield "near = np.geomspace(1e-4, 1, 40)"
    yield f"gaps = {reach} * np.unique(np.concatenate([np.arange(-40, 41) / 40, near, -near]))"
    yield 'print("Chance of copying", process.copy_probability(gaps, noisy=False))'
    if shown.traces("noisy"):
        yield 'print("Averaged over noise", process.copy_probability(gaps))'


def times(shown: Shown) -> Iterator[str]:
    yield f"times = process.times()  # {shown.times_are()} Indexed by k."
    for kind, name in _TIMES.items():
        yield f'print("{name}", {shown.time("times", kind)})'
    for runs in shown.simulated:
        yield f"simulated = {shown.simulation('process', 'simulate_times', runs)}"
        yield "for each in simulated.time, simulated.time_c, simulated.time_d:"
        yield f'    print("log10 of the simulated mean", {shown.power_of_ten("each.log_mean")})'


def sojourn(shown: Shown) -> Iterator[str]:
    logs = f"process.times().log_sojourn_shares({shown.scenario.start})"
    yield f'print("Share of the time", np.exp({logs}))'


def time_against_intensity(shown: Shown) -> Iterator[str]:
    yield shown.along("time", "levels")
    yield f"sweep = {phrases.process(shown.scenario, intensity='levels')}.times()"
    yield f"# {shown.times_are()}"
    for kind, name in _TIMES.items():
        if shown.traces(kind):
            yield f'print("{name}", {shown.time("sweep", kind, f"[:, {shown.scenario.start}]")})'


def course(shown: Shown) -> Iterator[str]:
    if is_followed_to_fixation(shown.scenario):
        yield from _chances_in_time(shown, "distribution")
    else:
        yield from _transient(shown)
    yield 'print("A row for each k, a column for each time", chances.T)'
    if shown.scenario.N > LARGEST_COURSE:
        yield phrases.listed("bins", transient.bin_starts(shown.scenario.N))
        yield 'print("Added up as drawn", np.add.reduceat(chances.T, bins))'
    if (steps := shown.settings.group(Moment).steps) is not None:
        yield f'print("After {steps} steps", course.after({steps}))'


def fixed(shown: Shown) -> Iterator[str]:
    to_fixation = is_followed_to_fixation(shown.scenario)
    yield from _chances_in_time(shown, "fixed") if to_fixation else _transient(shown)
    yield 'print("C, D, either", chances[:, -1], chances[:, 0], chances[:, -1] + chances[:, 0])'
    if shown.traces("mean"):
        yield 'print("Mean share of C", chances @ np.linspace(0, 1, process.N + 1))'
    if not to_fixation:
        return
    yield "quantiles = np.array([course.log_quantile(share) for share in (0.05, 0.5, 0.95)])"
    yield f'print("log10 of the quantiles", {shown.power_of_ten("quantiles")})'
    for runs in shown.simulated:
        yield "# The bars have no Python: Runs CSV holds them. This is the mean of the same runs."
        yield f"simulated = {shown.simulation('process', 'simulate_times', runs)}"
        yield f'print("log10 of the mean", {shown.power_of_ten("simulated.time.log_mean")})'


def _chances_in_time(shown: Shown, kind: str) -> Iterator[str]:
    unit = log_unit(shown.scenario, shown.settings.display)
    logs = shown.traces(kind)[0]["x"] * math.log(10) + unit
    if logs[-1] < _LOG_MOST_LISTED:
        yield phrases.listed("steps", np.rint(np.exp(logs)))
        yield "log_steps = np.log(steps)"
    else:
        yield phrases.listed("log_steps", logs)
    yield f"course = process.course({shown.scenario.start})"
    yield "chances = course.at(np.array(log_steps))"


def _transient(shown: Shown) -> Iterator[str]:
    steps = transient.timeline(shown.scenario).steps
    yield phrases.listed("steps", steps)
    yield f"course = {_mutating(shown)}.transient({shown.scenario.start})"
    yield "snapshots = dict(course.snapshots(steps[-1]))"
    yield "chances = np.array([snapshots[each] for each in steps])"


def _mutating(shown: Shown) -> str:
    to_c, to_d = map(phrases.number, shown.scenario.mutation_along_the_way[:2])
    return f"process.with_mutation(mu_c={to_c}, mu_d={to_d}, mutation={shown.scenario.mutation!r})"


def stationary(shown: Shown) -> Iterator[str]:
    scenario = shown.scenario
    rates = [f"{name}={text}" for name in ("mu", "mu_c", "mu_d") if (text := scenario.text(name))]
    yield f"stationary = process.stationary({', '.join(rates)}, mutation={scenario.mutation!r})"
    if shown.settings.display.axis == "log":
        yield 'print("log10 of the share of the time", stationary.log_probability / np.log(10))'
    else:
        yield 'print("Share of the time", stationary.probability)'
    yield 'print("Mean share of C", stationary.mean_share)'


def noise(shown: Shown) -> Iterator[str]:
    yield f"quiet = {phrases.process(shown.scenario._replace(noise=0))}"
    yield f"# {shown.chances_are()}"
    yield f'print("With noise", {shown.chance("process")})'
    yield f'print("Guess", {shown.chance("process.rescaled()")})'
    yield f'print("Without noise", {shown.chance("quiet")})'
