"""The search: explore with pymoo, refine by quadratic steps, round, and explain. See docs/search.md."""
