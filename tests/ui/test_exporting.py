"""Exporting a part of the plan, and the tow list, from the window."""

from pathlib import Path

from gateplanner.model.project import Project, Scenario
from tests.files.test_excerpts import CASE, PLAN, rows_in
from tests.files.test_pier_papers import sheets_in
from tests.ui.driver import choose_file, fill


def test_a_part_is_offered_a_name_of_its_own_and_does_not_cost_the_whole(driver, tmp_path):
    def pier_list(form):
        form.fields["format_name"].widget.setCurrentText("CSV by turn")
        fill(form, places="a", start="09:10")

    def the_same_file(dialog):
        assert Path(dialog.selectedFiles()[0]).name == "Small day plan A from 0910.csv"
        dialog.setOption(dialog.Option.DontConfirmOverwrite)
        choose_file(tmp_path / "plan.csv")(dialog)

    with driver.open().answering(choose_file(tmp_path / "plan.csv")):
        driver.command("export_plan")
    with driver.answering(pier_list, the_same_file):
        driver.command("export_excerpt")
    assert rows_in(tmp_path / "plan.csv", "turn") == [("two",), ("three",)]
    assert len(rows_in(tmp_path / "plan.csv.bak", "turn")) == 4
    assert "is kept as plan.csv.bak" in driver.message


def test_the_tow_list_is_complete(driver, tmp_path):
    with driver.open(Project((Scenario(CASE, PLAN),))).answering(choose_file(tmp_path / "tows.csv")):
        driver.command("export_tows")
    assert rows_in(tmp_path / "tows.csv", "assumed") == [("",), ("tow off",), ("tow on",), ("",)]


def test_a_piers_ramp_list_is_written_from_the_dialog(driver, tmp_path):
    def pier_list(form):
        form.fields["format_name"].widget.setCurrentText("Ramp list by gate")
        fill(form, places="c")

    with driver.open(Project((Scenario(CASE, PLAN),))).answering(pier_list, choose_file(tmp_path / "ramp.xlsx")):
        driver.command("export_excerpt")
    assert [row[0] for row in sheets_in(tmp_path / "ramp.xlsx")["Pier C"][3:]] == ["C1"]
