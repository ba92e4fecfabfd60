"""The [brake] tables, and the combinations of type and materials that they allow."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

from sizing.brakes import TYPES
from sizing.brakes.actuators import Actuator
from sizing.brakes.base import BrakeType
from sizing.brakes.common.shoe_pair import FORCE_RATIO
from sizing.brakes.disc import DISC
from sizing.errors import InputError, Place, Remark
from sizing.loads.base import DIRECTIONS
from sizing.materials import Lining
from sizing.problem import DRIVES, Brake, Span, usual_mounting
from sizing.quantities import FACTORS, FRICTION
from sizing.reader.fields import (
    HOMES,
    Choices,
    Entry,
    Section,
    choice,
    entry,
    measured,
    section_class,
    span_fields,
    spans_of,
)
from sizing.reader.sections.actuators import StatedActuator
from sizing.reader.sections.geometry import refuse_impossible
from sizing.reader.sections.parts_list import PAD_FIELDS, with_pad
from sizing.reader.sections.shortlist import worth_trying
from sizing.rotor.material import Rotor
from sizing.rotor.shape import MOUNTINGS
from sizing.standards import StandardSize, standard_sizes

MOST_COMBINATIONS = 1000
DEFAULT_ROTOR = "cast_iron"
ROTOR_STYLES = ("solid", "vented", "finned")
PRESSURE_MODELS = ("uniform_wear", "uniform_pressure")


def _standards() -> dict[str, tuple[StandardSize, ...]]:
    """Each series by its name, and each single size by its own."""
    series = standard_sizes()
    return {**series, **{size.name: (size,) for sizes in series.values() for size in sizes}}


class BrakeSettings(Section):
    heading, refused = "The brake", tuple[str, ...]()
    type = entry(Choices(lambda _: TYPES), (), "the kind of brake, or several that compete", "those that suit the load")
    lining = entry(
        Choices(lambda context: context["linings"]),
        (),
        "the friction material, or several that compete",
        "those that suit the type",
    )
    second_lining = entry(Choices(lambda context: context["linings"]), (), "lining of the second shoe, if it differs")
    rotor = entry(Choices(lambda context: context["rotors"]), (DEFAULT_ROTOR,), "material of the drum or disc")
    rotor_style = entry(Choices(lambda _: ROTOR_STYLES), ("solid",), "a disc can be vented, and a drum finned")
    mounting = entry(Choices(lambda _: MOUNTINGS), (), "what carries the rubbing ring", "web; hat on a vehicle")
    standard = entry(Choices(lambda _: _standards()), (), "standard sizes to choose from", "free sizes")
    friction = entry(
        measured("ratio", FRICTION),
        None,
        "pins the coefficient, so that limits are judged without scatter",
        "the lining's range",
    )
    second_friction = entry(measured("ratio", FRICTION), None, "likewise for the second shoe")
    direction = entry(choice(*DIRECTIONS), "forward", "the ways in which the rotor turns")
    pressure_model = entry(
        choice(*PRESSURE_MODELS), None, "uniform wear is a run-in face, and uniform pressure a new one", "both"
    )

    @classmethod
    def offered(cls, given: Mapping[str, Any], types: Collection[BrakeType] = ()) -> dict[str, Entry]:
        own = (
            name for each in types or TYPES.values() for name in (*_keys(each), *(PAD_FIELDS if each is DISC else ()))
        )
        added = (name for name in cls.entries if name not in BrakeTable.entries)
        return {name: cls.entries[name] for name in (*BrakeSettings.entries, *own, *added) if name not in cls.refused}


def _keys(brake_type: BrakeType) -> list[str]:
    drives = DRIVES[1:] if brake_type.self_acting else DRIVES
    return [*(variable.name for variable in (*brake_type.variables, *brake_type.if_stated)), *drives]


BrakeTable: type[BrakeSettings] = section_class(
    "BrakeTable", BrakeSettings, **span_fields(name for each in TYPES.values() for name in _keys(each)), **PAD_FIELDS
)

HOMES["[brake]"] = BrakeTable


def _types(table: BrakeSettings, actuator: Actuator | None, suited: tuple[str, ...], where: Place) -> list[BrakeType]:
    """The named types, or all that suit the load and the actuator."""

    def applies(brake_type: BrakeType) -> bool:
        return not brake_type.self_acting and (not actuator or not actuator.turns_cam or brake_type.takes_cam)

    if not table.type:
        return [TYPES[name] for name in suited or TYPES if applies(TYPES[name])]
    for name in table.type:
        if actuator and not applies(TYPES[name]):
            raise InputError(
                Remark.at((*where, "type"), f"a {actuator.kind} cannot apply it. Change one of the two.", name)
            )
    return [TYPES[name] for name in table.type]


def _linings(table: BrakeSettings, brake_type: BrakeType, known: Mapping[str, Lining]) -> list[Lining]:
    """Those that suit the type. A named type keeps the named linings even if none does."""
    if not table.lining:
        return worth_trying(known.values(), brake_type.lining_form)
    named = [known[name] for name in table.lining]
    return [lining for lining in named if brake_type.lining_form in lining.suits] or (named if table.type else [])


def _in_standard_sizes(brakes: list[Brake], table: BrakeSettings, where: Place) -> Iterator[Brake]:
    """Each brake in each size that it can have. A named type that has none of them keeps its free dimensions."""
    sizes = {size.name: size for name in table.standard for size in _standards()[name]}.values()
    used = False
    for brake in brakes:
        own = [
            size
            for size in sizes
            if size.values.keys() <= {*_keys(brake.type)} and size.lining_form in (None, brake.type.lining_form)
        ]
        if table.type and not own:
            yield brake
        for size in own:
            if all(brake.spans.get(name, Span()).allows(value) for name, value in size.values.items()):
                used = True
                fixed = {name: Span.of(value) for name, value in size.values.items()}
                yield replace(
                    brake, standard=size.name, usual={**brake.usual, **size.usual}, spans={**brake.spans, **fixed}
                )
    if not used:
        said = "none of these sizes suits the listed types and dimensions. A standard size fixes some of those."
        said += " Remove it to set them yourself, or choose another."
        raise InputError(Remark.at((*where, "standard"), said, list(table.standard), surplus=True))


def _styles(table: BrakeSettings, brake_type: BrakeType) -> list[str]:
    return [style for style in table.rotor_style if style in brake_type.rotor_styles]


def counts_calipers(table: BrakeSettings) -> bool:
    return table.written_as.get("faces") == "calipers"


def _spans(table: BrakeSettings, brake_type: BrakeType) -> dict[str, Span]:
    """Those that this type has. Only a disc has calipers."""
    keys = {*_keys(brake_type)} - ({"faces"} if counts_calipers(table) and brake_type is not DISC else set())
    return {name: span for name, span in spans_of(table).items() if name in keys}


def _refuse_strays(table: BrakeSettings, types: list[BrakeType], where: Place) -> None:
    used = {name for each in types for name in _spans(table, each)}
    strays = [table.written_as[name] for name in spans_of(table) if name not in used]
    strays += [name for name in PAD_FIELDS if getattr(table, name) and DISC not in types]
    if table.pressure_model and not any(each.flat for each in types):
        strays.append("pressure_model")
    if not any(each.per_shoe for each in types):
        strays += [name for name in ("second_lining", "second_friction") if getattr(table, name)]
    if not any(_styles(table, each) for each in types):
        said = 'only a disc can be "vented", and only a drum_ type "finned". Remove it.'
        raise InputError(Remark.at((*where, "rotor_style"), said, surplus=True))
    if strays:
        said = f"no listed type has this key. Remove it. {types[0].name} has: {', '.join(_keys(types[0]))}."
        raise InputError(*(Remark.at((*where, name), said, surplus=True) for name in strays))


def _drive(spans: Mapping[str, Span], actuator: Actuator | None, where: Place) -> str:
    drives = [name for name in (*DRIVES, actuator.effort if actuator else "") if name in spans]
    if len(drives) > 1:
        raise InputError(f"{' and '.join(drives)} follow from each other. Keep one; put the rest in [limits].").within(
            where
        )
    if actuator and actuator.turns_cam and FORCE_RATIO.name in spans:
        said = "a cam sets each shoe's force by itself. Remove this key."
        raise InputError(Remark.at((*where, FORCE_RATIO.name), said, surplus=True))
    return (drives or DRIVES)[0]


def _at_pressure_limit(brake: Brake, where: Place, emergency: bool) -> Brake:
    """A back-stop's torque is what it holds at its lining's pressure limit, unless a pressure or torque is given."""
    if not brake.type.self_acting or brake.drive in brake.spans:
        return brake
    limit = brake.lining and brake.lining.pressure_limit(brake.type.lining_form, emergency)
    if not limit:
        raise InputError(
            Remark.at(where, "this lining has no pressure limit to rate a back-stop by. Give peak_pressure.")
        )
    spans = {**brake.spans, "peak_pressure": Span.of(limit)}
    # Its lining counts as named, since it cannot be checked without one.
    return replace(brake, drive="peak_pressure", spans=spans, at_pressure_limit=True, lining_named=True)


def read_brakes(
    table: BrakeSettings,
    known: Mapping[str, Lining],
    rotors: Mapping[str, Rotor],
    applied: StatedActuator,
    suited: tuple[str, ...],
    where: Place,
    emergency: bool,
) -> list[Brake]:
    """`emergency` says that every case is one."""
    pairs = [
        (each, lining)
        for each in _types(table, applied.actuator, suited, where)
        for lining in _linings(table, each, known)
    ]
    if not pairs:
        raise InputError(
            Remark.at(where, "no type suits this load, actuator and lining together. Name a type and a lining.")
        )
    if len(pairs) * len(table.rotor) * max(len(table.second_lining or ()), 1) > MOST_COMBINATIONS:
        raise InputError(Remark.at(where, f"over {MOST_COMBINATIONS} combinations of type and materials. List fewer."))
    _refuse_strays(table, list(dict.fromkeys(brake_type for brake_type, _ in pairs)), where)
    for name in FACTORS:
        if (span := getattr(table, name)) and not span.fixed:
            raise InputError(Remark.that((*where, name), "is found by a test and not by a search: give one value."))
    brakes = []
    for (brake_type, lining), rotor, mounting in product(pairs, table.rotor, table.mounting or [usual_mounting(False)]):
        spans = _spans(table, brake_type) | {**applied.spans}
        spans, ties = with_pad(table, spans, where) if brake_type is DISC else (spans, {})
        brake = Brake(
            type=brake_type,
            lining=lining,
            lining_named=bool(table.lining),
            rotor=rotors[rotor],
            mounting=mounting,
            friction=table.friction,
            second_friction=table.second_friction if brake_type.per_shoe else None,
            actuator=applied.actuator,
            direction="forward" if brake_type.self_acting else table.direction,
            direction_named="direction" in table.given,
            pressure_model=table.pressure_model if brake_type.flat else None,
            drive=_drive(spans, applied.actuator, where),
            usual={} if lining.wet else dict(brake_type.usual_when_dry),
            spans=spans,
            ties=ties,
            counted_pistons=bool(getattr(applied.section, "pistons", None)),
        )
        brake = _at_pressure_limit(brake, where, emergency)
        seconds = table.second_lining if brake_type.per_shoe else ()
        for lined in [replace(brake, second_lining=known[name]) for name in seconds] or [brake]:
            brakes += [replace(lined, rotor_style=style) for style in _styles(table, brake_type) or ["solid"]]
    for brake in {brake.type.name: brake for brake in brakes}.values():
        refuse_impossible(brake, where)
    return list(_in_standard_sizes(brakes, table, where)) if table.standard else brakes


def idle_brake_keys(table: BrakeSettings, brakes: list[Brake]) -> Iterator[tuple[str, str, str]]:
    """Each key that none of the table's brakes makes use of, why, and which item if it is a list."""
    used = {
        "lining": {brake.lining.name for brake in brakes if brake.lining},
        "rotor_style": {brake.rotor_style for brake in brakes},
    }
    for key, names in used.items():
        for name in getattr(table, key):
            if name not in names:
                yield key, "it suits none of the listed types", name
    if all(brake.type.self_acting for brake in brakes):
        for key in ("direction", "clearance"):
            if key in table.given:
                yield key, "a back-stop always touches its drum, and locks going forward", ""
