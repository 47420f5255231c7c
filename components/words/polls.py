"""What a live class is asked about a picture, and what is said of its answers."""

from fixation_lab.components.settings import Scenario, Settings
from fixation_lab.components.words import wording

NOBODY = "Nobody answered."
GOAL_OUTCOMES = ("Met the goal", "Asked to be shown")


def earnings_in_pairs(scenario: Scenario) -> str:
    if scenario.game.is_fitness:
        return "The fitness of a row with a column"
    return "What a row earns against a column"


def earnings_by_mix(settings: Settings) -> str:
    return f"What each earns, by the number of {settings.names.c.many} in the population"


def _population(scenario: Scenario) -> str:
    """Under the name of what N counts, which may be parts of individuals."""
    headcount = scenario.entry.headcount
    return f"{scenario.N:,} {headcount.slider.meaning if headcount else 'individuals'}"


def sketch_question(settings: Settings) -> str:
    first = settings.names.c
    return (
        f"There are {_population(settings.scenario)}, and at the start k of them are "
        f"{first.many}. For each k, sketch the chance that the {first.many} take over."
    )


def estimate_question(settings: Settings) -> str:
    scenario, first = settings.scenario, settings.names.c
    return (
        f"A population of {_population(scenario)} starts with {first.counted(scenario.start)}. "
        f"What is the chance that the {first.many} take over?"
    )


def chose_rightly(right: int, answers: int) -> str:
    return f"{right:,} of {answers:,} chose the right answer."


def chose_rightly_before(right: int, answers: int) -> str:
    return f"In the first round, {right:,} of {answers:,} did."


def answered(answers: int) -> str:
    return f"{answers:,} answered."


def answered_before(answers: int) -> str:
    return f"In the first round, {answers:,} did."


def step_counts(reached: int, wrong: int, skipped: int, missed_if: str) -> str:
    """`missed_if` is empty for a goal, where only asking to be shown is a miss."""
    if not reached:
        return "Nobody has got here yet."
    gave = f"{wrong:,} gave {missed_if}, and " if missed_if else ""
    return f"{wording.counted(reached, 'student')} got here. {gave}{skipped:,} asked to be shown."


def model_gives(truth: str) -> str:
    return f"The model gives {truth}."


def median_estimate(median: str, answers: int) -> str:
    return f"The median of {wording.counted(answers, 'estimate')} is {median}."


def median_before(median: str) -> str:
    return f"In the first round it was {median}."


def sketches_shown(answers: int) -> str:
    return f"Each faint line is one student's sketch, and {answers:,} answered."


def median_is_off(points: float) -> str:
    return f"On average the class's median is off by {_points(points)}."


def median_was_off(points: float) -> str:
    return f"In the first round it was off by {_points(points)}."


def _points(points: float) -> str:
    return wording.counted(round(points), "percentage point")
