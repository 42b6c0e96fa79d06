"""The mark beside a root that says whether its power gave B again."""

from collections.abc import Sequence

from explorer.app.view import Live
from explorer.report.typeset import superscript
from explorer.roots.checks import Check


def live_checks(checks: Sequence[Check], degree: int) -> Live:
    """For the macro `check`."""
    power = f"A{superscript(degree)}"
    return {
        "check": [f"{power} = B ✓" if x.holds else f"{power} ≠ B ✗" for x in checks],
        "check_class": ["holds" if x.holds else "fails" for x in checks],
        "check_title": [f"Relative error of {power}: {x.error:.0e}" for x in checks],
    }


def pending_checks(count: int) -> Live:
    """While B moves nothing is checked, so nothing is claimed."""
    return {key: [""] * count for key in ("check", "check_class", "check_title")}
