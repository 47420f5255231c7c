"""Tabs that outlive a test. In one that has compiled plotly.js before, a visit costs under half."""

from tests.visitor import PROJECTOR, Visitor

# What cannot be undone. A tab on which any of it was called is not used again.
LASTING = {
    "page": "add_init_script expose_binding expose_function once set_default_timeout "
    "set_extra_http_headers",
    "context": "add_cookies add_init_script new_cdp_session new_page on route "
    "set_extra_http_headers",
    "clock": "fast_forward install pause_at run_for set_fixed_time set_system_time",
    "keyboard": "down",
}
# What a tab can take on at any time, and what it has unless a test says otherwise.
USUAL = {
    "viewport": PROJECTOR,
    "color_scheme": "light",
    "reduced_motion": "no-preference",
    "permissions": [],
}
MOST_SPARE = 3


class Tab(Visitor):
    def __init__(self, browser, device):
        super().__init__(browser, **device)
        self.device, self.is_spoilt = device, False
        self._session, self._listeners = self.page.context.new_cdp_session(self.page), []
        self._note_calls(self.page, "on", lambda *listener: self._listeners.append(listener))
        for part, names in LASTING.items():
            owner = self.page if part == "page" else getattr(self.page, part)
            for name in names.split():
                self._note_calls(owner, name, lambda *_: setattr(self, "is_spoilt", True))

    def take_on(self, viewport, permissions, **media):
        self.page.set_viewport_size(viewport)
        self.page.emulate_media(**media)
        self.page.context.clear_permissions()
        if permissions:
            self.page.context.grant_permissions(permissions)

    def clear(self, site):
        while self._listeners:
            self.page.remove_listener(*self._listeners.pop())
        self.page.unroute_all(behavior="ignoreErrors")
        self.page.context.set_offline(False)
        self.page.goto(f"{site}healthz")
        self.page.evaluate("() => { localStorage.clear(); sessionStorage.clear(); }")
        self.page.mouse.move(0, 0)
        self.page.mouse.up()
        self._session.send("Page.resetNavigationHistory")
        self.faults, self.asked = [], []

    def touch(self, kind, *points):
        self._session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": list(points)})

    @staticmethod
    def _note_calls(owner, name, note):
        method = getattr(owner, name)

        def noted(*arguments, **options):
            note(*arguments)
            return method(*arguments, **options)

        setattr(owner, name, noted)


class Tabs:
    def __init__(self, browser):
        self.site = None  # only visits to it share tabs
        self._browser, self._spare = browser, []

    def take(self, url, options):
        device = {name: value for name, value in options.items() if name not in USUAL}
        is_shared = self._is_at_site(url) and "storage_state" not in options
        fitting = [tab for tab in self._spare if is_shared and tab.device == device]
        if fitting:
            self._spare.remove(tab := fitting[-1])
        else:
            tab = Tab(self._browser, device)
        tab.is_spoilt = not is_shared
        tab.take_on(**{name: options.get(name, usual) for name, usual in USUAL.items()})
        return tab

    def give_back(self, tab):
        context = tab.page.context
        if tab.is_spoilt or context.pages != [tab.page] or not self._is_at_site(tab.page.url):
            context.close()
            return
        tab.clear(self.site)
        self._spare.append(tab)
        if len(self._spare) > MOST_SPARE:
            self._spare.pop(0).page.context.close()

    def _is_at_site(self, url):
        return bool(self.site) and url.startswith(self.site)
