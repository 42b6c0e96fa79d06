"""A link as a QR code."""

import ipaddress
from urllib.parse import urlsplit

import segno

from explorer.app.protocol import Effect

_LONGEST_LINK = 1000
"""With more characters than this, the squares are too small to scan across a room."""
_LOCAL = (
    "This link leads to this computer only, so it will not work for others. "
    "To serve the room, start the explorer with quatroots --class."
)


def qr_code(link: str) -> Effect:
    if len(link) > _LONGEST_LINK:
        return {"kind": "fault", "text": "This link is too long for a QR code. Copy it instead."}
    code = segno.make_qr(link.encode("ascii", "replace"), error="L")
    image = code.svg_data_uri(light="white", omitsize=True)
    warning = _LOCAL if _is_local(link) else ""
    return {"kind": "code", "image": image, "link": link, "warning": warning}


def _is_local(link: str) -> bool:
    try:
        host = urlsplit(link).hostname or ""
        if host.split(".")[-1] == "localhost":
            return True
        address = ipaddress.ip_address(host)
    except ValueError:
        return False
    return address.is_loopback or address.is_unspecified
