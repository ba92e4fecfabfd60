"""One design towards one goal: the local solver, listed values, and rounding."""
