"""Is a strategy an equilibrium, and is it still stable in a finite population?"""

from collections.abc import Iterator

from fixation_lab.components.graphs import needs, source, style
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import CHANCES, named
from fixation_lab.components.words import sentence
from fixation_lab.components.words import verdicts as words
from fixation_lab.components.words.tex import tabular
from fixation_lab.model import Game, MatrixGame, UndefinedProcessError, verdicts
from fixation_lab.model.stability import verdicts_of_matrix

VERDICTS = ("nash", "strict_nash", "ess", "risk_dominant", "ess_n")
_SUBTITLE = (
    "The first four verdicts are for an infinite population. Among N, a lone mutant must earn "
    "less, and take over less often than 1 in N."
)


def draw_verdict(settings: Settings) -> Drawing:
    scenario, names = settings.scenario, settings.names
    game = scenario.game
    assert isinstance(game, MatrixGame)
    both, unknown = verdicts_of_matrix(game), needs.exact_answers.reason(settings)
    try:
        both = both if unknown else verdicts(scenario.process())
    except UndefinedProcessError as reason:
        unknown = sentence.undefined(settings, reason)
    rows = words.table(both, names, scenario.N)
    summary = words.summary(both, names, scenario.N, game.x_star)
    subtitle = _SUBTITLE
    if not isinstance(game, Game):
        subtitle += (
            f" One {names.c.one} earns R against its own type and S against the other; "
            f"one {names.d.one} earns P and T."
        )
    labels = ("subtitle", subtitle), ("tex", tabular(rows, summary, "p{0.3\\linewidth}"))
    return Drawing(style.table("The verdicts", rows), summary, unknown, labels)


def _verdict_python(screen: OnScreen) -> Iterator[str]:
    if screen.drawing.remark:
        yield source.comment(f"Nothing to compute. {screen.drawing.remark}")
        return
    yield f"asked = {list(VERDICTS)!r}"
    yield 'for strategy, verdict in zip("CD", verdicts(process)):'
    yield "    print(strategy, str({name: getattr(verdict, name) for name in asked}))"


VERDICT_GRAPH = Graph(
    "verdict-graph",
    "Is it evolutionarily stable?",
    _SUBTITLE,
    draw_verdict,
    _verdict_python,
    cost=2,
    route="stability",
    unmoved_by="k w mu",
    needs=(needs.four_payoffs,),
    reads=CHANCES | named("names"),
    is_table=True,
)
