import json
import os
import random
import subprocess
import sys
from dataclasses import fields, is_dataclass, replace

import pytest

from gateplanner.files import load, read_airport, save_project
from gateplanner.files.atomic import write_atomic
from gateplanner.files.project.project_file import ProjectEncoder, project_from_bytes
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project, Scenario
from gateplanner.model.scoring.score import evaluate
from tests.airports import ROOT, random_plan
from tests.files import version_five, version_four, version_six, version_three, version_two
from tests.files.samples import put, rich_airport, times
from tests.files.version_one import PROJECT

FIXTURE = ROOT / "tests" / "fixtures" / "version-1.gateplan"
FIXTURE_2 = FIXTURE.with_name("version-2.gateplan")
FIXTURE_3 = FIXTURE.with_name("version-3.gateplan")
FIXTURE_4 = FIXTURE.with_name("version-4.gateplan")
FIXTURE_5 = FIXTURE.with_name("version-5.gateplan")
FIXTURE_6 = FIXTURE.with_name("version-6.gateplan")


@pytest.mark.parametrize("seed", range(8))
def test_any_project_reads_back_the_same(tmp_path, seed):
    case = rich_airport(seed)
    other = Scenario(case.with_settings(alpha=0.1), random_plan(case, seed + 1), "What if", case.turns[0].arrival)
    project = Project((Scenario(case, random_plan(case, seed)), other), 1, "Zürich", ("A note",))
    save_project(project, tmp_path / "day.gateplan")
    again = load(tmp_path / "day.gateplan")
    assert again == project
    assert again.scenarios[0].case.turns is again.scenarios[1].case.turns


def test_the_version_1_file_still_opens():
    """Never write this fixture again: it stands for the files that users already have."""
    project = load(FIXTURE)
    assert project == PROJECT
    assert times(project)[0] == ("15 07:00", "15 15:00")


def test_the_version_2_file_and_the_version_1_airport_still_open():
    assert load(FIXTURE_2) == version_two.PROJECT
    assert load(FIXTURE_2).case.airport.source == version_two.AIRPORT.source
    assert read_airport(FIXTURE_2.with_name("version-1.airport")) == version_two.AIRPORT


def test_the_version_3_file_and_the_version_2_airport_still_open():
    assert load(FIXTURE_3) == version_three.PROJECT
    assert read_airport(FIXTURE_3.with_name("version-2.airport")) == version_three.AIRPORT


def test_the_version_4_file_still_opens():
    assert load(FIXTURE_4) == version_four.PROJECT


def test_the_version_5_file_still_opens():
    assert load(FIXTURE_5) == version_five.PROJECT
    assert load(FIXTURE_5).plan.pinned_parts[0] == 1


def test_the_version_6_file_still_opens():
    assert load(FIXTURE_6) == version_six.PROJECT
    assert load(FIXTURE_6).case.turns[0].before_link == version_six.BEFORE_LINK


def test_the_fixtures_use_every_field():
    used = set()
    known = set()

    def visit(value):
        if is_dataclass(value):
            for field in fields(value):
                entry = getattr(value, field.name)
                name = (type(value).__name__, field.name)
                known.add(name)
                used.update([name] if entry is not field.default and repr(entry) != repr(field.default) else [])
                visit(entry)
        elif isinstance(value, tuple):
            for entry in value:
                visit(entry)

    visit((load(FIXTURE), load(FIXTURE_2), load(FIXTURE_3), load(FIXTURE_4), load(FIXTURE_5), load(FIXTURE_6)))
    never_saved = {("Scenario", "renamed_gates"), ("Schedule", "has_guessed_stays")}
    assert known - used == never_saved, "A field that is new needs a fixture of its own."


def test_an_encoder_that_remembers_parts_follows_edits():
    encoder = ProjectEncoder()
    encoder.encode(PROJECT)
    case = replace(PROJECT.case, connections=())
    edited = PROJECT.with_scenario(replace(PROJECT.scenario, case=case))
    assert project_from_bytes("edited", encoder.encode(edited)) == edited


