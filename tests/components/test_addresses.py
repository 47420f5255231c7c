from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixation_lab.components.settings.address import read_address
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.components.settings.registry import read_value
from tests.strategies import valid_settings

TAILS = [".", ")", ").", ",", ">", "%22", "%E2%80%8B", "%C2%A0", "%0D%0A", "%E3%80%82", "*", "%5D"]
TRACKED = ["?utm_source=mail", "&fbclid=a1", "&from=https%3A%2F%2Fa%2F%3FN%3D7%26beta%3D9"]
MANGLINGS = [
    lambda query: query,
    lambda query: quote(query, safe=""),
    lambda query: quote(quote(query, safe=""), safe=""),
    lambda query: query.replace("&", "%26"),
    lambda query: query.replace("&", "&amp;amp;"),
    lambda query: query.replace("&", "&#38;"),
    lambda query: query.replace("%", "%25"),
    lambda query: query[:2] + quote(query[2:], safe=""),
]


@given(
    valid_settings(),
    st.sampled_from(MANGLINGS),
    st.sampled_from(["", *TAILS]),
    st.sampled_from(["", *TRACKED]),
)
def test_a_link_survives_the_mail(s, mangled, tail, tracked):
    s = s.changed({"pins": read_value("pins", pin_text(s.scenario))})
    s = s.changed({"names": ("wild type", "mutant")})  # other text is taken at its word
    assert read_strictly(read_address(mangled(s.query()) + tail + tracked)) == s


@pytest.mark.parametrize("address", ["N=40&beta=0.1.", "N=40&beta=0.1)", "N%3D40%26beta%3D0.1"])
def test_pages_and_routes_read_it_alike(ask, client, address):
    reply = ask("view", page="", address=address)
    assert (reply["settings"]["N"], reply["settings"]["beta"], reply["errors"]) == ("40", "0.1", {})
    used = client.get(f"/api/v1/fixation?{address}").json["settings"]
    assert (used["N"], used["beta"]) == (40, 0.1)


@pytest.mark.parametrize(
    ("address", "setting"), [("N:40&R=1", "link"), ("R=1&beta=5%25", "beta"), ("R=1&N", "N")]
)
def test_what_cannot_be_read_is_named_and_the_rest_holds(ask, address, setting):
    reply = ask("view", page="", address=address)
    assert (list(reply["errors"]), reply["settings"]["R"]) == ([setting], "1")


@pytest.mark.parametrize(
    ("path", "target"),
    [("/games).", "/games"), ("/games%3FN=40", "/games?N=40"), ("/%3FN%3D40", "/?N=40")],
)
def test_a_mangled_path_finds_its_page(client, path, target):
    assert client.get(path).location == target


@pytest.mark.parametrize("letter", "rstp")
def test_a_lone_small_letter_is_still_a_payoff_and_the_page_says_so(ask, letter):
    reply = ask("view", page="", address=f"{letter}=1.1&N=100")
    assert reply["settings"][letter.upper()] == "1.1"
    assert f"read as the payoff {letter.upper()}" in reply["errors"]["spelling"]


@pytest.mark.parametrize("address", ["R=1.1", "r=3&s=0&t=5&p=1", "n=50"])
def test_a_plain_link_gets_no_remark(ask, address):
    assert ask("view", page="", address=address)["errors"] == {}


@pytest.mark.parametrize(
    ("address", "remark"),
    [
        ("game=constant&r=1.1", "r was left out. The game's r is written fitness."),
        ("game=constant&s=0.1", "s was left out. The game takes fitness."),
        ("game=collective-risk&r=0.5", "r was left out. The game's r is written risk."),
        ("game=public-goods&F=8", "F was left out. The game's F is written factor."),
        ("game=public-goods&n=10", "n was read as N. The game's n is written group."),
        ("game=hawk-dove&R=3", "R was left out. The game takes V, c."),
        ("game=hawk-dove&V=3&c=9&n=50", None),
    ],
)
def test_a_letter_that_a_named_game_does_not_take_gets_a_remark(ask, address, remark):
    errors = ask("view", page="", address=address)["errors"]
    assert errors == ({"spelling": f"This link's {remark}"} if remark else {})


@pytest.mark.parametrize("tail", ["", *TAILS])
def test_arithmetic_keeps_its_closing_bracket(client, tail):
    used = client.get(f"/api/v1/fixation?R=(2-6)&S=1/(2*(5-3)){tail}").json["settings"]
    assert (used["R"], used["S"]) == (-4, 0.25)


@pytest.mark.parametrize("tail", ["-", "–", "—", "−", " -", "-.", "-)", ".-", "\u200e-", "－"])
@pytest.mark.parametrize(
    "address",
    ["matrix=1_2~4_3", "R=3", "R=(1%2B2)", "game=donation&b=3", "game_a=3_2_4_1", "w=1", "N=40"],
)
def test_a_trailing_minus_is_not_debris(client, address, tail):
    route = "abundance" if "matrix" in address else "fixation"
    reply = client.get(f"/api/v1/{route}?{address}{quote(tail)}&beta=1")
    assert reply.json["setting"] == address.rpartition("&")[2].partition("=")[0]


def test_a_trailing_minus_is_refused_with_its_cure(ask):
    errors = ask("view", page="", address="R=3-")["errors"]
    assert "“3-” is ambiguous: write -3 or 3" in errors["R"]


@pytest.mark.parametrize("address", ["R=5&rule=moran-", "R=5)-", "R=５", "R=%E2%80%AD5"])
def test_a_dash_after_no_number_is_debris_and_other_digits_are_read(client, address):
    assert client.get(f"/api/v1/fixation?{address}").json["settings"]["R"] == 5


@pytest.mark.parametrize("sign", "%％٪")
def test_no_percent_sign_is_debris(client, sign):
    assert client.get(f"/api/v1/fixation?R=5{quote(sign)}").json["setting"] == "R"
    used = client.get(f"/api/v1/fixation?game=constant&fitness=5{quote(sign)}").json["settings"]
    assert used["fitness"] == 1.05
