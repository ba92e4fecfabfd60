"""The duo-servo's two shoes, with the link between their heels."""

from sizing.brakes.common import drum_drawing, shoe_drawing
from sizing.brakes.duo_servo import contact_phase
from sizing.brakes.sliding_shoe.drawing import centred_arc, sliding_dimensions, stop
from sizing.brakes.view import BrakeView
from sizing.drafting.canvas import Canvas
from sizing.drafting.shapes import Circle, bar, line


def draw(canvas: Canvas, view: BrakeView) -> None:
    size, shoes = view.size, shoe_drawing.placed_shoes(view)
    primary, secondary = reversed(shoes) if view.reverse else shoes
    toe, heel = (
        shoe_drawing.toe_of(view, size.actuator_distance),
        complex(size.abutment_distance, shoe_drawing.HEEL * view.radius),
    )
    drum_drawing.face(canvas, view)
    for shoe, name, mu in zip(shoes, shoe_drawing.PRESSURES, view.frictions, strict=True):
        shoe_drawing.body(canvas, view, shoe, (heel, toe), centred_arc(shoe))
        at_heel, at_toe = map(shoe.angle, centred_arc(shoe))
        resting_first = (at_heel, at_toe) if shoe is primary else (at_toe, at_heel)
        shoe_drawing.sine_pressure(canvas, view, name, resting_first, contact_phase(shoe.size.contact_angle, mu)[1], -1)
    pins = [shoe.point(heel) for shoe in shoes]
    canvas.add("steel", bar(line(*pins), view.half_bar))
    canvas.add("pin", *(Circle(pin, 0.6 * view.half_bar) for pin in pins))
    stop(canvas, view, secondary, toe, toe.imag / 2)
    sliding_dimensions(canvas, view, shoes, toe)
    shoe_drawing.push(canvas, view, primary, toe, "actuation_force")
    shoe_drawing.role(canvas, view, primary, "primary")
    shoe_drawing.role(canvas, view, secondary, "secondary")
    shoe_drawing.annotate_drum(canvas, view, 1)
