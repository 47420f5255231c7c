"""Invasions: many strategies, and who invades whom."""

from contextlib import suppress
from typing import Any

from dash import html

from fixation_lab.components.pages.invasion_presets import PRESETS
from fixation_lab.components.pages.page import Edits, Outcome, Page
from fixation_lab.components.replies import Extras
from fixation_lab.components.settings import DEFAULTS, SLIDERS, Settings
from fixation_lab.components.settings.matrix import MOST_STRATEGIES, Reading, readings
from fixation_lab.components.settings.parser import read_settings, setting_name, without_game
from fixation_lab.components.settings.record import plain_text
from fixation_lab.components.settings.strategies import (
    Strategies,
    check_names,
    invasions_of,
    matrix_of,
    names_of,
    neutral_names,
    pair_count,
    with_own_names,
)
from fixation_lab.components.settings.trio import Trio
from fixation_lab.components.widgets.basic import action, attributes, labelled_box, log_axis
from fixation_lab.components.widgets.cards import card, open_tab, tabs
from fixation_lab.components.widgets.controls import (
    kind_of_mutation,
    preset_row,
    process_controls,
    sheet,
)
from fixation_lab.components.widgets.paste import paste_box, paste_button
from fixation_lab.components.widgets.sliders import slider
from fixation_lab.components.words import wording
from fixation_lab.model import Game, SettingError
from fixation_lab.model.simplex.process import LARGEST_SIMPLEX

TABS = {"pairs": "Rare mutants", "simplex": "Three at once"}


class Invasions(Page):
    path = "invasions"
    title = "Invasions"
    settings_kept_as = "matrix"
    script = "invasions"
    styles = ("invasions", "paste")
    tabs = TABS
    graphs = ("invasion-graph",)
    link_note = "Invasions plays the game in matrix. Explore takes the games of two strategies."

    def as_step(self, settings: Settings) -> Settings:
        """A step always has the main graph, which then shows the first two strategies."""
        matrix = tuple(map(tuple, matrix_of(settings)))
        pair = Game(*matrix[0][:2], *matrix[1][:2])
        return settings.changed({"game": pair, "matrix": matrix, "names": names_of(settings)})

    def layout(self) -> list[Any]:
        dilemma = [labelled_box("rounds", "Rounds"), labelled_box("cost", "Cost of tit for tat")]
        controls = sheet(
            preset_row({label: preset.changes() for label, preset in PRESETS.items()}),
            _editor(),
            html.Div(dilemma, id="dilemma", className="row"),
            *map(slider, ("N", "beta", "w")),
            slider("mu", hidden=True),
            *process_controls(*kind_of_mutation()),
            more="Strategies and more",
        )
        pair = [
            html.Span("Open a pair:"),
            html.Select(id="mutant", **attributes(aria_label="Mutant")),
            html.Span("invading"),
            html.Select(id="resident", **attributes(aria_label="Resident")),
            html.A("In Explore", id="pair-link", href="./"),
            html.Div(log_axis(), className="push"),
        ]
        cards = [card("invasion-graph", className="lead"), card("shares-graph")]
        sections = {
            "pairs": [
                html.Div(cards, className="pair"),
                html.Div(pair, className="row"),
                html.P(id="pair-note", className="quiet"),
            ],
            "simplex": _simplex_section(),
        }
        content = tabs(TABS, sections, html.P(id="notice", className="notice"))
        return [controls, html.Div(content, className="content")]

    def opened(self, address: Edits) -> Outcome:
        """A link has no paste box to show how its matrix was read, so the page says it."""
        settings, errors = self.edited(DEFAULTS, address)
        _, reading = _likelier_reading(address)
        if reading and not settings.group(Strategies).matrix:  # only its names were refused
            settings = _unnamed(settings.changed({"matrix": reading.cells}))
        if reading and reading.notes:
            errors.append(SettingError("reading", f"This link's matrix: {' '.join(reading.notes)}"))
        try:
            pair_count(settings)
        except SettingError as too_large:  # N may come from another page, and the matrix must stay
            return settings.changed({"N": DEFAULTS.scenario.N}), [*errors, too_large]
        return settings, errors

    def edited(self, base: Settings, edits: Edits) -> Outcome:
        """A matrix and its names go together: new numbers never stand under the old names."""
        edits, reading = _likelier_reading(without_game(edits))
        settings, errors = read_settings(edits, base)
        try:
            if not any(error.setting in ("matrix", "names") for error in errors):
                settings = _named(settings, reading, edits) if reading else settings
                check_names(settings)
                return _with_fitting_trio(settings) if reading else settings, errors
        except SettingError as error:
            errors.append(error)
        return settings.changed({name: base.get(name) for name in ("matrix", "names")}), errors

    def extras(self, settings: Settings) -> Extras:
        matrix = settings.text("matrix") or None
        is_simplex = settings.place.tab == "simplex"
        notices = (
            each.on_the_simplex if is_simplex else each.notice
            for each in PRESETS.values()
            if each.changes()["matrix"] == matrix
        )
        _, rounds, cost = settings.group(Strategies)
        # The dilemma's story needs a tit for tat that is free, and that holds off defectors.
        has_story = bool(matrix) or not is_simplex or (rounds > 2 and not cost)
        return {
            "strategies": {
                "names": list(names_of(settings)),
                "cells": [list(map(plain_text, row)) for row in matrix_of(settings)],
                "most": MOST_STRATEGIES,
                "pairW": _pair_intensities(settings),
            },
            "text": {"notice": next(notices, "") if has_story else ""},
            "attributes": {
                **open_tab(TABS, settings.place.tab),
                "dilemma": {"hidden": bool(matrix)},
                "mu-slider": {"hidden": not is_simplex},
                "start-and-play": {"hidden": settings.scenario.N > LARGEST_SIMPLEX},
                "trio": {"hidden": len(matrix_of(settings)) <= 3},
            },
        }

    def caption(self, settings: Settings) -> str:
        scenario, rows = settings.scenario, matrix_of(settings)
        game = " / ".join(" ".join(map(plain_text, row)) for row in rows)
        parts = [game if len(game) < 60 else f"{len(rows)} strategies", f"N = {scenario.N}"]
        return "; ".join([*parts, *wording.selection(scenario)])


