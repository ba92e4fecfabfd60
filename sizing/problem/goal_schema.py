"""The [limits] and [search] tables."""

import re
from typing import Annotated

from pydantic import PlainValidator

from sizing.errors import InputError, quote, suggest
from sizing.problem import fields
from sizing.problem.definition import Limit, Objective, Search, Side
from sizing.problem.fields import Faults, Section, whole
from sizing.quantities import QUANTITIES, WORST, Quantity, find

MOST_DESIGNS = 5000
MOST_OBJECTIVES = 5
_SIDES: tuple[Side, Side] = ("min", "max")


def read_quantity(name: object) -> Quantity:
    key = fields.canonical(fields.read_text(name))
    found = None if key.endswith(WORST) else find(key)
    if found is None:
        raise InputError(f"{quote(name)} is not a known quantity. {suggest(key, QUANTITIES)}")
    return found


def _read_limit(key: object, value: object) -> list[Limit]:
    as_radius = re.sub(r"diameter$", "radius", fields.canonical(key))
    halved = not find(fields.canonical(key)) and bool(find(as_radius))
    of = read_quantity(as_radius if halved else key)
    ends = fields.read_ends(value, of, of.domain)
    if of.name.endswith("self_locking_ratio") and (ends[1] or 0) >= 1:
        raise InputError("a brake locks at 1: give a max below 1.")
    return [
        Limit(of.name, side, end / 2 if halved else end)
        for side, end in zip(_SIDES, ends, strict=True)
        if end is not None
    ]


def read_limits(table: object, where: str, faults: Faults) -> tuple[Limit, ...]:
    limits: list[Limit] = []
    with faults.caught():
        for key, value in fields.entries(table, where).items():
            with faults.caught(f"{where}.{quote(str(key))[1:-1]} = {quote(value)}"):
                new = _read_limit(key, value)
                if any(limit.name == new[0].name for limit in limits):
                    raise InputError(f"{new[0].name} is limited twice. Give min and max in one entry.")
                limits += new
    return tuple(limits)


def _read_names(value: object) -> tuple[str, ...]:
    return () if value in ([], ()) else tuple(read_quantity(item).name for item in fields.read_list(value))


class SearchTable(Section):
    maximize: Annotated[tuple[str, ...] | None, PlainValidator(_read_names)] = None
    minimize: Annotated[tuple[str, ...] | None, PlainValidator(_read_names)] = None
    designs: Annotated[int, whole(1, MOST_DESIGNS)] = 100
    seed: Annotated[int, whole(0, 2**32 - 1)] = 1

    def build(self, default_maximize: tuple[str, ...], default_minimize: tuple[str, ...]) -> Search:
        """A list that is left out keeps its default, less the names in the other list."""
        maximize, minimize = self.maximize, self.minimize
        if maximize is None:
            maximize = tuple(name for name in default_maximize if name not in (minimize or ()))
        if minimize is None:
            minimize = tuple(name for name in default_minimize if name not in maximize)
        names = [*maximize, *minimize]
        if not 0 < len(names) <= MOST_OBJECTIVES or len(set(names)) < len(names):
            raise InputError(
                f"maximize and minimize name {quote(names)}: name from 1 to {MOST_OBJECTIVES} quantities, each once."
            )
        return Search(tuple(Objective(name, name in maximize) for name in names), self.designs, self.seed)
