"""Algebras as data: products, isomorphisms, and reading and writing their elements."""
