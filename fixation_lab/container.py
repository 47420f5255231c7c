"""The container's command: gunicorn, with its usual arguments, on $PORT or else 8050.

Compose and hosting platforms often pass on a variable that nobody has set as an empty one.
"""

import os


def main() -> None:
    os.environ["PORT"] = os.environ.get("PORT", "").strip() or "8050"
    # gunicorn reads this as it is imported, before any settings of ours, and fails on an empty one.
    workers = os.environ.pop("WEB_CONCURRENCY", "")
    from gunicorn.app.wsgiapp import run  # type: ignore[import-untyped]

    os.environ["WEB_CONCURRENCY"] = workers
    run(prog="gunicorn")


if __name__ == "__main__":
    main()
