"""What a student predicted, and how it compares with the model at the step's own settings."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.components.lessons.estimates import (
    AmbiguousEstimateError,
    in_percent,
    note_on_reading,
    read_estimate,
)
from fixation_lab.components.lessons.position import MET, SKIPPED, LessonPosition
from fixation_lab.components.lessons.quantities import CHANCES, Quantities
from fixation_lab.components.lessons.steps import Step
from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.settings.numbers import write_number
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.components.words import wording
from fixation_lab.model import SettingError
from fixation_lab.model.numerics.logspace import FloatArray


class Feedback(NamedTuple):
    predicted: str  # empty if the student only asked to be shown
    remark: str
    reason: str = ""


def result(step: Step) -> str:
    """For the recap."""
    if step.goal:
        return f"One solution: {_listed(step.goal.solution)}."
    if step.kind == "sketch":
        return f"{_marks(_true_curve(step, 5))} at a quarter, a half and three quarters of N."
    return (
        Quantities(step.settings).text(step.quantity)
        if step.quantity
        else step.choices[step.answer - 1]
    )


def feedback_on(step: Step, settings: Settings) -> Feedback | None:
    """None while the step is still asking."""
    position = settings.group(LessonPosition)
    if step.goal and step.goal.is_met(settings):
        moved = {
            name: wording.setting(settings.get(name) if name != "k" else settings.scenario.start)
            for name in step.goal.sliders
        }
        gave_up = position.choice is not None
        return Feedback("" if gave_up else _listed(moved), f"The goal is met at {_listed(moved)}.")
    if step.kind == "sketch" and settings.display.sketch:
        return _of_sketch(step, settings.display.sketch)
    if step.quantity and position.estimate:
        return _of_estimate(step, position.estimate)
    if position.choice is None:
        return None
    if not 0 < position.choice <= len(step.choices):
        return Feedback("", result(step) if step.goal else f"The answer: {result(step)}")
    remark = "You are right." if position.choice == step.answer else f"The answer: {result(step)}"
    return Feedback(
        step.choices[position.choice - 1],
        remark,
        step.reasons.get(position.choice, ""),
    )


def answer_given(step: Step, settings: Settings) -> str:
    """For a step that has been answered, the value that homework collects. It holds no text."""
    position = settings.group(LessonPosition)
    if step.goal:
        return MET if position.choice is None else SKIPPED
    if step.kind == "sketch" and settings.display.sketch:
        return settings.text("sketch")
    if step.quantity and position.estimate:
        value = read_estimate(step.quantity, position.estimate)
        return f"{in_percent(value)}%" if step.quantity in CHANCES else write_number(value)
    return str(position.choice) if 0 < (position.choice or 0) <= len(step.choices) else SKIPPED


def explanation(step: Step, settings: Settings) -> str:
    """A goal's numbers are those at which it is met. Other steps keep their own."""
    if step.goal:
        return step.goal.explained(settings) if step.goal.is_met(settings) else step.explanation
    own, shown = step.settings.scenario, settings.scenario
    if (pin_text(own), own.start) == (pin_text(shown), shown.start):
        return step.explanation
    return (
        f"{step.explanation}\n\nThis is about the step's own settings. The graph now shows yours."
    )


def _listed(values: dict[str, str]) -> str:
    return ", ".join(f"{name.replace('beta', 'β')} = {text}" for name, text in values.items())


def _of_estimate(step: Step, text: str) -> Feedback | None:
    try:
        value = read_estimate(step.quantity, text)
    except AmbiguousEstimateError:
        return None
    truth = Quantities(step.settings).log(step.quantity)
    remark = estimate_miss(step.quantity, value, truth, result(step))
    return Feedback(
        estimate_text(step.quantity, value), remark, note_on_reading(step.quantity, text)
    )


def estimate_text(quantity: str, value: float) -> str:
    log = math.log(value) if value else -math.inf
    return wording.chance(log, value == 1) if quantity in CHANCES else wording.amount(log)


def estimate_miss(quantity: str, value: float, truth: float, truth_text: str) -> str:
    """`truth` is a logarithm."""
    log = math.log(value) if value else -math.inf
    miss, direction = 0 if log == truth else abs(log - truth), "high" if log > truth else "low"
    if miss < math.log(1.1):
        nearness = "That is within a tenth of it."
    elif miss == math.inf:
        nearness = f"That is too {direction}."
    else:
        nearness = f"That is too {direction} by a factor of {wording.amount(miss)}."
    return (
        f"The model gives {truth_text}, and you said {estimate_text(quantity, value)}. {nearness}"
    )


def curve_to_sketch(scenario: Scenario) -> FloatArray:
    """As on the main graph, the closed form stands in for an exact curve that is out of reach."""
    process = scenario.effective().process()
    curve = process.fixation() if process.is_within_reach else process.erf_fixation()
    if np.isnan(curve).any():
        raise SettingError("N", "This step's curve is out of reach at so large an N.")
    return curve


def _true_curve(step: Step, points: int) -> list[float]:
    N, curve = step.settings.scenario.N, curve_to_sketch(step.settings.scenario)
    chances = np.interp(np.linspace(0, N, points), np.arange(N + 1), curve)
    return list(chances.tolist())


def _marks(chances: list[float]) -> str:
    return "About " + ", ".join(f"{chance:.0%}" for chance in chances[1:-1])


def _of_sketch(step: Step, sketch: tuple[int, ...]) -> Feedback:
    drawn = np.divide(sketch, 100)
    remark = sketch_miss(drawn, _true_curve(step, len(sketch)))
    return Feedback(_marks(drawn[:: len(sketch) // 4].tolist()), remark)


def sketch_miss(drawn: ArrayLike, truth: ArrayLike) -> str:
    gaps = np.abs(np.subtract(drawn, truth))
    mean = wording.counted(round(100 * gaps.mean()), "percentage point")
    return f"Your sketch is off by {mean} on average, and by {100 * gaps.max():.0f} at worst."
