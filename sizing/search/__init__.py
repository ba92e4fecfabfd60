"""The optimiser: subproblems in, a front of rounded designs out. Start at stages.py."""
