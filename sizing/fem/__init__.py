"""The rotor by axisymmetric finite elements: the reference for the formulas. Import it late, as scipy is slow to."""
