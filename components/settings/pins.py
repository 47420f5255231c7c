"""Pinned curves as a link holds them: `pin_text` writes one, and ~ joins several."""

from fixation_lab.components.settings.games import MATRIX
from fixation_lab.components.settings.numbers import refusal
from fixation_lab.components.settings.registry import read_value
from fixation_lab.components.settings.scenario import PROCESS, Scenario
from fixation_lab.model import SettingError

# Released links hold pins as these values without their names, and keep that form.
SHORT_PIN = ("R", "S", "T", "P", "N", "beta", "payoffs", "noise")
LONG_PIN = (*SHORT_PIN, "rule", "w", "pairs", "self_play")
_PLAIN_TEXTS = {name: Scenario().text(name) for name in PROCESS}
MOST_PINS = 4
Pins = tuple[Scenario | None, ...]  # a removed pin leaves a gap, so the others keep their colours


def pin_text(scenario: Scenario) -> str:
    """All that its curve depends on, and no more."""
    unused = {"beta": "w", "w": "beta"}[scenario.update_rule.intensity_name]
    pin = scenario.effective()._replace(**{unused: Scenario._field_defaults[unused]})
    unusual = [name for name in PROCESS if pin.text(name) != _PLAIN_TEXTS[name]]
    for released in (SHORT_PIN, LONG_PIN):
        if set(unusual) <= set(released):
            return "_".join(map(pin.text, released))
    return ",".join(f"{name}:{pin.text(name)}" for name in (*unusual, *pin.game.parameters()))


def write_pins(pins: Pins) -> str:
    return "~".join(pin_text(pin) if pin else "" for pin in pins)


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
    game = read_value("game", texts.get("game", MATRIX.model.name))
    chosen = Scenario(game)
    names = {name.lower(): name for name in (*game.parameters(), *PROCESS)}
    if unknown := [name for name in texts if name not in names]:
        raise refusal("a name", unknown[0], "is not one of these", " or ".join(names.values()))
    values = {
        names[name]: read_value(names[name], text, chosen.entry) for name, text in texts.items()
    }
    return chosen.changed(values).effective()
