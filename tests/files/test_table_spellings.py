"""Made-up tables whose cells can be read only with the whole table in view."""

import pytest

from gateplanner.files import import_files
from gateplanner.model.errors import InputError
from tests.files.faulty_tables import summary


def opened(folder, schedule, gates=None):
    (folder / "day.csv").write_text(schedule, encoding="utf-8")
    if gates:
        (folder / "gates.csv").write_text(gates, encoding="utf-8")
    return import_files(folder / "day.csv", gates=gates and folder / "gates.csv").project


@pytest.mark.parametrize(
    "header", ["Flight,Direction,Year,Month,Day,Hour,Minute", "Vuelo,Sentido,Año,Mes,Día,Hora,Minuto"]
)
def test_hour_and_minute_apart(tmp_path, header):
    project = opened(tmp_path, f"{header}\nQZ1,A,2026,5,15,7,5\nQZ2,D,2026,5,15,8,40\n")
    assert summary(project) == ["QZ1 / QZ2 07:05-08:40"]
    assert project.case.clock.text(project.case.turns[0].arrival).startswith("2026-05-15")


def test_both_times_of_a_turn_apart(tmp_path):
    project = opened(tmp_path, "Turn,Arrival hour,Arrival minute,Departure hour,Departure minute\nT1,7,5,13,0\n")
    assert summary(project) == ["T1 07:05-13:00"]


def test_an_hour_without_its_minute_is_refused(tmp_path):
    with pytest.raises(InputError, match="row 3"):
        opened(tmp_path, "Flight,Direction,Hour,Minute\nQZ1,A,7,5\nQZ2,D,8,\n")


@pytest.mark.parametrize(
    ("header", "arrives", "departs"),
    [
        ("Vuelo,Sentido,Hora", "L", "S"),
        ("Vlucht,Richting,Tijd", "A", "V"),
        ("Voo,Movimento,Horário", "C", "P"),
        ("Voo,Movimento,Horário", "P", "D"),
        ("Flug,Richtung,Zeit", "L", "A"),
    ],
)
def test_initials_in_the_language_of_the_header(tmp_path, header, arrives, departs):
    project = opened(tmp_path, f"{header}\nQZ1,{arrives},07:05\nQZ2,{departs},08:40\n")
    assert summary(project) == ["QZ1 / QZ2 07:05-08:40"]


def test_initials_that_the_header_does_not_settle_are_asked_for(tmp_path):
    with pytest.raises(InputError, match="which of these are arrivals"):
        opened(tmp_path, "Flight,Direction,Time\nQZ1,P,07:05\nQZ2,C,08:40\n")


TURN = "Turn,Arrival,Departure\nT1,07:00,08:00\n"


@pytest.mark.parametrize(("cells", "sizes"), [("S M L", "BCE"), ("Small Large Large", "CEE")])
def test_sizes_on_a_scale_are_a_reported_guess(tmp_path, cells, sizes):
    rows = "".join(f"G{number},{cell}\n" for number, cell in enumerate(cells.split()))
    project = opened(tmp_path, TURN, f"Gate,Size\n{rows}")
    assert "".join(gate.size for gate in project.case.terminal.gates) == sizes
    assert any("a guess" in note for note in project.notes)


def test_wake_categories_are_no_such_scale(tmp_path):
    with pytest.raises(InputError, match="is not a size"):
        opened(tmp_path, TURN, "Gate,Size\nG1,L\nG2,M\nG3,H\n")


@pytest.mark.parametrize(("registration", "is_guess"), [("", True), ("D-AQZA", False)])
def test_an_operator_without_a_clue_is_a_reported_guess(tmp_path, registration, is_guess):
    rows = f"QW5120,08:00,B1,\nQZ120,08:00,B1,{registration}\n"
    project = opened(tmp_path, f"Flight,STD,Gate,Registration\n{rows}")
    assert summary(project) == ["QZ120 -08:00 B1"]
    assert any("a guess" in note for note in project.notes) == is_guess


def test_gates_without_a_header_keep_their_first_rows(tmp_path):
    gates = 'K1,West,I\nK2,East,"D; I"\nK3,South,D\n'
    with pytest.raises(InputError, match="has no header"):
        opened(tmp_path, TURN, gates)
    imported = import_files(tmp_path / "day.csv", gates=tmp_path / "gates.csv", columns={"gates.gate": "1"})
    assert [gate.name for gate in imported.project.case.terminal.gates] == ["K1", "K2", "K3"]


def test_a_column_of_zero_dates_gives_way_to_real_times(tmp_path):
    rows = "QZ1,1970-01-01T07:30:00,2026-05-15T09:00:00\nQZ3,1970-01-01T07:30:00,2026-05-15T11:00:00\n"
    assert summary(opened(tmp_path, f"Flight,Arrival,Scheduled arrival\n{rows}")) == ["QZ1 09:00-", "QZ3 11:00-"]


def test_a_plan_on_zero_dates_is_doubted(tmp_path):
    (tmp_path / "day.csv").write_text("Flight,Arrival\nQZ1,1970-01-01T07:30:00\nQZ3,1970-01-01T07:30:00\n")
    assert [doubt.check for doubt in import_files(tmp_path / "day.csv").report.doubts] == ["placeholder_dates"]


def test_dates_that_hold_the_only_times(tmp_path):
    project = opened(tmp_path, "Turn,Fecha llegada,Fecha salida\nT1,2026-05-15 07:05,2026-05-15 08:40\n")
    assert summary(project) == ["T1 07:05-08:40"]


@pytest.mark.parametrize(("cell", "aircraft", "tail"), [("K07", "", "K07"), ("A320", "A320", "")])
def test_an_aircraft_id_is_a_type_only_if_it_looks_like_one(tmp_path, cell, aircraft, tail):
    project = opened(tmp_path, f"Turn,Aircraft ID,Arrival,Departure\nT1,{cell},07:00,08:00\n")
    assert project.case.turns[0].aircraft == aircraft
    assert project.case.turns[0].registration == tail


def test_json_rows_that_are_wrapped_lists(tmp_path):
    text = '{"tr": [{"td": ["Flight", "STA", "Gate"]}, {"td": ["QZ1", "07:05", []]}, {"td": ["QZ3", "09:00", "B1"]}]}'
    (tmp_path / "day.json").write_text(text)
    assert summary(import_files(tmp_path / "day.json").project) == ["QZ1 07:05-", "QZ3 09:00- B1"]


def test_minutes_in_any_column_and_one_odd_hour(tmp_path):
    (tmp_path / "day.csv").write_text("Minuto,Vuelo,Sentido,Hora\n5,QZ1,A,7\n40,QZ2,D,8\n0,QZ3,A,soon\n")
    assert summary(import_files(tmp_path / "day.csv", skip_bad_rows=True).project) == ["QZ1 / QZ2 07:05-08:40"]
