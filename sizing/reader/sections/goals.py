"""The [limits] and [search] tables."""

import re
from collections.abc import Mapping

from sizing.errors import Faults, InputError, Place, Remark, printed, quote, suggest
from sizing.keys import canonical
from sizing.problem import Limit, Objective, Search, Side
from sizing.quantities import AXLES, NOT_NEGATIVE, QUANTITIES, WORST, Domain, Quantity, declared_name, find
from sizing.reader import fields
from sizing.reader.fields import AS_WRITTEN, FLAG, HOMES, Section, choice, entry, measured, whole

MOST_DESIGNS = 5000
MOST_OBJECTIVES = 5
_MARGINS = Domain(0, 0.5, 'from 0 to 0.5 ("50 %")', low_included=True)
_SIDES: tuple[Side, Side] = ("min", "max")


def _remedy(key: str) -> str:
    """It keeps the case and the axle that were named."""
    case, dot, name = key.rpartition(".")
    axles = {"", *(axle for axle in AXLES if name.startswith(axle))}
    usable = [each for each in QUANTITIES if not each.startswith("fem_")]
    names = (case + dot + ("" if each.startswith(AXLES) else axle) + each for each in usable for axle in axles)
    return suggest(
        key, *fields.meanings_for(name, fields.spellings_of(dict.fromkeys(names, fields.Entry(AS_WRITTEN, None))))
    )


def read_quantity(name: object) -> Quantity:
    """A diameter that is no quantity of its own stands for its radius."""
    key = canonical(fields.read_text(name))
    found = None if key.endswith(WORST) else find(key) or find(re.sub(r"diameter$", "radius", key))
    if found is None:
        raise InputError(f"{quote(name)} is not a known quantity. {_remedy(key)}")
    if declared_name(found.name).startswith("fem_"):
        twin = found.name.replace("fem_", "")
        raise InputError(f"{found.name} comes only from `check --fem`, and is no limit or objective. Name {twin}.")
    return found


def _read_limit(key: object, value: object) -> list[Limit]:
    of = read_quantity(key)
    halved = of.name.endswith("radius") and canonical(key).endswith("diameter")
    if "." in of.name:
        raise InputError("put a limit for one case under that case's [case.limits].")
    ends = fields.read_ends(value, of, of.domain)
    if of.name.endswith(("self_locking_ratio", "overrun_ratio")) and (ends[1] or 0) >= 1:
        raise InputError("a brake locks at 1: give a max below 1.")
    return [
        Limit(of.name, side, end / 2 if halved else end)
        for side, end in zip(_SIDES, ends, strict=True)
        if end is not None
    ]


def read_limits(table: object, where: Place, faults: Faults) -> tuple[Limit, ...]:
    limits: list[Limit] = []
    with faults.caught():
        for key, value in fields.entries(table, where).items():
            with faults.caught((*where, printed(key)), value):
                new = _read_limit(key, value)
                if any(limit.name == new[0].name for limit in limits):
                    raise InputError(f"{new[0].name} is limited twice. Give min and max in one entry.")
                limits += new
    return tuple(limits)


def _read_names(value: object) -> tuple[str, ...]:
    if isinstance(value, list | tuple) and not value:
        return ()
    return tuple(read_quantity(item).name for item in fields.read_list(value))


def _read_recommendation(value: object) -> str | dict[str, float]:
    if not isinstance(value, Mapping):
        return fields.read_choice(value, ("lightest", "coolest", "knee"))
    weights = {read_quantity(key).name: fields.read_measure(each, "ratio", NOT_NEGATIVE) for key, each in value.items()}
    if not any(weights.values()):
        raise InputError("give at least one weight above zero, as in { torque = 2, mass = 1 }.")
    return weights


class SearchTable(Section):
    heading = "Search"
    maximize = entry(_read_names, None, "results to make large", "torque; none for a drag")
    minimize = entry(_read_names, None, "results to make small", "heating and mass")
    designs = entry(whole(1, MOST_DESIGNS), 100, "how many designs to find")
    seed = entry(whole(0, 2**32 - 1), 1, "the same seed gives the same designs")
    recommend = entry(
        _read_recommendation, "lightest", "lightest, coolest or knee; or weights, as in { torque = 2, mass = 1 }"
    )
    margin = entry(measured("fraction", _MARGINS), 0.0, "reserve to keep on your limits and the materials'")
    sizes = entry(choice("any", "preferred"), "any", "any dimensions, or preferred ones that one would order")
    algorithm = entry(choice("nsga2", "nsga3", "smsemoa"), "nsga2", "pymoo's algorithm for the front")
    population = entry(whole(8, MOST_DESIGNS), None, "designs in each of its generations", "100; fewer for few designs")
    generations = entry(whole(1, 100_000), None, "how long it runs", "50, or 120 unrefined; fewer for few designs")
    refine = entry(FLAG, True, "polish its front to the nearest optima, or leave it as pymoo found it")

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
        objectives = tuple(Objective(name, name in maximize) for name in names)
        if self.recommend == "coolest" and not {"heating_rate", "surface_temperature"} & {*minimize}:
            raise InputError(
                Remark.that(
                    ("recommend",), '= "coolest" needs heating_rate or surface_temperature in minimize: add one.'
                )
            )
        weights = {} if isinstance(self.recommend, str) else self.recommend
        if strays := [name for name in weights if name not in names]:
            raise InputError(
                Remark.that(("recommend",), f"weighs {strays[0]}, which is not an objective. Weigh {', '.join(names)}.")
            )
        plain = {name: getattr(self, name) for name in self.entries.keys() - {"maximize", "minimize", "recommend"}}
        return Search(objectives, recommend="weights" if weights else str(self.recommend), weights=weights, **plain)


HOMES["[search]"] = SearchTable
