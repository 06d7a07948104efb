"""Reading and writing delay model files, and the library of saved models."""

import json
from dataclasses import replace

import pytest

from gateplanner.delays import fit
from gateplanner.files.project.delay_models import (
    delay_model_to_json,
    read_delay_model,
    remove_from_library,
    save_to_library,
    saved_models,
    write_delay_model,
)
from gateplanner.folders import state_folder
from gateplanner.model.airport.delay_model import PUBLISHED
from gateplanner.model.errors import InputError
from tests.delays.histories import drawn_history

FITTED = fit(drawn_history(days=5, turns=20)).model
BARE = {key: delay_model_to_json(PUBLISHED)[key] for key in ("arrival", "departure", "turn")}


@pytest.mark.parametrize("model", [PUBLISHED, FITTED])
def test_round_trip(tmp_path, model):
    write_delay_model(model, tmp_path / "m.json")
    again = read_delay_model(tmp_path / "m.json")
    assert again == model and hash(again) == hash(model)


def test_parameters_alone_are_a_model(tmp_path):
    (tmp_path / "mine.json").write_text(json.dumps(BARE))
    model = read_delay_model(tmp_path / "mine.json")
    assert (model.name, model.arrival, model.b) == ("mine", PUBLISHED.arrival, 0.962)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{", "line 1, column 2"),
        ("[]", "not a delay model"),
        (BARE | {"version": 2}, "version 2.*Update"),
        (BARE | {"turn": None}, "no section 'turn'"),
        (BARE | {"arrival": {"mu": "3", "sigma": 1, "shift": 0}}, "'arrival.mu' is '3', not a number"),
        (BARE | {"arrival": {"mu": 3, "sigma": -1, "shift": 0}}, "arrival.sigma is -1"),
        (BARE | {"curve": {"a": float("nan"), "b": 1}}, "'curve.a' is nan"),
        (BARE | {"method": "resampled"}, "no past days"),
        (BARE | {"past": {"arrivals": {"day": [1], "minute": [], "delay_min": []}}}, "differ in length"),
    ],
)
def test_a_bad_file_is_named_with_what_is_wrong(tmp_path, content, message):
    (tmp_path / "m.json").write_text(content if isinstance(content, str) else json.dumps(content))
    with pytest.raises(InputError, match=rf"m\.json.*{message}"):
        read_delay_model(tmp_path / "m.json")


def test_the_library_takes_any_name_and_survives_a_bad_file():
    names = ["../up: a/b", "../up: a?b", "Zürich"]
    for name in [*names, names[0]]:
        save_to_library(replace(FITTED, name=name))
    state_folder("delay-models", "broken.json").write_text("{")
    remove_from_library(names[1])
    models, problems = saved_models()
    assert [model.name for model in models] == [names[0], names[2]]
    assert len(problems) == 1 and "broken.json" in problems[0]
    with pytest.raises(InputError, match="name of its own"):
        save_to_library(PUBLISHED)
