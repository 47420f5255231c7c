"""Every setting, in groups. In addresses and boxes they are one flat list."""

from collections.abc import Mapping
from itertools import chain
from typing import Annotated, Any, NamedTuple
from urllib.parse import urlencode

from fixation_lab.components.settings.games import MATRIX, own_lists, own_settings
from fixation_lab.components.settings.names import Names, name_of
from fixation_lab.components.settings.pins import Pins, read_pins, write_pins
from fixation_lab.components.settings.readers import (
    flag,
    four_payoffs,
    joined_names,
    model_number,
    number,
    one_of,
    percentages,
    short_text,
    whole,
)
from fixation_lab.components.settings.record import (
    Affects,
    Reach,
    Reader,
    Setting,
    plain_text,
    records_of,
)
from fixation_lab.components.settings.scenario import PROCESS, Scenario
from fixation_lab.model.limits import RANGES

__all__ = [
    "DEFAULTS",
    "NAMES",
    "PROCESS",
    "RECORDS",
    "SLIDERS",
    "Display",
    "Panels",
    "Place",
    "Scenario",
    "Settings",
    "default_texts",
]

MOST_LESSON_STEPS = 40
MOST_CHOICES = 6
SLIDERS = (*MATRIX.sliders, "N", "beta")  # the paper's six
# A visit starts like this. The defaults themselves stay, since released links leave them out.
FRESH_START = {"moran": False}

Payoffs = tuple[float, float, float, float]  # R, S, T, P
_BETA_OF_A_CURVE = Setting(number(RANGES["beta"]), reach=Reach.PAGE)
_TABS = (
    *("watch", "paths", "forces", "times", "distribution", "mutation", "noise"),
    *("map", "sweeps", "error", "rules"),
)


class Panels(NamedTuple):
    """What Figure 1 computes. Of the scenario it takes only N and how to simulate."""

    beta1: Annotated[float, _BETA_OF_A_CURVE] = 0.01
    beta2: Annotated[float, _BETA_OF_A_CURVE] = 0.05
    beta3: Annotated[float, _BETA_OF_A_CURVE] = 0.1
    game_a: Annotated[Payoffs, Setting(four_payoffs)] = (3, 1, 4, 2)
    game_b: Annotated[Payoffs, Setting(four_payoffs)] = (4, 1, 3, 2)
    game_c: Annotated[Payoffs, Setting(four_payoffs)] = (3, 2, 4, 1)

    def game(self, panel: str) -> Payoffs:
        return {"a": self.game_a, "b": self.game_b, "c": self.game_c}[panel]

    @property
    def betas(self) -> tuple[float, float, float]:
        return self.beta1, self.beta2, self.beta3


class Display(NamedTuple):
    """How the graphs show it."""

    axis: Annotated[str, Setting(one_of(("linear", "log", "ratio")))] = "linear"
    across: Annotated[str, Setting(one_of(("k", "share")))] = "k"
    erf: Annotated[bool, Setting(flag)] = True
    moran: Annotated[bool, Setting(flag)] = True
    neutral: Annotated[bool, Setting(flag)] = True
    pins: Annotated[Pins, Setting(read_pins, write=write_pins)] = ()
    unit: Annotated[str, Setting(one_of(("generations", "steps")))] = "generations"
    generations: Annotated[int, Setting(whole(1, 1000))] = 30
    sde: Annotated[bool, Setting(flag)] = False
    sample: Annotated[int, Setting(number(RANGES["seed"]))] = 0
    map: Annotated[str, Setting(one_of(("chance", "time", "error")))] = "chance"
    curve: Annotated[int, Setting(whole(1, 3))] = 2
    exact: Annotated[bool, Setting(flag)] = False
    names: Annotated[tuple[str, ...], Setting(joined_names, write="~".join)] = (
        "cooperator",
        "defector",
    )
    steps: Annotated[int | None, Setting(model_number)] = None
    sketch: Annotated[tuple[int, ...], Setting(percentages, reach=Reach.PAGE)] = ()

    @property
    def pinned(self) -> dict[int, Scenario]:
        """By their numbers, from 1."""
        return {number: pin for number, pin in enumerate(self.pins, start=1) if pin}


def _undrawn(read: Reader, reach: Reach = Reach.PAGE) -> Setting:
    return Setting(read, Affects.NO_DRAWING, reach)


