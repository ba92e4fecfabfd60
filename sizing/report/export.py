"""One design as a file, in the form that the file's ending names."""

from pathlib import Path

from sizing.errors import InputError
from sizing.model.design import Design

FORMS = {".toml": "a problem for check", ".dxf": "an outline", ".svg": "a drawing", ".html": "a calculation sheet"}


def design_files(design: Design, path: Path) -> dict[Path, str | bytes]:
    """Path and content. The drawings of a vehicle's two brakes get a file each."""
    ending = path.suffix.lower()
    if ending == ".toml":
        from sizing.reader.writer import fixed_problem

        return {path: fixed_problem(design)}
    if ending == ".html":
        from sizing.report.sheet import sheet_html

        return {path: sheet_html(design)}
    from sizing.report.drawing import drawings, dxf_bytes

    if ending in FORMS:
        design.refuse_incomplete("a drawing")
    if ending == ".dxf":
        return {path: dxf_bytes(design)}
    if ending == ".svg":
        names = (path.with_stem(f"{path.stem}-{b.section}") if b.prefix else path for b in design.layout.brakes)
        return {name: drawing.svg for name, drawing in zip(names, drawings(design), strict=True)}
    forms = ", ".join(f"{ending} for {what}" for ending, what in FORMS.items())
    raise InputError(f"{path}: the ending says what to write. Use {forms}.")
