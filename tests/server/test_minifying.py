"""The minifiers do not parse, so a real parser checks that they change no meaning."""

import pytest
import tree_sitter_css
import tree_sitter_javascript
from rcssmin import cssmin
from rjsmin import jsmin
from tree_sitter import Language, Parser

from benchmarks.harness import ROOT

MINIFIERS = {".mjs": jsmin, ".css": cssmin}
GRAMMARS = {".mjs": tree_sitter_javascript, ".css": tree_sitter_css}


def meaning(text, suffix):
    """The syntax tree, without its comments and its optional semicolons."""

    def outline(node):
        if node.child_count == 0 or node.type == "string_value":
            yield node.text
            return
        yield node.type
        for child in node.children:
            if child.type not in ("comment", ";"):
                yield from outline(child)
        yield "end"

    root = Parser(Language(GRAMMARS[suffix].language())).parse(text.encode()).root_node
    return [part for child in root.children if child.type != "comment" for part in outline(child)]


@pytest.mark.parametrize("suffix", GRAMMARS)
def test_every_file_is_minified_and_means_the_same(suffix):
    paths = sorted((ROOT / "assets").rglob(f"*{suffix}"))
    assert len(paths) > 5
    for path in paths:
        source = path.read_text(encoding="utf-8")
        served = MINIFIERS[suffix](source)
        assert len(served) < len(source), path
        assert meaning(served, suffix) == meaning(source, suffix), path


@pytest.mark.parametrize(
    ("suffix", "one", "other"),
    [
        (".mjs", "f(`${`a b`}`)", "f(`${`ab`}`)"),
        (".mjs", "() => { return\n1 }", "() => { return 1 }"),
        (".css", "a :is(b) { top: 0 }", "a:is(b) { top: 0 }"),
    ],
)
def test_the_parser_sees_a_space_that_matters(suffix, one, other):
    assert meaning(one, suffix) != meaning(other, suffix)


@pytest.mark.parametrize(
    ("name", "kept", "rest"),
    [
        ("a.mjs", 'f("/* ",1);g("*/");', " /* gone */"),
        ("a.mjs", "f(`/* \n  // a\n  b */`);", " // gone"),
        ("a.mjs", r"f(/[/* ]\/* /);", " /* gone */"),
        ("a.css", 'a{content:"/* "}b{top:0}', " /* gone */"),
    ],
)
def test_what_only_looks_like_a_comment_stays(name, kept, rest):
    assert MINIFIERS[name[1:]](kept + rest) == kept
