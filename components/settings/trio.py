"""The three strategies on the simplex, and the mix that they start from."""

import re
from functools import lru_cache
from typing import Annotated, NamedTuple

from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.matrix import MOST_STRATEGIES
from fixation_lab.components.settings.numbers import read_number, refusal
from fixation_lab.components.settings.record import Scope, Setting, plain_text
from fixation_lab.components.settings.registry import setting_group
from fixation_lab.components.settings.strategies import matrix_of, names_of
from fixation_lab.model import SettingError, Simplex
from fixation_lab.model.limits import MAX_N, Range
from fixation_lab.model.numerics.logspace import IntArray
from fixation_lab.model.simplex.process import LARGEST_SIMPLEX
from fixation_lab.model.simplex.states import nearest_counts

Matrix = tuple[tuple[float, ...], ...]


def _three(name: str, text: str, allowed: Range) -> tuple[float, ...]:
    if len(parts := re.split(r"\s*[_:;]\s*|,?\s+", text.strip())) != 3:
        parts = text.split(",")
    if len(parts) != 3:
        raise refusal(name, text, "is not of that form", "three numbers, such as 1_2_4 or 1, 2, 4")
    return tuple(read_number(name, part, allowed) for part in parts)


def _read_trio(name: str, text: str) -> tuple[float, ...]:
    if len(set(numbers := _three(name, text, Range(1, MOST_STRATEGIES, whole=True)))) < 3:
        raise refusal(name, text, "has one twice", "three different strategies")
    return numbers


def _read_mix(name: str, text: str) -> tuple[float, ...]:
    if not any(parts := _three(name, text, Range(0, MAX_N))):
        raise refusal(name, text, "has nobody in it", "three proportions")
    return parts


_MIX = Setting(_read_mix, scope=Scope.PAGE, write=lambda mix: ":".join(map(plain_text, mix)))


@setting_group
class Trio(NamedTuple):
    """Strategies count from 1. The mix is in any units, so that it outlasts a change of N."""

    trio: Annotated[tuple[int, ...], Setting(_read_trio, scope=Scope.PAGE)] = (1, 2, 3)
    mix: Annotated[tuple[float, ...], _MIX] = (1, 1, 1)


def places_of(settings: Settings) -> list[int]:
    """The rows of the matrix."""
    size, trio = len(matrix_of(settings)), settings.group(Trio).trio
    if size < 3:
        raise SettingError("matrix", "The simplex needs a matrix with three strategies. Add one.")
    if max(trio) > size:
        raise SettingError("trio", f"trio has strategy {max(trio)}, and there are only {size}.")
    return [number - 1 for number in trio]


def trio_names(settings: Settings) -> list[str]:
    return [names_of(settings)[at] for at in places_of(settings)]


def trio_matrix(settings: Settings) -> Matrix:
    matrix, places = matrix_of(settings), places_of(settings)
    return tuple(tuple(matrix[row][column] for column in places) for row in places)


def mix_of(settings: Settings) -> IntArray:
    return nearest_counts(settings.group(Trio).mix, settings.scenario.N)


def simplex_of(settings: Settings) -> Simplex:
    """The three play a game of their own, which the other strategies have no part in."""
    given = settings.scenario
    process = Scenario(N=given.N, rule=given.rule, noise=given.noise, **given.conventions)
    return _simplex(trio_matrix(settings), process._replace(beta=given.beta, w=given.w))


@lru_cache(maxsize=2)  # a click on another start asks for the same chances again
def _simplex(matrix: Matrix, scenario: Scenario) -> Simplex:
    options = {"noise": scenario.noise, **scenario.conventions}
    return Simplex(matrix, scenario.N, scenario.rule, beta=scenario.beta, w=scenario.w, **options)


def simplex_work(settings: Settings) -> int:
    """As if it had to be done in logarithms."""
    N = settings.scenario.N
    return 40 * N**2 + 4 * N**3 if N <= LARGEST_SIMPLEX else 1000
