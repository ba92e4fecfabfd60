"""Values as catalogues and people write them end as the right number or a clear refusal."""

import math
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sizing.errors import InputError
from sizing.units import KINDS, display_unit, format_value, read_number, read_unit, read_value, si_unit, write_value

SYSTEMS = ("si", "inch")
FUZZ = settings(derandomize=True, database=None, deadline=None, max_examples=200)

# Kind, SI value to seven digits from the units' definitions, and spellings separated by bars.
READINGS = [
    ("length", 0.45, "0,45 m|0,450 m|.45m|450 MM|45 cm|4.5e2 mm|450 millimètres|450\u00a0mm|+450 mm"),
    ("length", 0.01, "010 mm|10000 µm"),
    ("length", -5, "−5 m|-5 m|–5 m"),
    ("length", 0.0381, "1 1/2 in|1-1/2 in.|1½ in|1 ½″|1,5 Zoll|1.5 pulgadas|1.5''"),
    ("length", 0.028575, '1-1/8"|1.125 in'),
    ("length", 0.01905, '¾"|3/4 in'),
    ("length", 0.098425, "3.875 in"),
    ("length", 0.3048, "12\"|12”|1'|1 ft"),
    ("angle", 1.570796, "90°|90 º|90 deg|90 Grad|90 degrés|90 grados|1.570796 rad|0.25 rev"),
    ("angle", 1.353381, "77.543 deg"),
    ("force", 9.80665, "1 kgf|1 kp|1 kg|1 kilogram-force"),
    ("force", 4.448222, "1 lb|1 lbs|1 lbf|1 pound force"),
    ("force", 1000, "100 daN|1 kN|1 KN"),
    ("torque", 1000, "1000 Nm|1 kNm|100 daNm|1000 N-m|1000 N m|1000 N·m|1000 N.m|1000 N*m|1000 NM|1000 nm"),
    ("torque", 1000, "100 m.daN|100 mdaN|1000 mN|1e6 Nmm|1e6 mNm|0.001 MNm|1000 newton-metres"),
    ("torque", 47.746, "47.746 N*m"),
    ("torque", 9.80665, "1 kgf·m|1 kpm|1 kgm|1 mkg|100 kg-cm"),
    ("torque", 1.355818, "1 lb-ft|1 ft-lb|1 lbf-ft|1 ft*lb|1 ft·lbf|1 lb.-ft.|1 lbft|1 ft lbs|12 in-lb|192 oz-in"),
    ("pressure", 1.5e5, "1,5 bar|1.5 barg|0.15 Mpa|0.15 MPA|0.15 N/mm2|150 KPA|15 N/cm²|1.5 daN/cm2"),
    ("pressure", 98066.5, "1 kg/cm2|1 kg/cm^2|1 kgf/cm^2|1 kp/cm²"),
    ("fluid_pressure", 6894.757, "1 psi|1 psig|1 PSI|1 lb/in2|1 lb/sq in|1 lbs per square inch"),
    ("stress", 6894757, "1 ksi"),
    ("mass", 1000, "1 t|1000 Kg|1 000 kg|1'000 kg|1,000.0 kg|1.000,0 kg|1 tonne|1 metric ton"),
    ("mass", 0.4535924, "1 lb|1 lbs|16 oz"),
    ("inertia", 1, "1 kgm2|1 kg.m2|1 kgm²|1 kg.m^2|1 kg-m2|1 kg m**2|10000 kg cm2|1e6 kgmm2|1 N m s2"),
    ("inertia", 0.04214011, "1 lb-ft2|1 lb·ft²|144 lb-in2"),
    ("inertia", 0.1129848, "1 lb-in-s2|1 in-lb-sec^2"),
    ("inertia", 1.355818, "1 slug ft2"),
    ("shaft_speed", 6.283185, "60 rpm|60 RPM|60 r.p.m.|60 rev/min|60 r/min|60 U/min|60 tr/min|60 tr/mn|60 t/min"),
    ("shaft_speed", 6.283185, "60 1/min|60/min|60 min-1|60 min⁻¹|60 min^-1|60 min^(-1)|1 Hz|1 rev/s|6.283185 rad/s"),
    ("shaft_speed", 125.6637, "1 200 rpm|1\u202f200 1/min|1200.0 rpm|1.200e3 rpm"),
    ("speed", 0.00508, "1 ft/min|1 fpm|0.00508 ms-1"),
    ("road_speed", 10, "36 km/h|36 kph|36 kmh|36 KM/H"),
    ("road_speed", 0.44704, "1 mph|1 miles per hour"),
    ("acceleration", 4.903325, "0.5 g|0.5 G|0.5 g0|1/2 g|4.903325 m/s2|4.903325 m/s/s|4.903325 m s⁻²"),
    ("time", 90, "1.5 min|90 sec|90 Sek.|90000 ms"),
    ("long_time", 7200, "2 h|2 Std|2 heures|2 horas"),
    ("temperature", 293.15, "20 degC|20 °C|20°c|20 ℃|20 ºC|20 ˚C|20 ° C|20 oC|20 C|20 deg C|20 degrees Celsius"),
    ("temperature", 293.15, "20 Grad C|68 F|68 ℉|68 degF|293.15 K|527.67 °R"),
    ("temperature_rise", 100, "100 degC|100 °C|100 K|180 °F|100 delta_degC|180 delta_degF"),
    ("heating_rate", 1, "1 °C/s|60 K/min|1.8 degF/s"),
    ("energy", 3.6e6, "1 kWh|3.6 MJ|3600 KJ|3.6e6 Nm"),
    ("energy", 4186.8, "1 kcal"),
    ("power", 735.4988, "1 PS|1 CV|1 ch|1 metric_horsepower"),
    ("power", 745.6999, "1 hp|1 HP|0.7456999 KW"),
    ("heat_flux", 1e6, "1 W/mm2|100 W/cm²|1 MW/m2"),
    ("area", 1e-6, "1 mm2|1 mm²|1 mm^2|1 sq mm"),
    ("volume", 1.638706e-5, "1 cu in|1 in3|16.38706 cc"),
    ("density", 7200, "7.2 g/cm3|7,2 kg/dm³"),
    ("specific_heat", 460, "460 J/(kg*degC)|460 J/kg K|460 J/kgK|460 J/kg/K|0.46 kJ/kg°C|460 J kg-1 K-1"),
    ("conductivity", 50, "50 W/m·K|50 W/mK|50 W/(m K)|50 W/m-K"),
    ("heat_transfer", 30, "30 W/m2K|30 W/(m²·°C)"),
    ("heat_transfer", 5.678264, "1 Btu/hr-ft2-F"),
    ("wear_rate", 1e-12, "1 cm3/MJ|3.6 cm³/kWh|0.001 mm3/Nm"),
    ("pv", 1e6, "1 MPa m/s|1 N/mm2*m/s|1 (N/mm²)·(m/s)|1 W/mm2"),
    ("fraction", 0.05, "5 %|5%|0.05|0,05"),
    ("grade", 0.07982999, "8 %|8 percent|4.573921 deg"),
    ("count", 2, "2|2.0"),
    ("ratio", 3.5, "3.5:1|3,5:1|3.5 : 1|7:2|3½:1|3.5∶1"),
    ("ratio", 0.2, "2:10|0,5:2,5"),
    ("grade", 0.124355, "1:8|1 in 8|12.5 %"),
    ("mass", 1000, "9806.65 N|9.80665 kN|980.665 daN|1000 kgf|1000 kp|1 tf|1 Mp|1 to|2204.623 lbf|2.204623 kip"),
    ("mass", 907.1847, "1 short ton|2000 lb"),
    ("force", 9806.65, "1 t|1 tonne-force|1 metric ton force|1000 kilos|0.9842065 long tons"),
    ("torque", 9806.65, "100 t*cm|100 tcm|1 t*m|1 tm|1 t·m|1 tf m|1 tonne-metre|1 Mpm|1e8 g*cm|1e8 gcm"),
    ("torque", 0.01, "1 cNm|1 Ncm"),
    ("inertia", 1000, "1 t*m^2|1 tm2"),
    ("wear_rate", 1e-17, "1e-8 mm3/Nm"),
]

