"""The many strategies in force: their matrix, their names, and the model of them."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Annotated, NamedTuple

from fixation_lab.components.settings import DEFAULTS, Settings
from fixation_lab.components.settings.names import label_of
from fixation_lab.components.settings.readers import number, read_names, square_matrix, whole
from fixation_lab.components.settings.record import Scope, Setting
from fixation_lab.components.settings.registry import setting_group
from fixation_lab.model import Invasions, SettingError
from fixation_lab.model.invasions import repeated_dilemma
from fixation_lab.model.limits import Range

MOST_STATES = 900_000  # about 100 MB while a request lasts
_MOST_WORK = DEFAULTS.scenario.update_rule.exact_work(MOST_STATES)
_DILEMMA_NAMES = ("Always cooperate", "Always defect", "Tit for tat")


@setting_group
class Strategies(NamedTuple):
    """Without a matrix, the game is the repeated dilemma with these rounds and this cost."""

    matrix: Annotated[tuple[tuple[float, ...], ...], Setting(square_matrix, scope=Scope.PAGE)] = ()
    rounds: Annotated[int, Setting(whole(1, 1000))] = 10
    cost: Annotated[float, Setting(number(Range(0, 10)))] = 0


def matrix_of(settings: Settings) -> Sequence[Sequence[float]]:
    matrix, rounds, cost = settings.group(Strategies)
    return matrix or repeated_dilemma(rounds, cost)


def names_of(settings: Settings) -> tuple[str, ...]:
    names, size = settings.display.names, len(matrix_of(settings))
    if len(names) == size:
        return tuple(map(label_of, names))
    return neutral_names(size) if settings.group(Strategies).matrix else _DILEMMA_NAMES


def neutral_names(size: int) -> tuple[str, ...]:
    return tuple(f"Strategy {number}" for number in range(1, size + 1))


def with_own_names(settings: Settings, own: Sequence[str], are_names_given: bool) -> Settings:
    """The names written in the matrix hold, unless the setting `names` gives others."""
    if not own:
        return settings
    if not are_names_given:
        return settings.changed({"names": read_names(own)})
    given, written = ([name.casefold() for name in each] for each in (settings.display.names, own))
    if given != written and sorted(given) == sorted(written):
        raise SettingError("names", "names has the matrix's own names in another order.")
    return settings


def check_names(settings: Settings) -> None:
    names, size = settings.display.names, len(matrix_of(settings))
    if names != DEFAULTS.display.names and len(names) != size:
        raise SettingError(
            "names", f"names must be {size}, one for each row, and not {len(names)}."
        )


def pair_count(settings: Settings) -> int:
    """Refuses a matrix that is too much work at this N."""
    scenario = settings.scenario
    size, rule = len(matrix_of(settings)), scenario.update_rule
    work = _MOST_WORK // (size**2 * (5 if scenario.noise else 1))
    largest = bisect_right(range(1, rule.largest_exact + 1), work, key=rule.exact_work)
    if largest < scenario.N:
        raise SettingError(
            "N", f"With {size} strategies, N must be at most {largest:,} under this rule."
        )
    return size**2


def invasions_of(settings: Settings) -> Invasions:
    pair_count(settings)
    scenario = settings.scenario
    return Invasions(
        matrix_of(settings),
        scenario.N,
        scenario.rule,
        beta=scenario.intensity,
        w=scenario.intensity,
        noise=scenario.noise,
        **scenario.conventions,
    )
