"""A maker's table of brakes, as CSV or .xlsx, turned into a Catalogue."""

import math
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from sizing.errors import Faults, InputError, quote
from sizing.files import Column, Row, Table
from sizing.files.headers import read_header
from sizing.files.reading import not_too_large, read_bytes
from sizing.model.judging.catalogue import Catalogue, Product
from sizing.reader.attachments.catalogue_cells import read_cell, units_in
from sizing.reader.attachments.catalogue_columns import COLUMNS, CURRENCY, FIGURES, column_key, is_of_another_part
from sizing.reader.attachments.catalogue_layout import WORDS, Laid, is_called, key_of, known_key, laid_out
from sizing.reader.fields import read_choice, read_text

MOST_PRODUCTS = 5000
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_TORQUES = ("torque", "max_torque", "holding_torque", "clamp_force")  # a brake needs one of these
# By the kind of a column's unit, what it may well be.
_BEARING = {
    "torque": "torque",
    "time": "delay",
    "energy": "energy_per_stop",
    "shaft_speed": "top_speed",
    "force": "clamp_force",
    "inertia": "inertia",
}
# Between a row's figures, beyond which a unit is surely wrong.
_MOST_HOLDING_RATIO = 10.0
_MOST_GYRATION = 0.2  # m per cube root of a kg: a steel disc a thousand times as wide as it is thick has 0.19
_SAME = 0.1  # by which two columns may differ that give one figure in two units


def _refuse_contradictions(product: Product) -> None:
    if (product.min_bore or 0) > (product.max_bore or math.inf):
        raise InputError("the least bore is above the largest. Swap them.")
    if (product.min_torque or 0) > (product.max_torque or math.inf):
        raise InputError("the least torque is above the largest. Swap them.")
    if (
        product.torque
        and product.holding_torque
        and abs(math.log(product.holding_torque / product.torque)) > math.log(_MOST_HOLDING_RATIO)
    ):
        raise InputError(f"the two torques differ more than {_MOST_HOLDING_RATIO:g} times. Check their units.")
    if product.mass and (product.inertia or 0) > product.mass * (_MOST_GYRATION * product.mass ** (1 / 3)) ** 2:
        raise InputError("the inertia is too large for the mass. Check its unit, and any power of ten in the header.")


def _product(row: Row, name: str, columns: Mapping[str, Column], faults: Faults) -> Product | None:
    figures: dict[str, float] = {}
    before = len(faults)
    for key, column in columns.items():
        with faults.caught():
            read = read_cell(row, column, key)
            if twice := sorted(read.keys() & figures.keys()):
                raise row.located(InputError(f"another column gives {twice[0]} too. Keep one."), column.name)
            figures |= read
    if "torque" not in figures and "max_torque" in figures:
        figures["torque"] = figures["max_torque"]
    if len(faults) == before:
        with faults.caught(f"line {row.line}"):
            product = Product(name, **figures)
            _refuse_contradictions(product)
            return product
    return None


def _readings(table: Table, column: Column, key: str) -> list[float] | None:
    """Its figure in each row, or None if some cell is no such figure."""
    with suppress(InputError):
        return [max(read_cell(row, column, key).values(), default=0.0) for row in table.rows]
    return None


@dataclass
class _Columns:
    names: list[Column] = field(default_factory=list)  # that together name a brake
    figures: dict[str, Column] = field(default_factory=dict)
    guessed: list[str] = field(default_factory=list)  # the keys of those whose headers only contain a known word
    unread: list[Column] = field(default_factory=list)


def _named(table: Table, key: str, header: str) -> Column:
    """A unit that the user adds stands in for one that the header lacks."""
    found = [x for x in table.columns if header in (x.header, x.name)] or [
        x for x in table.columns if is_called(x.header, header)
    ]
    if len(found) != 1:
        listed = ", ".join(f"{each.name} {quote(each.header)}" for each in found or table.columns[: len(COLUMNS)])
        fault = "several columns have" if found else "no column has"
        raise InputError(f"{key}={header}: {fault} that header. Give a header or a number: {listed}.")
    unit = read_header(header, WORDS).unit
    return Column(found[0].name, unit, header) if unit and not found[0].unit else found[0]


