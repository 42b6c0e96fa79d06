"""From an element to its root set: the case, the roots, exact forms and the derivation."""
