"""The process with mutation, and with noisy payoffs."""

import numpy as np

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.fixation import CHANCE_TITLE, ROUNDING
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.graphs.thinning import thinned
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.words import sentence, wording
from fixation_lab.model import SettingError, Stationary, UndefinedProcessError
from fixation_lab.model.numerics.logspace import from_log

_NOISY_READING = "Where the dashed line covers the solid one, noisy payoffs act like a smaller β."
_ONE_WAY_READING = (
    "Mutation goes one way only, so one end is final, and the long run is spent there."
)


def draw_stationary(settings: Settings) -> Drawing:
    scenario, shown = settings.scenario, settings.display
    try:
        result = scenario.stationary()
    except UndefinedProcessError as reason:
        return style.in_words(sentence.undefined(settings, reason), reason.setting)
    except SettingError as reason:
        return style.in_words(str(reason), reason.setting)
    logs = result.log_probability
    k = thinned(scenario.N, result.probability)
    drawn = style.log_trace("stationary", "Share of the time", k, logs[k], shown.axis, style.EXACT)
    title = "Share of the time"
    if shown.axis == "log":
        y_axis = style.power_axis(title, [drawn])
    else:
        y_axis, drawn = style.axis(title, rangemode="tozero"), drawn | {"fill": "tozeroy"}
    return Drawing(
        style.figure(
            [drawn | {"mode": "lines+markers" if scenario.N <= 60 else "lines"}],
            style.state_axis(settings.names, scenario.N),
            y_axis,
            ("k", style.chance_column(shown.axis.replace("ratio", "linear"))),
            showlegend=False,
            **style.guide("x", result.mean_share * scenario.N, "mean", "dot", result.mean_share),
        ),
        f"With {wording.mutation(settings)}, {_long_run(settings, result)}",
        wording.joined(sentence.tied_states(logs), style.unseen_zeros(shown.axis, logs)),
        () if all(scenario.mutation_rates) else (("reading", _ONE_WAY_READING),),
    )


def _long_run(settings: Settings, result: Stationary) -> str:
    most, names = int(result.log_probability.argmax()), settings.names
    if not all(settings.scenario.mutation_rates):
        winner, loser = names if most else reversed(names)
        return f"{winner.many} take over for good, since nothing brings the {loser.many} back."
    return (
        f"the mean share of {names.c.many} is {wording.chance(result.log_mean_share)}. "
        f"No state is commoner than k = {most:,}, "
        f"with {wording.chance(result.log_probability[most])} of the time."
    )


def draw_noise(settings: Settings) -> Drawing:
    scenario, shown = settings.scenario, settings.display
    process = scenario.process()
    noisy, guess = process.log_fixation(), process.rescaled().log_fixation()
    quiet = scenario._replace(noise=0).process().log_fixation()
    k = thinned(scenario.N, from_log(noisy), from_log(guess), from_log(quiet))
    beta = (
        show_number(scenario.beta) if not scenario.noise else f"{process.rescaled().intensity:.3g}"
    )
    traces = [
        style.chance_trace(
            "exact", "Exact, with noise", k, noisy, shown.axis, style.EXACT, "solid", 3.5
        ),
        style.chance_trace(
            "rescaled", f"Guess: β′ = {beta}", k, guess, shown.axis, style.ERF, "dash"
        ),
        style.chance_trace("quiet", "Without noise", k, quiet, shown.axis, style.PINNED, "dot"),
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
        labels = (("reading", _NOISY_READING),)
    return Drawing(
        style.figure(
            traces,
            style.start_axis(settings.names, scenario.N),
            style.chance_axis(CHANCE_TITLE, shown.axis, traces),
            ("k", style.chance_column(shown.axis)),
        ),
        summary,
        style.unseen_zeros(shown.axis, quiet[1:]),
        labels,
    )
