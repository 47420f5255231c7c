"""The one parser for boxes, addresses, routes and lessons."""

from collections.abc import Iterable
from typing import Any

from fixation_lab.components.settings import DEFAULTS, Scenario, Settings
from fixation_lab.components.settings.games import MATRIX, GameEntry
from fixation_lab.components.settings.numbers import refusal
from fixation_lab.components.settings.registry import RECORDS, read_value
from fixation_lab.components.settings.starts import count_of
from fixation_lab.model import SettingError
from fixation_lab.model.limits import Range

Pairs = Iterable[tuple[str, str | None]]  # names as spelled, and texts. None means the default.

_SYMBOLS = {"β": "beta", "μ": "mu"}


def setting_name(spelling: str, game: GameEntry = MATRIX) -> str | None:
    """A game's own names count only while it is chosen: other systems append such as v and c."""
    # Mail systems turn & into &amp;, which leaves "amp;" in front of the next name.
    folded = spelling.strip().casefold().removeprefix("amp;")
    folded = _SYMBOLS.get(folded, folded)
    if folded in RECORDS:
        return folded
    return next((name for name in (*game.own_names, *RECORDS) if name.casefold() == folded), None)


def without_game(pairs: Pairs) -> list[tuple[str, str | None]]:
    """For a page or a route that has games of its own."""
    return [(spelling, text) for spelling, text in pairs if setting_name(spelling) != "game"]


def read_settings(pairs: Pairs, base: Settings = DEFAULTS) -> tuple[Settings, list[SettingError]]:
    """Apply every good value to `base`, and report each bad one.

    Unknown names are ignored, because mail and course systems append their own.
    """
    pairs = list(pairs)
    # The game comes first, since it decides what the other names mean.
    chosen, errors = _values([pair for pair in pairs if setting_name(pair[0]) == "game"], DEFAULTS)
    if chosen and chosen["game"].name == base.scenario.game.name:
        chosen = {}
    in_game = Settings(Scenario(chosen["game"])) if chosen else base
    changes, more_errors = _values(without_game(pairs), in_game)
    N = changes.get("N", base.scenario.N)
    if count_of(changes.get("k"), N) > N:
        allowed = str(Range(0, N, whole=True))
        more_errors.append(refusal("k", str(changes.pop("k")), "is more than N", allowed))
    settings, conflicts = _applied(chosen | changes, base)
    return settings, errors + more_errors + conflicts


def read_strictly(pairs: Pairs, base: Settings = DEFAULTS) -> Settings:
    settings, errors = read_settings(pairs, base)
    if errors:
        raise errors[0]
    return settings


def _values(pairs: Pairs, in_game: Settings) -> tuple[dict[str, Any], list[SettingError]]:
    game = in_game.scenario.entry
    values: dict[str, Any] = {}
    errors: dict[str, SettingError] = {}
    for spelling, text in pairs:
        if (spelled := setting_name(spelling, game)) is None:
            continue
        name = game.aliases[spelled].setting if spelled in game.aliases else spelled
        try:
            value = in_game.default(name) if text is None else read_value(spelled, text, game)
            if values.setdefault(name, value) != value:
                raise _given_twice(name, game)
        except SettingError as error:
            errors[name] = error
    return {name: values[name] for name in values if name not in errors}, list(errors.values())


def _given_twice(name: str, game: GameEntry) -> SettingError:
    others = [spelling for spelling, each in game.aliases.items() if each.setting == name]
    hints = (f" “{spelling}” is another way to give it." for spelling in others)
    return SettingError(name, f"{name} is given twice, with different values.{''.join(hints)}")


def _applied(changes: dict[str, Any], base: Settings) -> tuple[Settings, list[SettingError]]:
    """Of values that cannot go together, one that was changed is refused, and the rest stay."""
    try:
        return base.changed(changes), []
    except SettingError as error:
        conflict = error
    suspects = sorted(changes, key=lambda name: (name != conflict.setting, name == "game"))
    culprit = next(
        (name for name in suspects if _conflict(_less(changes, name), base) != conflict.setting),
        suspects[0],
    )
    settings, others = _applied(_less(changes, culprit), base)
    return settings, [SettingError(culprit, str(conflict)), *others]


def _less(changes: dict[str, Any], refused: str) -> dict[str, Any]:
    """A game takes its parameters along."""
    gone = {refused, *changes["game"].parameters()} if refused == "game" else {refused}
    return {name: value for name, value in changes.items() if name not in gone}


def _conflict(changes: dict[str, Any], base: Settings) -> str | None:
    try:
        base.changed(changes)
    except SettingError as error:
        return error.setting
    return None
