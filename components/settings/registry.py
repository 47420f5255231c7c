"""Every setting by its name. A group of them registers itself where it is defined."""

from typing import Any, TypeVar

from fixation_lab.components.settings.games import GAMES, MATRIX, GameEntry
from fixation_lab.components.settings.record import Scope, Setting, plain_text

Group = TypeVar("Group", bound=type)

RECORDS: dict[str, Setting] = {}
GROUP_OF: dict[str, type] = {}
ROUTE_OPTIONS = ("format", "shown")


def setting_group(group: Group) -> Group:
    """For a named tuple whose fields are each annotated with a `Setting`."""
    for name, annotation in group.__annotations__.items():
        if not hasattr(annotation, "__metadata__"):
            raise TypeError(f"{group.__name__}.{name} must be annotated with its Setting.")
        if owner := _owner_of(name):
            raise TypeError(f"{group.__name__}.{name} has the same name as a setting of {owner}.")
        RECORDS[name], GROUP_OF[name] = annotation.__metadata__[0], group
    return group


def _owner_of(name: str) -> str:
    """An address is one flat list, in any letter case, so one of two equal names would be lost."""
    owners = {
        **dict.fromkeys(ROUTE_OPTIONS, "the routes"),
        **{each: group.__name__ for each, group in GROUP_OF.items()},
        **{own: f"the game {game}" for game, entry in GAMES.items() for own in entry.own_names},
    }
    return next((owner for each, owner in owners.items() if each.lower() == name.lower()), "")


def setting_names() -> list[str]:
    """Those that mean something while no game is named."""
    return [*MATRIX.sliders, *RECORDS]


def names_with(scope: Scope) -> list[str]:
    return [name for name, record in RECORDS.items() if record.scope is scope]


def read_value(name: str, text: str, game: GameEntry = MATRIX) -> Any:
    if name in game.aliases:
        return game.aliases[name].read(name, text)
    return (RECORDS[name].read if name in RECORDS else game.read)(name, text)


def write_value(name: str, value: Any) -> str:
    return (RECORDS[name].write if name in RECORDS else plain_text)(value)
