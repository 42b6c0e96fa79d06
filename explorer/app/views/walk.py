"""Walking through a continuum: its equations, its parameters and the chosen member."""

from explorer.app import fields
from explorer.app.view import Context, View, action
from explorer.report.equations import equation_lines, parametrisation_lines
from explorer.report.listing import decimal_element
from explorer.report.names import member_name, point_name
from explorer.report.typeset import Formula, formula, superscript
from explorer.roots.cases import Shape
from explorer.roots.checks import square_back
from explorer.roots.families import Continuum, Family
from explorer.text.reading import parse_scalar
from explorer.text.writing import number_text


class WalkView(View):
    region = "walk"
    _is_unfolded = False

    def context(self) -> Context:
        state = self.state
        family, values = state.required_walk()
        member = family.member(values)
        (check,) = square_back(state.element, member[None], state.degree)
        owners = [
            member_name(state.algebra, block) if len(family.continua) > 1 else ""
            for block, part in enumerate(family.parts)
            if isinstance(part, Continuum)
            for _ in part.parameters
        ]
        return {
            "families": [(self._name(each), each is family) for each in state.roots.families],
            "equations": equation_lines(state.roots, family),
            "parametrisation": self._is_unfolded and parametrisation_lines(state.roots, family),
            "controls": list(zip(family.parameters, values, owners, strict=True)),
            "member": formula("A = #", decimal_element(state.algebra, member, 4)),
            "square": formula(
                "# = #", _power(state.degree), decimal_element(state.algebra, check.square, 4)
            ),
            "squared": check,
            "measures": _measures(family.continua[0], values[0]),
        }

    def _name(self, family: Family) -> str:
        labels = self.state.identities.labels
        return " with ".join(
            (part.shape.value if family.degree == 2 else part.description)
            if isinstance(part, Continuum)
            else point_name(family.algebra, block, labels[block][family.picks[block] or 0])
            for block, part in enumerate(family.parts)
        )

    def on_unfold(self, key: str, value: str) -> None:
        self._is_unfolded = not self._is_unfolded

    def on_family(self, key: str, value: str) -> None:
        family = fields.index_below(value, len(self.state.roots.families))
        self.state.param.update(family=family, chosen=None)

    def on_parameter(self, key: str, value: str) -> None:
        values = list(self.state.required_walk()[1])
        values[fields.index_below(key, len(values))] = float(parse_scalar(value))
        self.state.walk_to(tuple(values))
        if self.state.large_picture == "action":
            self.state.chosen = None  # The action shows one root, and now it is this one.

    @action(streams=True)
    def on_walk(self, key: str, value: str) -> None:
        self.on_parameter(key, f"{fields.numbers(value, 1)[0]:.4g}")
        self.state.moving = True


def _power(degree: int) -> Formula:
    return Formula(f"A{superscript(degree)}", f"A^{{{degree}}}")


def _measures(continuum: Continuum, rho: float) -> str:
    if continuum.shape is not Shape.SPHERE_PAIR:
        return ""
    of_v, of_big_v = map(number_text, continuum.radii(rho))
    angle = continuum.angle(rho)
    return f"|v| = {of_v},  |V| = {of_big_v}" + ("" if angle is None else f",  θ = {angle:.1f}°")