# Kind, words that the message must hold, and values separated by bars.
REFUSALS = [
    ("shaft_speed", '"1200 rpm" or "1.2 rpm"', "1,200 rpm|1.200 rpm"),
    ("shaft_speed", "ambiguous", "1.450 U/min|1.450 min-1|12.000 RPM"),
    ("shaft_speed", "rad/s or rev/s", "25 1/s|25 s-1"),
    ("shaft_speed", "not a common fraction", "50/60 Hz|1450/1750 rpm|1/0 rpm"),
    ("shaft_speed", "not a known unit", "30 cycles/h|30 1/h"),
    ("length", '"1125 in" or "1.1250 in"', "1,125 in"),
    ("length", "number", "mm|nan m|inf m||1e999 m|5 -"),
    ("length", "too large", "1e16 m"),
    ("length", "too small", "1e-999 m|1e-14 mm"),
    ("length", "too long", "1" * 5000 + " m"),
    ("length", "grouped", "1.2.3 m|12,34,567 m"),
    ("length", "not a known unit of length", "5 ± 1 mm|5-10 mm|1 20 mm|10² mm|5 kg|5 (m|5 m/|5 nm|5' 6\""),
    ("length", "not a known unit", "9**9**9 m|9^9^9 m|9 m^9^9^9|9 m^2^2^2"),
    ("length", "thousandth", "5 mil"),
    ("length", 'missing. Write it like "250 mm"', "250"),
    ("area", "not a known unit", "5 mm|5 min"),
    ("angle", "missing", "90"),
    ("angle", "not a known unit", "5 %|5 t"),
    ("angle", "gons", "90 grad"),
    ("grade", "missing", "8"),
    ("ratio", "plain number", "30 deg|5 %|5:0|5:|5:1:2|05:01:00|5:-1|5:1 mm|1 in 8"),
    ("ratio", "ambiguous", "1,200:1|1:1,200|1:40"),
    ("fraction", "plain number", "60:40"),
    ("count", "plain number", "2:1"),
    ("torque", "Write t for 1000 kg", "1 ton*m|1 T*m|1 mt"),
    ("count", "whole", "2.5"),
    ("count", "ambiguous", "10.000"),
    ("mass", "Write t for 1000 kg", "1 ton|1 Tons|1 mt|1 MT|1 T"),
    ("mass", "not a known unit", "1 Mg|1 Nm|1 J/m|1 kg m/s2"),
    ("pressure", "MPa", "1 mPa|1 mpa"),
    ("power", "MW", "1 mW"),
    ("force", "not a known unit", "1 g|1 kg g"),
    ("torque", "not a known unit", "1 J|1 kWh|1 N/m|1 lb/ft|1 Tm|1 t"),
    ("inertia", "not a known unit", "1 kgf m2|1 kgmm|1 N m2|1 tf m2"),
    ("temperature", "absolute zero", "-274 °C|-1 K|-460 F"),
    ("temperature", "not a known unit", "20 deg|20°|20 delta_degC"),
]


