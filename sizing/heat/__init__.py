"""Temperatures of the rotor: how it cools, its web, its surface in one stop, and the whole of it through a duty."""
