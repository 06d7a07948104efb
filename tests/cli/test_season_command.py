"""The command season, and other commands on what it writes."""

import csv
import json
from datetime import date

import pytest

from gateplanner.cli import COMMANDS, main
from gateplanner.files import load, save_airport
from gateplanner.files.importing.loading import import_season
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_TURNS
from gateplanner.samples import sample_path
from gateplanner.season.cutting import cut_day
from tests.files.test_networks import leg, ssim
from tests.files.test_slots import message
from tests.season.checker import faults_in
from tests.season.generated import AUTUMN, generated_airport, generated_turns, write_movement_list

QUICK = ("--iterations", 50, "--processes", 1)


@pytest.fixture
def run(capsys):
    def run(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


@pytest.fixture
def files(tmp_path):
    """A movement list of eight days in two files, and its airport."""
    turns = generated_turns(8, 30, AUTUMN)
    write_movement_list(turns[:100], tmp_path / "first.csv")
    write_movement_list(turns[100:], tmp_path / "second.csv")
    save_airport(generated_airport(40, AUTUMN), tmp_path / "ory.airport")
    return tmp_path / "first.csv", tmp_path / "second.csv", "--gates", tmp_path / "ory.airport"


def rows_in(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_a_season_is_planned_and_written_and_scores_the_same_as_a_case(run, files, tmp_path):
    out = tmp_path / "out"
    found = run("season", *files, "--out", out, *QUICK)
    assert (found["days"], found["planned_days"], found["violations"]) == (8, 8, 0)
    assert (
        found["turns"] == len(rows_in(out / "plan.csv")) == sum(int(row["turns"]) for row in rows_in(out / "days.csv"))
    )
    assert faults_in(out / "plan.csv", generated_airport(40, AUTUMN)) == []
    scored = run("score", out / "plan.csv", *files[2:])
    assert [scored[key] for key in ("turns", "ungated", "violations", "tows")] == [
        found[key] for key in ("turns", "ungated", "violations", "tows")
    ]
    stays = sum(int(row["stays"]) for row in rows_in(out / "stands.csv"))
    assert stays == found["turns"] - found["ungated"] + found["tows"]
    assert (out / "season.pdf").read_bytes().count(b"/Type /Page\n") == 2
    assert run("score", out / "plan.season", "--date", "2026-10-25")["violations"] == 0


def test_days_and_settings_can_be_chosen_and_a_saved_season_goes_on(run, files, tmp_path):
    found = run("season", *files, "--date", "2026-10-24", "--days", 3, "--buffer", 30, "--out", tmp_path / "a", *QUICK)
    assert (found["first_day"], found["days"], found["violations"]) == ("2026-10-24", 3, 0)
    saved = tmp_path / "a" / "plan.season"
    assert import_season(saved).season.airport.settings.buffer_min == 30
    (tmp_path / "gates.csv").write_text("gate\nA1\nB1\n")
    fewer = run("season", saved, "--gates", tmp_path / "gates.csv", "--out", tmp_path / "b", *QUICK)
    assert fewer["turns"] == found["turns"] and fewer["ungated"] > found["ungated"] and not fewer["violations"]


def test_ssim_and_slot_messages_open_as_seasons(run, tmp_path):
    legs = (leg(1, "CDG", "0600+0200", "NCE", "0730+0200"), leg(2, "NCE", "0830+0200", "CDG", "1000+0200"))
    (tmp_path / "s.ssim").write_text(ssim(*legs))
    (tmp_path / "slots.txt").write_text(message("KXA101 XA102 01APR30SEP 1234567 180320 LHR0800 0900LHR JJ"))
    found = run("season", tmp_path / "s.ssim", "--airport", "NCE", "--out", tmp_path / "a", *QUICK)
    assert (found["days"], found["turns"], found["ungated"], found["same_gate_share"]) == (28, 28, 0, 1)
    slots = import_season(tmp_path / "slots.txt").season
    assert (len(slots.days), len(slots.turns), slots.days[0]) == (183, 183, date(2026, 4, 1))


def test_a_season_holds_more_than_a_case_and_keeps_its_daily_closures(tmp_path):
    days = [date.fromordinal(date(2026, 1, 1).toordinal() + number) for number in range(365)]
    rows = [f"{day} 08:{minute % 60:02},{day} 10:00" for day in days for minute in range(MAX_TURNS // 365 + 1)]
    (tmp_path / "schedule.csv").write_text("\n".join(["arrival,departure", *rows]))
    (tmp_path / "gates.csv").write_text("gate\nA1\n")
    (tmp_path / "closures.csv").write_text("gate,start,end\nA1,12:00,13:00\n")
    season = import_season(tmp_path).season
    assert (len(season.days), len(season.turns), len(season.timetable.closures)) == (365, len(rows), 365)
    assert len(cut_day(season, date(2026, 7, 1)).scenario.case.closures) == 1
    with pytest.raises(InputError, match="as a season"):
        load(tmp_path)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("--steady", "200"), "price of steady gates is 200"),
        (("--date", "2027-01-01"), "has no flights on 2027-01-01"),
        (("--airport", "SFO"), "those of ORY"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(files, tmp_path, capsys, words, said):
    assert main(["season", *map(str, files), *words, "--out", str(tmp_path / "out")]) == 2
    assert said in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_map_gives_a_season_its_stands(files):
    season = import_season(files[:2], gates=sample_path("three-piers") / "map.geojson").season
    assert season.airport.map and season.airport.terminal.gates and season.airport.walking.available


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_takes_json(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert "--json" in capsys.readouterr().out
