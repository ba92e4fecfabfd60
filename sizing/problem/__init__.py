"""The problem: its file, its meaning, and the evaluation of brakes against it."""
