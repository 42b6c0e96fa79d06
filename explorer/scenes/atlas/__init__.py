"""The two maps of the Atlas view: that of the cases, and that of a slice through B."""
