"""Three strategies, state by state, from the definitions and in high precision."""

import math
from fractions import Fraction
from itertools import permutations, product

import mpmath as mp

from tests.oracle import as_typed, real

TYPES = range(3)


class UndefinedError(Exception):
    pass


def states(N):
    return [(a, b, N - a - b) for a in range(N + 1) for b in range(N + 1 - a)]


def _exp(beta, gap):
    if beta == math.inf:
        return mp.mpf(1 if gap == 0 else mp.inf if gap > 0 else 0)
    return mp.exp(real(as_typed(beta) * gap))


def replacements(matrix, n, rule, level, payoffs="accumulated", pairs="independent", self_play=0):
    """By (a, b): the chance that an a is copied by a b, or leaves its offspring in a b's place."""
    N, A, present = sum(n), [[*map(as_typed, row)] for row in matrix], [a for a in TYPES if n[a]]
    partners, spared = N - 1 + self_play, pairs == "distinct"
    scale = Fraction(1, partners) if payoffs == "averaged" else 1
    earned = [
        scale * sum(A[a][b] * (n[b] - (a == b and not self_play)) for b in TYPES) for a in TYPES
    ]
    if rule == "moran-exp":
        fitness = [_exp(level, each - max(earned[a] for a in present)) for each in earned]
    elif rule != "fermi":
        fitness = [real(1 - as_typed(level) + as_typed(level) * each) for each in earned]
        fitness = fitness if len(present) > 1 else [1, 1, 1]
    found = dict.fromkeys(product(TYPES, TYPES), mp.mpf(0))
    for a, b in product(present, present):
        second = mp.mpf(n[b] - (spared and a == b)) / (N - spared)
        if rule == "fermi":
            found[a, b] = second * n[a] / N / (1 + _exp(level, earned[b] - earned[a]))
        elif rule == "local":
            span = (max(map(max, A)) - min(map(min, A))) * partners * scale or 1
            copying = (1 + as_typed(level) * (earned[a] - earned[b]) / span) / 2
            found[a, b] = second * n[a] / N * real(copying)
        else:
            is_dead = rule == "death-birth"
            weights = {c: (n[c] - (is_dead and c == b)) * fitness[c] for c in present}
            if min(fitness[c] for c in present) < 0 or not sum(weights.values()):
                raise UndefinedError
            victim = mp.mpf(n[b]) / N if is_dead else second
            found[a, b] = victim * weights[a] / sum(weights.values())
    return found


def chain(matrix, N, rule, level, mu=0, mutation="exploration", **conventions):
    """By state, the chance of each other state that one step can lead to."""
    rows, mu = {}, mp.mpf(mu)
    for n in states(N):
        found, rows[n] = replacements(matrix, n, rule, level, **conventions), {}
        for a, b in permutations(TYPES, 2):
            mutants = mp.mpf(n[b]) / N
            if mutation == "birth":
                mutants = sum(found[parent, b] for parent in TYPES if parent != a)
            if chance := (1 - mu) * found[a, b] + mu / 2 * mutants:
                rows[n][tuple(n[c] + (c == a) - (c == b) for c in TYPES)] = chance
    return rows


def _removed(rows, state):
    """Its ways out, as chances. Every other row now passes through it."""
    own = rows.pop(state)
    own.pop(state, None)
    total = sum(own.values())
    entering = {other: row.pop(state) for other, row in rows.items() if state in row}
    for other, (target, chance) in product(entering, own.items()):
        rows[other][target] = rows[other].get(target, 0) + entering[other] * chance / total
    if not total:  # caught for ever
        for other in entering:
            rows[other][None] = rows[other].get(None, 0) + entering[other]
    return own, total, entering


def stationary(rows):
    order, rows = list(rows), {state: dict(row) for state, row in rows.items()}
    steps = [(state, _removed(rows, state)) for state in order[:-1]]
    weights = {order[-1]: mp.mpf(1)}
    for state, (_, total, entering) in reversed(steps):
        weights[state] = sum(weights[other] * chance for other, chance in entering.items()) / total
    return [weights[state] / sum(weights.values()) for state in order]


def fixation(rows):
    order, rows = list(rows), {state: dict(row) for state, row in rows.items()}
    N = sum(order[0])
    wins = {tuple(N * (a == b) for b in TYPES): [int(a == b) for b in TYPES] for a in TYPES}
    steps = [(state, _removed(rows, state)) for state in order if state not in wins]
    wins[None] = [0, 0, 0]
    for state, (own, total, _) in reversed(steps):
        wins[state] = [sum(wins[to][a] * p / total for to, p in own.items()) for a in TYPES]
    return [wins[state] for state in order]
