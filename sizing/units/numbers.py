"""Numbers as people write them: decimal points or commas, grouped thousands, fractions."""

import re
import unicodedata

from sizing.errors import InputError

LONGEST_TEXT = 100
# Nothing in a brake lies outside this range in SI, and products of such numbers stay finite.
LARGEST = 1e15
SMALLEST = 1e-15
# Enough to keep any measurement, few enough to hide rounding in the last bits.
STORED_DIGITS = 12

# Other denominators are more likely a pair of values, as in "50/60 Hz".
_DENOMINATORS = (2, 3, 4, 5, 8, 10, 16, 32, 64)
_LOOK_ALIKES = str.maketrans("−–‐‑⁄’∶：", "----/'::", "\u200b\ufeff")
_FRACTION_SIGN = re.compile("[¼-¾⅐-⅞]")
_FRACTION = re.compile(r"([+-]?) ?(?:(\d+)[ -]+)?(\d+)/(\d+)", re.ASCII)
_DECIMAL = re.compile(r"([+-]?) ?([.,]?\d(?:[\d.,]|[ '_](?=\d{3}(?!\d)))*)([eE][+-]?\d+)?", re.ASCII)
_WITH_MARK = {
    mark: re.compile(rf"(?:\d*|[1-9]\d?\d?([{other} '_])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_TWO_WAYS = re.compile(r"([+-]? ?[1-9]\d?\d?)([.,])(\d{3})(?![\d.,]|[eE][+-]?\d) ?(.*)", re.ASCII)


def tidy(text: str) -> str:
    """The text with plain spaces and signs, and "¾" spelled out."""
    if len(text) > LONGEST_TEXT:
        raise InputError(f"too long for a value (over {LONGEST_TEXT} characters). Write one number and its unit.")
    text = _FRACTION_SIGN.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    return " ".join(text.translate(_LOOK_ALIKES).split())


def read_number(text: str, *, decimal: str | None = None) -> float:
    """A number without a unit. `decimal` is the decimal mark, "." or ",", where it is known.

    >>> read_number("1 200,5"), read_number("1-1/8"), read_number("1,200", decimal=".")
    (1200.5, 1.125, 1200.0)
    """
    found = split_number(text, decimal)
    if found is None or found[1]:
        raise InputError("not a plain number. Write it like 1.5.")
    return check_size(found[0])


def split_number(text: str, decimal: str | None) -> tuple[float, str] | None:
    """The number that the text starts with and what follows it, or None if it starts with no number."""
    text = tidy(text)
    if match := _FRACTION.match(text):
        size = _fraction(int(match[2] or 0), int(match[3]), int(match[4]))
    elif match := _DECIMAL.match(text):
        if decimal is None:
            refuse_ambiguous(text, ",")
        size = _decimal(match[2], match[3] or "", decimal or ".")
    else:
        return None
    return -size if match[1] == "-" else size, text[match.end() :].strip()


def refuse_ambiguous(text: str, marks: str) -> None:
    """Refuse a number like 1,200 or 1.200 if its mark is one of `marks`."""
    match = _TWO_WAYS.match(tidy(text))
    if match and match[2] in marks:
        whole, mark, rest, unit = match.groups()
        small = f"{whole}.{rest.rstrip('0')}".rstrip(".") if rest.endswith("0") else f"{whole}.{rest}0"
        either, other = (f"{number} {unit}".strip() for number in (whole + rest, small))
        name = "comma" if mark == "," else "point"
        raise InputError(f'ambiguous: the {name} may mark thousands or decimals. Write "{either}" or "{other}".')


def unambiguous(number: str) -> str:
    """A decimal number, with a trailing zero if its mark could be taken for a thousands mark."""
    return number + "0" if _TWO_WAYS.match(number) else number


def in_doubt(text: str, decimal: str | None) -> str | None:
    """The number of a text like "1.450 rpm", with a point, if its mark is read as decimal but might group thousands."""
    match = _TWO_WAYS.match(tidy(text))
    return f"{match[1]}.{match[3]}" if match and match[2] == (decimal or ".") else None


def decimal_mark_shown(text: str) -> str | None:
    """The decimal mark that a value proves its writer to use, if it proves one."""
    match = _DECIMAL.match(tidy(text)) if len(text) <= LONGEST_TEXT else None
    if match is None:
        return None
    marks = [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(match[2])]
    return marks[0] if len(marks) == 1 else None


def smallest(kind: str) -> float:
    """A lining in oil may wear by less than `SMALLEST` m³/J."""
    return SMALLEST * 1e-6 if kind in ("wear_rate", "compliance") else SMALLEST


def check_size(number: float, least: float = SMALLEST) -> float:
    """The number, if it is zero or of a size that can be calculated with."""
    size = float(f"{abs(number):.6g}")  # so that a limit itself survives conversion of units
    if size == 0 or least <= size <= LARGEST:
        return float(number) + 0.0  # adding zero turns -0.0 into 0.0
    if size < least:
        raise _out_of_range("small")
    if size > LARGEST:
        raise _out_of_range("large")
    raise InputError("not a number. Give a finite value.")


def _out_of_range(way: str) -> InputError:
    return InputError(f"too {way} to calculate with. Check the exponent and the unit.")


def _fraction(whole: int, numerator: int, denominator: int) -> float:
    if denominator not in _DENOMINATORS or numerator >= denominator:
        raise InputError('not a common fraction like "3/4" or "1 1/2". Write one decimal number.')
    return whole + numerator / denominator


def _decimal(digits: str, exponent: str, likely_mark: str) -> float:
    marks = [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(digits)]
    if not marks:
        raise InputError('the digits are grouped in no known way. Write the number like "1234.5".')
    if exponent and len(marks) > 1:  # nobody groups thousands in front of an exponent
        likely_mark = "," if "," in digits else "."
    mark = likely_mark if likely_mark in marks else marks[0]
    digits = re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".")
    size = float(digits + exponent)
    if size == 0 and float(digits) != 0:
        raise _out_of_range("small")
    return size
