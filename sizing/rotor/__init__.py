"""A rotor's material, its shape and mass, and its strength."""
