"""Random working days. After every step the plan must agree with itself, and whatever is written must open again."""

import csv
import os
import random
from dataclasses import replace

import numpy as np
import pytest

from gateplanner import files
from gateplanner.delays import compare, simulate
from gateplanner.delays.simulation.comparison import published_plan
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.standing_closure import StandingClosure
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.editing import edits, linking, tow_timing, tows
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.editing.update import update_schedule
from gateplanner.model.plan import ARRIVAL, DEPARTURE
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import TIME_FIELDS
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.stays import stays_of
from gateplanner.solver.construction import longest_idle
from gateplanner.solver.optimise import optimise
from gateplanner.solver.repair import repair
from gateplanner.solver.resolving import resolve_assumed_tows
from gateplanner.ui.state.document import Document
from tests.airports import random_airport, random_plan

DAYS = int(os.environ.get("GATEPLANNER_RANDOM_DAYS", "8"))
STEPS = 50
ODD_NAMES = ("01", "1", "Stand 4", "=A1", "É 2", "a1", "B,7", "-", "None", "Total", "any", "Note 1")


def shifted(turn, minutes):
    times = {name: getattr(turn, name) for name in TIME_FIELDS}
    return replace(turn, **{name: time + minutes for name, time in times.items() if time is not None})


def by_name(case, plan):
    """The plan, whatever the order of the gates. Nobody is told where an aircraft parks."""
    names = np.array([*case.terminal.names, ""])
    told = names[plan.published[:, [ARRIVAL, DEPARTURE]]]
    return names[plan.gates].tolist(), plan.split.tolist(), plan.pinned.tolist(), told.tolist()


