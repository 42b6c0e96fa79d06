"""Roots in radicals and in symbols."""
