"""However a table was saved, it gives the same case as the clean file."""

import csv
import gzip
import io
import subprocess
import sys
import zipfile
from datetime import datetime, time

import openpyxl
import pytest

from gateplanner.files import load
from gateplanner.files.importing.questions import ChoiceQuestion
from gateplanner.files.importing.tables.table import ColumnsQuestion
from gateplanner.folders import state_folder
from gateplanner.model.errors import InputError
from tests.airports import ROOT
from tests.files.samples import CASE, GATES, SCHEDULE, case_folder, gate_names, opened, put, times, workbook


def rewritten(text, change=lambda rows: rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(change(list(csv.reader(io.StringIO(text)))))
    return out.getvalue()


def html(text):
    rows = ("".join(f"<td>{cell}</td>" for cell in line.split(",")) for line in text.splitlines())
    return "<html><table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table></html>"


FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 with tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "cp1252": lambda text: text.encode("cp1252"),
    "decomposed accents": lambda text: text.replace("Ä", "A\u0308"),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "decimal comma": lambda text: text.replace(",", ";").replace(".", ","),
    "thousands": lambda text: text.replace(",1200", ',"1,200"').replace(",1410.5", ',"1,410.5"'),
    "declared separator": lambda text: "sep=|\n" + text.replace(",", "|"),
    "all quoted": lambda text: rewritten(text, quoting=csv.QUOTE_ALL),
    "spaces": lambda text: text.replace(",", " , "),
    "title and footer": lambda text: f"Gate plan\nExported: 2026-05-01 12:00\n\n{text}\nTotal,,9\nSource: generated\n",
    "empty rows": lambda text: text.replace("\n", "\n,,\n\n"),
    "header again": lambda text: text + text.splitlines()[0],
    "header in capitals": lambda text: rewritten(text, lambda r: [[c.upper().replace("_", " ") for c in r[0]], *r[1:]]),
    "columns reversed": lambda text: rewritten(text, lambda rows: [row[::-1] for row in rows]),
    "html": html,
    "markdown": lambda text: "".join(f"| {line.replace(',', ' | ')} |\n|---|---|\n" for line in text.splitlines()),
    "workbook": lambda text: workbook(Notes="Read me first", Data=text),
}


def test_the_clean_case_is_read_exactly(tmp_path):
    project = load(case_folder(tmp_path))
    case = project.case
    assert times(project) == [("15 07:30", "15 08:20"), ("15 09:00", "15 10:05"), ("15 23:30", "16 00:40")]
    assert [(turn.id, turn.arriving_pax) for turn in case.turns] == [("T1", 150), ("T2", 1200), ("T3", 60)]
    assert gate_names(project) == ["01", "NA", "01"]
    assert [(gate.security_m, gate.size) for gate in case.terminal.gates] == [(120.5, "C"), (1250.25, "E")]
    assert case.terminal.distances.metres.tolist() == [[0, 1410.5], [400, 0]]
    assert [link.passengers for link in case.connections] == [12, 7]
    assert (project.plan.published == project.plan.gates).all()
    assert project.notes == ()


@pytest.mark.parametrize("form", FORMS)
def test_every_table_reads_the_same_by_name_and_by_content(tmp_path, form):
    clean = load(case_folder(tmp_path / "clean")).scenario
    changed = {name: FORMS[form](text) for name, text in CASE.items()}
    assert load(case_folder(tmp_path / "named", **changed)).scenario == clean
    assert load([put(tmp_path, f"{n}.csv", data) for n, data in enumerate(changed.values())]).scenario == clean


def test_a_whole_case_in_one_workbook_or_archive(tmp_path):
    clean = load(case_folder(tmp_path / "clean")).scenario
    assert load(put(tmp_path, "all.xlsx", workbook(**dict(zip("abcd", CASE.values(), strict=True))))).scenario == clean
    with zipfile.ZipFile(tmp_path / "case.zip", "w") as archive:
        for name, text in CASE.items():
            archive.writestr(f"case/{name}.csv", text)
    assert load(tmp_path / "case.zip").scenario == clean
    packed = put(tmp_path, "day.csv.gz", gzip.compress(SCHEDULE.encode()))
    assert load(packed).case.turns == clean.case.turns


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_older_and_open_workbooks(suffix):
    project = load(ROOT / "tests" / "fixtures" / f"generated-schedule.{suffix}")
    assert times(project) == [("15 07:30", "15 08:20"), ("15 23:10", "16 00:00")]
    assert gate_names(project) == ["01", "NA"]


