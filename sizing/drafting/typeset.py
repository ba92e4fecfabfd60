"""An expression as HTML, in symbols or with its numbers put in.

Fractions and powers carry their brackets and signs as hidden text, so that they also read rightly on one line.
"""

import ast

from markupsafe import Markup, escape

from sizing.drafting.working import Figure, Step
from sizing.units import System, Unit, display_unit, format_value
from sizing.units.display import format_number

_DIGITS = 5  # one more than elsewhere, so that a difference of two figures can still be followed
_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)  # how tightly a piece binds
_FRACTION_HTML = Markup('<span class="frac"><span><u>((</u>{}<u>)/</u></span><span><u>(</u>{}<u>))</u></span></span>')
_TRIGONOMETRY = ("sin", "cos", "tan")
_NAMES = {"sqrt": "√", "atan": "arctan"}
_RADIAN = Unit("rad", "rad")


def _for_arithmetic(kind: str, system: System) -> Unit | None:
    """The unit to calculate in, where the usual one would mislead."""
    if kind == "road_speed":
        length = display_unit("distance", system)
        return Unit("", f"{length.label}/s", length.scale)
    return {"angle": _RADIAN, "shaft_speed": Unit("rad/s", "rad/s")}.get(kind)


def _put_in(figure: Figure, system: System, in_degrees: bool = False) -> str:
    unit = _for_arithmetic(figure.kind, system)
    if unit is None or (in_degrees and unit is _RADIAN):
        return format_value(figure.value, figure.kind, system, _DIGITS)
    return f"{format_number(unit.from_si(figure.value), _DIGITS)} {unit.label}"


def result(figure: Figure, system: System) -> list[str]:
    """In its usual unit, and then as later steps take it if that differs."""
    texts = format_value(figure.value, figure.kind, system, _DIGITS), _put_in(figure, system)
    return [text.replace("-", "−") for text in dict.fromkeys(texts)]


def symbol(name: str) -> Markup:
    letter, _, subscript = name.partition("_")
    return Markup("<var>{}</var>").format(letter) + (Markup("<sub>{}</sub>").format(subscript) if subscript else "")


def _is_tall(html: Markup) -> bool:
    return 'class="frac"' in html


def _bracketed(inner: Markup) -> Markup:
    return Markup('<span class="tall"><u>(</u>{}<u>)</u></span>' if _is_tall(inner) else "({})").format(inner)


def expression(step: Step, system: System | None = None) -> Markup:
    """In symbols, or with the numbers in the units of `system`."""

    def name(text: str, in_degrees: bool) -> tuple[Markup, int]:
        if system is None or text not in step.figures:
            return symbol(text), _ATOM
        figure = step.figures[text]
        shown = _put_in(figure, system, in_degrees)
        binding = _SUM if shown.startswith("-") else _ATOM
        has_unit = not shown[-1].isdigit() or " " in shown
        html = Markup("<data>{}</data>").format(shown.replace("-", "−"))
        return html, min(binding, _PRODUCT if has_unit else _ATOM)

    def operand(node: ast.expr, least: int, in_degrees: bool) -> Markup:
        html, binding = piece(node, in_degrees)
        return html if binding >= least else _bracketed(html)

    def piece(node: ast.expr, in_degrees: bool) -> tuple[Markup, int]:
        match node:
            case ast.Name(text):
                return name(text, in_degrees)
            case ast.Constant(number):
                return escape(number), _ATOM
            case ast.UnaryOp(ast.USub(), inner):
                return "−" + operand(inner, _PRODUCT, in_degrees), _SUM
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                between = " + " if isinstance(sign, ast.Add) else " − "
                return operand(left, _SUM, in_degrees) + between + operand(right, _PRODUCT, in_degrees), _SUM
            case ast.BinOp(left, ast.Mult(), right):
                between = " × " if system or isinstance(right, ast.Constant) else " "
                return operand(left, _PRODUCT, in_degrees) + between + operand(right, _PRODUCT, in_degrees), _PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                return _FRACTION_HTML.format(*(operand(each, _SUM, in_degrees) for each in (left, right))), _FRACTION
            case ast.BinOp(ast.Call(ast.Name("sin"), [angle]), ast.Pow(), ast.Constant(2)):
                return "sin²" + _bracketed(operand(angle, _SUM, True)), _POWER
            case ast.BinOp(left, ast.Pow(), right):
                parts = operand(left, _ATOM, in_degrees), operand(right, _ATOM, in_degrees)
                return Markup("{}<u>^</u><sup>{}</sup>").format(*parts), _POWER
            case ast.Call(ast.Name("abs"), [inner]):
                return Markup("|{}|").format(operand(inner, _SUM, in_degrees)), _ATOM
            case ast.Call(ast.Name(function), arguments):
                inside = Markup(", ").join(operand(each, _SUM, function in _TRIGONOMETRY) for each in arguments)
                call = _NAMES.get(function, function) + _bracketed(inside)
                return Markup('<span class="call">{}</span>').format(call) if _is_tall(call) else call, _POWER
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    return operand(ast.parse(step.expression, mode="eval").body, _SUM, False)
