"""The QR code and the Python for a picture."""

import re
from contextlib import suppress

import segno
from flask import current_app

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.callbacks.graph import drawn
from fixation_lab.components.callbacks.snippet import snippet
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.graphs.on_screen import OnScreen, Runs
from fixation_lab.components.lessons.cards import card_for_picture
from fixation_lab.components.overlays import OVERLAYS
from fixation_lab.components.pages.page import Page
from fixation_lab.components.replies import Invitation, Shared
from fixation_lab.components.settings import Settings
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError

LONGEST_LINK = 1500  # in a QR code
LAN_HOST = "FIXATION_LAB_LAN_HOST"  # in Flask's config: this computer, as a class reaches it
_THIS_COMPUTER = re.compile(r"(?<=^http://)(localhost|127(\.[0-9]+){3}|\[::1\]|0\.0\.0\.0)(?=[:/])")


def invitation_to(link: str) -> Invitation:
    """The link as a class can reach it, and its QR code."""
    if not link or not link.isascii():
        raise SettingError("link", "link must be an address, in ASCII.")
    if host := current_app.config.get(LAN_HOST):
        link = _THIS_COMPUTER.sub(host, link)
    # Trying all eight masks takes five times as long.
    code = segno.make_qr(link, error="L", mask=2) if len(link) <= LONGEST_LINK else None
    qr = code.svg_data_uri(light="#fff", omitsize=True) if code else ""
    return {"link": link, "isLocal": bool(_THIS_COMPUTER.search(link)), "qr": qr}


def answer(pages: dict[str, Page], load: LoadController, request: Request) -> Shared:
    invitation = invitation_to(request.field("link", str))
    page = request.choice("page", pages).with_lesson(request.field("lesson", str, ""))
    settings = request.settings()
    with load.heavy_work.admit(page.work(settings)):
        on_show = page.graphs_on_show(page.extras(settings).get("attributes", {}))
    return {
        **invitation,
        "python": _python(load, page, settings, on_show),
        "step": card_for_picture(page.as_step(settings), on_show),
    }


def _python(load: LoadController, page: Page, settings: Settings, on_show: list[str]) -> str:
    simulated = _simulated(load, page, settings)
    graphs = {
        graph: OnScreen(
            settings.effective(), drawn(load, GRAPHS[graph], settings), simulated.get(graph, [])
        )
        for graph in on_show
    }
    return snippet(settings, graphs)


def _simulated(load: LoadController, page: Page, settings: Settings) -> dict[str, list[Runs]]:
    """By graph, the seed and the starts of each simulated curve."""
    kind, seed = page.overlay_at(settings), settings.scenario.seed
    if kind and settings.place.simulate and seed is not None:
        with suppress(SettingError):  # the page refused it too, so it is not on show
            overlay = OVERLAYS[kind](settings, seed)
            with load.heavy_work.admit(overlay.drawing_work()):
                return overlay.runs_by_graph()
    return {}
