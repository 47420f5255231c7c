"""A smaller plotly.js that a host may name, in place of the whole one in the Python package."""

import os
import re
from pathlib import Path

from fixation_lab.components.dash_adapter import plotly_js_version

VARIABLE = "FIXATION_LAB_PLOTLY_JS"
PACKAGE = "plotly.js-cartesian-dist-min"
# Such as "plotly.js (cartesian - minified) v4.1.1".
_BANNER = re.compile(rb"plotly\.js (?:\((\w+)[^)]*\) )?v(\S+)")
_WITHOUT_HEAT_MAPS = (b"basic", b"finance", b"geo", b"gl2d", b"gl3d", b"mapbox")


def named_bundle() -> bytes | None:
    """A file that would not draw our graphs stops the start."""
    name = os.environ.get(VARIABLE, "").strip()
    if not name:
        return None
    try:
        bundle = Path(name).read_bytes()
    except OSError as error:
        raise _refusal(name, f"cannot be read ({error.strerror})") from None
    banner = _BANNER.search(bundle[:500])
    if not banner:
        raise _refusal(name, "is not a plotly.js bundle")
    kind, version = banner[1], banner[2].decode(errors="replace")
    if version != plotly_js_version():
        wanted = f"the Python package plotly draws for {plotly_js_version()}"
        raise _refusal(name, f"is plotly.js {version}, but {wanted}")
    if kind in _WITHOUT_HEAT_MAPS:
        raise _refusal(name, f"is the {kind.decode()} bundle, and cannot draw heat maps")
    return bundle


def _refusal(name: str, reason: str) -> SystemExit:
    return SystemExit(
        f"{VARIABLE} names {name}, which {reason}. Name plotly-cartesian.min.js from npm's "
        f"{PACKAGE}@{plotly_js_version()}, or unset the variable."
    )
