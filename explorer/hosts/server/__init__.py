"""The page from a Panel server, for one laptop or a whole class."""