def _likelier_reading(edits: Edits) -> tuple[Edits, Reading | None]:
    """The parser refuses a matrix that fits two readings. A page can say which one it took."""
    texts = {text for name, text in edits if setting_name(name) == "matrix"}
    if len(texts) == 1 and (pasted := texts.pop()):
        with suppress(SettingError):  # the parser reports it
            reading = readings(pasted)[0]
            others = [edit for edit in edits if setting_name(edit[0]) != "matrix"]
            return [*others, ("matrix", plain_text(reading.cells))], reading
    return edits, None


def _named(settings: Settings, reading: Reading, edits: Edits) -> Settings:
    given = {setting_name(name) for name, _ in edits}
    if reading.names or "names" in given:
        return with_own_names(settings, reading.names, "names" in given)
    # A link with all six sliders is a saved picture, which leaves out names at their default.
    return settings if given >= set(SLIDERS) else _unnamed(settings)


def _unnamed(settings: Settings) -> Settings:
    """Nothing says that the first of two strategies is a cooperator."""
    is_pair = len(settings.group(Strategies).matrix) == 2
    return settings.changed({"names": neutral_names(2) if is_pair else DEFAULTS.display.names})


def _pair_intensities(settings: Settings) -> list[list[str]] | None:
    """By resident and mutant, the w at which the pair alone has the chance of its arrow."""
    if settings.scenario.rule != "local":
        return None
    found, places = invasions_of(settings), range(len(matrix_of(settings)))
    return [[plain_text(found.pair_intensity(r, m)) for m in places] for r in places]


def _with_fitting_trio(settings: Settings) -> Settings:
    """When one of the three is removed from the matrix, the first three take their place."""
    fits = max(settings.group(Trio).trio) <= len(matrix_of(settings))
    return settings if fits else settings.changed({"trio": Trio().trio})


def _simplex_section() -> list[Any]:
    corners = [
        html.Select(className="corner", **attributes(aria_label=f"The {place} corner"))
        for place in ("left", "right", "top")
    ]
    start = [
        action("Play", "resample", "primary", title="One population, beside an infinite one"),
        labelled_box("mix", "Start, in proportions"),
    ]
    cards = [
        card("simplex-graph", className="lead"),
        card("winner-graph", html.Div(start, id="start-and-play", className="row")),
    ]
    return [
        html.Div([html.Span("The three:"), *corners], id="trio", className="row", hidden=True),
        html.Div(cards, className="pair"),
    ]


def _editor() -> html.Div:
    buttons = [
        action("Add", "addStrategy", id="add-strategy"),
        action("Remove last", "dropStrategy", id="drop-strategy"),
        paste_button("Paste…"),
    ]
    return html.Div(
        [
            html.P("What each row earns against each column", className="quiet"),
            html.Div(id="cells", className="cells"),
            html.Div(id="printed-matrix", className="handout"),
            html.Div(buttons, className="row"),
            paste_box("Paste a table, with or without names:", "Use this matrix"),
        ],
        className="editor",
    )
