"""gunicorn's settings: `gunicorn -c python:fixation_lab.hosting`. It obeys $PORT by itself."""

import gc
import os
import sys
from typing import Any

# The workers already fill the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from fixation_lab.load import THREADS
from fixation_lab.serving import heap, keep_alive, open_files
from fixation_lab.static.compression import warm


def _workers() -> int:
    if given := os.environ.get("WEB_CONCURRENCY", "").strip():
        if not (given.isdecimal() and int(given) > 0):
            sys.exit(f"WEB_CONCURRENCY must be a whole number of workers, from 1, not {given!r}.")
        return int(given)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # Two a core, so that a curve usually finds one that is idle. The cap is for a container, which
    # may see far more cores than it is allowed to use.
    return min(2 * (cores or 1), 8)


workers = _workers()
if not os.environ.get("PORT", "").strip():
    bind = "127.0.0.1:8000"  # gunicorn's own default, which it forgets if $PORT is empty
# A worker's heartbeat is a temporary file. In memory, it never waits for a disk.
if os.access("/dev/shm", os.W_OK):
    worker_tmp_dir = "/dev/shm"
wsgi_app = "fixation_lab.factory:create_server()"
worker_class = "gthread"
threads = THREADS
preload_app = True
# Longer than a managed proxy keeps an idle connection (Google's: 600 s). Otherwise the proxy may
# send a request just as we close, and answer 502.
keepalive = 620
graceful_timeout = 10
limit_request_line = 8190
control_socket_disable = True
pre_request, post_request = keep_alive.pre_request, keep_alive.post_request
on_reload = open_files.fit_connections


def on_starting(arbiter: Any) -> None:
    heap.share_among_threads()
    open_files.fit_connections(arbiter)


def when_ready(arbiter: Any) -> None:
    """Before the workers fork, so that they share one copy of the compressed files."""
    warm(arbiter.app.wsgi())
    gc.freeze()


def post_fork(_arbiter: Any, _worker: Any) -> None:
    # A curve's thread lets go of the interpreter often, and by default waits 5 ms to get it back.
    sys.setswitchinterval(0.001)


def post_worker_init(worker: Any) -> None:
    try:
        if load := worker.wsgi.extensions.get("load"):
            load.simulation_process.start()
    except (OSError, NotImplementedError) as error:  # its semaphores need /dev/shm
        worker.log.warning(
            "Simulations will run in the worker, and may slow the sliders. "
            "Their own process cannot start: is /dev/shm missing or read-only? %s",
            error,
        )
