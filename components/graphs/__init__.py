"""Every graph, by its element id."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from fixation_lab.components.graphs import (
    comparison,
    course,
    figure_1,
    fixation,
    forces,
    invasions,
    needs,
    paths,
    plane,
    sweeps,
    times,
    transient,
    variations,
)
from fixation_lab.components.graphs.needs import Need
from fixation_lab.components.graphs.style import Drawing, in_words
from fixation_lab.components.settings import DEFAULTS, Scenario, Settings
from fixation_lab.components.settings.effects import (
    CHANCES,
    DURATIONS,
    EVERY_RULE,
    MUTATION,
    MUTATION_IF_ON,
    SIMULATION_IF_ON,
    STRATEGIES,
    Reads,
    named,
)
from fixation_lab.components.settings.strategies import pair_count
from fixation_lab.components.types import Json
from fixation_lab.components.words import sentence, terms
from fixation_lab.components.words.slots import Slotted
from fixation_lab.components.workload import curve_work, is_followed_to_fixation
from fixation_lab.model import UndefinedProcessError

ALWAYS_HEAVY = 1_000_000
_COARSE_COST = 9

Draw = Callable[[Settings], Drawing]


class Graph(NamedTuple):
    title: str  # a `Slotted` one follows the settings
    reading: str  # true at any settings; a drawing may bring a line that says more
    draw: Draw
    cost: float = 1  # as a multiple of one setting's curves
    route: str = ""  # the data route behind its CSV, if it has one of its own
    coarse: Draw | None = None  # coarser, where `draw` is slow for a drag
    ignores: str = "w mu"  # the sliders that do not move it; beta is the intensity in force
    needs: tuple[Need, ...] = ()
    games: Callable[[Settings], int] = lambda _: 1  # how many it computes at once
    unit: Callable[[Scenario], int] = curve_work  # the work that `cost` is a multiple of
    reads: Reads = CHANCES  # the settings that its points can depend on

    def drawn(self, settings: Settings) -> Drawing:
        try:
            drawing = self._drawn_or_refused(settings.honoured())
        except UndefinedProcessError as reason:
            drawing = in_words(sentence.undefined(settings, reason), reason.setting)
        # Every drawing says both, or those of the one before it would stay on the card.
        usual = {
            "title": self.title.filled(settings) if isinstance(self.title, Slotted) else self.title,
            "reading": self.reading if drawing.figure["data"] else "",
        }
        return _with_terms_apart(drawing, usual | dict(drawing.labels))

    def _drawn_or_refused(self, settings: Settings) -> Drawing:
        for need in self.needs:
            if reason := need(settings):
                return in_words(reason, needs.BLAMED[need])
        return self.draw(settings)

    def work(self, settings: Settings) -> float:
        pinned = sum(map(curve_work, settings.display.pinned.values()))
        return self.cost * self.games(settings) * self.unit(settings.scenario) + pinned

    def for_a_drag(self) -> "Graph":
        if not self.coarse:
            return self
        return self._replace(draw=self.coarse, cost=_COARSE_COST, unit=curve_work)


def _with_terms_apart(drawing: Drawing, labels: dict[str, str]) -> Drawing:
    """Its texts become plain, and the places of their marked terms are listed beside them."""
    texts = {"summary": drawing.summary, "remark": drawing.remark, **labels}
    return Drawing(
        drawing.figure,
        terms.plain(drawing.summary),
        terms.plain(drawing.remark),
        tuple((part, terms.plain(text)) for part, text in labels.items()),
        tuple((part, *place) for part, text in texts.items() for place in terms.places(text)),
        drawing.blamed,
    )


def _panel(panel: str) -> Graph:
    labels = figure_1.labels(panel, DEFAULTS)
    draw = partial(figure_1.draw_panel, panel)
    # It has a game and betas of its own. Its page points the sliders at them.
    ignored = "R S T P beta k w mu noise"
    reads = SIMULATION_IF_ON | named(f"N beta1 beta2 beta3 game_{panel} exact")
    return Graph(labels["title"], labels["reading"], draw, 3, ignores=ignored, reads=reads)


def _distribution(to_fixation: Draw, for_a_time: Draw, settings: Settings) -> Drawing:
    return (to_fixation if is_followed_to_fixation(settings.scenario) else for_a_time)(settings)


_CURVES = CHANCES | named("across erf moran neutral pins")
_MANY_STRATEGIES: Json = {"ignores": "R S T P k w mu", "games": pair_count}
GRAPHS = {
    "fixation-graph": Graph(
        Slotted("Will the {c.many} take over?"),
        "The height is the chance of fixation.",
        fixation.draw_fixation,
        route="fixation",
        ignores="mu",
        reads=_CURVES | SIMULATION_IF_ON | named("axis sketch"),
    ),
    "ratio-graph": Graph(
        "Better than drift?",
        "Above 1, selection helps.",
        fixation.draw_ratio,
        ignores="mu",
        reads=_CURVES,
    ),
    "error-graph": Graph(
        Slotted("How far off is {form.phrase}?"),
        "Above zero the formula overstates the chance; below zero it understates it.",
        fixation.draw_error,
        needs=(needs.exact_answers, needs.closed_form),
        ignores="k w mu",
    ),
    **{graph: _panel(panel) for panel, graph in figure_1.PANELS.items()},
    "trajectory-graph": Graph(
        "Watch one population",
        paths.WATCH_READING,
        paths.draw_trajectory,
        needs=(needs.valid_mutation,),
        reads=DURATIONS | MUTATION_IF_ON | named("k sample names"),
    ),
    "bundle-graph": Graph(
        "Many populations, one deterministic path",
        paths.BUNDLE_READING,
        paths.draw_bundle,
        ALWAYS_HEAVY,
        coarse=partial(paths.draw_bundle, coarse=True),
        reads=DURATIONS | named("k generations sample sde"),
    ),
    "gradient-graph": Graph(
        "The gradient of selection",
        "The mean change in k in one step. Above zero k tends to grow.",
        forces.draw_gradient,
        ignores="k w mu",
        reads=DURATIONS,
    ),
    "fermi-graph": Graph(
        "How payoffs tilt a step",
        "Above one half, the next change is more likely to raise k than to lower it.",
        forces.draw_fermi_function,
        needs=(needs.single_steps,),
    ),
    "times-graph": Graph(
        "How long does fixation take?",
        "Mean times until either type wins, and given which one does. Symbols are simulated runs.",
        times.draw_times,
        route="times",
        needs=(needs.exact_answers,),
        reads=DURATIONS | SIMULATION_IF_ON | named("unit names"),
    ),
    "sojourn-graph": Graph(
        "Where the time is spent",
        "The population lingers where this is high, before it fixes.",
        times.draw_sojourn,
        needs=(needs.exact_answers, needs.both_types),
        reads=DURATIONS | named("k"),
    ),
    "time-beta-graph": Graph(
        Slotted("Time against {beta}"),
        times.SWEEP_READING,
        times.draw_time_against_beta,
        100,
        coarse=partial(times.draw_time_against_beta, coarse=True),
        needs=(needs.many_exact_answers, needs.both_types),
        reads=DURATIONS | named("k unit"),
    ),
    "course-graph": Graph(
        "Where the population probably is",
        "The darker, the likelier. Time runs on a log axis.",
        partial(_distribution, course.draw_course, transient.draw_states),
        course.COST,
        coarse=partial(
            _distribution, partial(course.draw_course, coarse=True), transient.draw_states
        ),
        needs=(needs.whole_distribution, needs.room_to_change, needs.valid_mutation),
        reads=DURATIONS | MUTATION_IF_ON | named("k unit"),
    ),
    "fixed-graph": Graph(
        "Is it over yet?",
        "The chance that a type has taken over by then. Bars are simulated durations.",
        partial(_distribution, course.draw_fixed, transient.draw_ends),
        course.COST,
        needs=(needs.whole_distribution, needs.room_to_change, needs.valid_mutation),
        reads=DURATIONS | MUTATION_IF_ON | SIMULATION_IF_ON | named("k unit names"),
    ),
    "stationary-graph": Graph(
        "The long run, with mutation",
        "Mutation brings a lost type back, so nothing is final. Peaks are the usual states.",
        variations.draw_stationary,
        route="stationary",
        needs=(needs.exact_answers,),
        ignores="k w",
        reads=DURATIONS | MUTATION | named("axis"),
    ),
    "noise-graph": Graph(
        "Is noise just weaker selection?",
        "Noise blurs which of two players earns more.",
        variations.draw_noise,
        needs=(needs.noise,),
        reads=CHANCES | named("axis"),
    ),
    "map-graph": Graph(
        "The map of all games",
        plane.READING,
        plane.draw_plane,
        ALWAYS_HEAVY,
        coarse=partial(plane.draw_plane, coarse=True),
        needs=(needs.many_exact_answers, needs.four_payoffs, needs.both_types),
        reads=DURATIONS | named("k map unit"),
    ),
    "chance-beta-graph": Graph(
        Slotted("The chance against {beta}"),
        sweeps.READING,
        sweeps.draw_chance_against_beta,
        100,
        coarse=partial(sweeps.draw_chance_against_beta, coarse=True),
        needs=(needs.many_exact_answers,),
        reads=CHANCES | named("k axis"),
    ),
    "chance-size-graph": Graph(
        "The chance against N",
        "Grow the population, keeping either the number k or the share k/N.",
        sweeps.draw_chance_against_size,
        20,
        coarse=partial(sweeps.draw_chance_against_size, coarse=True),
        unit=sweeps.size_work,
        needs=(needs.many_exact_answers, needs.both_types),
        reads=CHANCES | named("k axis"),
    ),
    "rules-chance-graph": Graph(
        "Does the rule change the chance?",
        comparison.READING,
        comparison.draw_chances,
        5,
        coarse=partial(comparison.draw_chances, coarse=True),
        needs=(needs.exact_answers,),
        unit=comparison.mean_work,
        reads=CHANCES | named("axis", EVERY_RULE),
    ),
    "rules-time-graph": Graph(
        "Does the rule change the time?",
        "The mean time until either type wins. Under weak selection a birth always happens, and a "
        "copy only half the time.",
        comparison.draw_times,
        10,
        coarse=partial(comparison.draw_times, coarse=True),
        needs=(needs.exact_answers,),
        unit=comparison.mean_work,
        reads=DURATIONS | named("unit", EVERY_RULE),
    ),
    "invasion-graph": Graph(
        "Who invades whom?",
        invasions.READING,
        invasions.draw_invasions,
        2,
        route="invasions",
        reads=STRATEGIES,
        **_MANY_STRATEGIES,
    ),
    "shares-graph": Graph(
        "Where the time is spent",
        "With rare mutants, the population hops from one strategy to the next.",
        invasions.draw_shares,
        30,
        coarse=partial(invasions.draw_shares, coarse=True),
        reads=STRATEGIES | named("axis"),
        **_MANY_STRATEGIES,
    ),
    "error-size-graph": Graph(
        "Does the erf form improve with N?",
        "A line parallel to the dotted one falls as N⁻². That needs β to shrink as N grows.",
        sweeps.draw_error_against_size,
        20,
        coarse=partial(sweeps.draw_error_against_size, coarse=True),
        needs=(needs.closed_form_at_any_size,),
        ignores="k w mu",
    ),
}
