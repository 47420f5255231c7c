"""The bundler does not parse, so a real parser checks each bundle."""

import re

import pytest
import tree_sitter_javascript
from tree_sitter import Language, Parser

from benchmarks.harness import ROOT
from fixation_lab.static.bundling import bundle

FOLDER = ROOT / "assets"
SOURCES = {
    path.relative_to(FOLDER).as_posix(): path.read_text(encoding="utf-8")
    for path in FOLDER.rglob("*.mjs")
    if path.name != "protocol.mjs"  # only types
}


def nodes(text):
    waiting = [Parser(Language(tree_sitter_javascript.language())).parse(text.encode()).root_node]
    while waiting:
        yield (node := waiting.pop())
        waiting += node.children


def exported_by(source):
    declarations = (
        node.child_by_field_name("declaration")
        for node in nodes(source)
        if node.type == "export_statement"
    )
    named = (
        each.named_children[0] if each.type == "lexical_declaration" else each
        for each in declarations
    )
    texts = (each.child_by_field_name("name").text.decode() for each in named)
    return {name for text in texts for name in re.findall(r"\w+", text)}


@pytest.mark.parametrize("entry", sorted(SOURCES))
def test_a_bundle_parses_and_has_the_exports_of_its_entry(entry):
    text = bundle(entry, SOURCES)
    found = list(nodes(text))
    assert not found[0].has_error
    statements = [node for node in found if node.type in ("import_statement", "export_statement")]
    assert [node.parent.type for node in statements] == ["program"] * 2
    assert exported_by(text) - {"modules"} == exported_by(SOURCES[entry])


def test_a_module_comes_after_its_imports_and_only_in_the_first_bundle_that_needs_it():
    sources = {
        "main.mjs": 'import { a } from "./core/a.mjs";\nimport("./pages/late.mjs");',
        "core/a.mjs": 'import { b } from "./b.mjs";\nexport const a = b;',
        "core/b.mjs": 'export const b = () => import("../pages/late.mjs");',
        "pages/late.mjs": 'import { a } from "../core/a.mjs";\nexport function late() {}',
    }
    main, late = (bundle(entry, sources) for entry in ("main.mjs", "pages/late.mjs"))
    defined = re.compile(r'modules\["([^"]+)"\]\?\?=')
    assert defined.findall(main) == ["core/b.mjs", "core/a.mjs", "main.mjs"]
    assert defined.findall(late) == ["pages/late.mjs"]
    assert re.findall(r'import\("(.+?)"\)', main) == ["./pages/late.mjs"] * 2
