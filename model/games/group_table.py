"""Any game in groups, given by what each type earns beside 0, 1, ... other cooperators."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fixation_lab.model.games.base import parameter
from fixation_lab.model.games.groups import LARGEST_GROUP, GroupGame, InGroup
from fixation_lab.model.limits import RANGES, SettingError, checked
from fixation_lab.model.numerics.exact import as_typed


@dataclass(frozen=True)
class GroupTable(GroupGame):
    """A group has as many players as each list has payoffs."""

    name = "group-table"

    group: int = field(init=False, repr=False)
    earn_c: Sequence[float] = parameter((-1, 0, 2, 2), RANGES["R"])
    earn_d: Sequence[float] = parameter((0, 1, 1, 3), RANGES["R"])

    def __post_init__(self) -> None:
        for name, (_, allowed) in self.parameters().items():
            payoffs = tuple(checked(name, payoff, allowed) for payoff in getattr(self, name))
            if not 2 <= len(payoffs) <= LARGEST_GROUP:
                raise SettingError(
                    name, f"{name} must have 2 to {LARGEST_GROUP} payoffs, not {len(payoffs)}."
                )
            object.__setattr__(self, name, payoffs)
        if len(self.earn_c) != len(self.earn_d):
            raise SettingError(
                "earn_c",
                f"earn_c has {len(self.earn_c)} payoffs and earn_d has {len(self.earn_d)}. "
                "Both need one for each player in a group.",
            )
        object.__setattr__(self, "group", len(self.earn_c))

    def check_population(self, N: int) -> None:
        if self.group > N:
            raise SettingError(
                "N", f"N must be at least {self.group}: this table is for groups of that many."
            )

    def payoffs_in_group(self) -> tuple[InGroup, InGroup]:
        # No cooperator is in a group without any, and no defector in one that has nothing else.
        return [0, *map(as_typed, self.earn_c)], [*map(as_typed, self.earn_d), 0]
