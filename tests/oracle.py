"""The formulas as printed, in high precision. Nothing here is shared with the model."""

import math
from fractions import Fraction
from functools import cache
from itertools import accumulate, product
from operator import mul

import flint
import mpmath as mp
import numpy as np
from scipy.stats import binom

mp.mp.dps = flint.ctx.dps = 80


def real(fraction):
    return mp.mpf(fraction.numerator) / fraction.denominator


@cache
def as_typed(number):
    return Fraction(repr(float(number)))


def in_group(game, m):
    """What a cooperator and a defector earn with m cooperators. A group game is a dict."""
    c, met = as_typed(game["c"]), m >= game["threshold"]
    if "risk" in game:
        b = as_typed(game["b"])
        of_d = b if met else b * (1 - as_typed(game["risk"]))
        return of_d - c * b, of_d
    of_d = m * as_typed(game["factor"]) * c / game["group"] if met else Fraction(0)
    return of_d - c, of_d


def group_payoffs_at(game, N, j):
    n = game["group"]

    def chance(m, among):
        ways = math.comb(among, m) * math.comb(N - 1 - among, n - 1 - m)
        return Fraction(ways, math.comb(N - 1, n - 1))

    of_c = sum(chance(m, j - 1) * in_group(game, m + 1)[0] for m in range(n))
    return of_c, sum(chance(m, j) * in_group(game, m)[1] for m in range(n))


def span_of(game, N, payoffs, self_play, among):
    if isinstance(game, dict):
        each = [in_group(game, m) for m in range(game["group"] + 1)]
        cells, partners = [c for c, _ in each[1:]] + [d for _, d in each[:-1]], 1
    else:
        cells = list(map(as_typed, [*game, *among]))  # with the rest of a larger matrix
        partners = 1 if payoffs == "averaged" else N - 1 + self_play
    return (max(cells) - min(cells)) * partners


def payoffs_at(game, N, j, payoffs="accumulated", self_play=0):
    if isinstance(game, dict):
        return group_payoffs_at(game, N, j)
    R, S, T, P = map(as_typed, game)
    divisor = N - 1 + self_play if payoffs == "averaged" else 1
    of_c, of_d = (j - 1 + self_play) * R + (N - j) * S, j * T + (N - j - 1 + self_play) * P
    return of_c / divisor, of_d / divisor


def gap_line(game, N, payoffs="accumulated", self_play=0):
    (c0, d0), (c1, d1) = (payoffs_at(game, N, j, payoffs, self_play) for j in (0, 1))
    return (c1 - d1) - (c0 - d0), c0 - d0


def fermi_steps(game, N, beta, payoffs="accumulated"):
    """(T+, T-) for j = 1..N-1."""
    slope, intercept = gap_line(game, N, payoffs)
    steps = []
    for j in range(1, N):
        gap, pair = slope * j + intercept, mp.mpf(j * (N - j)) / N**2
        if beta == math.inf:
            steps.append((pair * (1 + mp.sign(real(gap))) / 2, pair * (1 - mp.sign(real(gap))) / 2))
        else:
            boost = mp.exp(real(as_typed(beta) * gap))
            steps.append((pair / (1 + 1 / boost), pair / (1 + boost)))
    return steps


def moran_steps(game, N, w, payoffs="accumulated"):
    """(T+, T-) for j = 1..N-1, or None where the process is undefined."""
    w, steps = as_typed(w), []
    for j in range(1, N):
        c, d = (1 - w + w * payoff for payoff in payoffs_at(game, N, j, payoffs))
        if min(c, d) < 0 or c == d == 0:
            return None
        total = j * c + (N - j) * d
        steps.append((real(j * c / total * (N - j) / N), real((N - j) * d / total * j / N)))
    return steps


def many_fermi_steps(game, N, beta):
    """As `fermi_steps`, in FLINT's numbers. All that takes steps takes these too."""
    slope, intercept = (in_flint(as_typed(beta) * each) for each in gap_line(game, N))
    steps = []
    for j in range(1, N):
        boost, pair = flint.arb(slope * j + intercept).exp(), flint.arb(j * (N - j)) / N**2
        steps.append((pair / (1 + 1 / boost), pair / (1 + boost)))
    return steps


def many_moran_steps(game, N):
    """As `moran_steps` at w = 1, in FLINT's numbers."""
    R, S, T, P = (flint.arb(in_flint(as_typed(each))) for each in game)
    steps = []
    for j in range(1, N):
        c, d = (j - 1) * R + (N - j) * S, j * T + (N - j - 1) * P
        total = j * c + (N - j) * d
        steps.append((j * c / total * (N - j) / N, (N - j) * d / total * j / N))
    return steps


