"""Continua of roots, their parameters and their members."""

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
from explorer.text.writing import prose_number


class Parameter(NamedTuple):
    """One coordinate on a continuum. Angles are in degrees; a length may leave its range."""

    symbol: str
    meaning: str
    low: float
    high: float
    default: float
    is_angle: bool = True


@dataclass(frozen=True)
class Continuum:
    """The elements centre + u of one block, for every pure u with u² = b."""

    block: Block
    shape: Shape
    b: complex
    centre: complex = 0

    @cached_property
    def radius(self) -> float:
        """√|b|."""
        return abs(cmath.sqrt(self.b))

    def described(self, unit: str) -> str:
        """The shape and the centre, which tell it from the other continua of the same B."""
        text = f"{self.shape.value} about {prose_number(self.centre, unit=unit)}"
        if self.shape is Shape.SPHERE_PAIR and self.b and not self.centre:
            root = prose_number(cmath.sqrt(self.b), unit=unit)
            return f"{text}, with eigenvalues ±{f'({root})' if ' ' in root else root}"
        return text

    @property
    def unit(self) -> float:
        """A length to view it at: 1 for everyday b, so that sliding through 0 does not zoom."""
        return 1.0 if self.radius == 0 or 0.1 <= self.radius <= 2.5 else self.radius

    @cached_property
    def axes(self) -> tuple[int, int, int]:
        """The pure units (x, y, z) of a real continuum, with z its axis of rotation."""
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
        """Block coordinates (..., size) of the members with these parameters (..., 2 or 4)."""
        array = np.asarray(values, dtype=float)
        if array.ndim == 1:
            return np.array(self.coordinates(array.tolist()))
        columns = np.moveaxis(array, -1, 0)
        return np.stack(np.broadcast_arrays(*self.coordinates(columns)), axis=-1)

    def coordinates(self, values: Iterable[Any]) -> list[Any]:
        """Each block coordinate, from parameters that are floats or else arrays of them."""
        if self.shape is Shape.SPHERE_PAIR:
            v, big_v = self._vector_pair(*values)
            point = [self.centre.real, *v, self.centre.imag, *big_v]
        else:
            first, around = values
            (ring, height), (cos, sin) = self.ring_and_height(first), _cos_sin(around)
            pure = dict(zip(self.axes, (ring * cos, ring * sin, height), strict=True))
            point = [self.centre.real, pure[0], pure[1], pure[2]]
        return [x + 0.0 for x in point]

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
        """The member of a surface whose pure part points this way, or about it."""
        if self.shape is Shape.SPHERE:
            return self.member_at(direction)
        x, y, z = direction[list(self.axes)].tolist()
        ring = math.hypot(x, y)
        scale = self.radius / math.sqrt(abs(ring**2 - z**2)) if self.radius else self.unit / ring
        return self.member_at(direction * scale)

    def radii(self, rho: float) -> tuple[float, float]:
        """|v| and |V| on a pair of spheres."""
        root = cmath.sqrt(self.b)
        return math.hypot(root.real, rho), math.hypot(root.imag, rho)

    def angle(self, rho: float) -> float | None:
        """The angle θ between v and V in degrees, or None where one of them is zero."""
        if not all(self.radii(rho)):
            return None
        _, along, across = self._components(rho)
        return math.degrees(math.atan2(across, along))

    def has_plain_angle(self, rho: float) -> bool:
        """Whether θ is exactly 0°, 90° or 180°."""
        return not (rho and self.b.imag)

    def ring_and_height(self, first: Any) -> tuple[Any, Any]:
        """How far from a surface's axis, and how far along it, its first parameter leads."""
        if self.shape is Shape.SPHERE:
            cos, sin = _cos_sin(first)
            return self.radius * sin, self.radius * cos
        slant = _maths(first).hypot(self.radius, first)
        if self.shape is Shape.TWO_SHEETS:
            return abs(first), _maths(first).copysign(slant, first)
        return slant, first

    def _components(self, rho: Any) -> tuple[Any, Any, Any]:
        """|v|, and the parts of V along and across v. As v vanishes, V turns across it."""
        root, hypot = cmath.sqrt(self.b), _maths(rho).hypot
        length = hypot(root.real, rho)
        divisor = length + (length == 0)
        share = abs(rho) / divisor + (length == 0)
        return length, root.real / divisor * root.imag, share * hypot(abs(root), rho)

    def _vector_pair(self, rho: Any, tilt: Any, bearing: Any, turn: Any) -> tuple[Any, Any]:
        (cos_a, sin_a), (cos_p, sin_p), (cos, sin) = map(_cos_sin, (tilt, bearing, turn))
        outward = sin_a * cos_p, sin_a * sin_p, cos_a
        south, east = (cos_a * cos_p, cos_a * sin_p, -sin_a), (-sin_p, cos_p, 0)
        length, along, across = self._components(rho)
        columns = zip(outward, south, east, strict=True)
        big_v = [along * x + across * (cos * y + sin * z) for x, y, z in columns]
        return [length * x for x in outward], big_v


def tilt_and_bearing(x: float, y: float, z: float) -> tuple[float, float]:
    """The angles α and φ of a direction, in degrees."""
    return math.degrees(math.atan2(math.hypot(x, y), z)), math.degrees(math.atan2(y, x)) % 360


def _maths(value: Any) -> Any:
    """On one number NumPy is ten times slower."""
    return np if isinstance(value, np.ndarray) else math


def _cos_sin(degrees: Any) -> tuple[Any, Any]:
    """Exactly 0 at right angles, so that a member on an axis shows no stray 1e-16."""
    maths, turn = _maths(degrees), degrees % 360
    radians, half = maths.radians(turn), turn % 180
    return maths.cos(radians) * (half != 90), maths.sin(radians) * (half != 0)


class Member(NamedTuple):
    """One root on a continuum."""

    continuum: Continuum
    values: tuple[float, ...]

    @property
    def point(self) -> list[float]:
        return self.continuum.coordinates(self.values)


@dataclass(frozen=True, eq=False, repr=False)
class Family:
    """A continuum of roots: in each block a whole continuum or one fixed root."""

    algebra: Algebra
    parts: tuple[Continuum | Floats, ...]
    picks: tuple[int | None, ...]
    """For each block the index of the fixed root, or None for a continuum."""
    degree: int = 2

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
        """The shapes. Above degree 2 they have centres, and a fixed root its row from 1."""
        if self.degree == 2:
            names = (x.shape.value if isinstance(x, Continuum) else "point" for x in self.parts)
            return " × ".join(names)
        return " × ".join(
            part.described(self.algebra.unit_letter)
            if isinstance(part, Continuum)
            else f"point {(pick or 0) + 1}"
            for part, pick in zip(self.parts, self.picks, strict=True)
        )

    def by_block(self, values: Sequence[float]) -> tuple[Member | None, ...]:
        """A member's parameters, dealt out to the blocks in which the family is a continuum."""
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
