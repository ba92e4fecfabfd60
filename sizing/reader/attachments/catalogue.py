"""A maker's table of brakes, as CSV or .xlsx, turned into a Catalogue."""

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from sizing.errors import Faults, InputError, quote
from sizing.files import Column, Row, Table, read_table
from sizing.model.judging.catalogue import Catalogue, Product
from sizing.reader.attachments.catalogue_columns import COLUMNS, CURRENCY, FIGURES, column_key
from sizing.units import format_value
from sizing.units.kinds import HOUR

MOST_PRODUCTS = 5000
_LONGEST_CELL = 100
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_BLANK = re.compile(r"[-–—]*|n/?a|n\.a\.|(up)?on request|poa", re.IGNORECASE)
_SCALED_UNIT = re.compile(r"[x×·*]? ?(?:10\^?|1e)\(?([-−]\d|(?<=[e^])\d)\)?[ *·]*(.+)", re.IGNORECASE)
_SUPERSCRIPTS = str.maketrans("⁻¹²³⁴⁵⁶", "-123456")
_RANGE = re.compile(r"([\d.,]+) ?(?:-|–|\.\.\.?|…|to) ?([\d.,]+) ?(\D*)")
_END = r"(±|\+|-|) ?(\d+(?:[.,]\d+)?|\.\d+) ?(%?)"
_TOLERANCE = re.compile(rf"{_END}(?: ?(?:/|\.\.\.?|…|to|;|(?=[+-])) ?{_END})?")
_HOW_TOLERANCE = 'Write it like "±20 %" or "-10/+30 %".'
_MOST_TOLERANCE = {"tolerance_minus": 0.9, "tolerance_plus": 2.0}
_TOLERANCES = ("tolerance", *_MOST_TOLERANCE)
# Between a row's figures, beyond which a unit is surely wrong.
_MOST_HOLDING_RATIO = 10.0
_MOST_GYRATION = 0.2  # m per cube root of a kg: a steel disc a thousand times as wide as it is thick has 0.19


def _in_si(row: Row, column: Column, key: str) -> float | None:
    name, kind, text = column.name, FIGURES[key].kind, row.text(column.name)
    if key == "price":
        return row.reread(name, kind, CURRENCY.sub("", text).strip(), "")
    scaled = _SCALED_UNIT.fullmatch((column.unit or "").translate(_SUPERSCRIPTS))
    if scaled and isinstance(row.as_shown(name), float):  # as in [10^-4 kg m²]
        return (row.reread(name, kind, text, scaled[2]) or 0.0) * 10.0 ** int(scaled[1].replace("−", "-"))
    if key == "energy_per_hour" and name.endswith(("hour", "h")):
        with suppress(InputError):
            return (row.value(name, "energy") or 0.0) / HOUR
    return row.value(name, kind)


def _figures(row: Row, column: Column, key: str) -> dict[str, float]:
    """One cell's figure; of a range of bores, both."""
    kind, low, high = FIGURES[key]
    if key == "max_bore" and (ends := _RANGE.fullmatch(row.text(column.name))):
        least, most = (
            row.reread(column.name, kind, f"{end} {ends[3]}".strip(), column.unit) for end in ends.group(1, 2)
        )
        figures = {"min_bore": least or 0.0, key: most or 0.0}
    else:
        figures = {key: _in_si(row, column, key) or 0.0}
    if not all(low <= figure <= high for figure in figures.values()):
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


def _refuse_contradictions(product: Product) -> None:
    if (product.min_bore or 0) > (product.max_bore or float("inf")):
        raise InputError("the least bore is above the largest. Swap them.")
    if (
        not 1 / _MOST_HOLDING_RATIO
        <= (product.holding_torque or product.torque) / product.torque
        <= _MOST_HOLDING_RATIO
    ):
        raise InputError(f"the two torques differ more than {_MOST_HOLDING_RATIO:g} times. Check their units.")
    if product.mass and (product.inertia or 0) > product.mass * (_MOST_GYRATION * product.mass ** (1 / 3)) ** 2:
        raise InputError("the inertia is too large for the mass. Check its unit, and any power of ten in the header.")


