"""The gallery and the examples, as data."""
