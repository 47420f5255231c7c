"""What every game is: a frozen dataclass of parameters, which can say what each type earns."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, ClassVar, NamedTuple, Protocol

from fixation_lab.model.games.payoff_functions import PayoffFunctions
from fixation_lab.model.limits import Range, checked
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.renamed import RenamedOfGames

AMOUNT = Range(0, 1e6)


class Parameter(NamedTuple):
    default: float | tuple[float, ...]
    allowed: Range


def parameter(default: float | tuple[float, ...], allowed: Range) -> Any:
    """A field of a game, which pages and routes offer as a setting of the same name."""
    return field(default=default, metadata={"allowed": allowed})


class Playable(Protocol):
    """One game, or a grid of them."""

    def payoff_functions(self, N: int, payoffs: str, self_play: bool) -> PayoffFunctions: ...


@dataclass(frozen=True)
class BaseGame(RenamedOfGames, ABC):
    name: ClassVar[str]  # in links
    # The settings that this game decides. Whatever else is asked for has no effect.
    decides: ClassVar[Mapping[str, Any]] = {}
    # The settings that mean nothing in this game, and must stay off.
    refuses: ClassVar[tuple[str, ...]] = ()
    # Whether its payoffs are fitnesses already, as a rule with f = 1 - w + w * payoff takes them.
    is_fitness: ClassVar[bool] = False

    def __post_init__(self) -> None:
        for name, (_, allowed) in self.parameters().items():
            value = checked(name, getattr(self, name), allowed)
            object.__setattr__(self, name, int(value) if allowed.whole else value)

    @classmethod
    @cache
    def parameters(cls) -> dict[str, Parameter]:
        return {
            each.name: Parameter(each.default, each.metadata["allowed"])  # type: ignore[arg-type]
            for each in fields(cls)
            if each.init
        }

    @abstractmethod
    def payoff_functions(self, N: int, payoffs: str, self_play: bool) -> PayoffFunctions: ...

    @property
    def smallest_population(self) -> int:
        return 2

    def check_population(self, N: int) -> None:
        """Raises `SettingError` if N individuals cannot play it."""

    def payoffs(
        self, N: int, payoffs: str = "accumulated", self_play: bool = False
    ) -> tuple[FloatArray, FloatArray]:
        """What a cooperator and a defector earn among j = 0..N cooperators."""
        return self.payoff_functions(N, payoffs, self_play).payoffs()
