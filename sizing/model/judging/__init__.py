"""From figures to verdicts, and what was assumed or left unchecked."""
