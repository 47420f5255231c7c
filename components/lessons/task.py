"""Holds a student's edits to what the step asks: a goal's sliders, and an estimate that reads."""

from fixation_lab.components.lessons.estimates import (
    UNCONFIRMED,
    AmbiguousEstimateError,
    read_estimate,
)
from fixation_lab.components.lessons.position import LessonPosition
from fixation_lab.components.lessons.steps import Step
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.model import SettingError


def within_the_task(
    step: Step, settings: Settings, errors: list[SettingError]
) -> tuple[Settings, list[SettingError]]:
    position = settings.group(LessonPosition)
    if step.quantity and position.estimate:
        return _with_estimate_checked(step, settings, errors)
    if step.goal and position.choice is None:
        free = (*step.goal.sliders, "runs", "seed")
        is_its_game = settings.scenario.entry is step.settings.scenario.entry
        moved = {name: settings.get(name) for name in free if is_its_game}
        held = settings._replace(scenario=step.settings.changed(moved).scenario)
        if (
            pin_text(held.scenario) != pin_text(settings.scenario)
            or held.scenario.start != settings.scenario.start
        ):
            only = ", ".join(step.goal.sliders).replace("beta", "β")
            return held, [*errors, SettingError("step", f"In this step, only {only} can change.")]
    return settings, errors


def _with_estimate_checked(
    step: Step, settings: Settings, errors: list[SettingError]
) -> tuple[Settings, list[SettingError]]:
    """An ambiguous one stays while the step asks about it, unless the student has asked to see."""
    position = settings.group(LessonPosition)
    text = position.estimate
    try:
        read_estimate(step.quantity, text)
    except AmbiguousEstimateError:
        return settings.changed({"estimate": text if position.choice is None else ""}), errors
    except SettingError as error:
        return settings.changed({"estimate": ""}), [*errors, error]
    return settings.changed({"estimate": text.removeprefix(UNCONFIRMED)}), errors
