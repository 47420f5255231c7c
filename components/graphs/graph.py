"""What a graph is."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from fixation_lab.components.graphs.needs import Need
from fixation_lab.components.graphs.on_screen import OnScreen
from fixation_lab.components.graphs.pinning import settings_of_pins, with_pins
from fixation_lab.components.graphs.style import Drawing, in_words
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.effects import CHANCES, Reads
from fixation_lab.components.words import sentence, terms
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.components.workload import curve_work
from fixation_lab.model import UndefinedProcessError

ALWAYS_HEAVY = 1_000_000
_COARSE_COST = 9
Draw = Callable[[Settings], Drawing]


class Graph(NamedTuple):
    id: str  # of its element, and in the route graph/ID
    title: str  # a `TextTemplate` one follows the settings
    subtitle: str  # true at any settings; a drawing may bring a line that says more
    draw: Draw
    python: Callable[[OnScreen], Iterator[str]]  # the lines that print its numbers, for Share
    cost: float = 1  # as a multiple of one setting's curves
    route: str = ""  # the data route behind its CSV, if it has one of its own
    overlay: str = ""  # the simulation that can be drawn on it: a key of OVERLAYS
    coarse: Draw | None = None  # coarser, where `draw` is slow for a drag
    unmoved_by: str = "w mu"  # these sliders get no previews; beta is the intensity in force
    needs: tuple[Need, ...] = ()
    games: Callable[[Settings], int] = lambda _: 1  # how many it computes at once
    unit: Callable[[Scenario], int] = curve_work  # the work that `cost` is a multiple of
    reads: Reads = CHANCES  # the settings that its points can depend on; a route notes any other
    own_work: Callable[[Settings], int] | None = None  # where that is no multiple of the curves
    takes_pins: bool = False  # then each pin adds the first curve of its own drawing
    is_table: bool = False  # then it draws a `style.table`

    def drawn(self, settings: Settings) -> Drawing:
        drawing = self._drawn_or_refused(settings.effective())
        if self.takes_pins:
            drawing = with_pins(drawing, settings, self._drawn_or_refused)
        # Every drawing says both, or those of the one before it would stay on the card.
        usual = {
            "title": self.title.filled(settings)
            if isinstance(self.title, TextTemplate)
            else self.title,
            "subtitle": self.subtitle if drawing.figure["data"] else "",
        }
        return _with_terms_apart(drawing, usual | dict(drawing.labels))

    def _drawn_or_refused(self, settings: Settings) -> Drawing:
        try:
            for need in self.needs:
                if reason := need.reason(settings):
                    return in_words(reason, need.setting)
            return self.draw(settings)
        except UndefinedProcessError as fault:
            return in_words(sentence.undefined(settings, fault), fault.setting)

    @property
    def all_reads(self) -> Reads:
        return self.reads | {"pins"} if self.takes_pins else self.reads

    def work(self, settings: Settings) -> float:
        if self.takes_pins and settings.display.pinned:
            each = [settings.changed({"pins": ()}), *dict(settings_of_pins(settings)).values()]
            return sum(map(self.work, each))
        if self.own_work:
            return self.own_work(settings)
        pinned = sum(map(curve_work, settings.display.pinned.values()))
        return self.cost * self.games(settings) * self.unit(settings.scenario) + pinned

    def for_preview(self) -> "Graph":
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
