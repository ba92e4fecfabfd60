"""Correcting the model of heat by a log of measured temperatures."""
