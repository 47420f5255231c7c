"""The result in plain words."""

import math

import numpy as np

from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.names import Names
from fixation_lab.components.words import terms, wording
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.components.words.terms import DRIFT, K_STAR
from fixation_lab.model import ConstantFitness, Equilibrium, Game, Process, UndefinedProcessError
from fixation_lab.model.chains.mean_times import MeanTimes
from fixation_lab.model.numerics.logspace import FloatArray

_MOST_TIES_NAMED = 3
_LOG_FAINT = math.log(1e-15)
# How a lead is put: for payoffs, and for a game that gives fitnesses.
_EARNING = {"more": terms.EARN_MORE, "less": "less", "same": terms.EARN_THE_SAME}
_BEING_FIT = {"more": terms.ARE_FITTER, "less": "less fit", "same": terms.HAVE_THE_SAME_FITNESS}
_THIS = "In this game"


def trapped(scenario: Scenario) -> str:
    cause = "Each way out needs a step whose chance is 0"
    if scenario.intensity == math.inf:
        cause = "The better type always wins"
    return (
        f"{cause}, so the population is trapped at a mix for ever: "
        "neither type takes over, and the time to fixation is infinite."
    )


def undefined(settings: Settings, reason: UndefinedProcessError) -> str:
    rule = RULE_WORDS[settings.scenario.rule].name
    return f"The {rule} rule is undefined here. {fitness_fault(reason, settings.names)}"


def fitness_fault(reason: UndefinedProcessError, names: Names) -> str:
    """The model's message knows the types only by their usual names."""
    cause, fault = reason.cause, reason.fault
    if fault and min(fault.cooperator, fault.defector) < 0:
        who, fitness = (
            (names.c, fault.cooperator) if fault.cooperator < 0 else (names.d, fault.defector)
        )
        cause = (
            f"At k = {fault.k:,} each {who.one} has a fitness 1 − w + w × payoff of "
            f"{wording.rounded(fitness)}, and a fitness cannot be negative."
        )
    if reason.largest_w is None:
        return cause
    return f"{cause} The largest w that works is {wording.setting(reason.largest_w)}."


def fixation_chance(process: Process, k: int) -> str:
    return wording.chance(process.log_fixation()[k], process.certain(k))


def game_kind(kind: str, names: Names) -> str:
    """The model calls the types C and D."""
    with_names = {
        "Weak dominance of C": f"Weak dominance of {names.c.many}",
        "Weak dominance of D": f"Weak dominance of {names.d.many}",
    }
    return with_names.get(kind, kind)


def felt_equilibria(process: Process) -> list[Equilibrium]:
    """Without selection, a population does not notice where payoffs are equal."""
    return process.equilibria() if process.intensity and process.weak_slope else []


def describe_game(scenario: Scenario, process: Process, names: Names) -> str:
    """Bare payoffs get the name of their kind. Any other game has a name of its own."""
    gaps, equilibria = process.gap(process.interior), process.equilibria()
    kind = _THIS
    if isinstance(scenario.game, Game):
        kind = _kind_at_this_size(scenario.game, scenario.N, gaps, names)
    verbs = _BEING_FIT if scenario.game.is_fitness else _EARNING
    if not gaps.any():
        return f"{kind} both types always {verbs['same']}."
    lead = _steady_lead(gaps, names, verbs["more"])
    if equilibria:
        lead = _changing_lead(equilibria, gaps, names, verbs["more"], verbs["less"])
    if scenario.intensity == 0:
        return f"{kind} {lead}, but at {scenario.symbol} = 0 that plays no part."
    if isinstance(scenario.game, ConstantFitness):  # its effect is its definition
        return f"{kind} {lead}."
    return f"{kind} {lead}{_effect(process)}."


def _kind_at_this_size(game: Game, N: int, gaps: FloatArray, names: Names) -> str:
    """A kind is named for an infinite population. In a finite one, another type may lead."""
    by_kind = {np.sign(game.R - game.T), np.sign(game.S - game.P)}
    if {np.sign(gaps.min()), np.sign(gaps.max())} - {0} == by_kind - {0}:
        return f"{game_kind(game.kind, names)}:"
    return f"{game_kind(game.kind, names)}, yet at N = {N:,}"


def _changing_lead(
    equilibria: list[Equilibrium], gaps: FloatArray, names: Names, lead_by: str, lag_by: str
) -> str:
    places = wording.listed([wording.place(each.k) for each in equilibria])
    early, late = names if equilibria[0].stable else reversed(names)
    if len(equilibria) == 2:
        lead = f"{late.many} {lead_by} only between {K_STAR} = {places}"
    elif len(equilibria) > 2:
        lead = f"{early.many} {lead_by} at first, and the lead changes hands at {K_STAR} = {places}"
    else:
        more, less = ("below", "above") if equilibria[0].stable else ("above", "below")
        lead = f"{names.c.many} {lead_by} {more} {K_STAR} = {places} and {lag_by} {less} it"
    ties = set(np.flatnonzero(gaps == 0) + 1) - {each.k for each in equilibria}
    return f"{lead}, ties aside" if ties else lead


