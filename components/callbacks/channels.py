"""How the page talks to Python: each channel is one Dash callback between two stores.

`ask(name, body)` in assets/core/channels.mjs posts to the callback itself, and gets its reply.
The stores are never written: they exist because Dash registers a callback by an input and output.
A request carries all that its answer depends on, so any worker can answer it.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from dash import Dash, Input, Output, dcc
from werkzeug.exceptions import BadRequest

from fixation_lab.components.settings import Settings
from fixation_lab.components.settings.parser import read_strictly
from fixation_lab.components.words import sentence
from fixation_lab.model import SettingError, UndefinedProcessError

T = TypeVar("T")


class Request:
    """A request's fields, checked as they are read: anyone can post anything to a callback."""

    def __init__(self, body: Any) -> None:
        if not isinstance(body, dict):
            raise BadRequest("The request must be an object.")
        self._body = body

    def field(self, name: str, kind: type[T], default: T | None = None) -> T:
        value = self._body.get(name)
        value = default if value is None else value
        if type(value) is not kind:
            raise BadRequest(f"{name} must be of type {kind.__name__}.")
        return value

    def whole(self, name: str, most: int) -> int:
        value = self.field(name, int, 0)
        if not 0 <= value <= most:
            raise BadRequest(f"{name} must be from 0 to {most}.")
        return value

    def choice(self, name: str, options: dict[str, T]) -> T:
        key = self.field(name, str)
        if key not in options:
            raise BadRequest(f"{name} must be one of {', '.join(options)}.")
        return options[key]

    def pairs(self, name: str) -> list[tuple[str, str | None]]:
        pairs = list(self.field(name, dict, {}).items())
        if not all(text is None or isinstance(text, str) for _, text in pairs):
            raise BadRequest(f"Each value in {name} must be text.")
        return pairs

    def settings(self) -> Settings:
        return read_strictly(self.pairs("settings"))


def _answered(answer: Callable[[Request], object], request: Request) -> object:
    try:
        return answer(request)
    except UndefinedProcessError as reason:  # the model does not know the types' names
        fault = sentence.fitness_fault(reason, request.settings().names)
        raise SettingError(reason.setting, fault) from None


def open_channel(app: Dash, name: str, answer: Callable[[Request], object]) -> list[dcc.Store]:
    """Register the channel's callback, and return its stores for the layout."""
    app.callback(
        Output(f"{name}-reply", "data"), Input(f"{name}-request", "data"), prevent_initial_call=True
    )(lambda body: _answered(answer, Request(body)))
    return [dcc.Store(id=f"{name}-request"), dcc.Store(id=f"{name}-reply")]
