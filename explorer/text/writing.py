"""Elements and numbers as text and as LaTeX, written so that `reading` can read them again."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from explorer.algebra.centre import Central
from explorer.algebra.element import Element
from explorer.algebra.scalars import Scalar
from explorer.algebra.structure import Algebra, Notation
from explorer.text.spelling import LATEX, TEXT, Markup, Terms, exact_terms, join, rounded_terms

_SUBSCRIPTS = str.maketrans("123", "₁₂₃")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def superscript(number: int) -> str:
    return str(number).translate(_RAISED)


def element_text(element: Element) -> str:
    """The element without rounding, as the text box shows it: `1 + 2i - 0.5k`."""
    return _element(element.algebra, [exact_terms(x, TEXT) for x in element.coefficients], TEXT)


def element_latex(element: Element) -> str:
    return _element(element.algebra, [exact_terms(x, LATEX) for x in element.coefficients], LATEX)


def decimal_text(algebra: Algebra, floats: Iterable[float], digits: int = 4) -> str:
    """An element with each coefficient rounded to so many significant digits."""
    return _element(algebra, [rounded_terms(x, digits, TEXT) for x in floats], TEXT)


def decimal_latex(algebra: Algebra, floats: Iterable[float], digits: int = 4) -> str:
    return _element(algebra, [rounded_terms(x, digits, LATEX) for x in floats], LATEX)


def scalar_text(value: Scalar | int) -> str:
    return join(exact_terms(value, TEXT))


def float_list(values: Iterable[float]) -> str:
    """Floats for a link, with every digit and with commas between them: `1,0.25,1e-07`."""
    return ",".join(repr(float(x)).removesuffix(".0") for x in values)


def scalar_latex(value: Scalar | int) -> str:
    return join(exact_terms(value, LATEX))


def number_text(value: complex | Central, digits: int = 4, unit: str = "I") -> str:
    """A real or complex number, rounded. `unit` is the letter of the imaginary unit."""
    parts = [rounded_terms(x, digits, TEXT) for x in (value.real, value.imag)]
    return _combination(parts, ("", unit), TEXT)


def prose_number(value: complex | Central, digits: int = 4, unit: str = "I") -> str:
    """As `number_text`, but for a sentence, with the minus sign − in place of the hyphen."""
    return number_text(value, digits, unit).replace("-", "−").replace("e−", "e-")


def number_latex(value: complex | Central, digits: int = 4, unit: str = "I") -> str:
    parts = [rounded_terms(x, digits, LATEX) for x in (value.real, value.imag)]
    return _combination(parts, ("", unit), LATEX)


def polynomial_spellings(coefficients: Sequence[Scalar]) -> tuple[str, str, str]:
    """The polynomial in A with these from the constant up: as text, as LaTeX and for reading."""
    falling = range(len(coefficients))[::-1]

    def spelled(markup: Markup, power: Callable[[int], str]) -> str:
        units = [power(n) if n > 1 else "A" * n for n in falling]
        return _combination([exact_terms(coefficients[n], markup) for n in falling], units, markup)

    readable = spelled(TEXT, lambda n: f"A{superscript(n)}").replace("-", "−").replace("e−", "e-")
    return spelled(TEXT, "A^{}".format), spelled(LATEX, "A^{{{}}}".format), readable


@cache
def basis_text(algebra: Algebra) -> tuple[str, ...]:
    """Labels such as e₁₂, a₁₁ and ia₁₁."""
    labels = (name[0] + name[1:].translate(_SUBSCRIPTS) for name in algebra.basis)
    return tuple(label.replace("Ia", "ia") for label in labels)


@cache
def basis_latex(algebra: Algebra) -> tuple[str, ...]:
    bold = (re.sub(r"[ijke]", r"\\mathbf{\g<0>}", name) for name in algebra.basis)
    lowered = (re.sub(r"(?<=[a}])\d+", r"_{\g<0>}", name) for name in bold)
    return tuple(name.replace("Ia", "ia") for name in lowered)


def _element(algebra: Algebra, coefficients: Sequence[Terms], markup: Markup) -> str:
    if algebra.notation is Notation.MATRIX:
        entries = (_combination(coefficients[n::4], ("", "i"), markup) for n in range(4))
        return markup.matrix % tuple(entries)
    names = basis_latex(algebra) if markup is LATEX else algebra.basis
    return _combination(coefficients, ("", *names[1:]), markup)


def _combination(coefficients: Sequence[Terms], units: Sequence[str], markup: Markup) -> str:
    """The sum of each coefficient times its unit, such as 2 - i + (1 + √2)k."""
    terms: Terms = []
    for coefficient, unit in zip(coefficients, units, strict=False):
        if not (unit and coefficient):
            terms += coefficient
            continue
        negative, body = coefficient[0]
        if len(coefficient) > 1:
            negative = all(minus for minus, _ in coefficient)
            body = markup.bracket % join([(minus != negative, x) for minus, x in coefficient])
        elif body == "1":
            body = ""
        elif not body.replace(".", "").isdigit():
            body += markup.space
        terms.append((negative, body + unit))
    return join(terms)
