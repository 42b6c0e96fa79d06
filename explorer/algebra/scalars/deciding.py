"""The sign and the digits of a normal form. Each answer is proved, or else an error is raised.

A number that is not 0 shows its sign once it is evaluated with enough bits. A number that is 0
never does, because every interval around it also holds both signs. Nor can a tiny value be taken as
0, since a user may type 1e-300. So the precision is doubled while the sign is unknown, and at
`_PROOF_BITS` we try to prove by algebra that the number is 0. If that fails, the doubling goes on
until the sign shows or the allowance of work runs out.
"""

import math
from fractions import Fraction

from explorer.algebra.errors import TooMuchWorkError
from explorer.algebra.scalars import forms
from explorer.algebra.scalars.forms import Atom, AtomKind, Monomial, NormalForm
from explorer.algebra.scalars.intervals import Estimate, estimate
from explorer.algebra.scalars.work import spend

_FIRST_BITS = 192
_PROOF_BITS = 768
"""A number that still looks like 0 at this precision probably is, so a proof is tried here."""
_MAX_DEGREE = 4096
"""`_is_algebraic_zero` gives up on a number field of a higher degree than this."""
_MAX_MULTIPLE = 24
"""`_in_common_angle` expands cos(kx) and sin(kx) for k up to this."""
_CIRCULAR = AtomKind.COS, AtomKind.SIN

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
    """angle/π if the angle is written as a rational multiple of π, and otherwise None."""
    return angle[0][1] if len(angle) == 1 and angle[0][0] == PI_MONOMIAL else None


def _is_provably_zero(form: NormalForm) -> bool:
    """True if the form is proved to be 0. False means only that no proof was found.

    Each call removes the most deeply nested root or denominator, and asks for the sign of the
    simpler number that results. A denominator is removed by multiplying through by it. For a root,
    a + c·√x is 0 exactly if a and c have opposite signs and a² − c²x is 0.

    For example, √(3 + 2√2) − 1 − √2 has a = −1 − √2, c = 1 and x = 3 + 2√2. The signs are opposite,
    and a² − c²x multiplies out to 0.

    When nothing is left to remove, the form is a polynomial in the other atoms. That is 0 if
    all its `_algebraic_coefficients` are.
    """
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
    """The same number, with all angles that are rational in radians written as multiples of one.

    The addition theorems then bring out identities between them. In cos(2) − 2cos(1)² + 1 the
    cos(2) becomes 2cos(1)² − 1, and all terms cancel. The form is returned unchanged if it has
    fewer than two such angles, or if the multiples are too high.
    """
    circular = (atom for atom in forms.atoms(form) if atom.kind in _CIRCULAR)
    angles = {atom: x for atom in circular if (x := forms.as_fraction(atom.argument))}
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
    """The coefficients of the form, as a polynomial in those atoms that may be transcendental.

    These are all atoms but the cosines and sines of rational multiples of π. For example,
    π·cos(π/5) + π·√5 + cos(1) has the coefficients cos(π/5) + √5 and 1.
    """
    groups: dict[tuple[tuple[Atom, int], ...], list[tuple[Monomial, Fraction]]] = {}
    for (radicand, powers), coefficient in form:
        algebraic = tuple(x for x in powers if x[0].kind in _CIRCULAR and half_turns(x[0].argument))
        others = tuple(x for x in powers if x not in algebraic)
        groups.setdefault(others, []).append((Monomial(radicand, algebraic), coefficient))
    return [forms.collect(terms) for terms in groups.values()]


def _is_algebraic_zero(form: NormalForm) -> bool:
    """True if a polynomial in √integers and in cos and sin of rational multiples of π is proved 0.

    Such a number cannot be arbitrarily small without being 0, so finitely many digits settle it.
    Twice such a cosine is an algebraic integer whose conjugates lie in [−2, 2]. A suitable multiple
    N of the form is therefore an algebraic integer too, and its conjugates are below some bound H.
    If N ≠ 0, the product of its D conjugates is an integer other than 0, and so |N| ≥ H^(1 − D). An
    interval that puts |N| below this proves that N = 0.

    This is how cos(π/5) − (1 + √5)/4 is found to be 0. In the code, N is `whole`, D is at most
    `degree`, and H is 2^height.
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
    """An upper bound on the degree of the number field that holds every term.

    The cosines and sines lie in the real part of a cyclotomic field, and each independent square
    root doubles the degree. Once the bound is past `_MAX_DEGREE`, any such number is returned.
    """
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
