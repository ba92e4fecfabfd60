"""The search: explore with pymoo, refine with SLSQP, round, and explain. See docs/search.md."""
