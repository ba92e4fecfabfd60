"""report.html: the answer, the front and every design, in one file that needs no network."""

from sizing.report.page.document import report_html

__all__ = ["report_html"]
