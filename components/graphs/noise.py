"""The chance when payoffs are noisy, beside the guess that noise only weakens selection."""

from collections.abc import Iterator

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.fixation import CHANCE_TITLE, ROUNDING, pins_python
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.pins import pinned_traces
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.effects import CHANCES, named
from fixation_lab.components.words import wording
from fixation_lab.components.workload import curve_work
from fixation_lab.model.numerics.logspace import from_log

EXAMPLE_NOISE = 5
_SUBTITLE = "Where the dashed line covers the solid one, noisy payoffs act like a smaller β."


def _with_noise(scenario: Scenario) -> Scenario:
    """Without noise the three curves would coincide, so the graph shows an example."""
    return scenario._replace(noise=scenario.noise or EXAMPLE_NOISE)


def draw_noise(settings: Settings) -> Drawing:
    scenario, display = _with_noise(settings.scenario), settings.display
    process = scenario.process()
    noisy, guess = process.log_fixation(), process.rescaled().log_fixation()
    quiet = scenario._replace(noise=0).process().log_fixation()
    k = downsampled(scenario.N, from_log(noisy), from_log(guess), from_log(quiet))
    beta = f"{process.rescaled().intensity:.3g}"
    example = "" if settings.scenario.noise else f" {EXAMPLE_NOISE} (an example)"
    traces = [
        style.chance_trace(
            "exact",
            f"Exact, with noise{example}",
            k,
            noisy,
            display.axis,
            style.EXACT,
            "solid",
            3.5,
        ),
        style.chance_trace(
            "rescaled", f"Guess: β′ = {beta}", k, guess, display.axis, style.ERF, "dash"
        ),
        style.chance_trace("quiet", "Without noise", k, quiet, display.axis, style.PINNED, "dot"),
    ]
    # A pin keeps its own noise, even if that is none.
    traces += pinned_traces(settings.changed({"across": "k"}))
    widest = max(each.N for each in (scenario, *display.pinned.values()))
    miss, effect = (np.abs(from_log(noisy) - from_log(other)).max() for other in (guess, quiet))
    miss_text, effect_text = (wording.at_most(max(size, ROUNDING)) for size in (miss, effect))
    start, is_won = scenario.start, scenario.start == scenario.N
    summary = (
        f"Noise moves the curve by at most {effect_text}. The guess, a smaller β without noise, "
        f"misses it by at most {miss_text}. From k = {start:,} the chance is "
        f"{wording.chance(noisy[start], is_won)}; "
        f"the guess is {wording.chance(guess[start], is_won)}."
    )
    if example:
        summary = f"There is no noise yet, so this shows a noise of {EXAMPLE_NOISE}. {summary}"
    return Drawing(
        style.figure(
            traces,
            style.start_axis(settings.names, widest),
            style.chance_axis(CHANCE_TITLE, display.axis, traces),
            ("k", style.chance_column(display.axis)),
        ),
        summary,
        style.unseen_zeros(display.axis, quiet[1:]),
    )


def _noise_python(screen: OnScreen) -> Iterator[str]:
    yield f"quiet = {source.process(screen.scenario._replace(noise=0))}"
    yield f"# {screen.chances_are()}"
    yield f"noisy = {source.process(_with_noise(screen.scenario))}"
    yield f'print("With noise", {screen.chance("noisy")})'
    yield f'print("Guess", {screen.chance("noisy.rescaled()")})'
    yield f'print("Without noise", {screen.chance("quiet")})'
    yield from pins_python(screen)


NOISE_GRAPH = Graph(
    "noise-graph",
    "Is noise just weaker selection?",
    _SUBTITLE,
    draw_noise,
    needs=(needs.noise,),
    unit=lambda scenario: curve_work(_with_noise(scenario)),
    reads=CHANCES | named("axis pins"),
    python=_noise_python,
)
