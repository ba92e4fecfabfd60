"""What the page shows of a brake, a search or a catalogue. The templates escape the user's text."""

from base64 import b64encode
from typing import TYPE_CHECKING, Any

from jinja2 import ChoiceLoader, PackageLoader

from sizing.advice.outcome import Outcome
from sizing.app.form import sections
from sizing.app.remedies import remedies
from sizing.model.design import Design
from sizing.model.judging.selection import Selection
from sizing.quantities import quantity
from sizing.report import selection as table
from sizing.report import words
from sizing.report.page.assets import TEMPLATES
from sizing.report.page.facts import facts
from sizing.report.selection import sentences
from sizing.units import display_unit

if TYPE_CHECKING:
    from sizing.model.fitting.fit import Fit

_SIDES = {"min": "at least", "max": "at most"}

assert TEMPLATES.loader is not None
_TEMPLATES = TEMPLATES.overlay(loader=ChoiceLoader([PackageLoader(__package__), TEMPLATES.loader]))


def lightest(design: Design) -> str:
    return _TEMPLATES.get_template("lightest.html").render(design=facts(design))


def checked(design: Design) -> dict[str, Any]:
    shown, feasibility = facts(design), words.feasibility(design)
    warned = len(shown["caveats"].get("Warnings", ()))
    verdict = feasibility[0].upper() + feasibility[1:] + f", with {warned} warning{'s' * (warned > 1)}" * bool(warned)
    tightest = [f"Least margin {row['margin']}, on {row['name']}" for row in shown["limits"][:1]]
    return {
        "html": _TEMPLATES.get_template("checked.html").render(design=shown, verdict=verdict),
        "status": ". ".join([verdict, *tightest]).replace(" %", "\u00a0%") + ".",
        "tone": "bad" if not design["feasible"] else "wary" if warned or design.missing else "good",
        "whole": not design.missing,
    }


def catalogue(selection: Selection) -> str:
    rows = table.records(selection)
    header, passing = table.ranked_table(selection, rows)
    return _TEMPLATES.get_template("catalogue.html").render(
        headline=sentences.headline(selection),
        warnings=table.warnings(selection),
        ranking=sentences.ranking(selection) if passing else "",
        header=header,
        best={"clauses": table.best_clauses(selection)},
        passing=passing,
        failing=[row for row in rows if not row["passes"]],
        notes=table.notes(selection, rows),
    )


def fit(found: "Fit") -> str:
    from sizing.report import fit as said
    from sizing.report.fit.plot import plot_fit
    from sizing.report.plots import picture

    header, rows = said.table(found)
    plot = "data:image/png;base64," + b64encode(picture(plot_fit(found), "png")).decode()
    return _TEMPLATES.get_template("fit.html").render(
        headline=said.HEADLINE, warnings=said.warnings(found), header=header, rows=rows, plot=plot, notes=said.NOTES
    )


def _asked(outcome: Outcome) -> dict[str, str]:
    """What the form held. A case or a part is known by its name, as its number may change."""
    found: dict[str, str] = {}
    for section in sections(outcome.problem.document, None):
        within = section.title.partition(": ")[2] or (section.title.lower() if section.place != ("limits",) else "")
        for each in (each for each in section.fields if each.stated and each.place[-1] != "name"):
            name = f"{each.label} ({within})" if within else each.label
            if each.control == "limit":
                found |= {f"{name}, {_SIDES[side]}": bound for side, bound in each.value.items() if bound}
            else:
                found[name] = (
                    ", ".join(x.partition("\n")[0] for x in each.value) if isinstance(each.value, list) else each.value
                )
    return found


def summary(outcome: Outcome) -> dict[str, Any]:
    """What the page keeps of a search, to set it beside the next."""
    said = {"asked": _asked(outcome), "designs": len(outcome.designs), "recommended": outcome.recommended}
    if not outcome.designs:
        return said | {"what": "Nothing fits", "conflict": words.conflict(outcome), "remedies": remedies(outcome)}
    design, system = outcome.designs[outcome.recommended or 0], outcome.problem.units
    shown, front = facts(design), {}
    for name in dict.fromkeys(["mass", *(objective.name for objective in outcome.problem.search.objectives)]):
        unit = display_unit(quantity(name).kind, system)
        front[words.axis_label(name, system)] = [float(unit.from_si(each[name])) for each in outcome.designs]
    figures = {row["name"]: row["text"] for row in shown["key"]}
    return said | {"what": shown["description"], "figures": figures, "drawings": shown["drawings"], "front": front}
