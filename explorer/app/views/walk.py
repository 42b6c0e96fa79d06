"""Walking through a continuum: its equations, its parameters and the chosen member."""

from explorer.algebra.array_types import Floats
from explorer.app import fields
from explorer.app.live import Live, live_checks, live_formulas
from explorer.app.view import Context, View, command
from explorer.report.equations import equation_lines, parametrisation_lines
from explorer.report.listing import decimal_element, relation, root_element
from explorer.report.names import member_name, point_name
from explorer.report.typeset import Formula, formula, left_side
from explorer.report.verdicts import part_of
from explorer.roots.cases import Shape
from explorer.roots.checks import check_roots
from explorer.roots.families import Continuum, Family, Parameter
from explorer.text.reading import parse_scalar
from explorer.text.writing import decimal_text, number_text


class WalkView(View):
    region = "walk"

    def depends_on(self) -> tuple[object, ...]:
        return *super().depends_on(), self.state.gesture.is_under_way

    def context(self) -> Context:
        state = self.state
        (family, values), roots = state.required_walk(), state.roots
        owners = [
            member_name(roots.algebra, block) if len(family.continua) > 1 else ""
            for block, part in enumerate(family.parts)
            if isinstance(part, Continuum)
            for _ in part.parameters
        ]
        is_unfolded = state.display.is_unfolded and not state.is_uncluttered
        equations = equation_lines(roots, family) if is_unfolded or state.is_uncluttered else []
        parametrisation = parametrisation_lines(roots, family) if is_unfolded else []
        measures = _measures(family.continua[0], values[0])
        live = live_formulas("line", equations + parametrisation, state.b_moves)
        live |= self._member(family.member(values)) | _slider_texts(family, values)
        return {
            "families": [each is family for each in roots.families],
            "controls": [
                (x.symbol, x.meaning, _in_a_word(x), x.is_angle, owner)
                for x, owner in zip(family.parameters, owners, strict=True)
            ],
            "equations": range(len(equations)),
            "parametrisation": range(len(equations), len(equations + parametrisation)),
            "has_measures": bool(measures),
            "live": live | {"family": list(map(self._name, roots.families)), "measures": measures},
        }

    def _member(self, member: Floats) -> Live:
        """The member and its power. The power is shown in a drag too, as it is the point."""
        roots, is_plain = self.state.roots, self.state.gesture.is_under_way
        (check,) = check_roots(roots.element, member[None], roots.equation)
        names = formula("A"), left_side(roots.equation)
        values = member.tolist(), check.power.tolist()  # These are quicker to spell than NumPy's.
        if is_plain:
            texts = (decimal_text(roots.algebra, x) for x in values)
            lines = [Formula(f"{x.text} ≈ {y}", "") for x, y in zip(names, texts, strict=True)]
        else:
            exact = root_element(roots, member, 4), roots.element.as_typed()
            signs = [relation(*x.coefficients, digits=4) if check.holds else "≈" for x in exact]
            lines = [
                formula(f"# {sign} #", name, decimal_element(roots.algebra, x, 4))
                for name, sign, x in zip(names, signs, values, strict=True)
            ]
        return live_formulas("member", lines, is_plain) | live_checks([check], roots.equation)

    def _name(self, family: Family) -> str:
        labels = self.state.problem.identities.labels
        return " with ".join(
            part_of(family, part, None)
            if isinstance(part, Continuum)
            else point_name(family.algebra, block, labels[block][family.picks[block] or 0])
            for block, part in enumerate(family.parts)
        )

    def on_unfold(self, key: str, value: str) -> None:
        self.state.display.is_unfolded ^= True

    def on_family(self, key: str, value: str) -> None:
        family = fields.index_below(value, len(self.state.roots.families))
        self.state.selection.change(family=family, chosen=None)

    def on_parameter(self, key: str, value: str) -> None:
        values = list(self.state.required_walk()[1])
        values[fields.index_below(key, len(values))] = float(parse_scalar(value))
        self.state.walk_to(tuple(values))
        if self.state.large_picture == "action":
            self.state.selection.chosen = None  # The action shows one root, and now it is this one.

    @command(drags=True)
    def on_walk(self, key: str, value: str) -> None:
        self.on_parameter(key, f"{fields.numbers(value, 1)[0]:.4g}")


def _in_a_word(parameter: Parameter) -> str:
    """Both angles of a sphere have a meaning that begins with “angle”, so they get own words."""
    first = parameter.meaning.split()[0].removesuffix(",")
    return {"α": "tilt", "φ": "bearing"}.get(parameter.symbol, first)


def _slider_texts(family: Family, values: tuple[float, ...]) -> Live:
    parameters = family.parameters
    increments = (1 if x.is_angle else (x.high - x.low) / (80 if x.low else 60) for x in parameters)
    return {
        "low": [str(x.low) for x in parameters],
        "high": [str(x.high) for x in parameters],
        "step": list(map(str, increments)),
        "place": list(map(str, values)),
        "value": [f"{x:.6g}" for x in values],
    }


def _measures(continuum: Continuum, rho: float) -> str:
    if continuum.shape is not Shape.SPHERE_PAIR:
        return ""
    of_v, of_big_v = map(number_text, continuum.radii(rho))
    angle = continuum.angle(rho)
    lengths = f"|v| ≈ {of_v},  |V| ≈ {of_big_v}"
    if angle is None:
        return lengths
    return f"{lengths},  θ {'=' if continuum.has_plain_angle(rho) else '≈'} {angle:.1f}°"
