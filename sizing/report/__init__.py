"""Results as people read them: tables, text, pages and pictures."""
