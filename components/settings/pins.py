"""Pinned curves as a link holds them: `Scenario.pin_text` writes one, and ~ joins several."""

from fixation_lab.components.settings.games import MATRIX
from fixation_lab.components.settings.numbers import refusal
from fixation_lab.components.settings.scenario import LONG_PIN, PROCESS, SHORT_PIN, Scenario
from fixation_lab.model import SettingError

MOST_PINS = 4
Pins = tuple[Scenario | None, ...]  # a removed pin leaves a gap, so the others keep their colours


def write_pins(pins: Pins) -> str:
    return "~".join(pin.pin_text() if pin else "" for pin in pins)


def read_pins(_name: str, text: str) -> Pins:
    pins = _without_repeats(text.strip().lower().split("~"))
    if len(pins) > MOST_PINS:
        pins = list(filter(None, pins))
    if len(pins) > MOST_PINS:
        raise SettingError("pins", f"There can be {MOST_PINS} pins. Remove one to add another.")
    texts = [_texts(pin) if pin else None for pin in pins]
    try:
        return tuple(_scenario(each) if each else None for each in texts)
    except SettingError as error:
        raise SettingError("pins", f"In pins, {error}") from None


def _without_repeats(pins: list[str]) -> list[str]:
    """Nor are there gaps at the end."""
    kept: list[str] = []
    for pin in pins:
        if not pin or pin not in kept:
            kept.append(pin)
    return "~".join(kept).rstrip("~").split("~") if any(kept) else []


def _texts(pin: str) -> dict[str, str]:
    named = [part.split(":") for part in pin.split(",")]
    if all(len(part) == 2 for part in named) and len(dict(named)) == len(named):
        return dict(named)
    values = pin.split("_")
    if len(values) in (len(SHORT_PIN), len(LONG_PIN)):
        return {name.lower(): value for name, value in zip(LONG_PIN, values, strict=False)}
    forms = f"curves written as {'_'.join(SHORT_PIN)}, or by name as game:donation,b:5,N:30"
    raise refusal("pins", pin, "is not of that form", forms)


def _scenario(texts: dict[str, str]) -> Scenario:
    plain = Scenario()
    game = plain.read("game", texts.get("game", MATRIX.model.name))
    chosen = plain._replace(game=game)
    names = {name.lower(): name for name in (*game.parameters(), *PROCESS)}
    if unknown := [name for name in texts if name not in names]:
        raise refusal("a name", unknown[0], "is not one of these", " or ".join(names.values()))
    values = {names[name]: chosen.read(names[name], text) for name, text in texts.items()}
    return chosen.changed(values).honoured()
