"""What a laptop has for serving a room: an address and cores. Nothing is sent to find out."""

import ipaddress
import re
import socket
import sys

import psutil

_MOST_PROCESSES = 8
_VIRTUAL = re.compile(
    r"docker|br-|bridge|veth|virbr|vmnet|vmware|vbox|virtualbox|lx[cd]|u?tun|tap|wg|tailscale|zt",
    re.IGNORECASE,
)
_WIRELESS = re.compile(r"wl|wi-?fi|en0$", re.IGNORECASE)


def room_addresses() -> list[str]:
    """This machine's IPv4 addresses: Wi-Fi first, and those of containers and VPNs last."""
    is_up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    found = [
        (bool(_VIRTUAL.match(name)), not _WIRELESS.match(name), ipaddress.ip_address(x.address))
        for name, addresses in psutil.net_if_addrs().items()
        for x in addresses
        if name in is_up and x.family == socket.AF_INET
    ]
    return [str(ip) for *_, ip in sorted(found) if not (ip.is_loopback or ip.is_link_local)]


def room_processes() -> int:
    """One for each core. Windows cannot fork."""
    cores = psutil.cpu_count(logical=False) or psutil.cpu_count() or 1
    return 1 if sys.platform == "win32" else min(int(cores), _MOST_PROCESSES)