def spelled_out(table):
    return [(kind, expected, text) for kind, expected, texts in table for text in texts.split("|")]


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


@pytest.mark.parametrize(("kind", "si", "text"), spelled_out(READINGS))
def test_reads(kind, si, text):
    assert read_value(text, kind) == pytest.approx(si, rel=1e-6, abs=0)


@pytest.mark.parametrize(("kind", "words", "text"), spelled_out(REFUSALS), ids=lambda value: value[:20])
def test_refuses(kind, words, text):
    with pytest.raises(InputError) as caught:
        read_value(text, kind)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    "value", [True, None, [1], {}, math.nan, math.inf, 10**400, 1j, b"1", Decimal("sNaN")], ids=type
)
def test_refuses_what_is_no_finite_number(value):
    with pytest.raises(InputError):
        read_value(value, "ratio")


def test_plain_numbers_suit_plain_kinds_only():
    assert [read_value(number, "count") for number in (2, 2.0, np.int64(2), Decimal(2))] == [2] * 4
    with pytest.raises(InputError, match="missing"):
        read_value(250, "length")


def test_a_known_decimal_mark_settles_ambiguity():
    assert [read_number("1,200", decimal=mark) for mark in ".,"] == [1200, 1.2]
    assert [read_number("1.200", decimal=mark) for mark in (".", ",", None)] == [1.2, 1200, 1.2]
    assert read_value("1.200 rpm", "shaft_speed", decimal=",") == pytest.approx(40 * math.pi)
    with pytest.raises(InputError, match="plain number"):
        read_number("5 mm")


