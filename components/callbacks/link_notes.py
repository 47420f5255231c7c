"""What a page says about those settings of its link that have no effect on what it shows."""

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.pages.page import Edits, Page
from fixation_lab.components.settings import PROCESS, Settings, effects
from fixation_lab.components.settings.games import MATRIX


def link_notes(page: Page, link: Edits, settings: Settings, graphs: list[str]) -> list[str]:
    """A setting for another page or topic is kept for it, and gets no note."""
    if not page.link_note:
        return []
    game = settings.scenario.entry
    # Other systems append names too. One letter, or one that is like none of ours, is theirs.
    unknown = (name for name in effects.unknown_names(link, game) if name[1:])
    notes = [effects.what_was_meant(name, game) for name in unknown]
    given = effects.given_settings(link, game)
    # A saved picture holds settings that are waiting for another game or rule.
    if not set(settings.texts()) <= set(given):
        reads = frozenset().union(*(GRAPHS[graph].reads for graph in graphs))
        notes += (_note(page, name, settings, reads) for name in given)
    return list(filter(None, notes))


def _note(page: Page, name: str, settings: Settings, reads: effects.Reads) -> str:
    if effects.is_read(name, reads) and name not in effects.SIMULATION_IF_ON:
        reason = effects.why_unused(name, settings, reads)
    elif name in ("network", "edges"):
        reason = "this page plays a well-mixed population. Networks takes a network."
    else:
        # Pairs change how long it takes, which a page may say without drawing it.
        bears_on_it = name in (*PROCESS, *MATRIX.sliders, "matrix") and name != "pairs"
        reason = page.link_note if bears_on_it else ""
    return reason and effects.no_effect(name, reason)
