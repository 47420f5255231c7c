"""The numbers that a lesson's text and checks may name. All of them come from the model."""

import math
import re
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from fixation_lab.components.lessons import network_quantities as on_network
from fixation_lab.components.lessons import simplex_quantities as on_simplex
from fixation_lab.components.lessons.sections import quoted
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.matrix import MOST_STRATEGIES
from fixation_lab.components.settings.networks import (
    NetworkSettings,
    has_network,
    process_of,
    start_of,
)
from fixation_lab.components.settings.numbers import read_number
from fixation_lab.components.settings.strategies import Strategies, invasions_of, matrix_of
from fixation_lab.components.settings.trio import Trio
from fixation_lab.components.words import wording
from fixation_lab.model.games.matrix import MatrixGame
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import Range
from fixation_lab.model.networks.process import size_of
from fixation_lab.model.numerics.logspace import FloatArray, from_log

_SHARES = tuple(f"share_{number}" for number in range(1, MOST_STRATEGIES + 1))
CHANCES = ("exact", "erf", "moran", "drift", "mean_share", *_SHARES, *on_network.CHANCES)
CHANCES += on_simplex.CHANCES
_TIMES = ("steps", "generations", "years", "steps_if_won", "generations_if_won")
_AMOUNTS: tuple[str, ...] = (
    "ratio",
    "error",
    *_TIMES,
    "r",
    "k_star",
    "k_stable",
    "k_unstable",
    "x_star",
)
_AMOUNTS += on_network.AMOUNTS
_SETTINGS = ("N", "beta", "k", "w", "noise")
_SIGNS = {"<": "<", ">": ">", "=": "=", "==": "=", "!=": "<>", "≠": "<>"}
_SIGNS |= dict.fromkeys(("<=", "=<", "≤"), "<=") | dict.fromkeys((">=", "=>", "≥"), ">=")
_SIGN = re.compile(f"({'|'.join(sorted(_SIGNS, key=len, reverse=True))})")
# A TeX command with its groups, a name in doubled braces, or a name with any _ or ^ before it.
_BRACES = re.compile(
    r"\\[a-zA-Z]+(?:[_^]?\{(?:[^{}]|\{[^{}]*\})*\})+|\{(\{\s*\w+\s*\})\}|([_^]?)\{\s*(\w+)\s*\}"
)


class WritingError(ValueError):
    """It is wrong at any settings of this game."""


def placeholders(text: str) -> list[str]:
    return [match[0] for match in _BRACES.finditer(text)]


class _Value(NamedTuple):
    number: float
    log: float = 0  # orders those that a double holds as 0 or as infinite

    def relations(self, other: "_Value") -> set[str]:
        holding = {"<": self < other, ">": self > other}
        holding["="] = math.isclose(self.number, other.number, rel_tol=1e-9)
        return {sign for sign, holds in holding.items() if holds}


