"""The type of a figure in the physics: one SI number, or a numpy array of them."""

from typing import Any, TypeAlias

# numpy's stubs cannot follow arithmetic that mixes floats with arrays of any shape.
Array: TypeAlias = Any
