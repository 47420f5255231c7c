"""What is said of a game on a network."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.families import FAMILIES
from fixation_lab.components.settings.names import Names
from fixation_lab.components.settings.networks import Choice, NetworkSettings, choice_of, start_of
from fixation_lab.components.words import wording
from fixation_lab.components.words.terms import DRIFT
from fixation_lab.model import Network, SettingError, critical_ratio
from fixation_lab.model.networks.process import WITHIN_REACH, FromStart, Start, size_of
from fixation_lab.model.networks.simulator import MOST_NODES
from fixation_lab.model.networks.sources import quoted
from fixation_lab.model.networks.threshold import is_regular

BLURRED = (
    "Selection is so strong that a double cannot carry this answer to eight digits. "
    "Lower β, or set it to ∞."
)
MIXED_IS_UNDEFINED = "A well-mixed population is undefined here, as a fitness would be too low."
CAUGHT = "Some runs are caught at a mix for ever."
NO_RATIO_IS_ENOUGH = "No b/c is enough to lift one cooperator above drift here."
_BY_FITNESS = "by fitness 1 − w + w × payoff"
RULE_LINES = {
    "fermi": "A node may copy a neighbour, the more likely the more that neighbour earns.",
    "moran": f"A parent is drawn {_BY_FITNESS}. Its offspring replaces a neighbour.",
    "moran-exp": "A parent is drawn by fitness exp(β × payoff). It replaces a neighbour.",
    "death-birth": f"Anyone dies. Its neighbours compete for the place {_BY_FITNESS}.",
}
_SAME = 1e-7  # between two logarithms
_MOST_NODES_NAMED = 3


class Interval(NamedTuple):
    """Logarithms. An exact value has both ends the same."""

    low: float
    high: float


def noun(choice: Choice) -> str:
    """Such as "star of 10", to follow "a" or "this"."""
    if choice.edges:
        return f"network of {choice.N:,}"
    if choice.family == "lattice":
        return f"lattice of {math.isqrt(choice.N)} × {math.isqrt(choice.N)}"
    return f"{FAMILIES[choice.family].noun} of {choice.N:,}"


def label(choice: Choice) -> str:
    """For a legend or a caption, where two networks must be told apart."""
    if choice.edges:
        return f"Own {noun(choice)}, {wording.counted(choice.edges.edge_count, 'edge')}"
    drawn = f", degree {choice.degree}, draw {choice.seed}" if choice.is_random else ""
    return f"{noun(choice).capitalize()}{drawn}"


def caption(settings: Settings) -> str:
    settings = settings.changed({"k": 1} if settings.scenario.k is None else {})
    invaders = ", ".join(map(str, settings.group(NetworkSettings).invaders))
    parts = [
        wording.caption(settings),
        label(choice_of(settings)),
        invaders and f"start at {invaders}",
    ]
    return "; ".join(filter(None, parts))


def facts(settings: Settings) -> str:
    """For beside a question."""
    return f"On a {noun(choice_of(settings))}, with {placed(start_of(settings), settings.names)}"


def counts(network: Network) -> str:
    return f"{wording.counted(network.N, 'node')} and {wording.counted(network.edge_count, 'edge')}"


def placed(start: Start, names: Names) -> str:
    """Such as "1 mutant at node 3"."""
    who = names.c.counted(size_of(start))
    if not isinstance(start, Sequence):
        return f"{who} placed at random"
    if len(start) > _MOST_NODES_NAMED:
        return f"{who} at the chosen nodes"
    return f"{who} at node{'s' if start[1:] else ''} {wording.listed([*map(quoted, start)])}"


def chance_on(choice: Choice, start: Start, names: Names, found: FromStart, others: str) -> str:
    """`others` lists the chances that it is set against."""
    who = f"On this {noun(choice)}, {placed(start, names)}"
    if math.isnan(found.chance):
        return f"{who} {'has' if size_of(start) == 1 else 'have'} no chance that can be shown."
    against = others and f", against {others}"
    verb = "takes" if size_of(start) == 1 else "take"
    if found.chance == -math.inf:
        return f"{who} can never take over{against}."
    return f"{who} {verb} over with a chance of {wording.chance(found.chance)}{against}."


def well_mixed(log_chance: float) -> str:
    return f"{wording.chance(log_chance)} in a well-mixed population"


def only_simulated(choice: Choice, start: Start, names: Names, mixed: FromStart | None) -> str:
    way = "only a simulation can" if choice.N <= MOST_NODES else "nothing here can"
    return wording.joined(
        f"On this {noun(choice)}, {way} give the chance of {placed(start, names)}.",
        f"It would be {well_mixed(mixed.chance)}." if mixed else "",
        f"Exact answers need {WITHIN_REACH}.",
    )


def effect_on_selection(found: Interval, log_mixed: float, log_drift: float) -> str:
    """For a start that is placed at random, whose chance by drift is k/N on any network."""

    def side_of(log: float) -> int:
        near = _SAME * max(abs(log), 1) if math.isfinite(log) else 0
        return int(found.low > log + near) - int(found.high < log - near)

    favoured = int(log_mixed > log_drift + _SAME) - int(log_mixed < log_drift - _SAME)
    beyond, drift = side_of(log_mixed), f"the {wording.chance(log_drift)} of {DRIFT} alone"
    if not beyond and found.low == found.high:
        return "So this network makes no difference to the chance."
    if not beyond:
        return "These runs cannot tell the two apart."
    if not favoured:
        return f"So selection counts only on the network: well mixed, the chance is {drift}."
    if beyond == favoured:
        return f"So this network amplifies selection: it moves the chance further from {drift}."
    if side_of(log_drift) == -favoured:
        return f"So this network reverses selection: the two lie on opposite sides of {drift}."
    if side_of(log_drift) == favoured or found.low == found.high:
        return f"So this network suppresses selection: it moves the chance towards {drift}."
    return f"So this network suppresses or reverses selection: these runs allow {drift}."


def cost_in_time(log_steps: float, mixed: FromStart | None, N: int) -> str:
    if not math.isfinite(log_steps):
        return ""
    wait = f"A win takes {wording.generations(log_steps - math.log(N))} on average"
    if not mixed or not math.isfinite(mixed.time_c):
        return f"{wait}."
    if abs(log_steps - mixed.time_c) < _SAME:
        return f"{wait}, as it does when well mixed."
    return f"{wait}, against {wording.amount(mixed.time_c - math.log(N))} when well mixed."


def may_be_caught(found: FromStart) -> str:
    return CAUGHT if found.time == math.inf else ""


def more_partners(scenario: Scenario) -> str:
    if scenario.payoffs == "averaged":
        return ""
    return (
        "Payoffs add up, so they count for more among the many partners of a well-mixed "
        "population. To compare the networks alone, average them under More options."
    )


def threshold(network: Network, rule: str) -> str:
    """The exact critical b/c beside the rule of thumb, and where each holds."""
    degree = wording.rounded(network.mean_degree)
    try:
        ratio = critical_ratio(network)
    except SettingError as reason:
        exact = str(reason)
    else:
        exact = NO_RATIO_IS_ENOUGH
        if 0 < ratio < math.inf:
            exact = f"One cooperator beats drift here if b/c > {wording.rounded(ratio)}."
    kind = "degree" if is_regular(network) else "mean degree"
    return wording.joined(
        "" if rule == "death-birth" else "The threshold for b/c does not hold under this rule.",
        f"Under death–birth, with averaged payoffs and a small w: {exact[0].lower()}{exact[1:]}",
        f"The rule of thumb, b/c > {kind} = {degree}, also needs a large network of equal, small "
        "degrees.",
    )


def estimate_question(choice: Choice, start: Start, names: Names) -> str:
    return (
        f"A population lives on a {noun(choice)} nodes, and starts with {placed(start, names)}. "
        f"What is the chance that the {names.c.many} take over?"
    )
