"""Where a figure's values and ticks go, by the same rules as in Plotly."""

import math

import numpy as np
from numpy.typing import ArrayLike

from fixation_lab.components.types import Json
from fixation_lab.model.numerics.logspace import FloatArray

_MOST_TICKS = 10


class Axis:
    def __init__(self, layout: Json, values: list[ArrayLike]) -> None:
        self._layout, self._is_log = layout, layout.get("type") == "log"
        ends: tuple[float, float] = layout.get("range") or self._fitted(values)
        self._low, self._high = ends

    def _fitted(self, values: list[ArrayLike]) -> tuple[float, float]:
        known = self._linear(np.concatenate([np.asarray(each, dtype=float) for each in values]))
        known = known[np.isfinite(known)]
        low, high = (float(known.min()), float(known.max())) if known.size else (0, 0)
        if self._layout.get("rangemode") == "tozero":
            low = min(low, 0)
        margin = (high - low) / 18 or max(abs(high), 1)
        return low - margin, high + margin

    def _linear(self, values: ArrayLike) -> FloatArray:
        numbers = np.asarray(values, dtype=float)
        return np.log10(np.where(numbers > 0, numbers, np.nan)) if self._is_log else numbers

    def percent(self, values: ArrayLike) -> FloatArray:
        """From 0 at the low end to 100 at the high end."""
        with np.errstate(all="ignore"):  # a point that gets no finite place is not drawn
            return (self._linear(values) - self._low) / (self._high - self._low) * 100

    def ticks(self) -> list[tuple[float, str]]:
        """The place and the text of each. The text may hold <sup>."""
        values, texts = self._layout.get("tickvals"), self._layout.get("ticktext")
        if values is None or texts is None:
            values, texts = self._round_values()
        placed = zip(self.percent(values).tolist(), texts, strict=True)
        return [(place, text) for place, text in placed if 0 <= place <= 100]

    def _round_values(self) -> tuple[list[float], list[str]]:
        rough = (self._high - self._low) / _MOST_TICKS
        if not 1e-300 < rough < 1e300:
            return [], []
        unit = 10.0 ** math.floor(math.log10(rough))
        step = next(digit * unit for digit in (2, 5, 10, 20) if digit * unit >= rough)
        if self._is_log or self._layout.get("dtick") == 1:
            step = max(step, 1)
        numbers = range(math.ceil(self._low / step), math.floor(self._high / step) + 1)
        places = [number * step for number in numbers]
        if self._is_log:
            return [10.0**power for power in places], [
                f"10<sup>{power:g}</sup>" for power in places
            ]
        before, after = (self._layout.get(name, "") for name in ("tickprefix", "ticksuffix"))
        written = (f"{place:,g}" if abs(place) >= 1e4 else f"{place:g}" for place in places)
        return places, [f"{before}{text.replace('-', '−')}{after}" for text in written]
