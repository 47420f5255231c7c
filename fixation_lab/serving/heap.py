"""Keeps a threaded server's memory near what its largest job needs."""

import ctypes
import platform
import threading

_M_ARENA_MAX = -8  # from glibc's malloc.h
_STACK_BYTES = 4 * 2**20  # half of Linux's usual


def share_among_threads() -> None:
    """glibc would give the threads heaps of their own, each as large as its largest job ever was.

    Call this before any thread starts.
    """
    threading.stack_size(_STACK_BYTES)  # a host's limit on memory counts each stack in full
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
