"""The long run under mutation."""

from collections.abc import Iterator

from fixation_lab.components.graphs import needs, style
from fixation_lab.components.graphs.downsampling import downsampled
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import DURATIONS, MUTATION, named
from fixation_lab.components.words import sentence, wording
from fixation_lab.model import SettingError, Stationary, UndefinedProcessError

_ONE_WAY_SUBTITLE = (
    "Mutation goes one way only, so one end is final, and the long run is spent there."
)


def draw_stationary(settings: Settings) -> Drawing:
    scenario, display = settings.scenario, settings.display
    try:
        result = scenario.stationary()
    except UndefinedProcessError as reason:
        return style.in_words(sentence.undefined(settings, reason), reason.setting)
    except SettingError as reason:
        return style.in_words(str(reason), reason.setting)
    logs = result.log_probability
    k = downsampled(scenario.N, result.probability)
    drawn = style.log_trace(
        "stationary", "Share of the time", k, logs[k], display.axis, style.EXACT
    )
    title = "Share of the time"
    if display.axis == "log":
        y_axis = style.power_axis(title, [drawn])
    else:
        y_axis, drawn = style.axis(title, rangemode="tozero"), drawn | {"fill": "tozeroy"}
    return Drawing(
        style.figure(
            [drawn | {"mode": "lines+markers" if scenario.N <= 60 else "lines"}],
            style.state_axis(settings.names, scenario.N),
            y_axis,
            ("k", style.chance_column(display.axis.replace("ratio", "linear"))),
            showlegend=False,
            **style.guide("x", result.mean_share * scenario.N, "mean", "dot", result.mean_share),
        ),
        f"With {wording.mutation(settings)}, {_long_run(settings, result)}",
        wording.joined(sentence.tied_states(logs), style.unseen_zeros(display.axis, logs)),
        () if all(scenario.mutation_rates) else (("subtitle", _ONE_WAY_SUBTITLE),),
    )


def _long_run(settings: Settings, result: Stationary) -> str:
    most, names = int(result.log_probability.argmax()), settings.names
    if not all(settings.scenario.mutation_rates):
        winner, loser = names if most else reversed(names)
        return f"{winner.many} take over for good, since nothing brings the {loser.many} back."
    return (
        f"the mean share of {names.c.many} is {wording.chance(result.log_mean_share)}. "
        f"The commonest state is k = {most:,}, "
        f"with {wording.chance(result.log_probability[most])} of the time."
    )


def _stationary_python(screen: OnScreen) -> Iterator[str]:
    scenario = screen.scenario
    rates = [f"{name}={text}" for name in ("mu", "mu_c", "mu_d") if (text := scenario.text(name))]
    yield f"stationary = process.stationary({', '.join(rates)}, mutation={scenario.mutation!r})"
    if screen.settings.display.axis == "log":
        yield 'print("log10 of the share of the time", stationary.log_probability / np.log(10))'
    else:
        yield 'print("Share of the time", stationary.probability)'
    yield 'print("Mean share of C", stationary.mean_share)'


STATIONARY_GRAPH = Graph(
    "stationary-graph",
    "The long run, with mutation",
    "Mutation brings a lost type back, so nothing is final. Peaks are the usual states.",
    draw_stationary,
    route="stationary",
    needs=(needs.exact_answers,),
    unmoved_by="k w",
    reads=DURATIONS | MUTATION | named("axis"),
    python=_stationary_python,
    takes_pins=True,
)
