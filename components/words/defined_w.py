"""A fitness 1 − w + w × payoff cannot be negative. A smaller w prevents that."""

from decimal import ROUND_FLOOR, Context

from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.networks import process_of
from fixation_lab.components.words import wording
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.model import SettingError, UndefinedProcessError


def largest_w(scenario: Scenario, shows_moran: bool = False) -> float | None:
    """None if the curves on show are defined, or if no w would help."""
    try:
        if scenario.update_rule.has_linear_fitness:
            scenario.process()
        elif shows_moran:
            scenario.moran_process()
    except UndefinedProcessError as error:
        return error.largest_w
    return None


def largest_w_on_network(settings: Settings) -> float | None:
    try:
        process = process_of(settings.effective())
    except UndefinedProcessError as error:
        return error.largest_w
    except SettingError:  # no w would help
        return None
    # Under death-birth, a node whose neighbours all have a fitness of 0 is soon found.
    return process.largest_safe_w() if process.rule == "death-birth" else None


def with_defined_w(
    settings: Settings, largest: float | None
) -> tuple[Settings, list[SettingError]]:
    """Well below the largest w, at which some fitness is 0 and a type may be unable to win."""
    scenario = settings.scenario
    if "w" in scenario.game.decides or not largest:
        return settings, []
    w = float(Context(prec=1, rounding=ROUND_FLOOR).create_decimal(repr(largest / 2)))
    note = (
        f"w is now {wording.setting(w)}. At w = {wording.setting(scenario.w)} the "
        f"{RULE_WORDS[scenario.rule].name} rule would give a negative fitness in this game."
    )
    return settings.changed({"w": w}), [SettingError("adjusted", note)]
