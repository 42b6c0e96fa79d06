"""The sign and the digits of a normal form. An answer is proved, or there is none."""

import math
from fractions import Fraction

from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import forms
from explorer.algebra.scalars.forms import Atom, AtomKind, Monomial, NormalForm
from explorer.algebra.scalars.intervals import Estimate, estimate
from explorer.algebra.scalars.work import spend

_FIRST_BITS = 192
_PROOF_BITS = 768
"""What still looks zero at this precision probably is, and a proof is tried."""
_MAX_DEGREE = 4096
_MAX_MULTIPLE = 24

PI_MONOMIAL = Monomial(1, ((Atom(AtomKind.PI), 1),))


def resolve(form: NormalForm, bits: int) -> Estimate | None:
    """The value with a relative error below 2^-bits, or None if it is exactly zero."""
    precision = _FIRST_BITS
    found = estimate(form, precision)
    try:
        while found.good_bits <= 0:
            if precision == _PROOF_BITS and _is_provably_zero(form):
                return None
            precision *= 2
            found = estimate(form, precision)
    except TooMuchWorkError:
        raise TooMuchWorkError(
            "A number here is zero or extremely close to it, and which cannot be decided exactly "
            "within the limit on work. Simplify it, or write it with decimals."
        ) from None
    while found.good_bits < bits:
        precision += 64 * math.ceil((bits - found.good_bits + 16) / 64)
        found = estimate(form, precision)
    return found


def sign_of(form: NormalForm) -> int:
    if (value := forms.as_fraction(form)) is not None:
        return (value > 0) - (value < 0)
    found = resolve(form, 1)
    return found.sign if found else 0


def half_turns(angle: NormalForm) -> Fraction | None:
    """The angle over π, if that is plainly rational."""
    return angle[0][1] if len(angle) == 1 and angle[0][0] == PI_MONOMIAL else None


def _is_provably_zero(form: NormalForm) -> bool:
    """Clear the outermost denominator or root. With none left, the form is a polynomial."""
    removable = [
        atom
        for monomial, _ in form
        for atom, power in monomial.powers
        if power < 0 or atom.kind is AtomKind.SQRT
    ]
    if not removable:
        if (expanded := _in_common_angle(form)) != form:
            return not sign_of(expanded)
        return all(map(_is_algebraic_zero, _algebraic_coefficients(form)))
    atom = max(removable, key=lambda atom: atom.depth)
    parts = forms.by_power(form, atom)
    if atom.kind is AtomKind.SQRT:
        plain, factor = parts.get(0, ()), parts[1]
        if sign_of(plain) != -sign_of(factor):
            return False
        under = forms.multiply(forms.multiply(factor, factor), atom.argument)
        return not sign_of(forms.add(forms.multiply(plain, plain), forms.negate(under)))
    base = atom.argument if atom.kind is AtomKind.SUM else forms.power_of(atom)
    cleared: NormalForm = ()
    for power in range(max(parts), min(parts) - 1, -1):
        cleared = forms.add(forms.multiply(cleared, base), parts.get(power, ()))
    return not sign_of(cleared)


def _in_common_angle(form: NormalForm) -> NormalForm:
    """The polynomial with cos and sin of fractions of a radian written in one angle."""
    angles = {atom: x for atom in forms.atoms(form) if (x := forms.as_fraction(atom.argument))}
    if len(set(angles.values())) < 2:
        return form
    unit = forms.content(tuple((forms.UNIT, angle) for angle in angles.values()))
    if max(angles.values()) > _MAX_MULTIPLE * unit:
        return form
    cos, sin = (
        forms.power_of(Atom(kind, forms.constant(unit))) for kind in (AtomKind.COS, AtomKind.SIN)
    )
    multiples: list[dict[AtomKind, NormalForm]] = [{AtomKind.COS: forms.ONE, AtomKind.SIN: ()}]
    while len(multiples) * unit <= max(angles.values()):
        c, s = multiples[-1].values()
        c, s = (
            forms.add(forms.multiply(c, cos), forms.negate(forms.multiply(s, sin))),
            forms.add(forms.multiply(s, cos), forms.multiply(c, sin)),
        )
        multiples.append({AtomKind.COS: c, AtomKind.SIN: s})
    total: NormalForm = ()
    for (radicand, powers), coefficient in form:
        others = tuple(x for x in powers if x[0] not in angles)
        term: NormalForm = ((Monomial(radicand, others), coefficient),)
        for atom, power in powers:
            if atom in angles:
                value = multiples[int(angles[atom] / unit)][atom.kind]
                term = forms.multiply(term, forms.raise_to(value, power))
        total = forms.add(total, term)
    return total


def _algebraic_coefficients(form: NormalForm) -> list[NormalForm]:
    """The coefficients of the form as a polynomial in its atoms that may be transcendental."""
    groups: dict[tuple[tuple[Atom, int], ...], list[tuple[Monomial, Fraction]]] = {}
    for (radicand, powers), coefficient in form:
        algebraic = tuple(x for x in powers if half_turns(x[0].argument))
        others = tuple(x for x in powers if not half_turns(x[0].argument))
        groups.setdefault(others, []).append((Monomial(radicand, algebraic), coefficient))
    return [forms.collect(terms) for terms in groups.values()]


def _is_algebraic_zero(form: NormalForm) -> bool:
    """Whether a polynomial in √integers and in cos and sin of rational angles is provably zero.

    Twice such a cosine is an algebraic integer with conjugates in [−2, 2], so a multiple N of
    the form is one too, with conjugates below some H. If N ≠ 0, the product of its D conjugates
    is a non-zero integer, and so |N| ≥ H^(1 − D).
    """
    degree = _degree_bound(form)
    if len(form) == 1 or degree > _MAX_DEGREE:
        return False
    doublings = max(sum(power for _, power in monomial.powers) for monomial, _ in form)
    whole = forms.scale(form, 2**doublings / forms.content(form))
    height = sum(abs(c.numerator) * (math.isqrt(m.radicand - 1) + 1) for m, c in whole).bit_length()
    enough, precision = degree * height + 64, 2 * _PROOF_BITS
    while precision < enough / 2:
        if estimate(whole, precision).good_bits > 0:
            return False
        precision *= 2
    return estimate(whole, enough).size <= (1 - degree) * height


def _degree_bound(form: NormalForm) -> int:
    """At least the degree of the field that holds every term, or something over the limit."""
    order = math.lcm(4, *(2 * atom.argument[0][1].denominator for atom in forms.atoms(form)))
    if order > 8 * _MAX_DEGREE:
        return order
    spend(order / 4)
    cyclotomic = sum(math.gcd(n, order) == 1 for n in range(order // 2))
    radicands = {1}
    for (radicand, _), _ in form:
        # √r already lies in the cyclotomic field of any order that 4r divides.
        if radicand not in radicands and order % (4 * radicand) and len(radicands) <= _MAX_DEGREE:
            spend(len(radicands) * (1 + (radicand.bit_length() / 200) ** 2))
            radicands |= {radicand * r // math.gcd(radicand, r) ** 2 for r in radicands}
    return cyclotomic * len(radicands)
