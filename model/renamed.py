"""Keeps a renamed method or property working under its released name, for subclasses too."""

import warnings
from typing import Any

NEW_NAMES = {
    "earnings": "payoff_functions",
    "log_tilt": "log_transition_ratio",
    "pull_of_a_tilt": "selection_prefactor",
    "story": "sample_events",
    "weight_lines": "weight_curves",
}


def warn_deprecated(name: str, instead: str = "", stacklevel: int = 3) -> None:
    advice = f" Use {instead}." if instead else ""
    warnings.warn(f"{name} is deprecated.{advice}", DeprecationWarning, stacklevel)


class HasRenamed:
    def __init_subclass__(cls, **options: Any) -> None:
        """A class that overrides an old name must not get its parent's answer in silence."""
        super().__init_subclass__(**options)
        for old, new in NEW_NAMES.items():
            is_override = old in vars(cls) and hasattr(super(cls, cls), new)
            if is_override and new not in vars(cls):
                warn_deprecated(old, new)
                setattr(cls, new, vars(cls)[old])

    def _renamed(self, old: str) -> Any:
        """It passes over such overrides, which may be the caller."""
        new = NEW_NAMES[old]
        warn_deprecated(old, new, stacklevel=4)
        for members in map(vars, type(self).__mro__):
            if new in members and members[new] is not members.get(old):
                return members[new].__get__(self)
        return getattr(self, new)


class RenamedOfGames(HasRenamed):
    def earnings(self, N: int, payoffs: str, self_play: bool) -> Any:
        return self._renamed("earnings")(N, payoffs, self_play)
