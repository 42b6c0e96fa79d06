"""Plotly's figures and traces as plain dictionaries.

Plotly's own `Figure` class validates every attribute, which takes longer than solving for B.
"""

from typing import Any

Figure = dict[str, Any]
"""{"data": [trace, ...], "layout": {...}}, as plotly.js takes it."""
Trace = dict[str, Any]
