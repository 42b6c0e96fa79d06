"""Algebras as data, their elements, and exact real numbers."""
