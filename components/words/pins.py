"""How a pinned curve differs from the one in force."""

from fixation_lab.components.settings import Scenario
from fixation_lab.components.settings.controls import lists_of
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.words import wording
from fixation_lab.components.words.options import option_phrases
from fixation_lab.components.words.rules import RULE_WORDS


def difference(pin: Scenario, now: Scenario) -> str:
    """Such as "N = 50, β = 0.1". What it leaves out is as in the controls."""
    own, in_force = _phrases(pin), _phrases(now.effective())
    if pin.game.name != now.game.name:  # two games may share a letter, but not its meaning
        in_force = {name: in_force[name] for name in in_force if name not in pin.game.parameters()}
    return ", ".join(text for name, text in own.items() if in_force.get(name) != text) or "as now"


def _phrases(scenario: Scenario) -> dict[str, str]:
    """One for each thing that its exact curve depends on."""
    entry = scenario.entry
    return {
        "game": entry.title,
        **{
            name: f"{slider.symbol} = {show_number(scenario.get(name))}"
            for name, slider in entry.sliders.items()
        },
        **{name: f"{name} = ({text})" for name, text in lists_of(scenario).items()},
        "N": f"N = {scenario.N}",
        "rule": f"{RULE_WORDS[scenario.rule].name} rule",
        "intensity": wording.intensity(scenario),
        "noise": f"noise {show_number(scenario.noise)}" if scenario.noise else "no noise",
        **option_phrases(scenario),
    }
