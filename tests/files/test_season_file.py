"""The season file."""

import json
from dataclasses import fields, replace

import pytest

from gateplanner.files.project.season_file import SeasonEncoder, season_from_bytes
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.turn import Turn
from tests.airports import ROOT
from tests.files import version_five, version_four, version_six, version_three
from tests.files.season_one import SEASON

STORED = (ROOT / "tests" / "fixtures" / "version-1.season").read_bytes()


def test_version_1_opens_whole():
    assert season_from_bytes("stored", STORED) == SEASON
    assert all(json.loads(STORED).values())


def test_version_2_opens_with_its_usual_sizes():
    stored = (ROOT / "tests" / "fixtures" / "version-2.season").read_bytes()
    airport = replace(SEASON.airport, usual_sizes=version_three.USUAL_SIZES)
    assert season_from_bytes("stored", stored) == replace(SEASON, airport=airport)


def test_version_3_opens_with_its_tow_times():
    stored = (ROOT / "tests" / "fixtures" / "version-3.season").read_bytes()
    assert season_from_bytes("stored", stored) == version_four.SEASON


def test_version_4_opens_with_its_carried_turn():
    stored = (ROOT / "tests" / "fixtures" / "version-4.season").read_bytes()
    assert season_from_bytes("stored", stored) == version_five.SEASON


def test_version_5_opens_and_uses_every_field():
    stored = (ROOT / "tests" / "fixtures" / "version-5.season").read_bytes()
    season = season_from_bytes("stored", stored)
    assert season == version_six.SEASON
    assert season.timetable.turns[0].before_link == version_six.BEFORE_LINK
    assert list(json.loads(stored)["turns"]) == [field.name for field in fields(Turn)]


def test_what_is_saved_opens_the_same():
    reopened = season_from_bytes("saved", SeasonEncoder().encode(SEASON))
    assert reopened == SEASON
    assert reopened.airport.source == SEASON.airport.source is not None


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda document: document.update(version=99), "newer Gate Planner"),
        (lambda document: document.pop("plan"), "lacks 'plan'"),
        (lambda document: document["turns"]["arrival"].pop(), "do not fit together"),
        (lambda document: document["turns"].update(colour=[]), "'turns' has 'colour'"),
        (lambda document: document["turns"]["arrival"].__setitem__(0, "noon"), "not a whole number"),
        (lambda document: document["plan"]["gates"].__setitem__(0, 999), "names a gate"),
        (lambda document: document.update(day_count=5_000), "the limit is 400"),
        (lambda document: document.update(first_day="9999-12-31", day_count=9), "do not fit together"),
    ],
)
def test_a_damaged_file_is_refused_in_words(damage, message):
    document = json.loads(STORED)
    damage(document)
    with pytest.raises(InputError, match=message):
        season_from_bytes("x.season", json.dumps(document).encode())
    with pytest.raises(InputError, match="incomplete"):
        season_from_bytes("x.season", STORED[:-200])