def test_workbook_dates_times_and_midnight(tmp_path):
    rows = [["STA", "STD", "Stand"], [datetime(2026, 5, 15), time(1, 10), 1], [datetime(2026, 5, 15, 9), 1030, 2]]
    project = load(schedule=put(tmp_path, "a.xlsx", workbook(A=rows)), gates=put(tmp_path, "g.csv", "01\n02\n"))
    assert times(project) == [("15 00:00", "15 01:10"), ("15 09:00", "15 10:30")]
    assert gate_names(project) == ["01", "02"]


@pytest.mark.parametrize(("cell", "shown"), [("#REF!", "#REF!"), ("=A2+1", "NOT-CALCULATED")])
def test_an_error_or_an_uncalculated_formula_is_not_an_empty_cell(tmp_path, cell, shown):
    with pytest.raises(InputError, match=f"row 2, column STD.*{shown}"):
        opened(tmp_path, workbook(A=[["STA", "STD"], ["07:30", cell]]), "a.xlsx")


def test_several_schedules_in_a_workbook_are_asked_about(tmp_path):
    data = workbook(Friday=SCHEDULE, Saturday="STA,STD\n0700,0800")
    with pytest.raises(ChoiceQuestion, match="--sheet Friday"):
        opened(tmp_path, data, "week.xlsx")
    assert len(opened(tmp_path, data, "week.xlsx", sheet="saturday").project.case.turns) == 1
    with pytest.raises(InputError, match="no sheet 'Sunday'"):
        opened(tmp_path, data, "week.xlsx", sheet="Sunday")


@pytest.mark.parametrize(
    "header",
    [
        "Arr Flt No,SIBT,Dep Flt No,SOBT,Reg,A/C,Stand",
        "Flight In,ETA,Flight Out,ETD,Tail,Type,Bay",
        "Flight,STA,Flight,STD,A/C,Equipment,Position",
        "Arrival,Sched. Arr. Time,Departure,Sched. Dep. Time,Aircraft,AC Type,Gate No.",
        "inboundFlight,scheduledArrival,outboundFlight,scheduledDeparture,tailNumber,aircraftType,gateId",
        "Arrival,,Departure,,,,\nFlight,Time,Flight,Time,Registration,Type,Stand",
    ],
)
def test_usual_header_names(tmp_path, header):
    project = opened(tmp_path, f"{header}\nXA1,07:30,XA2,08:20,G-ABCD,320,7\n").project
    (turn,) = project.case.turns
    assert (turn.label, turn.registration, turn.aircraft, turn.extra) == ("XA1 / XA2", "G-ABCD", "320", ())
    assert (turn.departure - turn.arrival, gate_names(project)) == (50, ["7"])


def test_flight_numbers_are_not_taken_for_times(tmp_path):
    (turn,) = opened(tmp_path, "Arrival,STA,Departure,STD\n1201,0730,1202,0820\n").project.case.turns
    assert (turn.label, turn.departure - turn.arrival) == ("1201 / 1202", 50)


def test_unknown_names_need_a_mapping(tmp_path):
    text = "Lento,Saapuu,Lähtee,Gate\nAY1,07:30,08:20,21\n"
    with pytest.raises(ColumnsQuestion, match=r"Lento, Saapuu, Lähtee, Gate.*--map arrival=COLUMN"):
        opened(tmp_path, text)
    (turn,) = opened(tmp_path, text, columns={"arrival": "saapuu", "departure": "3"}).project.case.turns
    assert (turn.departure - turn.arrival, turn.arrival_flight) == (50, "AY1")
    with pytest.raises(InputError, match="--map gate=Portti"):
        opened(tmp_path, text, columns={"arrival": "2", "departure": "3", "gate": "Portti"})
    with pytest.raises(ColumnsQuestion, match="recognised as departure"):
        opened(tmp_path, text.replace("Saapuu", "STA"))


def test_a_number_that_reads_two_ways_is_asked_about(tmp_path):
    folder = case_folder(tmp_path, gates="gate;security_m\n01;1.250\nNA;800\n")
    with pytest.raises(ChoiceQuestion, match=r"row 2: '1\.250'.*--decimal comma \(it is 1250\)"):
        load(folder)
    assert load(folder, decimal="comma").case.terminal.gates[0].security_m == 1250


