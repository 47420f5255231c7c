"""Fixed texts with slots for what follows the settings."""

from typing import Self

from fixation_lab.components.settings import DEFAULTS, Settings
from fixation_lab.components.settings.names import USUAL
from fixation_lab.components.words.rules import RULE_WORDS


class TextTemplate(str):
    """It reads as it does at the defaults, so a layout takes it like any other text.

    The slots are {c.one}, {c.many}, {c.capitalised}, the same for d; {beta}, the symbol of the
    intensity of selection; {roles}, a sentence on what the two types do; {selection}, on how to
    switch it off and on; and {form.label} and the like, for the closed form.
    """

    __slots__ = ("template",)
    template: str

    def __new__(cls, template: str) -> Self:
        text = super().__new__(cls, _filled(template, DEFAULTS))
        text.template = template
        return text

    def filled(self, settings: Settings) -> str:
        return _filled(self.template, settings)


def _filled(template: str, settings: Settings) -> str:
    slots = {
        "beta": settings.scenario.symbol,
        "roles": _roles(settings),
        "selection": _selection(settings),
    }
    form = RULE_WORDS[settings.scenario.rule].form
    return template.format(**settings.names._asdict(), **slots, form=form)


def _selection(settings: Settings) -> str:
    drift = "only luck is left, and the curve lies on the dotted line"
    if settings.scenario.game.is_fitness:  # such a game has no slider for the intensity
        return f"Make all equally fit: {drift}. Let fitness differ, and selection bends the curve."
    return (
        f"{settings.scenario.symbol} says how much payoffs count. Drag it to 0: {drift}. "
        "Raise it, and the game bends the curve."
    )


def _roles(settings: Settings) -> str:
    if settings.scenario.entry.story and settings.display.names == settings.default("names"):
        return settings.scenario.entry.story[0]
    if settings.names == USUAL:
        return "A cooperator helps those whom it meets, and a defector does not."
    return "They are two ways to play the game."
