"""Changes to a problem's text that leave the rest as it was written. Start at edits.py."""
