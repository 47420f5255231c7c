"""How far the paper's formula is from the exact curve, at one N and as N grows."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.fixation import ROUNDING
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.sweeps import multiples
from fixation_lab.components.settings import Settings
from fixation_lab.components.words import wording
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model.limits import RANGES
from fixation_lab.model.numerics.logspace import FloatArray, IntArray


def draw_error(settings: Settings) -> Drawing:
    scenario = settings.scenario
    process = scenario.process()
    error = process.erf_error()
    worst = int(np.abs(error).argmax())
    summary = f"The largest error is {wording.rounded(abs(error[worst]))}, at k = {worst:,}."
    y_range = {}
    if abs(error[worst]) < ROUNDING:
        # Single steps at a constant T+/T- have a geometric sum. Whole generations have none.
        is_geometric = (
            scenario.steps_a_generation > 1 and process.log_relative_fitness() is not None
        )
        exact = not scenario.noise and (scenario.intensity == 0 or is_geometric)
        summary = (
            "Here the closed form is exact, because selection is the same at every k."
            if exact
            else f"The error is below {wording.rounded(ROUNDING)} at every k, "
            "too small to tell from rounding."
        )
        y_range = {"range": [-1e-9, 1e-9]}
    k, title = downsampled(scenario.N, error), f"{RULE_WORDS[scenario.rule].form.label} − exact"
    return Drawing(
        style.figure(
            [style.trace("error", title, k, error[k], style.ERF, "dash")],
            style.start_axis(settings.names, scenario.N),
            style.axis(title, zeroline=True, zerolinecolor=style.NEUTRAL, **y_range),
            ("k", "error"),
            showlegend=False,
        ),
        summary,
    )


def draw_error_against_size(settings: Settings, coarse: bool = False) -> Drawing:
    scenario = settings.scenario
    sizes = np.array(multiples(2, 10, max(1000, scenario.N), coarse))
    scaled_betas = np.minimum(scenario.beta * (scenario.N / sizes) ** 2, RANGES["beta"].high)
    traces, trends, dropped = [], [], False
    tail = -2 if coarse else -4  # about the last factor of two in N
    for name, betas, dash in (
        ("β fixed", np.full(sizes.size, scenario.beta), "dash"),
        ("βN² fixed", scaled_betas, "solid"),
    ):
        processes = (
            scenario._replace(N=N, beta=beta).process()
            for N, beta in zip(sizes, betas, strict=True)
        )
        errors = np.array([np.abs(process.erf_error()).max() for process in processes])
        seen = errors > ROUNDING
        dropped |= not seen.all()
        logs = np.log(errors, where=seen, out=np.full(sizes.size, np.nan))
        traces.append(style.log_trace("error", name, sizes, logs, "log", style.ERF, dash))
        trends.append(f"With {name}, the largest error {_trend(sizes[tail:], errors[tail:])}.")
    if all(np.isnan(drawn["y"]).all() for drawn in traces):
        return style.in_words(
            f"The error is below {wording.rounded(ROUNDING)} at each N tried, from 10 to "
            f"{sizes[-1]:,}.",
            "game",
        )
    anchor = np.nanmax([drawn["y"] + 2 * np.log10(sizes) for drawn in traces][-1], initial=-9)
    guide = (anchor + 0.5) * math.log(10) - 2 * np.log(sizes)
    traces.append(
        style.log_trace("guide", "Slope of N⁻²", sizes, guide, "log", style.NEUTRAL, "dot")
    )
    return Drawing(
        style.figure(
            traces,
            style.decade_axis("Population size N", sizes),
            style.power_axis("Largest error", traces, steady=True),
            ("N", "log10_error"),
        ),
        f"{' '.join(trends)} These trends are from N = {sizes[tail]:,} to {sizes[-1]:,}.",
        f"Errors below {wording.rounded(ROUNDING)} are lost in rounding and left out."
        if dropped
        else "",
    )


def _trend(sizes: IntArray, errors: FloatArray) -> str:
    """A power of N is named only where the points really lie on a line."""
    if errors.max() <= ROUNDING:
        return "is too small to measure"
    if errors.min() > ROUNDING:
        slopes = np.diff(np.log(errors)) / np.diff(np.log(sizes))
        slope = math.log(errors[-1] / errors[0]) / math.log(sizes[-1] / sizes[0])
        if np.abs(slopes).max() < 0.05:
            return f"stays level at about {wording.rounded(errors[-1])}"
        if np.ptp(slopes) < 0.3 and np.abs(slopes).min() > 0.05 and abs(slope) > 0.1:
            power = wording.spoken(f"{slope:.1f}")
            return f"{'falls' if slope < 0 else 'grows'} as N to the power {power}"
    return f"follows no power of N, and reaches {wording.rounded(errors.max())}"


def _error_python(screen: OnScreen) -> Iterator[str]:
    yield f'print("{screen.formula_name} - exact", process.erf_error())'


def _error_against_size_python(screen: OnScreen) -> Iterator[str]:
    scenario = screen.scenario
    most = source.number(RANGES["beta"].high)
    scaled = f"min({source.number(scenario.intensity)} * ({scenario.N} / N) ** 2, {most})"
    yield screen.along("error", "sizes")
    for name, intensity in (("beta fixed", ""), ("beta N^2 fixed", scaled)):
        yield f"grown = [{source.process(scenario, N='N', intensity=intensity)} for N in sizes]"
        yield f'print("{name}", [abs(each.erf_error()).max() for each in grown])'


ERROR_GRAPH = Graph(
    "error-graph",
    TextTemplate("How far off is {form.phrase}?"),
    "Above zero the formula overstates the chance; below zero it understates it.",
    draw_error,
    needs=(needs.exact_answers, needs.closed_form),
    unmoved_by="k w mu",
    python=_error_python,
    takes_pins=True,
)
ERROR_SIZE_GRAPH = Graph(
    "error-size-graph",
    "Does the erf form improve with N?",
    "A line parallel to the dotted one falls as N⁻². That needs β to shrink as N grows.",
    draw_error_against_size,
    cost=20,
    coarse=partial(draw_error_against_size, coarse=True),
    needs=(needs.closed_form_at_any_size,),
    unmoved_by="k w mu",
    python=_error_against_size_python,
)
