"""gunicorn's settings: `gunicorn -c python:fixation_lab.hosting`. It obeys $PORT by itself."""

import gc
import os
import socket
import sys
import time
from contextlib import suppress
from typing import Any

# The workers already fill the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from fixation_lab.load.admission_queue import THREADS
from fixation_lab.load.simulation_process import BACKGROUND
from fixation_lab.serving import heap, open_files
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
_REQUESTS_A_CONNECTION = 20
_PARTING_SECONDS, _PARTING_BYTES = 5, 65_536


def on_starting(arbiter: Any) -> None:
    heap.share_among_threads()
    _fit_connections(arbiter)


def on_reload(arbiter: Any) -> None:
    _fit_connections(arbiter)


def _fit_connections(arbiter: Any) -> None:
    wanted = arbiter.cfg.worker_connections
    if (allowed := open_files.allow_connections(wanted)) < wanted:
        arbiter.log.info("The limit on open files allows %d connections a worker.", allowed)
        arbiter.cfg.set("worker_connections", allowed)


def when_ready(arbiter: Any) -> None:
    """Before the workers fork, so that they share one copy of the compressed files."""
    warm(arbiter.app.wsgi())
    gc.freeze()


def post_fork(_arbiter: Any, _worker: Any) -> None:
    # A curve's thread lets go of the interpreter often, and by default waits 5 ms to get it back.
    sys.setswitchinterval(0.001)


def post_worker_init(worker: Any) -> None:
    try:
        BACKGROUND.start()
    except (OSError, NotImplementedError) as error:  # its semaphores need /dev/shm
        worker.log.warning(
            "Simulations will run in the worker, and may slow the sliders. "
            "Their own process cannot start: is /dev/shm missing or read-only? %s",
            error,
        )


def pre_request(_worker: Any, request: Any) -> None:
    """A connection stays with its worker, so lasting ones would let a class pile up on one.

    This close is announced in the answer, so no request can run into it.
    """
    if request.req_number >= _REQUESTS_A_CONNECTION:
        request.force_close()


def post_request(_worker: Any, request: Any, environ: Any, response: Any) -> None:
    """After a last answer, wait here for the client to hang up.

    gunicorn would wait in its main loop, and take no other request for that whole round trip.
    """
    if response and response.headers_sent and request.version < (2, 0) and response.should_close():
        with suppress(OSError):
            _see_off(environ["gunicorn.socket"])


def _see_off(client: socket.socket) -> None:
    """To close with unread bytes would reset the connection, and might cut the answer short."""
    client.shutdown(socket.SHUT_WR)
    deadline, read = time.monotonic() + _PARTING_SECONDS, 0
    with suppress(TimeoutError):
        while read < _PARTING_BYTES and (left := deadline - time.monotonic()) > 0:
            client.settimeout(left)
            if not (unwanted := client.recv(4096)):
                break
            read += len(unwanted)
    client.shutdown(socket.SHUT_RD)  # so that gunicorn finds nothing more to wait for
