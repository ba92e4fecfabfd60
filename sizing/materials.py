"""The listed linings, in SI. None marks a figure that is not known.

See docs/reference/materials.md.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType
from typing import Any

from sizing.files import data_folder, read_table
from sizing.quantities import FRICTION, Domain
from sizing.units.kinds import CELSIUS

STEEL_DENSITY = 7850.0  # kg/m³, of levers, shoes and the like
FRICTION_SCATTER = 0.15  # assumed either side of a friction coefficient that is quoted without a range
_CONVERSION_NOISE = 1e-9  # relative; so that the end of a range can be typed in any unit

VEHICLE_LININGS = ("road_pad", "race_pad", "road_lining")  # a machine's brake has them only by name


def real_range(kind: str, low: float, high: float) -> Domain:
    """What a figure of any real material lies within, in SI. A value outside was mistyped or misread."""
    words = "from {}, as no real material lies outside that. Check the unit and the decimal mark"
    return Domain(low * (1 - _CONVERSION_NOISE), high, words, True, kind)


# Judged, not quoted: well beyond cork, paper and rubber at one end, and sintered metal and carbon at the other.
_FRICTION, _PRESSURE = real_range("ratio", 0.005, FRICTION.high), real_range("pressure", 10e3, 200e6)
TEMPERATURE_LIMIT = real_range("temperature", CELSIUS.to_si(30), CELSIUS.to_si(3500))
THERMAL_KEYS = {
    "density": (real_range("density", 50, 25_000), "mass per volume"),
    "specific_heat": (real_range("specific_heat", 50, 10_000), "heat per mass and kelvin"),
    "conductivity": (real_range("conductivity", 0.01, 3000), "thermal conductivity"),
}
LINING_KEYS = {
    "friction": (_FRICTION, "nominal coefficient of friction"),
    "friction_min": (_FRICTION, "lowest friction at which limits are judged"),
    "friction_max": (_FRICTION, "highest friction at which limits are judged"),
    "max_pressure": (_PRESSURE, "highest pressure in service"),
    "max_short_term_pressure": (_PRESSURE, "highest pressure in an emergency"),
    "max_pack_pressure": (_PRESSURE, "highest pressure in a pack of plates"),
    "max_temperature": (TEMPERATURE_LIMIT, "highest temperature of the rubbing surface"),
    "max_bulk_temperature": (TEMPERATURE_LIMIT, "highest sustained temperature"),
    "max_speed": (real_range("speed", 0.01, 500), "highest sliding speed"),
    "max_power_density": (real_range("heat_flux", 1e3, 200e6), "highest mean power per area, in a plate or cone"),
    **THERMAL_KEYS,
    "wear_rate": (real_range("wear_rate", 1e-20, 1e-9), "volume worn per heat; or pairs of temperature and that"),
}
LINING_KINDS = {name: real.kind for name, (real, _) in LINING_KEYS.items()}
LINING_LIMITS = tuple(key for key in LINING_KEYS if key.startswith("max_"))
FADE_TEMPERATURES = real_range("temperature", CELSIUS.to_si(-200), TEMPERATURE_LIMIT.high)


@dataclass(frozen=True)
class Lining:
    name: str
    suits: frozenset[str]  # of band, shoe, disc and plate
    wet: bool  # runs in oil
    friction: float
    friction_min: float
    friction_max: float
    max_pressure: float | None  # working
    max_temperature: float | None  # short-term, at the rubbing surface
    max_bulk_temperature: float | None  # sustained
    max_speed: float | None
    max_power_density: float | None  # a clutch's rating: slip power per area of facing
    density: float
    specific_heat: float
    conductivity: float
    wear_rate: float  # volume lost per energy absorbed, when cool
    wear: tuple[tuple[float, float], ...] = ()  # that rate against temperature; empty if it is level
    metallic: bool = False  # so it wears its rotor too
    fade: tuple[tuple[float, float], ...] = ()  # how friction changes with temperature; empty if unknown
    label: str = ""  # for people
    source: str = ""
    notes: str = ""
    max_short_term_pressure: float | None = None
    max_pack_pressure: float | None = None  # as a full ring, in a plate or cone
    assumed: frozenset[str] = frozenset()  # the limits, and the rate of wear, that no source gives for this material
    stated: frozenset[str] = frozenset()  # the keys that the user gave

    @property
    def known_wear_rate(self) -> float | None:
        return None if "wear_rate" in self.assumed else self.wear_rate

    def pressure_key(self, form: str, emergency: bool) -> str:
        """Which limit the pressure has. A pack's own holds in an emergency too: no source gives it a higher one."""
        if form == "plate" and self.max_pack_pressure:
            return "max_pack_pressure"
        return "max_short_term_pressure" if emergency and self.max_short_term_pressure else "max_pressure"

    def pressure_limit(self, form: str, emergency: bool) -> float | None:
        limit: float | None = getattr(self, self.pressure_key(form, emergency))
        return limit

    def bulk_key(self, emergency: bool) -> str:
        """Which limit the bulk temperature has. The user's sustained one gives way only to their own short-term one."""
        stays = "max_bulk_temperature" in self.stated and "max_temperature" not in self.stated
        return "max_temperature" if emergency and self.max_temperature and not stays else "max_bulk_temperature"


@cache
def linings() -> Mapping[str, Lining]:
    """The listed linings by name."""
    kinds = {name: kind for name, kind in LINING_KINDS.items() if name != "wear_rate"}
    rows = bundled_rows("linings", kinds, ("name", "label", "suits", "wet", "wear_class", "assumed", "source", "notes"))
    fades = bundled_rows("fade_curves", {"temperature": "temperature", "friction": "ratio"}, ("name",))
    wears = bundled_rows("wear_curves", {"temperature": "temperature", "wear_rate": "wear_rate"}, ("name", "metallic"))
    for row in rows:
        wear = [each for each in wears if each["name"] == row["wear_class"]]
        del row["wear_class"]
        row["suits"], row["assumed"] = (
            frozenset(row["suits"].split()),
            frozenset([*row["assumed"].split(), "wear_rate"]),
        )
        row["wet"], row["metallic"], row["wear_rate"] = (
            row["wet"] == "yes",
            wear[0]["metallic"] == "yes",
            wear[0]["wear_rate"],
        )
        row["wear"] = tuple((each["temperature"], each["wear_rate"]) for each in wear)
        row["fade"] = tuple((each["temperature"], each["friction"]) for each in fades if each["name"] == row["name"])
    return MappingProxyType({row["name"]: Lining(**row) for row in rows})


def bundled_rows(table: str, kinds: Mapping[str, str], texts: tuple[str, ...] = ()) -> list[dict[str, Any]]:
    """The rows of a table in materials/: the columns in `texts` as text, and those in `kinds` in SI."""
    path = data_folder("materials") / f"{table}.csv"
    read = read_table(path, is_column=lambda name: name in kinds or name in texts, is_numeric=kinds.__contains__)
    return [
        {name: row.text(name) for name in texts} | {name: row.value(name, kind) for name, kind in kinds.items()}
        for row in read.rows
    ]
