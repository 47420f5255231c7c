"""The settings in force: a scenario, the groups that pages share, and each page's own groups.

In addresses and boxes they are one flat list.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Annotated, Any, NamedTuple, TypeVar
from urllib.parse import urlencode

from fixation_lab.components.settings.controls import headcounts_of
from fixation_lab.components.settings.games import MATRIX, own_lists, own_settings
from fixation_lab.components.settings.names import Names, name_of
from fixation_lab.components.settings.pins import Pins, read_pins, write_pins
from fixation_lab.components.settings.readers import flag, joined_names, one_of, percentages
from fixation_lab.components.settings.record import Scope, Setting, plain_text, undrawn
from fixation_lab.components.settings.registry import (
    GROUP_OF,
    RECORDS,
    setting_group,
    setting_names,
    write_value,
)
from fixation_lab.components.settings.scenario import PROCESS, Scenario

__all__ = ["DEFAULTS", "PROCESS", "Display", "Place", "Scenario", "Settings"]

Group = TypeVar("Group")

TAB_NAMES: list[str] = []  # each page adds its own
SLIDERS = (*MATRIX.sliders, "N", "beta")  # the paper's six
# A visit starts like this. The defaults themselves stay, since released links leave them out.
FRESH_START = {"moran": False}


@setting_group
class Display(NamedTuple):
    """How the graphs show it."""

    axis: Annotated[str, Setting(one_of(("linear", "log", "ratio")))] = "linear"
    across: Annotated[str, Setting(one_of(("k", "share")))] = "k"
    erf: Annotated[bool, Setting(flag)] = True
    moran: Annotated[bool, Setting(flag)] = True
    neutral: Annotated[bool, Setting(flag)] = True
    pins: Annotated[Pins, Setting(read_pins, write=write_pins)] = ()
    unit: Annotated[str, Setting(one_of(("generations", "steps")))] = "generations"
    names: Annotated[tuple[str, ...], Setting(joined_names, write="~".join)] = (
        "cooperator",
        "defector",
    )
    sketch: Annotated[tuple[int, ...], Setting(percentages, scope=Scope.PAGE)] = ()

    @property
    def pinned(self) -> dict[int, Scenario]:
        """By their numbers, from 1."""
        return {number: pin for number, pin in enumerate(self.pins, start=1) if pin}


@setting_group
class Place(NamedTuple):
    """Where the visitor is. No drawing depends on it."""

    tab: Annotated[str, undrawn(one_of(TAB_NAMES))] = ""
    formulas: Annotated[bool, undrawn(flag, Scope.GAME)] = False
    why: Annotated[bool, undrawn(flag, Scope.GAME)] = False
    simulate: Annotated[bool, undrawn(flag)] = False
    theme: Annotated[str, undrawn(one_of(("auto", "light", "dark")), Scope.VISIT)] = "auto"
    present: Annotated[bool, undrawn(flag, Scope.VISIT)] = False
    embed: Annotated[bool, undrawn(flag, Scope.VISIT)] = False
    decimal: Annotated[str, undrawn(one_of(("point", "comma")), Scope.VISIT)] = "point"
    hide: Annotated[bool, undrawn(flag, Scope.GAME)] = False


class Settings(NamedTuple):
    scenario: Scenario = Scenario()
    groups: Mapping[type, Any] = MappingProxyType({})  # those that are not at their defaults

    @staticmethod
    def of(**values: Any) -> "Settings":
        return DEFAULTS.changed(values)

    def group(self, kind: type[Group]) -> Group:
        found: Group = self.groups.get(kind) or kind()
        return found

    @property
    def display(self) -> Display:
        return self.group(Display)

    @property
    def place(self) -> Place:
        return self.group(Place)

    @property
    def names(self) -> Names:
        """The first two of the names in force, with their plurals."""
        return Names(*map(name_of, self.display.names[:2]))

    def get(self, name: str) -> Any:
        kind = GROUP_OF.get(name, Scenario)
        return self.scenario.get(name) if kind is Scenario else getattr(self.group(kind), name)

    def default(self, name: str) -> Any:
        """In the game in force."""
        if name not in RECORDS:
            return self.scenario.game.parameters()[name].default
        return self.scenario.entry.suggests.get(name, DEFAULTS.get(name))

    def changed(self, changes: Mapping[str, Any]) -> "Settings":
        """A start that no longer fits is given up, so that N can always shrink."""
        if "game" in changes:
            changes = {**self._brought_by(Settings(Scenario(changes["game"]))), **changes}
        by_group: dict[type, dict[str, Any]] = {}
        for name, value in changes.items():
            by_group.setdefault(GROUP_OF.get(name, Scenario), {})[name] = value
        of_scenario, groups = by_group.pop(Scenario, {}), dict(self.groups)
        for kind, values in by_group.items():
            groups[kind] = self.group(kind)._replace(**values)
        result = Settings(
            self.scenario.changed(of_scenario) if of_scenario else self.scenario,
            {kind: group for kind, group in groups.items() if group != kind()},
        )
        fits = result.scenario.start <= result.scenario.N
        return result if fits else result.changed({"k": result.default("k")})

    def without(self, *kinds: type) -> "Settings":
        """With these groups back at their defaults."""
        kept = {kind: group for kind, group in self.groups.items() if kind not in kinds}
        return Settings(self.scenario, kept)

    def _brought_by(self, new: "Settings") -> dict[str, Any]:
        """A new game brings what it suggests, and the old one takes its own suggestions away."""
        old_entry, new_entry = self.scenario.entry, new.scenario.entry
        if new_entry is old_entry:
            return {}
        unchanged = [name for name, value in old_entry.suggests.items() if self.get(name) == value]
        return {name: new.default(name) for name in (*unchanged, *new_entry.suggests)}

    def text(self, name: str) -> str:
        return write_value(name, self.get(name))

    def effective(self) -> "Settings":
        return self._replace(scenario=self.scenario.effective())

    def texts(self) -> dict[str, str]:
        """What an address holds: the game, N and beta, and all else that is not at its default."""
        scenario = self.scenario
        always = [*scenario.entry.sliders, *scenario.entry.lists, "N", "beta"]
        if scenario.entry is not MATRIX:
            # A link that names a game opens as a fresh start, unless it says otherwise.
            always = ["game", *always, *FRESH_START]
        suggested = [name for name in scenario.entry.suggests if self.get(name) is not None]
        unusual = [
            name
            for group in (scenario, *sorted(self.groups.values(), key=_in_address_order))
            for name, value in group._asdict().items()
            if value != group._field_defaults[name] and name != "game"
        ]
        texts = {name: self.text(name) for name in (*always, *unusual, *suggested)}
        if list(texts)[-1] == "names":  # what mail sticks to a link's end would pass for a name
            texts["beta"] = texts.pop("beta")
        return texts

    def query(self) -> str:
        return urlencode(self.texts())


def _in_address_order(group: object) -> tuple[bool, str]:
    return isinstance(group, Place), type(group).__name__


DEFAULTS = Settings()


def default_texts() -> dict[str, str]:
    """For every box. A parameter that several games have gets the default of one of them."""
    of_games = {
        name: plain_text(entry.model.parameters()[name].default)
        for name, entry in (own_settings() | own_lists()).items()
    }
    heads = headcounts_of(DEFAULTS.scenario)
    return {name: DEFAULTS.text(name) for name in setting_names()} | of_games | heads
