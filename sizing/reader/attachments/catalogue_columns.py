"""The columns of a catalogue: what makers call them, and which figures are believable."""

import re
from typing import NamedTuple

from sizing.keys import canonical


class Figure(NamedTuple):
    """`low` and `high` are in SI, and lie well beyond an instrument's brake and a mine winder's."""

    kind: str
    low: float
    high: float
    range_as: tuple[str, str] = ("", "=")  # what the ends of a range give: "=" is this figure, and "" nothing


_LOWER = ("=", "")
FIGURES = {
    "torque": Figure("torque", 1e-4, 1e8, ("min_torque", "max_torque")),
    "min_torque": Figure("torque", 0, 1e8),
    "max_torque": Figure("torque", 1e-4, 1e8, _LOWER),
    "holding_torque": Figure("torque", 1e-4, 1e8, ("=", "max_holding_torque")),
    "max_holding_torque": Figure("torque", 1e-4, 1e8),
    "clamp_force": Figure("force", 1, 1e8, ("=", "max_clamp_force")),
    "max_clamp_force": Figure("force", 1, 1e8),
    "mass": Figure("mass", 1e-3, 1e5),
    "inertia": Figure("inertia", 1e-10, 1e6),
    "top_speed": Figure("shaft_speed", 0.1, 2e4, _LOWER),
    "min_bore": Figure("length", 5e-4, 2),
    "max_bore": Figure("length", 5e-4, 2, ("min_bore", "=")),
    "outer_diameter": Figure("length", 5e-3, 15),
    "delay": Figure("time", 0, 5),
    "energy_per_stop": Figure("energy", 0.01, 1e10, _LOWER),
    "energy_per_hour": Figure("power", 1e-3, 1e8, _LOWER),
    "total_work": Figure("energy", 1, 1e14, _LOWER),
    "price": Figure("ratio", 1e-2, 1e12),
}
CURRENCY = re.compile(r"[$€£¥₹]|(?<![a-z])(?:eur|euro|usd|gbp|chf|jpy|cny|inr|sek|nok|dkk|pln|czk|cad|aud)\b", re.I)

