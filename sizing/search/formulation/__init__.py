"""A layout as an optimisation problem: its variables, their ranges, and its scores."""
