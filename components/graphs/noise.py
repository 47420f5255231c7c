"""The chance when payoffs are noisy, beside the guess that noise only weakens selection."""

from collections.abc import Iterator

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.fixation import CHANCE_TITLE, ROUNDING
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import (
    CHANCES,
    named,
)
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.words import wording
from fixation_lab.model.numerics.logspace import from_log

_NOISY_SUBTITLE = "Where the dashed line covers the solid one, noisy payoffs act like a smaller β."


def draw_noise(settings: Settings) -> Drawing:
    scenario, display = settings.scenario, settings.display
    process = scenario.process()
    noisy, guess = process.log_fixation(), process.rescaled().log_fixation()
    quiet = scenario._replace(noise=0).process().log_fixation()
    k = downsampled(scenario.N, from_log(noisy), from_log(guess), from_log(quiet))
    beta = (
        show_number(scenario.beta) if not scenario.noise else f"{process.rescaled().intensity:.3g}"
    )
    traces = [
        style.chance_trace(
            "exact", "Exact, with noise", k, noisy, display.axis, style.EXACT, "solid", 3.5
        ),
        style.chance_trace(
            "rescaled", f"Guess: β′ = {beta}", k, guess, display.axis, style.ERF, "dash"
        ),
        style.chance_trace("quiet", "Without noise", k, quiet, display.axis, style.PINNED, "dot"),
    ]
    miss, effect = (np.abs(from_log(noisy) - from_log(other)).max() for other in (guess, quiet))
    miss_text, effect_text = (wording.at_most(max(size, ROUNDING)) for size in (miss, effect))
    summary = "There is no noise yet, so the three curves coincide. Try a noise of 2."
    labels: tuple[tuple[str, str], ...] = ()
    if scenario.noise:
        k_now, is_won = scenario.start, scenario.start == scenario.N
        summary = (
            f"Noise moves the curve by at most {effect_text}, and the guess misses the exact curve "
            f"by at most {miss_text}. From k = {k_now:,} the chance is "
            f"{wording.chance(noisy[k_now], is_won)}; "
            f"the guess is {wording.chance(guess[k_now], is_won)}."
        )
        labels = (("subtitle", _NOISY_SUBTITLE),)
    return Drawing(
        style.figure(
            traces,
            style.start_axis(settings.names, scenario.N),
            style.chance_axis(CHANCE_TITLE, display.axis, traces),
            ("k", style.chance_column(display.axis)),
        ),
        summary,
        style.unseen_zeros(display.axis, quiet[1:]),
        labels,
    )


def _noise_python(screen: OnScreen) -> Iterator[str]:
    yield f"quiet = {source.process(screen.scenario._replace(noise=0))}"
    yield f"# {screen.chances_are()}"
    yield f'print("With noise", {screen.chance("process")})'
    yield f'print("Guess", {screen.chance("process.rescaled()")})'
    yield f'print("Without noise", {screen.chance("quiet")})'


NOISE_GRAPH = Graph(
    "noise-graph",
    "Is noise just weaker selection?",
    "Noise blurs which of two players earns more.",
    draw_noise,
    needs=(needs.noise,),
    reads=CHANCES | named("axis"),
    python=_noise_python,
)
