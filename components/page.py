"""What a page is, and the callback that turns a change of settings into what it shows."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import parse_qsl

from fixation_lab.components import wording
from fixation_lab.components.channels import Json, Request
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.overlays import OVERLAYS
from fixation_lab.components.scales import SCALES
from fixation_lab.components.settings import Settings, read_settings
from fixation_lab.model import SettingError

Edits = Sequence[tuple[str, str | None]]


class Page:
    path = ""
    title = ""
    overlay = ""  # what its Simulate button runs: a key of OVERLAYS
    graphs: tuple[str, ...] = ()  # these come with every reply; others when they scroll into view

    def layout(self) -> list[Any]:
        raise NotImplementedError

    def apply(self, base: Settings, edits: Edits) -> tuple[Settings, list[SettingError]]:
        return read_settings(edits, base)

    def extras(self, s: Settings) -> Json:
        """`text` and `props` by element id, for whatever else on the page follows the settings."""
        return {}

    def caption(self, s: Settings) -> str:
        return wording.caption(s)

    def view(self, request: Request) -> Json:
        """Apply the edits that are good, report those that are not, and draw the result."""
        base = request.settings()
        address = parse_qsl(request.field("address", str, ""), keep_blank_values=True)
        s, errors = self.apply(base, [*address, *request.pairs("edits")])
        try:
            return self._reply(s, errors)
        except SettingError as error:  # each value is allowed, but not all of them together
            return self._reply(base, [*errors, error])

    def _reply(self, s: Settings, errors: list[SettingError]) -> Json:
        texts = s.texts()
        simulated = OVERLAYS[self.overlay].depends_on if self.overlay else ()
        return {
            "settings": texts,
            "start": str(s.start),
            "positions": {name: scale.position(getattr(s, name)) for name, scale in SCALES.items()},
            "errors": {error.setting: str(error) for error in errors},
            "overlayKey": "&".join(texts.get(name, "") for name in simulated),
            "pin": s.pin_text(),
            "caption": self.caption(s),
            "graphs": {graph: GRAPHS[graph].reply(s) for graph in self.graphs},
            **self.extras(s),
        }
