"""Keeps the settings of the Networks page fit for a network, whatever is edited."""

from collections.abc import Collection
from contextlib import suppress

from fixation_lab.components.pages.page import Edits, Outcome
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.edges import read_edges
from fixation_lab.components.settings.families import FAMILIES, OWN, nearest_size
from fixation_lab.components.settings.networks import (
    NetworkSettings,
    choice_of,
    process_of,
    read_with_network,
    start_of,
)
from fixation_lab.components.settings.parser import setting_name
from fixation_lab.components.words import networks as words
from fixation_lab.model import SettingError, UndefinedProcessError
from fixation_lab.model.networks.rules import NETWORK_RULES

_DRAWN_TOGETHER = ("network", "edges", "places", "invaders")


def opened(base: Settings, address: Edits) -> Outcome:
    """A link has no paste box to show how its edges were read, so the page says it."""
    settings, errors = edited(base, address)
    texts = [text for name, text in address if setting_name(name) == "edges" and text]
    if texts and not errors and (reading := read_edges(texts[0])).notes:
        read_as = (
            f"This link's edges were read as {reading.kind}, with {words.counts(reading.network)}."
        )
        errors.append(SettingError("reading", " ".join([read_as, *reading.notes])))
    return settings, errors


def edited(base: Settings, edits: Edits) -> Outcome:
    """An edit that makes no game on a network is refused, and the others stay."""
    settings, errors = read_with_network(edits, base)
    given = {setting_name(name) or "": text for name, text in edits}
    if unread := next((error for error in errors if error.setting == "edges"), None):
        return _refusing(base, edits, unread)
    if settings.scenario.rule not in NETWORK_RULES and "rule" not in given:
        settings = settings.changed({"rule": "moran"})  # the game brought another along
        errors.append(SettingError("adjusted", "The rule is now Moran, which works on a network."))
    asked, settings = (
        settings.scenario.N,
        fitted(base, settings, {name for name in given if given[name]}),
    )
    if asked != settings.scenario.N:
        noun = FAMILIES[choice_of(settings).family].noun
        note = f"N is now {settings.scenario.N:,}, the nearest size that this {noun} can have."
        errors.append(SettingError("resized", note))
    try:
        start_of(settings)
        with suppress(UndefinedProcessError):  # the graphs say so, and offer a w that works
            process_of(settings.effective())
    except SettingError as error:
        return _refusing(base, edits, error)
    return settings, errors


def _refusing(base: Settings, edits: Edits, error: SettingError) -> Outcome:
    refused = _DRAWN_TOGETHER if error.setting == "edges" else (error.setting,)
    others = [edit for edit in edits if setting_name(edit[0]) not in refused]
    settings, errors = edited(base, others if len(others) < len(edits) else [])
    return settings, [error, *errors]


def fitted(before: Settings, settings: Settings, given: Collection[str]) -> Settings:
    """With a size that the family has, and a start that the network has."""
    network, N = settings.group(NetworkSettings), settings.scenario.N
    family = network.family
    if "edges" in given and "network" not in given:
        family = OWN
    if family != OWN:
        N = nearest_size(family, N, network.degree)
    elif network.edges:
        N = network.edges.N
    settings = settings.changed({"network": family, "N": N})
    is_new = (family, N) != (before.group(NetworkSettings).family, before.scenario.N)
    has_new_k = "k" in given and settings.scenario.start != before.scenario.start
    if network.invaders and "invaders" not in given and (is_new or has_new_k or "edges" in given):
        settings = settings.changed({"invaders": ()})
    if invaders := settings.group(NetworkSettings).invaders:
        return settings.changed({"k": len(invaders)})
    return settings.changed({"k": 1}) if settings.scenario.k is None else settings
