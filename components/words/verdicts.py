"""The verdicts of a textbook, each with the inequality that decides it."""

import math
from decimal import Decimal
from fractions import Fraction

from fixation_lab.components.settings.names import Name, Names
from fixation_lab.components.words import wording
from fixation_lab.model.stability import Invasion, Verdict

Verdicts = tuple[Verdict, Verdict]
_MOST_DIGITS = 17


def _sign(difference: Fraction | int) -> str:
    return "<" if difference < 0 else ">" if difference > 0 else "="


def compared(one: Fraction, other: Fraction) -> str:
    """Such as "3 < 4", with as many digits as it takes to tell them apart."""
    for digits in range(6, _MOST_DIGITS + 1):
        left, right = (f"{Decimal(f'{float(each):.{digits}g}'):f}" for each in (one, other))
        if (left == right) == (one == other):
            break
    if len(left + right) > 2 * _MOST_DIGITS + 6:
        left, right = wording.setting(float(one)), wording.setting(float(other))
    return "\u00a0".join([wording.spoken(left), _sign(one - other), wording.spoken(right)])


def _inequality(left: str, right: str, one: Fraction, other: Fraction) -> str:
    return f"{left} {_sign(one - other)} {right} ({compared(one, other)})"


def _said(holds: bool, reason: str) -> str:
    return f"{'Yes' if holds else 'No'}: {reason}"


def _column(verdict: Verdict, letters: str, mutant: Name, N: int) -> list[str]:
    """`letters` names the four payoffs as this strategy sees them."""
    (R, S, T, P, _), (r, s, t, p) = verdict, list(letters)
    at_home, abroad = _inequality(r, t, R, T), _inequality(s, p, S, P)
    risk = "it takes two strict Nash equilibria"
    if verdict.strict_nash and P > S:
        risk = _inequality(f"{r} + {s}", f"{t} + {p}", R + S, T + P)
    return [
        _said(verdict.nash, at_home),
        _said(verdict.strict_nash, at_home),
        _said(verdict.ess, f"{at_home}, and {abroad}" if R == T else at_home),
        _said(verdict.risk_dominant, risk),
        _said(verdict.ess_n, _invasion(verdict.invasion, mutant, N)) if verdict.invasion else "–",
    ]


def _invasion(invasion: Invasion, name: Name, N: int) -> str:
    mutant, resident, log_chance, against_drift = invasion
    earns = {"<": "less", "=": "the same", ">": "more"}[_sign(mutant - resident)]
    chance, drift = wording.chance(log_chance), wording.chance(-math.log(N))
    side = f"{chance} {_sign(against_drift)} {drift}"
    if chance == drift and against_drift:
        side = f"just {'above' if against_drift > 0 else 'below'} {drift}"
    return (
        f"a lone {name.one} earns {earns} ({compared(mutant, resident)}), and its chance "
        f"{_sign(against_drift)} 1/N ({side})"
    )


def table(both: Verdicts, names: Names, N: int) -> list[list[str]]:
    headings = [
        "Nash equilibrium?",
        "Strict Nash?",
        "Evolutionarily stable (ESS)?",
        "Risk dominant?",
        f"Stable among N = {N:,}?",
    ]
    columns = _column(both[0], "RSTP", names.d, N), _column(both[1], "PTSR", names.c, N)
    top = ["Verdict", *(f"All {name.many}" for name in names)]
    return [top, *map(list, zip(headings, *columns, strict=True))]


def summary(both: Verdicts, names: Names, N: int, x_star: float | None) -> str:
    stable = [name for name, verdict in zip(names, both, strict=True) if verdict.ess]
    lead = "Neither strategy is an ESS."
    if stable:
        lead = f"Only the strategy of the {stable[0].many} is an ESS."
    if len(stable) == 2:
        lead = "Each strategy is an ESS."
    elif not stable and x_star:
        mix = f"the mix with {wording.share(x_star)} {names.c.many}"
        lead = f"Neither strategy is an ESS, but {mix} is."
    if not both[0].invasion:
        return lead
    differences = [
        _disagreement(verdict.invasion, verdict.ess_n, resident, mutant)
        for verdict, resident, mutant in zip(both, names, reversed(names), strict=True)
        if verdict.invasion and verdict.ess != verdict.ess_n
    ]
    if not differences:
        return f"{lead} On each strategy alone, a population of {N:,} agrees with the infinite one."
    return wording.joined(lead, f"A population of {N:,} disagrees.", *differences)


def _disagreement(invasion: Invasion, is_stable: bool, resident: Name, mutant: Name) -> str:
    own, others, _, against_drift = invasion
    if is_stable:
        return (
            f"There the {resident.many} are stable: one {mutant.one} earns less than they do, and "
            "takes over less often than by drift."
        )
    cause = f"takes over {'more often than' if against_drift else 'as often as'} by drift"
    if own >= others:
        cause = f"earns {'more than' if own > others else 'as much as'} they do"
    return f"There the {resident.many} are not stable: one {mutant.one} {cause}."