def _steady_lead(gaps: FloatArray, names: Names, lead_by: str) -> str:
    leader, ties = names.c if gaps.max() > 0 else names.d, np.flatnonzero(gaps == 0) + 1
    if not ties.size:
        return f"{leader.many} {lead_by} at every mix"
    if ties.size > _MOST_TIES_NAMED:
        return (
            f"{leader.many} {lead_by} at every mix but {ties.size:,} of them, where the types tie"
        )
    places = wording.listed([f"{k:,}" for k in ties])
    return f"{leader.many} {lead_by} at every mix but k = {places}, where the types tie"


def _effect(process: Process) -> str:
    """What selection makes of the lead, as the end of that sentence."""
    equilibria = felt_equilibria(process)
    if stable := [wording.place(each.k) for each in equilibria if each.stable]:
        mixes = "that mix" if len(equilibria) == 1 else wording.listed(stable)
        return f", which pulls towards {mixes}"
    log_r = process.log_relative_fitness()
    if log_r is None or not 1e-12 < abs(log_r) < math.inf:
        return ""
    # Near 1, three digits would hide the difference that matters.
    decimals = 1 - math.floor(math.log10(abs(log_r)))
    r = wording.amount(log_r)
    if abs(log_r) < 0.1:
        r = f"{math.exp(log_r):.{decimals}f}".rstrip("0")
    if isinstance(process.game, Game):
        return f", like a constant relative fitness r = {r}"
    return f", with a relative fitness of {r}"  # here r may be one of the game's own symbols


def tied_states(logs: FloatArray) -> str:
    """For a sentence that names the commonest state."""
    others = len(wording.highest(logs)) - 1
    if others > 1:
        return f"{others:,} other states take just as much."
    return "One other state takes just as much." if others else ""


def already_over(scenario: Scenario) -> str:
    return (
        f"With k = {scenario.start:,} one type has already taken over, "
        "so no time passes and nothing is left to chance."
    )


def describe_wait(scenario: Scenario, times: MeanTimes, names: Names) -> str:
    k = scenario.start
    if k in (0, scenario.N):
        return already_over(scenario)
    if times.log_time[k] == math.inf:
        return trapped(scenario)
    return f"From k = {k:,}, {mean_waits(times, k, scenario.steps_a_generation, names)}"


def describe_mutation(settings: Settings) -> str:
    """What mutation along the way does to the two ends."""
    to_c, to_d = settings.scenario.mutation_rates
    outcome = "neither type takes over for good, since the other can always come back"
    if not (to_c and to_d):
        winner, loser = settings.names if to_c else reversed(settings.names)
        outcome = f"only {winner.many} can take over for good, since no {loser.one} arises anew"
    return f"With {wording.mutation(settings)}, {outcome}."


def mean_waits(times: MeanTimes, k: int, a_generation: int, names: Names) -> str:
    """Both, because a rare type's losses are quick and make up most of the first mean."""
    either = wording.duration(times.log_time[k], a_generation)
    if_won = wait_if_won(times, k, a_generation, names)
    return f"the mean wait until either type wins is {either}. {if_won}"


def wait_if_won(times: MeanTimes, k: int, a_generation: int, names: Names) -> str:
    if math.isnan(times.log_time_c[k]):
        return f"The {names.c.many} cannot win."
    wait = wording.steps(times.log_time_c[k], a_generation)
    return f"If the {names.c.many} win, that takes {wait} on average."


def describe_chance(scenario: Scenario, process: Process, log_chance: float, names: Names) -> str:
    k = scenario.start
    if k in (0, scenario.N):
        return f"With k = {k:,}, {(names.c if k else names.d).many} have already taken over."
    who = f"{names.c.counted(k)} among {scenario.N:,}"
    log_drift = math.log(k / scenario.N)
    drift = wording.chance(log_drift)
    if log_chance == -math.inf:
        if process.trapped:
            return (
                f"{trapped(scenario)} The chance for {who} is 0, against {drift} by {DRIFT} alone."
            )
        return f"{who} can never take over. By {DRIFT} alone the chance would be {drift}."
    chance = wording.odds(log_chance, log_chance == 0 and process.certain(k))
    verb = "takes" if k == 1 else "take"
    comparison = _against_drift(log_chance - log_drift, drift)
    said = f"chance that {who} {verb} over is {chance}, {comparison}."
    if process.is_within_reach:
        return f"The {said}"
    # The formula's error lies in the exponent, so it grows as the chance shrinks.
    doubt = "So small a chance may be off by powers of ten." if log_chance < _LOG_FAINT else ""
    form = RULE_WORDS[scenario.rule].form.phrase
    return wording.joined(f"By {form}, an approximation, the {said}", doubt)


def _against_drift(log_gain: float, drift: str) -> str:
    if abs(log_gain) < 1e-12:
        return f"the same as by {DRIFT} alone"
    side = "above" if log_gain > 0 else "below"
    if abs(log_gain) < 0.01:
        side = f"very slightly {side}"
    elif abs(log_gain) > math.log(100):
        side = f"far {side}"
    return f"{side} the {drift} of {DRIFT} alone"


def describe_win(scenario: Scenario, times: MeanTimes) -> str:
    """Nothing where the first type has won already, or never can."""
    log_steps = times.log_time_c[scenario.start]
    if not math.isfinite(log_steps):
        return ""
    wait = wording.generations(log_steps - math.log(scenario.steps_a_generation))
    return f"A win takes {wait} on average."
