"""A process with its individuals: who meets whom in each step, and who is whose parent."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from fixation_lab.model.chains.binomial import BinomialChain
from fixation_lab.model.games.base import BaseGame
from fixation_lab.model.limits import SettingError
from fixation_lab.model.numerics.logspace import IntArray
from fixation_lab.model.rules.breeding import BirthThenDeath
from fixation_lab.model.rules.step_rule import Rule
from fixation_lab.model.simulation.individuals import Population, Step


class Mutation(NamedTuple):
    to_c: float = 0
    to_d: float = 0
    is_at_birth: bool = False

    def rate(self, of_cooperator: bool) -> float:
        return self.to_d if of_cooperator else self.to_c

    def final_states(self, N: int) -> list[int]:
        """The ends that are never left."""
        return [end for end, way_out in ((0, self.to_c), (N, self.to_d)) if not way_out]


NO_MUTATION = Mutation()


class MutantStep(Step):
    """The learner takes the type that the role model has not. They may be one individual."""


def step_individuals(
    process: Rule,
    cooperates: list[bool],
    steps: int,
    rng: Generator,
    mutation: Mutation = NO_MUTATION,
) -> list[Step]:
    """Advance `cooperates` in place by `steps` steps, or until one type has taken over for good."""
    N = process.N
    if not isinstance(process.game, BaseGame) or len(cooperates) != N:
        raise SettingError("N", f"The population must be {N:,} individuals playing one game.")
    is_learner_even = not (isinstance(process, BirthThenDeath) and process.excluded)
    if not (is_learner_even or mutation.is_at_birth or mutation.to_c == mutation.to_d):
        raise SettingError(
            "pairs",
            "With distinct pairs, this rule has no individuals to watch at unequal rates of "
            "mutation. Let one individual be drawn twice, or mutate at birth.",
        )
    of_c, of_d = process.payoff_functions.payoffs()
    population, taken = Population(cooperates, of_c.tolist(), of_d.tolist()), list[Step]()
    events, final_states = process.sample_events(population, steps, rng), mutation.final_states(N)
    while len(taken) < steps and population.k not in final_states:
        step = next(events) if 0 < population.k < N else _among_equals(population, rng)
        # At birth it is the parent's type that mutates. Otherwise it is a random individual's.
        source = step.role_model
        if not mutation.is_at_birth:
            source = (
                step.learner if is_learner_even or not mutation.to_c else population.anyone(rng)
            )
        if (rate := mutation.rate(cooperates[source])) and rng.random() < rate:
            mutant = step.learner if mutation.is_at_birth else source
            taken.append(MutantStep(*population.step(mutant, source, rate)))
            population.set_type(mutant, not cooperates[source])
        else:
            taken.append(step)
            population.take(step)
    return taken


def _among_equals(population: Population, rng: Generator) -> Step:
    """With one type left, it does not matter whom the rule would draw."""
    learner = population.anyone(rng)
    return population.step(learner, population.anyone(rng, but=learner), 1)


class Offspring(NamedTuple):
    """One generation, born of the one before."""

    parents: IntArray  # of each offspring, in rising order
    before: int  # cooperators among the parents
    chance: float  # that an offspring's parent is one of them
    after: int
    mutants: tuple[int, ...] = ()  # the offspring that are not of their parent's type


def breed_generations(
    chain: BinomialChain,
    cooperates: list[bool],
    generations: int,
    rng: Generator,
    mutation: Mutation = NO_MUTATION,
) -> list[Offspring]:
    """Advance `cooperates` in place by so many generations, or until one type has won for good."""
    N, chances, types = chain.N, chain.offspring_chances(), np.array(cooperates)
    if chain.is_grid or len(cooperates) != N:
        raise SettingError("N", f"The population must be {N:,} individuals playing one game.")
    bred, k, final_states = list[Offspring](), int(types.sum()), mutation.final_states(N)
    while len(bred) < generations and k not in final_states:
        # Those of one type are equally fit, so they share its chance evenly.
        each = np.where(types, chances[k] / max(k, 1), (1 - chances[k]) / max(N - k, 1))
        parents = np.sort(rng.choice(N, size=N, p=each))
        types, mutants = types[parents], []
        if mutation.to_c or mutation.to_d:
            rates = np.where(types, mutation.to_d, mutation.to_c)
            mutants = np.flatnonzero(rng.random(N) < rates).tolist()
            types[mutants] ^= True
        bred.append(Offspring(parents, k, float(chances[k]), int(types.sum()), tuple(mutants)))
        k = bred[-1].after
    cooperates[:] = types.tolist()
    return bred
