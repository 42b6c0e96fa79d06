"""A link as a QR code."""

import segno

from explorer.app.protocol import Effect

_LONGEST_LINK = 1000
"""With more characters than this, the squares are too small to scan across a room."""


def qr_code(link: str) -> Effect:
    if len(link) > _LONGEST_LINK:
        return {"kind": "fault", "text": "This link is too long for a QR code. Copy it instead."}
    code = segno.make_qr(link.encode("ascii", "replace"), error="L")
    image = code.svg_data_uri(light="white", omitsize=True)
    return {"kind": "code", "image": image, "link": link}
