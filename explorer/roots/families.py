"""Continua of roots, their parameters and their members.

A central B can have infinitely many roots. A `Continuum` is one shape of them within one block,
such as the sphere of the square roots of −1. A `Family` is the same for the whole algebra: with two
blocks, it combines a continuum in one with a continuum or a single root in the other.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from explorer.algebra.array_types import Floats
from explorer.algebra.errors import InputError
from explorer.algebra.structure import Algebra, Block
from explorer.roots.cases import Shape
from explorer.roots.equation import SQUARE, Equation, Power
from explorer.roots.invariants import Eigenvalues


class Parameter(NamedTuple):
    """One coordinate on a continuum, with the range of its slider.

    An angle is in degrees. A length can also take values outside the range.
    """

    symbol: str
    meaning: str
    low: float
    high: float
    default: float
    is_angle: bool = True


@dataclass(frozen=True)
class Continuum:
    """The elements centre + u of one block, for every pure u with u² = `square`.

    With a real centre they form a surface of revolution, which has two parameters. With centre ℂ,
    u = v + V·I for two real vectors with |v|² − |V|² = Re u² and 2v·V = Im u². If √u² = p + qI,
    then each ρ ≥ 0 gives |v| = √(p² + ρ²) and |V| = √(q² + ρ²). So v and V lie on a pair of
    spheres, at a fixed angle θ to each other, and there are four parameters.
    """

    block: Block
    shape: Shape
    square: complex
    """The square u² of every member's pure part."""
    centre: complex = 0
    """The central part of every member."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, square=state.get("square", state.get("b")))  # Its former name.

    @cached_property
    def radius(self) -> float:
        return abs(cmath.sqrt(self.square))

    @property
    def eigenvalues(self) -> Eigenvalues:
        """Those of every member."""
        half_gap = cmath.sqrt(self.square)
        return Eigenvalues(self.centre + half_gap, self.centre - half_gap, half_gap)

    @property
    def unit(self) -> float:
        """A typical length, for sliders and pictures.

        It is the radius, but 1 for a radius near 1 or of 0. This keeps the picture from zooming
        with every small change of an everyday b.
        """
        return 1.0 if self.radius == 0 or 0.1 <= self.radius <= 2.5 else self.radius

    @cached_property
    def axes(self) -> tuple[int, int, int]:
        """Which pure units serve as x, y and z for a surface, so that z is its axis of rotation."""
        x, y, z = sorted(range(3), key=lambda n: -self.block.squares[n])
        return x, y, z

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        unit = self.unit
        if self.shape is Shape.SPHERE_PAIR:
            return (
                Parameter("ρ", "size of the spheres", 0, 3 * unit, unit, is_angle=False),
                Parameter("α", "tilt of v", 0, 180, 30),
                Parameter("φ", "bearing of v", 0, 360, 80),
                Parameter("ψ", "turn of V about v", 0, 360, 50),
            )
        around = Parameter("φ", "angle round", 0, 360, 60)
        if self.shape is Shape.SPHERE:
            return Parameter("α", "angle from pole", 0, 180, 55), around
        meaning = "radius, signed by sheet" if self.shape is Shape.TWO_SHEETS else "height"
        return Parameter("h", meaning, -2 * unit, 2 * unit, unit, is_angle=False), around

    def at(self, values: ArrayLike) -> Floats:
        """The block coordinates of the members with these parameters.

        `values` has the shape (..., 2) or (..., 4), and the result has the shape (..., size).
        """
        array = np.asarray(values, dtype=float)
        if array.ndim == 1:
            return np.array(self.coordinates(array.tolist()))
        columns = np.moveaxis(array, -1, 0)
        return np.stack(np.broadcast_arrays(*self.coordinates(columns)), axis=-1)

    def coordinates(self, values: Iterable[Any]) -> list[Any]:
        """The block coordinates of a member, or of many if the parameters are arrays."""
        if self.shape is Shape.SPHERE_PAIR:
            v, big_v = self._vector_pair(*values)
            point = [self.centre.real, *v, self.centre.imag, *big_v]
        else:
            first, around = values
            (ring, height), (cos, sin) = self.ring_and_height(first), _cos_sin(around)
            pure = dict(zip(self.axes, (ring * cos, ring * sin, height), strict=True))
            point = [self.centre.real, pure[0], pure[1], pure[2]]
        return [x + 0.0 for x in point]  # Adding 0.0 turns −0.0 into 0.0.

    @property
    def default_member(self) -> "Member":
        return Member(self, tuple(parameter.default for parameter in self.parameters))

    def member_at(self, pure: Floats) -> "Member":
        """The member of a surface that has this pure part."""
        x, y, z = pure[list(self.axes)].tolist()
        tilt, around = tilt_and_bearing(x, y, z)
        firsts = {Shape.SPHERE: tilt, Shape.TWO_SHEETS: math.copysign(math.hypot(x, y), z)}
        return Member(self, (firsts.get(self.shape, z), around))

    def member_towards(self, direction: Floats) -> "Member":
        """The member of a surface whose pure part has this direction, or else a member near it."""
        if self.shape is Shape.SPHERE:
            return self.member_at(direction)
        x, y, z = direction[list(self.axes)].tolist()
        ring = math.hypot(x, y)
        scale = self.radius / math.sqrt(abs(ring**2 - z**2)) if self.radius else self.unit / ring
        return self.member_at(direction * scale)

    def radii(self, rho: float) -> tuple[float, float]:
        """|v| and |V| on a pair of spheres."""
        root = cmath.sqrt(self.square)
        return math.hypot(root.real, rho), math.hypot(root.imag, rho)

    def angle(self, rho: float) -> float | None:
        """The angle θ between v and V in degrees, or None where one of them is zero."""
        if not all(self.radii(rho)):
            return None
        _, along, across = self._components(rho)
        return math.degrees(math.atan2(across, along))

    def has_plain_angle(self, rho: float) -> bool:
        """Whether θ is exactly 0°, 90° or 180°."""
        return not (rho and self.square.imag)

    def ring_and_height(self, first: Any) -> tuple[Any, Any]:
        """A member's distance from the axis and its height along it, from its first parameter."""
        if self.shape is Shape.SPHERE:
            cos, sin = _cos_sin(first)
            return self.radius * sin, self.radius * cos
        slant = _maths(first).hypot(self.radius, first)
        if self.shape is Shape.TWO_SHEETS:
            return abs(first), _maths(first).copysign(slant, first)
        return slant, first

    def _components(self, rho: Any) -> tuple[Any, Any, Any]:
        """|v|, and the components of V along v and across v.

        Where v = 0, the result is the limit for small ρ, in which V is wholly across v. Adding
        `length == 0` provides for that without an `if`, so that ρ can be an array.
        """
        root, hypot = cmath.sqrt(self.square), _maths(rho).hypot
        length = hypot(root.real, rho)
        divisor = length + (length == 0)
        share = abs(rho) / divisor + (length == 0)
        return length, root.real / divisor * root.imag, share * hypot(abs(root), rho)

    def _vector_pair(self, rho: Any, tilt: Any, bearing: Any, turn: Any) -> tuple[Any, Any]:
        """v and V. The tilt and the bearing give the direction of v, and V is turned about that."""
        (cos_a, sin_a), (cos_p, sin_p), (cos, sin) = map(_cos_sin, (tilt, bearing, turn))
        outward = sin_a * cos_p, sin_a * sin_p, cos_a
        south, east = (cos_a * cos_p, cos_a * sin_p, -sin_a), (-sin_p, cos_p, 0)
        length, along, across = self._components(rho)
        columns = zip(outward, south, east, strict=True)
        big_v = [along * x + across * (cos * y + sin * z) for x, y, z in columns]
        return [length * x for x in outward], big_v


