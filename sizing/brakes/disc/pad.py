"""A pad as parts lists give it: its effective radius, its height and its area."""

from collections.abc import Collection, Mapping

from sizing.arrays import Array

KEYS = ("effective_radius", "pad_height", "pad_area")


def figures(outer: Array, inner: Array, angle: Array) -> dict[str, Array]:
    """Of one run-in pad."""
    middle, height = (outer + inner) / 2, outer - inner
    return {"effective_radius": middle, "pad_height": height, "pad_area": angle * middle * height}


def dimensions(known: Mapping[str, Array]) -> dict[str, Array]:
    """The radii and the arc that follow from those of them, and of the KEYS, that are `known`.

    Two of the radii and the height fix the ring. Of more, the height gives way, as the torque does not need it.
    """
    outer, inner, middle, height = map(known.get, ("outer_radius", "inner_radius", "effective_radius", "pad_height"))
    if outer is None and inner is None and middle is not None and height is not None:
        outer = middle + height / 2
    if outer is None and inner is not None and (middle is not None or height is not None):
        outer = inner + height if middle is None else 2 * middle - inner
    if inner is None and outer is not None and (middle is not None or height is not None):
        inner = outer - height if middle is None else 2 * middle - outer
    if outer is None or inner is None:
        return {}
    found = {"outer_radius": outer, "inner_radius": inner}
    if "pad_area" in known and "pad_angle" not in known:
        found["pad_angle"] = known["pad_area"] / figures(outer, inner, 1.0)["pad_area"]
    return found


def tied(guess: Mapping[str, Array], free: Collection[str], ties: Mapping[str, Array]) -> dict[str, Array]:
    """A `guess` at a disc, with those of its dimensions that are `free` changed to give the `ties`."""
    known = {name: value for name, value in guess.items() if name not in free} | {**ties}
    own = figures(guess["outer_radius"], guess["inner_radius"], guess["pad_angle"])
    if not dimensions(known):  # keep the guess's proportions
        scale = next((ties[name] / own[name] for name in KEYS[:2] if name in ties), 1.0)
        known = {name: scale * guess[name] for name in ("outer_radius", "inner_radius")} | known
    return dimensions(known)