@pytest.mark.parametrize(
    ("number", "unit", "kind", "si"),
    [
        (2, "inch", "length", 0.0508),
        (1, "Hz", "shaft_speed", math.tau),
        (60, "1/min", "shaft_speed", math.tau),
        (60, "rpm", "shaft_speed", math.tau),
        (3, "rad/s", "shaft_speed", 3),
        (20, "degC", "temperature", 293.15),
        (100, "degC", "temperature_rise", 100),
        (180, "delta_degF", "temperature_rise", 100),
        (460, "J/(kg*degC)", "specific_heat", 460),
        (100, "percent", "grade", math.pi / 4),
        (45, "deg", "grade", math.pi / 4),
        (60, "percent", "fraction", 0.6),
        (3, "", "ratio", 3),
        (9.80665, "kN", "mass", 1000),
        (1, "lbf", "mass", 0.45359237),
        (1, "N*m^2", "inertia", None),
        (1, "kg", "force", None),
        (30, "deg", "ratio", None),
        (5, "percent", "angle", None),
        (90, "", "angle", None),
        (1, "1/s", "shaft_speed", None),
        (1, "kg", "length", None),
        (20, "delta_degC", "temperature", None),
        (math.nan, "m", "length", None),
        ([1, 2], "m", "length", None),
    ],
)
def test_quantities_of_another_registry(units, number, unit, kind, si):
    quantity = units.Quantity(number, unit)
    if si is None:
        with pytest.raises(InputError):
            read_value(quantity, kind)
    else:
        assert read_value(quantity, kind) == pytest.approx(si)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("kind", KINDS)
def test_display_units_agree_with_pint(units, kind, system):
    unit = display_unit(kind, system)
    si = units.Quantity(7.0, unit.text).m_as(si_unit(kind))
    assert unit.to_si(7.0) == pytest.approx(si, rel=1e-14, abs=0)
    assert unit.from_si(np.array([si])) == pytest.approx([7.0])
    assert read_unit(unit.label, kind) == unit
    assert read_value(KINDS[kind].example, kind) > 0


def test_a_grade_converts_arrays_both_ways():
    unit = read_unit("%", "grade")
    assert unit.from_si(unit.to_si(np.array([0.0, 8.0]))) == pytest.approx([0, 8])


@pytest.mark.parametrize(
    ("si", "kind", "system", "text"),
    [
        (math.radians(110), "angle", "si", "110°"),
        (1234567, "mass", "si", "1235000 kg"),
        (0.0000254, "length", "inch", "0.001 in"),
        (459.67 / 1.8, "temperature", "inch", "0 °F"),
        (2.5, "inertia", "si", "2.5 kg·m²"),
        (-0.0, "ratio", "si", "0"),
        (math.nan, "mass", "si", "-"),
    ],
)
def test_format(si, kind, system, text):
    assert format_value(si, kind, system) == text


def test_display_does_not_load_pint():
    code = "import sys, sizing.files, sizing.units as u; u.format_value(1, 'pv', 'inch'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"pint", "pandas", "openpyxl"} & set(loaded)


def test_a_written_shaft_speed_is_never_ambiguous():
    assert write_value(1.125 * math.tau / 60, "shaft_speed", "si") == "1.1250 rpm"


@FUZZ
@given(st.sampled_from(sorted(set(KINDS) - {"count"})), st.sampled_from(SYSTEMS), st.floats(1e-15, 1e15))
def test_written_values_read_back(kind, system, si):
    noise = 1e-9 if kind == "temperature" else 0
    assert read_value(write_value(si, kind, system), kind) == pytest.approx(si, rel=1e-11, abs=noise)


PIECES = [*"0123456789.,-+ /*^()%°'\"e²½", "mm", "kg", "lb", "N", "s", "min", "C", "F", "K", "g", "rpm", "in", "W"]


@FUZZ
@given(
    st.sampled_from(["", "1 ", "1,5"]),
    st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=10).map("".join),
    st.sampled_from([None, ".", ","]),
)
def test_any_text_gives_a_finite_number_or_one_line(start, text, decimal):
    for kind in KINDS:
        try:
            assert math.isfinite(read_value(start + text, kind, decimal=decimal))
        except InputError as error:
            assert len(str(error).splitlines()) == 1
