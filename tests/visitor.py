"""One person's browser, and what the tests do with it."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

expect.set_options(timeout=30_000)

PROJECTOR = {"width": 1366, "height": 768}
PHONE = {"viewport": {"width": 375, "height": 740}, "has_touch": True, "is_mobile": True}
ON_ITS_SIDE = {**PHONE, "viewport": {"width": 740, "height": 375}}
ZOOMED = {"viewport": {"width": 683, "height": 384}}  # the projector at 200%

# The settings are in force, and every graph in view shows what was last drawn for it.
AT_REST = """() => document.querySelector("#main[aria-busy=false]") !== null &&
  !document.querySelector("html.dragging, #prerender") &&
  [...document.querySelectorAll(".plot")].every((plot) => {
    const { top, bottom, height } = plot.getBoundingClientRect();
    return !height || top >= innerHeight || bottom <= 0 || plot.closest(".card[aria-busy=false]");
  })"""
# Opens the menu that a control waits in, or on a phone the part of the sheet that holds it.
# Tells whether the page has scrolled for it.
UNCOVER = """([control]) => {
  if (!control || control.offsetParent) return;
  const slider = control.closest("[data-slider]")?.dataset.slider;
  const opener = control.closest(".menu")?.querySelector(":scope > [aria-expanded=false]") ??
    control.closest(".controls")?.querySelector(`[data-pick=${slider}]`) ??
    control.closest(".controls")?.querySelector("[data-action=wholeSheet][aria-expanded=false]");
  const before = scrollY;
  if (opener?.offsetParent) opener.click();
  return scrollY !== before;
}"""
PLOT_OF = "window.plotOf = (id) => document.querySelector(`#${id} .js-plotly-plot`)"


class Visitor:
    def __init__(self, browser, **options):
        self.page = browser.new_context(**{"viewport": PROJECTOR, **options}).new_page()
        self.page.set_default_timeout(60_000)
        self.page.add_init_script(PLOT_OF)
        self.faults, self.asked = [], []
        self.page.on("pageerror", lambda error: self.faults.append(error.stack))
        self.page.on("console", self._logged)
        self.page.on("request", self._requested)

    def _logged(self, entry):
        # The browser logs each refused request too, and the tests check those by their message.
        if entry.type == "error" and "Failed to load resource" not in entry.text:
            self.faults.append(entry.text)

    def _requested(self, request):
        if request.url.startswith("http") and urlsplit(request.url).hostname != "127.0.0.1":
            self.faults.append(f"asked another host: {request.url}")
        if request.url.endswith("_dash-update-component"):
            body = request.post_data_json
            self.asked.append((body["output"].partition("-")[0], body["inputs"][0].get("value")))

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def go(self, url):
        self.page.goto(url)
        return self.rest()

    def until(self, function, argument=None):
        """Polls from outside, because Playwright's own waiting needs eval."""
        for _ in range(1200):
            if self.page.evaluate(function, argument):
                return self
            self.page.wait_for_timeout(50)
        raise AssertionError(f"Never true: {function}\n{self.faults}")

    def rest(self):
        return self.until(AT_REST)

    def button(self, name, within="body"):
        """Within reach: if it waits in a menu, that is opened."""
        in_sight = self[within].get_by_role("button", name=name, exact=True)
        if not in_sight.count():
            self.uncover(self[within].locator(".menu:visible button").get_by_text(name, exact=True))
        return in_sight

    def uncover(self, controls):
        if controls.evaluate_all(UNCOVER):
            self.rest()  # the graphs that have come into view move the menu as they are drawn
        return controls

    def press(self, name, within="body"):
        self.button(name, within).click()
        return self.rest()

    def choose(self, game):
        self.uncover(self["#game"]).select_option(label=game)
        return self.rest()

    def follow(self, name):
        with self.page.expect_navigation(wait_until="load", url=self._other_than_now()):
            self.page.get_by_role("link", name=name).first.click()
        return self.rest()

    def _other_than_now(self):
        def place(url):
            return urlsplit(url).path, dict(parse_qsl(urlsplit(url).query)).get("lesson")

        now = place(self.page.url)
        return lambda url: place(url) != now

    def type(self, name, text, key="Enter"):
        self.uncover(self[f"#input-{name}"]).fill(text)
        with self.page.expect_response(
            lambda reply: "view-reply" in (reply.request.post_data or "")
        ):
            self[f"#input-{name}"].press(key)
        return self.rest()

    def pick(self, name):
        """On a phone, the slider to show."""
        self[f"[data-pick={name}]"].click()
        return self

    def thumb(self, name):
        return self[f"#slider-{name} [role=slider]"]

    def value(self, name):
        return self[f"#input-{name}"].input_value()

    def address(self):
        """The query, once it has caught up with the picture."""
        # Timers fire in order, so this one comes after the page's own pause.
        self.rest().page.evaluate("() => new Promise((resume) => setTimeout(resume, 130))")
        return dict(parse_qsl(urlsplit(self.page.evaluate("() => location.href")).query))

    def traces(self, kind, graph="fixation-graph"):
        """As Plotly has them."""
        data = self.page.evaluate(
            "(id) => plotOf(id).data.map(({ meta, x, y, text, name }) => "
            "({ meta, x, y, text, name }))",
            graph,
        )
        return [trace for trace in data if trace["meta"]["kind"] == kind]

    def curve(self, kind="exact", graph="fixation-graph"):
        (trace,) = self.traces(kind, graph)
        return trace["y"]

    def simulate(self):
        self["#simulate"].click()
        return self.simulated()

    def simulated(self):
        expect(self["#agreement"]).to_contain_text("95% interval", timeout=120_000)
        return self.rest()

    def counts(self, graph="fixation-graph"):
        traces = self.traces("simulation", graph)
        return [[int(text.split()[0]) for text in trace["text"]] for trace in traces]

    def download(self, name, within):
        with self.page.expect_download() as started:
            self.button(name, within).click()
        return started.value.path()