def _among(table: Table, key: str, rivals: list[Column], sure: bool) -> Column | None:
    """Of the columns that may give one figure. Several may if they agree; of several delays the longest counts."""
    if sure and len(rivals) == 1:
        return rivals[0]
    read = [(x, own) for x in rivals if (own := _readings(table, x, key)) and any(own)]
    if key == "delay" and not sure:
        return max(read, key=lambda pair: sum(pair[1]))[0] if read else None
    alike = all(math.isclose(a, b, rel_tol=_SAME) for _, own in read for a, b in zip(own, read[0][1], strict=True))
    if sure and not (alike and len(read) == len(rivals)):
        both = f"{quote(rivals[0].header)} and {quote(rivals[1].header)}"
        raise InputError(f'columns {both} both give {key}. Pick one, as with --column "{key}={rivals[0].name}".')
    return read[0][0] if read and alike else None


def _chosen(table: Table, named: Mapping[str, str]) -> _Columns:
    chosen = _Columns(figures={key: _named(table, key, header) for key, header in named.items() if header})
    taken = [each.name for each in chosen.figures.values()]
    chosen.names = [chosen.figures.pop("name")] if "name" in chosen.figures else []
    rest = [
        x for x in table.columns if x.name not in taken and (known_key(x) or any(y.text(x.name) for y in table.rows))
    ]
    for key in (each for each in COLUMNS if each not in named):
        sure = [each for each in rest if known_key(each) == key]
        rivals = sure or [each for each in rest if key_of(each) == key]
        if key == "name":
            chosen.names = sure or rivals[:1]
        elif rivals and (
            column := _among(
                table, key, rivals, bool(sure) and key not in ("min_torque", "max_torque", "clamp_force", "total_work")
            )
        ):
            chosen.figures[key] = column
            chosen.guessed += [key] * (not sure)
    if "torque" in chosen.figures and "min_torque" not in chosen.figures and "max_torque" not in named:
        chosen.figures.pop("max_torque", None)  # beside a rated torque alone it may be a peak, and no setting
    rest = [
        x
        for x in rest
        if x not in (*chosen.names, *chosen.figures.values()) and not read_header(x.header, WORDS).is_remark
    ]
    if table.rows and not chosen.names:
        chosen.names = [x for x in rest if int(x.name) <= 2 and all(y.text(x.name) for y in table.rows)][:1]
    chosen.unread = [
        x
        for x in rest
        if x not in chosen.names and x.header.lower() not in ("source", "") and any(y.text(x.name) for y in table.rows)
    ]
    return chosen


def _refuse_lacking(table: Table, chosen: _Columns) -> None:
    faults = Faults()
    unknown = f" Not known: {', '.join(quote(x.header) for x in chosen.unread[: len(COLUMNS)])}." * bool(chosen.unread)
    if not chosen.names:
        faults.append(
            f'no column is headed "name": add one that names each brake, or give --column name=HEADER.{unknown}'
        )
    if not chosen.figures.keys() & _TORQUES:
        for column, key in ((x, key) for x in chosen.unread if (key := key_of(x)) in _TORQUES):
            with faults.caught():
                for row in table.rows:
                    read_cell(row, column, key or "")
        faults.append(f'no column gives the torque: head one "torque [N*m]", or give --column torque=HEADER.{unknown}')
    if not 0 < len(table.rows) <= MOST_PRODUCTS:
        faults.append(f"there are {len(table.rows)} brakes. Give from 1 to {MOST_PRODUCTS}.")
    faults.raise_any()


