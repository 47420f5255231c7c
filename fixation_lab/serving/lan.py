"""The addresses by which other devices reach this computer."""

import ipaddress
import re

import ifaddr

_VIRTUAL = re.compile(
    r"^(br-|bridge|docker|veth|virbr|vmnet|vbox|u?tun|tap|wg|zt)|virtual|vmware|hyper-v|vpn|tailscale",
    re.IGNORECASE,
)


def network_addresses() -> list[str]:
    """The likeliest comes first. Those of containers, virtual machines and VPNs come last."""
    found = [
        (bool(_VIRTUAL.search(adapter.nice_name)), ipaddress.IPv4Address(each.ip))
        for adapter in ifaddr.get_adapters()
        for each in adapter.ips
        if isinstance(each.ip, str)
    ]
    ranked = sorted(found, key=lambda each: (each[0], not each[1].is_private))
    return [str(ip) for _, ip in ranked if not (ip.is_loopback or ip.is_link_local)]
