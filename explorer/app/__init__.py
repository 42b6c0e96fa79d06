"""The page: one Param state and small views over it."""
