"""The working of a homework, as a table and a sum."""

import math
from fractions import Fraction

from fixation_lab.components.settings import Scenario
from fixation_lab.components.settings.names import Names
from fixation_lab.components.words import wording
from fixation_lab.model.worked import Amount, Worked

_MOST_DIGITS = 30


def _is_short(exact: Fraction) -> bool:
    return bool(max(abs(exact.numerator), exact.denominator) < 10**_MOST_DIGITS)


def _decimal(value: float) -> str:
    return wording.spoken(f"{value:.6g}")


def number(amount: Amount) -> str:
    if amount.exact is not None and _is_short(amount.exact):
        return str(amount.exact)
    if math.isnan(amount.log):
        return "–"
    return _decimal(math.exp(amount.log)) if abs(amount.log) < 700 else wording.amount(amount.log)


def _payoff(exact: Fraction) -> str:
    """One that was typed as a decimal stays one."""
    if Fraction(f"{float(exact):.6g}") == exact or not _is_short(exact):
        return _decimal(float(exact))
    return wording.spoken(str(exact))


def table(worked: Worked, scenario: Scenario) -> list[list[str]]:
    weights = ["Fitness C", "Fitness D"]
    if not scenario.update_rule.has_births:
        weights = ["D copies C", "C copies D"]
    headings = ["j", "Payoff C", "Payoff D", *weights, "T⁺", "T⁻", "T⁻ ÷ T⁺", "Product"]
    body = [[str(row.j), *map(_payoff, row[1:3]), *map(number, row[3:])] for row in worked.rows]
    return [headings, *body]


def key(scenario: Scenario, names: Names) -> str:
    fitness = "Fitness is exp(β × payoff)."
    if scenario.update_rule.has_linear_fitness:
        fitness = "Fitness is 1 − w + w × payoff."
    return wording.joined(
        f"A row for each number j of {names.c.many} (C) among {names.d.many} (D).",
        fitness if scenario.update_rule.has_births else "",
        "T⁺ and T⁻ are the chances that one step raises and lowers j.",
    )


def the_sum(worked: Worked, k: int, names: Names) -> str:
    """It ends on the chance of a single invader, which is what most exercises ask for."""
    terms, total = list(map(number, worked.terms)), number(worked.total)
    adding = f"Add 1 and the products: {' + '.join(terms)} = {total}."
    if worked.barrier:
        adding = (
            f"At j = {worked.barrier} T⁺ is 0, so the chance from there and below is 0. "
            f"Add 1 and any products after it: {' + '.join(terms)} = {total}."
        )

    def chance(start: int) -> str:
        result = number(worked.chance(start))
        if start > worked.barrier:
            counted = _bracketed(terms[: start - worked.barrier])
            result = f"{counted} ÷ {_bracketed([total])} = {result}"
        return f"The chance for {names.c.counted(start)} is {result}."

    return wording.joined(adding, chance(k) if 1 < k <= len(worked.rows) else "", chance(1))


def _bracketed(terms: list[str]) -> str:
    text = " + ".join(terms)
    return f"({text})" if set(text) & set("+/×") else text


def rounding(worked: Worked) -> str:
    amounts = [worked.total, worked.chance(1), *(each for row in worked.rows for each in row[3:])]
    exact = [each.exact for each in amounts if each.exact is not None]
    if all(map(_is_short, exact)):
        return ""
    return f"Fractions with more than {_MOST_DIGITS} digits are shown as decimals."
