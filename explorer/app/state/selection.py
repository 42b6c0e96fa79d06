"""What the visitor has marked in the answer."""

import param

from explorer.app.state.part import Part


class Selection(Part):
    chosen = param.Parameter(None, doc="The label in each block of the marked isolated root.")
    family = param.Integer(0, bounds=(0, None), doc="The family that is walked.")
    member = param.Parameter((), doc="Its member's parameters; empty for the defaults.")
    zooms = param.Dict({}, doc="By panel, the window on the plane that the visitor has chosen.")
    exponent = param.Parameter(None, doc="The exact t of the principal power Bᵗ, if one is shown.")
