"""The picture of what a root does: a letter F at the start and after each application of the root.

Each of those positions of the F is a *pose*. After n applications of an n-th root, the F has the
pose that B gives it at once.

    letter      the points of the F
    placement   where the F starts, and where the camera stands
    poses       the poses of one block, with their colours and names
    power       the pose part of the way to B's, for the power Bᵗ
    flat        drawing on a line or a plane
    spatial     drawing on a solid or the sphere
    figure      the whole figure, and the frames for Play
    words       the sentence, the caption and the note on scale
"""
