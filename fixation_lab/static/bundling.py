"""Joins a module and its imports into one file as the server starts, so there is no build step.

It knows only the forms that the linter lets through: `import { a, b } from "./x.mjs"`, and `export`
before a function or a constant. There are no circles of imports. A test parses every bundle.
"""

import posixpath
import re
from collections.abc import Mapping
from graphlib import TopologicalSorter

from rjsmin import jsmin

MAIN = "main.mjs"
# These run without the main bundle. Any other takes from it the modules that it has already.
_STANDALONE = (MAIN, "reload.mjs", "features/live/phone/main.mjs")
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(.+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function|const) (\w+|\[.*?\]))", re.MULTILINE)
_DYNAMIC_IMPORT = re.compile(r'\bimport\("(.+?)"\)')


def bundle(entry: str, sources: Mapping[str, str]) -> str:
    """A module with the exports of `entry`. `sources` holds every module by its path."""
    names, head = _in_import_order(entry, sources), "export const modules={};"
    if entry not in _STANDALONE:
        in_main = _in_import_order(MAIN, sources)
        names = [name for name in names if name not in in_main]
        head = f'import{{modules}}from"{_relative(MAIN, entry)}";'
    tail = f'export const{{{_exports(sources[entry])}}}=modules["{entry}"];'
    return "\n".join([head, *(_wrapped(name, sources[name], entry) for name in names), tail])


def _in_import_order(entry: str, sources: Mapping[str, str]) -> list[str]:
    imports: dict[str, list[str]] = {}
    waiting = [entry]
    while waiting:
        if (name := waiting.pop()) not in imports:
            imports[name] = [_resolved(path, name) for _, path in _IMPORT.findall(sources[name])]
            waiting += imports[name]
    return list(TopologicalSorter(imports).static_order())


def _wrapped(name: str, source: str, entry: str) -> str:
    """It runs once, even if two bundles hold it."""
    body = _IMPORT.sub(lambda at: f'const {at[1]} = modules["{_resolved(at[2], name)}"];', source)
    body = _DYNAMIC_IMPORT.sub(
        lambda at: f'import("{_relative(_resolved(at[1], name), entry)}")',
        jsmin(_EXPORT.sub(r"\1", body)),
    )
    body = body.replace("import.meta.url", f'new URL("{_relative(name, entry)}",import.meta.url)')
    return f'modules["{name}"]??=(()=>{{{body}\nreturn{{{_exports(source)}}}}})();'


def _exports(source: str) -> str:
    return ",".join(names.strip("[]") for _, names in _EXPORT.findall(source))


def _resolved(path: str, importer: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(importer), path))


def _relative(name: str, importer: str) -> str:
    return "./" + posixpath.relpath(f"/{name}", f"/{posixpath.dirname(importer)}")
