"""Trajectories k(t): a bundle with its limits, and the empty graph that the player draws into."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated, NamedTuple

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.graph import ALWAYS_HEAVY, Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import DURATIONS, MUTATION_IF_ON, named
from fixation_lab.components.settings.names import Names
from fixation_lab.components.settings.readers import flag, number, whole
from fixation_lab.components.settings.record import Setting
from fixation_lab.components.settings.registry import setting_group
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.rules import past_the_limit
from fixation_lab.components.words.terms import K_STAR
from fixation_lab.model import Process
from fixation_lab.model.diffusion import deterministic_path, diffusion_paths, replicator_path
from fixation_lab.model.games.groups import GroupGame
from fixation_lab.model.limits import RANGES
from fixation_lab.model.numerics.logspace import FloatArray

WATCH_SUBTITLE = "The dark line follows the population that you play."
_SINGLE_STEPS = "In each step one individual may change type. A generation is N steps."
_WHOLE_GENERATIONS = "Each step is a generation: N offspring, drawn from their parents."
_MEAN_PAYOFFS = "No groups are drawn: each player gets its mean payoff over all possible groups."
BUNDLE_SUBTITLE = "Each thin line is one run. The thick line is the path with chance left out."
_BUNDLE_STEPS = 2_400_000
_MOST_PATHS, _FEWEST_PATHS, _DIFFUSION_PATHS, _POINTS = 20, 3, 8, 240
_LARGEST_WITH_COMPANY = 2500
_COARSE_PATHS, _COARSE_STEPS = 5, 30_000


@setting_group
class RunSettings(NamedTuple):
    generations: Annotated[int, Setting(whole(1, 1000))] = 30
    sde: Annotated[bool, Setting(flag)] = False
    sample: Annotated[int, Setting(number(RANGES["seed"]))] = 0  # the seed of the runs drawn


def _time_figure(process: Process, names: Names, traces: list[Json], **x_options: object) -> Json:
    return style.figure(
        traces,
        style.axis("Time (generations)", **x_options),
        style.state_axis(names, process.N),
        ("generations", "cooperators"),
        hovermode="closest",
        **style.equilibrium_guides(sentence.felt_equilibria(process), process.N, "y"),
    )


def draw_trajectory(settings: Settings) -> Drawing:
    scenario = settings.scenario
    process, pace = scenario.process(), scenario.steps_a_generation
    name = style.literal(settings.names.c.capitalised)
    start = style.trace("trajectory", name, [0], [scenario.start], style.INK, "solid", 2)
    traces = [start | {"showlegend": False}]
    rng = np.random.default_rng(settings.group(RunSettings).sample)
    if scenario.N <= _LARGEST_WITH_COMPANY:
        kept = np.unique(np.arange(101) * pace // 20)
        walker = (scenario.mutating_chain() if scenario.mutate else process).walker()
        others = [
            walker.path(scenario.start, 5 * pace, rng).take(kept, mode="clip") for _ in range(3)
        ]
        traces += _bundle("others", "Another run", kept / pace, np.array(others), style.NEUTRAL)
    figure = _time_figure(process, settings.names, traces, range=[0, 5])
    subtitle = _SINGLE_STEPS if pace > 1 else _WHOLE_GENERATIONS
    if isinstance(scenario.game, GroupGame):
        subtitle = f"{subtitle} {_MEAN_PAYOFFS}"
    summary = past_the_limit(scenario.update_rule)
    if scenario.mutate:
        summary = sentence.describe_mutation(settings)
    elif process.is_within_reach:
        summary = sentence.describe_wait(scenario, process.times(), settings.names)
    return Drawing(figure, summary, labels=(("subtitle", subtitle),))


def _bundle(kind: str, name: str, t: FloatArray, paths: FloatArray, color: str) -> list[Json]:
    return [
        style.trace(kind, f"{name} {n}" if n > 1 else name, t, path, color, "solid", 1)
        | {"opacity": 0.45, "legendgroup": kind, "showlegend": n == 1}
        for n, path in enumerate(paths, start=1)
    ]


def diffusion_substeps(generations: int) -> int:
    """The steps that a diffusion path takes between two points that are drawn."""
    return min(math.ceil(100 * generations / _POINTS), 40)


def draw_bundle(settings: Settings, coarse: bool = False) -> Drawing:
    scenario, options = settings.scenario, settings.group(RunSettings)
    process, k, pace = scenario.process(), scenario.start, scenario.steps_a_generation
    generations = min(options.generations, _BUNDLE_STEPS // (_FEWEST_PATHS * pace))
    steps = generations * pace
    full_count = min(_BUNDLE_STEPS // steps, _MOST_PATHS)
    count = min(_COARSE_STEPS // steps, _COARSE_PATHS) if coarse else full_count
    kept = np.unique(np.arange(_POINTS + 1) * steps // _POINTS)
    t, walker = kept / pace, process.walker()
    stepping_rng, diffusion_rng = np.random.default_rng(options.sample).spawn(2)
    # Clipping the index holds a finished path at its end.
    paths = np.array(
        [walker.path(k, steps, stepping_rng).take(kept, mode="clip") for _ in range(count)],
        dtype=float,
    )
    traces = _bundle("trajectory", "Simulated run", t, paths, style.INK)
    if options.sde and not coarse:
        substeps = diffusion_substeps(generations)
        fine = np.linspace(0, generations, _POINTS * substeps + 1)
        samples = diffusion_paths(process, k, fine, _DIFFUSION_PATHS, diffusion_rng)
        thin = np.s_[..., ::substeps]
        traces += _bundle(
            "sde", "Diffusion path", fine[thin].copy(), samples[thin].copy(), style.ERF
        )
    path, replicator = deterministic_path(process, k, t), replicator_path(process, k, t)
    traces.append(style.trace("deterministic", "Deterministic", t, path, style.EXACT, "solid", 4))
    remarks = []
    if np.isnan(replicator[0]):
        remarks.append("At β = ∞ the replicator equation is undefined.")
    else:
        traces.append(style.trace("replicator", "Replicator", t, replicator, style.EXACT, "dot", 3))
    if full_count < _MOST_PATHS and not coarse:
        remarks.append(
            f"To stay within {_BUNDLE_STEPS:,} steps, this shows {count} runs over "
            f"{wording.counted(generations, 'generation')}."
        )
    outcome = _outcome(scenario.N, paths, path, settings.names)
    return Drawing(
        _time_figure(process, settings.names, traces, range=[0, generations]),
        f"After {wording.counted(generations, 'generation')}, {outcome}",
        " ".join(remarks),
        (("subtitle", f"{BUNDLE_SUBTITLE} {_at_a_larger_size(process)}"),),
    )


def _at_a_larger_size(process: Process) -> str:
    if any(not each.stable for each in sentence.felt_equilibria(process)):
        return f"From near an unstable {K_STAR}, runs go either way however large N is."
    return "Start from the same share of a larger N, and the runs keep closer to it."


def _outcome(N: int, paths: FloatArray, deterministic: FloatArray, names: Names) -> str:
    if not len(paths):
        return f"the deterministic path is at k = {wording.place(deterministic[-1])}."
    won, lost = int(np.sum(paths[:, -1] == N)), int(np.sum(paths[:, -1] == 0))
    return (
        f"{names.c.many} have taken over in {won} of {wording.counted(len(paths), 'run')} and "
        f"died out in {lost}, with {len(paths) - won - lost} still going. On average a run is "
        f"{np.abs(paths - deterministic).mean() / N:.1%} of N away from the deterministic path."
    )


def _trajectory_python(screen: OnScreen) -> Iterator[str]:
    k = screen.scenario.start
    yield "# The run that you play has no Python, because it is not kept. Its CSV holds it."
    if not (screen.scenario.mutate or needs.exact_answers.reason(screen.settings)):
        yield f'print("Mean steps", process.times().time[{k}], process.times().time_c[{k}])'
    if others := screen.traces("others"):
        yield f"rng = np.random.default_rng({screen.settings.group(RunSettings).sample})"
        chain = source.mutating_chain(screen.scenario) if screen.scenario.mutate else "process"
        yield from _walks(screen, "others", len(others), chain)


def _bundle_python(screen: OnScreen) -> Iterator[str]:
    k = screen.scenario.start
    sample = screen.settings.group(RunSettings).sample
    yield f"rng, sde_rng = np.random.default_rng({sample}).spawn(2)"
    yield from _walks(screen, "trajectory", len(screen.traces("trajectory")))
    yield f"t = kept / {screen.scenario.steps_a_generation}  # in generations"
    yield f'print("Deterministic", deterministic_path(process, {k}, t))'
    if screen.traces("replicator"):
        yield f'print("Replicator", replicator_path(process, {k}, t))'
    if samples := screen.traces("sde"):
        generations = round(samples[0]["x"][-1])
        substeps = diffusion_substeps(generations)
        yield f"fine = np.linspace(0, {generations}, {(len(samples[0]['x']) - 1) * substeps + 1})"
        yield f"samples = diffusion_paths(process, {k}, fine, {len(samples)}, sde_rng)"
        yield f'print("Diffusion paths", samples[:, ::{substeps}])'


def _walks(screen: OnScreen, kind: str, count: int, chain: str = "process") -> Iterator[str]:
    moments = screen.traces(kind)[0]["x"]
    steps, gaps = round(moments[-1] * screen.scenario.steps_a_generation), len(moments) - 1
    yield f"kept = np.arange({gaps + 1}) * {steps} // {gaps}  # the steps that are drawn"
    yield f"walker = {chain}.walker()"
    yield f"runs = [walker.path({screen.scenario.start}, {steps}, rng) for _ in range({count})]"
    yield 'print("Runs", np.array([run.take(kept, mode="clip") for run in runs]))'


TRAJECTORY_GRAPH = Graph(
    "trajectory-graph",
    "Watch one population",
    WATCH_SUBTITLE,
    draw_trajectory,
    needs=(needs.valid_mutation,),
    reads=DURATIONS | MUTATION_IF_ON | named("k sample names"),
    python=_trajectory_python,
)
BUNDLE_GRAPH = Graph(
    "bundle-graph",
    "Many populations, one deterministic path",
    BUNDLE_SUBTITLE,
    draw_bundle,
    cost=ALWAYS_HEAVY,
    coarse=partial(draw_bundle, coarse=True),
    reads=DURATIONS | named("k generations sample sde"),
    python=_bundle_python,
)
