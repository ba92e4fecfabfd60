"""One cell of a catalogue: a figure, a range, the same in two units, or a tolerance."""

import re
from contextlib import suppress
from functools import lru_cache

from sizing.errors import InputError
from sizing.files import Column, Row
from sizing.files.grids import Cell
from sizing.reader.attachments.catalogue_columns import CURRENCY, FIGURES
from sizing.units import format_value
from sizing.units.kinds import HOUR
from sizing.units.parser import read_unit

BLANK = re.compile(r"[-–—―ー]*|n/?a|n\.a\.|(up)?on request|poa", re.IGNORECASE)
_LONGEST_CELL = 100
_SCALED_UNIT = re.compile(r"[x×·*]? ?(?:10\^?|1e)\(?([-−]\d|(?<=[e^])\d)\)?[ *·]*(.+)", re.IGNORECASE)
_SUPERSCRIPTS = str.maketrans("⁻¯̄⁰¹²³⁴⁵⁶⁷⁸⁹−", "---0123456789-")
_POWER_OF_TEN = re.compile(r"(?<=\d) ?[x×*·] ?10 ?\^?([-−⁻¯̄]?) ?([\d⁰¹²³⁴-⁹]{1,2})(?![\d.,])")
_ROUGHLY = re.compile(r"^(?:[~≈≤<]|approx\.?|ca\.?|max\.?) ?", re.IGNORECASE)
_FOOTNOTE_MARK = re.compile(r" ?(?:[*†‡※]+\d?|[¹²³⁴⁵]⁾|(?<= )\d\))$")
_RANGE = re.compile(
    r"([\d.,]+(?: \d{3})*) ?([^\d\s]*?) ?(?:[-–—〜～~…÷]|\.\.\.?|to|bis) ?([\d.,]+(?: \d{3})*) ?(\D*2?)"
)
_TWO_UNITS = re.compile(r"(.*?\d.*?)(?: ?[(\[]| / |\n)([.,]?\d[^()\[\]]*)[)\]]?")
_UNIT_SLOT = re.compile(
    r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|((?:\b(?:k?N|lbf?|kgf?|ft|in|oz) (?=\w\w?\b))?[^\s\[(]+)"
)
_BARE_UNIT = re.compile(r"(k|da|M)?(N|[JW]h?$|[JW]/)|m?s$|[a-z]{2}|1/|RPM")  # and no symbol that could be read as one
_SAME = 1.15  # one figure in two units, each of them rounded
_END = r"(±|\+|-|) ?(\d+(?:[.,]\d+)?|\.\d+) ?(%?)"
_TOLERANCE = re.compile(rf"{_END}(?: ?(?:/|\.\.\.?|…|to|;|(?=[+-])) ?{_END})?")
_HOW_TOLERANCE = 'Write it like "±20 %" or "-10/+30 %".'
_MOST_TOLERANCE = {"tolerance_minus": 0.9, "tolerance_plus": 2.0}
TOLERANCES = ("tolerance", *_MOST_TOLERANCE)


def holds_figure(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    text = _ROUGHLY.sub("", cell)
    is_unit = re.match(r"1 ?/ ?[^\d ]", text) or _SCALED_UNIT.fullmatch(text.translate(_SUPERSCRIPTS))
    return bool(re.match(r"[-+±$€£]? ?[.,]?\d", text)) and not is_unit


def _fits(unit: str, kind: str) -> bool:
    scaled = _SCALED_UNIT.fullmatch(unit.translate(_SUPERSCRIPTS))
    with suppress(InputError):
        return bool(read_unit(scaled[2] if scaled else unit, kind))
    return False


@lru_cache(maxsize=256)
def units_in(header: str, kind: str) -> list[tuple[str, bool]]:
    """Each bracket, and each later word that is a unit of the `kind`; and whether it is one."""
    slots = [(x[1] or x[2] or x[3] or "", x[3] is None) for x in _UNIT_SLOT.finditer(header)][1:]
    return [
        (text, _fits(text, kind))
        for text, bracketed in slots
        if bracketed or (_BARE_UNIT.match(text) and _fits(text, kind))
    ]


def _in_si(row: Row, column: Column, key: str, text: str, unit: str | None) -> float:
    name, kind = column.name, FIGURES[key].kind
    if key == "price":
        return row.reread(name, kind, CURRENCY.sub("", text).strip(), "") or 0.0
    scaled = _SCALED_UNIT.fullmatch((unit or "").translate(_SUPERSCRIPTS))
    if scaled and re.fullmatch(r"[\d.,e+-]+", text):  # as in [10^-4 kg m²]
        return (row.reread(name, kind, text, scaled[2]) or 0.0) * 10.0 ** int(scaled[1])
    if key == "energy_per_hour" and re.search(r"(hour|stunde|[/ _]h)\b", column.header, re.IGNORECASE):
        with suppress(InputError):
            return (row.reread(name, "energy", text, unit) or 0.0) / HOUR
    return row.reread(name, kind, text, unit) or 0.0


def _ends(row: Row, column: Column, key: str, text: str, unit: str | None) -> list[float]:
    ends = _RANGE.fullmatch(text)
    texts = [f"{ends[1]} {ends[2] or ends[4]}", f"{ends[3]} {ends[4]}"] if ends and ends[2] != "e" else [text]
    return [_in_si(row, column, key, each.strip(), unit) for each in texts]


def _values(row: Row, column: Column, key: str) -> list[float]:
    """The figure, or the two ends of a range."""
    text = _POWER_OF_TEN.sub(lambda x: f"e{x[1]}{x[2]}".translate(_SUPERSCRIPTS), row.text(column.name))
    text = _ROUGHLY.sub("", _FOOTNOTE_MARK.sub("", text))
    slots = units_in(column.header, FIGURES[key].kind) or units_in(column.header, "energy") * (key == "energy_per_hour")
    fitting = [unit for unit, fits in slots if fits] or [x for x, fits in units_in(column.header, "energy") if fits]
    unit = fitting[0] if fitting else column.unit
    if not (two := _TWO_UNITS.fullmatch(text)):
        return _ends(row, column, key, text, unit)
    if len(slots) < 2 and re.fullmatch(r"\d", two[2]):  # a footnote
        return _ends(row, column, key, two[1], unit)
    units = slots[-2:] if len(slots) > 1 else [(unit or "", True)] * 2
    first, *second = (
        _ends(row, column, key, part, own)
        for part, (own, fits) in zip(two.groups(), units, strict=True)
        if fits or not fitting
    )
    if second and not all(a / _SAME <= b <= a * _SAME for a, b in zip(first, second[0], strict=False)):
        raise row.located(
            InputError("two figures that are not one in two units. Keep the one that holds."), column.name
        )
    return first


def _figures(row: Row, column: Column, key: str) -> dict[str, float]:
    """A range counts at its worse end, unless both ends have a meaning."""
    kind, low, high, range_as = FIGURES[key]
    values = _values(row, column, key)
    ends = (
        zip(range_as, values if key == "max_bore" else sorted(values), strict=True)
        if values[1:]
        else [("=", values[0])]
    )
    figures = {key if name == "=" else name: value for name, value in ends if name}
    if not all(FIGURES[name].low <= figure <= high for name, figure in figures.items()):
        span = " to ".join(format_value(end, kind, "si", 2) for end in (low, high))
        fault = f"no brake has this {key}. Check the unit: give {span}, or leave the cell empty."
        raise row.located(InputError(fault), column.name)
    return figures


def _tolerance(row: Row, column: Column, key: str) -> dict[str, float]:
    text = re.sub(r"\+ ?/? ?-", "±", re.sub("[−–]", "-", " ".join(row.text(column.name).split())))
    if row.is_percentage(column.name):
        text = f"{100 * (row.value(column.name, 'fraction') or 0):g} %"
    match = _TOLERANCE.fullmatch(text)
    ends = [match.group(1, 2), match.group(4, 5)][: 2 if match[5] else 1] if match else []
    if len(ends) == 2 and not float(ends[0][1].replace(",", ".")):  # "0/+40 %"
        ends[0] = "+" if ends[1][0] == "-" else "-", "0"
    if not ends or (len(ends) == 2 and (key != "tolerance" or {sign for sign, _ in ends} != {"+", "-"})):
        raise row.located(InputError(f"not a tolerance. {_HOW_TOLERANCE}"), column.name)
    percent, figures = "%" in text + column.header, {}
    for sign, number in ends:
        share = float(number.replace(",", ".")) / (100 if percent else 1)
        sides = {"-": ["tolerance_minus"], "+": ["tolerance_plus"]}.get(sign, list(_MOST_TOLERANCE))
        for side in sides if key == "tolerance" else [key]:
            if share > _MOST_TOLERANCE[side] or (share >= 1 and not percent):
                raise row.located(InputError(f"too wide for a tolerance. {_HOW_TOLERANCE}"), column.name)
            figures[side] = share
    if column.unit and "%" not in column.unit and column.unit not in ("-", "+", "±", "1"):
        raise row.located(InputError(f"a tolerance is a share of the torque. {_HOW_TOLERANCE}"), column.name)
    return figures


def read_cell(row: Row, column: Column, key: str) -> dict[str, float]:
    """By the names of a Product's figures."""
    if len(text := row.text(column.name)) > _LONGEST_CELL:
        raise row.located(InputError("too long for a figure. Give a number and its unit."), column.name)
    return {} if BLANK.fullmatch(text) else (_tolerance if key in TOLERANCES else _figures)(row, column, key)
