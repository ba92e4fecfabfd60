"""Which linings compete when the problem names none."""

from collections.abc import Iterable

from sizing.materials import Lining, linings

# They win on heat, as they take so much. But bare iron scores and squeals, and cermet grinds an iron rotor away.
_ONLY_BY_NAME = ("cast_iron", "cermet_pad")
_AS_GOOD = 0.95  # limits this close are one figure, rounded differently by two sources


def _merits(lining: Lining, form: str) -> dict[str, float]:
    """More is better in each."""
    limits = ["max_temperature", "max_bulk_temperature", "max_speed"]
    limits += (
        ["max_pack_pressure", "max_power_density"] if form == "plate" else ["max_pressure", "max_short_term_pressure"]
    )
    steadiness = lining.friction_min / lining.friction_max
    return {"grip": lining.friction_min, "steadiness": steadiness, **{key: getattr(lining, key) or 0 for key in limits}}


def _beats(better: Lining, worse: Lining, form: str) -> bool:
    """In every figure that a source gives for `worse`."""
    ours, theirs = _merits(better, form), _merits(worse, form)
    return all(ours[key] >= _AS_GOOD * merit for key, merit in theirs.items() if key not in worse.assumed)


def worth_trying(known: Iterable[Lining], form: str) -> list[Lining]:
    """The dry ones that suit the form, less each listed one that another listed one beats. The user's own all stay."""
    suited = [lining for lining in known if form in lining.suits and not lining.wet]
    listed = [lining for lining in suited if lining is linings().get(lining.name)]

    def is_dropped(lining: Lining) -> bool:
        beaten = (_beats(other, lining, form) and not _beats(lining, other, form) for other in listed)
        return lining in listed and (lining.name in _ONLY_BY_NAME or any(beaten))

    return [lining for lining in suited if not is_dropped(lining)]
