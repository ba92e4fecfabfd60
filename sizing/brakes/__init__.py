"""The brake types. A new type is a file beside these and a line here."""

from sizing.brakes import band, disc, pivoted_shoes

TYPES = {
    brake.name: brake
    for brake in (
        band.SIMPLE,
        band.DIFFERENTIAL,
        pivoted_shoes.EXTERNAL,
        pivoted_shoes.EXTERNAL_DOUBLE,
        pivoted_shoes.SIMPLEX,
        pivoted_shoes.DUPLEX,
        disc.DISC,
    )
}
