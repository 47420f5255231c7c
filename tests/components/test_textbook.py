"""Why, the verdicts, the working, sweeps and pins, as a reader sees them."""

import math
import re
from fractions import Fraction
from html import unescape

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.words.tex import tex
from tests import oracle
from tests.any_game import in_any_game, oracle_game
from tests.spoken import assert_says, numbers, says
from tests.strategies import valid_settings

fewer = settings(max_examples=settings.default.max_examples // 2)
ANY = in_any_game(valid_settings(st.integers(2, 12)))
SMALL_GAMES = st.builds(
    Settings.of,
    **dict.fromkeys("RSTP", st.sampled_from([0, 1, 2, 3, 5, 0.1, 0.3])),
    N=st.integers(2, 12),
    beta=st.sampled_from([0, 0.001, 0.5]),
    w=st.sampled_from([0.01, 0.5]),
    rule=st.sampled_from(["fermi", "moran", "moran-exp", "local", "death-birth"]),
)


def table_of(drawing):
    return [list(map(unescape, row)) for row in drawing.figure["layout"]["meta"]["table"]]


@fewer
@given(ANY)
def test_why_draws_what_each_type_earns_and_says_who_leads(settings):
    s, drawing = settings.scenario.effective(), GRAPHS["payoffs-graph"].drawn(settings)
    earned = {
        j: oracle.payoffs_at(oracle_game(s.game), s.N, j, s.payoffs, s.self_play)
        for j in range(1, s.N)
    }
    of_c, of_d, *marks = drawing.figure["data"]
    assert of_c["y"][:-1] == pytest.approx([float(c) for c, _ in earned.values()])
    assert of_d["y"][1:] == pytest.approx([float(d) for _, d in earned.values()])
    signs = [c > d for c, d in earned.values() if c != d]
    assert sum(len(each["x"]) for each in marks) == np.count_nonzero(np.diff(signs))
    assert says("never changes", drawing.summary) == (not marks)
    c, d = earned[min(max(s.start, 1), s.N - 1)]
    assert [sign in drawing.summary for sign in ("\xa0<\xa0", "\xa0>\xa0")] == [c < d, c > d]


@pytest.mark.parametrize("query", ["N=50", "pins=N:80", "across=share&pins=N:80"])
def test_why_shares_the_main_graphs_axis(query):
    s = read_strictly(re.findall(r"(\w+)=([^&]+)", query))
    main, why = (
        GRAPHS[f"{name}-graph"].drawn(s).figure["layout"] for name in ("fixation", "payoffs")
    )
    assert (why["xaxis"]["range"], why["margin"]) == (main["xaxis"]["range"], main["margin"])


@given(SMALL_GAMES)
def test_each_verdict_has_a_true_inequality_and_the_sentence_follows_them(settings):
    drawing, s = GRAPHS["verdict-graph"].drawn(settings), settings.scenario
    _, *rows = table_of(drawing)
    for column, game in enumerate([oracle_game(s.game), oracle_game(s.game)[::-1]], start=1):
        R, S, T, P = map(oracle.as_typed, game)
        mutant, resident = oracle.payoffs_at(game[::-1], s.N, 1)
        chance = oracle.fixation(oracle.rule_steps(s.rule, game[::-1], s.N, s.intensity))[1]
        wanted = [R >= T, R > T, R > T or (R == T and S > P), R > T and P > S and R + S > T + P]
        wanted.append(mutant < resident and s.N * chance < 1 - 1e-30)
        assert [row[column].startswith("Yes") for row in rows] == wanted
        for row in rows:
            for one, sign, other in re.findall(r"\(([\d.]+)%?\s([<=>])\s([\d.]+)%?\)", row[column]):
                assert "<=>"[1 + int(np.sign(float(one) - float(other)))] == sign
    differs = any(rows[2][at][:2] != rows[4][at][:2] for at in (1, 2))
    assert says("disagrees", drawing.summary) == differs
    assert says("Neither", drawing.summary) == all(cell[:2] == "No" for cell in rows[2][1:])


@pytest.mark.parametrize(
    ("query", "words"),
    [
        (
            "R=5&S=0&T=2&P=1&N=100&beta=0.0001",
            "defectors are not stable: one cooperator takes over more",
        ),
        ("R=3&S=5&T=3.2&P=1&N=5&beta=0.5", "There the cooperators are stable"),
        ("R=5&S=0&T=2&P=1&N=2", "one defector earns more than they do"),
        ("R=3&S=1&T=4&P=2&beta=0", "takes over as often as by drift"),
        ("game=hawk-dove", "the mix with 33.3% hawks is."),
    ],
)
def test_the_verdict_says_how_the_populations_differ(ask, query, words):
    texts = dict(re.findall(r"(\w+)=([^&]+)", query))
    assert words in ask("graph", graph="verdict-graph", settings=texts)["summary"]


def test_the_verdicts_that_need_no_rule_outlast_an_undefined_one():
    drawing = GRAPHS["verdict-graph"].drawn(Settings.of(S=-9, rule="moran"))
    assert [row[2][:3] for row in table_of(drawing)[1:]] == ["Yes", "Yes", "Yes", "No:", "–"]
    assert "Moran rule is undefined" in drawing.remark


def test_the_lone_invader_has_its_own_name(ask):
    reply = ask("graph", graph="verdict-graph", settings={"game": "constant"})
    *_, (_, among_mutants, among_residents) = reply["figure"]["layout"]["meta"]["table"]
    assert ("lone resident" in among_mutants, "lone mutant" in among_residents) == (True, True)


def test_only_a_page_with_the_moran_curve_offers_a_w_for_it(ask):
    views = (ask("view", page=page, address="S=-9&moran=1") for page in ("", "games", "dynamics"))
    assert [view["attributes"]["largest-w"]["hidden"] for view in views] == [False, True, True]


@fewer
@given(ANY)
def test_the_working_ends_on_the_main_curve(settings):
    drawing, s = GRAPHS["worked-graph"].drawn(settings), settings.scenario.effective()
    if not drawing.figure["data"]:
        assert drawing.blamed in ("rule", "w")
        return
    assert len(table_of(drawing)) == s.N
    last = re.search(
        r"(?:=|is) ([^=]+)\.$", drawing.summary.rpartition("The chance for")[2].rpartition("÷")[2]
    )[1]
    log = s.process().log_fixation()[1]
    if "/" in last:
        assert math.log(Fraction(last)) == pytest.approx(log, abs=1e-9)
    else:
        assert_says(last, oracle.mp.exp(log))


def test_the_homework_example_as_a_table_and_as_tex():
    s = Settings.of(R=3, S=1, T=1, P=2, N=4, rule="moran", names=("R&D_1", "$x$"))
    drawing = GRAPHS["worked-graph"].drawn(s)
    assert table_of(drawing)[1] == ["1", "3", "5", "3", "5", "1/8", "5/24", "5/3", "5/3"]
    assert drawing.summary.endswith("is 1 ÷ (32/7) = 7/32.")
    source = dict(drawing.labels)["tex"]
    assert r"1 & 3 & 5 & 3 & 5 & $\frac{1}{8}$ & $\frac{5}{24}$" in source
    assert (source.isascii(), r"1 R\&D\_1 player" in source) == (True, True)


@pytest.mark.parametrize(
    ("text", "source"),
    [
        ("T⁻ ÷ T⁺", r"T$^{-}$ $\div$ T$^{+}$"),
        ("−1/3", r"$-\frac{1}{3}$"),
        ("$−$ 5% \\x", r"\$$-$\$ 5\% \textbackslash{}x"),
        ("2\xa0×\xa010⁻¹²", r"2~$\times$~10$^{-12}$"),
    ],
)
def test_text_as_tex(text, source):
    assert tex(text) == source


@fewer
@given(SMALL_GAMES, st.sampled_from(["R", "S", "N"]))
def test_a_sweeps_sentence_gives_its_ends(settings, name):
    s = settings.changed({"sweep": name, "values": (3, 5, 8), "k": 1})
    summary, time = (GRAPHS[f"sweep-{each}-graph"].drawn(s).summary for each in ("chance", "time"))
    ends = [s.scenario.changed({name: value}) for value in (3, 8)]
    steps = [oracle.rule_steps(at.rule, oracle_game(at.game), at.N, at.intensity) for at in ends]
    said = numbers(f"goes from # at {name} = 3 to # at {name} = 8", summary)
    waits = numbers(f"from # generations at {name} = 3 to # generations at {name} = 8", time)
    for chance, wait, each, at in zip(said, waits, steps, ends, strict=True):
        assert_says(chance, oracle.fixation(each)[1])
        assert_says(wait, oracle.times(each, 1)[0] / at.N)


def test_a_sweep_goes_away_with_its_game(ask):
    view = ask("view", page="games", address="game=collective-risk&tab=parameter&sweep=risk")
    after = ask("view", page="games", settings=view["settings"], edits={"game": "donation"})
    offered = [
        at
        for at, named in after["attributes"].items()
        if at[:6] == "sweep-" and not named["hidden"]
    ]
    assert ("sweep" in after["settings"], after["errors"]) == (False, {})
    assert set(offered) == {f"sweep-{name}" for name in ("b", "c", "N", "beta", "noise")}


@pytest.mark.parametrize("graph", [name for name, each in GRAPHS.items() if each.takes_pins])
def test_a_pin_is_that_graphs_own_curve_and_fits_the_axes(graph):
    pinned = Settings.of(R=3.5, N=30, beta=0.1, k=4, mu=0.02)
    s = Settings.of(k=4, mu=0.02, pins=(None, pinned.scenario._replace(k=None, mu=0.01)))
    figure, wanted = GRAPHS[graph].drawn(s).figure, GRAPHS[graph].drawn(pinned).figure["data"][0]
    line = figure["data"][-1]
    assert (line["name"], line["meta"]["pin"]) == ("Pinned: R = 3.5, N = 30, β = 0.1", 2)
    for along in "xy":
        np.testing.assert_array_equal(line[along], wanted[along])
        axis, values = figure["layout"][f"{along}axis"], np.asarray(line[along])
        low, high = axis.get("range", (-np.inf, np.inf))
        values = np.log10(values) if axis.get("type") == "log" else values
        assert low <= np.nanmin(values) <= np.nanmax(values) <= high + 1e-3
    assert GRAPHS[graph].work(s) > GRAPHS[graph].work(s.changed({"pins": ()}))


@pytest.mark.parametrize(
    ("graph", "texts"),
    [
        ("chance-beta-graph", {"pins": "rule:moran"}),
        ("sojourn-graph", {"pins": "N:5", "k": "10"}),
        ("sweep-chance-graph", {"pins": "game:donation"}),
        ("times-graph", {"pins": "beta:inf"}),
    ],
)
def test_a_pin_that_does_not_fit_is_named(ask, graph, texts):
    reply = ask("graph", graph=graph, settings=texts)
    assert "pinned" not in [each["meta"]["kind"] for each in reply["figure"]["data"]]
    assert "a pin is left out: “" in reply["remark"]
