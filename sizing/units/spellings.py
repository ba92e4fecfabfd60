"""The words that units are written with, and what each may mean to pint.

Only these words reach pint. Its own vocabulary is too wide to trust with a catalogue's
spellings: there Nm is a yarn count, PS a petasiemens and U an enzyme unit.
"""

import re
import unicodedata

from sizing.errors import InputError, quote

# Spellings are in lower case and match any case. Those with a capital need that capital.
# A spelling listed twice means whichever suits the kind of quantity expected.
_TONNE = "t to tonne tonnes tonnen tonelada toneladas"
_SPELLINGS = {
    "micrometer": "μm um micron microns",
    "mm": "mm millimeter millimeters millimetre millimetres milimetro milimetros",
    "cm": "cm centimeter centimeters centimetre centimetres zentimeter centimetro centimetros",
    "dm": "dm",
    "m": "m meter meters metre metres metro metros",
    "km": "km kilometer kilometers kilometre kilometres",
    "inch": "in ins inch inches zoll po pouce pouces pulg pulgada pulgadas",
    "ft": "ft foot feet pied pieds pie pies",
    "yard": "yd yard yards",
    "mile": "mi mile miles",
    "liter": "l liter liters litre litres litro litros",
    "milliliter": "ml cc ccm",
    "gram": "g gram grams gramm gramme grammes",
    "kg": "kg kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramo kilogramos",
    "metric_ton": _TONNE,
    "short_ton": "shortton",
    "long_ton": "longton",
    "lb": "lb lbs lbm pound pounds",
    "ounce": "oz ounce ounces",
    "slug": "slug slugs",
    "mN": "mN",
    "cN": "cN",
    "N": "n newton newtons",
    "daN": "dan decanewton decanewtons",
    "kN": "kn kilonewton kilonewtons",
    "MN": "Mn",
    "force_gram": "gf",
    "gram_force": "g",  # the same unit under another name, which only a torque accepts
    "kgf": "kgf kp kilopond kg kgs kilo kilos kilogram kilograms",
    "force_metric_ton": f"tf tonnef Mp {_TONNE}",
    "force_short_ton": "shortton",
    "force_long_ton": "longton",
    "lbf": "lbf lb lbs pound pounds",
    "force_ounce": "ozf oz ounce ounces",
    "kip": "kip kips",
    "Pa": "pa pascal pascals",
    "hPa": "hpa",
    "kPa": "kpa kilopascal kilopascals",
    "MPa": "Mpa megapascal megapascals",
    "GPa": "gpa",
    "mbar": "mbar",
    "bar": "bar bars barg bares",
    "atm": "atm",
    "psi": "psi psig",
    "ksi": "ksi kpsi",
    "ms": "ms msec millisecond milliseconds",
    "s": "s sec secs second seconds sek sekunde sekunden seconde secondes seg segundo segundos",
    "minute": "min mins mn minute minutes minuten minuto minutos",
    "hour": "h hr hrs hour hours std stunde stunden heure heures hora horas",
    "day": "d day days tage jours dias",
    "deg": "° deg degree degrees Grad degre degres grado grados",
    "rad": "rad radian radians",
    "revolution": "r rev revs revolution revolutions turn turns u umdr tr trs tour tours vueltas",
    "rpm": "rpm upm tpm",
    "(revolution/s)": "rps hz hertz",
    "(km/hour)": "kph kmh kmph",
    "(mile/hour)": "mph",
    "(ft/minute)": "fpm",
    "(ft/s)": "fps",
    "standard_gravity": "g gn gee",
    "K": "k °k kelvin kelvins",
    "delta_degC": "c °c celsius centigrade δ°c",
    "delta_degF": "f °f fahrenheit δ°f",
    "degR": "°r rankine",
    "J": "j joule joules",
    "kJ": "kj kilojoule kilojoules",
    "MJ": "Mj megajoule megajoules",
    "GJ": "gj",
    "cal_it": "cal",
    "kilocal_it": "kcal",
    "Btu": "btu btus",
    "W": "w watt watts",
    "kW": "kw kilowatt kilowatts",
    "MW": "Mw megawatt megawatts",
    "hp": "hp bhp horsepower",
    "metric_horsepower": "ps cv ch",
}
_MEANINGS: dict[str, list[str]] = {}
for _name, _words in _SPELLINGS.items():
    for _word in _words.split():
        _MEANINGS.setdefault(_word, []).append(_name)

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
_LOOK_ALIKES = str.maketrans("º˚∘ᵒ⁰·⋅•∙×“”″′∆", '°°°°°*****"""\'Δ')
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
    return _MEANINGS.get(word) or _MEANINGS.get(word[0] + word[1:].lower()) or _MEANINGS.get(word.lower(), [])
