"""Every graph, by its id. Each `Graph` that a file in this folder defines is found here."""

from importlib import import_module
from pkgutil import iter_modules

from fixation_lab.components.graphs.graph import Graph


def _find_graphs() -> dict[str, Graph]:
    found: dict[str, Graph] = {}
    for module in iter_modules(__path__, f"{__name__}."):
        for each in vars(import_module(module.name)).values():
            if isinstance(each, Graph) and found.setdefault(each.id, each) is not each:
                raise ValueError(f"Two graphs have the id {each.id}.")
    return found


GRAPHS = _find_graphs()
