"""The flags for reading reach every file of a command, so that an error's advice can be followed."""

import json

import pytest

from gateplanner import load, read_airport, save_project
from gateplanner.cli import main
from gateplanner.files import save_airport
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.stand_rule import Exclusion
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.schedule.clock import Clock
from tests.files.samples import put

HISTORY = "STA,STD,Gate\n" + "".join(f"2026-05-{day} 08:00,2026-05-{day} 09:00,A1\n" for day in range(10, 32))


@pytest.mark.parametrize(
    ("gates", "flags", "metres"),
    [
        ("gate;security_m\nA1;1.250\n", ["--decimal", "comma"], 1250),
        ("Qq,security_m\nA1,80\n", ["--map", "gates.gate=Qq"], 80),
    ],
)
def test_learn_reads_its_gates_as_the_flags_say(tmp_path, capsys, gates, flags, metres):
    out = tmp_path / "home.airport"
    files = [str(put(tmp_path, "past.csv", HISTORY)), "--gates", str(put(tmp_path, "list.csv", gates))]
    assert main(["learn", *files, "--out", str(out)]) == 2
    assert flags[0] in capsys.readouterr().err
    assert main(["learn", *files, "--out", str(out), *flags]) == 0
    assert read_airport(out).terminal.gates[0].security_m == metres


@pytest.mark.parametrize(("page", "gate"), [("cp1252", "Süd1"), ("cp1251", "Юг1"), ("gbk", "国际1")])
def test_the_code_page_of_a_history_does_not_garble_gates_in_utf_8(tmp_path, page, gate):
    history = put(tmp_path, "past.csv", HISTORY.replace("A1", gate).encode(page))
    gates = put(tmp_path, "list.csv", f"gate,size\n{gate},C\n".encode())
    out = tmp_path / "home.airport"
    assert main(["learn", str(history), "--gates", str(gates), "--encoding", page, "--out", str(out)]) == 0
    assert read_airport(out).terminal.names == (gate,)


def test_a_named_code_page_holds_for_a_word_that_is_utf_8_by_chance(tmp_path):
    day = put(tmp_path, "day.csv", "STA,STD,Gate\n08:00,09:00,楼1\n".encode("gbk"))
    assert load(day, encoding="gbk").case.terminal.names == ("楼1",)


@pytest.fixture
def day_at_paris(tmp_path):
    terminal = Terminal((Gate("A1"), Gate("A2")))
    exclusions = (Exclusion("One apron", "A1", "A2"),)
    paris = Airport(code="CDG", terminal=terminal, exclusions=exclusions, clock=Clock("Europe/Paris"))
    save_airport(paris, tmp_path / "a.airport")
    day = put(tmp_path, "day.csv", "Flight,STA,STD,Gate\nXA1,2026-05-15 08:00,2026-05-15 09:00,A1\n")
    save_project(load(day, gates=tmp_path / "a.airport"), tmp_path / "day.gateplan")
    return str(tmp_path / "day.gateplan")


@pytest.mark.parametrize("name", ["stands.csv", "a.airport"])
def test_a_layout_is_not_taken_for_an_update_that_cancels_every_flight(day_at_paris, tmp_path, capsys, name):
    put(tmp_path, "stands.csv", "gate,size\nA1,C\n")
    assert main(["repair", day_at_paris, "--update", str(tmp_path / name), "--out", str(tmp_path / "mended.csv")]) == 2
    assert "has no flights" in capsys.readouterr().err


@pytest.fixture
def repair(day_at_paris, tmp_path, capsys):
    """Mends that day with a newer schedule, and gives what differs."""

    def run(newer, *flags):
        files = [day_at_paris, "--update", str(put(tmp_path, "newer.csv", newer))]
        assert main(["repair", *files, "--out", str(tmp_path / "mended.csv"), "--json", *flags]) == 0
        return [change["kind"] for change in json.loads(capsys.readouterr().out)["schedule_changes"]]

    return run


def test_an_update_may_have_other_columns_than_the_case(repair):
    newer = "Flight,P,Q\nXA1,2026-05-15 08:00,2026-05-15 09:00\n"
    assert repair(newer, "--map", "arrival=P,departure=Q") == []


def test_an_update_is_read_at_the_airport_of_the_case(repair):
    newer = "Flight,STA,STD\nXA1,2026-05-15 06:00Z,2026-05-15 09:00\n"
    assert repair(newer) == []


@pytest.mark.parametrize("times", ["08:00,09:10", "15 May 08:00,15 May 09:10"])
def test_an_update_that_lacks_the_day_or_the_year_is_of_the_day_of_the_case(repair, times):
    assert repair(f"Flight,STA,STD\nXA1,{times}\n") == ["Retimed"]
