"""The user's other files: traces, lining tables, catalogues and tables of designs."""
