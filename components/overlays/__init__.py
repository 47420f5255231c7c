"""What each page simulates, and how the tallies so far are drawn and described."""

from fixation_lab.components.overlays.chances import Figure1Overlay, FixationOverlay
from fixation_lab.components.overlays.durations import DurationsOverlay
from fixation_lab.components.overlays.mean_times import TimesOverlay
from fixation_lab.components.overlays.network import NetworkOverlay
from fixation_lab.components.overlays.overlay import Overlay

__all__ = ["OVERLAYS", "Overlay"]

OVERLAYS: dict[str, type[Overlay]] = {
    "fixation": FixationOverlay,
    "figure-1": Figure1Overlay,
    "times": TimesOverlay,
    "durations": DurationsOverlay,
    "network": NetworkOverlay,
}