def _product(row: Row, name: str, columns: Mapping[str, Column], faults: Faults) -> Product | None:
    figures: dict[str, float] = {}
    before = len(faults)
    for key, column in columns.items():
        with faults.caught():
            if len(row.text(column.name)) > _LONGEST_CELL:
                raise row.located(InputError("too long for a figure. Give a number and its unit."), column.name)
            if not _BLANK.fullmatch(row.text(column.name)):
                read = (_tolerance if key in _TOLERANCES else _figures)(row, column, key)
                if twice := sorted(read.keys() & figures.keys()):
                    raise row.located(InputError(f"another column gives {twice[0]} too. Keep one."), column.name)
                figures |= read
    if len(faults) == before:
        with faults.caught(f"line {row.line}"):
            if "torque" not in figures:
                raise InputError(f"{quote(name)} has no torque. Give one, or remove the row.")
            product = Product(name, **figures)
            _refuse_contradictions(product)
            return product
    return None


def _columns(table: Table) -> tuple[list[Column], dict[str, Column], list[str]]:
    """Those that together name a brake, those of figures by key, and the headers of unknown ones with values."""
    names, columns, skipped, faults = [], dict[str, Column](), [], Faults()
    for column in table.columns:
        key = column_key(column.name)
        if key == "name":
            names.append(column)
        elif key in columns:
            both = f"{quote(columns[key].header)} and {quote(column.header)}"
            faults.append(f"columns {both} both give {key}. Put a # before the name of one to leave it out.")
        elif key:
            columns[key] = column
        elif not (column.is_remark or column.name == "source") and any(row.text(column.name) for row in table.rows):
            skipped.append(column.header)
    unknown = f" Not known: {', '.join(map(quote, skipped[: len(COLUMNS)]))}." if skipped else ""
    if not names:
        faults.append(f'no column is headed "name": add one that names each brake.{unknown}')
    if "torque" not in columns:
        faults.append(f'no column gives the torque while the brake slips: head one "torque [N*m]".{unknown}')
    if not 0 < len(table.rows) <= MOST_PRODUCTS:
        faults.append(f"there are {len(table.rows)} brakes. Give from 1 to {MOST_PRODUCTS}.")
    faults.raise_any()
    return names, columns, skipped


def _currency(table: Table, price: Column | None) -> str:
    if price is None:
        return ""
    in_cells = sorted({each.upper() for row in table.rows for each in CURRENCY.findall(row.text(price.name))})
    if len(in_cells) > 1:
        raise InputError(f"the prices are in {' and '.join(in_cells)}. Give them all in one currency.")
    return next(iter([*in_cells, *CURRENCY.findall(price.header)]), price.unit or "")


def _catalogue(table: Table) -> Catalogue:
    names, columns, skipped = _columns(table)
    faults, products = Faults(), dict[str, Product | None]()
    for row in table.rows:
        name = " ".join(" ".join(row.text(column.name) for column in names).split())
        if name.lower().rstrip(":") in ("total", "totals", "sum", "average", "mean"):
            faults.append(f"line {row.line}: {quote(name)} looks like a summary of the rows. Remove or rename it.")
        elif not name or name in products or _CONTROL.search(name):
            faults.append(f"line {row.line}: name = {quote(name)} is empty, repeated or not text. Name each brake.")
        products[name] = _product(row, name, columns, faults)
    faults.raise_any()
    currency = _currency(table, columns.get("price"))
    return Catalogue(table.path, tuple(filter(None, products.values())), currency, tuple(skipped))


def read_catalogue(source: str | os.PathLike[str] | bytes, origin: str = "catalogue") -> Catalogue:
    """From a path, or from a file's bytes, which messages then call `origin`."""
    if not isinstance(source, str | os.PathLike | bytes):
        raise InputError(f"{quote(source)} is not a catalogue: give the path of a CSV or .xlsx file, or its bytes.")
    table = read_table(
        origin if isinstance(source, bytes) else Path(source),
        content=source if isinstance(source, bytes) else None,
        is_column=lambda name: column_key(name) is not None,
        is_numeric=lambda name: column_key(name) not in (None, "name"),
    )
    try:
        return _catalogue(table)
    except InputError as error:
        raise error.within(table.path) from None
