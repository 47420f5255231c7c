"""Numbers and settings as a reader sees them, however large or small."""

import math
from collections.abc import Sequence
from decimal import ROUND_CEILING, Context

import numpy as np

from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.controls import lists_of
from fixation_lab.components.settings.names import USUAL
from fixation_lab.components.settings.numbers import show_number
from fixation_lab.components.words.options import unusual_options
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model import Game
from fixation_lab.model.numerics.logspace import FloatArray

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_TIE = 1e-10
_LOG_10 = math.log(10)
LOG_YEAR = math.log(365.25 * 24 * 3600)
LOG_AGE_OF_UNIVERSE = math.log(13.8e9) + LOG_YEAR  # in seconds


def spoken(number: str) -> str:
    """1.6e16 as 1.6 × 10¹⁶, with spaces that do not break."""
    digits, has_power, power = number.partition("e")
    if not has_power:
        return number.replace("-", "−")
    times = "" if digits == "1" else f"{digits}\u00a0×\u00a0".replace("-", "−")
    return f"{times}10{str(int(power)).translate(_RAISED)}"


def _digits(value: float) -> str:
    if 100 <= abs(value) < 1e6:
        return f"{value:,.0f}"
    return f"{value:.3g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def rounded(value: float) -> str:
    """Three digits, with thousands written out up to a million."""
    return spoken(_digits(value))


def setting(value: float) -> str:
    """With all its digits."""
    return spoken(show_number(float(value)))


def at_most(value: float) -> str:
    """Rounded up, for a sentence that gives a bound."""
    return rounded(float(Context(prec=3, rounding=ROUND_CEILING).create_decimal(value)))


def place(k: float) -> str:
    """A number of individuals that need not be whole."""
    return f"{k:,.2f}".rstrip("0").rstrip(".") if k >= 1 else spoken(f"{k:.2g}")


def machine(log: float) -> str:
    """The number with this natural logarithm, even where no double can hold it, for a table."""
    if math.isinf(log):
        return "∞" if log > 0 else "0"
    if abs(log) < 700:
        return _digits(math.exp(log))
    log10 = log / _LOG_10
    if abs(log10) > 1e11:  # the leading digits are lost in the logarithm's own rounding
        return f"10^({log10:.6g})"
    digits, _, carry = f"{10 ** (log10 % 1):.2e}".partition("e")
    return f"{float(digits):g}e{math.floor(log10) + int(carry)}"


def amount(log: float) -> str:
    """The same for a sentence."""
    text = machine(log)
    return f"10^({spoken(text[4:-1])})" if "^" in text else spoken(text)


def odds(log: float, certain: bool = False) -> str:
    """A chance, and for a small one how people say it: 15.5% (about 1 in 6)."""
    if not -math.inf < log < math.log(0.35):
        return chance(log, certain)
    among = f"{float(f'{math.exp(-log):.2g}'):,.0f}" if log > -13 else amount(-log)
    about = f"about 1\u00a0in\u00a0{among}"
    return about if log < math.log(1e-4) else f"{chance(log)} ({about})"


def chance(log: float, certain: bool = False) -> str:
    if certain or log == -math.inf:
        return "100%" if certain else "0"
    if log < math.log(1e-4):
        return amount(log)
    return "over 99.9%" if log > math.log(0.9995) else f"{100 * math.exp(log):.3g}%"


def share(value: float) -> str:
    """A chance that is known only as a double, where 0 may be an underflow."""
    return chance(math.log(value)) if value > 1e-250 else "next to none"


def steps(log_steps: float, a_generation: int) -> str:
    """`a_generation` is the number of steps in one."""
    if log_steps == math.inf:
        return "infinite"
    if a_generation == 1:
        return generations(log_steps)
    return f"{in_units(log_steps, 'steps')} ({generations(log_steps - math.log(a_generation))})"


def generations(log: float) -> str:
    return in_units(log, "generations")