# Whole names, as patterns. The words for a highest or a rated value are made one beforehand.
_NAMES = {
    "name": "name|model|type|size|id|brake|product|designation|(brake|frame|model|product)_(name|size|type)"
    "|(part|model|order|article)_(no|number|code)|typ|größe|baugröße|bezeichnung",
    "torque": "(rated_)?(dynamic_)?(brake_|braking_|stopping_|slip_)?torque(_dynamic|_rated)?|(nenn|brems|dreh)moment",
    "holding_torque": "(rated_)?(holding|static)_(holding_|brake_|braking_)?torque|torque_(holding|static)|haltemoment",
    "min_torque": "min_(brake_|braking_)?torque|(brake_|braking_)?torque_min",
    "max_torque": "max_(brake_|braking_)?torque|(brake_|braking_)?torque_max",
    "clamp_force": "clamp(ing)?_force|spannkraft|klemmkraft",
    "total_work": "total_(friction_|braking_)?(work|energy)|gesamtreibarbeit",
    "tolerance": "(torque_)?(tolerance|tol)(_?±|_?\\+/_?)?|toleranz",
    "tolerance_minus": "(torque_)?((tolerance|tol)_(minus|low|lower|min|neg|−|)|(minus|lower|min|negative)_tolerance)",
    "tolerance_plus": "(torque_)?((tolerance|tol)_?(plus|high|upper|max|pos|\\+)|(plus|upper|max|positive)_tolerance)",
    "mass": "(net_|total_|brake_|approx_)?(mass|weight)|masse|gewicht",
    "inertia": "(rotor_|brake_)?((mass_)?moment_of_)?inertia(_j)?|j|wk2|wr2|(massen)?trägheitsmoment",
    "top_speed": "max_(shaft_|rotational_|operating_)?speed|speed(_max|_limit)?|n_?max|max_rpm|(max_)?drehzahl",
    "min_bore": "min_(bore|shaft)(_diameter)?|bore_min|pilot_bore",
    "max_bore": "(max_)?(bore|shaft)(_diameter|_range)?|bore_max|bohrung",
    "outer_diameter": "(outer|outside|overall)_diameter|od|außendurchmesser",
    "delay": "delay(_time)?|(response|reaction|engagement|engaging|closing|application)_(time|delay)|verknüpfzeit",
    "energy_per_stop": "(max_)?(friction_|switching_|braking_)?(energy|work)(_per_|_?/_?)"
    "(stop|braking|operation|cycle|engagement)|(max_)?(single_)?(stop|switching)_energy",
    "energy_per_hour": "(max_)?(friction_|switching_|braking_)?(energy|work)(_per_|_?/_?)(hour|h)"
    "|(max_)?(heat_dissipation|thermal_(power|capacity|rating)|friction_power)",
    "price": "(unit_|list_|net_)?(price|cost)|preis",
}
# For a header that only contains such a word: the first that fits counts. A figure's unit must fit too.
_TORQUE, _WORK = "torque|moment|couple|момент|トルク|[转轉扭力]矩", "work|energy|arbeit|仕事|работа"
_CONTAINED = {
    "tolerance": "toleran",
    "inertia": "inertia|trägheit|инерц|慣性|惯量",
    "holding_torque": f"(?=.*(static|statisch|hold|halte|静|保持)).*({_TORQUE})",
    "min_torque": f"(?!.*max)(?=.*(^|_)min(imum)?(_|$)).*({_TORQUE})",
    "max_torque": f"(?!.*min)(?=.*(^|_)max(imum)?(_|$)).*({_TORQUE})",
    "torque": _TORQUE,
    "clamp_force": "clamp|spannkraft|klemmkraft|anpresskraft",
    "total_work": f"(?=.*(total|life|until|gesamt|総)).*({_WORK})",
    "energy_per_hour": f"(?=.*(hour|stunde)).*({_WORK})|thermal|heat|dissipation|slip.*power",
    "energy_per_stop": f"(?=.*(per_|single|one_|each|(^|_)je_|pro_)).*({_WORK})",
    "delay": "delay|dead_time|(response|reaction|engag|clos|appl|brak|set|rise).*time|time.*engag"
    "|verknüpf|ansprech|遅れ",
    "top_speed": "(max|limit|top|permiss|allow|zul).*(speed|rpm|drehzahl)|(speed|rpm|drehzahl).*(max|limit)"
    "|回転速度|转速",
    "max_bore": "bore|bohrung",
    "outer_diameter": "(outer|outside|overall).*dia",
    "mass": "mass|weight|gewicht|масса|質量|重量",
    "price": "price|preis",
    "name": "model|type|size|frame|typ|größe|形式|型式|型号|サイズ|тип",
}
_OTHER_THAN = re.compile(
    "coil|input|residual|idl(e|ing)|drag|tighten|screw|bolt|releas|open|disengag|lüft|trenn|motor_(?!type|size|frame)"
)
_HIGHEST = re.compile(r"^(max_)?(top|permissible|permitted|allowable|allowed)_")
_SYMBOL = re.compile(r"_(m[1-4bk]|t[12b]|n_?max|q[1e])$")  # as in "Rated torque M2"
COLUMNS = tuple(_NAMES)


def is_of_another_part(header: str) -> bool:
    """Such as the coil, or of letting go."""
    return bool(_OTHER_THAN.search(header.lower()))


def likely_key(header: str) -> str | None:
    """The column that a header seems to stand for, by a word in it.

    >>> likely_key("Braking delay time (sec)"), likely_key("Release time"), likely_key("Coil power")
    ('delay', None, None)
    """
    words = re.sub(r"[\W_]+", "_", header.lower())
    if is_of_another_part(words):
        return None
    return next((key for key, pattern in _CONTAINED.items() if re.search(pattern, words)), None)


def column_key(name: str) -> str | None:
    """The column that a header, without its unit, stands for.

    >>> column_key("max._speed"), column_key("nominal_torque_m2"), column_key("voltage")
    ('top_speed', 'torque', None)
    """
    name = canonical(name.replace(".", "_").replace(",", "_"))
    name = _HIGHEST.sub("max_", re.sub("_+", "_", name).replace("nominal", "rated"))
    if re.fullmatch(_NAMES["price"], CURRENCY.sub("", name).removesuffix("_in_").strip("_")):
        return "price"
    for spelling in (name, _SYMBOL.sub("", name.rstrip("_"))):
        if key := next((key for key, pattern in _NAMES.items() if re.fullmatch(pattern, spelling)), None):
            return key
    return None
