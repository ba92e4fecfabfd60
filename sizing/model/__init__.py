"""A Problem and dimensions in, figures and verdicts out. Start at evaluation.py."""
