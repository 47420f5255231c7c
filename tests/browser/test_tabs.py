"""The tests' own sharing of tabs hands nothing from one test to the next."""

import pytest

STATE = "() => [localStorage.length, sessionStorage.length, history.length]"
LINE_STYLES = """() => [innerWidth, ...["color-scheme: dark", "reduced-motion"]
  .map((wish) => matchMedia(`(prefers-${wish})`).matches)]"""


def test_a_tab_comes_back_empty(tabs, site):
    visitor = tabs.take(site, {}).go(site).type("N", "7")
    visitor.page.goto(f"{site}nowhere")
    visitor.page.evaluate("() => { localStorage.left = sessionStorage.left = 1; }")
    tabs.give_back(visitor)
    assert (visitor.page.evaluate(STATE), visitor.asked) == ([0, 0, 1], [])


def test_a_tab_comes_back_as_any_other_looks_and_listens(tabs, site):
    unusual = {"viewport": {"width": 500, "height": 500}, "color_scheme": "dark"}
    visitor, heard = tabs.take(site, {"reduced_motion": "reduce", **unusual}), []
    visitor.page.goto(f"{site}healthz")
    assert visitor.page.evaluate(LINE_STYLES) == [500, True, True]
    visitor.page.on("request", lambda sent: heard.append(sent))
    visitor.page.route("**/*", lambda route: route.abort())
    visitor.page.context.set_offline(True)
    tabs.give_back(visitor)
    assert tabs.take(site, {}) is visitor
    assert visitor.page.reload().ok
    assert (visitor.page.evaluate(LINE_STYLES), heard) == ([1366, False, False], [])
    tabs.give_back(visitor)


@pytest.mark.parametrize(
    "change",
    [
        lambda page: page.add_init_script("window.left = 1"),
        lambda page: page.clock.install(),
        lambda page: page.context.route("**/none", print),
        lambda page: page.keyboard.down("Shift"),
    ],
)
def test_a_tab_that_a_test_has_changed_is_closed(tabs, site, change):
    visitor = tabs.take(site, {"locale": "en"})
    visitor.page.goto(f"{site}healthz")
    change(visitor.page)
    tabs.give_back(visitor)
    assert visitor.page.is_closed()
