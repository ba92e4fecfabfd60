"""The example files that ship with the package, by kind of machine."""

from pathlib import Path

from sizing.files import data_folder, read_text

_SUFFIXES = (".toml", ".csv")
# A table such as conveyor_family.csv goes with the problem that its name starts with.
_GROUPS = {
    "To start with": ("minimal", "existing_drum"),
    "Motors and drives": ("motor_brake", "servo_axis", "drive_train", "wind_turbine"),
    "Cranes, lifts and winches": ("crane_hoist", "crane_travel", "lift", "winch_inch", "mooring_winch"),
    "Conveyors": ("conveyor", "downhill_belt", "backstop"),
    "Presses and reels": ("press", "tension_brake", "winder"),
    "Vehicles": (
        "passenger_car",
        "student_racing_car",
        "test_day",
        "kart",
        "motorcycle",
        "bicycle_descent",
        "car_clutch",
    ),
}


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(data_folder("problems").iterdir()) if path.suffix in _SUFFIXES}


def example_sets() -> dict[str, Path]:
    """Of requirements, which are no problems."""
    return {path.stem: path for path in sorted((data_folder("problems") / "sets").iterdir())}


def grouped() -> dict[str, dict[str, str]]:
    """By group and name, each file's first line."""
    paths = examples()
    return {
        group: {
            name: read_text(path).splitlines()[0].strip('"# ')
            for base in bases
            for name, path in paths.items()
            if base == (name if path.suffix == ".toml" else name.rpartition("_")[0])
        }
        for group, bases in _GROUPS.items()
    }
