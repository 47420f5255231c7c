"""A page after some edits: the settings now in force, any refusals, and its main graphs."""

from functools import lru_cache

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.callbacks.graph import as_reply, drawn
from fixation_lab.components.callbacks.link_notes import link_notes
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.overlays import OVERLAYS
from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Extras, SliderScale, Texts, View
from fixation_lab.components.settings import DEFAULTS, Scenario, Settings
from fixation_lab.components.settings.address import read_address, unread_parts
from fixation_lab.components.settings.controls import headcounts_of, lists_of, thumbs_of
from fixation_lab.components.settings.games import MATRIX
from fixation_lab.components.settings.parser import setting_name
from fixation_lab.components.settings.record import Slider
from fixation_lab.components.settings.scales import Scale
from fixation_lab.components.widgets.controls import control_state
from fixation_lab.components.words import wording
from fixation_lab.components.words.defined_w import with_defined_w
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError

_MOST_NOTES = 5


def answer(pages: dict[str, Page], load: LoadController, request: Request) -> View:
    with load.monitor.timing_an_edit():
        return _answer(pages, load, request)


def _answer(pages: dict[str, Page], load: LoadController, request: Request) -> View:
    """The first request of a visit brings the address, and later ones the settings in force."""
    page = request.choice("page", pages).with_lesson(request.field("lesson", str, ""))
    address = request.field("address", str, "")
    if address or not (request.pairs("settings") or request.pairs("edits")):
        return opened(load, page, address)
    base = request.settings()
    edits = request.pairs("edits")
    settings, errors = page.edited(base, edits)
    if "game" in page.elements and {"game", "rule"} & dict(edits).keys():  # chosen from a menu
        settings, notes = with_defined_w(settings, page.largest_w(settings))
        errors = errors + notes
    return _view(load, page, base, settings, errors)


def opened(load: LoadController, page: Page, address: str) -> View:
    link = read_address(address)
    settings, errors = page.opened(link)
    view = _view(load, page, DEFAULTS, settings, errors + unread_parts(address))
    view["addedCards"] = page.added_cards()
    if link:
        accepted = [pair for pair in link if setting_name(pair[0]) not in view["errors"]]
        notes = link_notes(page, accepted, settings, page.graphs_on_show(view["attributes"]))
        view["errors"] |= {"unused": " ".join(notes[:_MOST_NOTES])} if notes else {}
    return view


def _view(
    load: LoadController, page: Page, base: Settings, settings: Settings, errors: list[SettingError]
) -> View:
    try:
        return _reply(load, page, settings, errors)
    except SettingError as error:  # each value is allowed, but not all of them together
        return _reply(load, page, base, [*errors, error])


def _reply(
    load: LoadController, page: Page, settings: Settings, errors: list[SettingError]
) -> View:
    texts = settings.texts()
    overlay, controlled = page.overlay_at(settings), page.slider_scenario(settings).effective()
    with load.heavy_work.admit(page.work(settings)):
        extras = page.extras(settings)
    as_controlled = settings._replace(scenario=controlled)
    sliders = page.sliders(as_controlled)
    return {
        **_with_controls(page, as_controlled, page.words(settings), extras),
        "settings": texts,
        "sliders": thumbs_of(controlled, sliders),
        "boxes": headcounts_of(controlled) | lists_of(controlled),
        "scales": _scales(controlled, sliders),
        "errors": {error.setting: str(error) for error in errors},
        "overlay": overlay,
        "overlayKey": OVERLAYS[overlay].key(settings) if overlay else "",
        "curveKeys": OVERLAYS[overlay].curve_keys(settings) if overlay else [],
        "off": list(settings.scenario.unavailable()),
        "addedCards": [],
        "pin": page.pin(settings),
        "caption": page.caption(settings),
        "mutation": wording.mutation(settings),
        "graphs": {graph: as_reply(drawn(load, GRAPHS[graph], settings)) for graph in page.graphs},
    }


def _with_controls(page: Page, settings: Settings, words: Texts, extras: Extras) -> Extras:
    """A page has only some of the shared controls. The browser reports any other unknown id."""
    shared = control_state(settings, words, page.largest_w(settings, of_all_curves=True))
    text = {at: each for at, each in shared["text"].items() if at in page.elements}
    text["theme"] = f"Theme: {settings.place.theme.replace('auto', 'system')}"
    attributes = {
        at: each for at, each in shared["attributes"].items() if at in page.elements or at == "main"
    }
    for at, own in extras.get("attributes", {}).items():
        attributes[at] = attributes.get(at, {}) | own
    return {**extras, "text": text | extras.get("text", {}), "attributes": attributes}


def _scales(scenario: Scenario, sliders: dict[str, Slider]) -> dict[str, SliderScale]:
    own = () if scenario.entry is MATRIX else scenario.entry.sliders
    scales = {name: sliders[name].scale for name in (*own, "N", "k")}
    return {name: _scale(tuple(scale.values), scale.marked) for name, scale in scales.items()}


@lru_cache(maxsize=64)  # every edit asks, and a scale has up to a few hundred values to write
def _scale(values: tuple[float, ...], marked: tuple[float, ...]) -> SliderScale:
    scale = Scale(list(values), marked)
    return {"values": scale.labels(), "marks": scale.marks()}