def in_flint(fraction):
    return flint.fmpq(fraction.numerator, fraction.denominator)


def weights(steps):
    return list(accumulate((down / up for up, down in steps), mul, initial=1))


def fixation(steps):
    sums = list(accumulate(weights(steps), initial=0))
    return [partial / sums[-1] for partial in sums]


def walled_fixation(steps):
    """Also where some steps are impossible, from the chance of ever rising by one."""
    if all(up and down for up, down in steps):
        return fixation(steps)
    rises = [mp.mpf(0)]
    for up, down in steps:
        rises.append(up and up / (up + down * (1 - rises[-1])))
    return list(accumulate(reversed(rises), mp.fmul, initial=mp.mpf(1)))[::-1]


def closed_form(game, N, beta, k, payoffs="accumulated", self_play=0):
    with mp.workdps(200):
        u, v = (real(x / 2) for x in gap_line(game, N, payoffs, self_play))
        beta = real(as_typed(beta))
        if beta == 0 or u == v == 0:
            return mp.mpf(k) / N
        if u == 0:
            return mp.expm1(-2 * beta * v * k) / mp.expm1(-2 * beta * v * N)
        start, at_k, end = (mp.sqrt(beta / abs(u)) * (j * u + v) for j in (0, k, N))

        def between(a, b):
            if u < 0:
                return mp.erfi(b) - mp.erfi(a)
            # Far out, erf is 1 to more digits than any precision could hold.
            return mp.erfc(a) - mp.erfc(b) if a + b > 0 else mp.erfc(-b) - mp.erfc(-a)

        return between(start, at_k) / between(start, end)


def sojourns(steps, k):
    """Mean steps at each j = 1..N-1 from k: overall, given that C fixes and given that D does."""
    g, N = weights(steps), len(steps) + 1
    A = list(accumulate(g, initial=0))
    B = list(accumulate(reversed(g), initial=0))[::-1]
    stay = {j: A[min(j, k)] * B[max(j, k)] / (A[N] * steps[j - 1][0] * g[j]) for j in range(1, N)}
    return (
        list(stay.values()),
        [steps * A[j] / A[k] for j, steps in stay.items()],
        [steps * B[j] / B[k] for j, steps in stay.items()],
    )


def times(steps, k):
    return [sum(column) for column in sojourns(steps, k)]


def stationary(steps, mu):
    N, mu, padded = len(steps) + 1, mp.mpf(mu), [(0, 0), *steps, (0, 0)]
    up = [(1 - mu) * padded[j][0] + mu * (N - j) / N for j in range(N)]
    down = [(1 - mu) * padded[j][1] + mu * j / N for j in range(1, N + 1)]
    p = weights(list(zip(down, up, strict=True)))
    total = mp.fsum(p)
    return [x / total for x in p]


def noisy_fermi(gap, beta, deviation):
    """The Fermi function averaged over a Gaussian gap, by quadrature."""
    with mp.workdps(30):
        mean, spread = mp.mpf(beta) * gap, mp.mpf(beta) * deviation
        kink = -mean / spread
        peak = max(min(kink, spread), 0)
        cuts = {peak + d for d in range(-12, 13)}
        cuts |= {kink + sign * 2**n / spread for n in range(-1, 8) for sign in (-1, 1)}
        cuts = sorted(cut for cut in cuts if abs(cut - peak) <= 12)

        def integrand(z):
            return mp.exp(-z * z / 2) / (1 + mp.exp(-mean - spread * z))

        scale = integrand(peak)
        area = mp.quad(lambda z: integrand(z) / scale, cuts, method="gauss-legendre")
        return scale * area / mp.sqrt(2 * mp.pi)


def assert_log_close(logarithm, value, tolerance):
    if isinstance(value, flint.arb):
        assert value.rel_accuracy_bits() > 100
        value = mp.mpf(value.mid())
    if value == 0:
        assert logarithm == -math.inf
    else:
        wanted = mp.log(value)
        assert abs(logarithm - wanted) <= tolerance * max(1, abs(wanted)), (logarithm, wanted)


