"""What `sizing.check` returns."""

from io import StringIO

from sizing.problem.design import Design


class Checked(Design):
    """A design that can show itself: `print` gives what the command does, and a notebook adds the drawing."""

    def __init__(self, design: Design) -> None:
        vars(self).update(vars(design))

    def __str__(self) -> str:
        from sizing.report import terminal

        text = StringIO()
        terminal.print_check(terminal.console(file=text), self)
        return text.getvalue()

    def _repr_html_(self) -> str:
        from sizing.report.notebook import design_html

        return design_html(self)
