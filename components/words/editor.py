"""What the editor calls the model's numbers, and how it words a problem on a card."""

import re

from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.strategies import names_of
from fixation_lab.components.settings.trio import trio_names
from fixation_lab.components.words.templates import TextTemplate

_NUMBERS = {
    "exact": "Chance that the {c.many} take over",
    "erf": "That chance, by the formula",
    "moran": "That chance, under the Moran process",
    "drift": "That chance, by drift alone",
    "mean_share": "Long-run share of {c.many}, with mutation",
    "ratio": "The chance ÷ that of drift",
    "error": "The formula's largest error",
    "steps": "Steps until either type wins",
    "generations": "Generations until either type wins",
    "years": "Years until then, at one step a second",
    "steps_if_won": "Steps, if the {c.many} win",
    "generations_if_won": "Generations, if the {c.many} win",
    "r": "Constant relative fitness r",
    "k_star": "The k at which both types earn the same",
    "k_stable": "The stable mix, as k",
    "k_unstable": "The unstable threshold, as k",
    "well_mixed": "The chance in a well-mixed population",
    "generations_if_won_well_mixed": "Generations, if the {c.many} win when well mixed",
    "critical_ratio": "The network's critical b/c",
    "mean_degree": "The mean number of neighbours",
    "time_at_corners": "Share of the time with one of the three alone",
    "x_star": "The equilibrium share in an infinite population",
}
_OF_ONE_OF_THREE = {"win": "Chance that {} wins", "mean_share": "Mean share of {}, with mutation"}
_MISSING = {
    "title": "Give the lesson a title.",
    "question": "Write the question.",
    "explanation": "Write what students read once they have answered.",
    "choices": "Write two to six choices.",
    "answer": "Mark the right choice.",
    "quantity": "Choose the number that students estimate.",
    "goal": "Say what students must reach.",
    "sliders": "Tick the sliders that students may move.",
    "hint": "Write a hint.",
    "solution": "Give values that reach the goal.",
}
_REWORDED = {
    r"choices must be 2 to 6 lines.*": _MISSING["choices"],
    r"a sketch needs.*": "A sketch needs the plain axis. Switch it back under “Axis and runs”.",
    r"“” compares nothing.*|“” is not a number.*": "Give a value to compare with.",
}
_NO_SUCH_NUMBER = "Pick one under “Insert a number”, or double the braces to show them."
_BARE_PERCENTAGE = re.compile(r"“(?:exact|erf|moran|drift|mean_share) [<>=]+ ([2-9]|[1-9][0-9])”")
_MISSING_FIELD = re.compile(r"“(.+) =” is missing or empty\.$")


def number_label(name: str, settings: Settings) -> str:
    if name.startswith("share_"):
        return f"Share of the time for {names_of(settings)[int(name.removeprefix('share_')) - 1]}"
    if (stem := name[:-2]) in _OF_ONE_OF_THREE:
        return _OF_ONE_OF_THREE[stem].format(trio_names(settings)[int(name[-1]) - 1])
    if name in _NUMBERS:
        return TextTemplate(_NUMBERS[name]).filled(settings)
    slider = sliders_of(settings.scenario).get(name)
    if slider is None:
        return f"{name}, a payoff"
    return f"{slider.symbol}, {TextTemplate(slider.meaning).filled(settings)}"


def missing_field(message: str) -> str:
    """The field that the reader misses, if that is what it says."""
    found = _MISSING_FIELD.search(message)
    return found[1] if found else ""


def on_card(message: str) -> str:
    """A card shows no section, and no equals sign."""
    text = _MISSING.get(missing_field(message)) or re.sub(r"^in \[.+?\], ", "", message)
    text = next((words for old, words in _REWORDED.items() if re.fullmatch(old, text)), text)
    text = text.replace("To show braces, double them.", _NO_SUCH_NUMBER)
    if bare := _BARE_PERCENTAGE.search(text):
        text += f" For a percentage, write {bare[1]}%."
    return text[0].upper() + text[1:] if re.match(r"(a|the|this|it|its) ", text) else text
