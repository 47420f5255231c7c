"""Fitnesses that give no probabilities."""

from typing import NamedTuple

from fixation_lab.model.limits import SettingError


class FitnessFault(NamedTuple):
    """The first mix at which a rule cannot pick a parent, and the two fitnesses there."""

    k: int
    cooperator: float
    defector: float

    def __str__(self) -> str:
        k, cooperator, defector = self
        if cooperator == defector == 0:
            return (
                f"At k = {k:,} nobody has a fitness above zero, so nobody can be picked to breed."
            )
        if min(cooperator, defector) == 0:
            return f"At k = {k:,} one death leaves nobody with a fitness above zero."
        who, fitness = ("cooperator", cooperator) if cooperator < 0 else ("defector", defector)
        return (
            f"At k = {k:,} a {who}'s fitness 1 − w + w × payoff is {fitness:.4g}, "
            "and a fitness cannot be negative."
        )


class UndefinedProcessError(SettingError):
    """`fault` says where, for a single game. `largest_w` is the largest w that works."""

    def __init__(
        self, message: str = "", fault: FitnessFault | None = None, largest_w: float | None = None
    ) -> None:
        cure = "" if largest_w is None else f" The largest w that works is {largest_w:g}."
        super().__init__("w", message + cure)
        self.cause, self.fault, self.largest_w = message, fault, largest_w
