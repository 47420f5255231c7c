"""A population on a network, placing by placing, from the definitions and in high precision."""

from fractions import Fraction
from itertools import product

import mpmath as mp

from tests.oracle import as_typed, real


class UndefinedError(Exception):
    pass


def payoffs_of(placing, weights, game, payoffs, self_play):
    R, S, T, P = map(as_typed, game)
    against = {(1, 1): R, (1, 0): S, (0, 1): T, (0, 0): P}
    earned = []
    for node, own in enumerate(placing):
        met = [(weight, placing[other]) for other, weight in weights[node].items()]
        met += [(1, own)] * self_play
        total = sum(weight * against[own, other] for weight, other in met)
        earned.append(total / sum(weight for weight, _ in met) if payoffs == "averaged" else total)
    return earned


def _exp(beta, gap):
    if beta == float("inf"):
        return mp.mpf(1 if gap == 0 else mp.inf if gap > 0 else 0)
    return mp.exp(real(as_typed(beta) * gap))


def replacements(placing, weights, rule, level, earned):
    """The chance that each node takes the type of each neighbour in one step."""
    N = len(placing)
    share = [{o: real(w / sum(row.values())) for o, w in row.items()} for row in weights]
    pairs = [(node, other) for node in range(N) for other in weights[node]]
    if rule == "fermi":
        return {
            (i, o): share[i][o] / N / (1 + _exp(level, earned[i] - earned[o])) for i, o in pairs
        }
    if rule == "moran-exp":
        fitness = [_exp(level, each - max(earned)) for each in earned]
    else:
        fitness = [real(1 - as_typed(level) + as_typed(level) * each) for each in earned]
    if rule == "death-birth":
        rivals = [sum(share[i][o] * fitness[o] for o in weights[i]) for i in range(N)]
        if min(fitness) < 0 or min(rivals) == 0:
            raise UndefinedError
        return {(i, o): share[i][o] * fitness[o] / rivals[i] / N for i, o in pairs}
    if min(fitness) < 0 or max(fitness) == 0:
        raise UndefinedError
    return {(i, o): fitness[o] / sum(fitness) * share[o][i] for i, o in pairs}


def moves_of(edges, N, game, rule, level, payoffs="accumulated", self_play=0):
    weights = [{} for _ in range(N)]
    for one, other, weight in edges:
        weights[one][other] = weights[other][one] = Fraction(as_typed(weight))
    moves = {}
    for placing in product((0, 1), repeat=N):
        if 0 < sum(placing) < N:
            earned = payoffs_of(placing, weights, game, payoffs, self_play)
            moves[placing] = row = {}
            for (i, o), chance in replacements(placing, weights, rule, level, earned).items():
                if chance and placing[i] != placing[o]:
                    after = (*placing[:i], placing[o], *placing[i + 1 :])
                    row[after] = row.get(after, 0) + chance
    return moves


def reachable(moves, start):
    found, waiting = {start}, [start]
    while waiting:
        new = set(moves.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found


def solved(moves, rewards):
    """Gaussian elimination with each pivot summed, since no precision covers e^(10^7)."""
    rows, rewards, done = {at: dict(row) for at, row in moves.items()}, dict(rewards), []
    while rows:
        state, row = rows.popitem()
        row.pop(state, None)
        total = sum(row.values())
        done.append((state, row, total))
        for other, its in rows.items():
            if chance := its.pop(state, 0):
                rewards[other] += chance * rewards[state] / total
                for target, onwards in row.items():
                    its[target] = its.get(target, 0) + chance * onwards / total
    sums = {}
    for state, row, total in reversed(done):
        later = sum(chance * sums.get(target, 0) for target, chance in row.items())
        sums[state] = (rewards[state] + later) / total
    return sums


def absorption(edges, N, *arguments):
    """By placing: the chance, the mean time, and the time counted only in wins."""
    moves = moves_of(edges, N, *arguments)
    reach = {state: reachable(moves, state) for state in moves}
    caught = {state for state in moves if reach[state] <= moves.keys()}
    free = {state: row for state, row in moves.items() if state not in caught}
    win = solved(free, {state: mp.mpf(row.get((1,) * N, 0)) for state, row in free.items()})
    time, while_winning = solved(free, dict.fromkeys(free, mp.mpf(1))), solved(free, win)
    return {
        at: (win.get(at, 0), mp.inf if reach[at] & caught else time[at], while_winning.get(at, 0))
        for at in moves
    }


def logs_from(placings):
    """Of the chance, the time and the time of a win, from one of these placings at random."""
    win, time, while_winning = (
        sum(column) / len(placings) for column in zip(*placings, strict=True)
    )
    time_c = mp.log(while_winning / win) if win else mp.nan
    return [float(each) for each in (mp.log(win), mp.log(time), time_c)]


def by_symmetry(family, N, game, rule, level, payoffs, invader=None):
    """One invader's chance, with one placing standing for all that are like it."""
    pairs = {
        "star": [(0, leaf) for leaf in range(1, N)],
        "ring": [(node, (node + 1) % N) for node in range(N)],
        "complete": [(one, other) for one in range(N) for other in range(one)],
    }[family]
    weights = [{} for _ in range(N)]
    for one, other in pairs:
        weights[one][other] = weights[other][one] = Fraction(1)

    def standing_for(placing):
        apart = int(family == "star")
        return (*placing[:apart], *sorted(placing[apart:]))

    moves = {}
    for hub, count in product((0, 1), range(N)):
        placing = standing_for((hub, *[0] * (N - 1 - count), *[1] * count))
        if 0 < sum(placing) < N:
            earned, moves[placing] = payoffs_of(placing, weights, game, payoffs, 0), {}
            for (i, o), chance in replacements(placing, weights, rule, level, earned).items():
                after = standing_for((*placing[:i], placing[o], *placing[i + 1 :]))
                moves[placing][after] = moves[placing].get(after, 0) + chance
    win = solved(moves, {state: mp.mpf(row.get((1,) * N, 0)) for state, row in moves.items()})
    starts = range(N) if invader is None else [invader]
    alone = [standing_for(tuple(int(node == start) for node in range(N))) for start in starts]
    return sum(win[each] for each in alone) / len(alone)


def critical_ratio(edges, N):
    """From the meeting times of every pair, in exact fractions."""
    import flint

    weight = [[Fraction(0)] * N for _ in range(N)]
    for one, other, each in edges:
        weight[one][other] = weight[other][one] = as_typed(each)

    def exactly(rows):
        return flint.fmpq_mat(
            [[flint.fmpq(*Fraction(x).as_integer_ratio()) for x in r] for r in rows]
        )

    walk = [[each / sum(row) for each in row] for row in weight]
    system = [[Fraction(row == column) for column in range(N * N)] for row in range(N * N)]
    for i, j, k in product(range(N), repeat=3):
        if i != j:
            system[i * N + j][k * N + j] -= walk[i][k] / 2
            system[i * N + j][i * N + k] -= walk[j][k] / 2
    tau = exactly(system).solve(exactly([[int(i != j)] for i, j in product(range(N), repeat=2)]))
    degrees = exactly([[sum(row)] for row in weight])
    t1, t2, t3 = (
        sum(degrees[i, 0] * power[i, j] * tau[i * N + j, 0] for i, j in product(range(N), repeat=2))
        for power in (exactly(walk) ** n for n in (1, 2, 3))
    )
    return float("inf") if t3 == t1 else float(t2 / (t3 - t1))
