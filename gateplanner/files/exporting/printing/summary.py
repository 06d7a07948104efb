"""What comes first on paper: the figures, and what the ramp must look out for. Advice to the planner stays off it."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from gateplanner.files.exporting.printing.chart import BAD, MUTED, RULE
from gateplanner.files.exporting.printing.paper import MARGIN, Paper
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.files.exporting.printing.surfaces import INK
from gateplanner.files.exporting.tug_jobs import is_of_the_day_before
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.assumed_tows import ASSUMED_TOWS, plus_assumed
from gateplanner.model.scoring.figures import BROKEN, FIGURES, TOWS, caveats, with_taxi
from gateplanner.model.scoring.notices import part_of_a_plan
from gateplanner.model.scoring.problems import Problem, ProblemKind, broken_rules, grouped, ungated_turns
from gateplanner.model.scoring.two_places import in_two_places
from gateplanner.model.words import counted, some_of

SHORT_STAYS = "Stays too short"
_FIGURE_HEIGHT = 22.0
_MOST_CLOSURE_LINES = 8


def draw_summary(paper: Paper) -> None:
    printout = paper.printout
    if printout.is_whole:
        _draw_score(paper)
    else:
        paper.write(excerpt_figures(printout), 10, INK)
    for text in (*_warnings(printout), *_closure_lines(printout)):
        paper.write(text, 8.5, INK)
    analysis = printout.analysis
    case = analysis.case
    for group in grouped(_printed(printout, [*broken_rules(analysis), *ungated_turns(analysis)])):
        for problem in group.problems:
            stay = problem.stays[0]
            where = f"{case.clock.text(analysis.stays.start[stay])}  {case.terminal.name_of(analysis.gates[stay])}"
            reason = "" if problem.kind is ProblemKind.UNGATED else problem.text
            paper.write(f"{problem.kind.value}: {where}  {analysis.stays.label(stay)}. {reason}", 8.5, BAD)


def _warnings(printout: Printout) -> Iterator[str]:
    """Where the paper is less sure than it looks."""
    analysis = printout.analysis
    case = analysis.case
    yield from part_of_a_plan(case)
    last_end = int(analysis.stays.end[printout.stays].max(initial=0))
    if case.is_after_last_day(min(printout.span[1], last_end) - 1):
        yield f"After the end of {case.last_full_day:%a %d %b} the next day's plan decides: it adds flights and tows."
    turns = np.unique(analysis.stays.turn[printout.stays])
    if twice := [row for row, other in in_two_places(case) if row in turns or other in turns]:
        tails = some_of(dict.fromkeys(case.turns[row].registration for row in twice))
        yield f"These registrations are in two places at once, so expect another aircraft: {tails}."
    if guesses := sum(tow.is_guess for tow in printout.tows):
        yield f"Tows that rest on a guess that two flights are one aircraft: {guesses:,}. The list marks them."
    untyped = int((~case.traffic.type_known[turns]).sum())
    if untyped and case.terminal.has_size_limits:
        yield f"The aircraft type of {counted(untyped, 'turn')} is not known, so a stand may prove too small."


def _closure_lines(printout: Printout) -> list[str]:
    """A line for the gates that close together."""
    case = printout.analysis.case
    gates = defaultdict(list)
    for closure in sorted(printout.excerpt.closures(case), key=lambda closure: closure.start):
        if closure.start < printout.span[1] and closure.end > printout.span[0]:
            reason = f" ({closure.reason})" if closure.reason else ""
            gates[f"{case.clock.text(closure.start)} to {case.clock.text(closure.end)}{reason}"].append(closure.gate)
    lines = [f"Closed: {some_of(names, 12)}, {period}" for period, names in gates.items()]
    if more := len(lines[_MOST_CLOSURE_LINES:]):
        return [*lines[:_MOST_CLOSURE_LINES], f"The chart shows {counted(more, 'later closure')} too."]
    return lines


def excerpt_figures(printout: Printout) -> str:
    """The work of the chosen gates and hours. Conflict and transit belong to the plan as a whole."""
    analysis = printout.analysis
    gates = analysis.gates[printout.stays]
    ungated = np.unique(analysis.stays.turn[printout.stays][gates == UNGATED])
    tows = printout.tows
    assumed = sum(tow.is_assumed for tow in tows)
    earlier = sum(is_of_the_day_before(tow, analysis.case, analysis.plan) for tow in tows)
    of_the_day_before = f" ({earlier:,} of them the day before)" if earlier else ""
    figures = (
        counted(int(printout.arrivals.sum()), "arrival"),
        counted(int(printout.departures.sum()), "departure"),
        counted(len(np.unique(gates[gates != UNGATED])), "stand") + " used",
        f"{counted(len(tows) - assumed, 'tow')} {plus_assumed(assumed)}".strip() + of_the_day_before,
        f"{len(ungated):,} ungated",
        counted(len(_printed(printout, broken_rules(analysis))), "rule") + " broken",
    )
    short = [counted(int(printout.short.sum()), "stay") + " too short"] if printout.short.any() else []
    return " · ".join([*figures, *short])


def _printed(printout: Printout, problems: list[Problem]) -> list[Problem]:
    return [problem for problem in problems if printout.stays[list(problem.stays)].any()]


def _draw_score(paper: Paper) -> None:
    analysis = paper.printout.analysis
    settings = analysis.case.settings
    score = analysis.score
    facts = f"{score.turns:,} turns at {score.gates_used} of {score.gates} gates · buffer {settings.buffer_min} min"
    paper.write(f"{facts} · delay model: {settings.delays.name}", 9, MUTED)
    paper.y += 6
    for figure in with_taxi(FIGURES, score):
        value = figure.text(score)
        explanation = figure.explanation
        if figure is TOWS and (assumed := sum(tow.is_assumed for tow in paper.printout.tows)):
            value = f"{value} {plus_assumed(assumed)}"
            explanation = f"Between the plan's stands. {ASSUMED_TOWS}"
        _draw_figure(paper, figure.name, value, explanation)
        if figure is BROKEN and paper.printout.short.any():
            _draw_short_stays(paper)
    paper.y += 8
    for text in caveats(score):
        paper.write(text, 8.5, MUTED)


def _draw_short_stays(paper: Paper) -> None:
    stays = paper.printout.analysis.stays
    minutes = (stays.end - stays.start)[paper.printout.short]
    explanation = f"They will need their gates for longer than planned. The shortest has {minutes.min()} min."
    _draw_figure(paper, SHORT_STAYS, f"{len(minutes):,}", f"{explanation} The list marks them with *.")


def _draw_figure(paper: Paper, name: str, value: str, explanation: str) -> None:
    surface = paper.surface
    surface.box(MARGIN, paper.y, paper.width, 0.4, RULE)
    surface.text(MARGIN, paper.y + 15, name, 10)
    surface.text(MARGIN + 130, paper.y + 15, value, 11)
    surface.text(MARGIN + 270, paper.y + 15, explanation, 8.5, MUTED)
    paper.y += _FIGURE_HEIGHT
