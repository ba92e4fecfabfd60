"""The words that units are written with, and what each may mean to pint.

Only these words reach pint. Its own vocabulary is too wide to trust with a catalogue's
spellings: there Nm is a yarn count, PS a petasiemens and U an enzyme unit.
"""

import re
import unicodedata
from functools import cache

from sizing.errors import InputError, quote

_TONS = "may be a metric, short or long ton. Write t for 1000 kg, or use kg or lb."
_REFUSED = {
    **dict.fromkeys(("ton", "tons", "tonf", "mt", "T"), _TONS),
    **dict.fromkeys(("mil", "mils"), "may be a millimetre, a thousandth of an inch or an angle. Use mm, in or deg."),
    "mpa": "would be millipascals. Write MPa for megapascals.",
    "mw": "would be milliwatts. Write MW for megawatts.",
    "mj": "would be millijoules. Write MJ for megajoules.",
    "grad": "may be degrees or gons. Write deg.",
}
# Words in their own right that are also two units run together: ms-1, and the French mN of torque.
_ALSO_SPLIT = ("ms", "mN")

# Done before Unicode normalisation, which would turn the ordinal sign into the letter o.
_LOOK_ALIKES = str.maketrans("º˚∘ᵒ⁰·⋅•∙×・･“”″′∆", '°°°°°*******"""\'Δ')
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        ("[\u0300-\u036f]", ""),  # accents
        ("−", "-"),
        ("\"|''", " in"),
        ("'", " ft"),
        ("delta_", "Δ"),
        (r"(?:°|deg(?:rees?|res?)?|grad(?:os?)?)[ _.]*(c|f|k|r)(?:elsius|entigrados?|ahrenheit|elvin)?\b", r"°\1"),
        (r"^o([cf])$", r"°\1"),
        (r"\b([rut])\.p\.m\b", r"\1pm"),
        (r"^t/(min|mn)\b", "rpm"),  # tours, not tonnes
        (r"^g_?0$", "gn"),
        (r"\b(?:lb|pound)s?[ _-]force\b", "lbf"),
        (r"\b(?:kg|kilogram)s?[ _-]force\b", "kgf"),
        (r"\bmetric[ _]ton(?:ne)?s?", "tonne"),
        (r"\b(?:t|tonnes?)[ _-]force\b", "tf"),
        (r"\b(short|long)[ _]tons?(?:[ _-]force)?\b", r"\1ton"),
        (r"\b(?:oz|ounce)s?[ _-]force\b", "ozf"),
        (r"^(metric[ _]horsepower)$", "PS"),
        (r"\b(?:square|sq)[. ]*([a-z]+)", r"\1^2"),
        (r"\b(?:cu|cubic)[. ]+([a-z]+)", r"\1^3"),
        (r"\b(?:per|pro|par|por)\b", "/"),
        (r" x ", "*"),
    )
]


@cache
def _words() -> dict[str, list[str]]:
    """Those in lower case match any case. One that is listed twice means whichever suits the kind expected."""
    from sizing.files.reading import data_folder, read_text  # that package needs this one

    rows = [line.split(",") for line in read_text(data_folder("materials") / "unit_words.csv").splitlines()[1:]]
    return {word: [unit for unit, own in rows if word in own.split()] for _, words in rows for word in words.split()}


def standardise(text: str) -> str:
    """Unit text with signs, superscripts and phrases in one form each."""
    text = unicodedata.normalize("NFKD", text.translate(_LOOK_ALIKES))
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text.strip()


def meanings(word: str) -> list[tuple[str, ...]]:
    """Each way to read a word, as one of pint's units or as two run together.

    >>> meanings("lb"), meanings("kNm")
    ([('lb',), ('lbf',)], [('kN', 'm')])
    """
    whole = _look_up(word)
    if reason := _REFUSED.get(word) or (not whole and _REFUSED.get(word.lower())):
        raise InputError(f"{quote(word)} {reason}")
    found: list[tuple[str, ...]] = [(name,) for name in whole]
    if not whole or word in _ALSO_SPLIT:  # splitting any word would make "mm" an area
        for cut in range(1, len(word)):
            if not {word[:cut], word[cut:]} & _REFUSED.keys():
                found += [(first, second) for first in _look_up(word[:cut]) for second in _look_up(word[cut:])]
    return found


def _look_up(word: str) -> list[str]:
    return _words().get(word) or _words().get(word[0] + word[1:].lower()) or _words().get(word.lower(), [])
