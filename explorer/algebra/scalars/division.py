"""Reciprocals of normal forms."""

from explorer.algebra.errors import InputError
from explorer.algebra.scalars import forms
from explorer.algebra.scalars.deciding import sign_of
from explorer.algebra.scalars.forms import Atom, AtomKind, Monomial, NormalForm

_MOST_CONJUGATIONS = 3


def quotient(left: NormalForm, right: NormalForm) -> NormalForm:
    inverse = reciprocal(right)
    return forms.ONE if left == right else forms.multiply(left, inverse)


def reciprocal(form: NormalForm) -> NormalForm:
    """1/form, with no root left in a denominator where that is cheap to arrange.

    So 1/(1 + √2) becomes −1 + √2. Any other sum, as in 1/(1 + π), becomes an atom with the power
    −1. Its common factor and its sign are taken out first, so that multiples of one sum share that
    atom.
    """
    if not sign_of(form):
        raise InputError("Cannot divide by zero.")
    if len(form) == 1:
        (radicand, powers), coefficient = form[0]
        result: NormalForm = ((Monomial(radicand), 1 / (coefficient * radicand)),)
        for atom, power in powers:
            result = forms.multiply(result, _inverse_power(atom, power))
        return result
    if rationalised := _rationalised_reciprocal(form):
        return rationalised
    factor = (1 if form[0][1] > 0 else -1) / forms.content(form)
    return forms.scale(forms.power_of(Atom(AtomKind.SUM, forms.scale(form, factor)), -1), factor)


def _inverse_power(atom: Atom, power: int) -> NormalForm:
    """atom^−power. A root leaves the denominator, since 1/√x = √x/x."""
    if atom.kind is AtomKind.SQRT:
        return forms.multiply(forms.power_of(atom), reciprocal(atom.argument))
    if atom.kind is AtomKind.EXP:
        return forms.exponential(forms.negate(atom.argument))
    if power > 0:
        return forms.power_of(atom, -power)
    return forms.raise_to(
        atom.argument if atom.kind is AtomKind.SUM else forms.power_of(atom), -power
    )


def _rationalised_reciprocal(form: NormalForm) -> NormalForm | None:
    """1/form for a short sum of roots of integers, and otherwise None.

    Multiplying above and below by the conjugate a − c·√p turns the denominator a + c·√p into
    a² − c²p, which has one root less. This is repeated until the denominator is rational.
    """
    if len(form) > 2**_MOST_CONJUGATIONS or any(forms.atoms(form)):
        return None
    numerator = forms.ONE
    for _ in range(_MOST_CONJUGATIONS):
        if (parts := forms.split_root(form)) is None:
            return None
        plain, factor, root = parts
        conjugate = forms.add(plain, forms.negate(forms.multiply(factor, root)))
        numerator, form = forms.multiply(numerator, conjugate), forms.multiply(form, conjugate)
        if (norm := forms.as_fraction(form)) is not None:
            return forms.scale(numerator, 1 / norm) if norm else None
    return None
