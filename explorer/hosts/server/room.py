"""The address and the number of processes with which a laptop should serve a classroom.

The address is guessed from the names of the network interfaces. Nothing is sent over the network.
"""

import ipaddress
import re
import socket
import sys
from typing import NamedTuple

import psutil

_MOST_PROCESSES = 8
_UNREACHABLE = re.compile(
    r"lo\d*$|loopback|docker|podman|cni|br-|veth(?!ernet)|virbr|lx[cd]|incus|flannel|cali|kube"
    r"|vEthernet \((?:WSL|Default Switch|nat|Docker|Internal)",
    re.IGNORECASE,
)
"""The names of loopback and of containers' bridges, which no other machine can connect to.

Loopback is known by its name, because WSL2 gives `lo` an address that looks like any other. A
Hyper-V host's real address is on a switch such as `vEthernet (External Switch)`, so of those only
the ones that Windows makes for itself are left out.
"""
_VIRTUAL = re.compile(
    r"bridge|vmnet|vmware|vbox|virtualbox|.*tun\d*$|tap|wg|ppp|tailscale|zt|.*vpn", re.IGNORECASE
)
"""The names of VPNs and virtual machines' networks, which the room is probably not on."""
_WIRELESS = re.compile(r"wl|wi-?fi", re.IGNORECASE)


class Address(NamedTuple):
    rank: int
    """The lower, the likelier: 0 for Wi-Fi, 1 for a name such as “Ethernet 5”, and 2 if virtual."""
    ip: str
    interface: str


def room_addresses() -> list[Address]:
    """This machine's IPv4 addresses that others might reach, the likeliest first."""
    is_up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    found = [
        Address(2 if _VIRTUAL.match(name) else 0 if _WIRELESS.match(name) else 1, x.address, name)
        for name, addresses in psutil.net_if_addrs().items()
        for x in addresses
        if name in is_up and x.family == socket.AF_INET and not _UNREACHABLE.match(name)
    ]
    parsed = ((x, ipaddress.ip_address(x.ip)) for x in sorted(found))
    return [x for x, ip in parsed if not (ip.is_loopback or ip.is_link_local)]


def room_processes() -> int:
    """One for each core, up to a limit. On Windows, which cannot fork, there is only one."""
    cores = psutil.cpu_count(logical=False) or psutil.cpu_count() or 1
    return 1 if sys.platform == "win32" else min(int(cores), _MOST_PROCESSES)
