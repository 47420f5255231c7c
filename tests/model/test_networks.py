import math
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.stats import binomtest

from fixation_lab.model import (
    CollectiveRisk,
    ConstantFitness,
    Diploid,
    Donation,
    Fermi,
    Game,
    Moran,
    Network,
    NoExactMethodError,
    OnNetwork,
    SettingError,
    UndefinedProcessError,
    critical_ratio,
)
from fixation_lab.model.networks import simulator
from fixation_lab.model.networks.process import log_fixation_of_each
from fixation_lab.model.networks.rules import NETWORK_RULES
from tests import network_oracle

LINE = Network([(0, 1), (1, 2), (2, 3), (3, 4)])
WEIGHTED = Network([(0, 1, 2), (1, 2), (2, 0, 0.5), (2, 3, 3)])
SNOWDRIFT, STAG_HUNT, TWICE = Game(3, 2, 4, 1), Game(4, 1, 3, 2), ConstantFitness(2)


def torus(side):
    nodes = np.arange(side**2).reshape(side, side)
    return Network(
        [
            pair
            for axis in (0, 1)
            for pair in zip(nodes.flat, np.roll(nodes, 1, axis).flat, strict=True)
        ]
    )


def unrecognised(network):
    """Under averaged payoffs it acts the same, but no symmetry is used."""
    return Network([(one, other, 2) for one, other, _ in network.edges])


@st.composite
def networks(draw, most=5):
    N = draw(st.integers(2, most))
    if shaped := draw(st.sampled_from([None, None, Network.star, Network.ring, Network.complete])):
        return shaped(N)
    tree = {(draw(st.integers(0, node - 1)), node) for node in range(1, N)}
    pairs = sorted(tree | draw(st.sets(st.sampled_from([*combinations(range(N), 2)]))))
    weights = st.sampled_from(draw(st.sampled_from([[1], [1, 0.1, 2.5, 1 / 3], [1, 1e-6, 1e6]])))
    return Network([(*pair, draw(weights)) for pair in pairs])


PAYOFFS = st.sampled_from([0, 1, 2, 3, 5, -1, 0.1, 0.3, 1e6, 1000.1])
LEVELS = {
    "beta": st.sampled_from([0, 1e-9, 0.05, 1, 6, 300, 1e6, math.inf]),
    "w": st.sampled_from([0, 0.01, 0.1, 0.5, 1]),
}


@given(networks(), st.tuples(*[PAYOFFS] * 4), st.sampled_from([*NETWORK_RULES]), st.data())
def test_every_placing_agrees_with_the_definitions(network, game, rule, data):
    name = "beta" if rule in ("fermi", "moran-exp") else "w"
    level, self_play = data.draw(LEVELS[name]), data.draw(st.booleans())
    payoffs, N = data.draw(st.sampled_from(["accumulated", "averaged"])), network.N

    def process():
        options = {name: level, "payoffs": payoffs, "self_play": self_play}
        return OnNetwork(Game(*game), network, rule, **options)

    try:
        true = network_oracle.absorption(network.edges, N, game, rule, level, payoffs, self_play)
    except network_oracle.UndefinedError:
        with pytest.raises(UndefinedProcessError):
            process().fixation()
        return
    solved = process()
    starts = [(k, [true[at] for at in true if sum(at) == k]) for k in range(1, N)]
    starts += [(np.flatnonzero(at).tolist(), [true[at]]) for at in true]
    may_be_blurred = (
        math.isfinite(level) and level * max(map(abs, game)) * network.degrees.max() > 1e5
    )
    for start, placings in starts:
        for found, wanted in zip(
            solved.from_start(start), network_oracle.logs_from(placings), strict=True
        ):
            if not (may_be_blurred and math.isnan(found)):
                assert found == pytest.approx(wanted, rel=1e-8, abs=1e-8, nan_ok=True)