def _cautions(chosen: _Columns, notes: list[str]) -> Iterator[str]:
    if guessed := [f"{quote(chosen.figures[key].header)} as {key}" for key in chosen.guessed if key in chosen.figures]:
        yield f"Read by a word in its header: {'; '.join(guessed)}."
    for column in chosen.unread:
        by_unit = (key for kind, key in _BEARING.items() if any(fits for _, fits in units_in(column.header, kind)))
        key = None if is_of_another_part(column.header) else key_of(column) or next(by_unit, None)
        if key in FIGURES.keys() - {"price"} | {"tolerance"}:
            remedy = f'If it is the {key}, give --column "{key}={column.name}".'
            yield f"Column {quote(column.header)} was not read, and may bear on the verdicts. {remedy}"
    if notes:
        yield f"Lines without figures were passed over, footnotes too: {'; '.join(map(quote, notes[: len(COLUMNS)]))}."


def _currency(table: Table, price: Column | None) -> str:
    if price is None:
        return ""
    in_cells = sorted({each.upper() for row in table.rows for each in CURRENCY.findall(row.text(price.name))})
    if len(in_cells) > 1:
        raise InputError(f"the prices are in {' and '.join(in_cells)}. Give them all in one currency.")
    return next(iter([*in_cells, *CURRENCY.findall(price.header)]), price.unit or "")


def _catalogue(laid: Laid, named: Mapping[str, str]) -> Catalogue:
    table, chosen = laid.table, _chosen(laid.table, named)
    _refuse_lacking(table, chosen)
    faults, products = Faults(), dict[str, Product | None]()
    for row in table.rows:
        name = " ".join(" ".join(row.text(column.name) for column in chosen.names).split())
        if name.lower().rstrip(":") in ("total", "totals", "sum", "average", "mean"):
            faults.append(f"line {row.line}: {quote(name)} looks like a summary of the rows. Remove or rename it.")
        elif not name or name in products or _CONTROL.search(name):
            faults.append(f"line {row.line}: name = {quote(name)} is empty, repeated or not text. Name each brake.")
        products[name] = _product(row, name, chosen.figures, faults)
    faults.raise_any()
    return Catalogue(
        table.path,
        tuple(filter(None, products.values())),
        _currency(table, chosen.figures.get("price")),
        tuple(each.header for each in chosen.unread),
        tuple(_cautions(chosen, laid.notes)),
    )


def _by_key(columns: Mapping[str, str | int]) -> dict[str, str]:
    return {column_key(str(key)) or read_choice(key, COLUMNS): read_text(str(each)) for key, each in columns.items()}


def column_choices(content: bytes, columns: Mapping[str, str | int]) -> tuple[list[Column], dict[str, str]]:
    """The table's columns, and by key the number of each that would be read."""
    named = _by_key(columns)
    table = laid_out(not_too_large(content), "", list(named.values())).table
    with suppress(InputError):
        chosen = _chosen(table, named)
        return table.columns, {
            key: x.name for key, x in (*zip(["name"], chosen.names, strict=False), *chosen.figures.items())
        }
    return table.columns, named


def read_catalogue(
    source: str | os.PathLike[str] | bytes, origin: str = "catalogue", columns: Mapping[str, str | int] | None = None
) -> Catalogue:
    """From a path, or from a file's bytes, which messages then call `origin`.

    `columns` names a header or a column's number for any key. An empty one leaves that figure out.
    """
    if not isinstance(source, str | os.PathLike | bytes):
        raise InputError(f"{quote(source)} is not a catalogue: give the path of a CSV or .xlsx file, or its bytes.")
    path = origin if isinstance(source, bytes) else str(Path(source))
    try:
        named = _by_key(columns or {})
        content = not_too_large(source) if isinstance(source, bytes) else read_bytes(Path(source))
        laid = laid_out(content, path, list(named.values()))
        path += " (its brakes run across, so read column for line)" * laid.across
        return _catalogue(laid, named)
    except InputError as error:
        raise error.within(path) from None
