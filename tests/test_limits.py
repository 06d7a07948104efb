"""The table of limits in docs/files.md says exactly what the code enforces."""

import ast
import re
from functools import cache
from importlib import import_module

import pytest

from gateplanner.files import limits, load
from gateplanner.model.errors import InputError
from tests.airports import ROOT
from tests.test_structure import modules

ROWS = {
    "Turns in a case; in a [season](season.md)": ["MAX_TURNS", "MAX_SEASON_TURNS"],
    "Movements or schedule rows for a case, unless days are chosen": ["MAX_SCHEDULE_ROWS"],
    "Gates, connections": ["MAX_GATES", "MAX_CONNECTIONS"],
    "Days of a case or a season": ["MAX_DAYS"],
    "A table, a workbook or an SSIM file": ["MAX_TABLE_MB", "MAX_WORKBOOK_UNZIPPED_MB"],
    "A sheet or a CSV file": ["MAX_ROWS", "MAX_COLUMNS", "MAX_CELLS"],
    "A distance table": ["MAX_DISTANCE_GATES", "MAX_WALK_M"],
    "A BTS file, or all that one zip archive holds": ["MAX_FLIGHT_DATA_MB", "MAX_FLIGHT_ROWS"],
    "A project or airport file; a season file; a delay model": [
        "MAX_PROJECT_MB",
        "MAX_SEASON_MB",
        "MAX_DELAY_MODEL_MB",
    ],
    "A map": ["MAX_MAP_MB", "MAX_MAP_POINTS", "MAX_MAP_STANDS", "MAX_MAP_DOORS", "_MOST_NODES"],
    "Flights in slot messages": ["_MOST_SLOTS"],
    "Files in a folder or an archive": ["MAX_FILES"],
    "Passengers or seats; a soft cost": ["MAX_PASSENGERS", "MAX_COST"],
    "A buffer; a turn's own minutes; a delay in a model": ["MAX_BUFFER_MIN", "MAX_STAY_MIN", "MAX_DELAY_MIN"],
    "A question of capacity": ["MOST_NIGHTS", "MOST_GROWTH_PERCENT"],
    "Simulated days": ["MAX_RUNS"],
}
CHECKS = ("check_limit", "check_count", "check_megabytes", "check_range")


@cache
def enforced():
    """The value of each constant that a check or an error names, or that a module of limits has and code uses."""
    found = {}
    trees = modules()
    declared = {name for module in ("files", "model") for name in vars(import_module(f"gateplanner.{module}.limits"))}
    for module, tree in trees.items():
        checks = [node for node in ast.walk(tree) if isinstance(node, ast.Call) and ast.unparse(node.func) in CHECKS]
        checked = {name for check in checks for argument in check.args[1:] for name in limits_read_in(argument)}
        refusals = [node for node in ast.walk(tree) if isinstance(node, ast.Raise)]
        checked |= {name for refusal in refusals for name in limits_read_in(refusal)}
        for name in checked | (limits_read_in(tree) & declared):
            found[name] = getattr(import_module(module), name)
    return found


def limits_read_in(tree):
    names = (node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load))
    return {name for name in names if re.match("_?(MAX|MOST)_", name)}


def numbers_in(text):
    return [int(number.replace(",", "")) for number in re.findall(r"\d[\d,]*", text)]


def test_every_limit_that_is_enforced_has_a_row_and_the_reverse():
    assert sorted(name for names in ROWS.values() for name in names) == sorted(enforced())


def test_the_table_has_the_values_that_are_enforced():
    section = (ROOT / "docs" / "files.md").read_text(encoding="utf-8").partition("## Limits")[2]
    rows = re.findall(r"^\| (.+) \| (.+) \|$", section, re.MULTILINE)[1:]
    documented = {what: numbers_in(cell) for what, cell in rows}
    assert documented == {what: [enforced()[name] for name in names] for what, names in ROWS.items()}


@pytest.mark.parametrize(
    ("name", "start", "cell", "end"),
    [("wide.csv", "", "a,", "\n"), ("wide.xls", "<table><tr>", "<td>a</td>", "</tr>")],
)
def test_a_text_table_over_the_limit_of_cells_is_refused(tmp_path, name, start, cell, end):
    columns = limits.MAX_COLUMNS - 1
    short_rows = (start + cell + end) * (limits.MAX_CELLS // columns + 1)
    (tmp_path / name).write_text(start + cell * columns + end + short_rows)
    with pytest.raises(InputError, match=f"{limits.MAX_CELLS:,} cells"):
        load(tmp_path / name)
