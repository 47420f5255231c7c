"""A class's play in words: its rules, its path, and what the fit can and cannot say."""

import math

import numpy as np

from fixation_lab.components.settings.names import Names
from fixation_lab.components.words import wording
from fixation_lab.model.imitation.decisions import Decisions
from fixation_lab.model.imitation.fit import Fit, agreement_with_rule
from fixation_lab.model.numerics.logspace import FloatArray

RULES = (
    "In each round you meet four others at random, or all if there are fewer, and earn the sum. "
    "Then you see how one other player did, and keep your strategy or switch."
)
FEWEST_DECISIONS = 30  # after seeing the other strategy
_DOUBT = 0.01  # the p-value below which the room is said to differ from the rule


def percent(share: float) -> str:
    """It says 0% or 100% only of none or all."""
    return f"{100 * share:.0f}%" if 0.005 < share < 0.995 else f"{100 * share:.4g}%"


def standing(students: tuple[int, int], model_players: tuple[int, int], names: Names) -> str:
    """Each is the number of the first type, and of all."""
    parts = [
        f"{percent(first / everyone)} of the {who} ({first:,} of {everyone:,})"
        for who, (first, everyone) in {"students": students, "model players": model_players}.items()
        if everyone
    ]
    return f"{names.c.capitalised} in the last round: {' and '.join(parts)}." if parts else ""


def path(shares: FloatArray, names: Names, who: str) -> str:
    if not (played := np.flatnonzero(~np.isnan(shares))).size:
        return ""
    first, last = (f"{percent(shares[at])} in round {at + 1}" for at in played[[0, -1]])
    course = f"went from {first} to {last}" if played.size > 1 else f"was {first}"
    return f"Among the {who}, the share of {names.c.many} {course}."


def beta_of(fit: Fit) -> str:
    """With its interval, as far as the decisions bound it."""
    beta, low, high = (wording.rounded(each) if math.isfinite(each) else "" for each in fit[:3])
    if low and high:
        return f"β = {beta}, with a 95% interval from {low} to {high}"
    if low or high:
        bound = f"at least {low}" if low else f"at most {high}"
        best = f", and best fitted by {beta}" if beta else ""
        return f"β is bounded on one side only: it is {bound}, with 95% confidence{best}"
    return "β is not bounded on either side"


def fitted(decisions: Decisions, fit: Fit) -> str:
    made, telling = int(decisions.made.sum()), int(decisions.made[decisions.differs].sum())
    if not made:
        return "No student decided after seeing another player, so there is nothing to fit."
    said = [f"From {wording.counted(made, 'decision')}, {beta_of(fit)}."]
    if not decisions.switched.any():
        said.append("Nobody switched.")
    # With nobody who saw their own strategy, mu = 1/2 only says that the curve is flat.
    if fit.mu < 0.499 or telling < made:
        said.append(f"The rate of trying things out is μ = {wording.rounded(fit.mu)}.")
    if telling < FEWEST_DECISIONS:
        few = f"{wording.counted(telling, 'decision')} came after seeing the other strategy"
        said.append(f"Only {few}, which is too few to trust.")
    if fit.high < 0:
        said.append("β is negative: people switched more when the other had earned less.")
    elif fit.low <= 0 and not math.isnan(fit.beta):
        negative = "The best β is negative, but payoffs" if fit.beta < 0 else "Payoffs"
        said.append(f"{negative} may have played no part: β = 0 cannot be ruled out.")
    if agreement_with_rule(decisions, fit) < _DOUBT:
        said.append(
            "The room does not behave like the rule: it misses the curve by more than chance "
            "explains, or treats the two strategies differently."
        )
    return " ".join(said)


def among_runs(shares: FloatArray, runs: FloatArray) -> str:
    low, high = np.quantile(runs, [0.025, 0.975], axis=0, method="nearest")
    played = ~np.isnan(shares)
    inside = np.count_nonzero((low <= shares) & (shares <= high))
    return (
        f"In {inside} of {wording.counted(int(played.sum()), 'round')}, the room lies within the "
        f"middle 95% of {len(runs)} runs of the fitted rule."
    )


def in_explore(fit: Fit, beta: float | None, partners: int) -> str:
    """`beta` is the one that Explore opens at, if any."""
    if beta is None:
        return "Explore has no negative β to open." if fit.high < 0 else "Any β may fit this room."
    if fit.beta < 0:
        return "Explore has no negative β, so it opens at β = 0, which cannot be ruled out."
    if beta == math.inf:
        return "Explore opens at β = ∞, the best fit."
    return (
        f"The room's payoffs were sums over {wording.counted(partners, 'partner')}. Explore takes "
        f"their mean, so there the same β is {wording.rounded(beta)}."
    )
