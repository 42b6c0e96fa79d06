"""Square roots of a B with SymPy symbols, each with the condition under which it exists.

The conditions are those of `roots/cases.py`, written in b, ω and Δ. They contain no radical, so
that any real values can be put into them.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy import And, Eq, Expr, Ne, Or, Piecewise, Pow, Symbol, cos, sin, sqrt
from sympy.logic.boolalg import Boolean

from explorer.algebra.catalogue import get_algebra
from explorer.algebra.centre import Central, coordinates
from explorer.algebra.element import Element
from explorer.algebra.errors import InputError
from explorer.algebra.radicals import midpoint, principal_root, pure_part
from explorer.algebra.structure import Algebra
from explorer.roots.exact.sympy_numbers import from_sympy
from explorer.roots.invariants import Invariants
from explorer.roots.rootset import RootSet
from explorer.roots.solver import solve
from explorer.text.reading import as_element
from explorer.text.reading.libraries import refusing_faults_of


@dataclass(frozen=True)
class SymbolicRoot:
    """An isolated root wherever `condition` holds. Elsewhere its coefficients mean nothing."""

    coefficients: tuple[Expr, ...]
    condition: Boolean

    def __repr__(self) -> str:
        return f"{list(self.coefficients)} if {self.condition}"


@dataclass(frozen=True)
class SymbolicFamily:
    """A continuum of roots wherever `condition` holds."""

    coefficients: tuple[Expr, ...]
    """A member, in terms of the real `parameters`. Angles are in radians."""
    parameters: tuple[Symbol, ...]
    equations: tuple[Boolean, ...]
    """The equations that `unknowns` satisfy exactly if they are the coefficients of a member."""
    unknowns: tuple[Symbol, ...]
    condition: Boolean

    @property
    def dimension(self) -> int:
        return len(self.parameters)

    def __repr__(self) -> str:
        return f"family of dimension {self.dimension}, {list(self.equations)}, if {self.condition}"


@dataclass(frozen=True)
class SymbolicRootSet:
    """The roots of a symbolic B.

    For any real values of the symbols, each root belongs to exactly one entry whose condition
    holds.
    """

    algebra: Algebra
    coefficients: tuple[Expr, ...]
    isolated: tuple[SymbolicRoot, ...]
    families: tuple[SymbolicFamily, ...]

    def __repr__(self) -> str:
        entries = [f"root if {root.condition}" for root in self.isolated]
        entries += [f"family of dimension {x.dimension} if {x.condition}" for x in self.families]
        counted = (f"  {entries.count(x)} × {x}" for x in dict.fromkeys(entries))
        heading = f"Square roots of {list(self.coefficients)} in {self.algebra.id}:"
        return "\n".join([heading, *(counted if entries else ["  none"])])

    def subs(self, values: Mapping[Symbol, Any]) -> "RootSet | SymbolicRootSet":
        """The roots with these values put into B. It is solved anew, so no digit is lost."""
        numbers = {symbol: _as_expression(value) for symbol, value in values.items()}
        given = [x.subs(numbers, simultaneous=True) for x in self.coefficients]
        return sqrt_sympy(given, self.algebra)


class _Piece(NamedTuple):
    """A root or a continuum of one block."""

    point: tuple[Expr, ...]
    condition: Boolean
    parameters: tuple[Symbol, ...] = ()


def element_from_sympy(values: Any, algebra: str | Algebra) -> Element:
    """The element with these SymPy numbers as coefficients."""
    with refusing_faults_of(values):
        given = _coefficients(values, get_algebra(algebra))
        numbers = [from_sympy(x) for x in given if not x.free_symbols]
    if len(numbers) < len(given):
        raise InputError("Only explorer.sqrt takes symbols, for square roots. Give each a value.")
    return as_element(numbers, algebra)


def sqrt_sympy(values: Any, algebra: str | Algebra) -> RootSet | SymbolicRootSet:
    """The ordinary root set if the values are numbers, else the symbolic one."""
    algebra = get_algebra(algebra)
    with refusing_faults_of(values):
        given = _coefficients(values, algebra)
    if not any(x.free_symbols for x in given):
        return solve(element_from_sympy(values, algebra))
    with refusing_faults_of(values):  # SymPy can fail on odd expressions at any stage.
        return _symbolic_roots(given, algebra)


def _symbolic_roots(given: tuple[Expr, ...], algebra: Algebra) -> SymbolicRootSet:
    given = tuple(sympy.nsimplify(x, rational=True) if x.has(sympy.Float) else x for x in given)
    taken = {str(symbol) for x in given for symbol in x.free_symbols}

    def fresh(name: str) -> Symbol:
        """A real symbol with this name, changed if B already uses it."""
        return fresh(f"{name}_") if name in taken else Symbol(name, real=True)

    unknowns = tuple(fresh(f"A_{name}") for name in algebra.basis)
    parts = [Invariants.of(block, block.project(given)) for block in algebra.blocks]
    marks = ["_1", "_2"] if len(parts) > 1 else [""]
    choices = [
        [*_points(part), *_continua(part, fresh, mark)]
        for part, mark in zip(parts, marks, strict=True)
    ]
    isolated, families = [], []
    for pieces in product(*choices):
        condition = And(*(piece.condition for piece in pieces))
        if condition is sympy.false:
            continue
        coefficients = algebra.join([piece.point for piece in pieces])
        if parameters := tuple(x for piece in pieces for x in piece.parameters):
            pairs = zip(parts, pieces, strict=True)
            equations = tuple(x for part, piece in pairs for x in _equations(part, piece, unknowns))
            families.append(
                SymbolicFamily(coefficients, parameters, equations, unknowns, condition)
            )
        else:
            isolated.append(SymbolicRoot(coefficients, condition))
    return SymbolicRootSet(algebra, given, tuple(isolated), tuple(families))


def _coefficients(values: Any, algebra: Algebra) -> tuple[Expr, ...]:
    """The real coefficients of B, from SymPy entries in any layout that `as_element` accepts.

    `as_element` cannot read symbols. So it is given the same layout with 1 or i in one entry and 0
    in the others, and its answer shows which coefficients that part of the entry belongs to.
    """
    entries = np.array(values.tolist() if hasattr(values, "tolist") else values, dtype=object)
    if isinstance(values, sympy.MatrixBase) and 1 in entries.shape:
        entries = entries.ravel()
    if not 0 < entries.size <= algebra.dimension:  # This shape is wrong, and as_element says why.
        as_element(np.zeros(entries.shape), algebra)
    parts = [_real_and_imaginary(entry) for entry in entries.flat]
    units = (1 + 0j, 1j) if any(imag != 0 for _, imag in parts) else (1.0,)
    total = [sympy.S.Zero] * algebra.dimension
    for probe, pair in zip(np.eye(len(parts)), parts, strict=True):
        for unit, part in zip(units, pair, strict=False):
            probed = (probe * unit).reshape(entries.shape)
            weights = as_element(probed.tolist(), algebra).floats
            total = [x + int(weight) * part for x, weight in zip(total, weights, strict=True)]
    return tuple(total)


def _as_expression(entry: Any) -> Expr:
    try:
        value = sympy.sympify(entry, strict=True)  # Strict, so text is never evaluated.
    except sympy.SympifyError:
        value = None
    if not isinstance(value, Expr) or not value.is_commutative:
        raise InputError(f"{str(entry)[:60]!r} is not a number or a scalar SymPy expression.")
    return value


def _real_and_imaginary(entry: Any) -> tuple[Expr, Expr]:
    """The real and the imaginary part of an entry, with every symbol taken as real."""
    value = _as_expression(entry)
    if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        raise InputError(f"A coefficient must be finite, and {str(value)[:60]} is not.")
    if unreal := [x for x in value.free_symbols if x.is_real is False]:
        raise InputError(f"Symbols are taken as real, but {unreal[0]} is declared not to be.")
    if not value.has(sympy.I) and (value.free_symbols or value.is_real is not False):
        return value, sympy.S.Zero
    stand_ins = {x: sympy.Dummy(real=True) for x in value.free_symbols}
    back = {dummy: symbol for symbol, dummy in stand_ins.items()}
    real, imag = value.xreplace(stand_ins).as_real_imag()
    return real.xreplace(back), imag.xreplace(back)


def _points(part: Invariants) -> Iterator[_Piece]:
    """Every isolated root σ + w/2σ that the block can have, with its condition."""
    block = part.block
    b, omega, delta = (_expanded(x) for x in (part.b, part.omega, part.delta))
    if block.is_complex:
        root_delta = _root(delta)[0]
        squares = [
            (midpoint(b, root_delta, 1), _is_nonzero(omega)),
            (midpoint(b, root_delta, -1), _is_nonzero(omega) & _is_nonzero(delta)),
            (b, _is_zero(omega) & _is_nonzero(b)),
        ]
    elif omega.real == 0:
        squares = [(b, b.real > 0)]
    else:
        root_delta = Central(sqrt(delta.real))
        squares = [
            (midpoint(b, root_delta, 1), (omega.real < 0) | (b.real > 0) & (delta.real >= 0)),
            (midpoint(b, root_delta, -1), (omega.real > 0) & (b.real > 0) & (delta.real > 0)),
        ]
    for z, condition in squares:
        if condition is sympy.false:
            continue
        if block.is_complex:
            sigma, norm = _root(z)
            parts = [sigma, *pure_part(part.w, sigma, norm)]
        else:
            parts = [Central(sqrt(z.real)), *(x / (2 * sqrt(z.real)) for x in part.w)]
        point = coordinates(block, parts)
        yield _Piece(point, condition)
        yield _Piece(tuple(-x for x in point), condition)
    if block.is_definite or not block.squares:
        yield _Piece((sympy.S.Zero,) * block.size, _is_zero(b, *part.w))


def _continua(part: Invariants, fresh: Callable[[str], Symbol], mark: str) -> Iterator[_Piece]:
    """Every continuum that the block can have, with the parameters of `families.Continuum`."""
    block, b, is_central = part.block, part.b.real, _is_zero(*part.w)
    rho, alpha, phi, psi, h = (fresh(x + mark) for x in ("rho", "alpha", "phi", "psi", "h"))
    if not block.squares:
        return
    if block.is_complex:
        point = _vector_pair(_expanded(part.b), rho, alpha, phi, psi)
        yield _Piece(point, is_central, (rho, alpha, phi, psi))
        return
    if block.is_definite:
        shapes = [(sqrt(-b) * sin(alpha), sqrt(-b) * cos(alpha), b < 0, alpha)]
    else:
        shapes = [(sqrt(h**2 + b), h, b >= 0, h), (abs(h), _side(h) * sqrt(h**2 - b), b < 0, h)]
    for ring, height, condition, first in shapes:
        axes = sorted(range(3), key=lambda n: -block.squares[n])
        pure = dict(zip(axes, (ring * cos(phi), ring * sin(phi), height), strict=True))
        yield _Piece((sympy.S.Zero, *map(pure.get, range(3))), is_central & condition, (first, phi))


def _vector_pair(b: Central, rho: Symbol, alpha: Symbol, phi: Symbol, psi: Symbol) -> Any:
    """The block coordinates of v + V·I, as in `Continuum._vector_pair`."""
    modulus = sqrt(b.real**2 + b.imag**2)
    square = (modulus + b.real) / 2 + rho**2
    along = Piecewise((b.imag / (2 * sqrt(square)), Ne(square, 0)), (0, True))
    across = sqrt(modulus + rho**2) * Piecewise((abs(rho) / sqrt(square), Ne(square, 0)), (1, True))
    outward = sympy.Matrix([sin(alpha) * cos(phi), sin(alpha) * sin(phi), cos(alpha)])
    sideways = cos(psi) * outward.diff(alpha) + sin(psi) * sympy.Matrix([-sin(phi), cos(phi), 0])
    zero = sympy.S.Zero
    return (zero, *(sqrt(square) * outward), zero, *(along * outward + across * sideways))


def _equations(part: Invariants, piece: _Piece, unknowns: Sequence[Symbol]) -> list[Boolean]:
    """The equations that put the unknowns on this root or continuum of one block."""
    point = part.block.project(unknowns)
    if not piece.parameters:
        return [Eq(x, value, evaluate=False) for x, value in zip(point, piece.point, strict=True)]
    member = Invariants.of(part.block, point)
    sides = [*zip(member.b, (0, 0), strict=True), *zip(member.omega, part.b, strict=True)]
    return [Eq(sympy.expand(left), right) for left, right in sides if left != 0]


def _expanded(z: Central) -> Central:
    return Central(*(sympy.expand(x) for x in z))


def _root(z: Central) -> tuple[Central, Expr]:
    """The principal √z, and |z|."""

    def root(x: Expr) -> Expr:
        """√|x|. An x such as |z| − Re z is never negative, but with floats it can round below 0."""
        return sqrt(sympy.Abs(x, evaluate=False) if x.free_symbols and x.has(Pow) else x)

    return principal_root(z, root, _side(z.imag))


def _side(value: Expr) -> Expr:
    return Piecewise((-1, value < 0), (1, True))


def _is_zero(*numbers: Central) -> Boolean:
    return And(*(Eq(x, 0) for z in numbers for x in z))


def _is_nonzero(z: Central) -> Boolean:
    return Or(*(Ne(x, 0) for x in z))
