"""Scores, problems and gate changes, as printed tables and as JSON."""

from dataclasses import asdict
from typing import Any

from gateplanner.cli.output import print_table, warn
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.easing import easing_advice
from gateplanner.model.scoring.figures import BROKEN, CONFLICT, FIGURES, TRANSIT, UNGATED, caveats, with_taxi
from gateplanner.model.scoring.moves import GateChange, dropped_tow_advice, unknown_size_advice
from gateplanner.model.scoring.problems import ProblemKind, all_problems
from gateplanner.model.scoring.score import Analysis, Score
from gateplanner.solver.result import Result

_PRINTED_PROBLEMS = 10
_LISTED_PROBLEMS = 1_000
_ABOUT_SEARCH = ("seconds", "iterations", "out_of_time")
_PROOFS = ("ungated_bound", "ungated_proven", "objective_bound", "conflict_min_bound", "gap", "optimal")


def score_json(score: Score) -> dict[str, Any]:
    return asdict(score) | {"soft_cost": score.soft_cost}


def result_json(result: Result) -> dict[str, Any]:
    return score_json(result.score) | {name: getattr(result, name) for name in (*_ABOUT_SEARCH, *_PROOFS)}


def report_problems(analysis: Analysis) -> list[dict[str, Any]]:
    """Print the first few problems of each kind as warnings, and return a longer list for JSON."""
    case = analysis.case
    stays = analysis.stays
    problems = all_problems(analysis, _LISTED_PROBLEMS)
    for kind in ProblemKind:
        same = [problem for problem in problems if problem.kind is kind]
        if kind is ProblemKind.UNGATED and len(same) > 1 and analysis.score.ungated == analysis.score.turns:
            warn("No turn has a gate yet. Give a plan with --plan, or make one with 'gateplanner optimise'.")
            continue
        for problem in same[:_PRINTED_PROBLEMS]:
            stay = problem.stays[0] if problem.stays else None
            who = "" if stay is None else f"{case.turns[stays.turn[stay]].id}, {stays.label(stay)}: "
            warn(f"{kind.value}: {who}{problem.text}")
        if len(same) > _PRINTED_PROBLEMS:
            warn(f"{kind.value}: and more; --json lists them.")
    if analysis.score.ungated < analysis.score.turns and (advice := easing_advice(analysis)):
        warn(advice)
    return [
        {
            "kind": problem.kind.name.lower(),
            "turns": [case.turns[stays.turn[stay]].id for stay in problem.stays],
            "text": problem.text,
        }
        for problem in problems
    ]


def report_what_to_check(before: Scenario, after: Plan) -> None:
    for advise in (dropped_tow_advice, unknown_size_advice):
        if advice := advise(before.case, before.plan, after):
            warn(advice)


def print_score(score: Score) -> None:
    rows = [("Turns", f"{score.turns:,}"), ("Gates used", f"{score.gates_used} of {score.gates}")]
    shown = FIGURES if score.remote or score.tows or score.changes else (CONFLICT, TRANSIT, UNGATED, BROKEN)
    rows += [(figure.name, figure.text(score)) for figure in with_taxi(shown, score)]
    if score.min_separation_min is not None:
        rows.append(("Least separation", f"{score.min_separation_min} min"))
    rows.append(("Objective", f"{score.objective:,.1f} passenger min"))
    if score.soft_cost:
        rows.append(("Soft costs", f"{score.soft_cost:,.1f} passenger min"))
    print_table(rows)
    for caveat in caveats(score):
        print(caveat)


def print_moves(moves: list[GateChange]) -> None:
    if moves:
        print_table([("Turn", "Flights", "Time", "From", "To"), *(tuple(asdict(move).values()) for move in moves)])
