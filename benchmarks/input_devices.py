"""A mouse, a finger or a key on one slider.

It has its own connection to the browser, because Playwright waits until the page has taken each
move before it makes the next. A person does not.
"""

import json
from typing import Any

from playwright.sync_api import Page
from websocket import create_connection

from benchmarks.harness import thumb_centre


class InputDevice:
    """`port` is the browser's remote debugging port."""

    def __init__(self, page: Page, port: int, kind: str, slider: str) -> None:
        target = page.context.new_cdp_session(page).send("Target.getTargetInfo")["targetInfo"]
        self._socket = create_connection(
            f"ws://127.0.0.1:{port}/devtools/page/{target['targetId']}", suppress_origin=True
        )
        self._kind, self._sent = kind, 0
        self._thumb = page.locator(f"#slider-{slider} [role=slider]")
        self._thumb.scroll_into_view_if_needed()
        rail = page.locator(f"#slider-{slider} .dash-slider-root").bounding_box()
        assert rail
        self.start, self.last = (
            round(float(self._thumb.get_attribute(f"aria-value{end}") or 0))
            for end in ("now", "max")
        )
        self._at, self._pixels = self.start, (rail["width"] - 16) / self.last
        self._x, self._y = thumb_centre(page, slider)

    def press(self) -> None:
        if self._kind == "keys":
            self._thumb.focus()
        else:
            self._point("mousePressed", "touchStart")

    def move(self, position: int) -> None:
        if self._kind == "keys":
            self._at += (step := 1 if position > self._at else -1)
            key = "ArrowRight" if step > 0 else "ArrowLeft"
            self._send("Input.dispatchKeyEvent", {"type": "keyDown", "key": key})
        else:
            self._at = position
            self._point("mouseMoved", "touchMove")

    def close(self) -> None:
        self._socket.shutdown()

    def _point(self, mouse: str, touch: str) -> None:
        point = {"x": self._x + (self._at - self.start) * self._pixels, "y": self._y}
        if self._kind == "touch":
            self._send("Input.dispatchTouchEvent", {"type": touch, "touchPoints": [point]})
        else:
            held = {"type": mouse, "button": "left", "buttons": 1}
            self._send("Input.dispatchMouseEvent", {**held, **point})

    def _send(self, method: str, event: dict[str, Any]) -> None:
        self._sent += 1
        self._socket.send(json.dumps({"id": self._sent, "method": method, "params": event}))
