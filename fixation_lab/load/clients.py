"""Whose request this is, when proxies stand in between, and whether they still wait for it."""

import os
import re
import select
from functools import cache
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network

from flask import has_request_context, request

_PRIVATE = (
    "10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.168.0.0/16 "
    "::1 fc00::/7 fe80::/10"
)
_UNIX_SOCKET = ("", "unix:")  # as gunicorn and nginx write its address
_WITH_PORT = re.compile(r"\[(.+)\](?::\d+)?|([\d.]+):\d+")


def client_address() -> str:
    """Each proxy appends the address that it heard from. Only our own proxies are believed."""
    if not has_request_context():
        return ""
    visitor = request.remote_addr or ""
    hops = request.headers.get("X-Forwarded-For", "").replace(",", " ").split()
    while hops and _is_our_proxy(visitor):
        visitor = hops.pop()
    return str(_address_in(visitor) or visitor)


def has_disconnected() -> bool:
    """Whether the connection was closed. A proxy closes its own when the visitor's closes."""
    environ = request.environ if has_request_context() else {}
    if connection := environ.get("gunicorn.socket"):
        poller = select.poll()
        # Only Linux has this event. Elsewhere a hang-up is reported without being asked for.
        poller.register(connection, getattr(select, "POLLRDHUP", 0))
        return bool(poller.poll(0))
    is_disconnected = environ.get("waitress.client_disconnected")
    return bool(is_disconnected and is_disconnected())


@cache
def proxy_networks() -> list[IPv4Network | IPv6Network]:
    named = os.environ.get("FIXATION_LAB_PROXIES", "").replace(",", " ")
    try:
        return [ip_network(each, strict=False) for each in f"{_PRIVATE} {named}".split()]
    except ValueError as error:
        raise SystemExit(f"FIXATION_LAB_PROXIES cannot be read: {error}.") from None


def _is_our_proxy(hop: str) -> bool:
    address = _address_in(hop)
    if address is None:
        return hop in _UNIX_SOCKET
    return any(address in network for network in proxy_networks())


def _address_in(hop: str) -> IPv4Address | IPv6Address | None:
    if found := _WITH_PORT.fullmatch(hop):
        hop = found[1] or found[2]
    try:
        address = ip_address(hop)
    except ValueError:
        return None
    if isinstance(address, IPv6Address) and address.ipv4_mapped:
        return address.ipv4_mapped
    return address