def tilt_and_bearing(x: float, y: float, z: float) -> tuple[float, float]:
    """A direction's angle α from the z axis and its angle φ around that axis, in degrees."""
    return math.degrees(math.atan2(math.hypot(x, y), z)), math.degrees(math.atan2(y, x)) % 360


def _maths(value: Any) -> Any:
    """The module to compute with: NumPy for an array, and for one number the much quicker math."""
    return np if isinstance(value, np.ndarray) else math


def _cos_sin(degrees: Any) -> tuple[Any, Any]:
    """cos and sin, which are exactly 0 where they should be, so that no stray 1e-16 is shown."""
    maths, turn = _maths(degrees), degrees % 360
    radians, half = maths.radians(turn), turn % 180
    return maths.cos(radians) * (half != 90), maths.sin(radians) * (half != 0)


class Member(NamedTuple):
    """One root on a continuum."""

    continuum: Continuum
    values: tuple[float, ...]

    @property
    def point(self) -> list[float]:
        """Its block coordinates."""
        return self.continuum.coordinates(self.values)


@dataclass(frozen=True, eq=False, repr=False)
class Family:
    """Infinitely many roots, made of a whole continuum or one fixed root in each block."""

    algebra: Algebra
    parts: tuple[Continuum | Floats, ...]
    picks: tuple[int | None, ...]
    """For each block the index of the fixed root, or None for a continuum."""
    equation: Equation = SQUARE

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Some pickles have a degree in place of the equation, or neither."""
        vars(self).update({"equation": Power(state.pop("degree", 2))} | state)

    def __repr__(self) -> str:
        return f"<family of dimension {self.dimension}: {self.description}>"

    @cached_property
    def continua(self) -> tuple[Continuum, ...]:
        return tuple(part for part in self.parts if isinstance(part, Continuum))

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        return tuple(parameter for part in self.continua for parameter in part.parameters)

    @property
    def dimension(self) -> int:
        return len(self.parameters)

    @property
    def description(self) -> str:
        from explorer.report import verdicts

        return verdicts.description(self)

    def by_block(self, values: Sequence[float]) -> tuple[Member | None, ...]:
        """For each block, the member with its share of the parameters, or None if it is fixed."""
        left = iter(values)
        return tuple(
            Member(x, tuple(next(left) for _ in x.parameters)) if isinstance(x, Continuum) else None
            for x in self.parts
        )

    def member(self, values: Sequence[float] | Floats) -> Floats:
        """The coefficients of the root with these parameter values."""
        remaining = np.asarray(values, dtype=float)
        if remaining.shape[-1:] != (self.dimension,) or not np.isfinite(remaining).all():
            raise InputError(f"A member of this family needs {self.dimension} finite parameters.")
        total = np.zeros(self.algebra.dimension)
        for block, part in zip(self.algebra.blocks, self.parts, strict=True):
            if isinstance(part, Continuum):
                count = len(part.parameters)
                part, remaining = part.at(remaining[..., :count]), remaining[..., count:]
            total = total + part @ block.embed.matrix.T
        return total

    def sample(self, n: int, seed: int = 0) -> Floats:
        """n members as an array (n, dimension of the algebra), uniform in the parameters."""
        for name, value in (("number of samples", n), ("seed", seed)):
            if not isinstance(value, int | np.integer) or value < 0:
                raise InputError(f"The {name} must be a whole number from 0 up, not {value!r}.")
        low, high = np.array([(p.low, p.high) for p in self.parameters]).T
        return self.member(np.random.default_rng(seed).uniform(low, high, (n, self.dimension)))
