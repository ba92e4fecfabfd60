"""Sizing a whole family of machines: a base problem, and a table with a row per machine."""
