"""The working, for a student who checks a calculation done by hand."""

from collections.abc import Iterator

from fixation_lab.components.graphs import needs, style
from fixation_lab.components.graphs.graph import Graph
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.style import Drawing
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.effects import DURATIONS, OWN_PAYOFFS, named
from fixation_lab.components.words import worked as words
from fixation_lab.components.words.tex import tabular
from fixation_lab.model import Worked


def draw_worked(settings: Settings) -> Drawing:
    scenario, names = settings.scenario, settings.names
    worked = Worked(scenario.process())
    rows, the_sum = words.table(worked, scenario), words.the_sum(worked, scenario.start, names)
    labels = ("subtitle", words.key(scenario, names)), ("tex", tabular(rows, the_sum, "r"))
    return Drawing(style.table("The working", rows), the_sum, words.rounding(worked), labels)


def _worked_python(screen: OnScreen) -> Iterator[str]:
    yield "worked = Worked(process)"
    yield "def shown(amount):"
    yield "    return str(np.exp(amount.log) if amount.exact is None else amount.exact)"
    yield "for row in worked.rows:"
    yield "    print(row.j, str(row.payoff_c), str(row.payoff_d), *map(shown, row[3:]))"
    yield 'print("Sum", shown(worked.total))'
    for k in sorted({1, screen.scenario.start}):
        yield f'print("Chance from k = {k}", shown(worked.chance({k})))'


WORKED_GRAPH = Graph(
    "worked-graph",
    "The chance, worked by hand",
    "A row for each mix, and then the sum that gives the chance.",
    draw_worked,
    _worked_python,
    route="worked",
    needs=(needs.single_steps, needs.short_working),
    reads=DURATIONS | named("k names", OWN_PAYOFFS),
    is_table=True,
)
