"""Games in groups. A player's payoff is the mean over all the groups that it could be part of."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import comb
from types import MappingProxyType
from weakref import WeakValueDictionary

from fixation_lab.model.games.base import BaseGame, parameter
from fixation_lab.model.games.payoff_functions import PayoffFunctions
from fixation_lab.model.lazy import cached_property
from fixation_lab.model.limits import Range, SettingError
from fixation_lab.model.numerics.exact import WholeTable, over_one_denominator
from fixation_lab.model.numerics.logspace import FloatArray
from fixation_lab.model.numerics.sampling import leads_over_groups, summed_over_groups

LARGEST_GROUP = 100
GROUP = Range(2, LARGEST_GROUP, whole=True)
THRESHOLD = Range(0, LARGEST_GROUP, whole=True)
_SMALL_GROUP = 12  # up to here the gap alone is quicker to find than the two payoffs

InGroup = Sequence[Fraction | int]  # for 0..group cooperators, the player included


class GroupPayoffs(PayoffFunctions):
    """An absent type is taken to earn what its last member did."""

    whole_gap: WholeTable

    def __init__(self, of_c: InGroup, of_d: InGroup, N: int) -> None:
        # From here on both are listed by the cooperators among the player's companions.
        group, ratios = len(of_c) - 1, [each.as_integer_ratio() for each in (*of_c[1:], *of_d[:-1])]
        wholes, below = over_one_denominator(ratios)
        groups = comb(N - 1, group - 1)
        self.N, self.denominator = N, below * groups
        self._span = (max(wholes) - min(wholes)) * groups
        self._of_c, self._of_d = wholes[:group], wholes[group:]
        if group <= _SMALL_GROUP:
            gaps = leads_over_groups(self._of_c, self._of_d, N - 1)
        else:
            in_mixes = (each.values[1:-1] for each in self._whole_payoffs)
            gaps = [c - d for c, d in zip(*in_mixes, strict=True)]
        self.whole_gap = WholeTable([gaps[0], *gaps, gaps[-1]])
        self.gap = self.whole_gap.rounded(self.denominator)

    def whole_payoffs(self) -> tuple[WholeTable, WholeTable]:
        return self._whole_payoffs

    @cached_property
    def _whole_payoffs(self) -> tuple[WholeTable, WholeTable]:
        of_c = summed_over_groups(self._of_c, self.N - 1)  # for j = 1..N
        of_d = summed_over_groups(self._of_d, self.N - 1)  # for j = 0..N-1
        return WholeTable(of_c[:1] + of_c), WholeTable(of_d + of_d[-1:])

    def whole_span(self) -> int:
        return self._span

    def gaps_summed_from_lowest(self) -> FloatArray:
        return self.whole_gap.sums_above_lowest(self.denominator)

    def gap_deviation(self, noise: float) -> float:
        raise SettingError("noise", "noise must be 0 in a group game, which has mean payoffs only.")


# Sweeps and comparisons make many processes of one game, and its sums cost more than any of them.
_IN_USE = WeakValueDictionary[tuple["GroupGame", int], GroupPayoffs]()


@dataclass(frozen=True)
class GroupGame(BaseGame):
    """A player meets `group` - 1 of the others, drawn without replacement."""

    decides = MappingProxyType({"payoffs": "averaged"})
    refuses = ("self_play", "noise")

    group: int = parameter(5, GROUP)

    @abstractmethod
    def payoffs_in_group(self) -> tuple[InGroup, InGroup]:
        """What a cooperator and a defector earn, by the number of cooperators in their group."""

    @property
    def smallest_population(self) -> int:
        return self.group

    def check_population(self, N: int) -> None:
        if self.group > N:
            raise SettingError(
                "group", f"group must be at most N: a group of {self.group} needs more than {N}."
            )

    def payoff_functions(self, N: int, payoffs: str, self_play: bool) -> GroupPayoffs:
        self.check_population(N)
        if self_play:
            raise SettingError("self_play", "self_play must be 0: in a group, each takes one seat.")
        if (found := _IN_USE.get((self, N))) is None:
            found = _IN_USE[self, N] = GroupPayoffs(*self.payoffs_in_group(), N)
        return found


def check_threshold(threshold: int, group: int) -> None:
    if threshold > group:
        raise SettingError(
            "threshold",
            f"threshold must be at most group: a group of {group} cannot reach {threshold}.",
        )
