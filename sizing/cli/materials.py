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
    "max_short_term_pressure": "short-term",
    "max_pack_pressure": "in a pack",
    "max_bulk_temperature": "sustained",
    "max_temperature": "short-term",
    "max_speed": "speed",
}


def _cells(row: Lining | Rotor, names: Iterable[str], kinds: Mapping[str, str], system: System) -> list[str]:
    assumed = getattr(row, "assumed", ())
    return [format_value(getattr(row, name), kinds[name], system, 3) + "*" * (name in assumed) for name in names]


def _print_sources(out: Console, rows: Iterable[Lining | Rotor]) -> None:
    names: dict[str, list[str]] = {}
    for row in rows:
        names.setdefault(row.source, []).append(row.name)
    out.print("\nSources", style="bold")
    for source, users in names.items():
        out.print(f"  {', '.join(users)}: {source}")


def run(system: System) -> None:
    out = console()
    out.print("Linings\n")
    rows = (
        (
            name,
            " ".join(sorted(lining.suits)),
            f"{lining.friction:.3g} ({lining.friction_min:.2g}-{lining.friction_max:.2g})",
            "yes" if lining.fade else "-",
            *_cells(lining, ["wear_rate"], LINING_KINDS, system),
        )
        for name, lining in linings().items()
    )
    print_table(out, ("lining", "suits", "friction", "fade curve", "wear rate"), rows)
    out.print("\nTheir limits. A star marks one that is assumed, as no source gives it for that lining.\n")
    limits = ((name, *_cells(each, _LINING_COLUMNS, LINING_KINDS, system)) for name, each in linings().items())
    print_table(out, ("lining", *_LINING_COLUMNS.values()), limits)
    out.print("\nRotor materials. A dash is a figure that the source does not give.\n")
    figures = (
        (key, *(_cells(each, [key], ROTOR_KINDS, system)[0] for each in rotors().values())) for key in ROTOR_KINDS
    )
    print_table(out, ("", *rotors()), figures)
    out.print("\nStandard sizes\n")
    series = [(name, ", ".join(size.name for size in sizes)) for name, sizes in standard_sizes().items()]
    bores = ", ".join(format_value(bore, "length", system) for bore in master_cylinder_bores())
    print_table(out, None, [*series, ("master cylinders", bores)])
    _print_sources(out, [*linings().values(), *rotors().values()])
