"""A prerendered copy of a page, for the seconds in which Dash and plotly.js are on their way.

It is made from the page's own layout and first reply, so the live page takes its place exactly.
"""

from typing import Any

from werkzeug.exceptions import ServiceUnavailable

from fixation_lab.components.callbacks import view
from fixation_lab.components.lessons.links import WITHOUT_ITS_LESSON
from fixation_lab.components.pages.page import Page
from fixation_lab.components.prerender.markup import Prerenderer
from fixation_lab.load import LoadController
from fixation_lab.model import SettingError


def prerendered(load: LoadController, layout: Any, page: Page, address: str) -> str:
    try:
        reply = view.opened(load, page, address)
        if reply["errors"].get("lesson") == WITHOUT_ITS_LESSON:  # only the browser sees the #
            return ""
        markup = Prerenderer(load, reply).copy(layout)
    except (ServiceUnavailable, SettingError):  # the live page waits its turn, or says why not
        return ""
    return f'<div id="prerender" class="prerender page" inert>{markup}</div>'
