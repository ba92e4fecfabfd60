"""A calculation as it is shown: steps whose equations are only text, over figures that the model has worked out."""

import ast
import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from sizing.arrays import GRAVITY
from sizing.quantities import quantity

BUILT_IN = frozenset({"π", "sin", "cos", "tan", "atan", "exp", "sqrt", "abs", "min", "max"})


@dataclass(frozen=True)
class Figure:
    name: str  # a key, or a few words
    value: float  # SI
    kind: str = "ratio"


GRAVITY_FIGURE = Figure("gravity", GRAVITY, "acceleration")


@dataclass(frozen=True)
class Step:
    """`symbol` = `expression` = `result`. A step with no closed form has no expression, and says `how` it is found."""

    symbol: str
    result: Figure
    expression: str
    figures: Mapping[str, Figure]
    how: str


@dataclass
class Block:
    title: str
    note: str = ""
    steps: list[Step] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # results that this design lacks

    @property
    def legend(self) -> dict[str, Figure]:
        """The symbols that come from outside the block."""
        own = {step.symbol for step in self.steps}
        return {symbol: each for step in self.steps for symbol, each in step.figures.items() if symbol not in own}


class Working:
    """Collects steps. Where a figure is asked for, a name stands for that entry of `results`.

    A symbol keeps its meaning from block to block, and what follows its underscore is its subscript.
    """

    def __init__(self, results: Mapping[str, float]) -> None:
        self.results = results
        self.blocks: list[Block] = []
        self.symbols: dict[str, Figure] = {}

    def figure(self, source: str | Figure) -> Figure:
        if isinstance(source, Figure):
            return source
        return Figure(source, self.results.get(source, math.nan), quantity(source).kind)

    def begin(self, title: str, note: str = "") -> None:
        self.blocks.append(Block(title, note))

    def let(self, **symbols: str | Figure) -> None:
        self.symbols |= {symbol: self.figure(source) for symbol, source in symbols.items()}

    def step(self, equation: str, result: str | Figure, how: str = "") -> None:
        """`equation` is "symbol = arithmetic", or the symbol alone."""
        symbol, _, expression = equation.partition(" = ")
        names = [node for node in ast.walk(ast.parse(expression)) if isinstance(node, ast.Name)]
        names.sort(key=lambda node: node.col_offset)
        figures = {node.id: self.symbols[node.id] for node in names if node.id not in BUILT_IN}
        self.symbols[symbol] = found = self.figure(result)
        if all(math.isfinite(each.value) for each in (found, *figures.values())):
            self.blocks[-1].steps.append(Step(symbol, found, expression, figures, how))
        else:
            self.blocks[-1].left_out.append(found.name)
