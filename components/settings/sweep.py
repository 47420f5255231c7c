"""Which setting a sweep varies, and the values that it takes."""

from collections.abc import Iterator, Sequence
from typing import Annotated, NamedTuple

from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.controls import sliders_of
from fixation_lab.components.settings.games import MATRIX, own_settings
from fixation_lab.components.settings.numbers import read_number, refusal
from fixation_lab.components.settings.record import Scope, Setting, plain_text
from fixation_lab.components.settings.registry import read_value, setting_group
from fixation_lab.model import Process, SettingError
from fixation_lab.model.limits import Range

MOST_VALUES = 250
EVER_SWEPT = (*MATRIX.sliders, *own_settings(), "N", "beta", "w", "noise")


def _read_swept(name: str, text: str) -> str:
    wanted = text.strip().casefold().replace("β", "beta")
    if found := next((each for each in EVER_SWEPT if each.casefold() == wanted), ""):
        return found
    raise refusal(name, text, "is not one of these", " or ".join(EVER_SWEPT))


def _read_values(name: str, text: str) -> tuple[float, ...]:
    if len(parts := text.split("_")) > MOST_VALUES:
        raise SettingError(name, f"{name} can list up to {MOST_VALUES}, and not {len(parts):,}.")
    return tuple(read_number(name, part, Range(-1e6, 1e6, infinity=True)) for part in parts)


@setting_group
class SweepSettings(NamedTuple):
    sweep: Annotated[str, Setting(_read_swept, scope=Scope.PAGE)] = ""
    values: Annotated[tuple[float, ...], Setting(_read_values, scope=Scope.PAGE)] = ()


def sweepable(scenario: Scenario) -> list[str]:
    """The settings that have a slider and an effect. The one that matters most comes first."""
    entry, fixed = scenario.entry, {*scenario.unavailable(), *scenario.game.decides}
    names = [*entry.sliders, "N", scenario.update_rule.intensity_name, "noise"]
    first = [entry.main_parameter] if entry.sliders else []
    return [name for name in dict.fromkeys(first + names) if name not in fixed]


def swept_setting(settings: Settings) -> str:
    offered = sweepable(settings.scenario)
    if (name := settings.group(SweepSettings).sweep or offered[0]) not in offered:
        raise SettingError(
            "sweep",
            f"sweep cannot be {name} in this game and under this rule. "
            f"It can be {' or '.join(offered)}.",
        )
    return name


def given_values(settings: Settings) -> list[float]:
    name, entry = swept_setting(settings), settings.scenario.entry
    try:
        return [
            read_value(name, plain_text(value), entry)
            for value in settings.group(SweepSettings).values
        ]
    except SettingError as error:
        raise SettingError("values", f"In values, {error}") from None


def slider_values(scenario: Scenario, name: str) -> list[float]:
    scale = sliders_of(scenario)[name].scale
    return [read_value(name, plain_text(value), scenario.entry) for value in scale.values]


class Point(NamedTuple):
    value: float
    scenario: Scenario
    process: Process


def swept(scenario: Scenario, name: str, values: Sequence[float]) -> Iterator[Point | SettingError]:
    """For each value, the process, or the reason why there is none."""
    for value in values:
        try:
            at = scenario.changed({name: value})
            if at.start > at.N:
                raise SettingError("k", f"k = {at.start:,} does not fit into N = {at.N:,}.")
            if at.update_rule.largest_swept < at.N:
                most = at.update_rule.largest_swept
                raise SettingError("N", f"Under this rule, a sweep takes N up to {most:,}.")
            yield Point(value, at, at.process())
        except SettingError as reason:
            yield reason
