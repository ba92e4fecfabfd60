"""The formulas of a set, such as `min(0.8 * top_speed, '160 km/h')`. They are walked as a tree, and never run."""

import ast
import operator
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

from sizing.errors import InputError, quote
from sizing.units import read_value, si_unit
from sizing.units.parser import registry

_LONGEST, _HIGHEST_POWER = 200, 4
_OF_A_LITERAL = (
    "time",
    "length",
    "speed",
    "acceleration",
    "mass",
    "force",
    "torque",
    "shaft_speed",
    "inertia",
    "power",
)
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
    ast.Pow: operator.pow, ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}  # fmt: skip
_FUNCTIONS: dict[str, Callable[..., Any]] = {"min": min, "max": max}
_HOW = "Use names, numbers, values in single quotes, + - * / **, comparisons, min, max, and, or, not, and if else."


class Lacking(Exception):
    """The user has not given the key that is its argument."""


def in_si(value: float, kind: str) -> Any:
    return registry().Quantity(value, si_unit(kind)) if si_unit(kind) else value


@lru_cache(maxsize=256)
def _literal(text: str) -> Any:
    for kind in _OF_A_LITERAL if "N" not in text else _OF_A_LITERAL[5:]:  # a mass may be given as a weight
        with suppress(InputError):
            return in_si(read_value(text, kind), kind)
    raise InputError(f"{quote(text)} is no number with a unit. Write it like '160 km/h'.")


def _walk(node: ast.expr, look_up: Callable[[str], Any]) -> Any:
    def of(inner: ast.expr) -> Any:
        return _walk(inner, look_up)

    match node:
        case ast.Constant(value=str(text)):
            return _literal(text)
        case ast.Constant(value=int() | float() as number):
            return float(number)
        case ast.Name(id=name):
            return look_up(name)
        case ast.UnaryOp(op=ast.Not() | ast.USub() as sign, operand=inner):
            return -of(inner) if isinstance(sign, ast.USub) else not of(inner)
        case ast.BinOp(op=ast.Pow(), right=power) if abs(of(power)) > _HIGHEST_POWER:
            pass
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](of(left), of(right))
        case ast.Call(ast.Name(id=name), arguments, []) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*map(of, arguments))
        case ast.IfExp(test, then, otherwise):
            return of(then if of(test) else otherwise)
        case ast.BoolOp(ast.And(), terms):
            return all(map(of, terms))
        case ast.BoolOp(ast.Or(), [*terms, last]):  # so that the last can stand in for a key that was not given
            for term in terms:
                with suppress(Lacking):
                    if found := of(term):
                        return found
            return of(last)
    raise InputError(_HOW)


def worked_out(formula: str, look_up: Callable[[str], Any], kind: str | None = None) -> Any:
    """Whether it holds; or with a `kind`, its value as a problem file would have it."""
    try:
        value = _walk(
            ast.parse(formula.strip()[: _LONGEST + 1] + "(" * (len(formula) > _LONGEST), mode="eval").body, look_up
        )
        if kind is None:
            return bool(value)
        number = float(registry().Quantity(1.0 * value).m_as(si_unit(kind)))
    except InputError as error:
        raise error.within(quote(formula)) from None
    except (SyntaxError, RecursionError):
        raise InputError(f"{quote(formula)}: not a formula of up to {_LONGEST} characters. {_HOW}") from None
    except (ArithmeticError, TypeError, ValueError):  # pint's own errors derive from these
        raise InputError(
            f"{quote(formula)}: it divides by zero, or its units do not go together. Check them."
        ) from None
    return f"{number:.12e} {si_unit(kind)}" if si_unit(kind) else number