@pytest.mark.parametrize(
    ("process", "wanted"),
    [
        (OnNetwork(TWICE, Network.star(4), "moran"), (0.5754940711, 14.66482213, 20.7343526)),
        (OnNetwork(ConstantFitness(1), Network.star(4), "moran"), (0.25, 13.75, 23.5)),
        (OnNetwork(TWICE, Network.star(4), "death-birth"), (0.3402777778, 4.875, 7.783068783)),
        (
            OnNetwork(TWICE, Network.ring(4), "death-birth"),
            (0.4210526316, 6.105263158, 9.578947368),
        ),
        (OnNetwork(ConstantFitness(1.5), Network.star(20), "moran"), (0.5119197458, 1529.870746)),
        (OnNetwork(SNOWDRIFT, LINE, beta=0.5), (0.1355099857, 14.79334629, 38.46532352)),
        (
            OnNetwork(STAG_HUNT, WEIGHTED, "death-birth", w=0.5, payoffs="averaged"),
            (0.2614654911, 7.2178149, 13.22922842),
        ),
        (
            OnNetwork(Donation(5, 1), Network.ring(50), "death-birth", w=0.1),
            (0.1373833178, 1333.52264, 8733.736219),
        ),
    ],
    ids=repr,
)
def test_reference_values(process, wanted):
    found = process.fixation()[1], process.times().time[1], process.times().time_c[1]
    assert found[: len(wanted)] == pytest.approx(wanted, rel=1e-8)


def test_the_chance_depends_on_where_the_invader_starts():
    process = OnNetwork(SNOWDRIFT, LINE, beta=0.5)
    assert process.node_fixation()[:3] == pytest.approx([0.03267075277, 0.2083821082, 0.1954442065])
    assert process.fixation()[[0, 2, 5]] == pytest.approx([0, 0.285621076, 1])


@pytest.mark.parametrize(("beta", "chance"), [(3, 3.532628626e-24), (6, 1.247946463e-47)])
def test_where_a_sparse_lu_is_wrong(beta, chance):
    network = unrecognised(Network.complete(10))
    assert OnNetwork(SNOWDRIFT, network, beta=beta / 2).fixation()[5] == pytest.approx(
        chance, rel=1e-9, abs=0
    )


@pytest.mark.parametrize(("N", "beta"), [(12, 0.3), (11, 0.3), (10, 500), (9, 2e4)])
def test_all_placings_of_the_complete_network_give_the_well_mixed_answer(N, beta):
    process = OnNetwork(SNOWDRIFT, unrecognised(Network.complete(N)), beta=beta / 2)
    mixed = Fermi(SNOWDRIFT, N, beta, pairs="distinct")
    assert process.log_fixation() == pytest.approx(mixed.log_fixation(), rel=1e-8, abs=1e-8)
    assert process.times().log_time == pytest.approx(mixed.times().log_time, rel=1e-8)