class Quantities:
    """Raises ValueError for a name that is unknown, or a quantity that does not exist here."""

    def __init__(self, settings: Settings) -> None:
        self._effective = settings.effective()
        scenario = self._effective.scenario
        self._is_on_network = has_network(settings)
        # Making the process refuses settings at which it is undefined.
        if self._is_on_network:
            process_of(self._effective)
            self._scenario = scenario._replace(k=size_of(start_of(settings)))
        else:
            self._scenario, self._process = scenario._replace(k=scenario.start), scenario.process()
        self._settings = _settings_of(self._scenario)
        self._names = (*CHANCES, *_AMOUNTS, *self._settings)
        self._texts: dict[str, str] = {}
        self._key = (
            self._scenario,
            self._effective.group(Strategies),
            settings.group(NetworkSettings),
            settings.group(Trio),
        )

    def fill(self, text: str, warn: Callable[[str], None], missing: str = "") -> str:
        """Put its value in place of each {name}, or `missing`, if given, where it has none."""

        def replace(match: re.Match[str]) -> str:
            escaped, script, name = match.groups()
            if not name or (script and name not in self._names):
                return escaped or match[0]
            if script:
                warn(f"{match[0]} is filled with a number. To keep it, write {{{{{name}}}}}.")
            try:
                return f"{script}{self.text(name)}"
            except ValueError:
                if not missing:
                    raise
                return f"{script}{missing}"

        return _BRACES.sub(replace, text)

    def holds(self, claim: str) -> bool:
        """Evaluate a chain of comparisons, such as `0.1 < exact <= 50%`."""
        parts = [part.strip() for part in _SIGN.split(claim)]
        if len(parts) < 3:
            raise WritingError(f"{quoted(claim)} compares nothing. Write it like exact < drift.")
        pairs = pairwise([self._value(term.strip("{}")) for term in parts[::2]])
        return all(
            "=" not in found if _SIGNS[sign] == "<>" else found & set(_SIGNS[sign])
            for sign, found in zip(parts[1::2], (a.relations(b) for a, b in pairs), strict=True)
        )

    def check(self, claim: str) -> None:
        if not self.holds(claim):
            names = dict.fromkeys(name for name in re.findall(r"\w+", claim) if name in self._names)
            values = "".join(f" {name} is {self.text(name)}." for name in list(names)[:3])
            raise ValueError(f"the check {quoted(claim)} does not hold in the model.{values}")

    def text(self, name: str) -> str:
        if name not in self._texts:
            self._texts[name] = self._in_words(name)
        return self._texts[name]

    def existing(self, *, with_shares: bool, with_simplex: bool = False) -> dict[str, str]:
        """Each quantity that exists here, in words."""
        found = {}
        left_out = (() if with_shares else _SHARES) + (() if with_simplex else on_simplex.CHANCES)
        for name in self._names:
            with suppress(ValueError):
                if name not in left_out:
                    found[name] = self.text(name)
        return found

    def _in_words(self, name: str) -> str:
        if name in self._settings:
            return wording.setting(self._settings[name])
        log, scenario = self.log(name), self._scenario
        if name not in CHANCES:
            return wording.amount(log)
        if self._is_on_network:
            return wording.chance(log, scenario.start == scenario.N)
        process = scenario.moran_process() if name == "moran" else self._process
        is_chain = name in ("exact", "moran")
        return wording.chance(
            log,
            process.certain(scenario.start)
            if is_chain
            else scenario.start == scenario.N and name in ("erf", "drift"),
        )

    def _value(self, term: str) -> _Value:
        if term[:1].isalpha() and term not in ("inf", *self._settings):
            number = float(from_log(np.array(self.log(term))))
            return _Value(number, self.log(term) if number in (0, math.inf) else 0)
        number = float(self._settings[term]) if term in self._settings else _literal(term)
        return _Value(number, _log(number) if number in (0, math.inf) else 0)

    @cached_property
    def _log_steps(self) -> float:
        return float(self._process.times().log_time[self._scenario.start])

    def log(self, name: str) -> float:
        if name not in CHANCES + _AMOUNTS:
            near = get_close_matches(name, self._names, 1)
            advice = f"Did you mean {near[0]}?" if near else "To show braces, double them."
            raise WritingError(f"{quoted(name)} is not a quantity. {advice}")
        if math.isnan(log := float(self._compute(name))):
            raise ValueError(f"“{name}” does not exist at this step's settings.")
        return log

    @cached_property
    def _log_shares(self) -> FloatArray:
        return invasions_of(self._effective).log_shares()

    # The editor has a whole lesson read again at each pause in the typing.
    @cached(LRUCache(4096), lambda self, name: (self._key, name), threading.Lock())
    def _compute(self, name: str) -> float:
        if self._is_on_network:
            return on_network.log_on_network(name, self._effective)
        scenario, process, k = self._scenario, self._process, self._scenario.start
        if name in on_simplex.CHANCES:
            return on_simplex.log_on_simplex(name, self._effective)
        if name in _SHARES:
            at = _SHARES.index(name)
            return float(self._log_shares[at]) if at < len(matrix_of(self._effective)) else math.nan
        game, log_r = scenario.game, process.log_relative_fitness()
        equilibria, x_star = process.equilibria(), None
        if isinstance(game, MatrixGame):
            equilibrium, x_star = scenario.matrix_equilibrium(game), game.x_star
            equilibria = [equilibrium] if equilibrium else []
        formulas: dict[str, Callable[[], float]] = {
            "exact": lambda: process.log_fixation()[k],
            "erf": lambda: process.log_erf_fixation()[k],
            "moran": lambda: scenario.moran_process().log_fixation()[k],
            "drift": lambda: _log(k / scenario.N),
            "ratio": lambda: self.log("exact") - self.log("drift"),
            "error": lambda: _log(np.abs(process.erf_error()).max()),
            "steps": lambda: self._log_steps,
            "generations": lambda: self._log_steps - math.log(scenario.steps_a_generation),
            "years": lambda: self._log_steps - wording.LOG_YEAR,
            "steps_if_won": lambda: process.times().log_time_c[k],
            "generations_if_won": lambda: (
                self.log("steps_if_won") - math.log(scenario.steps_a_generation)
            ),
            "r": lambda: math.nan if log_r is None else log_r,
            "k_star": lambda: _log_of_only([at for at, _ in equilibria]),
            "k_stable": lambda: _log_of_only([at for at, stable in equilibria if stable]),
            "k_unstable": lambda: _log_of_only([at for at, stable in equilibria if not stable]),
            "mean_share": lambda: scenario.stationary().log_mean_share,
            "x_star": lambda: _log(x_star or math.nan),
        }
        return formulas[name]() if name in formulas else math.nan


def _settings_of(scenario: Scenario) -> dict[str, float]:
    """A named game that comes down to four payoffs offers those as well."""
    game = scenario.game
    payoffs = asdict(game.matrix) if isinstance(game, MatrixGame) else {}
    numbers = {name: scenario.get(name) for name in (*scenario.entry.sliders, *_SETTINGS)}
    return payoffs | numbers | {"k": scenario.start}


def _log_of_only(places: list[float]) -> float:
    return math.log(places[0]) if len(places) == 1 else math.nan


def _literal(term: str) -> float:
    try:
        number = read_number("", term.removesuffix("%"), Range(-1e300, 1e300, infinity=True))
    except ValueError:
        raise WritingError(f"{quoted(term)} is not a number like 0.5, 1/2 or 50%.") from None
    return number / 100 if term.endswith("%") else number


def _log(value: float) -> float:
    return math.log(value) if value else -math.inf
