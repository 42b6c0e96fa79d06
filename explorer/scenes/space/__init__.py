"""Space: the pure parts of the roots, in a 3D scene for each block."""
