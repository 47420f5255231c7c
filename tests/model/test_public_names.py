"""A program written against any release keeps working."""

import inspect
import json

import pytest

from fixation_lab import model
from fixation_lab.model.renamed import NEW_NAMES
from tests.lesson_text import STORED
from tests.public_names import ENTRY_POINTS, evaluated, is_function, parameters

RELEASES = {
    commit: json.loads((STORED / f"public-names-{commit}.json").read_text(encoding="utf-8"))
    for commit in ("4c9e728", "6e60f0e", "9754d7c")
}
# Two releases unpack it into five and the third into six. No tuple does both, so the latest holds.
FIVE_OR_SIX = "Game(R=3, S=2, T=4, P=1).whole no longer unpacks into 5"


def signature_of(text):
    return inspect.signature(evaluated(f"lambda {text[1:-1]}: None"))


def takes_every_call(released, present):
    """Whether each call that fits the first signature fits the second, and means the same."""
    old, new = signature_of(released).parameters, signature_of(present).parameters
    Parameter = inspect.Parameter
    variadic = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)

    def positional(signature):
        return [name for name, each in signature.items() if each.kind <= each.POSITIONAL_OR_KEYWORD]

    def is_kept(each):
        if each.kind in variadic:
            return any(other.kind == each.kind for other in new.values())
        if each.name not in new:  # **conventions may stand for it
            takes_any = any(other.kind == other.VAR_KEYWORD for other in new.values())
            return takes_any and each.kind == each.KEYWORD_ONLY
        now = new[each.name]
        has_default = each.default is each.empty or each.default == now.default
        return has_default and now.kind in (each.kind, each.POSITIONAL_OR_KEYWORD)

    added = [each for name, each in new.items() if name not in old and each.kind not in variadic]
    return (
        positional(new)[: len(positional(old))] == positional(old)
        and all(map(is_kept, old.values()))
        and all(each.default is not each.empty for each in added)
    )


def breaks(expression, record):
    thing = evaluated(expression)
    for name in record.get("is", []):
        if not (issubclass if inspect.isclass(thing) else isinstance)(thing, evaluated(name)):
            yield f"{expression} is no longer a {name}"
    if inspect.isclass(thing):
        # test_deprecated.py shows that a subclass may still define the old name.
        known = {NEW_NAMES.get(name, name) for name in record.get("abstract", ())}
        for name in set(getattr(thing, "__abstractmethods__", ())) - known:
            yield f"a subclass of {expression} must now define {name}"
    if "length" in record and len(thing) != record["length"]:
        yield f"{expression} no longer unpacks into {record['length']}"
    members = {f"{expression}.{name}": call for name, call in record.get("members", {}).items()}
    for path, call in {expression: record.get("call"), **members}.items():
        try:
            member = evaluated(path)
        except AttributeError:
            yield f"{path} is gone"
            continue
        if bool(call) != is_function(member) and not (call and callable(member)):
            yield f"{path} was {'a method' if call else 'an attribute'}"
        elif call and not takes_every_call(call, parameters(member)):
            yield f"{path} took {call}, and takes {parameters(member)}"


@pytest.mark.parametrize("commit", RELEASES)
def test_a_release_keeps_its_names_and_signatures(commit):
    release = RELEASES[commit]
    assert set(release["exported"]) <= set(model.__all__)
    for name, keys in release["registries"].items():
        assert set(keys) <= set(getattr(model, name))
    of_model = (each for each in release["objects"].items() if each[0] not in ENTRY_POINTS)
    found = [text for each in of_model for text in breaks(*each)]
    assert found == ([] if commit == "9754d7c" else [FIVE_OR_SIX])


@pytest.mark.parametrize(
    ("present", "fits"),
    [
        ("(N, w=1, *, k=2)", True),
        ("(N, w=1, mu=0, *, k=2, mutate=False)", True),
        ("(N=20, w=1, k=2)", True),
        ("(N, w=1, **more)", True),
        ("(size, w=1, *, k=2)", False),
        ("(N, mu=0, w=1, *, k=2)", False),
        ("(N, *, w=1, k=2)", False),
        ("(N, w=0.5, *, k=2)", False),
        ("(N, w, *, k=2)", False),
        ("(N, w=1)", False),
        ("(N, w=1, *, k=2, mu)", False),
    ],
)
def test_only_optional_arguments_may_be_added(present, fits):
    assert takes_every_call("(N, w=1, *, k=2)", present) == fits
