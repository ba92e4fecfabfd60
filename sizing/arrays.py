"""The type of a figure in the physics: one SI number or a numpy array of them. And the one constant they share."""

from typing import Any, TypeAlias

# numpy's stubs cannot follow arithmetic that mixes floats with arrays of any shape.
Array: TypeAlias = Any

GRAVITY = 9.80665  # m/s², standard
