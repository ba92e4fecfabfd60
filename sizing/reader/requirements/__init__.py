"""Sets of requirements: data files of cases and limits, stated relative to the user's load."""
