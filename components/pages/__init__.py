"""Every page. To add one, write its file here and list its class."""

from fixation_lab.components.lessons import Library
from fixation_lab.components.pages.compare import Compare
from fixation_lab.components.pages.dynamics import Dynamics
from fixation_lab.components.pages.explore import Explore
from fixation_lab.components.pages.figure_1 import Figure1
from fixation_lab.components.pages.invasions import Invasions
from fixation_lab.components.pages.lessons import Lessons
from fixation_lab.components.pages.networks import Networks
from fixation_lab.components.pages.page import Page
from fixation_lab.components.pages.write import Write

PAGES: list[type[Page]] = [
    Explore,
    Figure1,
    Dynamics,
    Compare,
    Invasions,
    Networks,
    Lessons,
    Write,
]


def all_pages(library: Library, has_classes: bool = True) -> dict[str, Page]:
    offered = (page for page in PAGES if library.own or not page.takes_own_text)
    return {page.path: page(library, has_classes) for page in offered}
