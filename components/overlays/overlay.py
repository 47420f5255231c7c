"""What every overlay is: blocks of runs from some starts, and tallies to draw."""

from abc import ABC, abstractmethod

from fixation_lab.components.graphs import style
from fixation_lab.components.graphs.on_screen import Runs
from fixation_lab.components.settings import PROCESS, Settings
from fixation_lab.components.settings.pins import pin_text
from fixation_lab.components.types import Json
from fixation_lab.model.numerics.logspace import FloatArray, IntArray
from fixation_lab.model.simulation import Block


class Overlay(ABC):
    """Tallies are an array over curves and starts; `runs` says how many stand behind each."""

    depends_on: tuple[str, ...] = (*PROCESS, "runs", "seed")
    starts: IntArray  # a row for each curve

    def __init__(self, settings: Settings, seed: int) -> None:
        self.settings = settings.effective().changed({"seed": seed})

    @property
    @abstractmethod
    def block_size(self) -> int: ...

    @abstractmethod
    def work(self, runs: int) -> int:
        """What so many runs from one start cost."""

    @abstractmethod
    def drawing_work(self) -> float:
        """What the exact values cost that the tallies are compared with."""

    @classmethod
    def key(cls, settings: Settings) -> str:
        """A simulation holds for as long as this stays the same."""
        others = [settings.text(name) for name in cls.depends_on if name not in PROCESS]
        pin = pin_text(settings.scenario) if "rule" in cls.depends_on else settings.text("N")
        return "&".join([cls.__name__, pin, *others])

    @classmethod
    def curve_keys(cls, settings: Settings) -> list[str]:
        """Where one curve can change without the others: the same for each curve's own trace."""
        return []

    @abstractmethod
    def empty_tallies(self) -> FloatArray: ...

    @abstractmethod
    def tallied(self, tally: FloatArray, curve: int, block: Block) -> FloatArray:
        """One start's tally after one more block."""

    @abstractmethod
    def possible(self, tallies: FloatArray, runs: IntArray) -> bool:
        """Whether tallies that a browser sent back could have come from here."""

    @abstractmethod
    def drawn(self, tallies: FloatArray, runs: IntArray) -> tuple[dict[str, list[Json]], str]:
        """The traces for each graph, and how they compare with the exact values."""

    @abstractmethod
    def scope(self) -> str:
        """What is simulated, in words."""

    @abstractmethod
    def runs_by_graph(self) -> dict[str, list[Runs]]:
        """For the snippets."""

    def download(self, graph: str) -> str:
        return f"graph/{graph}?{self.settings.changed({'simulate': True}).query()}"


def with_intervals(drawn: Json, symbol: str, low: FloatArray, high: FloatArray) -> Json:
    bars = {
        "array": high - drawn["y"],
        "arrayminus": drawn["y"] - low,
        "color": drawn["line"]["color"],
        "thickness": 1.2,
        "width": 3,
    }
    return style.as_markers(drawn, symbol, 7) | {"error_y": bars}
