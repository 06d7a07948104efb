"""The traffic study, the alpha sweep, and saving reports as CSV and SVG."""

import csv
from xml.etree import ElementTree

import pytest

from gateplanner.delays import fit
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.editing.growth import with_traffic
from gateplanner.model.plan import Plan
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.solver.construction import longest_idle
from gateplanner.studies.alpha_sweep import sweep
from gateplanner.studies.calibration_report import calibration_report
from gateplanner.studies.effort import Effort
from gateplanner.studies.report import Chart, Series, StudyReport
from gateplanner.studies.report_files import save_report
from gateplanner.studies.svg import chart_svg
from gateplanner.studies.traffic_growth import GIVEN, GREEDY, TABU, traffic_study
from tests.airports import airport, random_airport, turn
from tests.delays.histories import drawn_history

QUICK = Effort(iterations=100, runs=500)


def test_more_traffic_holds_the_lighter_schedule():
    case = random_airport(0, turns=50)
    lighter = with_traffic(case, 1.1)
    heavier = with_traffic(case, 1.3)
    assert (len(lighter.turns), len(heavier.turns)) == (55, 65)
    assert heavier.turns[:55] == lighter.turns and lighter.turns[:50] == case.turns


def test_tabu_beats_the_greedy_and_gates_fill_up():
    case = airport([turn(f"T{n}", f"{6 + n // 3}:{n % 3}5", f"{7 + n // 3}:{n % 3}0") for n in range(40)], "ABCDEFGH")
    report = traffic_study(case, longest_idle(case), QUICK)
    tabu = [row for row in report.rows("traffic") if row["assignment"] == TABU]
    greedy = [row for row in report.rows("traffic") if row["assignment"] == GREEDY]
    assert [row["turns"] for row in tabu] == [40, 44, 48, 52]
    for ours, theirs in zip(tabu, greedy, strict=True):
        assert ours["conflict_min"] < theirs["conflict_min"]
        assert ours["conflict_min_mean"] < theirs["conflict_min_mean"]
    assert tabu[0]["separation_mean_min"] > tabu[-1]["separation_mean_min"]
    assert [row["against"] for row in report.rows("reduction")] == [GIVEN, GREEDY]


def test_no_reduction_is_claimed_against_a_plan_that_gates_fewer():
    case = airport([turn(f"T{n}", f"{6 + n}:00", f"{6 + n}:45") for n in range(6)], "AB")
    report = traffic_study(case, Plan.of([0, 0, 0, 0, 0, -1]), QUICK)
    assert report.rows("reduction")[0]["cut_in_minutes"] is None
    assert "without a stand" in report.notes[-1]


def test_soft_rules_make_no_difference_to_the_traffic_study():
    case = airport([turn(f"T{n}", f"{6 + n}:00", f"{6 + n}:40") for n in range(10)], "ABC")
    with_rule = case.with_airport(rules=(StandRule("Usual stand", "should", ("A",)),))
    assert traffic_study(with_rule, None, QUICK).rows("traffic") == traffic_study(case, None, QUICK).rows("traffic")


def test_alpha_trades_transit_for_conflict():
    rows = sweep(random_airport(1, turns=24, gates=9, rules=False), QUICK)
    transit = [row["transit_pax_min"] for row in rows]
    conflict = [row["conflict_pax_min"] for row in rows]
    total = [row["sum_pax_min"] for row in rows]
    assert transit == sorted(transit) and transit[0] < transit[-1]
    assert conflict == sorted(conflict, reverse=True)
    assert min(total) == total[5]


def test_a_calibration_is_saved_with_the_papers_figures(tmp_path):
    save_report(calibration_report(fit(drawn_history())), tmp_path / "new")
    pictures = sorted((tmp_path / "new").glob("fig*.svg"))
    assert [path.name[:4] for path in pictures] == ["fig2", "fig2", "fig4", "fig5", "fig7"]
    assert all(len(ElementTree.parse(path).getroot()) > 10 for path in pictures)


@pytest.mark.parametrize("values", [[], [0], [5, 5], [-1e-9, 3e7]])
@pytest.mark.parametrize("log_y", [False, True])
def test_any_values_and_any_title_make_a_picture(values, log_y):
    title = '<b>R&D</b> "x"'
    picture = chart_svg(Chart("c", title, "x", "y", (Series("s", values, values),), log_y=log_y))
    assert ElementTree.fromstring(picture)[0].text == title
    assert "nan" not in picture


def test_saved_text_is_no_formula(tmp_path):
    save_report(
        StudyReport((ReportTable("t", "T", (ReportColumn("name", "Name"),), [{"name": "=1+1", "more": -2.5}]),)),
        tmp_path,
    )
    with (tmp_path / "t.csv").open(encoding="utf-8-sig") as file:
        assert list(csv.reader(file)) == [["name", "more"], ["'=1+1", "-2.5"]]
