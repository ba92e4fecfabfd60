"""Drawings of a design, to scale. Each family describes its brake on a Canvas, which is written as SVG or DXF."""

from dataclasses import dataclass, replace

from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import Canvas
from sizing.drafting.svg import write_svg
from sizing.model.design import Design
from sizing.model.physics.corners import second_friction_range
from sizing.problem import Brake
from sizing.report.naming import brake_name, lining_name


@dataclass(frozen=True)
class Drawing:
    title: str  # plain text
    svg: str  # to put in a page, or to save as a file


def view_of(design: Design, brake: Brake) -> BrakeView:
    """The plain figures are those of the first case, and of forward rotation where both ways are allowed."""
    prefix, acts = brake.prefix, brake.type.self_acting
    figures = {name.removeprefix(prefix): x for name, x in design.figures.items() if name.startswith(prefix)}
    names = [variable.name for variable in brake.variables]
    title = brake_name(design, brake) + f", {lining_name(brake)} on {brake.rotor.label}" * bool(brake.linings)
    return BrakeView(
        title="".join(letter if letter.isprintable() else " " for letter in title),  # SVG and DXF take no others
        figures=figures,
        variables={name: figures[name] for name in names if name in figures},
        noted=[name for name in dict.fromkeys([*names, "actuation_force"]) if name != "actuation_force" or not acts],
        system=design.problem.units,
        reverse=(design.problem.cases[0].load.own_direction or brake.direction) == "reverse",
        locks=not acts and figures.get("self_locking_ratio", 0) >= 1,
        type=brake.type,
        rotor_style=brake.rotor_style,
        mounting=brake.mounting,
        axle=prefix.rstrip("_"),
        new=brake.pressure_model == "uniform_pressure",
        cam=bool(brake.actuator and brake.actuator.turns_cam),
        frictions=(figures["friction"], (second_friction_range(brake) or [figures["friction"]])[0]),
        wear_rates=[lining.wear_rate for lining in brake.linings if lining.known_wear_rate],
    )


def _canvas(view: BrakeView) -> Canvas:
    canvas = Canvas(view)
    view.type.shown_by("drawing").draw(canvas, view)
    canvas.finish()
    return canvas


def _canvases(design: Design) -> list[Canvas]:
    return [] if design.missing else [_canvas(view_of(design, brake)) for brake in design.layout.brakes]


def drawings(design: Design) -> list[Drawing]:
    """One for each brake: a vehicle has a front and a rear one. A brake that is given in part has none."""
    return [Drawing(canvas.subject.title, write_svg(canvas)) for canvas in _canvases(design)]


def sketch(design: Design) -> str:
    """Its first brake with symbols in place of figures, as SVG."""
    (brake, *_) = design.layout.brakes
    return write_svg(_canvas(replace(view_of(design, brake), title=brake.type.description, symbols_only=True)))


def dxf_bytes(design: Design) -> bytes:
    """A DXF file of the same drawings side by side, at true size in millimetres or inches."""
    from sizing.drafting.dxf import write_dxf

    return write_dxf(_canvases(design), design.problem.units)
