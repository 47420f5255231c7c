"""A TeX matrix, array or tabular."""

import re

from fixation_lab.components.settings.matrix.grid import Grid, refusal
from fixation_lab.components.settings.matrix.remarks import arithmetic_refusal
from fixation_lab.components.settings.matrix.table import without_empty_columns

_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_BEGIN = re.compile(
    rf"\\begin\{{(?:[a-zA-Z]*matrix\*?\}}|(?:array|tabular)\}}(?:\[\w\])?\s*{_GROUP})"
)
_END = re.compile(r"\\end\{(?:[a-zA-Z]*matrix\*?|array|tabular)\}")
_LINE_STYLES = re.compile(
    r"\\(?:hline|(?:top|mid|bottom)rule|centering|left|right|q?quad|bf|it|displaystyle)\b"
    rf"|\\(?:cline|cmidrule(?:\(\w+\))?|phantom|label|begin|end){_GROUP}(?:\[[a-zA-Z!]+\])?"
    rf"|\\multi(?:column|row){_GROUP}{_GROUP}|\\(?:text|math)[a-z]*|\\emph|\\[,;:! \[\]()]|\$"
)
_FRACTION = re.compile(r"\\[dt]?frac\s*(?:\{([^{}]*)\}|(\w))\s*(?:\{([^{}]*)\}|(\w))")
_NEW_ROW = re.compile(r"\\\\(?:\[[0-9.]+[a-z]{2}\])?|\\cr\b")


def read(text: str) -> Grid | None:
    if not (begin := _BEGIN.search(text)):
        return _rows(text) if "&" in text and _NEW_ROW.search(text) else None
    if not (end := _END.search(text, begin.end())):
        raise refusal("its \\begin has no \\end, so rows may be missing")
    if _BEGIN.search(text, begin.end()):
        raise refusal("there is more than one. Paste only what the row's strategy earns")
    above, below = _lines(text[: begin.start()]), _lines(text[end.end() :])
    for beside in (*(line.rpartition("=")[2] for line in above[-1:]), *below[:1]):
        if beside.strip(" .,;") and not re.match(r"\s*(\\caption|[^\W\d]{2,}|\w+ *=)", beside):
            raise arithmetic_refusal(beside)
        if re.search(r"[-+−/0-9]$", beside) and "\\caption" not in beside:
            raise arithmetic_refusal(beside)
    unused = [line for line in (*above, *below) if not re.fullmatch(r"\w+ *=|[.,;]", line)]
    return _rows(text[begin.end() : end.start()])._replace(unused=unused)


def _lines(text: str) -> list[str]:
    return list(filter(None, (_plain(line).strip("()[] ") for line in text.splitlines())))


def _rows(text: str) -> Grid:
    rows = [list(map(_plain, re.split(r"(?<!\\)&", row))) for row in _NEW_ROW.split(text)]
    return Grid(without_empty_columns([row for row in rows if any(row)]))


def _plain(text: str) -> str:
    # 1\frac{1}{2} must not turn into 11/2.
    text = re.sub(r"(?<=[0-9])(?=\\[dt]?frac)", "+", _LINE_STYLES.sub("", text))
    text = _FRACTION.sub(r"\1\2/\3\4", text)
    return " ".join(re.sub(r"[{}]|\\(?=[&_#%])", "", text).replace("~", " ").split())
