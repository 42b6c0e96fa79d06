"""Space while the answer is hidden. It holds, and is framed for, only what has been found."""

import math

from explorer.scenes.framing import held_half_width
from explorer.scenes.plotly_types import Figure
from explorer.scenes.space.bearing import bearing_for
from explorer.scenes.space.contents import SceneOptions, pure_parts
from explorer.scenes.space.figure import space_figure
from explorer.scenes.style import Style
from explorer.search.progress import Search
from explorer.search.trial import root_radius

_MARGIN = 1.2


def search_figure(search: Search, style: Style) -> Figure:
    found, attempt, block_options = search.finds.for_pictures, search.attempt, []
    for index, roots in enumerate(found.blocks):
        members, wrong = search.finds.members_in(index), []
        if attempt and not attempt.recognition:
            wrong = list(roots.block.project(attempt.element.floats.tolist()))
        points = [*roots.points.tolist(), *map(list, members), *filter(None, [wrong])]
        size = max((math.hypot(*x) for x in pure_parts(roots.block, points)), default=0)
        half_width = held_half_width(
            0, _MARGIN * (size or root_radius(roots, search.trials[index].plane))
        )
        block_options.append(
            SceneOptions(half_width, bearing_for(roots), collected=members, attempt=wrong)
        )
    return space_figure(found, block_options, style)
