"""One population's history, in pieces that the browser plays back."""

import math

import numpy as np
from werkzeug.exceptions import BadRequest

from fixation_lab.components.callbacks.channels import Request
from fixation_lab.components.replies import Generation, HistoryChunk, Step
from fixation_lab.components.settings.names import Names
from fixation_lab.components.words import sentence, wording
from fixation_lab.components.words.rules import RULE_WORDS
from fixation_lab.components.workload import WORK_LIMIT, curve_work
from fixation_lab.load import LoadController
from fixation_lab.model import Process, Rule, SettingError
from fixation_lab.model.chains.binomial import BinomialChain
from fixation_lab.model.events import (
    MutantStep,
    Mutation,
    Offspring,
    breed_generations,
    step_individuals,
)
from fixation_lab.model.simulation import draw_seed

LARGEST_WATCHED = 2500
PIECE = 2000
_MOST_GENERATIONS, _MOST_OFFSPRING = 500, 50_000  # in a piece
_MUTATED = {
    "exploration": "The ringed {learner} mutates, and becomes one more {other_type}.",
    "birth": "The offspring of one {model} mutates, so the ringed {learner} is replaced by one "
    "{other_type}.",
}


def answer(load: LoadController, request: Request) -> HistoryChunk:
    """The next piece. `population` is a string of C and D, or empty for a fresh start."""
    settings, piece = request.settings(), request.whole("piece", 2**32)
    scenario, names = settings.scenario.effective(), settings.names
    if (largest := min(LARGEST_WATCHED, scenario.update_rule.largest_exact)) < scenario.N:
        raise SettingError("N", f"To watch individuals, N must be at most {largest:,}.")
    seed = draw_seed() if scenario.seed is None else scenario.seed
    rng = np.random.default_rng([seed, piece])
    before = request.field("population", str, "") or "C" * scenario.start + "D" * (
        scenario.N - scenario.start
    )
    if len(before) != scenario.N or set(before) - {"C", "D"}:
        raise BadRequest(f"population must be {scenario.N} letters, each C or D.")
    cooperates, process = [letter == "C" for letter in before], scenario.process()
    steps, generations, mutation = list[Step](), list[Offspring](), scenario.mutation_along_the_way
    with load.heavy_work.admit(WORK_LIMIT if piece else curve_work(scenario)):
        if piece and isinstance(process, Rule):
            steps = _steps(process, cooperates, rng, mutation)
        elif piece and isinstance(process, BinomialChain):
            count = min(_MOST_OFFSPRING // scenario.N, _MOST_GENERATIONS)
            generations = breed_generations(process, cooperates, count, rng, mutation)
        times = None if scenario.mutate else process.times()
    k, reach = before.count("C"), sum(copied for *_, copied, _ in steps)
    met = {*range(k - reach, k + reach + 1), *(offspring.after for offspring in generations)}
    return {
        "seed": str(seed),
        "population": "".join("C" if each else "D" for each in cooperates),
        "stepsAGeneration": scenario.steps_a_generation,
        "finalStates": mutation.final_states(scenario.N),
        "steps": steps,
        "generations": [_generation(process, offspring, names) for offspring in generations],
        "words": {
            "told": RULE_WORDS[scenario.rule].told,
            "mutated": _MUTATED[scenario.mutation],
            "one": [names.d.one, names.c.one],
            "many": [names.d.many, names.c.many],
        },
        "remaining": {
            str(j): sentence.mean_waits(times, j, scenario.steps_a_generation, names)
            for j in met
            if times and 0 < j < scenario.N
        },
    }


def _steps(
    rule: Rule, cooperates: list[bool], rng: np.random.Generator, mutation: Mutation
) -> list[Step]:
    return [
        (
            step.learner,
            step.role_model,
            _rounded(step.learner_payoff),
            _rounded(step.role_model_payoff),
            _said(rule, step.probability),
            step.copied,
            isinstance(step, MutantStep),
        )
        for step in step_individuals(rule, cooperates, PIECE, rng, mutation)
    ]


def _generation(process: Process, offspring: Offspring, names: Names) -> Generation:
    story = RULE_WORDS[process.name].told.format(
        N=f"{process.N:,}",
        before=names.c.counted(offspring.before),
        chance=_said(process, offspring.chance),
        after=names.c.counted(offspring.after),
    )
    if offspring.mutants:
        story += f" Of all the offspring, {len(offspring.mutants):,} mutated."
    return {
        "parents": offspring.parents.tolist(),
        "mutants": list(offspring.mutants),
        "story": story,
    }


def _said(process: Process, chance: float) -> str:
    # With an exponential, 0 and 1 are only rounding unless beta is infinite.
    is_exact = process.intensity_name == "w" or process.intensity == math.inf
    if chance < 1e-4:
        return "0" if is_exact and not chance else "below 0.01%"
    return wording.chance(math.log(chance), is_exact and chance == 1)


def _rounded(payoff: float) -> float:
    return float(f"{payoff:.9g}")
