"""The local command: serve the dashboard and open it in a browser."""

import argparse
import contextlib
import os
import sys
import threading
import webbrowser
from collections.abc import Sequence
from pathlib import Path

from fixation_lab import __version__


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"a port is a whole number up to 65535, not {text!r}")
    return int(text)


def _folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return Path(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fixation-lab", description="Serve the Fixation Lab dashboard on this computer."
    )
    parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other devices join")
    parser.add_argument(
        "--port",
        type=_port,
        default=os.environ.get("PORT", "").strip() or "8050",
        help="default: $PORT, or 8050",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--lessons",
        type=_folder,
        metavar="DIR",
        help="more lessons (default: $FIXATION_LAB_LESSONS)",
    )
    parser.add_argument(
        "--classes",
        metavar="WHERE",
        help="where live classes are kept: an SQLite file, a redis:// address, or off "
        "(default: $FIXATION_LAB_CLASSES, or a file in your state folder)",
    )
    parser.add_argument(
        "--check", action="store_true", help="print the lessons as they are read, and stop"
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def _has_screen() -> bool:
    # Without this check, webbrowser would start a text browser in the server's terminal.
    return sys.platform in ("win32", "darwin") or bool(
        os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY") or os.environ.get("BROWSER")
    )


def main(arguments: Sequence[str] | None = None) -> None:
    options = _parser().parse_args(arguments)
    # Each imports what it needs late, so that --help and --version answer at once.
    if options.check:
        _check(options.lessons)
    else:
        _serve(options)


def _check(folder: Path | None) -> None:
    from fixation_lab.components.lessons import BUILT_IN, load_library, own_folder
    from fixation_lab.components.lessons.report import lesson_report

    folder = own_folder(folder)
    library = load_library(folder, every_problem=True)
    skipped = load_library().lessons if folder else {}
    read = [
        lesson_report(name, each)
        for name, each in library.lessons.items()
        if each != skipped.get(name)
    ]
    counts = f"{len(read)} read from {folder or BUILT_IN}; problems: {len(library.problems)}."
    report = "\n".join([*read, *library.problems, counts])
    # A Windows pipe cannot hold β.
    encoding = sys.stdout.encoding or "utf-8"
    print(report.encode(encoding, "backslashreplace").decode(encoding))
    if library.problems:
        sys.exit(1)


def _serve(options: argparse.Namespace) -> None:
    from fixation_lab.components.callbacks.share import LAN_HOST
    from fixation_lab.factory import create_app
    from fixation_lab.serving.lan import network_addresses
    from fixation_lab.serving.local_server import LocalServer

    app = create_app(options.lessons, classes=options.classes)
    try:
        server = LocalServer(app.server, options.host, options.port)
    except (OSError, ValueError) as error:
        sys.exit(
            f"Cannot serve on {options.host}:{options.port} ({error}). "
            "Try another --port or --host."
        )

    def address(host: str) -> str:
        shown = f"[{host}]" if ":" in host else host
        return f"http://{shown}:{server.port}{app.config.routes_pathname_prefix}"

    here = address({"0.0.0.0": "127.0.0.1", "::": "::1"}.get(options.host, options.host))
    lines = [f"Fixation Lab is running at {here}  (Ctrl+C stops it)"]
    if options.host == "0.0.0.0":
        hosts = network_addresses()
        app.server.config[LAN_HOST] = hosts[0] if hosts else None
        lines += _invitation(list(map(address, hosts)))
    is_behind_proxy = app.config.requests_pathname_prefix != app.config.routes_pathname_prefix
    if is_behind_proxy:
        lines.append(f"Open it through your proxy, at {app.config.requests_pathname_prefix}")
    print("\n".join(lines), flush=True)
    if not (options.no_browser or is_behind_proxy) and _has_screen():
        threading.Thread(target=webbrowser.open, args=[here], daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        server.run()


def _invitation(addresses: list[str]) -> list[str]:
    if not addresses:
        return ["This computer is on no network, so nobody can join. Connect, and start again."]
    first, *others = addresses
    more = [f"If that does not open, try {' or '.join(others)}"] if others else []
    return [f"The class can join at {first}", *more]
