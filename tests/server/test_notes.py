"""Nothing that is given is ignored in silence, and no note on that is false."""

import random
from urllib.parse import unquote, urlencode

import pytest

from fixation_lab.api.notes import reads_by_route
from fixation_lab.components.settings.registry import RECORDS


def notes_of(client, path):
    reply = client.get(f"/api/v1/{path}")
    assert reply.status_code == 200, reply.json
    return reply.json.get("notes", [])


@pytest.mark.parametrize(
    ("path", "name", "cure"),
    [
        ("fixation?game=constant&w=0.1", "w", "game=matrix"),
        ("fixation?fitness=2", "fitness", "game=constant"),
        ("fixation?game=donation&V=2", "V", "game=hawk-dove"),
        ("distribution?steps=5&mu=0.1", "mu", "mutate=1"),
        ("fixation?mu=0.1", "mu", "stationary"),
        ("times?rule=moran&beta=1", "beta", "rule=fermi"),
        ("times?w=0.5", "w", "rule=moran"),
        ("times?rule=local&payoffs=averaged", "payoffs", "rule=moran"),
        ("fixation?pairs=distinct", "pairs", "times"),
        ("stationary?mu=0.1&mu_c=0.2&mu_d=0", "mu", "both are given"),
        ("invasions?matrix=1_2~3_4&rounds=3", "rounds", "no matrix"),
        ("invasions?R=2", "R", "fixation"),
        ("graph/figure-1-a?beta=2", "beta", "fixation"),
        ("graph/fixation-graph?seed=1", "seed", "simulate=1"),
        ("fixation?network=ring", "network", "network-nodes"),
        ("network?network=ring&degree=3", "degree", "network=regular"),
        ("network?network=ring&edges=0-1", "edges", "network=own"),
        ("network?edges=0-1_1-2&N=50", "N", "the edges"),
        ("network?invaders=0&k=2", "k", "invaders"),
        ("network?pairs=distinct", "pairs", "times"),
        ("network-threshold?network=ring&beta=1", "beta", "fixation"),
        ("fixation?theme=dark", "theme", "the pages"),
        ("fixation?decimal=comma", "decimal", "format=csv"),
        ("fixation?betta=1", "“betta”", "Did you mean beta?"),
        ("fixation?population=30", "“population”", "no setting"),
    ],
)
def test_a_route_names_what_had_no_effect_and_what_would_use_it(client, path, name, cure):
    (note,) = notes_of(client, path)
    assert note.startswith(f"{name} had no effect: ")
    assert cure in note


@pytest.mark.parametrize(
    "path",
    [
        "fixation?R=4&S=1&T=3&P=2&N=50&beta=0.1&w=0.5&k=1&k=10%25&format=json",
        "fixation?utm_source=mail&fbclid=1&gclid=2&_ga=3",
        "fixation?game=constant&advantage=1%25&w=1",
        "fixation?game=diploid&individuals=15",
        "distribution?steps=5&mu=0.1&mutate=1",
        "stationary?mu=0.1&mu_c=0",
    ],
)
def test_what_is_used_gets_no_note(client, path):
    assert notes_of(client, path) == []


def test_a_share_is_counted_on_the_routes_and_its_rounding_is_told(client):
    reply = client.get("/api/v1/fixation?N=25&k=10%25&k=20%25").json
    assert reply["columns"]["k"] == reply["settings"]["k"] == [3, 5]
    assert reply["notes"] == ["10% of N = 25 is 2.5, so k was rounded to 3."]
    assert client.get("/api/v1/graph/sojourn-graph?k=10%25").json["settings"]["k"] == "10%"


def test_an_odd_number_of_gene_copies_gets_a_note(client, ask):
    (note,) = notes_of(client, "fixation?game=diploid&N=25")
    assert "12.5 individuals" in note
    odd, even = (ask("view", page="games", address=f"game=diploid&N={N}") for N in (25, 24))
    assert [view["text"]["headcount-note"] for view in (odd, even)] == [note, ""]


def test_a_csv_has_as_many_notes_as_a_proxy_lets_through(client):
    names = "&".join(f"{'é' * 30}{n}=1" for n in range(20))
    header = client.get(f"/api/v1/fixation?format=csv&mu=0.1&{names}").headers["X-Notes"]
    assert unquote(header).startswith("mu had no effect")
    assert (header.endswith("with the JSON."), len(header) < 2100) == (True, True)