@pytest.mark.parametrize("rule", NETWORK_RULES)
@pytest.mark.parametrize("shaped", [Network.star, Network.ring])
@pytest.mark.parametrize("beta", [0.4, 200])
def test_symmetry_gives_what_all_placings_give(rule, shaped, beta):
    few, every = (
        OnNetwork(STAG_HUNT, each, rule, beta=beta, w=0.7, payoffs="averaged")
        for each in (shaped(9), unrecognised(shaped(9)))
    )
    for start in (1, 8, [0], [4]):
        assert few.from_start(start) == pytest.approx(every.from_start(start), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("r", [0.5, 1.01, 3])
def test_a_large_star_has_the_chance_of_broom_and_rychtar(r):
    n = 999
    step = (n + r) / (r * (n * r + 1))
    log_rest = np.logaddexp.reduce([0, *(math.log(n / (n + r)) + np.arange(1, n) * math.log(step))])
    wanted = math.log((n * n * r / (n * r + 1) + r / (r + n)) / (n + 1)) - log_rest
    found = OnNetwork(ConstantFitness(r), Network.star(1000), "moran").log_fixation()[1]
    assert found == pytest.approx(wanted, rel=1e-9)


@pytest.mark.parametrize("network", [Network.ring(100_000), Network.complete(100_000), torus(3)])
def test_the_isothermal_theorem(network):
    game = ConstantFitness(0.99)
    found = OnNetwork(game, network, "moran").from_start(1).chance
    assert found == pytest.approx(Moran(game, network.N).log_fixation()[1], rel=1e-8)


def test_what_no_exact_method_reaches_is_refused():
    with pytest.raises(NoExactMethodError):
        OnNetwork(TWICE, torus(4), "moran").fixation()
    ring = OnNetwork(TWICE, Network.ring(13), "moran")
    assert np.isnan(ring.fixation()[2:12]).all()
    with pytest.raises(NoExactMethodError):
        ring.from_start(2)


def test_many_games_at_once_give_each_its_own_answer():
    each = [OnNetwork(Game(3, 2, T, 1), LINE, beta=beta) for T in (0, 4) for beta in (0.1, 900)]
    for start in (2, [0, 3]):
        wanted = [process.from_start(start).chance for process in each]
        assert log_fixation_of_each(each, start) == pytest.approx(wanted)


def test_a_ring_is_undefined_only_where_some_placing_is():
    def chance(N):
        process = OnNetwork(
            Game(0, 0, 0, -1), Network.ring(N), "death-birth", w=0.5, payoffs="averaged"
        )
        return process.from_start(1).chance

    assert -math.inf < chance(4) < 0
    with pytest.raises(UndefinedProcessError):
        chance(6)


def test_a_diploid_game_keeps_its_self_play():
    game = Diploid(1.4, 1.1, 1)
    found = OnNetwork(game, Network([(0, 1), (1, 2)]), "moran").fixation()[1]
    true = network_oracle.absorption(
        [(0, 1, 1), (1, 2, 1)], 3, (1.4, 1.1, 1.1, 1), "moran", 1, "averaged", 1
    )
    assert found == pytest.approx(float(sum(true[at][0] for at in true if sum(at) == 1) / 3))


@pytest.mark.parametrize(
    ("game", "rule", "setting"),
    [
        (CollectiveRisk(), "fermi", "game"),
        (TWICE, "local", "rule"),
        (TWICE, "wright-fisher", "rule"),
    ],
)
def test_other_games_and_rules_are_refused(game, rule, setting):
    with pytest.raises(SettingError, match="On a network") as refusal:
        OnNetwork(game, Network.ring(8), rule, beta=1)
    assert refusal.value.setting == setting


@pytest.mark.parametrize("game", [Donation(5, 1), Donation(5, 0), Donation(1, 4.5)])
def test_the_largest_w_works(game):
    with pytest.raises(UndefinedProcessError) as refusal:
        OnNetwork(game, Network.ring(6), "death-birth").fixation()
    assert OnNetwork(game, Network.ring(6), "death-birth", w=refusal.value.largest_w).fixation()[1]


@pytest.mark.parametrize(
    "source",
    [
        [[0, 2, 0], [2, 0, 1], [0, 1, 0]],
        np.array([[0, 2, 0], [2, 0, 1], [0, 1, 0]]),
        csr_array([[0, 2, 0], [2, 0, 1], [0, 1, 0]]),
        [(2, 1), (0, 1, 2)],
        [(0, 1, 2), (1, 2, 1), (2, 1, 1)],
        [(0, 1, {"weight": 2}), (1, 2, {}), (0, 2, 0)],
        np.array([[0, 1, 2.0], [1, 2, 1]]),
    ],
)
def test_a_network_takes_edges_or_a_matrix(source):
    network = Network(source)
    assert (network.nodes, network.edges) == ((0, 1, 2), ((0, 1, 2), (1, 2, 1)))


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([(0, 1), (2, 3)], "disconnected"),
        ([(0, 1), (1, 1)], "loop"),
        ([(0, 1, -2)], "negative weight"),
        ([(0, 1, math.nan)], "no number"),
        ([(0, 1, 1), (1, 0, 2)], "two weights"),
        ([[0, 1, 0], [0, 0, 1], [1, 0, 0]], "directed"),
        ([], "at least two nodes"),
        (5, "list of edges"),
    ],
)
def test_what_is_no_network_is_refused_with_the_cause(source, cause):
    with pytest.raises(SettingError, match=cause):
        Network(source)


