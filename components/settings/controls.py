"""What the sliders and boxes of a scenario are, and what they show."""

from fixation_lab.components.settings import scales
from fixation_lab.components.settings.games import headcounts
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.settings.record import Slider
from fixation_lab.components.settings.registry import RECORDS
from fixation_lab.components.settings.scenario import Scenario

SLIDER_OF = {name: slider for name in Scenario._fields if (slider := RECORDS[name].slider)}


def sliders_of(scenario: Scenario) -> dict[str, Slider]:
    """Those of the game, and then the others. The scale of k follows N."""
    entry, starts = scenario.entry, SLIDER_OF["k"]._replace(scale=scales.starts(scenario.N))
    size = entry.headcount.slider if entry.headcount else SLIDER_OF["N"]
    return {**entry.sliders, **SLIDER_OF, "N": size, "k": starts}


def thumbs_of(
    scenario: Scenario, sliders: dict[str, Slider] | None = None
) -> dict[str, tuple[str, float]]:
    """For each slider, the text of its box and the position of its thumb."""
    shown = scenario._replace(k=scenario.start)
    return {
        name: (show_number(shown.get(name)), slider.scale.position(shown.get(name)))
        for name, slider in (sliders or sliders_of(scenario)).items()
    }


def headcounts_of(scenario: Scenario) -> dict[str, str]:
    """N in the units of each box that counts whole individuals."""
    return {name: show_number(scenario.N / each.parts) for name, each in headcounts().items()}


def lists_of(scenario: Scenario) -> dict[str, str]:
    """The game's lists, as a reader sees them."""
    return {name: ", ".join(map(show_number, scenario.get(name))) for name in scenario.entry.lists}
