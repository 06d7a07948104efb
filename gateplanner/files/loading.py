"""Opening a case in the plain form."""

import csv
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np

from gateplanner.files.spreadsheet import write_csv
from gateplanner.model.case import Case
from gateplanner.model.clock import Clock
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.terminal import Distances, Gate, Terminal
from gateplanner.model.turn import Connection, Turn


def _rows(path: Path) -> list[dict[str, str]]:
    if not path.is_file():
        raise InputError(f"{path} does not exist. Check the name.")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def load(path: Any = None, *, schedule: Any = None, gates: Any = None, plan: Any = None) -> Project:
    folder, clock, turns = Path(path or "."), Clock(), []
    rows = _rows(Path(schedule or folder / "schedule.csv"))
    for row in rows:
        fields: dict[str, Any] = {k: v for k, v in row.items() if v and k in Turn.__dataclass_fields__}
        for key, value in fields.items():
            if key.endswith("_pax"):
                fields[key] = int(value)
            elif key.removeprefix("actual_") in ("arrival", "departure"):
                fields[key] = clock.minutes(datetime.fromisoformat(value))
        turns.append(Turn(row["turn"], **{"arrival": None, "departure": None, **fields}))
    stands = []
    for row in _rows(Path(gates or folder / "gates.csv")):
        fields = {k: float(v) for k, v in row.items() if k.endswith("_m")}
        fields |= {k: tuple(v.split()) for k, v in row.items() if k.endswith("_types")}
        stands.append(Gate(row["gate"], size=row.get("size", ""), **fields))
    distances, links = None, []
    if (folder / "distances.csv").exists():
        table = [list(row.values()) for row in _rows(folder / "distances.csv")]
        distances = Distances(tuple(row[0] for row in table), np.array([row[1:] for row in table], float))
    if (folder / "connections.csv").exists():
        links = [
            Connection(r["from_turn"], r["to_turn"], int(r["passengers"])) for r in _rows(folder / "connections.csv")
        ]
    case = Case(tuple(turns), Terminal(tuple(stands), distances), tuple(links))
    first = Plan.of([case.terminal.index.get(row.get("gate", ""), -1) for row in rows]).publish()
    return Project((Scenario(case, read_plan(case, plan, first) if plan else first),), name=folder.name)


def read_plan(case: Case, path: str | Path, base: Plan | None = None) -> Plan:
    gate = {row["turn"]: case.terminal.index.get(row["gate"], -1) for row in _rows(Path(path))}
    plan = Plan.of([gate.get(turn.id, -1) for turn in case.turns])
    return plan if base is None else replace(plan, published=base.published)


def write_plan(case: Case, plan: Plan, path: str | Path) -> None:
    rows = [
        (t.id, *(m and case.clock.text(m) for m in (t.arrival, t.departure)), case.terminal.name_of(gate))
        for t, gate in zip(case.turns, plan.gate, strict=True)
    ]
    write_csv(path, ("turn", "arrival", "departure", "gate"), rows)
