"""Space: the pure parts of the roots, in a 3D scene for each block.

The three axes of a scene all run from −half_width to half_width. `figure.py` puts a figure
together, and is the place to start reading.
"""