def in_units(log: float, units: str) -> str:
    return with_units(amount(log), units)


def with_units(text: str, units: str) -> str:
    """The units are given in the plural. The text may be a range, or have words in front."""
    return f"{text} {units.removesuffix('s') if text.split()[-1] == '1' else units}"


def duration(log_steps: float, a_generation: int) -> str:
    """As `steps`, and for a long time what it comes to."""
    text = steps(log_steps, a_generation)
    pace = "at a generation a second" if a_generation == 1 else "at a step a second"
    if log_steps == math.inf or log_steps <= LOG_YEAR:
        return text
    if log_steps > LOG_AGE_OF_UNIVERSE:
        return f"{text}, longer than the age of the universe, {pace}"
    return f"{text}, or {in_units(log_steps - LOG_YEAR, 'years')}, {pace}"


def listed(items: Sequence[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def highest(logs: FloatArray) -> list[int]:
    """The places of the largest value, and of all that only rounding tells from it."""
    return list(np.flatnonzero(logs >= logs.max() - _TIE).tolist())


def span(low: str, high: str) -> str:
    return f"is {low}" if low == high else f"runs from {low} to {high}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def ranking(scenario: Scenario) -> str:
    """Such as "T > R = S > P"."""
    payoffs = {name: getattr(scenario.game, name) for name in "RSTP"}
    return " > ".join(
        " = ".join(name for name, payoff in payoffs.items() if payoff == level)
        for level in sorted(set(payoffs.values()), reverse=True)
    )


def intensity(scenario: Scenario) -> str:
    return f"{scenario.symbol} = {show_number(scenario.intensity)}"


def broken_individual(scenario: Scenario) -> str:
    """Where N counts parts of individuals, and they do not come out even."""
    headcount = scenario.entry.headcount
    if not headcount or scenario.N % headcount.parts == 0:
        return ""
    return (
        f"N = {scenario.N:,} counts gene copies, which makes {scenario.N / headcount.parts:,} "
        f"individuals. For {scenario.N:,} individuals, give {headcount.alias}={scenario.N}."
    )


def game_lists(settings: Settings) -> list[str]:
    """Each list of the game, after its label."""
    labels = settings.scenario.entry.lists
    lists = lists_of(settings.scenario).items()
    return [f"{TextTemplate(labels[name]).filled(settings)} {text}" for name, text in lists]


def game_settings(scenario: Scenario, equals: str = " = ") -> list[str]:
    """Its name comes first, unless it is given by its payoffs."""
    texts = {name: scenario.text(name) for name in scenario.game.parameters()}
    texts |= {name: f"({text})" for name, text in lists_of(scenario).items()}
    own = [f"{name}{equals}{text}" for name, text in texts.items()]
    return own if isinstance(scenario.game, Game) else [scenario.game.name, *own]


def caption(settings: Settings) -> str:
    """The settings in full, for under an exported graph."""
    scenario, names = settings.scenario.effective(), settings.names
    game = ", ".join(game_settings(scenario))
    if names != USUAL:
        game = f"{names.c.capitalised} against {names.d.many}: {game}"
    return "; ".join([game, f"N = {scenario.N}", *selection(scenario, f"k = {scenario.start}")])


def selection(scenario: Scenario, *start: str) -> list[str]:
    rule = f"{RULE_WORDS[scenario.rule].name} rule"
    return [intensity(scenario), *start, *unusual_options(scenario), rule]


def mutation(settings: Settings) -> str:
    scenario, names = settings.scenario.effective(), settings.names
    to_c, to_d = map(setting, scenario.mutation_rates)
    rates = f"μ = {to_c}"
    if to_c != to_d:
        rates = f"μ = {to_c} to {names.c.many} and {to_d} to {names.d.many}"
    return f"mutation at birth, {rates}" if scenario.mutation == "birth" else f"mutation {rates}"