def test_a_newer_or_cut_file_is_refused(tmp_path):
    data = FIXTURE.read_bytes()
    with pytest.raises(InputError, match="newer Gate Planner, in format version 99"):
        load(put(tmp_path, "new.gateplan", data.replace(b'"version":1', b'"version":99', 1)))
    with pytest.raises(InputError, match="incomplete or damaged"):
        load(put(tmp_path, "cut.gateplan", data[:900]))
    with pytest.raises(InputError, match="not a Gate Planner project"):
        load(put(tmp_path, "other.gateplan", "turn,gate"))


@pytest.mark.parametrize("fixture", [FIXTURE, FIXTURE_2])
def test_any_damaged_value_gives_a_message_or_a_project_that_scores(fixture):
    rng = random.Random(4)
    refused = 0
    for _ in range(400):
        document = node = json.loads(fixture.read_bytes())
        while True:
            key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
            if not (node[key] and isinstance(node[key], dict | list)) or rng.random() < 0.1:
                break
            node = node[key]
        node[key] = rng.choice([None, -1, 1, 7, 1e30, 0.5, "x", "", [], {}, True, [[1]]])
        try:
            project = project_from_bytes("damaged", json.dumps(document).encode())
        except InputError:
            refused += 1
        else:
            assert all(evaluate(entry.case, entry.plan).turns == len(entry.plan) for entry in project.scenarios)
    assert refused > 200


def python(code, *arguments, **options):
    return subprocess.Popen(
        [sys.executable, "-c", code, *arguments], cwd=ROOT, stdout=subprocess.PIPE, text=True, **options
    )


@pytest.mark.parametrize("step", ["open", "os.rename"])
def test_a_process_killed_in_the_middle_of_a_save_leaves_the_old_file(tmp_path, step):
    """It stops at the save's first write to the disk, or its last, and is killed there."""
    path = put(tmp_path, "day.gateplan", FIXTURE.read_bytes())
    code = """if True:
        import dataclasses, sys, time
        from gateplanner.files import load, read_airport, save_project
        project = dataclasses.replace(load(sys.argv[1]), name="Edited")
        def stop(event, arguments):
            if event == sys.argv[2] and str(arguments[0]).endswith(".tmp"):
                print("saving", flush=True)
                time.sleep(60)
        sys.addaudithook(stop)
        save_project(project, sys.argv[1])
    """
    with python(code, path, step) as child:
        assert child.stdout.readline() == "saving\n"
        child.kill()
    assert load(path) == PROJECT


def test_a_process_killed_while_saving_again_and_again_loses_no_finished_save(tmp_path):
    code = """if True:
        import dataclasses, itertools, sys
        from gateplanner.files import load, read_airport, save_project
        project = load("resources/samples/parallel")
        for number in itertools.count():
            save_project(dataclasses.replace(project, name=str(number)), sys.argv[1])
            print(number, flush=True)
    """
    with python(code, tmp_path / "day.gateplan") as child:
        for _ in range(5):
            finished = int(child.stdout.readline())
            assert int(load(tmp_path / "day.gateplan").name) >= finished
        child.kill()
    assert int(load(tmp_path / "day.gateplan").name) >= finished


def test_a_full_disk_leaves_the_old_file_whole(tmp_path):
    resource = pytest.importorskip("resource")
    path = put(tmp_path, "day.gateplan", b"old")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(InputError, match=r"disk is full.*old file is unchanged"):
            save_project(PROJECT, path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("day.gateplan", b"old")]


def test_a_file_that_another_program_holds_is_left_whole(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")  # what Windows says while Excel has the file open

    path = put(tmp_path, "plan.csv", b"old")
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(InputError, match="open in another program such as Excel"):
        write_atomic(path, b"new")
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("plan.csv", b"old")]


def test_a_missing_folder_or_a_folder_as_the_file(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        write_atomic(tmp_path / "nowhere" / "plan.csv", b"")
    with pytest.raises(InputError, match="it is a folder"):
        write_atomic(tmp_path, b"")