def replacements(
    rule, game, N, intensity, j, payoffs="accumulated", distinct=0, self_play=0, among=()
):
    """The chances that a C replaces a D, a D a C, a C a C and a D a D. None where undefined."""
    of_c, of_d = payoffs_at(game, N, j, payoffs, self_play)
    if intensity == math.inf:  # only the sign counts, and the loser has no chance at all
        lead = (of_c > of_d) - (of_c < of_d)
        winner = "local" if rule == "fermi" else "moran"
        flat = (1 + lead, 1 + lead, 1 - lead, 1 - lead)
        return replacements(winner, flat, N, 1, j, "averaged", distinct)
    level, n, others = as_typed(intensity), N - j, N - distinct
    if rule in ("fermi", "local"):
        if rule == "fermi":
            odds = mp.exp(real(level * (of_c - of_d)))
            up, down = odds / (1 + odds), 1 / (1 + odds)
        else:
            span = span_of(game, N, payoffs, self_play, among)
            tilt = level * (of_c - of_d) / span if span else Fraction(0)
            up, down = real((1 + tilt) / 2), real((1 - tilt) / 2)
        return up * j * n / (N * others), down * j * n / (N * others), None, None
    if rule == "moran-exp":
        c, d = mp.exp(real(level * (of_c - of_d))), mp.mpf(1)
    else:
        c, d = (real(1 - level + level * payoff) for payoff in (of_c, of_d))
    if rule == "death-birth":
        after_d, after_c = j * c + (n - 1) * d, (j - 1) * c + n * d
        if min(c, d) < 0 or not (after_c and after_d):
            return None
        parts = n * j * c / after_d, j * n * d / after_c
        parts += j * (j - 1) * c / after_c, n * (n - 1) * d / after_d
        return [part / N for part in parts]
    if min(c, d) < 0 or c == d == 0:
        return None
    parts = j * c * n, n * d * j, j * c * (j - distinct), n * d * (n - distinct)
    return [part / (j * c + n * d) / others for part in parts]


def rule_steps(rule, game, N, intensity, *conventions):
    """(T+, T-) for j = 1..N-1, or None where the rule has no such steps."""
    if rule == "wright-fisher":
        return None
    each = [replacements(rule, game, N, intensity, j, *conventions) for j in range(1, N)]
    return None if None in each else [tuple(parts[:2]) for parts in each]


def tree_weights(rates):
    """Kirchhoff: a state's weight is the sum, over all trees that lead to it, of their rates."""
    n, weights = len(rates), []
    for root in range(n):
        others, total = [state for state in range(n) if state != root], mp.mpf(0)
        for targets in product(range(n), repeat=n - 1):
            after, reached = dict(zip(others, targets, strict=True)), set(others)
            for _ in range(n):
                reached = {after[state] for state in reached} - {root}
            total += 0 if reached else mp.fprod(rates[a][b] for a, b in after.items())
        weights.append(total)
    return weights


def shares(A, N, beta, payoffs):
    def rate(r, m):
        return fixation(fermi_steps((A[m][m], A[m][r], A[r][m], A[r][r]), N, beta, payoffs))[1]

    weights = tree_weights([[rate(r, m) for m in range(len(A))] for r in range(len(A))])
    return [weight / mp.fsum(weights) for weight in weights]


def generation_matrix(game, N, w, payoffs="accumulated", self_play=0, mu_c=0, mu_d=0):
    """Wright-Fisher's steps, from each j = 0..N to each. None where it is undefined."""
    w, rows = as_typed(w), []
    for j in range(N + 1):
        p = Fraction(j, N)
        if 0 < j < N:
            c, d = (1 - w + w * each for each in payoffs_at(game, N, j, payoffs, self_play))
            if min(c, d) < 0 or c == d == 0:
                return None
            p = j * c / (j * c + (N - j) * d)
        p = p * (1 - as_typed(mu_d)) + (1 - p) * as_typed(mu_c)
        c, d = real(p), real(1 - p)
        rows.append([math.comb(N, i) * c**i * d ** (N - i) for i in range(N + 1)])
    return mp.matrix(rows)


def generation_visits(steps):
    """The mean visits to each mix from each, by a plain inverse. It needs digits to spare."""
    N = steps.rows - 1
    return mp.inverse(mp.eye(N - 1) - steps[1:N, 1:N])


def generation_answers(steps):
    """For k = 1..N-1: the chance, the time, and the times given that C fixes and that D does."""
    N, visits = steps.rows - 1, generation_visits(steps)
    win, loss = visits * steps[1:N, N], visits * steps[1:N, 0]
    given = [
        [time / chance if chance else None for time, chance in zip(visits * end, end, strict=True)]
        for end in (win, loss)
    ]
    return list(win), list(visits * mp.ones(N - 1, 1)), *given


def allele_fixation(w11, w12, w22, N):
    """As a textbook has it, in doubles. That is sound for a large N where no mix is held."""
    x = np.arange(1, N) / N
    mean = x**2 * w11 + 2 * x * (1 - x) * w12 + (1 - x) ** 2 * w22
    steps = binom.pmf(np.arange(N + 1), N, ((x**2 * w11 + x * (1 - x) * w12) / mean)[:, None])
    return [0, *np.linalg.solve(np.eye(N - 1) - steps[:, 1:-1], steps[:, -1]).tolist(), 1]
