"""The dialogs for sharing, the QR code and the presenter's keys."""

from dash import html

from fixation_lab.components.widgets.basic import action, attributes

KEYS = {
    "→, Page Down": "next game, or in a lesson: reveal, then next step",
    "←, Page Up": "previous game or step",
    "1 to 7": "choose a game, or in a lesson an answer",
    "P": "play 100 populations, or an invasion on a network",
    "E": "skip to their end",
    "S": "simulate",
    "L": "log axis on or off",
    "H": "hide the curves to ask for a guess, or show them",
    "N, Shift+N": "next page, or the page before",
    "Q": "QR code of this picture",
    "C": "start a class or show its board; there → goes on, and ← asks again",
    "T": "on the board: type a question of your own",
    "F": "full screen",
    "Ctrl+Z": "undo; with Shift, redo",
    "?": "this help",
    "Esc": "leave presenter mode",
}


def _dialog(name: str, title: str, *content: object) -> html.Dialog:
    head = [html.H2(title, id=f"{name}-title"), action("Close", "close")]
    return html.Dialog(
        [html.Div(head, className="row spread"), *content],  # type: ignore[list-item]
        id=f"{name}-dialog",
        **attributes(aria_labelledby=f"{name}-title"),
    )


def _copyable(name: str, label: str) -> html.Div:
    text = html.Pre(id=f"share-{name}", tabIndex=0)
    return html.Div([action(label, "copy", value=name), text], className="copyable")


def dialogs(offers_editor: bool) -> list[html.Dialog]:
    keys = [part for key, does in KEYS.items() for part in (html.Dt(key), html.Dd(does))]
    more = [
        action("Show QR code", "qr"),
        action("Add this picture to my lesson", "addPicture", hidden=not offers_editor),
        html.P(id="copied", role="status"),
    ]
    return [
        _dialog(
            "share",
            "Share this picture",
            _copyable("link", "Copy link"),
            _copyable("embed", "Copy embed code"),
            _copyable("python", "Copy as Python"),
            html.Div(more, className="row"),
        ),
        _dialog(
            "qr",
            "Scan to join in",
            html.Img(id="qr-code", className="qr-code", alt="QR code of this page's link"),
            html.P(id="qr-address", className="qr-address"),
            html.P(
                "This address works on this computer only. For a class to join, start with "
                "--host 0.0.0.0.",
                id="qr-local",
                className="remark",
            ),
        ),
        _dialog(
            "file",
            "Your file",
            html.P("If no download began, the page around this one forbids it. Take it from here."),
            html.Div(
                [
                    html.P("Right-click the picture, or press and hold it, to save or copy it."),
                    html.Img(id="file-image", alt="The graph"),
                ],
                className="file-image",
            ),
            _copyable("table", "Copy the table"),
            html.P(id="file-copied", role="status"),
        ),
        _dialog("help", "Keys in presenter mode", html.Dl(keys)),
    ]