def test_units_in_headers_and_cells(tmp_path):
    gates = load(
        case_folder(tmp_path, gates="Stand,Security (ft),Baggage\n01,1000,0.4 km\nNA,30 m,5\n")
    ).case.terminal.gates
    assert [(gate.security_m, gate.baggage_m) for gate in gates] == [(pytest.approx(304.8), 400), (30, 5)]


def test_a_stray_quote_does_not_swallow_rows(tmp_path):
    assert len(opened(tmp_path, 'STA,STD,Note\n0700,0800,"late\n0900,1000,ok\n').project.case.turns) == 2


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.csv", b"", "is empty"),
        ("a.csv", b"%PDF-1.7\n1 0 obj", "not a table"),
        ("a.csv", bytes(range(256)) * 9, "not a table"),
        ("a.xlsx", workbook(A=SCHEDULE)[:900], "damaged"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        ("a.zip", b"PK\x03\x04 cut short", "damaged"),
        ("a.csv.gz", gzip.compress(SCHEDULE.encode())[:40], "damaged"),
        ("a.json", b'{"turns": []}', "is JSON"),
        ("gates.csv", GATES.encode(), "no schedule"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_schedule_gets_a_message(tmp_path, name, data, message):
    with pytest.raises(InputError, match=message):
        load(put(tmp_path, name, data))


def test_limits_are_refused_before_the_work(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.write(SCHEDULE.encode())
        file.truncate(101_000_000)
    with pytest.raises(InputError, match="limit of 100 MB"):
        load(tmp_path / "huge.csv")
    book = openpyxl.load_workbook(io.BytesIO(workbook(A=SCHEDULE)))
    book.active["XFD1000000"] = "stray"
    book.save(tmp_path / "sparse.xlsx")
    with pytest.raises(InputError, match="stray cells"):
        load(tmp_path / "sparse.xlsx")
    with pytest.raises(InputError, match="60,001 rows"):
        load(put(tmp_path, "year.csv", "STA,STD\n" + "0700,0800\n" * 60_001))
    with pytest.raises(InputError, match="limit is 600"):
        load(case_folder(tmp_path / "case", gates="gate\n" + "\n".join(f"G{n}" for n in range(601))))


def test_the_plain_form_needs_no_heavy_library(tmp_path):
    heavy = "{'pandas', 'python_calamine', 'xlsxwriter', 'airportsdata', 'PySide6'}"
    code = f"import sys, gateplanner.files as f; f.load(sys.argv[1]); print({heavy} & set(sys.modules))"
    done = subprocess.run([sys.executable, "-c", code, case_folder(tmp_path)], capture_output=True, text=True, cwd=ROOT)
    assert done.stdout.strip() == "set()", done.stderr


def test_a_well_named_column_of_bad_values_is_blamed_on_its_values(tmp_path):
    with pytest.raises(InputError, match="row 2, column arrival: '570' is not a time"):
        opened(tmp_path, "turn,arrival,departure\nT1,570,640\n")


def test_a_stray_cell_far_out_in_an_ods_file_is_refused_before_it_fills_the_memory(tmp_path):
    stray = (
        b'<table:table-row table:number-rows-repeated="900000"/><table:table-row>'
        b'<table:table-cell table:number-columns-repeated="30"/><table:table-cell office:value-type="string"/>'
        b"</table:table-row></table:table>"
    )
    sample = ROOT / "tests" / "fixtures" / "generated-schedule.ods"
    with zipfile.ZipFile(sample) as clean, zipfile.ZipFile(tmp_path / "far.ods", "w") as far:
        for name in clean.namelist():
            far.writestr(name, clean.read(name).replace(b"</table:table>", stray))
    with pytest.raises(InputError, match="stray cells"):
        load(tmp_path / "far.ods")


def test_a_mapping_that_the_first_release_remembered_is_applied(tmp_path):
    stored = '{"header": ["Lento", "Saapuu", "Lahtee"], "kind": "schedule", "fields": {"arrival": 1, "departure": 2}}'
    put(state_folder("mappings"), "df240f2ddd69f36de9ad8594.json", stored)
    project = load(put(tmp_path, "week.csv", "Lento,Saapuu,Lahtee\nAY1,2026-05-15 07:30,08:20\n"))
    assert times(project) == [("15 07:30", "15 08:20")]
