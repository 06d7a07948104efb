import json

import pytest

from gateplanner.cli import main
from gateplanner.files import load, write_case
from gateplanner.files.importing.loading import import_season
from gateplanner.files.project.season_file import save_season
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from tests.airports import airport, turn
from tests.season.generated import generated_season

REQUEST = ("--request", "08:00-09:00", "--airline", "XA", "--aircraft", "A333")


@pytest.fixture
def day(tmp_path):
    turns = [
        turn("a", "08:00", "09:00", aircraft="A333"),
        turn("b", "09:10", "10:00", aircraft="A333"),
        turn("c", "08:00", "09:00", aircraft="A320"),
    ]
    case = airport(turns, [Gate("A1", size="E"), Gate("B1", size="C"), Gate("B2", size="C")])
    write_case(Scenario(case, Plan.empty(3)), tmp_path / "day")
    return tmp_path / "day"


def answer(capsys, *words):
    assert main(["capacity", *map(str, words), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def figures(values):
    return values["gated"], values["gates_needed"], values["proven"]


def test_it_answers_under_the_settings_given(day, capsys):
    values = answer(capsys, day)
    assert figures(values) == (2, 2, True)
    assert (values["classes"][0]["gates"], values["classes"][0]["gain"]) == (["A1"], 1)
    assert figures(answer(capsys, day, "--buffer", 10)) == (3, 2, True)
    assert main(["capacity", str(day)]) == 0
    assert capsys.readouterr().out.startswith("2 of 3 turns fit, on 2 of 3 stands.\nProven")


def test_what_ifs_are_answered_side_by_side_and_saved_as_scenarios(day, tmp_path, capsys):
    values = answer(capsys, day, "--add-stands", "A1", "--close", "B", "--out", tmp_path / "out")
    assert [figures(each) for each in values["what_ifs"]] == [(3, 3, True), (1, 1, True)]
    saved = tmp_path / "out" / "scenarios.gateplan"
    assert [each.name for each in load(saved).scenarios] == ["Main", "Add 1 stand like A1", "Close pier B"]
    assert figures(answer(capsys, saved, "--scenario", "Close pier B")) == (1, 1, True)
    (both,) = answer(capsys, day, "--add-stands", "A1:2", "--close", "B", "--together")["what_ifs"]
    assert figures(both) == (3, 3, True)


def test_a_request_is_answered_also_under_a_what_if(day, capsys):
    values = answer(capsys, day, *REQUEST)
    assert (values["fits"], values["proven"], values["nearby"][0]["times"]) == (False, True, "06:45–07:45")
    assert answer(capsys, day, *REQUEST, "--add-stands", "A1:2")["without_moving"]


def test_a_season_file_is_answered_and_its_variants_are_seasons(tmp_path, capsys):
    season = generated_season(days=3, turns_a_day=12)
    save_season(season, tmp_path / "summer.season")
    values = answer(capsys, tmp_path / "summer.season", "--grow", "50%", "--out", tmp_path)
    grown = import_season(tmp_path / "variant-1.season").season
    assert (values["turns"], values["proven"]) == (len(season.turns), True)
    assert values["what_ifs"][0]["turns"] == len(grown.turns) == round(1.5 * len(season.turns))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("--close", "B:June"), "Write them like 2026-06-01..2026-07-12"),
        (("--close", ""), "names no stands"),
        (("--add-stands", "A1:two"), "does not say how many"),
        (("--grow", "nan"), "growth in percent"),
        (("--grow", "10", "--seed", "-1"), "The seed"),
        (("--seconds", "-1"), "number of seconds"),
        (("--airline", "XA"), "Give its times too"),
        (("--request", "8-9", *REQUEST[2:]), "not a time of day"),
        ((*REQUEST, "--weekdays", "Montag"), "cannot be read"),
    ],
)
def test_bad_input_names_its_remedy(day, capsys, words, message):
    assert main(["capacity", str(day), *words]) == 2
    assert message in capsys.readouterr().err
