"""What comes first on paper: the figures and the problems of what is printed."""

import numpy as np

from gateplanner.files.exporting.printing.chart import BAD, MUTED, RULE
from gateplanner.files.exporting.printing.paper import MARGIN, Paper
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.files.exporting.printing.surfaces import INK
from gateplanner.files.exporting.tug_jobs import tug_jobs
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.assumed_tows import ASSUMED_TOWS, assumed_tows, plus_assumed
from gateplanner.model.scoring.figures import FIGURES, TOWS, caveats, with_taxi
from gateplanner.model.scoring.problems import Problem, broken_rules, grouped, notices, ungated_turns
from gateplanner.model.words import counted

_FIGURE_HEIGHT = 22.0


def draw_summary(paper: Paper) -> None:
    printout = paper.printout
    if printout.is_whole:
        _draw_score(paper)
    else:
        paper.write(excerpt_figures(printout), 10, INK)
    analysis = printout.analysis
    case = analysis.case
    for group in grouped(_printed(printout, [*broken_rules(analysis), *ungated_turns(analysis)])):
        for problem in group.problems:
            stay = problem.stays[0]
            where = f"{case.clock.text(analysis.stays.start[stay])}  {case.terminal.name_of(analysis.gates[stay])}"
            paper.write(f"{problem.kind.value}: {where}  {analysis.stays.label(stay)}. {problem.text}", 8.5, BAD)


def excerpt_figures(printout: Printout) -> str:
    """The work of the chosen gates and hours. Conflict and transit belong to the plan as a whole."""
    analysis = printout.analysis
    gates = analysis.gates[printout.stays]
    ungated = np.unique(analysis.stays.turn[printout.stays][gates == UNGATED])
    tows = tug_jobs(analysis.case, analysis.plan, printout.excerpt)
    assumed = sum(tow.is_assumed for tow in tows)
    figures = (
        counted(int(printout.arrivals.sum()), "arrival"),
        counted(int(printout.departures.sum()), "departure"),
        counted(len(np.unique(gates[gates != UNGATED])), "stand") + " used",
        f"{counted(len(tows) - assumed, 'tow')} {plus_assumed(assumed)}".strip(),
        f"{len(ungated):,} ungated",
        counted(len(_printed(printout, broken_rules(analysis))), "rule") + " broken",
    )
    return " · ".join(figures)


def _printed(printout: Printout, problems: list[Problem]) -> list[Problem]:
    return [problem for problem in problems if printout.stays[list(problem.stays)].any()]


def _draw_score(paper: Paper) -> None:
    surface = paper.surface
    analysis = paper.printout.analysis
    settings = analysis.case.settings
    score = analysis.score
    facts = f"{score.turns:,} turns at {score.gates_used} of {score.gates} gates · buffer {settings.buffer_min} min"
    paper.write(f"{facts} · delay model: {settings.delays.name}", 9, MUTED)
    paper.y += 6
    for figure in with_taxi(FIGURES, score):
        value = figure.text(score)
        explanation = figure.explanation
        if figure is TOWS and (assumed := int(assumed_tows(analysis.case).sum())):
            value = f"{value} {plus_assumed(assumed)}"
            explanation = f"Between the plan's stands. {ASSUMED_TOWS}"
        surface.box(MARGIN, paper.y, paper.width, 0.4, RULE)
        surface.text(MARGIN, paper.y + 15, figure.name, 10)
        surface.text(MARGIN + 130, paper.y + 15, value, 11)
        surface.text(MARGIN + 270, paper.y + 15, explanation, 8.5, MUTED)
        paper.y += _FIGURE_HEIGHT
    paper.y += 8
    for text in (*caveats(score), *notices(analysis.case)):
        paper.write(text, 8.5, MUTED)
