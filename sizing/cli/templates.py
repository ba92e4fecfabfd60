"""`brakesize new`."""

import sys
from pathlib import Path

from sizing.errors import InputError, quote, suggest
from sizing.files import data_folder, normalise_name, read_text, write_file
from sizing.report.terminal import console, print_table

_SUFFIXES = (".toml", ".csv")
_TABLE_COMMANDS = {"family": "batch", "catalogue": "select"}  # NAME_family.csv goes with NAME.toml


def run(template: str | None, output: Path | None) -> None:
    paths = {path.stem: path for path in sorted(data_folder("problems").iterdir()) if path.suffix in _SUFFIXES}
    if template is None:
        out = console()
        out.print("Write one of these with `brakesize new NAME`:\n")
        print_table(out, None, ((name, read_text(path).splitlines()[0].strip('"# ')) for name, path in paths.items()))
        return
    name = normalise_name(template).removesuffix(".toml").removesuffix(".csv")
    if name not in paths:
        raise InputError(f"There is no template {quote(template)}. {suggest(name, paths)}")
    text, target = read_text(paths[name]), output or Path(paths[name].name)
    if target.exists():
        raise InputError(f"{target} exists already and was left as it is. Choose another name with -o FILE.")
    write_file(target, text)
    if paths[name].suffix == ".csv":
        base, _, role = name.rpartition("_")
        command = f"{_TABLE_COMMANDS[role]} {base}.toml {target}\n(`brakesize new {base}` writes {base}.toml.)"
    else:
        command = f"{'check' if 'brakesize check' in text else 'size'} {target}"
    print(f"Wrote {target}. Edit it, then run: brakesize {command}", file=sys.stderr)