class Planner:
    """An `edit_` method is a change of the scenario, which may be refused. A `do_` method is any other step."""

    def __init__(self, seed, folder):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.folder = folder
        case = random_airport(seed, turns=10, gates=4)
        turns = [
            replace(
                turn,
                arrival_flight=f"XA{row}1" * bool(turn.arrival),
                departure_flight=f"XA{row}2" * bool(turn.departure),
            )
            for row, turn in enumerate(case.turns)
        ]
        case = replace(case, turns=turns, clock=Clock(self.pick(["", "America/New_York"])))
        self.document = Document()
        self.document.open(Project((Scenario(case, random_plan(case, seed)),)))
        self.history = [self.document.project]

    def step(self, name):
        stack = self.document.undo_stack
        before = stack.index()
        if name.startswith("edit_"):
            self.document.attempt(name, getattr(self, name))
            if stack.index() > before:
                self.history[before + 1 :] = [self.document.project]
        else:
            getattr(self, name)()
        assert self.document.project == self.history[stack.index()]
        plan = self.document.plan
        assert consistent_plan(self.document.case, plan) == plan
        assert not (plan.pinned & plan.ungated).any()

    def turn(self):
        return self.random.randrange(len(self.document.case.turns))

    def gate(self):
        return self.pick(self.document.case.terminal.names)

    def edit_move(self, scenario):
        stays = stays_of(scenario.case, scenario.plan)
        move = {self.random.randrange(len(stays)): self.random.randrange(-1, len(scenario.case.terminal.gates))}
        return replace(scenario, plan=stays.moved(scenario.plan, move))

    def edit_pin(self, scenario):
        return replace(scenario, plan=scenario.plan.with_pins([self.turn()], self.pick([True, False])))

    def edit_split(self, scenario):
        return replace(scenario, plan=tows.split(scenario.case, scenario.plan, [self.turn()]))

    def edit_retime_tows(self, scenario):
        row = self.pick(np.flatnonzero(scenario.plan.split).tolist() or [self.turn()])
        times = {side: time + self.random.randint(-40, 40) for side, time in tow_timing.tows_of(scenario, row).items()}
        return tow_timing.retime_tows(scenario, row, times)

    def edit_join(self, scenario):
        return replace(scenario, plan=tows.join(scenario.plan, [self.turn()]))

    def edit_assign(self, scenario):
        return replace(scenario, plan=longest_idle(scenario.case, scenario.plan))

    def edit_optimise(self, scenario):
        return replace(scenario, plan=optimise(scenario.case, scenario.plan, iterations=10, max_changes=3).plan)

    def edit_repair(self, scenario):
        return replace(scenario, plan=repair(scenario.case, scenario.plan).plan)

    def edit_publish(self, scenario):
        return replace(scenario, plan=scenario.plan.publish())

    def edit_retime(self, scenario):
        row = self.turn()
        side, other = self.random.sample(["arrival", "departure"], 2)
        turn = scenario.case.turns[row]
        time = (getattr(turn, side) or getattr(turn, other)) + self.random.randint(-200, 200)
        return edits.change_turn(scenario, row, **{side: self.pick([time, time, None])})

    def edit_duplicate(self, scenario):
        return edits.duplicate_turns(scenario, [self.turn()])

    def edit_delete(self, scenario):
        return edits.delete_turns(scenario, [self.turn()] if len(scenario.case.turns) > 3 else [])

    def edit_unlink(self, scenario):
        return linking.unlink(scenario, self.turn())

    def edit_link(self, scenario):
        turns = scenario.case.turns
        arrivals = [row for row, turn in enumerate(turns) if turn.departure is None]
        departures = [row for row, turn in enumerate(turns) if turn.arrival is None]
        return linking.link(scenario, self.pick(arrivals or [0]), self.pick(departures or [0]))

    def edit_resolve(self, scenario):
        return resolve_assumed_tows(scenario).scenario

    def edit_gates(self, scenario):
        gates = list(scenario.case.terminal.gates)
        row = self.random.randrange(len(gates))
        name = self.pick(ODD_NAMES)
        renamed = [replace(gate, name=name) if gate is gates[row] else gate for gate in gates]
        fewer = [gate for gate in gates if gate is not gates[row] or len(gates) < 3]
        choices = [(renamed, {gates[row].name: name}), ([Gate(name), *gates], None), (fewer, None)]
        return edits.with_gates(scenario, *self.pick(choices))

    def edit_close(self, scenario):
        start = int(self.pick(scenario.case.traffic.start))
        closures = (*scenario.case.closures, Closure(self.gate(), start, start + 100, "Works"))
        return edits.with_case(scenario, scenario.case.with_schedule(closures=closures))

    def edit_settings(self, scenario):
        rule = replace(scenario.case.settings.tows, after_arrival_min=self.pick([20, 45, 200]), min_stay_min=70)
        return edits.with_case(scenario, scenario.case.with_settings(tows=rule, buffer_min=self.pick([0, 7.5, 30])))

    def edit_rules(self, scenario):
        airport = scenario.case.airport
        name = edits.unused_name("Rule ", (rule.name for rule in airport.named_rules))
        airline = Condition("airline", (self.pick(["XA", "XB"]),))
        field, make = self.pick(
            [
                ("rules", lambda: StandRule(name, self.pick(["must", "should not"]), (self.gate(),), (airline,))),
                ("exclusions", lambda: Exclusion(name, self.gate(), self.gate())),
                ("standing_closures", lambda: StandingClosure((self.gate(),), daily_from="09:00", daily_until="10:00")),
            ]
        )
        return edits.with_airport(scenario, replace(airport, **{field: (*getattr(airport, field), make())}))

    def edit_update(self, scenario):
        turns = [shifted(turn, self.pick([0, 0, 25, -40])) for turn in scenario.case.turns]
        self.random.shuffle(turns)
        turns[0] = replace(turns[0], id="new", arrival_flight="XB7", departure_flight="XB8")
        turns = [replace(turn, id=f"U{row}") for row, turn in enumerate(turns)]
        return update_schedule(scenario, scenario.case.with_schedule(turns=turns, connections=()))[0]

    def edit_next_day(self, scenario):
        turns = [shifted(turn, DAY_MIN) for turn in scenario.case.turns]
        case = scenario.case.with_schedule(turns=turns, closures=())
        return next_day(scenario, Scenario(case, longest_idle(case))).scenario

    def edit_take_the_airport_file(self, scenario):
        path = self.folder / "home.airport"
        return edits.with_airport(scenario, files.read_airport(path)) if path.exists() else scenario

    def do_undo(self):
        self.document.undo_stack.undo()

    def do_redo(self):
        self.document.undo_stack.redo()

    def do_save_the_airport(self):
        files.save_airport(self.document.case.airport, self.folder / "home.airport")
        assert files.read_airport(self.folder / "home.airport") == self.document.case.airport

    def do_save_and_reopen(self):
        files.save_project(self.document.project, self.folder / "day.gateplan")
        self.document.open(files.load(self.folder / "day.gateplan"))
        assert self.document.project in self.history
        self.history = [self.document.project]

    def do_simulate(self):
        case = self.document.case
        plan = self.document.plan
        if not plan.ungated.all():
            assert 0 <= simulate(case, plan, runs=20, seed=1).conflict_min_mean < np.inf
        published = published_plan(case, plan)
        if not (plan.ungated.all() or published.ungated.all()):
            assert 0 <= compare(case, plan, published, runs=20, seed=1).other.conflict_min_mean < np.inf

    def do_export_the_case(self):
        files.write_case(self.document.project, self.folder / "case")
        opened = self.check_reopens(self.folder / "case")
        assert opened.case.airport.named_rules == self.document.case.airport.named_rules
        assert evaluate(opened.case, opened.plan).rank == pytest.approx(self.document.analysis.score.rank)

    def do_export_the_plan(self):
        case = self.document.case
        files.write_plan(case, self.document.plan, self.folder / "plan.csv")
        assert np.array_equal(files.read_plan(case, self.folder / "plan.csv").gates, self.document.plan.gates)
        self.check_reopens(self.folder / "plan.csv")

    def do_export_a_workbook(self):
        files.write_workbook(self.document.case, self.document.plan, self.folder / "plan.xlsx")
        self.check_reopens(self.folder / "plan.xlsx")

    def do_export_the_lists(self):
        lists = {}
        for name in ("movements", "gates", "tows", "changes"):
            FORMATS[name].write(self.document.project, self.folder / "list.csv")
            with (self.folder / "list.csv").open(encoding="utf-8-sig", newline="") as file:
                lists[name] = list(csv.DictReader(file))
        with_passengers = {(row["turn"], row["gate"]) for row in lists["gates"] if row["part"] != "parking"}
        assert {(row["turn"], row["gate"]) for row in lists["movements"]} == with_passengers
        assert {(row["turn"], row["gate"]) for row in lists["changes"]} <= with_passengers
        assert len(lists["tows"]) == self.document.analysis.score.tows
        assert len({row["turn"] for row in lists["changes"]}) == self.document.analysis.score.changes

    def check_reopens(self, path):
        opened = files.load(path)
        case = self.document.case
        plan = self.document.plan
        if path.is_file():  # which has no settings, so its tows are judged by the usual rule
            plan = edits.carry_over(case, plan, case.with_settings(tows=TowRule()))
        assert opened.case.turns == case.turns
        assert by_name(opened.case, opened.plan) == by_name(case, plan)
        return opened


@pytest.mark.parametrize("seed", range(DAYS))
def test_a_random_day_of_work(qapp, tmp_path, seed):
    planner = Planner(seed, tmp_path)
    names = [name for name in dir(Planner) if name.startswith(("edit_", "do_"))]
    for name in planner.random.choices(names, k=STEPS):
        print(name)  # shown if the day fails
        planner.step(name)
