"""Taking a picture elsewhere: its link, embed code, QR code and Python."""

import segno
from dash import html

from fixation_lab.components.channels import Json, Request
from fixation_lab.components.snippets import SNIPPETS
from fixation_lab.components.widgets import action, attributes
from fixation_lab.model import SettingError

LONGEST_LINK = 1500


def dialog(name: str, title: str, *content: object) -> html.Dialog:
    head = [html.H2(title, id=f"{name}-title"), action("Close", "close")]
    return html.Dialog(
        [html.Div(head, className="row spread"), *content],  # type: ignore[list-item]
        id=f"{name}-dialog",
        **attributes(aria_labelledby=f"{name}-title"),
    )


def _copyable(name: str, label: str) -> html.Div:
    text = html.Pre(id=f"share-{name}", tabIndex=0)
    return html.Div([action(label, "copy", value=name), text], className="copyable")


def dialogs() -> list[html.Dialog]:
    return [
        dialog(
            "share",
            "Share this picture",
            _copyable("link", "Copy link"),
            _copyable("embed", "Copy embed code"),
            _copyable("python", "Copy as Python"),
            html.Div(
                [action("Show QR code", "qr"), html.P(id="copied", role="status")], className="row"
            ),
        ),
        dialog(
            "qr",
            "Scan to join in",
            html.Img(id="qr-code", alt="QR code of this page's link"),
            html.P(
                "This address works on this computer only. For a room to join, start with "
                "--host 0.0.0.0 and open the page by this computer's network address.",
                id="qr-local",
                className="remark",
            ),
        ),
    ]


def answer(request: Request) -> Json:
    link = request.field("link", str)
    if not 0 < len(link) <= LONGEST_LINK or not link.isascii():
        raise SettingError("link", f"A QR code holds a link of up to {LONGEST_LINK:,} characters.")
    code = segno.make_qr(link, error="L", mask=2)  # trying all eight masks takes five times as long
    return {
        "qr": code.svg_data_uri(light="#fff", omitsize=True),
        "python": request.choice("page", SNIPPETS)(request.settings()),
    }
