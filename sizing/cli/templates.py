"""`brakesize new`."""

import sys
from pathlib import Path

from sizing.errors import InputError, quote, suggest
from sizing.files import normalise_name, read_text, write_file
from sizing.files.examples import example_sets, examples, grouped
from sizing.report.terminal import console, print_table

_TABLE_COMMANDS = {"family": "batch", "catalogue": "select"}  # NAME_family.csv goes with NAME.toml


def run(template: str | None, output: Path | None) -> None:
    paths = examples() | example_sets()
    if template is None:
        out = console()
        out.print("Write one of these with `brakesize new NAME`:")
        sets = {name: read_text(path).splitlines()[0].strip("# ") for name, path in example_sets().items()}
        for group, lines in (grouped() | {"Requirements": sets}).items():
            out.print(f"\n{group}", style="bold")
            print_table(out, None, lines.items())
        return
    name = normalise_name(template).removesuffix(".toml").removesuffix(".csv")
    if name not in paths:
        raise InputError(f"There is no template {quote(template)}. {suggest(name, paths)}")
    text, target = read_text(paths[name]), output or Path(paths[name].name)
    if target.exists():
        raise InputError(f"{target} exists already and was left as it is. Choose another name with -o FILE.")
    write_file(target, text)
    if name in example_sets():
        print(f'Wrote {target}. Edit it, then begin a problem with: requirements = ["{target.name}"]', file=sys.stderr)
        return
    if paths[name].suffix == ".csv":
        base, _, role = name.rpartition("_")
        command = f"{_TABLE_COMMANDS[role]} {base}.toml {target}\n(`brakesize new {base}` writes {base}.toml.)"
    else:
        command = f"{'check' if 'brakesize check' in text else 'size'} {target}"
    print(f"Wrote {target}. Edit it, then run: brakesize {command}", file=sys.stderr)