@settings(max_examples=settings.default.max_examples // 3)
@given(networks(most=6).filter(lambda network: network.degrees.max() < 1e6))
def test_the_critical_ratio_agrees_with_the_meeting_times(network):
    if min(weight for *_, weight in network.edges) > 1e-6:
        wanted = network_oracle.critical_ratio(network.edges, network.N)
        assert critical_ratio(network) == pytest.approx(wanted, rel=1e-8)


def test_critical_ratios():
    bipartite = Network([(one, other) for one in range(3) for other in range(3, 8)])
    networks = Network.ring(10), Network.complete(6), torus(4), WEIGHTED, Network.star(9), bipartite
    wanted = [8 / 3, -5, 7, 3.4982996156, math.inf, math.inf]
    assert list(map(critical_ratio, networks)) == pytest.approx(wanted)
    assert critical_ratio(unrecognised(torus(15))) == pytest.approx(223 / (225 / 4 - 2), rel=1e-9)
    assert critical_ratio(unrecognised(Network.star(200))) == math.inf


def test_the_critical_ratio_is_where_the_exact_chance_passes_drift():
    def chance(b):
        game = Donation(b * critical_ratio(WEIGHTED), 1)
        return OnNetwork(game, WEIGHTED, "death-birth", w=1e-5, payoffs="averaged").fixation()[1]

    assert chance(0.999) < 1 / 4 < chance(1.001)


@pytest.mark.parametrize("rule", NETWORK_RULES)
@pytest.mark.parametrize("payoffs", ["accumulated", "averaged"])
@pytest.mark.parametrize(
    ("network", "start"),
    [
        (WEIGHTED, 1),
        (Network.star(7), [0, 2]),
        (torus(3), 4),
        (Network([(0, 1, 1 / 3), (1, 2)]), 1),
    ],
    ids=repr,
)
@pytest.mark.parametrize(
    ("work_a_round", "runs"), [(0, 6000), (math.inf, 1200)], ids=["together", "singly"]
)
def test_simulated_chances_and_times_agree_with_the_exact_ones(
    rule, payoffs, network, start, work_a_round, runs, monkeypatch
):
    monkeypatch.setattr(simulator, "_WORK_A_ROUND", work_a_round)
    process = OnNetwork(Game(4, 0.5, 3, 1.5), network, rule, beta=0.4, w=0.8, payoffs=payoffs)
    chance, time, time_c = np.exp(process.from_start(start))
    is_won, steps, _ = process.simulator().play(start, runs, np.random.default_rng(1))
    assert binomtest(int(is_won.sum()), runs, chance).pvalue > 1e-4
    for sample, mean in ((steps, time), (steps[is_won], time_c)):
        assert abs(sample.mean() - mean) < 4 * sample.std() / math.sqrt(sample.size)


def test_a_simulation_past_the_exact_limit_obeys_the_isothermal_theorem():
    runs = OnNetwork(TWICE, torus(10), "moran").simulate(runs=3000, seed=5, k=[0, 1, 100])
    assert (runs.fixed[0], runs.fixed[2]) == (0, 3000)
    assert binomtest(int(runs.fixed[1]), 3000, 0.5).pvalue > 1e-3


@pytest.mark.parametrize("rule", ["fermi", "moran-exp"])
def test_runs_that_do_not_end_are_refused_and_not_dropped(rule, monkeypatch):
    monkeypatch.setattr(simulator, "BLOCK_WORK_LIMIT", 1_000_000)
    process = OnNetwork(Game(0, 1, 1, 0), Network.complete(6), rule, beta=math.inf)
    with pytest.raises(simulator.EndlessRunsError):
        process.simulate(runs=20, seed=1)
