"""The degenerate cases near B: snapping, the atlas and slices."""
