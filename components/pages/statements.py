"""What the paper says of its Figure 1, and what holds for the games on show."""

import math

import numpy as np

from fixation_lab.components.graphs.figure_1 import (
    PANELS,
    Panels,
    computed_curve,
    is_the_papers,
    panel_curves,
)
from fixation_lab.components.settings import DEFAULTS, Settings
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.words import sentence, wording
from fixation_lab.model import Game
from fixation_lab.model.rules.closed_forms import closed_form_error

STATEMENTS = {
    "claim-dilemma": "(a) Cooperators have a fair chance only at β = 0.01.",
    "claim-threshold": "(b) The step lies at the unstable k* = (N + 2)/2.",
    "claim-inflection": "(c) The curve's inflection lies at k* = (N − 2)/2.",
    "claim-plateau-0.05": "(c) At N = 20 and β = 0.05 there is a plateau near 15%.",
    "claim-plateau-0.1": "(c) At N = 20 and β = 0.1 the plateau is near 2%.",
    "claim-closed-form": "The closed forms describe the process well.",
    "claim-simulation": "Simulation agrees with theory.",
}


def computed(settings: Settings) -> dict[str, str]:
    """The answer to each statement but the last, which is the simulation's."""
    return {
        "claim-dilemma": _caveat("a", settings) + _chances(settings),
        "claim-threshold": _caveat("b", settings) + _equilibrium("b", settings),
        "claim-inflection": _caveat("c", settings) + _equilibrium("c", settings),
        **{
            f"claim-plateau-{beta}": _caveat("c", settings) + _plateau(settings, beta)
            for beta in (0.05, 0.1)
        },
        "claim-closed-form": _largest_error(settings),
    }


def departures(settings: Settings) -> str:
    """Where the figure on show is not the paper's."""
    changed = [f"game ({panel})" for panel in PANELS if not is_the_papers(panel, settings)]
    if settings.scenario.N != DEFAULTS.scenario.N:
        changed.append("N")
    if settings.group(Panels).betas != Panels().betas:
        changed.append("β")
    return f"Not the paper's: {', '.join(changed)}." if changed else ""


def _caveat(panel: str, settings: Settings) -> str:
    kind = Game(*settings.group(Panels).game(panel)).kind
    return (
        "" if is_the_papers(panel, settings) else f"Not the paper's game, but your own ({kind}). "
    )


def _chances(settings: Settings) -> str:
    half = settings.scenario.N // 2
    chances = [
        f"{sentence.fixation_chance(curve.process(), half)} at β = {show_number(curve.beta)}"
        for curve in panel_curves("a", settings)
    ]
    return f"Exact, from k = {half:,}: {', '.join(chances)}."


def _equilibrium(panel: str, settings: Settings) -> str:
    N = settings.scenario.N
    # The place is the same at every beta above 0.
    found = [
        f"k* = {wording.place(each.k)}, {'stable' if each.stable else 'unstable'}"
        for each in panel_curves(panel, settings)[0].process(1).equilibria()
    ]
    if not found:
        return f"At N = {N:,} selection changes direction at no mix."
    return f"{'; '.join(found)}, at N = {N:,}."


def _plateau(settings: Settings, beta: float) -> str:
    N = settings.scenario.N
    logs = panel_curves("c", settings)[0]._replace(beta=beta).process().log_fixation()
    middle, low, high = (
        f"{wording.chance(logs[k])} at k = {k:,}" for k in (N // 2, math.ceil(N / 4), 3 * N // 4)
    )
    return f"Exact, at N = {N:,}: {middle}, and from {low} to {high}."


def _largest_error(settings: Settings) -> str:
    curves = [
        each for panel in PANELS for each in panel_curves(panel, settings) if each.beta < math.inf
    ]
    if not curves:
        return "At β = ∞ there is no closed form."
    _, exact, closed = zip(*map(computed_curve, curves), strict=True)
    error = float(np.abs(closed_form_error(np.array(closed), np.array(exact))).max())
    # Rounded up, or the sentence would be false.
    return f"No line is further than {math.ceil(1e4 * error) / 1e4:.4f} from its exact curve."
