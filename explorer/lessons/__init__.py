"""Material for teaching: lessons with their files, sheets and marks; the gallery; problems."""
