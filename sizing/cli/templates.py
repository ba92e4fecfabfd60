"""`brakesize new`."""

import sys
from pathlib import Path

from sizing.errors import InputError, quote, suggest
from sizing.files import data_folder, normalise_name, read_text, write_file
from sizing.report.terminal import console, print_table


def run(template: str | None, output: Path | None) -> None:
    templates = {path.stem: read_text(path) for path in sorted(data_folder("problems").glob("*.toml"))}
    if template is None:
        out = console()
        out.print("Write one of these with `brakesize new NAME`:\n")
        print_table(out, None, ((name, text.splitlines()[0].lstrip("# ")) for name, text in templates.items()))
        return
    name = normalise_name(template.removesuffix(".toml"))
    if name not in templates:
        raise InputError(f"There is no template {quote(template)}. {suggest(name, templates)}")
    target = output or Path(f"{name}.toml")
    if target.exists():
        raise InputError(f"{target} exists already and was left as it is. Choose another name with -o FILE.")
    write_file(target, templates[name])
    verb = "check" if "brakesize check" in templates[name] else "size"
    print(f"Wrote {target}. Edit it, then run: brakesize {verb} {target}", file=sys.stderr)
