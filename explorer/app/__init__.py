"""The page, without Panel: one Param state, small views over it, and a visitor's conversation."""
