"""What a graph may need. Each says why the settings fall short, or else nothing.

A graph lists its needs, and shows the first reason in place of its picture.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.networks import process_of, start_of
from fixation_lab.components.settings.sweep import given_values
from fixation_lab.components.settings.trio import simplex_of
from fixation_lab.components.words import sentence
from fixation_lab.components.words.rules import RULE_WORDS, past_the_limit, why_no_closed_form
from fixation_lab.components.workload import check_distribution
from fixation_lab.model import SettingError, UndefinedProcessError
from fixation_lab.model.games.matrix import MatrixGame
from fixation_lab.model.networks.process import size_of
from fixation_lab.model.worked import LARGEST_WORKED


class Need(NamedTuple):
    setting: str  # the one to change, which a route's refusal names
    reason: Callable[[Settings], str]


def _about(setting: str) -> Callable[[Callable[[Settings], str]], Need]:
    return lambda reason: Need(setting, reason)


@_about("k")
def both_types(settings: Settings) -> str:
    scenario = settings.scenario
    return sentence.already_over(scenario) if scenario.start in (0, scenario.N) else ""


@_about("k")
def room_to_change(settings: Settings) -> str:
    """Mutation along the way may lead out of an end."""
    scenario = settings.scenario
    is_final = scenario.start in scenario.mutation_along_the_way.final_states(scenario.N)
    return sentence.already_over(scenario) if is_final else ""


@_about("pairs")
def valid_mutation(settings: Settings) -> str:
    try:
        if settings.scenario.mutate:
            settings.scenario.mutating_chain()
    except UndefinedProcessError:
        raise
    except SettingError as reason:
        return str(reason)
    return ""


@_about("N")
def exact_answers(settings: Settings) -> str:
    rule = settings.scenario.update_rule
    return past_the_limit(rule) if rule.largest_exact < settings.scenario.N else ""


@_about("N")
def many_exact_answers(settings: Settings) -> str:
    rule = settings.scenario.update_rule
    if rule.largest_swept >= settings.scenario.N:
        return ""
    return (
        f"This graph solves many populations, so under the {RULE_WORDS[rule.name].name} rule it "
        f"needs N of at most {rule.largest_swept:,}."
    )


@_about("rule")
def single_steps(settings: Settings) -> str:
    if settings.scenario.steps_a_generation > 1:
        return ""
    return (
        "This graph is about a step that changes one individual, and this rule replaces them all "
        "at once. The gradient shows what selection does to a generation."
    )


@_about("N")
def short_working(settings: Settings) -> str:
    if settings.scenario.N <= LARGEST_WORKED:
        return ""
    return f"The working has a row for each mix, so it needs N of at most {LARGEST_WORKED}."


@_about("game")
def four_payoffs(settings: Settings) -> str:
    if isinstance(settings.scenario.game, MatrixGame):
        return ""
    return "This needs the payoffs R, S, T and P of a game in pairs, and this game has none."


@_about("rule")
def closed_form(settings: Settings) -> str:
    return why_no_closed_form(settings.scenario.process())


@_about("rule")
def closed_form_at_any_size(settings: Settings) -> str:
    """Under noise, β = ∞ has a closed form too, but no β can be scaled from it."""
    scenario = settings.scenario
    if reason := why_no_closed_form(scenario.process().at(scenario.intensity)):
        return reason
    if scenario.update_rule.intensity_name == "beta":
        return ""
    return (
        "This graph tests the paper's claim for β shrinking with N, and this rule has no β. "
        f"The other graph shows the error of {RULE_WORDS[scenario.rule].form.phrase} at any one N."
    )


@_about("rule")
def noise(settings: Settings) -> str:
    return settings.scenario.unavailable().get("noise", "")


@_about("N")
def whole_distribution(settings: Settings) -> str:
    try:
        check_distribution(settings.scenario)
    except SettingError as reason:
        return str(reason)
    return ""


def _accepted_by(make: Callable[[Settings], object], names: str) -> tuple[Need, ...]:
    """`make` raises what is wrong, and says which of these settings is at fault."""

    def fault(name: str, settings: Settings) -> str:
        try:
            make(settings)
        except SettingError as reason:
            return str(reason) if reason.setting == name else ""
        return ""

    return tuple(Need(name, partial(fault, name)) for name in names.split())


VALID_SWEEP = _accepted_by(given_values, "sweep values")
ON_THE_SIMPLEX = _accepted_by(simplex_of, "matrix trio rule")
ON_A_NETWORK = _accepted_by(
    lambda settings: (start_of(settings), process_of(settings)),
    "edges N degree invaders noise game rule",
)


@_about("k")
def both_types_on_network(settings: Settings) -> str:
    return both_types.reason(settings.changed({"k": size_of(start_of(settings))}))
