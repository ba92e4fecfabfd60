"""`brakesize materials`."""

from collections.abc import Iterable, Mapping

from rich.console import Console

from sizing.materials import LINING_KINDS, Lining, linings
from sizing.report.terminal import console, print_table
from sizing.rotor.material import ROTOR_KINDS, Rotor, rotors
from sizing.standards import master_cylinder_bores, standard_sizes
from sizing.units import System, format_value

_LINING_COLUMNS = {
    "max_pressure": "pressure",
    "max_temperature": "surface",
    "max_bulk_temperature": "bulk",
    "max_speed": "speed",
}


def _cells(row: Lining | Rotor, names: Iterable[str], kinds: Mapping[str, str], system: System) -> list[str]:
    return [format_value(getattr(row, name), kinds[name], system, 3) for name in names]


def _print_sources(out: Console, rows: Iterable[Lining | Rotor]) -> None:
    names: dict[str, list[str]] = {}
    for row in rows:
        names.setdefault(row.source, []).append(row.name)
    out.print("\nSources", style="bold")
    for source, users in names.items():
        out.print(f"  {', '.join(users)}: {source}")


def run(system: System) -> None:
    out = console()
    out.print("Linings and their limits. A dash is a limit that the source does not give: it is not checked.\n")
    rows = (
        (
            name,
            " ".join(sorted(lining.suits)),
            f"{lining.friction:.3g} ({lining.friction_min:.2g}-{lining.friction_max:.2g})",
            *_cells(lining, _LINING_COLUMNS, LINING_KINDS, system),
        )
        for name, lining in linings().items()
    )
    print_table(out, ("lining", "suits", "friction", *_LINING_COLUMNS.values()), rows)
    out.print("\nRotor materials\n")
    header = ("rotor", *(name.replace("_", " ") for name in ROTOR_KINDS))
    print_table(
        out, header, ((name, *_cells(each, ROTOR_KINDS, ROTOR_KINDS, system)) for name, each in rotors().items())
    )
    out.print("\nStandard sizes\n")
    series = [(name, ", ".join(size.name for size in sizes)) for name, sizes in standard_sizes().items()]
    bores = ", ".join(format_value(bore, "length", system) for bore in master_cylinder_bores())
    print_table(out, None, [*series, ("master cylinders", bores)])
    _print_sources(out, [*linings().values(), *rotors().values()])
