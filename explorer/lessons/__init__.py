"""Material for teaching: the gallery, the examples, practice problems and worksheets."""
