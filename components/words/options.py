"""The options of a process that are a choice of two: their switches and their words."""

from typing import NamedTuple

from fixation_lab.components.settings import DEFAULTS, Scenario


class Option(NamedTuple):
    label: str
    buttons: dict[str, str]  # by the setting's text, like the next
    phrases: dict[str, str]


OPTIONS = {
    "payoffs": Option(
        "Payoffs",
        {"accumulated": "Accumulated", "averaged": "Averaged"},
        {"accumulated": "accumulated payoffs", "averaged": "averaged payoffs"},
    ),
    "pairs": Option(
        "May be drawn twice",
        {"independent": "Yes", "distinct": "No"},
        {"independent": "independent pairs", "distinct": "distinct pairs"},
    ),
    "self_play": Option(
        "Plays itself too", {"0": "No", "1": "Yes"}, {"0": "no self-play", "1": "self-play"}
    ),
}


def option_phrases(scenario: Scenario) -> dict[str, str]:
    return {name: option.phrases[scenario.text(name)] for name, option in OPTIONS.items()}


def unusual_options(scenario: Scenario) -> list[str]:
    """For a caption, which always names the payoffs' convention."""
    scenario, usual = scenario.effective(), option_phrases(DEFAULTS.scenario)
    payoffs, *others = option_phrases(scenario).values()
    noise = [f"noise {scenario.text('noise')}"] if scenario.noise else []
    return [payoffs, *noise, *(phrase for phrase in others if phrase not in usual.values())]
