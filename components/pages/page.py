"""A page owns its layout, tabs, script and styles; its graphs bring their settings."""

from collections.abc import Mapping, Sequence
from typing import Any

from fixation_lab.components.dash_adapter import Element, as_json, children_by_id, elements
from fixation_lab.components.lessons import Library
from fixation_lab.components.replies import Attributes, Extras
from fixation_lab.components.settings import DEFAULTS, FRESH_START, TAB_NAMES, Scenario, Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.parser import read_settings, setting_name
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.components.settings.record import Scope, Slider, plain_text
from fixation_lab.components.settings.registry import names_with
from fixation_lab.components.types import Json
from fixation_lab.components.words import wording
from fixation_lab.components.words.defined_w import largest_w
from fixation_lab.components.words.templates import TextTemplate
from fixation_lab.model import SettingError
from fixation_lab.model.lazy import cached_property

Edits = Sequence[tuple[str, str | None]]
Outcome = tuple[Settings, list[SettingError]]


class Page:
    path = ""
    title = ""
    # In the top bar, pages that give the same name here show the same settings.
    settings_kept_as = "game"
    is_in_top_bar = True
    takes_own_text = False  # then a host can switch it off
    tabs: Mapping[str, str] = {}  # the label of each topic, by its name in links
    script = ""  # its folder in assets/pages. Only this page loads it, like the next.
    styles: tuple[str, ...] = ()  # in assets/styles
    overlay = ""  # what its Simulate button runs: a key of OVERLAYS
    graphs: tuple[str, ...] = ()  # these come with every reply; others when they scroll into view
    # Why a link's game, rule or matrix is of no use here. Without it, links get no such notes.
    link_note = "this page plays two strategies. Invasions takes a matrix."
    pins_setting = "pins"  # where its Pin button adds `pin`
    # Where a new visit, and Reset, differ from the defaults.
    fresh_start: Mapping[str, str] = {name: plain_text(each) for name, each in FRESH_START.items()}

    def __init__(self, library: Library, has_classes: bool = True) -> None:
        self.library, self.has_classes = library, has_classes

    def __init_subclass__(cls) -> None:
        TAB_NAMES.extend(name for name in cls.tabs if name not in TAB_NAMES)

    def layout(self) -> list[Any]:
        raise NotImplementedError

    def with_lesson(self, packed: str) -> "Page":
        """The page for a request whose link carries this lesson."""
        return self

    def added_cards(self) -> list[Any]:
        """Those that this link needs, and that the layout lacks."""
        return []

    def opened(self, address: Edits) -> Outcome:
        named = {setting_name(name) for name, _ in address} - {None, *names_with(Scope.VISIT)}
        # A released link gives settings and names no game. It shows what it always did.
        is_fresh = not named or "game" in named
        return self.edited(DEFAULTS.changed(FRESH_START) if is_fresh else DEFAULTS, address)

    def edited(self, base: Settings, edits: Edits) -> Outcome:
        return read_settings(edits, base)

    def slider_scenario(self, settings: Settings) -> Scenario:
        """What the sliders stand for."""
        return settings.scenario

    def sliders(self, settings: Settings) -> dict[str, Slider]:
        return sliders_of(settings.scenario)

    def largest_w(self, settings: Settings, *, of_all_curves: bool = False) -> float | None:
        """None if the rule in force, or else each curve on show, is defined at the w in force."""
        has_moran_curve = settings.display.moran and "fixation-graph" in self.graphs
        return largest_w(settings.scenario.effective(), of_all_curves and has_moran_curve)

    def pin(self, settings: Settings) -> str:
        return pin_text(settings.scenario)

    def with_slider_values(self, settings: Settings, values: Mapping[str, Any]) -> Settings:
        """The settings once some sliders have these values."""
        return settings.changed(values)

    def as_step(self, settings: Settings) -> Settings:
        """The settings of a lesson's step that shows this picture."""
        return settings._replace(scenario=self.slider_scenario(settings))

    def overlay_at(self, settings: Settings) -> str:
        return self.overlay

    def words(self, settings: Settings) -> dict[str, str]:
        """By element id, the layout's texts that name a type or the intensity of selection."""
        return {at: text.filled(settings) for at, text in self._templates.items()}

    @cached_property
    def built(self) -> list[Any]:
        """The layout. It never changes, and is slow to build."""
        return self.layout()

    @cached_property
    def as_sent(self) -> Any:
        """The layout as JSON."""
        return as_json(self.built)

    @cached_property
    def elements(self) -> dict[str, Json]:
        """By id, the props of each element in the layout."""
        found = elements(self.as_sent)
        return {each.props["id"]: each.props for each in found if "id" in each.props}

    @cached_property
    def _templates(self) -> dict[str, TextTemplate]:
        texts = children_by_id(self.built)
        return {at: text for at, text in texts.items() if isinstance(text, TextTemplate)}

    def graphs_on_show(self, attributes: dict[str, Attributes]) -> list[str]:
        """Once the layout has these attributes, by element id."""

        def is_shown(element: Element) -> bool:
            changed = attributes.get(element.props.get("id", ""), {})
            return not (element.props | changed).get("hidden")

        shown = elements(self.as_sent, is_shown)
        return [each.props["data-graph"] for each in shown if "data-graph" in each.props]

    def extras(self, settings: Settings) -> Extras:
        """`text`, `attributes` and Dash `props` by element id, for all else that follows them."""
        return {}

    def work(self, settings: Settings) -> float:
        """What `extras` costs."""
        return 0

    def caption(self, settings: Settings) -> str:
        return wording.caption(settings)