# Two values for each setting that a drawing could depend on.
VALUES = {
    name: texts.split()
    for name, texts in {
        **{"R": "3 3.5", "N": "6 7", "beta": "0.1 0.3", "w": "0.2 0.4", "k": "2 3"},
        **{"payoffs": "averaged accumulated", "pairs": "distinct independent", "noise": "0 0"},
        **{"mu": "0.1 0.2", "mu_c": "0.1 0.3", "mu_d": "0 0.3", "mutation": "exploration birth"},
        **{"matrix": "1_2~3_4 4_1~3_2", "rounds": "3 5", "cost": "0 0.3", "names": "a~b c~d"},
        **{"runs": "5 9", "seed": "1 2", "sample": "1 2", "steps": "3 9", "generations": "2 3"},
        **{"axis": "linear log", "across": "k share", "unit": "steps generations"},
        **{"map": "chance time", "curve": "1 2", "pins": "N:5 N:4", "sketch": ""},
        **{"network": "regular ring", "degree": "2 4", "network_seed": "1 2", "places": "1_2 3_4"},
        **{"edges": "0-1_1-2_2-3 0-1_0-2_2-3", "invaders": "0 1", "network_pins": "star:4 line:4"},
        **{"sweep": "N N", "values": "4_5 6", "trio": "1_2_3 3_1_2", "mix": "1_1_1 3_1_0"},
        **dict.fromkeys(("beta1", "beta2", "beta3"), "0.2 1"),
        **dict.fromkeys(("game_a", "game_b", "game_c"), "1_2_3_4 4_3_2_1"),
        **dict.fromkeys(("self_play", "mutate", "erf", "moran", "neutral", "sde", "exact"), "0 1"),
    }.items()
}
VALUES["sketch"] = ["_".join([text] * 21) for text in "15"]
SITUATIONS = [
    "rule=fermi&simulate=1",
    "rule=local",
    "rule=death-birth",
    "rule=wright-fisher",
    "game=constant&rule=moran",
]


def test_every_drawn_setting_is_tried():
    drawn = {name for name, record in RECORDS.items() if record.affects.name != "NO_DRAWING"}
    assert drawn - set(VALUES) == {"game", "rule"}


@pytest.mark.parametrize("route", reads_by_route())
def test_settings_that_are_said_to_have_no_effect_change_nothing(client, route):
    rng, compared = random.Random(route), 0

    def answer(situation, texts):
        return client.get(f"/api/v1/{route}?{situation}&{urlencode(texts)}").json

    for situation in SITUATIONS:
        has_births = situation not in ("rule=fermi&simulate=1", "rule=local")
        values = VALUES if has_births else VALUES | {"mutation": ["exploration"] * 2}
        if "trio" in reads_by_route()[route]:
            matrices = ["1_2_3~3_4_1~2_2_2", "4_1_1~3_2_1~1_1_5"]
            values = values | {"matrix": matrices, "names": ["a~b~c", "d~e~f"]}
        texts = {name: rng.choice(both) for name, both in values.items()}
        texts["pairs"] = "independent"  # distinct ones cannot mutate under every rule
        before = answer(situation, texts)
        if "error" in before:
            continue
        noted = {note.partition(" had no effect")[0] for note in before["notes"]} & set(texts)
        flipped = {name: values[name][values[name][0] == texts[name]] for name in noted}
        after = answer(situation, texts | flipped)
        before["columns"].pop("series", None)  # a pin's name lists all that differs
        moved = [name for name, old in before["columns"].items() if after["columns"][name] != old]
        assert moved == [], situation
        compared += len(flipped)
    assert compared > 15


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("?game=constant&w=0.1", "w had no effect: game=constant always has w=1."),
        ("?fitness=2", "fitness had no effect: it is a setting of game=constant."),
        ("?rule=moran&beta=1", "rule=moran takes w"),
        ("?game=donation&w=0.5", "rule=fermi takes beta"),
        ("?bta=1", "Did you mean beta?"),
        ("?matrix=1_2~3_4", "Invasions takes a matrix"),
        ("dynamics?tab=distribution&mu=0.1", "only with mutate=1"),
        ("figure-1?beta=1", "beta1 to beta3"),
        ("invasions?game=donation", "Explore takes"),
    ],
)
def test_a_page_names_a_links_setting_that_has_no_effect(ask, link, words):
    page, _, address = link.partition("?")
    (note,) = ask("view", page=page, address=address)["errors"].values()
    assert words in note


@pytest.mark.parametrize(
    "link",
    [
        "?mu=0.1&runs=50&w=0.5&utm_source=x&v=2&courseid=4",
        "?R=3&S=2&T=4&P=1&N=20&beta=0.1&rule=moran",
        "dynamics?tab=mutation&mu=0.1",
        "dynamics?tab=times&runs=100",
    ],
)
def test_a_page_is_quiet_about_the_rest(ask, link):
    page, _, address = link.partition("?")
    assert ask("view", page=page, address=address)["errors"] == {}
