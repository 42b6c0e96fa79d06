"""Every square root of a quaternion, multivector or 2×2 matrix."""

from explorer.algebra.errors import InputError

__all__ = ["InputError"]
