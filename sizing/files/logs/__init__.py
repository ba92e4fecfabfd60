"""A logger's export as channels against time, in SI. See docs/reference/logs.md."""
