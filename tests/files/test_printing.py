"""The PDF and the picture that the ramp gets."""

import re
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from gateplanner import save_project
from gateplanner.cli import main
from gateplanner.files.exporting.excerpt import Excerpt
from gateplanner.files.exporting.printing import write_pdf
from gateplanner.files.exporting.printing.printout import revision_of
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.scoring.score import analyse
from tests.airports import airport, at, turn

CASE = airport(
    [
        turn("a", "08:00", "09:00", arrival_flight="XA11", aircraft="A320", registration="G-AAAA"),
        turn("b", "08:00", "09:00", arrival_flight="XA21"),
        turn("c", "15:00", "16:00", arrival_flight="XA31"),
        Turn("d", at("11:00"), None, arrival_flight="XA41", stay_min=45),
    ],
    ["A1", "B1"],
)
PLAN = Plan.of([0, 1, 0, 0])


def pdf_text(path):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext (poppler-utils) to read the PDF back")
    return subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True, text=True, check=True).stdout


@pytest.fixture
def export(tmp_path):
    save_project(Project((Scenario(CASE, PLAN),)), tmp_path / "day.gateplan")
    return lambda name, *flags: main(["export", str(tmp_path / "day.gateplan"), "--out", str(tmp_path / name), *flags])


def test_every_page_is_stamped_and_the_list_has_headings_types_and_assumed_tows(export, tmp_path):
    assert export("day.pdf") == 0
    text = pdf_text(tmp_path / "day.pdf")
    stamp = rf"Printed \d\d \w+ \d{{4}} \d\d:\d\d UTC · Revision {revision_of(analyse(CASE, PLAN))}"
    assert len(re.findall(stamp, text)) == text.count("\f") == 1
    words = " ".join(text.split())
    assert "Day On – off Stand In Out Type Reg. Tow, change 15 08:00–09:00 A1 XA11 A320 G-AAAA" in words
    assert "11:00–11:45 A1 XA41 assumed, to outside the plan" in words
    assert "Tows 0 + 1 assumed Between the plan's stands. Assumed:" in words


def test_only_the_chosen_piers_and_hours_are_printed(export, tmp_path):
    assert export("day.pdf", "--piers", "a", "--from", "2026-05-15 08:30", "--until", "2026-05-15 12:00") == 0
    assert set(re.findall(r"XA\d+", pdf_text(tmp_path / "day.pdf"))) == {"XA11", "XA41"}


def test_an_excerpt_has_its_own_figures_and_hours(export, tmp_path):
    assert export("day.pdf", "--piers", "A", "--from", "2026-05-15 08:30", "--until", "2026-05-15 12:00") == 0
    text = pdf_text(tmp_path / "day.pdf")
    assert "1 arrival · 1 departure · 1 stand used · 0 tows + 1 assumed · 0 ungated · 0 rules broken" in text
    assert "08:30 – 12:00" in text
    assert "Expected conflict" not in text
    assert export("day.pdf", "--piers", "B") == 0
    assert "07:00 – 10:00" in pdf_text(tmp_path / "day.pdf")


def test_the_parts_of_a_long_day_share_pages_and_lose_no_stay(tmp_path):
    turns = [
        turn(f"{gate}-{hour}", f"{hour:02}:00", f"{hour:02}:40", arrival_flight=f"XA{gate}{hour:02}")
        for gate in range(1, 8)
        for hour in range(1, 23)
    ]
    case = airport(turns, [f"A{gate}" for gate in range(1, 8)])
    plan = Plan.of([gate for gate in range(7) for _ in range(1, 23)])
    write_pdf(Project((Scenario(case, plan),)), tmp_path / "day.pdf", Excerpt(("A",)))
    text = pdf_text(tmp_path / "day.pdf")
    assert text.count("\f") == 3  # five, if each part began a page
    assert {text.count(entry.arrival_flight) for entry in turns} == {2}


@pytest.mark.parametrize("gates", [7, 11, 13, 25])
def test_no_chart_leaves_a_scrap_of_its_gates_on_another_page(tmp_path, gates):
    hours = (1, 12, 22)
    turns = [turn(f"{gate}-{hour}", f"{hour:02}:00", f"{hour:02}:40") for gate in range(gates) for hour in hours]
    case = airport(turns, [f"A{gate + 1}" for gate in range(gates)])
    plan = Plan.of([gate for gate in range(gates) for _ in hours])
    write_pdf(Project((Scenario(case, plan),)), tmp_path / "day.pdf", Excerpt(("A",)))
    parts = re.findall(r"(?m)^\s*A(\d+)(?: to A(\d+))? · \w{3} \d", pdf_text(tmp_path / "day.pdf"))
    lengths = [int(last or first) - int(first) + 1 for first, last in parts]
    assert sum(lengths) == len(hours) * gates
    assert min(lengths) >= 6


def test_an_aircraft_parked_before_its_departure_is_listed_under_out(tmp_path):
    case = airport([Turn("a", None, at("08:00"), departure_flight="XA12")], ["A1", "B1"])
    plan = replace(Plan.of([0]), gates=np.array([[0, 0, 1]]), split=np.array([True]))
    write_pdf(Project((Scenario(case, plan),)), tmp_path / "day.pdf")
    lines = pdf_text(tmp_path / "day.pdf").splitlines()
    heading = next(line for line in lines if "On – off" in line)
    parked = next(line for line in lines[lines.index(heading) :] if "P XA12" in line)
    column = parked.index("P XA12")
    assert abs(column - heading.index("Out")) < abs(column - heading.index("In"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.pdf", "--piers", "Q"], "The piers are A and B"),
        (["a.png", "--from", "2026-06-01 08:00"], "No aircraft stands there"),
        (["a.pdf", "--from", "2026-05-15 09:00", "--until", "2026-05-15 08:00"], "do not end after"),
        (["a.xlsx", "--piers", "Q"], "The piers are A and B"),
        (["a.csv", "--from", "2026-06-01 08:00"], "No aircraft stands there"),
        (["a.csv", "--format", "distances", "--piers", "A"], "cannot be limited to piers or hours"),
    ],
)
def test_an_impossible_excerpt_is_refused(export, tmp_path, capsys, arguments, message):
    assert export(*arguments) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / arguments[0]).exists()


def test_the_revision_follows_gates_and_times_but_not_settings():
    later = CASE.with_schedule(turns=(replace(CASE.turns[0], departure=at("09:05")), *CASE.turns[1:]))
    others = [(CASE.with_settings(alpha=0.2), PLAN), (CASE, Plan.of([1, 0, 0, 0])), (later, PLAN)]
    same = [revision_of(analyse(*other)) == revision_of(analyse(CASE, PLAN)) for other in others]
    assert same == [True, False, False]


def test_a_line_break_in_a_flight_is_printed_as_a_space(tmp_path):
    schedule = tmp_path / "day.csv"
    schedule.write_text(
        'turn,arrival_flight,arrival,departure,gate\nT1,"ZZ1\nYY2",2026-05-15 08:00,2026-05-15 10:00,A1\n'
    )
    for name in ("day.png", "day.pdf"):
        assert main(["export", str(schedule), "--out", str(tmp_path / name)]) == 0
    assert (0xD9, 0xE8, 0xFA) in {colour for _, colour in Image.open(tmp_path / "day.png").getcolors(1 << 16)}
    assert pdf_text(tmp_path / "day.pdf").count("ZZ1 YY2") == 2