class Place(NamedTuple):
    """Where the visitor is. No drawing depends on it."""

    tab: Annotated[str, _undrawn(one_of(_TABS))] = ""
    panel: Annotated[str, _undrawn(one_of(("a", "b", "c")), Reach.GAME)] = "c"
    formulas: Annotated[bool, _undrawn(flag, Reach.GAME)] = False
    simulate: Annotated[bool, _undrawn(flag)] = False
    lesson: Annotated[str, _undrawn(short_text)] = ""
    step: Annotated[int, _undrawn(whole(1, MOST_LESSON_STEPS))] = 1
    choice: Annotated[int | None, _undrawn(whole(0, MOST_CHOICES))] = None
    theme: Annotated[str, _undrawn(one_of(("auto", "light", "dark")), Reach.VISIT)] = "auto"
    present: Annotated[bool, _undrawn(flag, Reach.VISIT)] = False
    embed: Annotated[bool, _undrawn(flag, Reach.VISIT)] = False
    decimal: Annotated[str, _undrawn(one_of(("point", "comma")), Reach.VISIT)] = "point"
    estimate: Annotated[str, _undrawn(short_text)] = ""
    recap: Annotated[bool, _undrawn(flag)] = False
    hide: Annotated[bool, _undrawn(flag, Reach.GAME)] = False


class Settings(NamedTuple):
    scenario: Scenario = Scenario()
    panels: Panels = Panels()
    display: Display = Display()
    place: Place = Place()

    @staticmethod
    def of(**values: Any) -> "Settings":
        return DEFAULTS.changed(values)

    @property
    def names(self) -> Names:
        """The first two of the names in force, with their plurals."""
        return Names(*map(name_of, self.display.names[:2]))

    def get(self, name: str) -> Any:
        return getattr(self[_GROUP_OF[name]] if name in RECORDS else self.scenario.game, name)

    def default(self, name: str) -> Any:
        """In the game in force."""
        if name not in RECORDS:
            return self.scenario.game.parameters()[name].default
        return self.scenario.entry.suggests.get(name, DEFAULTS.get(name))

    def changed(self, changes: Mapping[str, Any]) -> "Settings":
        """A start that no longer fits is given up, so that N can always shrink."""
        if "game" in changes:
            changes = {**self._brought_by(Settings(Scenario(changes["game"]))), **changes}
        by_group: list[dict[str, Any]] = [{} for _ in self]
        for name, value in changes.items():
            by_group[_GROUP_OF.get(name, 0)][name] = value
        of_scenario, of_panels, of_display, of_place = by_group
        result = Settings(
            self.scenario.changed(of_scenario) if of_scenario else self.scenario,
            self.panels._replace(**of_panels) if of_panels else self.panels,
            self.display._replace(**of_display) if of_display else self.display,
            self.place._replace(**of_place) if of_place else self.place,
        )
        fits = result.scenario.start <= result.scenario.N
        return result if fits else result.changed({"k": result.default("k")})

    def _brought_by(self, new: "Settings") -> dict[str, Any]:
        """A new game brings what it suggests, and the old one takes its own suggestions away."""
        old_entry, new_entry = self.scenario.entry, new.scenario.entry
        if new_entry is old_entry:
            return {}
        unchanged = [name for name, value in old_entry.suggests.items() if self.get(name) == value]
        return {name: new.default(name) for name in (*unchanged, *new_entry.suggests)}

    def text(self, name: str) -> str:
        return (RECORDS[name].write if name in RECORDS else plain_text)(self.get(name))

    def honoured(self) -> "Settings":
        return self._replace(scenario=self.scenario.honoured())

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
            for name, value, default in zip(RECORDS, chain(*self), chain(*DEFAULTS), strict=True)
            if value != default and name != "game"
        ]
        texts = {name: self.text(name) for name in (*always, *unusual, *suggested)}
        if list(texts)[-1] == "names":  # what mail sticks to a link's end would pass for a name
            texts["beta"] = texts.pop("beta")
        return texts

    def query(self) -> str:
        return urlencode(self.texts())


DEFAULTS = Settings()
_GROUPS = [records_of(type(group)) for group in DEFAULTS]
_GROUP_OF = {name: place for place, records in enumerate(_GROUPS) for name in records}
RECORDS = {name: record for records in _GROUPS for name, record in records.items()}
NAMES = (*MATRIX.sliders, *RECORDS)  # those that mean something while no game is named
PREFERENCES = tuple(name for name, record in RECORDS.items() if record.reach is Reach.VISIT)


def default_texts() -> dict[str, str]:
    """For every box. A parameter that several games have gets the default of one of them."""
    of_games = {
        name: plain_text(entry.model.parameters()[name].default)
        for name, entry in (own_settings() | own_lists()).items()
    }
    heads = DEFAULTS.scenario.headcounts()
    return {name: DEFAULTS.text(name) for name in NAMES} | of_games | heads
