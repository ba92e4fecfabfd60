"""Temperatures of the rotor: its surface in one stop, how it cools, and its bulk over a duty."""
