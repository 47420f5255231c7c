"""What a release offers to programs: each name without an underscore, with its signature.

Every object is recorded under an expression that makes it, so a later release may rename or move
its class. To record a release, run this file with that release's checkout on the path:

    PYTHONPATH=CHECKOUT python tests/public_names.py > tests/stored/public-names-COMMIT.json
"""

import inspect
import json
import warnings
from collections import deque
from enum import Enum
from importlib import import_module

import numpy as np

from fixation_lab import model

ENTRY_POINTS = ("factory.create_app", "cli.main")
# What to give for each required argument, by its name.
ARGUMENTS = {
    "game": "Game(3, 2, 4, 1)",
    "matrix": "[[3, 0, 3], [5, 1, 1.4], [3, 0.9, 3]]",
    "rule": "'moran'",
    "values": "np.ones(7)",
    "j": "np.arange(1.0, 6)",
    "rng": "np.random.default_rng(1)",
    "log_steps": "np.zeros(2)",
    "payoffs": "'accumulated'",
    "mutation": "'exploration'",
    **dict.fromkeys(("name", "setting", "message"), "'text'"),
    **dict.fromkeys(("beta", "w", "intensity", "share", "gap", "mu_c", "mu_d"), "0.5"),
    **dict.fromkeys(("of_c", "of_d"), "np.ones(5)"),
    **{"R": "3", "S": "2", "T": "4", "P": "1", "N": "6", "k": "2", "steps": "3", "last": "5"},
    **{"w_above": "1", "w_below": "2", "divisor": "1", "self_play": "False", "runs": "10"},
}
# Objects that those arguments do not reach. A release that lacks one leaves it out.
SAMPLES = (
    "Invasions([[3, 0], [5, 1]], 6, beta=0.5)",
    "Fermi(CollectiveRisk(), 6, 0.5)",
    "Walker(Moran(Game(3, 2, 4, 1), 6))",
    "NoSingleAnswerError([[0], [1]])",
)


def evaluated(expression):
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        module = expression.partition(".")[0]
        # These need Dash, which the model's own tests do without.
        names = {**vars(model)}
        if expression in ENTRY_POINTS:
            names[module] = import_module(f"fixation_lab.{module}")
        return eval(expression, {**names, "np": np})


def is_function(thing):
    return inspect.isfunction(thing) or inspect.ismethod(thing)


def parameters(function):
    """As in a def, less annotations and self."""
    try:
        signature = inspect.signature(function)
    except ValueError:  # an exception without a constructor of its own
        return "(message='', /)"
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    return str(inspect.Signature([each for each in bare if each.name != "self"]))


def _is_ours(thing):
    kind = thing if inspect.isclass(thing) or is_function(thing) else type(thing)
    return (kind.__module__ or "").startswith("fixation_lab")


def _members(expression):
    """Each public attribute, with its parameters if it is a method of ours, and otherwise None."""
    thing, found = evaluated(expression), {}
    foreign = [base for base in (tuple, BaseException, Enum) if _inherits(thing, base)]
    for name in dir(thing):
        if name.startswith("_") or any(hasattr(base, name) for base in foreign):
            continue
        try:
            member = evaluated(f"{expression}.{name}")
        except AttributeError:
            continue
        found[name] = parameters(member) if is_function(member) else None
    return found


def _inherits(thing, base):
    return issubclass(thing, base) if inspect.isclass(thing) else isinstance(thing, base)


def _described(expression):
    thing = evaluated(expression)
    record = {"call": parameters(thing)} if callable(thing) else {}
    if not is_function(thing):
        known = [*model.__all__, "ValueError", "tuple"]
        classes = [name for name in known if inspect.isclass(evaluated(name))]
        record["is"] = [name for name in classes if _inherits(thing, evaluated(name))]
        record["members"] = _members(expression)
    if inspect.isabstract(thing):
        record["abstract"] = sorted(thing.__abstractmethods__)
    if isinstance(thing, tuple):
        record["length"] = len(thing)
    return record


def _called(expression):
    """With its required arguments, or None if one of them has no sample."""
    try:
        signature = inspect.signature(evaluated(expression))
    except ValueError:
        return None
    required = [
        each.name
        for each in signature.parameters.values()
        if each.default is each.empty and each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)
    ]
    if not set(required) <= set(ARGUMENTS):
        return None
    return f"{expression}({', '.join(f'{name}={ARGUMENTS[name]}' for name in required)})"


def _results(expression):
    """The expressions for the objects of ours that this one is, holds or returns."""
    try:
        thing = evaluated(expression)
    except Exception:  # a refusal, an abstract class, or a name from a later release
        return []
    if inspect.isclass(thing) or is_function(thing):
        call = _called(expression) if _is_ours(thing) else None
        return _results(call) if call else []
    if _is_ours(thing):
        return [expression]
    return _results(f"{expression}[0]") if isinstance(thing, list | tuple) and thing else []


def public_names():
    exported = [name for name in model.__all__ if callable(evaluated(name))]
    objects = {name: _described(name) for name in (*exported, *ENTRY_POINTS)}
    starts = [found for each in (*exported, *SAMPLES) for found in _results(each)]
    waiting, seen = deque((each, "") for each in starts), set()
    while waiting:
        expression, member = waiting.popleft()
        kind = type(evaluated(expression))
        # One name may come to return another class than a second name does, so each is kept.
        if (kind, "") in seen or (kind, member) in seen:
            continue
        seen.add((kind, member))
        objects[expression] = _described(expression)
        for name in objects[expression]["members"]:
            waiting.extend((each, name) for each in _results(f"{expression}.{name}"))
    registries = {name: list(evaluated(name)) for name in model.__all__ if name not in exported}
    return {"exported": model.__all__, "registries": registries, "objects": objects}


if __name__ == "__main__":
    print(json.dumps(public_names(), indent=1))
