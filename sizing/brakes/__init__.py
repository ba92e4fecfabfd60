"""The brake types. A new type is a file beside these and a line here."""

from sizing.brakes import (
    backstop,
    band,
    block,
    cone,
    disc,
    duo_servo,
    pivoted_block,
    pivoted_shoes,
    plate,
    sliding_shoes,
)

TYPES = {
    brake.name: brake
    for brake in (
        band.SIMPLE,
        band.DIFFERENTIAL,
        backstop.BACKSTOP,
        block.BLOCK,
        pivoted_block.BLOCK_PIVOTED,
        pivoted_shoes.EXTERNAL,
        pivoted_shoes.EXTERNAL_DOUBLE,
        pivoted_shoes.SIMPLEX,
        pivoted_shoes.DUPLEX,
        sliding_shoes.SIMPLEX,
        sliding_shoes.DUPLEX,
        duo_servo.DUO_SERVO,
        disc.DISC,
        plate.PLATE,
        cone.CONE,
    )
}
