"""The calculation sheet: one design, worked through for a reviewer."""

from sizing.report.sheet.page import sheet_html

__all__ = ["sheet_html"]
