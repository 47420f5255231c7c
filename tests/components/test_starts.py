import pytest

from fixation_lab.components.settings.parser import read_settings, read_strictly


@pytest.mark.parametrize(
    ("text", "N", "k"),
    [
        ("10%", 50, 5),
        ("10 %", 25, 3),
        ("12,5%", 8, 1),
        ("0%", 9, 0),
        ("100%", 9, 9),
        ("29%", 50, 15),
    ],
)
def test_a_share_is_the_nearest_whole_number(text, N, k):
    settings = read_strictly([("k", text), ("N", str(N))])
    assert settings.scenario.start == k
    assert read_strictly(settings.texts().items()) == settings


def test_a_share_stays_a_share_as_n_changes_and_the_slider_says_so(ask):
    first = ask("view", page="", address="k=10%&N=50")
    grown = ask("view", page="", settings=first["settings"], edits={"N": "200"})
    assert [view["sliders"]["k"][0] for view in (first, grown)] == ["5", "20"]
    assert grown["text"]["k-meaning"] == "initial cooperators, 10% of N"
    assert "20 cooperators among 200" in grown["graphs"]["fixation-graph"]["summary"]


@pytest.mark.parametrize(
    ("text", "cause"), [("101%", "from 0 to 100"), ("%", "empty"), ("0.1", "written like 10%")]
)
def test_a_bad_share_is_refused(text, cause):
    _, (error,) = read_settings([("k", text)])
    assert (error.setting, cause in str(error)) == ("k", True)
