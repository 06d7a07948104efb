from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from gateplanner.delays import fit, simulate
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.ui.state.document import Document
from gateplanner.ui.validation import ComparisonView, ValidatePanel
from tests.airports import airport, at, turn
from tests.delays.histories import drawn_history

CASE = airport(
    [
        turn("A", "08:00", "09:00", actual_arrival=at("08:00"), actual_departure=at("10:00")),
        turn("<b>B</b>", "09:20", "10:10", actual_arrival=at("09:20"), actual_departure=at("10:10")),
    ],
    ["G1", "G2"],
)
TOGETHER = Plan.of([0, 0])
APART = Plan.of([0, 1])


@pytest.fixture
def document():
    document = Document()
    document.open(Project((Scenario(CASE, TOGETHER),)))
    return document


@pytest.fixture
def panel(qtbot, document):
    panel = ValidatePanel(document)
    qtbot.addWidget(panel)
    panel.resize(340, 560)
    panel.show()
    yield panel
    panel.shutdown()


def finish(qtbot, view):
    qtbot.waitUntil(lambda: not view.job.running, timeout=60_000)


def click(qtbot, panel, button):
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    finish(qtbot, panel)


def test_one_click_gives_the_forecast_and_marks_the_risk(qtbot, panel, document):
    click(qtbot, panel, panel.validate_button)
    expected = simulate(CASE, TOGETHER).conflict_min_mean
    view = panel.forecast_view
    assert view.headline.text().startswith(f"{expected:.1f} min")
    assert document.risk_min.tolist() == pytest.approx([0, expected])
    assert view.width() <= 340 and not panel.stale.isVisible()
    qtbot.waitUntil(view.turns.isVisible)
    cell = view.turns.visualRect(view.turns.model().index(0, 0))
    qtbot.mouseClick(view.turns.viewport(), Qt.MouseButton.LeftButton, pos=cell.center())
    assert (view.turns.rows[0][0], document.selection) == ("<b>B</b>", (1,))


def test_a_fitted_model_leads_with_a_range_and_says_when_it_is_too_short(qtbot, panel, document):
    case = CASE.with_settings(delays=fit(drawn_history(days=6)).model)
    document.open(Project((Scenario(case, TOGETHER),)))
    click(qtbot, panel, panel.validate_button)
    view = panel.forecast_view
    low, high = map(int, view.headline.text().removesuffix(" min of waiting").split(" to "))
    assert low <= panel.result.conflict_min_mean < high
    assert view.history_caveat.isVisible() and "too short to quote" in view.history_caveat.text()


def test_an_edit_makes_the_result_stale_and_undo_makes_it_current(qtbot, panel, document):
    click(qtbot, panel, panel.validate_button)
    document.edit("Move", plan=APART)
    assert panel.stale.isVisible() and document.risk_min is None
    document.undo_stack.undo()
    assert not panel.stale.isVisible() and document.risk_min is not None
    document.open(Project((Scenario(CASE, APART),)))
    assert panel.result is None and not panel.stale.isVisible()


def test_a_late_result_never_lands_on_a_changed_plan(qtbot, panel, document):
    panel.start()
    document.edit("Move", plan=APART)
    panel.shutdown()
    qtbot.wait(1)
    assert (panel.result, document.risk_min) == (None, None)
    assert "plan changed" in panel.job.message.text()


def test_stop(qtbot, panel):
    panel.start()
    click(qtbot, panel, panel.job.stop_button)
    assert panel.result is None and panel.job.message.text() == "Stopped."


@pytest.mark.parametrize(
    "rival", ["The plan as opened", "The published plan", "Rule of thumb: gates packed tight", "Scenario: Old"]
)
def test_comparing(qtbot, panel, document, rival):
    current = Scenario(CASE, replace(APART, published=TOGETHER.gates))
    document.commit("Scenarios", Project((current, Scenario(CASE, TOGETHER, "Old"))))
    panel.against.setCurrentIndex(panel.against.findText(rival))
    click(qtbot, panel, panel.validate_button)
    assert panel.comparison.other.plan.gate.tolist() == [0, 0]
    assert "less waiting" in panel.forecast_view.verdict.text()


def test_ungated_turns_are_plain_to_see(qtbot, panel, document):
    document.edit("Ungate", plan=Plan.of([0, -1]))
    panel.against.setCurrentIndex(1)
    click(qtbot, panel, panel.validate_button)
    assert panel.forecast_view.caveats.isVisible() and "Not like for like" in panel.forecast_view.verdict.text()
    document.edit("Ungate", plan=Plan.empty(2))
    click(qtbot, panel, panel.validate_button)
    assert "no plan to check" in panel.job.message.text()


def test_choosing_the_ramp_option_validates_again(qtbot, panel):
    click(qtbot, panel, panel.validate_button)
    qtbot.keyClick(panel.options.ramp_box, Qt.Key.Key_End)
    finish(qtbot, panel)
    assert panel.result.estimate("gate_changes").low > 0
    qtbot.waitUntil(lambda: "gate_changes" in panel.forecast_view.measures.rows)


def test_replay_is_drawn_on_the_gantt(qtbot, panel, document):
    click(qtbot, panel, panel.replay_button)
    assert (document.replay.ready[1], document.replay.docked[1]) == (at("09:20"), at("10:00"))
    assert panel.replay_view.waits.rows == [("<b>B</b>", "G1", "10:00", "40 min")]
    panel.replay_view.on_gantt.click()
    assert document.replay is None
    document.open(Project((Scenario(airport([turn("A", "08:00", "09:00")], ["G"]), Plan.of([0])),)))
    assert not panel.replay_button.isEnabled()


def test_two_scenarios_side_by_side(qtbot):
    view = ComparisonView(Document())
    qtbot.addWidget(view)
    view.start(Scenario(CASE, TOGETHER, "Old"), Scenario(CASE, APART, "New"))
    finish(qtbot, view)
    assert view.verdict.text().startswith("“New” has") and view.differences.rows["conflict_min"][1] == "0.0"
    view.start(Scenario(CASE, TOGETHER, "Old"), Scenario(CASE, Plan.empty(2), "New"))
    finish(qtbot, view)
    assert view.comparison is None and "No turn has a gate in New" in view.job.message.text()
    view.shutdown()
